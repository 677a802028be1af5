// The starts of a sparse QAP. Annealing orders a solution in many domains at once, whose boundaries no swap
// mends, or in none at all. These starts come from the global shape of the two graphs.
#pragma once

#include "embedding.hpp"
#include "isomorphism.hpp"
#include "relaxation.hpp"

namespace ridgewalk::detail {

/// Calls `take` with each start, the cheapest first. An exact copy leaves no need of the others.
template <Number T>
[[gnu::cold]] void find_starts(const SparseQap<T>& problem, Random& random, GoesOn goes_on,
                               FunctionRef<void(Permutation)> take) {
    const std::optional<GraphPair> graphs = graphs_of(problem, goes_on);
    if (!graphs) return;
    if (auto p = find_isomorphism(*graphs, goes_on, random)) return take(std::move(*p));

    // In units of the longest in the row of site 0, so that no power of them overflows.
    const auto row_of = [&](std::size_t a) {
        return std::span(problem.distances).subspan(a * problem.width, problem.n);
    };
    double unit = 1e-100;
    for (const T distance : row_of(0)) unit = std::max(unit, std::abs(static_cast<double>(distance)));
    const auto distances = [&](std::size_t a) {
        std::vector<double> row(row_of(a).begin(), row_of(a).end());
        for (double& distance : row) distance = std::min(std::abs(distance) / unit, 1e3);
        return row;
    };
    const auto loss = [&](const Permutation& p) {
        return -static_cast<double>(oriented(problem.sense(), problem.evaluate(p)));
    };
    if (auto p = Embedding(*graphs, distances, goes_on).find(loss, random)) take(std::move(*p));
    if (auto p = Relaxation(*graphs, goes_on).find(random)) take(std::move(*p));
}

}  // namespace ridgewalk::detail
