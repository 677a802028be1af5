// Descent: make improving moves until there is none.
// Over a `VariableDepthChain` it is the k-opt or the k-flip search.
#pragma once

#include "search.hpp"
#include "walk.hpp"

namespace ridgewalk {

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>>
struct Descent {
    N neighborhood{};
    bool first_improvement = false;  ///< Make each improving move as it is met, and not only the best one.
    double sample = 1;               ///< The share of the moves, drawn anew at each step, that is looked at.

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return detail::run_search(*this, problem, options);
    }
};

template <class P, class N>
class detail::Worker<Descent<P, N>> {
    using Move = typename N::Move;

public:
    static void check(const Descent<P, N>& search) {
        if (!(search.sample > 0 && search.sample <= 1)) {
            fail("sample is ", search.sample, ": it must be above 0 and at most 1");
        }
    }

    static std::string name(const Descent<P, N>&) { return Lists<N, P> ? "descent" : "chain"; }

    Worker(const Descent<P, N>& search, Run<P>& run, Role)
        : search_(search), run_(run), walk_(search.neighborhood, run) {}

    void improve(Candidate<P>& candidate) {
        if (!walk_.start(candidate.solution)) return;
        while (!run_.should_stop()) {
            if (search_.sample < 1) salt_ = run_.random().bits();
            if (!(search_.first_improvement ? take_every_improvement() : take_best_improvement())) break;
        }
        walk_.finish(candidate);
    }

private:
    bool take_best_improvement() {
        const auto move = walk_.best_move([&](const Move& m) { return in_sample(m); });
        return move && take_if_improving(*move);
    }

    /// One pass over the neighbourhood. A chain cannot be listed, and has only its best move to offer.
    bool take_every_improvement() {
        if constexpr (Lists<N, P>) {
            bool improved = false;
            search_.neighborhood.for_each(walk_.solution(), [&](const Move& move) {
                if (in_sample(move) && take_if_improving(move)) improved = true;
                return !run_.should_stop();
            });
            return improved;
        } else {
            return take_best_improvement();
        }
    }

    bool take_if_improving(const Move& move) {
        if (!improves(walk_.gain(move), walk_.value())) return false;
        walk_.apply(move);
        return true;
    }

    /// A hash decides, so that the sample does not depend on which moves a table happens to ask about.
    bool in_sample(const Move& move) {
        if (search_.sample == 1) return true;
        std::uint64_t hash = salt_;
        for (const Change& change : walk_.changes(move)) hash = scramble(hash + change.index);
        return to_unit_interval(hash) < search_.sample;
    }

    const Descent<P, N>& search_;
    Run<P>& run_;
    Walk<P, N> walk_;
    std::uint64_t salt_ = 0;
};

}  // namespace ridgewalk
