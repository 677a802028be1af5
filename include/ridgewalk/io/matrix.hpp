// The "matrix" format: each of the three problems from square tables, and an MDP from a table of points.
// Every entry counts where it stands.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "instances/build.hpp"
#include "table.hpp"
#include "tables/distance_table.hpp"

namespace ridgewalk {
namespace detail {

inline void check_label_order(const Sheet& sheet) {
    auto rows = sheet.row_labels;
    auto columns = sheet.column_labels;
    if (rows == columns) return;
    std::sort(rows.begin(), rows.end());
    std::sort(columns.begin(), columns.end());
    if (rows == columns)
        fail(sheet.name, ": the rows and the columns are in different orders; sort them alike");
}

inline void check_square(const Sheet& sheet) {
    if (sheet.grid.rows != sheet.grid.columns) {
        fail(sheet.name, ": the table has ", sheet.grid.rows, " rows and ", sheet.grid.columns,
             " columns of numbers, but it must be square; ",
             sheet.empty_line != 0
                 ? concat("line ", sheet.empty_line, " is an empty row")
                 : "is a row missing or one too many? Or give --header, --label or --points");
    }
    check_label_order(sheet);
}

inline Instance instance_of(Sheet sheet, Model model, Sense sense, std::size_t m = 0) {
    auto labels = model == Model::points ? sheet.row_labels : sheet.labels();
    Instance instance{.name = sheet.name,
                      .model = model,
                      .sense = sense,
                      .grid = std::move(sheet.grid),
                      .subset_size = m,
                      .labels = std::move(labels),
                      .records = std::move(sheet.records)};
    instance.add(std::move(sheet.reading));
    return instance;
}

inline Instance bqp_from_table(Sheet sheet, Sense sense) {
    check_square(sheet);
    return instance_of(std::move(sheet), Model::bqp, sense);
}

inline Instance qap_from_tables(Sheet flows, Sheet distances) {
    for (Sheet* sheet : {&flows, &distances}) {
        check_square(*sheet);
        sheet->make_dense(max_qap_size);
    }
    if (flows.grid.rows != distances.grid.rows) {
        fail(distances.name, ": the distances have size ", distances.grid.rows, " but the flows have size ",
             flows.grid.rows, "; fill the smaller table with zeros");
    }
    Instance instance = instance_of(std::move(flows), Model::qap, Sense::minimize);
    instance.place_labels = distances.labels();
    instance.distances = std::move(distances.grid);
    instance.add(std::move(distances.reading));
    return instance;
}

/// The flows, and below them the distances.
inline Instance parse_stacked_qap(Tokenizer& in, const TableOptions& options) {
    Sheet flows = parse_table(in, Use::square, options, Extent::square);
    if (std::ranges::all_of(peek_records(in),
                            [](const Record& record) { return starts_comment(trim(record.text)); })) {
        in.fail("a QAP needs a second table; put the distances below the flows, or give --distances FILE");
    }
    return qap_from_tables(std::move(flows), parse_table(in, Use::square, options));
}

inline Instance parse_distances(Tokenizer& in, std::size_t m, const TableOptions& options) {
    Sheet sheet = lists_distances(in, options) ? read_distance_list(in, options)
                                               : parse_table(in, Use::distances, options);
    check_square(sheet);
    sheet.make_dense(max_dense_size);
    fold_distances(sheet);
    return instance_of(std::move(sheet), Model::mdp, Sense::maximize, m);
}

/// A table of points has no shape to keep, so only its label or first cell shows that the last row is not a
/// point.
inline Instance mdp_from_points(Sheet sheet, std::size_t m) {
    sheet.make_dense(max_dense_size);
    const auto refuse_total = [&](const std::string& name) {
        if (is_one_of(lowercase(name), {"total", "totals", "grand total", "sum"}))
            fail(sheet.name, ": the last row is called ", excerpt(name),
                 "; remove it, or rename it if it is a point");
    };
    if (!sheet.records.empty() && !sheet.records.back().empty()) refuse_total(sheet.records.back()[0]);
    if (!sheet.row_labels.empty()) refuse_total(sheet.row_labels.back());
    return instance_of(std::move(sheet), Model::points, Sense::maximize, m);
}

}  // namespace detail

/// A BQP from a square table. Unlike `read_table`, it keeps a sparse Matrix Market file sparse.
template <Number T = std::int64_t>
BasicBQP<T> read_matrix(Source source, Sense sense, const TableOptions& options = {}) {
    using namespace detail;
    return build_bqp<T>(bqp_from_table(
        parse_as<T>(std::move(source), parse_table, Use::square, options, Extent::file), sense));
}

}  // namespace ridgewalk
