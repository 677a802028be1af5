// Biq Mac Library ".sparse" files: "n entries", then "i j q" from 1; an off-diagonal entry counts twice.
// They look like OR-Library files, but are minimised.
#pragma once

#include "instances/build.hpp"
#include "tables/entries.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Instance parse_biqmac(Tokenizer& in) {
    in.first_row("n entries");
    Grid grid = read_counted_pairs(in, Repeats::must_agree);
    in.expect_end("the last entry");
    return {in.name(), Model::mirrored_bqp, Sense::minimize, std::move(grid)};
}

}  // namespace detail

template <Number T>
BasicBQP<T> read_biqmac(Source source) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_biqmac<>));
}

}  // namespace ridgewalk
