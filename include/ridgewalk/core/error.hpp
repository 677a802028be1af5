// The exception for bad input, and the helper that words it.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ridgewalk {

/// Bad data, a bad file or a bad parameter. The message names the cause and the place.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

namespace detail {

inline void append(std::string& text, std::string_view part) { text += part; }
inline void append(std::string& text, char part) { text += part; }

template <class Number>
    requires std::is_arithmetic_v<Number>
void append(std::string& text, Number part) {
    std::array<char, 48> digits{};
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
}

/// Joins strings and numbers. A real number gets the fewest digits that read back as itself.
template <class... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    (append(text, parts), ...);
    return text;
}

template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
    throw Error(concat(parts...));
}

}  // namespace detail
}  // namespace ridgewalk
