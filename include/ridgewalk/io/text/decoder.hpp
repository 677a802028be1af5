// Turns the bytes of a file into UTF-8 with "\n" line ends, a chunk at a time.
// Encodings and line ends are dealt with here and nowhere else.
#pragma once

#include <cerrno>

#include <cstring>
#include "../../core/error.hpp"

#include "../source.hpp"

namespace ridgewalk::detail {

inline bool is_ascii(std::string_view text) {
    std::uint64_t bits = 0;
    for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
        std::memcpy(&word, text.data(), sizeof word);
        bits |= word;
    }
    for (const char c : text) bits |= static_cast<unsigned char>(c);
    return (bits & 0x8080'8080'8080'8080) == 0;
}

inline void append_utf8(std::string& text, char32_t code) {
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    const char32_t lead = tail == 0 ? 0 : 0xff80U >> tail;
    text += static_cast<char>(lead | (code >> (6 * tail)));
    for (int k = tail - 1; k >= 0; --k) text += static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3f));
}

/// Text that is not UTF-8 is taken for Windows-1252, which is what Western spreadsheets save.
inline bool is_utf8(std::string_view text) {
    if (is_ascii(text)) return true;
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

class Decoder {
public:
    explicit Decoder(Source source) : source_(std::move(source)) {}

    const std::string& name() const { return source_.name(); }

    /// Whether all the text so far is ASCII.
    bool ascii() const { return ascii_; }

    /// Appends the next chunk to `text`. False at the end of the file.
    bool append_chunk(std::string& text) {
        if (!read_chunk()) return false;
        if (unit_ == 0) detect_encoding();
        if (unit_ > 1) transcode();
        if (chunk_.find('\0') != std::string::npos) {
            fail(name(), ": this is not a text file; unpack it, or export it as text or CSV");
        }
        if (after_return_ || chunk_.find('\r') != std::string::npos) unify_line_ends();
        ascii_ = ascii_ && is_ascii(chunk_);
        text += chunk_;
        return true;
    }

private:
    static constexpr std::size_t chunk_size = 1 << 16;  // A multiple of every code unit.

    bool read_chunk() {
        std::istream& in = source_.stream();
        if (in.eof()) return false;
        chunk_.resize(chunk_size);
        errno = 0;
        in.read(chunk_.data(), chunk_size);
        const bool failed = errno == EISDIR || errno == EIO;  // libc++ reports these as the end of the file.
        if (failed || (in.fail() && !in.eof())) fail(name(), ": cannot be read; is it a folder?");
        chunk_.resize(static_cast<std::size_t>(in.gcount()));
        return !chunk_.empty();
    }

    /// By the byte-order mark, or by the zero bytes of a first character that is ASCII.
    [[gnu::cold]] void detect_encoding() {
        using namespace std::string_view_literals;
        const std::string_view head = std::string_view(chunk_).substr(0, 4);
        big_endian_ = head.starts_with('\0') || head.starts_with("\xfe\xff");
        const bool utf32 = head == "\xff\xfe\0\0"sv || head == "\0\0\xfe\xff"sv;
        const bool utf16 = big_endian_ || head.starts_with("\xff\xfe") || head.find('\0') == 1;
        unit_ = utf32 ? 4 : utf16 ? 2 : 1;
    }

    char32_t code_unit(std::size_t at) const {
        char32_t code = 0;
        for (std::size_t k = 0; k < unit_; ++k) {
            code = code << 8 | static_cast<unsigned char>(chunk_[at + (big_endian_ ? k : unit_ - 1 - k)]);
        }
        return code;
    }

    [[gnu::cold]] void transcode() {
        if (chunk_.size() % unit_ != 0) fail(name(), ": the file is cut short in the middle of a character");
        std::string text;
        for (std::size_t at = 0; at < chunk_.size(); at += unit_) {
            const char32_t code = code_unit(at);
            const char32_t before = std::exchange(last_unit_, code);
            if (code >> 10 == 0x37) {  // The second half of a surrogate pair.
                append_utf8(text, 0x10000 + ((before & 0x3ff) << 10 | (code & 0x3ff)));
            } else if (code >> 10 != 0x36) {
                append_utf8(text, code);
            }
        }
        chunk_ = std::move(text);
    }

    void unify_line_ends() {
        char* const first = chunk_.data();
        std::size_t kept = 0;
        bool after_return = after_return_;
        for (const char c : std::string_view(chunk_)) {
            first[kept] = c == '\r' ? '\n' : c;
            kept += c == '\n' && after_return ? 0 : 1;
            after_return = c == '\r';
        }
        after_return_ = after_return;
        chunk_.resize(kept);
    }

    Source source_;
    std::string chunk_;
    std::size_t unit_ = 0;  // Bytes in a code unit; 0 before the first chunk.
    char32_t last_unit_ = 0;
    bool big_endian_ = false;
    bool after_return_ = false;
    bool ascii_ = true;
};

}  // namespace ridgewalk::detail
