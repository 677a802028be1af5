// What `solve` runs on a problem of the user's own.
#pragma once

#include "../searches/annealing/aimed_annealing.hpp"
#include "../searches/iterated_search.hpp"
#include "../searches/simulated_annealing.hpp"
#include "rules.hpp"

namespace ridgewalk::detail {

/// Single flips and relabellings are joined by pairs of them.
template <class N>
using WithPairs =
    std::conditional_t<std::same_as<N, OneFlipNeighborhood> || std::same_as<N, RelabelNeighborhood>,
                       Paired<N>, N>;

/// A tabu search prices every move to make one. That is cheap only with a gain table of the user's own, or
/// where the problem names the few moves that are worth it.
template <Problem P>
Result<P> solve_own(const P& problem, const RunOptions<P>& options) {
    using N = DefaultNeighborhood<P>;
    using Solution = typename P::Solution;
    constexpr bool scans_cheaply = (HasTable<const P, N> && !Constrained<P>) || ListsPromising<P, N>;
    if constexpr (!Lists<N, P> && SolutionKind<Solution>) {
        return run_alone(GeneticLocalSearch<P, Descent<P>, KeepDiverse>{}, problem, options);
    } else if constexpr (!Lists<N, P>) {
        return run_alone(IteratedSearch<P, Descent<P>, StepOf<N>>{}, problem, options);
    } else if constexpr (scans_cheaply && SolutionKind<Solution> && !Over<P, Labels>) {
        return run_alone(Memetic<P>{}, problem, options);
    } else if constexpr (scans_cheaply && HasChanges<N, Solution>) {
        return run_alone(RobustTabu<P>{}, problem, options);
    } else if constexpr (!Draws<N, Solution>) {
        return run_alone(SweepAnnealing{}, problem, options);
    } else {
        return run_alone(AimedAnnealing<P, WithPairs<N>>{}, problem, options);
    }
}

}  // namespace ridgewalk::detail
