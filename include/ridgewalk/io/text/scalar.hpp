// A number as a file writes it, and its parser, which ignores the locale.
// Whole numbers stay exact to 64 bits however they are spelled: 12, +12.0 or 1.2e1.
#pragma once

#include <charconv>
#include <cstdlib>

#include "../../core/error.hpp"

namespace ridgewalk::detail {

struct Scalar {
    double real = 0;
    std::int64_t integer = 0;  // Meaningful only if `whole`.
    bool whole = true;

    static constexpr Scalar of(std::int64_t value) { return {static_cast<double>(value), value, true}; }
    static constexpr Scalar of(double value) { return {value, 0, false}; }

    template <class T>
    constexpr T as() const {
        return std::integral<T> ? static_cast<T>(integer) : static_cast<T>(real);
    }

    friend constexpr bool operator==(const Scalar& a, const Scalar& b) {
        return a.whole && b.whole ? a.integer == b.integer : a.real == b.real;
    }
};

inline constexpr Scalar scalar_one = Scalar::of(std::int64_t{1});

inline void append(std::string& text, const Scalar& part) {
    part.whole ? append(text, part.integer) : append(text, part.real);
}

/// Nothing where a sum of integers leaves 64 bits.
inline std::optional<Scalar> checked_sum(const Scalar& a, const Scalar& b) {
    if (!a.whole || !b.whole) return Scalar::of(a.real + b.real);
    std::int64_t sum = 0;
    if (__builtin_add_overflow(a.integer, b.integer, &sum)) return std::nullopt;
    return Scalar::of(sum);
}

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_relation(char c) { return c == '<' || c == '>' || c == '='; }

/// Removes a leading sign. True if it was a minus.
constexpr bool take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
    return negative;
}

/// digits · 10^exponent. It is not `exact` if a digit other than 0 had no room.
struct Decimal {
    std::uint64_t digits = 0;
    std::int64_t exponent = 0;
    bool exact = true;

    /// Appends the digits at the front of `text`, and returns their count.
    constexpr std::size_t take_digits(std::string_view& text) {
        std::size_t count = 0;
        for (; count < text.size() && is_digit(text[count]); ++count) {
            if (digits < 1'000'000'000'000'000'000) {
                digits = digits * 10 + static_cast<std::uint64_t>(text[count] - '0');
            } else {
                ++exponent;
                exact = exact && text[count] == '0';
            }
        }
        text.remove_prefix(count);
        return count;
    }

    /// Applies a suffix such as "e-3". False if `text` is anything else.
    constexpr bool take_exponent(std::string_view text) {
        if (text.front() != 'e' && text.front() != 'E') return false;
        text.remove_prefix(1);
        const bool negative = take_sign(text);
        Decimal power;
        if (power.take_digits(text) == 0 || !text.empty()) return false;
        constexpr std::uint64_t max_power = 1ULL << 40;  // Past any double, and far from overflow.
        exponent += (negative ? -1 : 1) * static_cast<std::int64_t>(std::min(power.digits, max_power));
        return true;
    }

    /// Brings the exponent to 0 if the number is whole and fits in 64 bits, and says whether it did.
    constexpr bool make_whole() {
        constexpr std::uint64_t largest = std::numeric_limits<std::int64_t>::max();
        if (digits == 0) exponent = 0;
        for (; exponent < 0 && digits % 10 == 0; ++exponent) digits /= 10;
        for (; exponent > 0 && digits <= largest / 10; --exponent) digits *= 10;
        return exact && exponent == 0 && digits <= largest;
    }
};

/// The nearest double to a well-formed number without a sign; infinity if it is too large.
[[gnu::noinline]] inline double round_decimal(std::string_view text) {
#ifdef __cpp_lib_to_chars
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{}) return value;
#endif
    // strtod depends on the locale only for the decimal point, so that moves into the exponent.
    const std::size_t end = std::min(text.find_first_of("eE"), text.size());
    std::string digits(text.substr(0, end));
    Decimal scale;
    if (end < text.size()) scale.take_exponent(text.substr(end));
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        scale.exponent -= static_cast<std::int64_t>(digits.size() - point);
    }
    return std::strtod(concat(digits, 'e', scale.exponent).c_str(), nullptr);
}

inline constexpr std::array<double, 16> powers_of_ten{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                      1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/// One division rounds correctly when both its operands are exact doubles (Clinger's fast path).
inline double to_double(const Decimal& number, std::string_view text) {
    const auto places = static_cast<std::uint64_t>(-number.exponent);
    if (!number.exact || number.digits >> std::numeric_limits<double>::digits != 0 ||
        places >= powers_of_ten.size())
        return round_decimal(text);
    return static_cast<double>(number.digits) / powers_of_ten[places];
}

/// It stands in for an empty `std::optional`, which GCC copies through memory in the readers' inner loops.
inline constexpr std::int64_t not_plain = std::numeric_limits<std::int64_t>::min();

/// Most numbers in files are a few digits, perhaps after a minus. It moves `at` past those.
[[gnu::always_inline]] inline std::int64_t take_plain_integer(const char*& at, const char* end) {
    const bool negative = at != end && *at == '-';
    const char* const first = at += negative ? 1 : 0;
    std::uint64_t digits = 0;
    for (; at != end && is_digit(*at); ++at) digits = digits * 10 + static_cast<std::uint64_t>(*at - '0');
    if (at == first || at - first > std::numeric_limits<std::int64_t>::digits10) return not_plain;
    return static_cast<std::int64_t>(digits) * (negative ? -1 : 1);
}

/// Nothing if `text` is anything else.
[[gnu::always_inline]] inline std::optional<std::int64_t> parse_plain_integer(std::string_view text) {
    const char *at = text.data(), *const end = at + text.size();
    const std::int64_t plain = take_plain_integer(at, end);
    if (at != end || plain == not_plain) return std::nullopt;
    return plain;
}

/// The same for a few digits with a point between them, and a fraction that is not 0. It is 0 for anything
/// else.
[[gnu::always_inline]] inline double parse_plain_fraction(std::string_view text) {
    const bool negative = text.starts_with('-');
    const char *at = text.data() + (negative ? 1 : 0), *const end = text.data() + text.size();
    if (end - at > std::ssize(powers_of_ten)) return 0;
    std::int64_t digits = 0;
    for (; at != end && is_digit(*at); ++at) digits = digits * 10 + (*at - '0');
    if (at == end || *at != '.') return 0;
    ++at;
    const double divisor = powers_of_ten[static_cast<std::size_t>(end - at)];
    int fraction = 0;
    for (; at != end && is_digit(*at); ++at) digits = digits * 10 + (*at - '0'), fraction |= *at - '0';
    return at == end && fraction != 0 ? static_cast<double>(negative ? -digits : digits) / divisor : 0;
}

/// Nothing unless all of `text` is one finite number.
[[gnu::noinline]] inline std::optional<Scalar> parse_scalar(std::string_view text) {
    const int sign = take_sign(text) ? -1 : 1;
#ifdef __cpp_lib_to_chars
    // Many digits are mostly a double written in full. One with a fraction needs no test for a whole number.
    if (double real = 0; text.size() > powers_of_ten.size() && is_digit(text.front())) {
        const char *const first = text.data(), *const end = first + text.size();
        if (std::from_chars(first, end, real).ptr == end && real != std::trunc(real))
            return Scalar::of(sign * real);
    }
#endif
    std::string_view rest = text;
    Decimal number;
    std::size_t count = number.take_digits(rest);
    if (rest.starts_with('.')) {
        rest.remove_prefix(1);
        const std::size_t places = number.take_digits(rest);
        number.exponent -= static_cast<std::int64_t>(places);
        count += places;
    }
    if (count == 0 || !(rest.empty() || number.take_exponent(rest))) return std::nullopt;
    if (number.make_whole()) return Scalar::of(sign * static_cast<std::int64_t>(number.digits));
    const double real = to_double(number, text);
    if (!is_finite(real)) return std::nullopt;
    return Scalar::of(sign * real);
}

}  // namespace ridgewalk::detail
