// The rules of `solve` for a BQP with constraints.
#pragma once

#include "../methods/independent_set/set_search.hpp"
#include "../methods/linear/repairing_annealing.hpp"
#include "../methods/qap/linear_assignment.hpp"
#include "../restate/assignment_as_qap.hpp"
#include "../restate/cardinality_as_subset.hpp"
#include "../restate/conflicts_as_independent_set.hpp"
#include "../restate/slacks_as_ranges.hpp"
#include "diversity.hpp"
#include "linear.hpp"
#include "qap.hpp"

namespace ridgewalk::detail {

template <std::integral T>
Methods as_given(Task<BasicConstrainedBQP<T>> task) {
    return {
        method(task, [](Run<BasicConstrainedBQP<T>>& run) { return lead(RepairingAnnealing<T>{}, run); })};
}

/// For a QAP without flows. It ends at the optimum.
template <Number T>
[[gnu::cold]] std::string augment_paths(Run<BasicQAP<T>>& run) {
    Stopper clock = run.clock_alone();
    if (const auto optimum =
            run.should_stop() ? std::nullopt : linear_optimum(*data_of(run.problem()), clock)) {
        run.count();
        run.hand_over(*optimum);
    } else {
        run.should_stop_now();
    }
    return "augmenting paths";
}

/// A model that was recovered from a QUBO needs fewer methods, which spares a program that has only QUBOs
/// from compiling them: its QAPs are small, and its rivals on the QUBO itself do the work of tabu search and
/// of the search on subsets.
enum class ModelSource { user, qubo };

/// There are none if the constraints are not those of a QAP.
template <ModelSource From = ModelSource::user, Number T>
[[gnu::cold]] Methods on_an_assignment(Task<BasicConstrainedBQP<T>> task, Analysis& analysis) {
    auto restated = as_qap(task.problem, analysis.clock());
    if (!restated) return {};
    const bool is_linear = data_of(restated->problem)->flows.total_magnitude() == 0;
    const auto qap = without_pins(through(task, std::move(*restated), " on an assignment"));
    if (is_linear && task.incumbent.wishes.keep <= 1) return {method(qap, augment_paths<T>)};
    if constexpr (From == ModelSource::qubo) {
        return analyzed_if_small(qap, analysis);
    } else {
        return analyzed(qap, analysis);
    }
}

template <Problem P>
[[gnu::cold]] Method on_a_set(Task<P> task, AsIndependentSet&& set, Analysis& analysis) {
    analysis.hides_solutions = true;
    return method(through(task, std::move(set)), search_independent_set<IndependentSet>);
}

/// Adds row weighting and dives to `methods`: as the favourite if it `may_lead` and the objective is nearly
/// linear.
template <Problem P>
[[gnu::cold]] Methods with_linear_method(Task<P> task, Analysis& analysis, Methods methods, bool may_lead) {
    auto* const linear = &task.incumbent.adopt(new LinearMethod<P>(task, analysis));
    if (const auto row = linear->presolve().conflict(); row && !analysis.has_guessed) {
        analysis.proof =
            concat("no solution is feasible, since the bounds and the other constraints rule out ",
                   rows_of(task.problem)->title(*row));
    }
    if (!linear->presolve().has_model()) return methods;
    analysis.hides_solutions = analysis.hides_solutions || linear->is_linear();
    methods[0].prefers_disorder = !linear->has_costs();
    const auto run = [linear](const Budget& budget, Start from) { return linear->run(budget, from); };
    nominate(methods, {.run = run, .resumes = true}, may_lead && linear->has_costs());
    return methods;
}

/// The linear method sees the slack bits, and not what is restated without them.
template <ModelSource From = ModelSource::user, std::integral T>
[[gnu::cold]] Methods analyzed(Task<BasicConstrainedBQP<T>> task, Analysis& analysis,
                               bool has_linear_method = false) {
    using P = BasicConstrainedBQP<T>;
    Stopper& clock = analysis.clock();
    if (Methods methods = on_an_assignment<From>(task, analysis); !methods.empty()) return methods;
    Methods methods = as_given(task);
    if constexpr (From == ModelSource::user) {
        if (auto subset = as_subset(task.problem, clock))
            return {method(through(task, std::move(*subset), " on subsets"), search_dense_mdp<T>)};
        // Where couplings are clashes, most moves are bad: tabu search sees the few good ones at once.
        // Under a stagnation limit it would make the run go on past that.
        const bool has_couplings = data_of(task.problem.objective())->score().largest() > 0;
        if (has_couplings && task.incumbent.wishes.budget->stagnation == never)
            methods.push_back(method(task, [](Run<P>& run) { return lead(RobustTabu<P>{}, run); }));
    }

    bool is_graph = false;
    if (auto ranges = without_slacks(task.problem, clock)) {
        const std::string how =
            concat(", without ", task.problem.size() - ranges->problem.size(), " slack bits");
        analysis.hides_solutions = true;
        methods = analyzed<From>(through(task, std::move(*ranges), how), analysis, true);
    } else if (auto set = as_independent_set(task.problem, clock)) {
        methods = {on_a_set(task, std::move(*set), analysis)};
        is_graph = true;
    }
    // The relaxation of a graph's edges says nothing, but that of its cliques does.
    const ConstraintRows& rows = *rows_of(task.problem);
    if (has_linear_method || (is_graph && rows.entry_count() <= 2 * rows.size())) return methods;
    return with_linear_method(task, analysis, std::move(methods), !is_graph);
}

}  // namespace ridgewalk::detail
