// Rows of "from, to, value": the edges of a graph, or distances. The ends may be names, or numbers with gaps.
// A pair may stand twice, once from each end, if the values agree.
#pragma once

#include "../text/name_index.hpp"
#include "numbering.hpp"
#include "records.hpp"

namespace ridgewalk::detail {

/// Works out from its first records how a list of "from, to, value" was saved, and which columns those are.
template <class = void>
class PairLayout {
public:
    [[gnu::cold]] PairLayout(Tokenizer& in, const TableOptions& options) : records_(peek_records(in)) {
        if (!std::all_of(records_.begin(), records_.end(), is_comment)) std::erase_if(records_, is_comment);
        if (records_.empty()) in.fail("the file has no data; expected rows of \"from to value\"");
        for (Record& record : records_) record.text.resize(before_attributes(record.text).size());
        for (const char mark : {';', '\t', ',', '|'}) {
            const auto has = [&](const Record& record) { return count_of(trim(record.text), mark) > 0; };
            if (separator == ' ' &&
                2 * std::count_if(records_.begin(), records_.end(), has) > std::ssize(records_))
                separator = mark;
        }
        rows_.resize(records_.size());
        std::vector<std::size_t> sizes(rows_.size());
        for (std::size_t k = 0; k < rows_.size(); ++k) {
            split_record(records_[k].text, separator, rows_[k]);
            sizes[k] = rows_[k].size();
        }
        width = commonest(sizes);
        numbered = is_number(cell_at(rows_.back(), 0));
        std::size_t k = 0;
        while (k < Tokenizer::max_title_lines && k + 1 < rows_.size() && is_title(k)) ++k;
        header = options.header.value_or(is_header(k));
        if (header) width = std::max(width, rows_[k].size());
        names.resize(width);
        if (header) std::transform(rows_[k].begin(), rows_[k].end(), names.begin(), label_of);
        first_line = header ? records_[k].line + 1 : k > 0 ? records_[k].line : 0;
        rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(k + (header ? 1 : 0)));
        columns =
            options.columns.empty() ? usual_columns() : find_columns(in, names, options.columns, "--columns");
        numbered = numbered && !rows_.empty();
    }

    /// Up to networkx's "{'weight': 2}".
    static std::string_view before_attributes(std::string_view text) {
        return trim(text).ends_with('}') ? text.substr(0, text.find('{')) : text;
    }

    /// Whether this is a list of distances, and no square table of them.
    [[gnu::cold]] bool lists_distances() const {
        if (columns.size() != 3 || rows_.empty()) return false;
        const auto kind = [&](std::size_t c) { return kind_at(rows_[0], columns[c]); };
        if (kind(1) == CellKind::text && kind(2) == CellKind::number) return true;
        if (kind(0) != CellKind::number || kind(1) != CellKind::number || kind(2) != CellKind::number)
            return false;
        if (header && names_endpoint(names[columns[0]]) && names_endpoint(names[columns[1]])) return true;
        const auto is_zero = [&](std::size_t k, std::size_t c) {
            return std::abs(number_in(cell_at(rows_[k], columns[c])).value_or(Scalar()).real) <
                   diagonal_noise;
        };
        const std::size_t n = rows_.size();
        return width == 3 &&
               std::all_of(rows_.begin(), rows_.end(), [](const Cells& row) { return row.size() == 3; }) &&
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
        return row.size() < 2 || is_header(k + 1) || (numbered && (row.size() < width || separator == ' '));
    }

    /// It has a word where all other rows have numbers, or the usual names of two ends.
    bool is_header(std::size_t k) const {
        const Cells& row = rows_[k];
        if (has_number(row)) return false;
        for (std::size_t c = 0; c < row.size() && k + 1 < rows_.size(); ++c) {
            const auto numeric = [&](const Cells& below) { return is_number(cell_at(below, c)); };
            if (kind_of(row[c]) == CellKind::text && numeric(rows_[k + 1]) && numeric(rows_.back()))
                return true;
        }
        const auto is_endpoint = [](std::string_view cell) { return names_endpoint(label_of(cell)); };
        return std::count_if(row.begin(), row.end(), is_endpoint) >= 2 &&
               (k + 1 == rows_.size() || !is_endpoint(cell_at(rows_.back(), 0)));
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

struct ListedPair {
    std::uint32_t from, to;
    Scalar value;
    std::size_t line;  // or 0

    Cell cell() const { return {std::min(from, to), std::max(from, to)}; }
};

struct PairList {
    std::size_t size = 0;
    std::vector<ListedPair> pairs{};
    Strings names{};  // none if they would be the indices
    Reading reading{};

    std::string name(std::size_t i) const { return names.empty() ? concat(i) : names[i]; }

    /// Leaves each pair once, in order. Unless they `must_agree`, the values from its two ends may differ.
    template <class = void>
    [[gnu::cold]] void merge_mirrors(const Tokenizer& in, bool must_agree) {
        std::sort(pairs.begin(), pairs.end(), [](const ListedPair& a, const ListedPair& b) {
            if (a.cell() != b.cell()) return a.cell() < b.cell();
            return a.from != b.from ? a.from < b.from : a.line < b.line;
        });
        for (std::size_t k = 1; k < pairs.size(); ++k) {
            const ListedPair &a = pairs[k - 1], &b = pairs[k];
            const bool mirrored = a.from != b.from && (!must_agree || a.value == b.value);
            if (a.cell() != b.cell() || a.from == a.to || mirrored) continue;
            in.fail_at(b.line == 0 ? in.line_number() : std::max(a.line, b.line), "the pair ", name(a.from),
                       ", ", name(a.to), " is given twice, as ", a.value, " and as ", b.value,
                       "; keep one line, with the value that you mean");
        }
        const auto same_ends = [](const ListedPair& a, const ListedPair& b) { return a.cell() == b.cell(); };
        pairs.erase(std::unique(pairs.begin(), pairs.end(), same_ends), pairs.end());
    }
};

/// The value of "weight" among networkx's attributes, or "1" if there is none.
[[gnu::cold]] inline std::string_view weight_among(std::string_view attributes) {
    const std::size_t key = std::min(attributes.find("'weight':"), attributes.find("\"weight\":"));
    if (key == attributes.npos) return "1";
    std::string_view value = attributes.substr(attributes.find(':', key) + 1);
    value = value.substr(0, value.find_first_of(",})"));
    return trim(value.substr(value.find('(') + 1));  // as in np.float64(2.0)
}

/// Ends that are all whole numbers come in the order of those.
template <class = void>
[[gnu::cold]] void sort_numbered(PairList& list) {
    std::vector<std::pair<std::int64_t, std::uint32_t>> order(list.size);
    for (std::uint32_t i = 0; i < list.size; ++i) {
        const auto number = parse_plain_integer(list.names[i]);
        if (!number) return;
        order[i] = {*number, i};
    }
    std::sort(order.begin(), order.end());
    std::vector<std::uint32_t> place(list.size);
    Strings names(list.size);
    bool are_indices = true;
    for (std::uint32_t k = 0; k < list.size; ++k) {
        place[order[k].second] = k;
        names[k] = std::move(list.names[order[k].second]);
        are_indices = are_indices && order[k].first == k;
    }
    for (ListedPair& pair : list.pairs) pair = {place[pair.from], place[pair.to], pair.value, pair.line};
    list.names = are_indices ? Strings() : std::move(names);
}

/// The ends are numbered as they first appear. A pair without a value has 1.
template <class = void>
PairList read_pair_list(Tokenizer& in, const PairLayout<>& layout) {
    const auto& columns = layout.columns;
    if (columns.size() < 2 || columns.size() > 3)
        in.fail_at(layout.first_line,
                   "expected \"from to\" or \"from to value\" in each row; check the format, or name those "
                   "with --columns");
    PairList list;
    NameIndex index;
    const auto end_of = [&](std::string_view cell) {
        const auto number = cell.find_first_of(".+") == cell.npos ? std::nullopt : parse_scalar(cell);
        std::string name = number && number->whole ? concat(*number) : label_of(cell);  // NumPy writes 3.0
        const std::size_t i = index.find_or_add(name);
        if (i == list.names.size()) list.names.push_back(std::move(name));
        return static_cast<std::uint32_t>(checked_size(i, max_sparse_size, "a graph"));
    };
    CellNumbers numbers(in, layout.separator);
    Cells cells;
    bool recoded = false;
    for (Record record; next_record(in, record);) {
        const std::string_view text = record.text, front = PairLayout<>::before_attributes(text);
        split_record(front, layout.separator, cells);
        const auto is_filled = [&](std::size_t c) { return !cell_at(cells, c).empty(); };
        const bool complete =
            cells.size() <= layout.width && std::all_of(columns.begin(), columns.end(), is_filled);
        const bool mark_is_in_name = complete && layout.separator != ' ' && cells[0].size() > 1 &&
                                     cells[0][1] != ' ' && !layout.numbered;
        if (is_empty_row(text) || record.line < layout.first_line) continue;
        if (is_comment(record) && !mark_is_in_name) continue;
        if (!complete)
            in.fail_at(record.line, "the row ", excerpt(text), " does not have the ", layout.width,
                       " cells of the others; complete it or remove it");
        const std::string_view weight =
            columns.size() == 3 ? unquoted(cells[columns[2]]) : weight_among(text.substr(front.size()));
        const auto value = numbers.read(weight);
        list.pairs.push_back({end_of(cells[columns[0]]), end_of(cells[columns[1]]),
                              value ? *value : in.value_of(weight), record.line});
        recoded = recoded || record.recoded;
    }
    numbers.check_marks();
    if (list.pairs.empty()) in.fail("the file has no data; expected rows of \"from to value\"");
    list.size = list.names.size();
    list.reading = {list.pairs.size(), layout.header};
    for (const std::size_t c : columns) list.reading.columns.push_back(column_name(layout.names, c));
    for (std::size_t c = 0; c < layout.width; ++c) {
        if (count_of(columns, c) == 0) list.reading.left_out.push_back(column_name(layout.names, c));
    }
    if (recoded) list.reading.guess(code_page_guess);
    return list;
}

}  // namespace ridgewalk::detail
