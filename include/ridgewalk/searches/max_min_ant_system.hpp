// The MAX-MIN ant system with random walk (Iimura, Ishibashi and Nakayama, after Stuetzle and Hoos), for any
// problem over permutations. The defaults are the paper's full method, with random walk and sampled 2-opt.
#pragma once

#include <cmath>

#include "descent.hpp"
#include "trails.hpp"

namespace ridgewalk {

/// Which ants of a generation the improver works on.
enum class ImprovedAnts { none, best, all };

namespace detail {

template <class P>
concept HasHeuristic = requires(const P& problem, std::size_t i) {
    { problem.heuristic(i, i) } -> Arithmetic;
};

/// The paper's 2-opt looks at 60% of the swaps a step.
template <class Improver, class P>
Improver default_ant_improver() {
    Improver improver{};
    if constexpr (std::same_as<Improver, Descent<P, SwapNeighborhood>>) improver.sample = 0.6;
    return improver;
}

}  // namespace detail

template <detail::CheckedProblem P, detail::CheckedSearch<P> Improver = Descent<P>>
struct MaxMinAntSystem {
    static_assert(std::same_as<typename P::Solution, Permutation>,
                  "ridgewalk: ants build permutations: for bit strings and subsets use GeneticLocalSearch");
    static_assert(
        detail::HasHeuristic<P> || !detail::NamesHeuristic<P>,
        "ridgewalk: declare the problem's heuristic as `double heuristic(std::size_t item, std::size_t "
        "place) const`");

    Improver improver = detail::default_ant_improver<Improver, P>();
    ImprovedAnts improved = ImprovedAnts::best;
    std::optional<std::size_t> ants{};  ///< By default n.
    double random_walk = 0.13;          ///< r: the chance that an item is placed uniformly at random.
    double alpha = 2;                   ///< The power of a trail.
    double beta = 1;                    ///< The power of the problem's `heuristic`, if it has one.
    double persistence = 0.3;           ///< 1 - rho: the share of a trail that is left after a generation.
    double p_best = 0.05;               ///< Sets the lower limit of a trail.
    double lambda = 0.0001;             ///< Of the branching factor.
    double min_branching = 1;           ///< T: trails are smoothed when the branching factor falls to this.
    double smoothing = 0.12;            ///< delta: how far smoothing raises a trail towards the upper limit.
    /// End after this many generations. By default: never, or 50 as an improver.
    std::optional<std::uint64_t> generations{};

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return detail::run_search(*this, problem, options);
    }
};

template <class P, class Improver>
class detail::Worker<MaxMinAntSystem<P, Improver>> {
    using Parameters = MaxMinAntSystem<P, Improver>;

public:
    static void check(const Parameters& search) {
        Worker<Improver>::check(search.improver);
        check_positive(search.ants.value_or(1), "ants");
        check_positive(search.generations.value_or(1), "generations");
        check_share(search.random_walk, "random_walk");
        check_share(search.persistence, "persistence");
        check_share(search.p_best, "p_best");
        check_share(search.lambda, "lambda");
        check_share(search.smoothing, "smoothing");
        check_not_negative(search.alpha, "alpha");
        check_not_negative(search.beta, "beta");
        check_not_negative(search.min_branching, "min_branching");
    }

    static std::string name(const Parameters& search) {
        if (search.improved == ImprovedAnts::none) return "mmas";
        return "mmas(" + Worker<Improver>::name(search.improver) + ")";
    }

    Worker(const Parameters& search, Run<P>& run, Role role)
        : search_(search),
          run_(run),
          improver_(search.improver, run, Role::improver),
          n_(size_of(run.problem())),
          trails_(n_, lowest_trail(n_, search.p_best)),
          ants_(n_),
          appeal_(HasHeuristic<P> ? n_ * n_ : 0),
          generations_(search.generations.value_or(role == Role::lead ? never : 50)) {
        if constexpr (HasHeuristic<P>) for_each_row([&](std::size_t i) { read_heuristic(i); });
    }

    void improve(Candidate<P>& best) {
        run_.evaluate(best);
        for_each_row([&](std::size_t i) { std::ranges::fill(trails_.row(i), 1.0); });
        for (std::uint64_t generation = 0; generation < generations_; ++generation) {
            for_each_row([&](std::size_t i) { weigh(i); });
            if (!send_ants()) return;
            if (run_.better(leader_.value, best.value)) best = leader_;
            update_trails(best.value);
        }
    }

private:
    /// Leaves the best ant of the generation in `leader_`. Returns false if the run has stopped.
    bool send_ants() {
        for (std::size_t k = 0; k < search_.ants.value_or(n_); ++k) {
            if (!run_.count_new_solution()) return false;
            ants_.build(ant_.solution, search_.random_walk, run_.random());
            if (search_.improved == ImprovedAnts::all) {
                improver_.improve(ant_);
            } else {
                run_.evaluate(ant_);
            }
            if (k == 0 || run_.better(ant_.value, leader_.value)) std::swap(leader_, ant_);
        }
        if (search_.improved == ImprovedAnts::best) improver_.improve(leader_);
        return !run_.stopped();
    }

    /// For positive costs the quality is best / cost, which is the paper's deposit of 1 / cost. In this form
    /// it also holds for costs of zero or less, and for maximising.
    void update_trails(ValueOf<P> best) {
        const double gap = std::abs(static_cast<double>(leader_.value - best));
        const double scale = best != 0 ? std::abs(static_cast<double>(best)) : gap;
        const double quality = gap > 0 ? scale / (scale + gap) : 1;
        const double converged = search_.min_branching * static_cast<double>(n_);
        double branches = 0;
        for_each_row([&](std::size_t i) {
            trails_.update(i, search_.persistence, leader_.solution[i], quality);
            if (branches <= converged) branches += static_cast<double>(trails_.branches(i, search_.lambda));
        });
        if (branches <= converged) for_each_row([&](std::size_t i) { trails_.smooth(i, search_.smoothing); });
    }

    void weigh(std::size_t i) {
        const auto trails = trails_.row(i);
        const double alpha = search_.alpha;
        double base = 1, power = 1;  // most trails are equal, at the lower limit, so the last power is kept
        ants_.weigh(i, [&](std::size_t place) {
            const double trail = trails[place];
            if (alpha == 1 || alpha == 2) {
                power = alpha == 1 ? trail : trail * trail;
            } else if (trail != base) {
                power = portable_pow(base = trail, alpha);
            }
            return HasHeuristic<P> ? power * appeal_[i * n_ + place] : power;
        });
    }

    void read_heuristic(std::size_t i) {
        const std::span row(&appeal_[i * n_], n_);
        for (std::size_t place = 0; place < n_; ++place) {
            row[place] = static_cast<double>(run_.problem().heuristic(i, place));
            if (!(row[place] >= 0 && std::isfinite(row[place]))) {
                fail("the problem's heuristic(", i, ", ", place, ") is ", row[place],
                     ": it must be finite and 0 or more");
            }
        }
        const double top = std::ranges::max(row);
        for (double& appeal : row) appeal = top > 0 ? portable_pow(appeal / top, search_.beta) : 1;
    }

    void for_each_row(auto work) {
        for (std::size_t i = 0; i < n_ && !run_.should_stop(); ++i) work(i);
    }

    const Parameters& search_;
    Run<P>& run_;
    Worker<Improver> improver_;
    std::size_t n_;
    Trails trails_;
    Ants ants_;
    Array<double> appeal_;  // heuristic^beta, scaled to at most 1 in each row
    std::uint64_t generations_;
    Candidate<P> ant_, leader_;
};

}  // namespace ridgewalk
