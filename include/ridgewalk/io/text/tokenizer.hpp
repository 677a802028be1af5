// The tokenizer that every format shares: rows of fields, read as numbers, counts and indices.
// It passes over blank lines, comments and titles, and words the errors about single values.
#pragma once

#include "lines.hpp"
#include "scalar.hpp"

namespace ridgewalk::detail {

inline std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

std::ptrdiff_t count_of(const auto& list, const auto& item) {
    return std::count(list.begin(), list.end(), item);
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> list) {
    return count_of(list, word) > 0;
}

constexpr bool starts_comment(std::string_view text) {
    return text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
}

/// Whether a field stands where a number would, even an unusable one.
[[gnu::cold]] inline bool is_numeric(std::string_view field) {
    if (parse_scalar(field)) return true;
    take_sign(field);
    return is_one_of(lowercase(field), {"nan", "na", "inf", "infinity", "#n/a"});
}

/// Cuts a line at blanks, commas and semicolons, up to a comment. It calls visit(text, plain) with each field
/// and what `take_plain_integer` makes of the whole of it.
[[gnu::always_inline]] inline void for_each_field(std::string_view line, auto visit) {
    const auto separates = [](char c) { return is_blank(c) || c == ',' || c == ';'; };
    bool is_first = true;
    for (const char *at = line.data(), *end = at + line.size(); at != end; ++at) {
        if (separates(*at)) continue;
        const char* const first = at;
        std::int64_t plain = take_plain_integer(at, end);
        for (; at != end && !separates(*at); ++at) plain = not_plain;
        const std::string_view text(first, at);
        if (plain == not_plain && (*first == '#' || (is_first && starts_comment(text)))) return;
        visit(text, plain);
        if (at == end) return;
        is_first = false;
    }
}

inline void split_fields(std::string_view line, std::vector<std::string_view>& fields) {
    fields.clear();
    for_each_field(line, [&](std::string_view text, std::int64_t) { fields.push_back(text); });
}

class Tokenizer : public Lines {
public:
    static constexpr std::size_t max_title_lines = 3;

    explicit Tokenizer(Source source, bool integers_only = false)
        : Lines(std::move(source)), integers_only_(integers_only) {}

    /// Moves to the next line that has fields. False at the end of the file.
    bool next_row() {
        while (next()) {
            fields_.clear();
            for_each_field(line(), [&](std::string_view text, std::int64_t plain) {
                fields_.emplace_back() = {text, plain};
            });
            if (!fields_.empty() && (fields_[0].text.front() | 0x20) != comment_letter_) return true;
        }
        fields_.clear();
        return false;
    }

    /// Moves past any title to the first row, which `layout` describes. False if there is none.
    [[gnu::cold]] bool skip_title(std::string_view layout) {
        std::string title;
        std::size_t title_line = 0;
        for (std::size_t titles = 0; titles <= max_title_lines && next_row(); ++titles) {
            if (!is_title()) return true;
            if (titles > 0) continue;
            title = line();
            title_line = line_number();
        }
        if (title_line != 0) fail_layout(layout, title, title_line);
        return false;
    }

    void first_row(std::string_view layout) {
        if (!skip_title(layout)) fail("the file has no data; expected \"", layout, '"');
    }

    /// Makes comments of the lines that begin with `letter`, which is small, or with its capital.
    void skip_lines_of(char letter) { comment_letter_ = letter; }

    std::size_t size() const { return fields_.size(); }
    std::string_view operator[](std::size_t k) const { return fields_[k].text; }

    void expect_fields(std::size_t count, std::string_view layout) const {
        if (size() != count) fail_layout(layout, line(), line_number());
    }

    void expect_end(std::string_view after) {
        if (next_row()) fail_extra(after);
    }

    [[gnu::always_inline]] Scalar value(std::size_t k) const {
        const auto& [text, plain] = fields_[k];
        return plain != not_plain ? Scalar::of(plain) : value_of(text);
    }

    Scalar value_of(std::string_view text) const {
        const auto number = parse_scalar(text);
        if (!number) fail(excerpt(text), " is not a finite number; write one such as 12, -0.5 or 1e3");
        check_type(*number, text);
        return *number;
    }

    void check_type(const Scalar& number, std::string_view text) const {
        if (integers_only_ && !number.whole)
            fail(excerpt(text),
                 " is not a 64-bit integer; for real values give the reader the type <double>");
    }

    /// Field k as a whole number in [low, high]. The message calls it `what`.
    std::size_t whole(std::size_t k, std::size_t low, std::size_t high, std::string_view what) const {
        const std::string_view text = fields_[k].text;
        const Scalar number = parse_scalar(text).value_or(Scalar{.whole = false});
        if (!number.whole || std::cmp_less(number.integer, low) || std::cmp_greater(number.integer, high)) {
            fail(what, " must be a whole number from ", low, " to ", high, ", not ", excerpt(text),
                 "; check the header and the format");
        }
        return static_cast<std::size_t>(number.integer);
    }

    /// Field k as one of n indices that the file counts from `base`. The result counts from 0.
    [[gnu::always_inline]] std::size_t index(std::size_t k, std::size_t n, std::size_t base) const {
        const auto& [text, plain] = fields_[k];
        if (const auto i = static_cast<std::uint64_t>(plain) - base; i < n)
            return static_cast<std::size_t>(i);
        if (n == 0) fail("the index ", excerpt(text), " is out of range for size 0; check the header");
        return whole(k, base, n - 1 + base, "an index") - base;
    }

    [[noreturn]] void fail_extra(std::string_view after) const {
        fail("extra data ", excerpt(line()), " after ", after, "; remove it or correct the header");
    }

    [[noreturn]] void fail_short(std::size_t found, std::size_t expected, std::string_view what) const {
        fail("the file ends after ", found, " of ", expected, ' ', what,
             "; it is cut short or its header is wrong");
    }

private:
    struct Field {
        std::string_view text;
        std::int64_t plain = not_plain;
    };

    /// Words, as opposed to qbsolv's problem line or a row of numbers whose first is mistyped.
    bool is_title() const {
        const std::string_view word = fields_[0].text;
        const bool problem_line =
            word == "p" || (word == "P" && size() > 1 && lowercase(fields_[1].text) == "qubo");
        if (is_numeric(word) || problem_line) return false;
        const auto has_number = [](const Field& field) { return is_numeric(field.text); };
        return size() < 3 || !std::all_of(fields_.begin() + 1, fields_.end(), has_number);
    }

    [[noreturn]] void fail_layout(std::string_view layout, std::string_view found, std::size_t at) const {
        fail_at(at, "expected \"", layout, "\" but found ", excerpt(found),
                "; check this line and the format");
    }

    std::vector<Field> fields_;
    bool integers_only_;
    char comment_letter_ = '#';
};

/// Runs a parser for a problem whose values have type T.
template <class T, class Parse, class... Arguments>
auto parse_as(Source source, Parse parse, const Arguments&... arguments) {
    Tokenizer in(std::move(source), std::integral<T>);
    return parse(in, arguments...);
}

}  // namespace ridgewalk::detail
