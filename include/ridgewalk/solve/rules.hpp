// What the rules of `solve` share. For each kind of problem, `as_given(task)` nominates the methods for the
// problem as it is, and `analyzed(task, analysis)` those for whatever it can be restated as. The thresholds
// were tuned on classes of instance, and docs/searches.md lists them.
#pragma once

#include "../searches/genetic_local_search.hpp"
#include "../searches/robust_tabu.hpp"

namespace ridgewalk::detail {

template <Problem P>
using Memetic = GeneticLocalSearch<P, RobustTabu<P>, KeepDiverse>;

/// A parameter that is in proportion to the size of the problem, but no less than `least`.
struct BySize {
    double share;
    std::size_t least;

    std::size_t operator()(std::size_t n) const {
        return std::max(least, static_cast<std::size_t>(share * static_cast<double>(n)));
    }
};

/// A robust tabu search, as the improver of a population.
struct TabuRule {
    BySize min_tenure, max_tenure, patience;

    template <Problem P>
    RobustTabu<P> on(const P& problem) const {
        const std::size_t n = problem.size();
        return {.tenure = Range{min_tenure(n), max_tenure(n)}, .patience = patience(n)};
    }
};

/// Half the root of the moves that there are for each variable, within the bounds. So the members and their
/// generations grow alike.
inline std::size_t population_for(double moves, std::size_t n, Range bounds) {
    constexpr double overhead = 10;  // of improving a member, in variables
    const double members = std::sqrt(moves / (static_cast<double>(n) + overhead)) / 2;
    return static_cast<std::size_t>(
        std::clamp(members, static_cast<double>(bounds.min), static_cast<double>(bounds.max)));
}

}  // namespace ridgewalk::detail
