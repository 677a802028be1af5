// The search for a BQP with constraints: aimed annealing over flips with their repairs.
#pragma once

#include "../../problems/constrained_bqp.hpp"
#include "../../searches/annealing/aimed_annealing.hpp"
#include "block_merge.hpp"
#include "repairs.hpp"

namespace ridgewalk::detail {

/// The walk is seldom at its best in all parts at once, so now and then its good parts are merged into the
/// best.
template <Number T, class P = BasicConstrainedBQP<T>>
class MergingDraws : public AimedDraws<P, Repairs> {
public:
    explicit MergingDraws(Walk<P, Repairs>& walk)
        : AimedDraws<P, Repairs>(walk),
          walk_(walk),
          merge_(*data_of(walk.problem().objective()), *rows_of(walk.problem())),
          interval_(least_bursts + rows_of(walk.problem())->entry_count() / entries_to_a_burst) {}

    void propose(Thermostat& thermostat) {
        AimedDraws<P, Repairs>::propose(thermostat);
        if (++bursts_ < interval_ || walk_.violation() > 0) return;
        bursts_ = 0;
        merged_.solution = walk_.best_solution();
        if (merge_(merged_.solution, walk_.solution())) walk_.evaluate_uncounted(merged_);
    }

private:
    static constexpr std::size_t least_bursts = 2000, entries_to_a_burst = 50;  // keep a merge's cost small

    Walk<P, Repairs>& walk_;
    BlockMerge<T> merge_;
    Candidate<P> merged_;
    std::size_t interval_, bursts_ = 0;
};

template <Number T>
struct RepairingAnnealing {
    using P = BasicConstrainedBQP<T>;

    Repairs neighborhood{};

    static std::string name() { return "sa with repairs"; }

    void improve(Walk<P, Repairs>& walk) const {
        // Where all zeros or all ones is the optimum, it is often a lone one.
        Candidate<P> candidate{{}, BitString(walk.problem().size())};
        walk.best();
        walk.evaluate(candidate);
        candidate.solution.set();
        walk.evaluate(candidate);
        walk.table();
        if (walk.should_stop()) return;
        MergingDraws<T> draws(walk);
        if (walk.run().budget().stagnation != never || walk.violation() > 0)
            quench(walk, [&] { mend<P, Repairs>(walk, draws); }), draws.catch_up();
        anneal_aimed(walk, draws, plan);
    }

private:
    /// Constraints part the valleys, and a long cooling tends to end in the widest, so the first are short.
    static constexpr CoolingPlan plan{
        .growth{.early = 0.5}, .first = 0.25, .short_coolings{.effort = 8, .end = 0.7}};
};

}  // namespace ridgewalk::detail
