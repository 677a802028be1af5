// The lines of a file, one at a time, with errors that name the file and the line.
// It holds one chunk of text, or one line where that is longer.
#pragma once

#include "../../core/error.hpp"
#include "decoder.hpp"

namespace ridgewalk::detail {

constexpr bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

inline std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

[[gnu::cold]] inline std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    return in_quotes(trim(text), longest);
}

class Lines {
public:
    explicit Lines(Source source) : decoder_(std::move(source)) {}

    /// Moves to the next line. False at the end of the file.
    bool next() {
        std::size_t end = std::string_view(text_).find('\n', next_);
        if (end == std::string::npos) {
            text_.erase(0, std::exchange(next_, 0));
            end = end_of_line(0);
            if (end == std::string::npos) return false;
        }
        line_ = {text_.data() + next_, end - next_};
        if (!decoder_.ascii()) line_ = tidy_ = tidied(line_);
        next_ = end + 1;
        ++number_;
        return true;
    }

    /// Calls visit(line) for the coming lines while it returns true. They stay unread. It invalidates
    /// `line()`.
    void look_ahead(auto visit) {
        for (std::size_t start = next_, end = 0; (end = end_of_line(start)) != std::string::npos;
             start = end + 1) {
            const std::string_view line(text_.data() + start, end - start);
            if (!decoder_.ascii()) tidy_ = tidied(line);
            if (!visit(decoder_.ascii() ? line : std::string_view(tidy_))) return;
        }
    }

    /// Copies of the coming lines, up to a positive `count`.
    template <class = void>
    std::vector<std::string> peek(std::size_t count) {
        std::vector<std::string> lines;
        look_ahead([&](std::string_view line) { return lines.emplace_back(line), lines.size() < count; });
        return lines;
    }

    std::string_view line() const { return line_; }
    std::size_t line_number() const { return number_; }
    const std::string& name() const { return decoder_.name(); }

    template <class... Parts>
    [[noreturn, gnu::cold]] void fail_at(std::size_t line, const Parts&... parts) const {
        detail::fail(name(), ':', std::max<std::size_t>(line, 1), ": ", parts...);
    }

    template <class... Parts>
    [[noreturn, gnu::cold]] void fail(const Parts&... parts) const {
        fail_at(number_, parts...);
    }

    /// `found` is empty at the end of the file.
    [[noreturn, gnu::cold]] void fail_expected(std::string_view what, std::string_view found) const {
        if (found.empty()) fail("the file ends where ", what, " should follow; it may be cut short");
        fail("expected ", what, " but found ", excerpt(found));
    }

private:
    /// Reads on until the line at `start` is whole, and supplies a missing final newline.
    std::size_t end_of_line(std::size_t start) {
        for (std::size_t searched = start;;) {
            if (const std::size_t end = text_.find('\n', searched); end != std::string::npos) return end;
            searched = text_.size();
            if (decoder_.append_chunk(text_)) continue;
            if (start == text_.size()) return std::string::npos;
            text_ += '\n';
        }
    }

    /// Without byte-order marks, and with ASCII for the no-break space and the minus sign.
    [[gnu::noinline]] static std::string tidied(std::string_view line) {
        std::string text;
        const auto replace = [&](std::string_view from, std::string_view to) {
            if (!line.starts_with(from)) return false;
            line.remove_prefix(from.size());
            text += to;
            return true;
        };
        while (!line.empty()) {
            if (replace("\xef\xbb\xbf", "") || replace("\xc2\xa0", " ") || replace("\xe2\x88\x92", "-"))
                continue;
            text += line.front();
            line.remove_prefix(1);
        }
        return text;
    }

    Decoder decoder_;
    std::string text_;
    std::string tidy_;
    std::string_view line_;
    std::size_t next_ = 0;
    std::size_t number_ = 0;
};

}  // namespace ridgewalk::detail
