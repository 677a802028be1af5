// The cells of a delimited line, quoted as in CSV, and numbers with a decimal comma.
// Tables need this where the other formats only need fields.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tokenizer.hpp"

namespace ridgewalk::detail {

using Cells = std::vector<std::string_view>;

/// Cuts a line at `separator`, for which a space means any run of blanks. Cells keep their quotes.
inline void split_cells(std::string_view line, char separator, Cells& cells) {
    cells.clear();
    for (std::size_t at = 0; at < line.size(); ++at) {
        const auto ends_cell = [&] { return separator == ' ' ? is_blank(line[at]) : line[at] == separator; };
        while (at < line.size() && is_blank(line[at]) && (separator == ' ' || !ends_cell())) ++at;
        const std::size_t first = at;
        // A doubled quote closes the quoted text and opens it again.
        while (at < line.size() && line[at] == '"')
            at = std::min(line.find('"', at + 1), line.size() - 1) + 1;
        while (at < line.size() && !ends_cell()) ++at;
        const std::string_view cell = trim({line.data() + first, at - first});
        cells.emplace_back(cell.data(), cell.size());
    }
    while (!cells.empty() && (cells.back().empty() || cells.back() == "\"\"")) cells.pop_back();
}

constexpr bool is_quoted(std::string_view cell) {
    return cell.size() > 1 && cell.front() == '"' && cell.back() == '"';
}

inline std::string_view unquoted(std::string_view cell) {
    return is_quoted(cell) ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

inline std::string label_of(std::string_view cell) {
    std::string label(unquoted(cell));
    if (!is_quoted(cell)) return label;
    for (auto at = label.find("\"\""); at != std::string::npos; at = label.find("\"\"", at + 1))
        label.erase(at, 1);
    return label;
}

inline std::string with_decimal_point(std::string_view number) {
    std::string text(number);
    std::replace(text.begin(), text.end(), ',', '.');
    return text;
}

inline bool is_numeric_cell(std::string_view cell) { return is_numeric(with_decimal_point(unquoted(cell))); }

/// Reads the numbers of one table, and refuses those in which a mark may separate thousands.
class CellNumbers {
public:
    /// A comma is surely the decimal mark where semicolons separate the cells.
    CellNumbers(const Tokenizer& in, char separator) : in_(in), comma_is_decimal_(separator == ';') {}

    [[gnu::always_inline]] Scalar read(std::string_view cell) {
        const auto plain = parse_plain_integer(cell);
        return plain ? Scalar::of(*plain) : read_marked(unquoted(cell));
    }

    void check_marks() const {
        if (comma_.line == 0) return;
        if (point_.line != 0) {
            in_.fail_at(std::max(comma_.line, point_.line), "the table has both ", excerpt(point_.text),
                        " and ", excerpt(comma_.text), "; use one decimal mark, and no thousands separator");
        }
        if (!comma_is_decimal_) {
            in_.fail_at(comma_.line, "the comma in ", excerpt(comma_.text),
                        " may mark decimals or thousands; use a decimal point, and no thousands separator");
        }
    }

private:
    struct Sighting {
        std::string text;
        std::size_t line = 0;
    };

    Scalar read_marked(std::string_view text) {
        if (text.empty()) in_.fail("a cell is empty; write 0 if that is what it means");
        const auto mark = std::find_if(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
        if (mark == text.end()) return in_.value_of(text);
        if (*mark == '.') {
            note(point_, text);
            return in_.value_of(text);
        }
        const std::string pointed = with_decimal_point(text);
        if (!parse_scalar(pointed)) return in_.value_of(text);
        note(comma_, text);
        const bool like_thousands =
            text.end() - mark == 4 && !text.starts_with('0') && !text.starts_with("-0");
        comma_is_decimal_ = comma_is_decimal_ || !like_thousands;
        return in_.value_of(pointed);
    }

    void note(Sighting& first, std::string_view text) const {
        if (first.line == 0) first = {std::string(text), in_.line_number()};
    }

    const Tokenizer& in_;
    Sighting point_;
    Sighting comma_;
    bool comma_is_decimal_;
};

}  // namespace ridgewalk::detail
