// The MPS format, fixed or free, in which MIPLIB and most solvers ship their models.
#pragma once

#include "models/encoding.hpp"
#include "models/mps_parser.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Program parse_mps(Tokenizer& in, std::optional<Sense> sense = std::nullopt) {
    return in_bounded_integers(MpsParser(in).parse(), sense);
}

}  // namespace detail

template <Number T>
NamedModel<T> read_mps(Source source) {
    return detail::model_of<T>(detail::parse_as<T>(std::move(source), detail::parse_mps<>, std::nullopt));
}

}  // namespace ridgewalk
