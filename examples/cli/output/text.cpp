#include "text.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace cli {
namespace {

/// The length of the printable character at the front of `text`, or 0 if there is none.
std::size_t printable_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) return lead >= ' ' && lead != 0x7f ? 1 : 0;
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length < 2 || length > 4 || length > text.size()) return 0;
    unsigned code = lead & (0x7fU >> length);
    for (const char c : text.substr(1, length - 1)) {
        if ((c & 0xc0) != 0x80) return 0;
        code = code << 6 | static_cast<unsigned>(c & 0x3f);
    }
    const unsigned least = length == 2 ? 0xa0 : length == 3 ? 0x800 : 0x10000;
    const bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
    return code >= least && code <= 0x10ffff && !reserved ? length : 0;
}

}  // namespace

Value parse_value(std::string_view flag, std::string_view text) {
    const auto value = ridgewalk::detail::parse_scalar(text);
    if (!value)
        fail(flag, " needs a number such as 12, -0.5 or 1e3, not ", ridgewalk::detail::in_quotes(text));
    return *value;
}

std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least) {
    std::uint64_t count = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    bool valid = stop == text.data() + text.size() && error == std::errc{};
    if (const auto value = ridgewalk::detail::parse_scalar(text);
        value && value->whole && value->integer >= 0) {
        count = static_cast<std::uint64_t>(value->integer);  // It may be written as 1e6.
        valid = true;
    }
    if (!valid || count < least)
        fail(flag, " needs a whole number of at least ", least, ", not \"", text, '"');
    return count;
}

std::size_t parse_choice(std::string_view flag, std::string_view text, const Names& choices) {
    const auto found = std::ranges::find(choices, text);
    if (found == choices.end()) fail(flag, " cannot be \"", text, "\"; choose from ", join(choices));
    return static_cast<std::size_t>(found - choices.begin());
}

std::string join(const Names& names, std::string_view separator) {
    std::string text;
    for (const std::string& name : names) text += concat(&name == names.data() ? "" : separator, name);
    return text;
}

std::string fixed(double number, int decimals) {
    std::ostringstream out;
    out << std::fixed << std::setprecision(decimals) << number;
    return out.str();
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::size_t length = printable_length(text);
        shown += length == 0 ? "\xef\xbf\xbd" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown;
}

void print_field(std::string_view name, std::string_view text) {
    std::cout << std::left << std::setw(12) << name << printable(text) << '\n';
}

void warn(std::string_view message) { std::cerr << "ridgewalk: " << printable(message) << '\n'; }

}  // namespace cli
