// Rows of "from, to, value": the edges of a graph, or distances. The ends may be names, or numbers with gaps.
// A pair may stand twice, once from each end, if the values agree.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "../text/name_index.hpp"
#include "pair_layout.hpp"

namespace ridgewalk::detail {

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

    /// Leaves each pair once, in order. `agree(a, b)` says whether two values are the same.
    [[gnu::cold]] void merge_mirrors(const Tokenizer& in, const std::function<bool(Scalar, Scalar)>& agree) {
        std::sort(pairs.begin(), pairs.end(), [](const ListedPair& a, const ListedPair& b) {
            return std::tuple(a.cell(), a.from, a.line) < std::tuple(b.cell(), b.from, b.line);
        });
        for (std::size_t k = 1; k < pairs.size(); ++k) {
            const ListedPair &a = pairs[k - 1], &b = pairs[k];
            if (a.cell() != b.cell() || a.from == a.to || (a.from != b.from && agree(a.value, b.value)))
                continue;
            in.fail_at(b.line == 0 ? in.line_number() : std::max(a.line, b.line), "the pair ", name(a.from),
                       ", ", name(a.to), " is given twice, as ", a.value, " and as ", b.value,
                       "; keep one line, with the value that you mean");
        }
        pairs.erase(
            std::unique(pairs.begin(), pairs.end(),
                        [](const ListedPair& a, const ListedPair& b) { return a.cell() == b.cell(); }),
            pairs.end());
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
[[gnu::cold]] inline void sort_numbered(PairList& list) {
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

[[gnu::cold]] inline Reading reading_of(const PairLayout& layout, std::size_t rows) {
    Reading reading{rows, layout.header};
    for (const std::size_t c : layout.columns) reading.columns.push_back(column_name(layout.names, c));
    for (std::size_t c = 0; c < layout.width; ++c) {
        if (std::ranges::count(layout.columns, c) == 0)
            reading.left_out.push_back(column_name(layout.names, c));
    }
    return reading;
}

/// The ends are numbered as they first appear. A pair without a value has 1.
inline PairList read_pair_list(Tokenizer& in, const PairLayout& layout) {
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
        const std::string_view text = record.text, front = PairLayout::before_attributes(text);
        split_record(front, layout.separator, cells);
        const bool complete =
            cells.size() <= layout.width && std::ranges::all_of(columns, [&](std::size_t c) {
                return c < cells.size() && !cells[c].empty();
            });
        const bool mark_is_in_name = complete && layout.separator != ' ' && cells[0].size() > 1 &&
                                     cells[0][1] != ' ' && !layout.numbered;
        if (is_empty_row(text) || record.line < layout.first_line ||
            (starts_comment(trim(text)) && !mark_is_in_name))
            continue;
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
    list.reading = reading_of(layout, list.pairs.size());
    if (recoded) list.reading.guesses.emplace_back(code_page_guess);
    return list;
}

}  // namespace ridgewalk::detail
