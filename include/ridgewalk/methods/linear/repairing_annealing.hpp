// The search of `solve` for a BQP with constraints: aimed annealing over flips with their repairs. It joins a
// search to a problem, and so stands here.
#pragma once

#include "../../problems/constrained_bqp.hpp"
#include "../../searches/annealing/aimed_annealing.hpp"
#include "block_merge.hpp"
#include "partitioning.hpp"
#include "repairs.hpp"

namespace ridgewalk::detail {

template <Number T>
struct RepairingAnnealing {
    using P = BasicConstrainedBQP<T>;

    Repairs neighborhood{};

    static std::string name() { return "sa with repairs"; }

    void improve(Walk<P, Repairs>& walk) const {
        const ConstraintRows& rows = *rows_of(walk.problem());
        // Where all zeros or all ones is the optimum, it is often a lone one.
        Candidate<P> candidate{{}, BitString(walk.problem().size())};
        walk.best();
        walk.evaluate(candidate);
        candidate.solution.set();
        walk.evaluate(candidate);
        if (is_partitioning(rows, walk.problem().size())) partition(walk, candidate);
        if (walk.should_stop()) return;

        // The walk is seldom at its best in all parts at once, so now and then its good parts are gathered.
        BlockMerge<T> merge(*data_of(walk.problem().objective()), rows);
        const std::size_t interval = 2000 + rows.entry_count() / 50;
        std::size_t bursts = 0;
        anneal_aimed(walk, Lives{.growth = 2, .early = 0.5}, [&] {
            if (++bursts < interval || walk.violation() > 0) return;
            bursts = 0;
            candidate.solution = walk.best_solution();
            if (merge(candidate.solution, walk.solution())) walk.evaluate_uncounted(candidate);
        });
    }

private:
    /// Attempts of growing length, while they are short beside the budget. They see the linear costs alone.
    [[gnu::cold]] static void partition(Walk<P, Repairs>& walk, Candidate<P>& candidate) {
        const auto& form = *data_of(walk.problem().objective());
        std::vector<double> costs;
        for (const std::int64_t score : form.score().linear) costs.push_back(-static_cast<double>(score));
        InTheMiddle middle(*rows_of(walk.problem()), std::move(costs));
        for (std::size_t attempt = 0; attempt < 60 && walk.progress() < 0.4; ++attempt) {
            candidate.solution = middle.attempt(400 + 50 * attempt, walk.random(),
                                                [&] { return walk.count() && walk.progress() < 0.5; });
            walk.evaluate_uncounted(candidate);
        }
    }
};

}  // namespace ridgewalk::detail
