// The format of the pseudo-Boolean competitions: "min: 3 x1 x2 -2 ~x3;", then rows such as "1 x1 +2 x3 >=
// 1;". The objective may have products of two literals.
#pragma once

#include "models/encoding.hpp"
#include "models/opb_parser.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Program parse_opb(Tokenizer& in) {
    return OpbParser(in).parse();
}

}  // namespace detail

template <Number T>
BasicConstrainedBQP<T> read_opb(Source source) {
    return detail::problem_of<T>(detail::parse_as<T>(std::move(source), detail::parse_opb<>));
}

}  // namespace ridgewalk
