// The LP format of CPLEX and Gurobi: a quadratic objective and linear constraints, over named variables.
#pragma once

#include "models/encoding.hpp"
#include "models/lp_parser.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Program parse_lp(Tokenizer& in, std::optional<Sense> sense = std::nullopt) {
    return in_bounded_integers(LpParser(in).parse(), sense);
}

}  // namespace detail

template <Number T>
NamedModel<T> read_lp(Source source) {
    return detail::model_of<T>(detail::parse_as<T>(std::move(source), detail::parse_lp<>, std::nullopt));
}

}  // namespace ridgewalk
