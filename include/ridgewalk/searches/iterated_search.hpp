// Iterated local search: kick the current solution with some random moves, improve it, and go on from there
// if it is no worse.
#pragma once

#include <algorithm>

#include "descent.hpp"
#include "range.hpp"

namespace ridgewalk {

/// N is the neighbourhood of the kicks.
template <detail::CheckedProblem P, detail::CheckedSearch<P> Improver = Descent<P>,
          detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>>
struct IteratedSearch {
    static_assert(detail::Lists<N, P>, "ridgewalk: kick with the step of a chain, not with the chain");

    Improver improver{};
    N neighborhood{};
    std::optional<Range> kick{};  ///< Random moves in a kick. By default 2 to n/4 + 2.
    double accept_worse = 0.01;   ///< The chance of going on from a result that is worse.
    /// End after this many kicks without a new best. By default: never, or 20 as an improver.
    std::optional<std::uint64_t> patience{};

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return detail::run_search(*this, problem, options);
    }
};

template <class P, class Improver, class N>
class detail::Worker<IteratedSearch<P, Improver, N>> {
    using Parameters = IteratedSearch<P, Improver, N>;

public:
    static void check(const Parameters& search) {
        Worker<Improver>::check(search.improver);
        if (search.kick) check_range(*search.kick, "kick");
        check_share(search.accept_worse, "accept_worse");
        check_positive(search.patience.value_or(1), "patience");
    }

    static std::string name(const Parameters& search) {
        return "ils(" + Worker<Improver>::name(search.improver) + ")";
    }

    Worker(const Parameters& search, Run<P>& run, Role role)
        : search_(search),
          run_(run),
          improver_(search.improver, run, Role::improver),
          kick_(search.kick.value_or(Range{2, size_of(run.problem()) / 4 + 2})),
          patience_(search.patience.value_or(role == Role::lead ? never : 20)) {}

    void improve(Candidate<P>& best) {
        Random& random = run_.random();
        improver_.improve(best);
        current_ = best;
        for (std::uint64_t failures = 0; failures < patience_ && !run_.should_stop();) {
            trial_ = current_;
            perturb(search_.neighborhood, trial_.solution, draw_from(kick_, random), random, run_);
            if (!run_.count_new_solution()) return;
            improver_.improve(trial_);
            ++failures;
            if (run_.better(trial_.value, best.value)) {
                best = trial_;
                failures = 0;
            }
            if (!run_.better(current_.value, trial_.value) || random.chance(search_.accept_worse))
                std::swap(current_, trial_);
        }
    }

private:
    const Parameters& search_;
    Run<P>& run_;
    Worker<Improver> improver_;
    Range kick_;
    std::uint64_t patience_;
    Candidate<P> current_, trial_;
};

}  // namespace ridgewalk
