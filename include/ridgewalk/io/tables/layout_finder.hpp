// Works out from its first records how a table was saved: separator, titles, header, and which columns hold
// numbers. A line that could be data is taken for data, so that a mistyped number is an error and not a
// header.
#pragma once

#include "sheet.hpp"

namespace ridgewalk::detail {

enum class Content { nothing, numbers, truths, bits, text };

/// How a table was saved, and which of its lines are comments.
struct TableLayout {
    char separator = ' ';
    std::size_t first_line = 0;  // of the data
    bool header = false;
    bool triangular = false;   // each row is one cell longer than the last, as in a lower triangle
    bool zero_corner = false;  // the first row begins as one of distances does
    Strings names{};           // one for each column; empty where there is none
    std::vector<Content> contents{};
    std::vector<std::size_t> bit_counts{};  // for each column; 0 unless it holds bit strings
    std::vector<std::size_t> undecided{};   // columns that have nothing in the first rows
    std::optional<std::size_t> label{};
    Strings guesses{};

    /// Whether a record that begins like a comment has the shape of a row, with the mark in its label.
    [[gnu::cold]] bool has_row_shape(const Cells& cells) const {
        if (cells.size() < 2 || contents.empty() || contents[0] != Content::text) return false;
        if (cells.size() > contents.size() && !triangular) return false;
        bool some = false;
        for (std::size_t c = 1; c < contents.size(); ++c) {
            if (contents[c] != Content::numbers) continue;
            if (c < cells.size() ? kind_of(cells[c]) == CellKind::text : !zero_corner) return false;
            some = some || kind_at(cells, c) != CellKind::empty;
        }
        return some;
    }

    /// "# " is how a row is put out of use, unless the header names it. "#1,0,5" is always a row.
    bool is_comment(std::string_view text, const Cells& cells) const {
        text = trim(text);
        if (!starts_comment(text)) return false;
        if (text.size() > 1 && is_digit(text[1]) && text.find_first_of(",;\t") != text.npos) return false;
        if (header && !cells.empty() && std::count(names.begin() + 1, names.end(), cells[0]) > 0)
            return false;
        const bool bare_mark =
            text.starts_with("# ") || (separator == ' ' && cells[0].find_first_not_of("#%/") == text.npos);
        return bare_mark || !has_row_shape(cells);
    }
};

template <class = void>
class LayoutFinder {
public:
    /// There is at least one record, and none is a comment.
    [[gnu::cold]] LayoutFinder(const std::vector<Record>& records, Use use, std::optional<bool> header)
        : rows_(records.size()), use_(use) {
        layout_.separator = find_separator(records);
        for (std::size_t k = 0; k < rows_.size(); ++k)
            split_record(records[k].text, layout_.separator, rows_[k]);
        measure(records);
        classify(0);
        std::size_t k = 0;
        for (; k < Tokenizer::max_title_lines && k + 1 < rows_.size(); ++k) {
            if (header ? rows_[k].size() + 1 >= width_ && !is_title(k, false) : !is_title(k, true)) break;
            if (header == true && rows_[k].size() >= width_) break;
        }
        layout_.header = header.value_or(is_header(k));
        const std::size_t first = k + (layout_.header ? 1 : 0);
        layout_.first_line = first < records.size() ? records[first].line : records.back().line + 1;
        const bool indexed = layout_.header && heads_labels(k);
        const bool cornerless = layout_.header && rows_[k].size() + 1 == width_ && (indexed || header);
        if (layout_.header) width_ = std::max(width_, rows_[k].size());
        classify(first);
        layout_.names.resize(layout_.contents.size());
        for (std::size_t c = 0; layout_.header && c < rows_[k].size(); ++c)
            layout_.names[c + (cornerless ? 1 : 0)] = label_of(rows_[k][c]);
        choose_label(first, indexed || cornerless);
        if (!header && !layout_.header) report_doubtful_top(k, records);
        if (!header && indexed && !cornerless) report_numbers_as_names(rows_[k]);
    }

    const TableLayout& layout() const { return layout_; }

private:
    /// A column is mixed if it has so many texts, and texts and numbers are within this ratio of each other.
    /// Fewer texts are taken for mistyped numbers, which are errors.
    static constexpr std::size_t min_mixed_texts = 3, max_mixed_ratio = 4;

    /// How well a column serves for labels, from worst to best.
    enum class LabelRank { repeats, index, distinct, called_so };

    static bool is_label_heading(const std::string& cell) {
        return is_one_of(cell, {"id", "name", "label", "index"});
    }
    void guess(const auto&... parts) { layout_.guesses.push_back(concat(parts...)); }
    bool holds(std::size_t c, Content content) const {
        return c < layout_.contents.size() && layout_.contents[c] == content;
    }

    /// The commonest length of a row of data, without the empty cells at its end and with them.
    void measure(const std::vector<Record>& records) {
        std::vector<std::size_t> sizes, padded_sizes;
        for (std::size_t k = 0; k < rows_.size(); ++k) {
            if (!has_number(rows_[k])) continue;
            const std::string& text = records[k].text;
            const char *const end = text.data() + text.size(), *const last = &rows_[k].back().back();
            const auto empties = layout_.separator == ' ' ? 0 : std::count(last, end, layout_.separator);
            sizes.push_back(rows_[k].size());
            padded_sizes.push_back(sizes.back() + static_cast<std::size_t>(empties));
        }
        width_ = sizes.empty() ? rows_.back().size() : commonest(sizes);
        padded_width_ = sizes.empty() ? width_ : commonest(padded_sizes);
        layout_.triangular = sizes.size() > 1 && (use_ == Use::any || use_ == Use::distances);
        constexpr std::size_t min_triangle_rows = 4;  // If as many follow it, the first may be a header.
        for (std::size_t k = sizes.size() > min_triangle_rows ? 2 : 1; k < sizes.size(); ++k)
            layout_.triangular = layout_.triangular && sizes[k] == sizes[k - 1] + 1;
    }

    /// By the rows of data from `first` on. Text beyond the usual length of a row makes a column too.
    void classify(std::size_t first) {
        layout_.contents.clear(), layout_.bit_counts.clear(), layout_.undecided.clear(), mixed_.clear();
        for (std::size_t c = 0; c < std::max(width_, padded_width_); ++c) {
            layout_.bit_counts.push_back(has_free_shape(use_) ? bit_count(c, first) : 0);
            layout_.contents.push_back(layout_.bit_counts[c] > 0 ? Content::bits : content_of(c, first));
            if (layout_.contents[c] == Content::nothing) layout_.undecided.push_back(c);
        }
        while (layout_.contents.size() > width_ && layout_.contents.back() != Content::text)
            layout_.contents.pop_back();
    }

    /// A first cell is a label too if it is an amount, such as "1)", or if it alone is quoted.
    static bool is_text(const Cells& row, std::size_t c) {
        const CellKind kind = kind_at(row, c);
        if (c > 0 || kind == CellKind::text) return kind == CellKind::text;
        return (kind == CellKind::amount && row[0].find_first_of(opening_brackets) != 0) ||
               (row.size() > 1 && is_quoted(row[0]) && !is_quoted(row[1]));
    }

    /// By most of its cells. It notes a column that is mixed.
    Content content_of(std::size_t c, std::size_t first) {
        std::size_t numbers = 0, truths = 0, texts = 0;
        for (const Cells& row : std::span(rows_).subspan(first)) {
            const CellKind kind = kind_at(row, c);
            if (has_number(row) && (is_text(row, c) || !is_gap(kind)))
                ++(is_text(row, c) ? texts : kind == CellKind::truth ? truths : numbers);
        }
        const bool is_mixed = has_free_shape(use_) && c > 0 && texts >= min_mixed_texts &&
                              max_mixed_ratio * std::min(texts, numbers) > std::max(texts, numbers);
        if (is_mixed) mixed_.push_back(c);
        if (is_mixed || texts > numbers + truths) return Content::text;
        return truths > numbers ? Content::truths : numbers > 0 ? Content::numbers : Content::nothing;
    }

    /// The length of the bit strings in column c, if most of its cells are such. Short ones could be numbers,
    /// unless the table is read for bits.
    std::size_t bit_count(std::size_t c, std::size_t first) const {
        constexpr std::size_t least_length = 2;
        std::vector<std::size_t> lengths;
        std::size_t others = 0;
        for (std::size_t k = first; k < rows_.size(); ++k) {
            const std::string_view cell = unquoted(cell_at(rows_[k], c));
            const bool is_bits =
                use_ == Use::bits ? is_bit_string(cell, least_length) : kind_of(cell) == CellKind::bits;
            if (is_bits) lengths.push_back(cell.size());
            others += !is_bits && is_number(cell) ? 1U : 0U;
        }
        return lengths.size() > others ? commonest(lengths) : 0;
    }

    /// Whether a row has more words than anything else where the others have numbers.
    bool is_mostly_text(const Cells& row) const {
        int excess_text = 0;
        for (std::size_t c = 0; c < row.size(); ++c) {
            const CellKind kind = kind_of(row[c]);
            if (holds(c, Content::text) || kind == CellKind::empty) continue;
            const bool may_be_name = kind == CellKind::missing && row[c].size() == 2;  // as "NA" may
            if (!may_be_name) excess_text += kind == CellKind::text ? 1 : -1;
        }
        return excess_text > 0;
    }

    /// Whether row k, from its cell `first` on, lists the first cells of the rows below it.
    bool names_rows_below(std::size_t k, std::size_t first) const {
        const std::size_t count = std::min(rows_[k].size() - first, rows_.size() - k - 1);
        for (std::size_t c = 0; c < count; ++c) {
            const Cells& row = rows_[k + 1 + c];
            if (row.empty() || unquoted(row[0]) != unquoted(rows_[k][first + c])) return false;
        }
        return count > 0;
    }

    /// The same in any order, after an empty corner.
    bool names_rows_in_any_order(std::size_t k) const {
        const auto is_named = [&](const Cells& row) {
            return !cell_at(row, 0).empty() && count_of(rows_[k], row[0]) == 1;
        };
        return k + 2 < rows_.size() &&
               std::all_of(rows_.begin() + static_cast<std::ptrdiff_t>(k) + 1, rows_.end(), is_named);
    }

    /// Whether the cells from `first` on count up from `from`.
    static bool counts(const Cells& row, std::size_t first, std::size_t from) {
        for (std::size_t c = first; c < row.size(); ++c) {
            if (unquoted(row[c]) != concat(c - first + from)) return false;
        }
        return true;
    }

    /// Distances without a diagonal or labels begin just as those do whose labels are numbers.
    bool begins_bare_distances(std::size_t k) const {
        const Cells& row = rows_[k];
        return k + 1 < rows_.size() && is_gap(kind_at(row, 0)) && is_gap(kind_at(rows_[k + 1], 1)) &&
               kind_at(row, 1) == CellKind::number && !holds(0, Content::text) && !counts(row, 1, 0) &&
               !counts(row, 1, 1);
    }

    bool fits_header(const Cells& row) const {
        return row.size() >= width_ &&
               (row.size() <= padded_width_ || row.size() == width_ || layout_.triangular);
    }

    /// A header that shows the first column to be labels, even if they are numbers.
    bool heads_labels(std::size_t k) const {
        const Cells& row = rows_[k];
        if (row.empty()) return false;
        if (row.size() + 1 == width_ && holds(0, Content::text)) {
            if (has_number(row)) return names_rows_below(k, 0);
            return !is_gap(kind_of(row.back())) && !(layout_.triangular && row.size() == 1);
        }
        if (!fits_header(row) || row.size() < 2 || is_number(row[0]) || begins_bare_distances(k))
            return false;
        const std::string corner = lowercase(unquoted(row[0]));
        const bool is_heading = corner.empty() || is_label_heading(corner);
        return (is_heading && (is_mostly_text(row) || counts(row, 1, 0))) || names_rows_below(k, 1) ||
               (corner.empty() && names_rows_in_any_order(k));
    }

    bool is_header(std::size_t k) const {
        if (k >= rows_.size()) return false;
        const bool numbers_text = count_of(layout_.contents, Content::text) > 0 && counts(rows_[k], 0, 0);
        return heads_labels(k) || (fits_header(rows_[k]) && (is_mostly_text(rows_[k]) || numbers_text));
    }

    bool is_title(std::size_t k, bool header_may_follow) const {
        const Cells& row = rows_[k];
        const bool above_header = header_may_follow && is_header(k + 1);
        const bool words = std::all_of(row.begin(), row.end(), [](auto cell) {
            return kind_of(cell) == CellKind::text || cell.empty();
        });
        if (words && above_header) return true;
        if (is_header(k) || row.size() == width_) return false;
        const bool ragged_data = !above_header && has_number(row) && !is_mostly_text(row) &&
                                 (holds(0, Content::text) || is_gap(kind_at(row, 0)));
        return row.empty() || !(is_number(row[0]) || kind_of(row[0]) == CellKind::missing || ragged_data);
    }

    /// The first column, if it is one of labels, unless another is called so or has names for its numbers.
    void choose_label(std::size_t first, bool indexed) {
        auto& contents = layout_.contents;
        if (contents.empty()) return;
        const bool is_index = contents[0] != Content::text &&
                              (indexed || (contents.size() > 1 && contents[0] == Content::nothing));
        const auto rank = [&](std::size_t c) {
            if (c == 0 && is_index) return LabelRank::index;
            NameIndex seen;
            for (std::size_t k = first; k < rows_.size(); ++k) {
                if (seen.find_or_add(cell_at(rows_[k], c)) < k - first) return LabelRank::repeats;
            }
            return is_one_of(lowercase(layout_.names[c]), {"name", "label"}) ? LabelRank::called_so
                                                                             : LabelRank::distinct;
        };
        if (is_index) contents[0] = Content::text;
        if (indexed) std::erase(layout_.undecided, 0);
        for (std::size_t c = 0; c < contents.size(); ++c) {
            if (contents[c] == Content::text && (!layout_.label || rank(c) > rank(*layout_.label)))
                layout_.label = c;
        }
        if (first < rows_.size()) {
            const std::size_t c = contents[0] == Content::text ? 1 : 0;
            const auto corner = number_in(cell_at(rows_[first], c));
            layout_.zero_corner = corner ? corner->real == 0 : is_gap(kind_at(rows_[first], c));
        }
        for (const std::size_t c : mixed_) {
            guess("the column ", column_name(layout_.names, c),
                  " has both numbers and text, and is taken for text; give --columns to settle it");
        }
    }

    /// For a table without a header, whose data begin with row k.
    void report_doubtful_top(std::size_t k, const std::vector<Record>& records) {
        if (begins_bare_distances(k))
            guess("the first row is taken for distances and not for names", header_advice);
        if (k > 0 && holds(0, Content::text) && rows_[k - 1].size() == 1 &&
            trim(records[k - 1].text).ends_with(layout_.separator))
            guess("line ", records[k - 1].line, ", ", excerpt(records[k - 1].text),
                  ", has no numbers and is taken for a title; remove it to settle that");
    }

    /// A symmetric matrix whose first entry is mistyped also lists its first column in its first row.
    void report_numbers_as_names(const Cells& row) {
        const std::string corner = lowercase(unquoted(row[0]));
        if (corner.empty() || is_label_heading(corner) || counts(row, 1, 0) || counts(row, 1, 1) ||
            !has_only_numbers(row, 1))
            return;
        guess("the first row and column are taken for labels, since they begin with ",
              excerpt(unquoted(row[0])), header_advice);
    }

    std::vector<Cells> rows_;
    Use use_;
    std::size_t width_ = 0, padded_width_ = 0;
    std::vector<std::size_t> mixed_;
    TableLayout layout_;
};

/// The rows that cannot be comments show what a row looks like, and so which of the others are rows too.
template <class = void>
[[gnu::cold]] TableLayout find_table_layout(Tokenizer& in, Use use, std::optional<bool> header) {
    constexpr std::size_t most_records = 200;
    const std::vector<Record> all = peek_records(in);
    const auto records_where = [&](auto is_row) {
        std::vector<Record> rows;
        for (const Record& record : all) {
            if (rows.size() < most_records && is_row(trim(record.text))) rows.push_back(record);
        }
        return rows;
    };
    std::vector<Record> rows = records_where([](std::string_view text) { return !starts_comment(text); });
    if (rows.size() < 2 && (rows.empty() || !is_digit(trim(rows[0].text).back())))
        rows = records_where([](std::string_view text) {
            return !starts_comment(text) ||
                   (!text.starts_with("# ") && text.find_first_of(",;\t") != text.npos);
        });
    if (rows.empty()) in.fail("the file has no data; expected a table of numbers");
    TableLayout layout = LayoutFinder(rows, use, header).layout();
    Cells cells;
    const std::vector<Record> more = records_where([&](std::string_view text) {
        split_record(text, layout.separator, cells);
        return !layout.is_comment(text, cells);
    });
    if (more.size() != rows.size() && !more.empty()) layout = LayoutFinder(more, use, header).layout();

    // NumPy writes the names in a comment.
    const auto data =
        std::find_if(all.begin(), all.end(), [&](auto& record) { return record.line == layout.first_line; });
    if (layout.header || data == all.begin() || !trim(data[-1].text).starts_with('#')) return layout;
    split_record(trim(data[-1].text).substr(1), layout.separator, cells);
    if (cells.size() == layout.names.size() && !has_number(cells))
        std::transform(cells.begin(), cells.end(), layout.names.begin(), label_of);
    return layout;
}

}  // namespace ridgewalk::detail
