// Reads the rows of a table whose layout is known.
#pragma once

#include "layout_finder.hpp"

namespace ridgewalk::detail {

/// The cells of a table that have no number. Only distances may have any: on the diagonal, and a whole
/// triangle.
class Gaps {
public:
    /// `complaint()` is the message for that cell, should it turn out to need a number.
    void add(std::size_t i, std::size_t j, std::size_t line, const auto& complaint) {
        Part& part = parts_[i == j ? diagonal : i < j ? upper : lower];
        if (part.count++ == 0) part = {1, line, complaint()};
    }

    /// The grid has zeros in the gaps. Unless it is known to be of `distances`, its diagonal must show that.
    [[gnu::cold]] void check(const Tokenizer& in, const Grid& grid, bool distances) const {
        bool suits = grid.rows == grid.columns;
        for (std::size_t i = 0; suits && !distances && i < grid.rows; ++i)
            suits = std::abs(grid.at(i, i).real) < diagonal_noise;
        const std::size_t triangle = grid.rows * (grid.rows - 1) / 2;
        const std::size_t blank = parts_[upper].count == triangle ? upper : lower;
        for (const std::size_t k : {upper, lower, diagonal}) {
            const bool allowed = suits && (k == diagonal || (k == blank && parts_[k].count == triangle));
            if (parts_[k].count > 0 && !allowed) in.fail_at(parts_[k].line, parts_[k].complaint);
        }
    }

private:
    static constexpr std::size_t upper = 0, lower = 1, diagonal = 2;
    static constexpr double diagonal_noise = 1e-6;  // Above a rounding error, and below usual data.

    struct Part {
        std::size_t count = 0, line = 0;
        std::string complaint{};
    };

    std::array<Part, 3> parts_;
};

/// Where a table ends: with its file, or as soon as it is square, because another follows.
enum class Extent { file, square };

template <class = void>
class DelimitedReader {
public:
    DelimitedReader(Tokenizer& in, Use use, const TableOptions& options)
        : in_(in),
          use_(use),
          layout_(find_table_layout(in, use, options.header)),
          numbers_(in, layout_.separator),
          sheet_{in.name()} {
        choose_columns(options);
    }

    Sheet read(Extent extent) && {
        Grid& grid = sheet_.grid;
        bool recoded = false;
        while (!(extent == Extent::square && grid.rows == grid.columns) && next_record(in_, record_)) {
            recoded = recoded || (record_.recoded && !starts_comment(record_.text));
            split_record(record_.text, layout_.separator, cells_);
            if (is_row()) add_row();
        }
        numbers_.check_marks();
        if (grid.rows == 0 || grid.columns == 0)
            in_.fail("the table has no rows of numbers; check the format");
        if (bare_triangle_) fill_square();
        gaps_.check(in_, grid, use_ == Use::distances);
        if (are_empty(sheet_.row_labels)) sheet_.row_labels.clear();
        sheet_.reading.rows = grid.rows;
        if (recoded) sheet_.reading.guess(code_page_guess);
        return std::move(sheet_);
    }

private:
    bool keeps_records() const { return use_ == Use::points || use_ == Use::bits; }
    bool takes_gaps() const { return use_ == Use::distances || (use_ == Use::any && layout_.zero_corner); }
    static bool are_empty(const Strings& names) {
        return count_of(names, std::string_view()) == std::ssize(names);
    }

    [[gnu::cold]] void choose_columns(const TableOptions& options) {
        const auto& contents = layout_.contents;
        auto& sources = sheet_.sources;
        if (options.label) layout_.label = find_columns(in_, layout_.names, {*options.label}, "--label")[0];
        sources = find_columns(in_, layout_.names, options.columns, "--columns");
        const bool takes_truths = use_ == Use::bits || count_of(contents, Content::numbers) == 0;
        // In a sample of a triangle, most columns have nothing.
        const bool takes_empty =
            use_ == Use::square || use_ == Use::distances ||
            (takes_gaps() && (contents.size() < 2 || contents.end()[-2] != Content::text));
        for (std::size_t c = 0; c < contents.size() && options.columns.empty(); ++c) {
            const bool taken = contents[c] == Content::numbers ||
                               (contents[c] == Content::truths && takes_truths) ||
                               (contents[c] == Content::nothing && takes_empty);
            if (taken && layout_.label != c) sources.push_back(c);
        }
        std::vector<bool> read(contents.size());
        for (const std::size_t c : sources) read[c] = true;
        if (layout_.label && !options.label && read[*layout_.label]) layout_.label.reset();
        bare_triangle_ =
            layout_.triangular && !layout_.header && options.columns.empty() && layout_.zero_corner;
        sheet_.grid.columns = sources.size();

        Reading& reading = sheet_.reading = {.header = layout_.header};
        if (options.columns.empty()) reading.guesses = layout_.guesses;
        for (const std::size_t c : sources) {
            reading.columns.push_back(column_name(layout_.names, c));
            if (layout_.header) sheet_.column_labels.push_back(layout_.names[c]);
        }
        for (std::size_t c = 0; c < contents.size(); ++c) {
            if (layout_.label == c) reading.label = column_name(layout_.names, c);
            if (!read[c] && layout_.label != c) reading.left_out.push_back(column_name(layout_.names, c));
        }
        if (keeps_records() && !are_empty(layout_.names)) sheet_.records.push_back(layout_.names);
    }

    bool is_row() {
        if (is_empty_row(record_.text)) {
            if (sheet_.grid.rows > 0 && sheet_.empty_line == 0) sheet_.empty_line = record_.line;
            return false;
        }
        if (!layout_.is_comment(record_.text, cells_)) return record_.line >= layout_.first_line;
        if (layout_.has_row_shape(cells_) && !std::exchange(reported_comment_, true)) {
            sheet_.reading.guess("line ", record_.line, ", ", excerpt(record_.text),
                                 ", is taken for a comment; if it is a row, put its label in quotes");
        }
        return false;
    }

    void add_row() {
        Grid& grid = sheet_.grid;
        if (sheet_.empty_line != 0 && !std::exchange(reported_empty_row_, true)) {
            sheet_.reading.guess("the row in line ", sheet_.empty_line,
                                 " is empty and is passed over; remove it, or fill it in");
        }
        const std::size_t first = sheet_.sources.empty() ? 0 : sheet_.sources[0];
        const std::size_t width = bare_triangle_ ? first + grid.rows + 1 : layout_.contents.size();
        if (cells_.size() > width) in_.fail_at(record_.line, wrong_length(width));
        if (layout_.label) sheet_.row_labels.push_back(label_of(cell_at(cells_, *layout_.label)));
        for (std::size_t j = 0; j < (bare_triangle_ ? grid.rows + 1 : grid.columns); ++j)
            grid.values.push_back(number(bare_triangle_ ? first + j : sheet_.sources[j], j));
        ++grid.rows;
        if (!keeps_records()) return;
        Strings& kept = sheet_.records.emplace_back(width);
        for (std::size_t c = 0; c < cells_.size(); ++c) {
            const bool numeric = layout_.contents[c] == Content::numbers;
            kept[c] = numeric ? with_decimal_point(unquoted(cells_[c])) : label_of(cells_[c]);
        }
    }

    /// Cell c of the row, which is for column j of the grid.
    [[gnu::always_inline]] Scalar number(std::size_t c, std::size_t j) {
        const auto plain = parse_plain_integer(cell_at(cells_, c));
        return plain ? Scalar::of(*plain) : other_number(c, j);
    }

    Scalar other_number(std::size_t c, std::size_t j) {
        const std::string_view text = cell_at(cells_, c);
        if (const auto value = numbers_.read(unquoted(text))) return *value;
        const auto complaint = [&] {
            if (c >= cells_.size() && !trim(record_.text).ends_with(layout_.separator))
                return wrong_length(layout_.contents.size());
            const std::string column =
                c < layout_.names.size() ? column_name(layout_.names, c) : concat(c + 1);
            return concat(
                "in the column ", column, ", ",
                unquoted(text).empty() ? "a cell is empty"
                                       : excerpt(unquoted(text)) + " is not a finite number",
                "; write one such as 0, -0.5 or 1e3, remove the row, or choose others with --columns");
        };
        if (!takes_gaps() || !is_gap(kind_of(text))) in_.fail_at(record_.line, complaint());
        gaps_.add(sheet_.grid.rows, j, record_.line, complaint);
        return {};
    }

    [[gnu::cold]] std::string wrong_length(std::size_t width) const {
        return concat("the row ", excerpt(record_.text), " has ", cells_.size(), " cells, but ",
                      bare_triangle_ ? "should have " : "others have ", width, "; complete it or remove it");
    }

    /// Sets a lower triangle, row after row, in a square.
    [[gnu::cold]] void fill_square() {
        const std::size_t n = sheet_.grid.rows, first = sheet_.sources[0];
        Grid square = Grid::zeros(n, n);
        sheet_.reading.columns.resize(n);
        for (std::size_t i = 0, k = 0; i < n; ++i) {
            for (std::size_t j = 0; j <= i; ++j) square.set(i, j, sheet_.grid.values[k++]);
            sheet_.reading.columns[i] = concat(first + i + 1);
        }
        sheet_.grid = std::move(square);
    }

    Tokenizer& in_;
    Use use_;
    TableLayout layout_;
    CellNumbers numbers_;
    Sheet sheet_;
    Record record_;
    Cells cells_;
    Gaps gaps_;
    bool bare_triangle_ = false;  // a lower triangle, with no header to give its width
    bool reported_comment_ = false, reported_empty_row_ = false;
};

}  // namespace ridgewalk::detail
