// Tables of numbers as NumPy, pandas, R and spreadsheets save them, and the files of Matrix Market, TSPLIB
// and PHYLIP.
// A header, labels and columns that are not data are found from the content, unless options name them.
#pragma once

#include "declarations.hpp"
#include "tables/delimited.hpp"
#include "tables/matrix_market.hpp"
#include "tables/numbering.hpp"
#include "tables/phylip.hpp"
#include "tables/tsplib.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Sheet parse_table(Tokenizer& in, Use use, const TableOptions& options = {}, Extent extent = Extent::file) {
    if (find_market_banner(in)) {
        refuse_options(in, options, "a Matrix Market file");
        return {in.name(), parse_matrix_market(in)};
    }
    if (has_free_shape(use) && is_tsplib(in)) {
        refuse_options(in, options, "a TSPLIB file");
        return parse_tsplib(in);
    }
    if ((use == Use::any || use == Use::distances) && !options.header && is_phylip(in)) {
        refuse_options(in, options, "a PHYLIP file");
        return PhylipReader(in).read();
    }
    Sheet sheet = DelimitedReader(in, use, options).read(extent);
    // A table of unknown use is left alone if it is square, as distances are.
    const auto is_points = [&] {
        return use == Use::any ? sheet.grid.rows != sheet.grid.columns : has_free_shape(use);
    };
    const bool has_bit_strings = sheet.grid.columns > sheet.sources.size();
    if (!has_free_shape(use)) drop_numbering_of_square(sheet, use, options);
    if (is_points() && !has_bit_strings && !options.header && !sheet.reading.header)
        find_header_of_numbers(sheet);
    if (is_points() && !has_bit_strings && options.columns.empty()) find_ids(sheet);
    if (sheet.row_labels.empty()) {
        for (const std::size_t number : sheet.row_numbers) sheet.row_labels.push_back(concat(number));
    }
    return sheet;
}

}  // namespace detail

template <Number T>
Table<T> read_table(Source source, const TableOptions& options) {
    using namespace detail;
    Sheet sheet = parse_as<T>(std::move(source), parse_table<>, Use::any, options, Extent::file);
    sheet.make_dense(max_sparse_size);
    const Reading& reading = sheet.reading;
    return {sheet.grid.to_rows<T>(), sheet.labels(), reading.columns,
            reading.rows > 0 ? reading.summary() : "", reading.guesses};
}

}  // namespace ridgewalk
