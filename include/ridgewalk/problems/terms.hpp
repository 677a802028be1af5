// A sparse coefficient of a BQP, or an edge of a graph.
#pragma once

#include "../core/problem.hpp"

namespace ridgewalk {

/// An entry of a sparse matrix, or an edge with its weight. Indices count from 0.
template <Number T>
struct Term {
    std::size_t i, j;
    T value;
};

}  // namespace ridgewalk
