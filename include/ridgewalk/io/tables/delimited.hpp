// Reads the rows of a table whose layout is known.
#pragma once

#include "gaps.hpp"
#include "layout_finder.hpp"

namespace ridgewalk::detail {

/// Where a table ends: with its file, or as soon as it is square, because another follows.
enum class Extent { file, square };

template <class = void>
class DelimitedReader {
public:
    DelimitedReader(Tokenizer& in, Use use, const TableOptions& options)
        : in_(in),
          use_(use),
          options_(options),
          layout_(find_table_layout(in, use, options.header)),
          numbers_(in, layout_.separator),
          sheet_{in.name()} {
        choose_columns();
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
        if (grid.rows == 0 && skipped_ > 0)
            in_.fail("a number is missing in every row; choose fewer columns with --columns");
        if (grid.rows == 0 || grid.columns == 0)
            in_.fail("the table has no rows of numbers; check the format");
        if (bare_triangle_) fill_square();
        gaps_.check(in_, grid, use_ == Use::distances);
        if (are_empty(sheet_.row_labels)) sheet_.row_labels.clear();
        sheet_.reading.rows = grid.rows;
        sheet_.reading.skipped = skipped_;
        if (skipped_ == 0) sheet_.row_numbers = {};
        if (recoded) sheet_.reading.guess(code_page_guess);
        return std::move(sheet_);
    }

private:
    static constexpr const char* missing_advice =
        "; fill it in, give --skip-incomplete to leave such rows out, or choose others with --columns";

    bool keeps_records() const { return use_ == Use::points || use_ == Use::bits; }
    bool takes_gaps() const {
        return use_ == Use::distances ||
               (use_ == Use::any && layout_.zero_corner && !options_.skip_incomplete);
    }

    std::size_t bit_count(std::size_t c) const {
        return c < layout_.bit_counts.size() ? layout_.bit_counts[c] : 0;
    }
    static bool are_empty(const Strings& names) {
        return count_of(names, std::string_view()) == std::ssize(names);
    }

    [[gnu::cold]] void choose_columns() {
        const auto& contents = layout_.contents;
        auto& sources = sheet_.sources;
        if (options_.label) layout_.label = find_columns(in_, layout_.names, {*options_.label}, "--label")[0];
        sources = find_columns(in_, layout_.names, options_.columns, "--columns");
        const bool takes_truths = use_ == Use::bits || count_of(contents, Content::numbers) == 0;
        const auto bit_strings = std::find(contents.begin(), contents.end(), Content::bits);
        if (sources.empty() && takes_truths && bit_strings != contents.end())
            sources = {static_cast<std::size_t>(bit_strings - contents.begin())};
        const bool is_chosen = !sources.empty();
        // In a sample of a triangle, most columns have nothing.
        const bool takes_empty =
            !has_free_shape(use_) ||
            (takes_gaps() && (contents.size() < 2 || contents.end()[-2] != Content::text));
        for (std::size_t c = 0; c < contents.size() && !is_chosen; ++c) {
            const bool taken = contents[c] == Content::numbers ||
                               (contents[c] == Content::truths && takes_truths) ||
                               (contents[c] == Content::nothing && takes_empty);
            if (taken && layout_.label != c) sources.push_back(c);
        }
        if (layout_.label && !options_.label && count_of(sources, *layout_.label) > 0) layout_.label.reset();
        bare_triangle_ = layout_.triangular && !layout_.header && !is_chosen && layout_.zero_corner;
        if (is_chosen || takes_empty) layout_.undecided.clear();
        if (options_.label) std::erase(layout_.undecided, *layout_.label);
        describe_columns();
    }

    [[gnu::cold]] void describe_columns() {
        const auto& contents = layout_.contents;
        std::vector<bool> read(contents.size());
        Reading& reading = sheet_.reading = {.header = layout_.header};
        if (options_.columns.empty()) reading.guesses = layout_.guesses;
        for (const std::size_t c : sheet_.sources) {
            read[c] = true;
            const std::string name = column_name(layout_.names, c);
            for (std::size_t k = 0; k < bit_count(c); ++k)
                reading.columns.push_back(concat(name, '[', k, ']'));
            if (bit_count(c) == 0) reading.columns.push_back(name);
            if (layout_.header) sheet_.column_labels.push_back(layout_.names[c]);
        }
        sheet_.grid.columns = reading.columns.size();
        for (std::size_t c = 0; c < contents.size(); ++c) {
            if (layout_.label == c) reading.label = column_name(layout_.names, c);
            if (!read[c] && layout_.label != c) reading.left_out.push_back(column_name(layout_.names, c));
        }
        sheet_.records = {are_empty(layout_.names) ? Strings() : layout_.names, {}, layout_.separator};
        for (const Content content : contents)
            sheet_.records.has_numbers.push_back(content == Content::numbers);
    }

    /// The first cell that such a column has says what it is. If that is a number, all rows so far lack
    /// theirs.
    [[gnu::cold]] void decide_column(std::size_t c) {
        std::erase(layout_.undecided, c);
        if (!is_number(cells_[c]) || sheet_.grid.rows + skipped_ == 0) return;
        layout_.contents.resize(std::max(layout_.contents.size(), c + 1));
        layout_.names.resize(layout_.contents.size());
        if (!options_.skip_incomplete)
            in_.fail_at(layout_.first_line, "in the column ", column_name(layout_.names, c),
                        ", the numbers are missing up to line ", record_.line - 1, missing_advice);
        layout_.contents[c] = Content::numbers;
        if (layout_.label == c) layout_.label.reset();
        skipped_ += sheet_.grid.rows;
        sheet_ = {in_.name()};
        choose_columns();
    }

    bool is_complete() const {
        return std::none_of(sheet_.sources.begin(), sheet_.sources.end(), [&](std::size_t c) {
            const std::string_view cell = cell_at(cells_, c);
            return (cell.empty() || !is_digit(cell.back())) && is_gap(kind_of(cell));
        });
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
        for (std::size_t k = layout_.undecided.size(); k-- > 0;) {
            const std::size_t c = layout_.undecided[k];
            if (!cell_at(cells_, c).empty() && !is_gap(kind_of(cells_[c]))) decide_column(c);
        }
        const std::size_t first = sheet_.sources.empty() ? 0 : sheet_.sources[0];
        const std::size_t width = bare_triangle_ ? first + grid.rows + 1 : layout_.contents.size();
        if (cells_.size() > width) in_.fail_at(record_.line, wrong_length(width));
        if (options_.skip_incomplete && has_free_shape(use_)) {
            if (!is_complete()) return void(++skipped_);
            sheet_.row_numbers.push_back(grid.rows + skipped_);
        }
        if (layout_.label) sheet_.row_labels.push_back(label_of(cell_at(cells_, *layout_.label)));
        for (std::size_t j = 0; j < (bare_triangle_ ? grid.rows + 1 : sheet_.sources.size()); ++j)
            add_cell(bare_triangle_ ? first + j : sheet_.sources[j], j);
        ++grid.rows;
        if (keeps_records()) sheet_.records.rows.add(record_.text);
    }

    /// Cell c of the row, which is the jth that is read.
    [[gnu::always_inline]] void add_cell(std::size_t c, std::size_t j) {
        NumberArray& values = sheet_.grid.values;
        const std::string_view cell = cell_at(cells_, c);
        const bool takes_fractions = !values.integral() && numbers_.knows_point();
        if (const std::size_t bits = bit_count(c); bits > 0) {
            if (unquoted(cell).size() == bits && is_bit_string(unquoted(cell), bits))
                return values.append_bits(unquoted(cell));
        } else if (const double real = takes_fractions ? parse_plain_fraction(cell) : 0; real != 0) {
            return values.push_back(Scalar::of(real));
        } else if (const auto plain = parse_plain_integer(cell)) {
            return values.push_back(Scalar::of(*plain));
        } else if (const auto value = numbers_.read(unquoted(cell))) {
            return values.push_back(*value);
        }
        add_gap(c, j);
    }

    void add_gap(std::size_t c, std::size_t j) {
        if (!takes_gaps() || !is_gap(kind_at(cells_, c)) || bit_count(c) > 0)
            in_.fail_at(record_.line, complaint(c));
        const std::size_t i = sheet_.grid.rows;
        const bool is_own = layout_.label && layout_.header && !sheet_.row_labels[i].empty() &&
                            sheet_.column_labels[j] == sheet_.row_labels[i];
        gaps_.add(i, is_own ? i : j, record_.line, [&] { return complaint(c); });
        sheet_.grid.values.push_back({});
    }

    /// About a cell that cannot be read.
    [[gnu::cold]] std::string complaint(std::size_t c) const {
        const std::string_view text = unquoted(cell_at(cells_, c));
        const bool may_skip = has_free_shape(use_) && is_gap(kind_of(text));
        if (c >= cells_.size() && !trim(record_.text).ends_with(layout_.separator))
            return concat(wrong_length(layout_.contents.size()),
                          may_skip ? ", or give --skip-incomplete" : "");
        const std::string place = concat(
            "in the column ", c < layout_.names.size() ? column_name(layout_.names, c) : concat(c + 1), ", ");
        const std::string fault =
            text.empty() ? "a cell is empty" : excerpt(text) + " is not a finite number";
        if (may_skip) return concat(place, fault, ", so a number is missing", missing_advice);
        if (bit_count(c) > 0)
            return concat(place, excerpt(text), " is not a string of ", bit_count(c),
                          " zeros and ones, as the others are");
        if (has_lone_bracket(text))
            return concat(place, fault, "; remove the brackets, or put one pair around each whole row");
        return concat(place, fault,
                      "; write one such as 0, -0.5 or 1e3, remove the row, or choose others with --columns");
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
    const TableOptions& options_;
    TableLayout layout_;
    CellNumbers numbers_;
    Sheet sheet_;
    Record record_;
    Cells cells_;
    Gaps gaps_;
    std::size_t skipped_ = 0;
    bool bare_triangle_ = false;  // a lower triangle, with no header to give its width
    bool reported_comment_ = false, reported_empty_row_ = false;
};

}  // namespace ridgewalk::detail
