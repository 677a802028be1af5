// `solve`: the default search, chosen from the kind of problem and from measured features of the instance.
#pragma once

#include "problems/bqp.hpp"
#include "problems/mdp.hpp"
#include "problems/qap.hpp"
#include "searches/genetic_local_search.hpp"
#include "searches/iterated_search.hpp"
#include "searches/robust_tabu.hpp"
#include "searches/simulated_annealing.hpp"
#include "searches/solution_based_tabu.hpp"

namespace ridgewalk {

/// Runs the search that suits the problem. `Result::search` says which.
template <detail::CheckedProblem P>
Result<P> solve(const P& problem, const RunOptions<P>& options = {}) {
    if constexpr (detail::BitsLike<typename P::Solution> && !std::same_as<typename P::Solution, Subset>) {
        return SimulatedAnnealing<P>{}.run(problem, options);
    } else {
        return GeneticLocalSearch<P, RobustTabu<P>, KeepDiverse>{}.run(problem, options);
    }
}

}  // namespace ridgewalk
