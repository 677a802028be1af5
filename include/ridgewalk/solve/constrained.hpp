// What `solve` runs on a BQP with constraints.
#pragma once

#include "../methods/independent_set/set_search.hpp"
#include "../methods/linear/repairing_annealing.hpp"
#include "../methods/qap/linear_assignment.hpp"
#include "../restate/analysis.hpp"
#include "../restate/assignment_as_qap.hpp"
#include "../restate/cardinality_as_subset.hpp"
#include "../restate/conflicts_as_independent_set.hpp"
#include "../restate/forced_variables.hpp"
#include "../restate/slacks_as_ranges.hpp"
#include "mdp.hpp"
#include "plan.hpp"
#include "qap.hpp"

namespace ridgewalk::detail {

/// For a QAP without flows. It ends at the optimum.
struct AugmentingPaths {
    static std::string name() { return "augmenting paths"; }

    template <class P, class N>
    static void improve(Walk<P, N>& walk) {
        Stopper clock = walk.run().clock_alone();
        if (const auto optimum = linear_optimum(*data_of(walk.problem()), clock)) {
            Candidate<P> candidate{{}, *optimum};
            walk.evaluate_uncounted(candidate);
        }
        walk.count();
    }
};

/// These restatements keep the feasible solutions, and may have no place for an infeasible start. Two of
/// the searches meet too few solutions for a run that `keeps` several.
template <Number T>
[[gnu::cold]] Plan<BasicConstrainedBQP<T>> plan_constrained(const BasicConstrainedBQP<T>& problem, bool keeps,
                                                            Stopper& clock) {
    if (const auto qap = as_qap(problem, clock)) {
        const bool exact = !keeps && data_of(qap->problem)->flows.total_magnitude() == 0;
        return through(problem, *qap,
                       exact ? plan_search(AugmentingPaths{}, qap->problem) : plan_rules(qap->problem),
                       " on an assignment");
    }
    if (const auto subset = as_subset(problem, clock))
        return through(problem, *subset, plan_rules(subset->problem), " on subsets");
    if (const auto forced = forced_variables(*rows_of(problem), problem.size(), clock); !forced.empty()) {
        const auto rest = *unpinned(problem.with_fixed(forced));
        return through(problem, rest, plan_constrained(rest.problem, keeps, clock),
                       concat(", with ", forced.size(), " forced"));
    }
    if (const auto ranges = without_slacks(problem, clock)) {
        return through(problem, *ranges, plan_constrained(ranges->problem, keeps, clock),
                       concat(", without ", problem.size() - ranges->problem.size(), " slack bits"));
    }
    if (const auto set = keeps ? std::nullopt : as_independent_set(problem, clock))
        return through(problem, *set, plan_search(SetSearch{}, set->problem));
    return plan_search(RepairingAnnealing<T>{}, problem);
}

template <Number T>
Result<BasicConstrainedBQP<T>> solve_free(const BasicConstrainedBQP<T>& problem,
                                          const Job<BasicConstrainedBQP<T>>& job) {
    if (!job.analyze || (job.start && problem.violation(*job.start) > 0))
        return run_job(RepairingAnnealing<T>{}, problem, job);
    Analysis analysis(job, 1);
    return plan_constrained(problem, job.keep > 1, analysis.clock())(job);
}

}  // namespace ridgewalk::detail
