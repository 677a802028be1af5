// Works out from its first records how a list of "from, to, value" was saved, and which columns those are.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "numbering.hpp"
#include "records.hpp"

namespace ridgewalk::detail {

class PairLayout {
public:
    [[gnu::cold]] PairLayout(Tokenizer& in, const TableOptions& options) : records_(peek_records(in)) {
        const auto is_remark = [](const Record& record) { return starts_comment(trim(record.text)); };
        if (!std::ranges::all_of(records_, is_remark)) std::erase_if(records_, is_remark);
        if (records_.empty()) in.fail("the file has no data; expected rows of \"from to value\"");
        for (Record& record : records_) record.text.resize(before_attributes(record.text).size());
        for (const char mark : {';', '\t', ',', '|'}) {
            const auto has = [&](const Record& record) {
                return trim(record.text).find(mark) != std::string::npos;
            };
            if (separator == ' ' && 2 * std::ranges::count_if(records_, has) > std::ssize(records_))
                separator = mark;
        }
        rows_.resize(records_.size());
        std::vector<std::size_t> sizes(rows_.size());
        for (std::size_t k = 0; k < rows_.size(); ++k) {
            split_record(records_[k].text, separator, rows_[k]);
            sizes[k] = rows_[k].size();
        }
        width = commonest(sizes);
        std::size_t k = 0;
        while (k < Tokenizer::max_title_lines && k + 1 < rows_.size() && is_title(k)) ++k;
        header = options.header.value_or(is_header(k));
        if (header) width = std::max(width, rows_[k].size());
        names.resize(width);
        if (header) std::ranges::transform(rows_[k], names.begin(), label_of);
        first_line = header ? records_[k].line + 1 : k > 0 ? records_[k].line : 0;
        rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(k + (header ? 1 : 0)));
        numbered = !rows_.empty() && !rows_.back().empty() && is_number(rows_.back()[0]);
        columns =
            options.columns.empty() ? usual_columns() : find_columns(in, names, options.columns, "--columns");
    }

    /// Up to networkx's "{'weight': 2}".
    static std::string_view before_attributes(std::string_view text) {
        return trim(text).ends_with('}') ? text.substr(0, text.find('{')) : text;
    }

    /// Whether this is a list of distances, and no square table of them.
    [[gnu::cold]] bool lists_distances() const {
        if (columns.size() != 3 || rows_.empty()) return false;
        const auto kind = [&](std::size_t k, std::size_t c) {
            return columns[c] < rows_[k].size() ? kind_of(rows_[k][columns[c]]) : CellKind::empty;
        };
        if (kind(0, 1) == CellKind::text && kind(0, 2) == CellKind::number) return true;
        if (kind(0, 0) != CellKind::number || kind(0, 1) != CellKind::number ||
            kind(0, 2) != CellKind::number)
            return false;
        if (header && names_endpoint(names[columns[0]]) && names_endpoint(names[columns[1]])) return true;
        const auto is_zero = [&](std::size_t k, std::size_t c) {
            const auto value = kind(k, c) == CellKind::number
                                   ? parse_scalar(with_decimal_point(unquoted(rows_[k][columns[c]])))
                                   : Scalar();
            return std::abs(value->real) < diagonal_noise;
        };
        const std::size_t n = rows_.size();
        return width == 3 && std::ranges::all_of(rows_, [](const Cells& row) { return row.size() == 3; }) &&
               (n > max_square_rows || (n == 3 && !is_zero(0, 1) && !is_zero(1, 1) && !is_zero(2, 2)));
    }

    char separator = ' ';
    bool header = false;
    bool numbered = false;  // if not, a name may begin as a comment does
    std::size_t width = 0, first_line = 0;
    Strings names;
    std::vector<std::size_t> columns;  // the two ends and any value; none if they cannot be told

private:
    static constexpr double diagonal_noise = 1e-3;     // Generous, so that a doubtful table stays square.
    static constexpr std::size_t max_square_rows = 4;  // Of three columns, under a header of numbers.

    static bool names_endpoint(std::string_view name) {
        return is_one_of(words_of(name)[0], {"from", "to", "source", "target", "src", "dst", "origin",
                                             "destination", "node", "vertex", "head", "tail"});
    }

    bool is_title(std::size_t k) const {
        const Cells& row = rows_[k];
        if (row.empty()) return true;
        if (is_number(row[0]) || row.size() == width) return false;
        const bool numbers_follow = !rows_.back().empty() && is_number(rows_.back()[0]);
        return row.size() < 2 || is_header(k + 1) ||
               (numbers_follow && (row.size() < width || separator == ' '));
    }

    /// It has a word where all other rows have numbers, or the usual names of two ends.
    bool is_header(std::size_t k) const {
        const Cells& row = rows_[k];
        if (std::ranges::any_of(row, is_number)) return false;
        for (std::size_t c = 0; c < row.size() && k + 1 < rows_.size(); ++c) {
            const auto numeric = [&](const Cells& below) { return c < below.size() && is_number(below[c]); };
            if (kind_of(row[c]) == CellKind::text && numeric(rows_[k + 1]) && numeric(rows_.back()))
                return true;
        }
        const auto is_endpoint_cell = [](std::string_view cell) { return names_endpoint(label_of(cell)); };
        const auto names_node = [](const Cells& other) {
            return !other.empty() && names_endpoint(label_of(other[0]));
        };
        return std::ranges::count_if(row, is_endpoint_cell) >= 2 &&
               (k + 1 == rows_.size() || !names_node(rows_.back()));
    }

    std::vector<std::size_t> usual_columns() const {
        const std::size_t first = header && width > 2 && names[0].empty() ? 1 : 0;  // after pandas's index
        std::vector<std::size_t> all, ends;
        for (std::size_t c = first; c < width; ++c) {
            all.push_back(c);
            if (names_endpoint(names[c])) ends.push_back(c);
        }
        if (all.size() <= 3) {
            const auto is_value = [&](std::size_t c) { return !names_endpoint(names[c]); };
            if (ends.size() != 2 || all.size() == 2) return all;
            return {ends[0], ends[1], *std::find_if(all.begin(), all.end(), is_value)};
        }
        for (std::size_t c = 0; c < width && ends.size() >= 2; ++c) {
            if (is_one_of(words_of(names[c])[0], {"weight", "distance"})) return {ends[0], ends[1], c};
        }
        return {};
    }

    std::vector<Record> records_;
    std::vector<Cells> rows_;
};

}  // namespace ridgewalk::detail
