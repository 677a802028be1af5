// The search for linear models as a method, which each thread resumes from turn to turn.
#pragma once

#include "../methods/linear/linear_search.hpp"
#include "../methods/linear/presolve.hpp"
#include "../problems/constrained_bqp.hpp"
#include "../problems/quadratic/score_view.hpp"
#include "../restate/analysis.hpp"
#include "scheduler.hpp"

namespace ridgewalk::detail {

/// Couplings that weigh less than this share of the linear terms only break their ties.
inline constexpr double slight_couplings = 0.01;

/// It sees the linear terms of the objective. Unless those are nearly all of it, it looks only for a first
/// feasible solution.
template <Problem P>
class LinearMethod {
public:
    [[gnu::cold]] LinearMethod(Task<P> task, Analysis& analysis)
        : task_(task),
          has_costs_(is_nearly_linear()),
          presolve_(*rows_of(task.problem), costs(), has_costs_ && score().rounded, analysis.clock()),
          is_conclusive_(is_linear() && !score().rounded && presolve_.is_exact() && !analysis.has_guessed &&
                         task.incumbent.wishes.keep <= 1) {}

    bool is_linear() const { return score().largest() == 0; }
    bool has_costs() const { return has_costs_; }
    const mip::Presolve<>& presolve() const { return presolve_; }

    [[gnu::cold]] Outcome run(const Budget& budget, Start from) {
        searches_.resize(budget.threads);
        Outcome outcome =
            run_turn(task_, budget, has_costs_ ? from : Start::best, [&](Run<P>& run) { return lead(run); });
        if (!is_conclusive_) outcome.proof.clear();
        return outcome;
    }

private:
    const Score& score() const { return data_of(task_.problem.objective())->score(); }

    /// Each coupling counts as the largest.
    bool is_nearly_linear() const {
        double linear = 0;
        for (const std::int64_t term : score().linear) linear += std::abs(static_cast<double>(term));
        const ScoreView form(*data_of(task_.problem.objective()));
        const double pairs = (form.entry_count() - form.size()) / 2;
        return static_cast<double>(score().largest()) * pairs <= slight_couplings * linear;
    }

    std::vector<std::int64_t> costs() const {
        std::vector<std::int64_t> costs = score().linear;
        for (std::int64_t& cost : costs) cost = has_costs_ ? -cost : 0;
        return costs;
    }

    [[gnu::cold]] std::string lead(Run<P>& run) {
        const bool is_feasible = run.best().violation == 0, has_work = has_costs_ || !is_feasible;
        std::unique_ptr<mip::LinearSearch<>>& search = searches_[run.budget().member];
        if (!search && has_work) {
            search = std::make_unique<mip::LinearSearch<>>(presolve_.model(), run);
            if (run.should_stop()) search.reset();
        }
        if (search && has_work) {
            const auto known =
                is_feasible ? std::optional(presolve_.project(run.best().solution)) : std::nullopt;
            search->take_turn(run, known, [&](const mip::Point& x) { run.hand_over(presolve_.lift(x)); });
            if (search->is_proven()) run.prove("the solution is optimal");
        }
        return "row weighting and dives";
    }

    Task<P> task_;
    bool has_costs_;
    mip::Presolve<> presolve_;
    bool is_conclusive_;  // whether a proof ends the whole run
    std::vector<std::unique_ptr<mip::LinearSearch<>>> searches_;
};

}  // namespace ridgewalk::detail
