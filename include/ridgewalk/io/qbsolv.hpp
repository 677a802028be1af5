// D-Wave's qbsolv files: "p qubo 0 n diagonals couplers", then "i j q" from 0, each counting once.
// Lines that begin with "c" or "C" are comments.
#pragma once

#include "instances/build.hpp"
#include "tables/entries.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Instance parse_qbsolv(Tokenizer& in, Sense sense) {
    constexpr std::string_view layout = "p qubo 0 n diagonals couplers";
    in.skip_lines_of('c');
    in.first_row(layout);
    in.expect_fields(6, layout);
    if (lowercase(in[0]) != "p" || lowercase(in[1]) != "qubo")
        in.fail("the first line must be \"", layout, '"');
    const std::size_t n = in.whole(3, 0, max_sparse_size, "the size");
    const std::size_t diagonals = in.whole(4, 0, n, "the number of diagonals");
    const std::size_t couplers = in.whole(5, 0, max_entries, "the number of couplers");
    Grid grid = read_pairs(in, n, diagonals + couplers, 0, Repeats::refuse);
    in.expect_end("the last entry");
    return {in.name(), Model::bqp, sense, std::move(grid)};
}

}  // namespace detail

template <Number T>
BasicBQP<T> read_qbsolv(Source source, Sense sense) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_qbsolv<>, sense));
}

}  // namespace ridgewalk
