// Text that is not UTF-8 is taken for Windows-1252, which is what Western spreadsheets save.
#pragma once

#include <algorithm>
#include <bit>
#include <string>
#include <string_view>

#include "decoder.hpp"

namespace ridgewalk::detail {

inline bool is_utf8(std::string_view text) {
    unsigned char bits = 0;
    for (const char c : text) bits |= static_cast<unsigned char>(c);
    if (bits < 0x80) return true;
    int pending = 0;  // continuation bytes
    for (const char c : text) {
        const int ones = std::countl_one(static_cast<unsigned char>(c));
        if ((ones == 1) != (pending > 0) || ones > 4) return false;
        pending = ones == 1 ? pending - 1 : std::max(ones - 1, 0);
    }
    return pending == 0;
}

/// A no-break space becomes a blank, as it does in any other encoding.
[[gnu::cold]] inline std::string from_windows_1252(std::string_view bytes) {
    constexpr std::u16string_view from_0x80 =
        u"\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd\u017d\ufffd"
        u"\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\ufffd\u017e\u0178 ";
    std::string text;
    for (const char c : bytes) {
        const char32_t code = static_cast<unsigned char>(c);
        append_utf8(text, code >= 0x80 && code <= 0xa0 ? char32_t{from_0x80[code - 0x80]} : code);
    }
    return text;
}

}  // namespace ridgewalk::detail
