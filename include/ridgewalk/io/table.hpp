// Tables of numbers as NumPy, pandas, R and spreadsheets save them, and Matrix Market files.
// A header, labels and columns that are not data are found from the content, unless options name them.
#pragma once

#include "declarations.hpp"
#include "tables/delimited.hpp"
#include "tables/matrix_market.hpp"
#include "tables/numbering.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Sheet parse_table(Tokenizer& in, Use use, const TableOptions& options = {}, Extent extent = Extent::file) {
    if (find_market_banner(in)) {
        refuse_options(in, options, "a Matrix Market file");
        return {in.name(), parse_matrix_market(in)};
    }
    Sheet sheet = DelimitedReader(in, use, options).read(extent);
    // A table of unknown use is left alone if it is square, as distances are.
    const auto is_points = [&] {
        return use == Use::any ? sheet.grid.rows != sheet.grid.columns
                               : use == Use::points || use == Use::bits;
    };
    if (use == Use::square || use == Use::distances) drop_numbering_of_square(sheet, use, options);
    if (is_points() && !options.header && !sheet.reading.header) find_header_of_numbers(sheet);
    if (is_points() && options.columns.empty()) find_ids(sheet);
    return sheet;
}

}  // namespace detail

template <Number T>
Table<T> read_table(Source source, const TableOptions& options) {
    using namespace detail;
    Sheet sheet = parse_as<T>(std::move(source), parse_table<>, Use::any, options, Extent::file);
    sheet.make_dense(max_dense_size);
    const Reading& reading = sheet.reading;
    return {sheet.grid.to_rows<T>(), sheet.labels(), reading.columns,
            reading.rows > 0 ? reading.summary() : "", reading.guesses};
}

}  // namespace ridgewalk
