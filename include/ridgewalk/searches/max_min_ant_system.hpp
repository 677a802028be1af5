// The MAX-MIN ant system with random walk (Iimura, Ishibashi and Nakayama, after Stuetzle and Hoos), for any
// problem over permutations. The defaults are the paper's full method, with random walk and sampled 2-opt.
#pragma once

#include "descent.hpp"
#include "parts/trails.hpp"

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

template <Problem P, class Parameters>
class Colony;

}  // namespace detail

template <detail::CheckedProblem P, detail::CheckedSearch<P> Improver = Descent<P>>
struct MaxMinAntSystem {
    static_assert(std::same_as<typename P::Solution, Permutation>,
                  "ridgewalk: ants build permutations: for other solutions use GeneticLocalSearch");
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

    static constexpr bool ends_by_itself = true;

    std::string name() const {
        return improved == ImprovedAnts::none ? "mmas" : "mmas(" + detail::name_of(improver) + ")";
    }

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return ridgewalk::run_search(*this, problem, options);
    }

    void check_parameters() const {
        detail::check_parameters(improver);
        detail::check_positive(ants.value_or(1), "ants");
        detail::check_positive(generations.value_or(1), "generations");
        detail::check_share(random_walk, "random_walk");
        detail::check_share(persistence, "persistence");
        detail::check_share(p_best, "p_best");
        detail::check_share(lambda, "lambda");
        detail::check_share(smoothing, "smoothing");
        detail::check_not_negative(alpha, "alpha");
        detail::check_not_negative(beta, "beta");
        detail::check_not_negative(min_branching, "min_branching");
    }

    void improve(detail::WalkOn<P> auto& walk) const {
        auto& colony = walk.template scratch<detail::Colony<P, MaxMinAntSystem>>(*this, walk);
        constexpr std::uint64_t as_improver = 50;
        const std::uint64_t limit = generations.value_or(walk.is_lead() ? detail::never : as_improver);
        walk.best();
        colony.clear_trails();
        for (std::uint64_t generation = 0; generation < limit && colony.send_ants(); ++generation)
            colony.update_trails(walk.best());
    }
};

template <Problem P, class Parameters>
class detail::Colony {
public:
    Colony(const Parameters& search, Stage<P>& walk)
        : search_(search),
          walk_(walk),
          n_(size_of(walk.problem())),
          trails_(n_, lowest_trail(n_, search.p_best)),
          ants_(n_),
          appeal_(HasHeuristic<P> ? n_ * n_ : 0) {
        if constexpr (HasHeuristic<P>) for_each_row([&](std::size_t i) { read_heuristic(i); });
    }

    void clear_trails() {
        for_each_row([&](std::size_t i) { std::ranges::fill(trails_.row(i), 1.0); });
    }

    /// Leaves the best ant of the generation in `leader_`. Returns false if the run has stopped.
    bool send_ants() {
        for_each_row([&](std::size_t i) { weigh(i); });
        for (std::size_t k = 0; k < search_.ants.value_or(n_); ++k) {
            if (!walk_.count()) return false;
            ants_.build(ant_.solution, search_.random_walk, walk_.random());
            if (search_.improved == ImprovedAnts::all) {
                walk_.improve(search_.improver, ant_);
            } else {
                walk_.evaluate_uncounted(ant_);
            }
            if (k == 0 || walk_.better(ant_, leader_)) std::swap(leader_, ant_);
        }
        if (search_.improved == ImprovedAnts::best) walk_.improve(search_.improver, leader_);
        return !walk_.run().stopped();
    }

    /// For positive costs the quality is best / cost, which is the paper's deposit of 1 / cost. In this form
    /// it also holds for costs of zero or less, and for maximising. A leader that is more violated than the
    /// best is judged by that.
    void update_trails(const StandingOf<P>& standing) {
        const bool by_violation = leader_.violation > standing.violation;
        const double best = by_violation ? standing.violation : static_cast<double>(standing.value);
        const double gap = by_violation ? leader_.violation - best
                                        : std::abs(static_cast<double>(leader_.value - standing.value));
        const double scale = best != 0 ? std::abs(best) : gap;
        const double quality = gap > 0 ? scale / (scale + gap) : 1;
        const double converged = search_.min_branching * static_cast<double>(n_);
        double branches = 0;
        for_each_row([&](std::size_t i) {
            trails_.update(i, search_.persistence, leader_.solution[i], quality);
            if (branches <= converged) branches += static_cast<double>(trails_.branches(i, search_.lambda));
        });
        if (branches <= converged) for_each_row([&](std::size_t i) { trails_.smooth(i, search_.smoothing); });
    }

private:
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
            row[place] = static_cast<double>(walk_.problem().heuristic(i, place));
            if (!is_finite(row[place]) || row[place] < 0) {
                fail("the problem's heuristic(", i, ", ", place, ") is ", row[place],
                     ": it must be finite and 0 or more");
            }
        }
        const double top = std::ranges::max(row);
        for (double& appeal : row) appeal = top > 0 ? portable_pow(appeal / top, search_.beta) : 1;
    }

    void for_each_row(auto work) {
        for (std::size_t i = 0; i < n_ && !walk_.should_stop(); ++i) work(i);
    }

    Parameters search_;
    Stage<P>& walk_;
    std::size_t n_;
    Trails trails_;
    Ants ants_;
    Array<double> appeal_;  // heuristic^beta, scaled to at most 1 in each row
    Candidate<P> ant_, leader_;
};

}  // namespace ridgewalk
