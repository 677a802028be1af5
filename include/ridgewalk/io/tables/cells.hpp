// The cells of a delimited line, quoted as in CSV, and numbers with a decimal comma.
// Tables need this where the other formats only need fields.
#pragma once

#include "../text/tokenizer.hpp"

namespace ridgewalk::detail {

using Cells = std::vector<std::string_view>;

/// Where cells end is hard to predict, so the separators are listed without a branch, a stretch at a time.
inline void split_plain_cells(std::string_view line, char separator, Cells& cells) {
    constexpr std::size_t stretch = 128;
    std::array<std::uint8_t, stretch + 1> ends;  // NOLINT(*-member-init): each is written before it is read
    const char* first = line.data();
    const auto cut = [&](const char* end) {
        const std::string_view cell = trim({std::exchange(first, end), end});
        cells.emplace_back(cell.data(), cell.size());
    };
    for (std::size_t from = 0; from < line.size(); from += stretch) {
        const std::string_view part = line.substr(from, stretch);
        std::size_t count = 0;
        for (std::size_t k = 0; k < part.size(); ++k)
            ends[count] = static_cast<std::uint8_t>(k), count += part[k] == separator ? 1U : 0U;
        for (std::size_t k = 0; k < count; ++k) cut(part.data() + ends[k]), ++first;
    }
    cut(line.data() + line.size());
}

/// Cuts a line at `separator`, for which a space means any run of blanks. Cells keep their quotes.
inline void split_cells(std::string_view line, char separator, Cells& cells) {
    cells.clear();
    if (separator != ' ' && line.find('"') == line.npos)
        split_plain_cells(std::exchange(line, {}), separator, cells);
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

/// An amount is a number with a unit, a thousands separator or half a pair of brackets, which cannot be read
/// but is no label either. `bits` are too many zeros and ones for a number.
enum class CellKind { empty, missing, number, truth, bits, amount, text };

inline constexpr std::string_view opening_brackets = "([{", closing_brackets = ")]}";

inline bool is_bit_string(std::string_view text, std::size_t least_length) {
    return text.size() >= least_length &&
           std::all_of(text.begin(), text.end(), [](char c) { return (c | 1) == '1'; });
}

inline bool has_lone_bracket(std::string_view text) {
    return (text.find_first_of(opening_brackets) == text.npos) !=
           (text.find_first_of(closing_brackets) == text.npos);
}

[[gnu::noinline]] inline CellKind kind_of(std::string_view cell) {
    constexpr std::size_t least_bits = 21;
    if (is_bit_string(unquoted(cell), least_bits)) return CellKind::bits;
    if (parse_plain_integer(cell) || parse_scalar(cell)) return CellKind::number;
    std::string text = lowercase(unquoted(cell));
    if (text.empty()) return CellKind::empty;
    if (parse_scalar(with_decimal_point(text))) return CellKind::number;
    if (text == "true" || text == "false") return CellKind::truth;
    if (is_one_of(text, {"-", "--", "\xe2\x80\x93", "\xe2\x80\x94", "?", ".", "n/a", "n.a.", "<na>", "null",
                         "none"}))
        return CellKind::missing;
    if (is_numeric(text) || (text.starts_with('#') && text.ends_with('!'))) return CellKind::missing;
    const std::string units = concat("$%,'\xe2\x82\xac\xc2\xa3", has_lone_bracket(text) ? "([{}])" : "");
    std::erase_if(text, [&](char c) { return units.find(c) != units.npos; });
    return parse_scalar(trim(text)) ? CellKind::amount : CellKind::text;
}

inline bool is_gap(CellKind kind) { return kind == CellKind::empty || kind == CellKind::missing; }

inline bool is_number(std::string_view cell) {
    const CellKind kind = kind_of(cell);
    return kind == CellKind::number || kind == CellKind::truth || kind == CellKind::bits;
}

inline std::optional<Scalar> number_in(std::string_view cell) {
    return parse_scalar(with_decimal_point(unquoted(cell)));
}

/// A row that is short has empty cells at its end.
inline std::string_view cell_at(const Cells& row, std::size_t c) { return c < row.size() ? row[c] : ""; }
inline CellKind kind_at(const Cells& row, std::size_t c) { return kind_of(cell_at(row, c)); }

inline bool has_number(const Cells& row) { return std::any_of(row.begin(), row.end(), is_number); }
inline bool has_only_numbers(const Cells& row, std::size_t first) {
    return std::all_of(row.begin() + static_cast<std::ptrdiff_t>(first), row.end(), is_number);
}

/// Reads the numbers of one table, and refuses those in which a mark may separate thousands.
class CellNumbers {
public:
    /// Semicolons between the cells speak for a decimal comma, and any other separator for a point.
    CellNumbers(const Tokenizer& in, char separator) : in_(in) {
        (separator == ';' ? comma_ : point_).is_decimal = true;
    }

    /// For a cell without its quotes. True and false are 1 and 0. Nothing if it is no finite number.
    std::optional<Scalar> read(std::string_view text) {
        const auto at = std::find_if(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
        const bool comma = at != text.end() && *at == ',';
        const auto value = comma ? parse_scalar(with_decimal_point(text)) : parse_scalar(text);
        if (!value) {
            if (kind_of(text) != CellKind::truth) return std::nullopt;
            return Scalar::of(std::int64_t{lowercase(text) == "true" ? 1 : 0});
        }
        in_.check_type(*value, text);
        if (at == text.end()) return value;
        Mark& mark = comma ? comma_ : point_;
        if (mark.line == 0) mark = {std::string(text), in_.line_number(), mark.is_decimal};
        mark.is_decimal =
            mark.is_decimal || text.end() - at != 4 || text.starts_with('0') || text.starts_with("-0");
        return value;
    }

    /// Whether a number with a point has been read, and so another could teach nothing more.
    bool knows_point() const { return point_.line != 0 && point_.is_decimal; }

    void check_marks() const {
        if (comma_.line != 0 && point_.line != 0) {
            in_.fail_at(std::max(comma_.line, point_.line), "the table has both ", excerpt(point_.first),
                        " and ", excerpt(comma_.first), "; use one decimal mark, and no thousands separator");
        }
        const Mark& mark = comma_.line != 0 ? comma_ : point_;
        if (mark.line != 0 && !mark.is_decimal) {
            in_.fail_at(mark.line, "the mark in ", excerpt(mark.first),
                        " may stand for decimals or thousands; ",
                        "write no thousands separator, or else add a 0 to this number");
        }
    }

private:
    struct Mark {
        std::string first;  // The first number that has it.
        std::size_t line = 0;
        bool is_decimal = false;
    };

    const Tokenizer& in_;
    Mark point_;
    Mark comma_;
};

}  // namespace ridgewalk::detail
