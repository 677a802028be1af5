// The exception for bad input, and the helper that words it.
#pragma once

#include <charconv>
#include <initializer_list>
#include <stdexcept>

#include "platform.hpp"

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

/// A borrowed piece of a message. Its type is erased, so that the many messages compile to little code.
class Part {
public:
    Part(const char* text)
        : piece_(text), append_([](std::string& to, const void* p) { to += static_cast<const char*>(p); }) {}

    template <class Piece>
    Part(const Piece& piece)
        : piece_(&piece),
          append_([](std::string& to, const void* p) { append(to, *static_cast<const Piece*>(p)); }) {}

    void append_to(std::string& text) const { append_(text, piece_); }

private:
    const void* piece_;
    void (*append_)(std::string&, const void*);
};

[[gnu::noinline]] inline std::string join(std::initializer_list<Part> parts) {
    std::string text;
    for (const Part& part : parts) part.append_to(text);
    return text;
}

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_error(std::initializer_list<Part> parts) {
    throw Error(join(parts));
}

/// Joins strings and numbers. A real number gets the fewest digits that read back as itself.
template <class... Parts>
std::string concat(const Parts&... parts) {
    return join({Part(parts)...});
}

/// A name or a piece of a file as a message shows it: quoted, short and without control characters.
[[gnu::cold]] inline std::string in_quotes(std::string_view text, std::size_t longest = 100) {
    std::string shown(text.substr(0, longest));
    for (char& c : shown) c = static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    return concat('"', shown, text.size() > longest ? "...\"" : "\"");
}

template <class... Parts>
[[noreturn, gnu::cold]] void fail(const Parts&... parts) {
    throw_error({Part(parts)...});
}

}  // namespace detail
}  // namespace ridgewalk
