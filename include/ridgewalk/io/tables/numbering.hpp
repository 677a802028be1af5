// Numbers in a table that are not data: a header such as 0, 1, 2, and columns of IDs. Only their content
// shows what they are, so each choice here, for or against, is reported as a guess.
#pragma once

#include <functional>

#include "sheet.hpp"

namespace ridgewalk::detail {

/// How much of a table must show a pattern before it counts. With less, data are more often taken for
/// numbering; with more, the numbering of small tables is missed.
inline constexpr std::size_t min_pattern_length = 3;  // cells in a row or a column that count up
inline constexpr std::size_t min_sure_length = 4;     // the same, where little else speaks for it
inline constexpr std::size_t min_outlier_rows = 5;    // rows, for one to stand out or a column to count them
inline constexpr std::size_t min_distinct_rows = 10;  // rows, for distinct integers among reals to be odd
inline constexpr double min_box_points = 2000;  // integer points in the data's box: then (0, 1) is seldom one
inline constexpr double min_typical_id = 1000;  // distinct integers from here up look like IDs

/// The values of a row or a column.
template <class = void>
class Series {
public:
    static Series row(const Grid& grid, std::size_t i) { return {grid, i * grid.columns, 1, grid.columns}; }
    static Series column(const Grid& grid, std::size_t j, std::size_t most = SIZE_MAX) {
        return {grid, j, grid.columns, std::min(grid.rows, most)};
    }

    bool whole() const {
        return std::all_of(begin(), end(), [](double x) { return x == std::trunc(x); });
    }
    bool rising() const {
        return whole() && std::adjacent_find(begin(), end(), std::greater_equal()) == end();
    }
    bool consecutive() const {
        return rising() && values_.back() - values_[0] + 1 == static_cast<double>(values_.size());
    }
    /// As `consecutive`, for a column from which all rows but these were left out.
    bool steps_with(const std::vector<std::size_t>& rows) const {
        for (std::size_t k = 0; k < rows.size(); ++k) {
            if (values_[k] - values_[0] != static_cast<double>(rows[k] - rows[0])) return false;
        }
        return !rows.empty();
    }
    bool counts_from(double first) const { return consecutive() && values_[0] == first; }
    bool counts_up() const { return values_.size() > 1 && (counts_from(0) || counts_from(1)); }
    double greatest() const { return *std::max_element(begin(), end()); }
    double least() const { return *std::min_element(begin(), end()); }

    bool distinct() const {
        std::vector<double> sorted = values_;
        std::sort(sorted.begin(), sorted.end());
        return std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
    }

    /// Whether the first is farther from all the others, of which there are some, than those are apart.
    bool first_stands_out() const {
        const auto [low, high] = std::minmax_element(begin() + 1, end());
        return std::max(*low - values_[0], values_[0] - *high) > *high - *low;
    }

private:
    Series(const Grid& grid, std::size_t first, std::size_t step, std::size_t count) : values_(count) {
        for (std::size_t k = 0; k < count; ++k) values_[k] = grid.values[first + k * step].real;
    }

    const double* begin() const { return values_.data(); }
    const double* end() const { return begin() + values_.size(); }

    std::vector<double> values_;
};

template <class = void>
[[gnu::cold]] void find_header_of_numbers(Sheet& sheet) {
    const Grid& grid = sheet.grid;
    const Series top = Series<>::row(grid, 0);
    if (grid.rows < 2 || !top.rising()) return;
    std::size_t outliers = 0;
    double box_points = 1;
    for (std::size_t j = 0; j < grid.columns; ++j) {
        const Series column = Series<>::column(grid, j);
        outliers += column.first_stands_out() ? 1U : 0U;
        if (box_points <= min_box_points)
            box_points *= 1 + std::min(min_box_points, column.greatest() - column.least());
    }
    const bool long_run = grid.columns >= min_sure_length && !Series<>::row(grid, 1).consecutive();
    const bool unlike_the_rest = !grid.values.integral() || ((outliers > 0 || box_points > min_box_points) &&
                                                             grid.rows >= min_sure_length);
    if (top.counts_from(0) && grid.columns > 1 && grid.rows >= min_pattern_length &&
        (long_run || unlike_the_rest))
        return sheet.take_first_row_for_header("it counts from 0");
    const bool counts_up = top.consecutive() && grid.columns >= min_pattern_length;
    const bool stands_out = outliers == grid.columns && grid.rows >= min_outlier_rows;
    if (counts_up && stands_out)
        return sheet.take_first_row_for_header("it counts up, and is far from the other rows");
    if (top.counts_from(0) || counts_up || stands_out)
        sheet.reading.guess("the first row is taken for data, but may be a header", header_advice);
}

/// The words of "storeID", "Store No." or "store_id", in lower case.
template <class = void>
[[gnu::cold]] Strings words_of(std::string_view name) {
    Strings words(1);
    for (std::size_t k = 0; k < name.size(); ++k) {
        const bool capital = name[k] >= 'A' && name[k] <= 'Z', small = name[k] >= 'a' && name[k] <= 'z';
        const bool letter = capital || small || static_cast<unsigned char>(name[k]) >= 0x80;
        if (!words.back().empty() && (!letter || (capital && name[k - 1] >= 'a'))) words.emplace_back();
        if (letter) words.back() += lowercase(name.substr(k, 1));
    }
    if (words.size() > 1 && words.back().empty()) words.pop_back();
    return words;
}

/// Some names are also those of measures, and need values that are `distinct`.
template <class = void>
[[gnu::cold]] bool names_ids(std::string_view name, bool distinct) {
    const Strings words = words_of(name);
    const std::string& last = words.back();
    if (last == "id" || words[0] == "id") return true;
    const bool has_id_suffix = last.ends_with("id") && !last.ends_with("acid") && !last.ends_with("oid") &&
                               !is_one_of(last, {"bid", "fluid", "grid", "humid", "hybrid", "lipid", "liquid",
                                                 "mid", "paid", "solid"});
    const bool names_index =
        words.size() == 1 && is_one_of(last, {"index", "idx", "row", "rownames", "unnamed", "number"});
    return distinct &&
           (name == "#" || has_id_suffix || names_index ||
            is_one_of(last, {"no", "nr", "code", "key", "serial", "sku", "zip", "postcode", "zipcode"}));
}

/// The first rows rule most columns out, which spares a walk down each.
template <class = void>
bool may_hold_ids(const Grid& grid, std::size_t j, std::string_view name) {
    constexpr std::size_t sample = 100;
    const Series top = Series<>::column(grid, j, sample);
    return top.whole() && (top.distinct() || names_ids(name, false));
}

template <class = void>
[[gnu::cold]] void find_ids(Sheet& sheet) {
    for (std::size_t j = 0; j < sheet.grid.columns && sheet.grid.columns > 1;) {
        const std::string& name = sheet.reading.columns[j];
        if (!may_hold_ids(sheet.grid, j, name)) {
            ++j;
            continue;
        }
        const Series values = Series<>::column(sheet.grid, j);
        const bool distinct = values.whole() && values.distinct();
        const bool coordinate = is_one_of(words_of(name)[0], {"x", "y", "z", "t"});
        const bool plausible = distinct && !coordinate && sheet.grid.rows >= min_pattern_length;
        const bool is_large = sheet.grid.rows >= min_outlier_rows && sheet.grid.columns >= min_pattern_length;
        if (values.whole() && names_ids(name, distinct)) {
            sheet.leave_out(j, distinct, "its name says so");
        } else if (plausible && (values.consecutive() || values.steps_with(sheet.row_numbers)) && is_large) {
            sheet.leave_out(j, true, "it counts the rows");
        } else {
            const bool among_reals = !sheet.grid.values.integral() && sheet.grid.rows >= min_distinct_rows;
            if (plausible && (values.rising() || values.least() >= min_typical_id || among_reals))
                sheet.reading.guess(
                    "the column ", name,
                    " is taken for data, but may hold IDs; give --columns or --label to settle it");
            ++j;
        }
    }
}

/// Drops a row or a column of numbers that only the need for a square shows to be labels.
template <class = void>
void drop_numbering_of_square(Sheet& sheet, Use use, const TableOptions& options) {
    const Grid& grid = sheet.grid;
    const bool may_have_header = !options.header && !sheet.reading.header;
    const auto has_zeros_from = [&](std::size_t i, std::size_t j) {
        while (i < grid.rows && grid.at(i, j).real == 0) ++i, ++j;
        return use == Use::distances && i == grid.rows && std::min(grid.rows, grid.columns) > 1;
    };
    const Series top = Series<>::row(grid, 0), left = Series<>::column(grid, 0);
    if (may_have_header && grid.rows == grid.columns + 1 && (top.counts_up() || has_zeros_from(1, 0))) {
        sheet.take_first_row_for_header("that makes the table square");
    } else if (options.columns.empty() && sheet.row_labels.empty() && grid.columns == grid.rows + 1 &&
               ((sheet.reading.header && left.counts_up()) || has_zeros_from(0, 1))) {
        sheet.leave_out(0, !sheet.reading.header, "that makes the table square");
    } else if (may_have_header && sheet.empty_line != 0 && grid.rows == grid.columns && top.counts_up() &&
               !left.counts_up()) {
        fail(sheet.name, ':', sheet.empty_line,
             ": the row is empty, and the first may be a header; fill it in, or remove it and give "
             "--no-header");
    }
}

}  // namespace ridgewalk::detail
