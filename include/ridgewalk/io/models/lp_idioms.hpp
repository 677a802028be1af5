// Takes out the continuous variables that writers add to a model whose own variables are all integers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "lp_parser.hpp"

namespace ridgewalk::detail {

class LpIdioms {
public:
    explicit LpIdioms(LpModel& model) : model_(model), uses_(model.variables.size()), removed_(uses_.size()) {
        const auto count_terms = [&](const auto& terms) {
            for (const auto& term : terms) uses_[term.variable] += term.coefficient.real != 0 ? 1 : 0;
        };
        const auto count_products = [&](const Grid& products) {
            for (const auto& [i, j] : *products.cells) uses_[i] = uses_[j] = in_product;
        };
        count_terms(model.objective.terms);
        for (const LpRow& row : model.rows) count_terms(row.terms);
        count_products(model.objective.products);
        if (!model.quadratic_row) return;
        count_terms(model.quadratic_row->first.terms);
        count_products(model.quadratic_row->second);
    }

    /// Says which variables are removed. A term that has one counts as 0.
    std::vector<bool> remove(const Lines& in) && {
        for (LpRow& row : model_.rows) {
            if (!row.bounds.min || row.bounds.min != row.bounds.max) continue;
            fix_constant(row);
            widen_to_range(row);
        }
        if (model_.quadratic_row && !restore_objective()) fail_quadratic(in, model_.quadratic_row->first);
        return std::move(removed_);
    }

private:
    using Term = LpExpression::Term;
    static constexpr std::size_t in_product = 3;  // More uses than any auxiliary variable has.

    /// A continuous variable with the coefficient 1 or -1.
    bool is_auxiliary(const Term& term) const {
        return model_.variables[term.variable].type == LpVariable::Type::continuous &&
               std::abs(term.coefficient.real) == 1;
    }

    /// Pyomo holds the objective's constant in a variable, which an equation of its own may set to 1.
    void fix_constant(const LpRow& equation) {
        if (equation.terms.size() != 1 || !is_auxiliary(equation.terms[0])) return;
        Interval& bounds = model_.variables[equation.terms[0].variable].bounds;
        const Scalar value = *equation.bounds.min * equation.terms[0].coefficient;
        if (bounds.min.value_or(value).real <= value.real && value.real <= bounds.max.value_or(value).real) {
            bounds = {value, value};
        }
    }

    /// CPLEX and Gurobi write the range c as an equation with a bounded slack, Rgc.
    void widen_to_range(LpRow& equation) {
        const auto slack = std::ranges::find_if(equation.terms, [&](const Term& term) {
            return is_auxiliary(term) && uses_[term.variable] == 1 &&
                   model_.variables[term.variable].name.starts_with("Rg");
        });
        if (slack == equation.terms.end()) return;
        const auto sum_at = [&, total = *equation.bounds.min](const std::optional<Scalar>& value) {
            return value ? std::optional(total - *value * slack->coefficient) : std::nullopt;
        };
        const auto& [min, max] = model_.variables[slack->variable].bounds;
        equation.bounds = {sum_at(min), sum_at(max)};
        if (slack->coefficient.real > 0) std::swap(equation.bounds.min, equation.bounds.max);
        removed_[slack->variable] = true;
    }

    /// SCIP writes a quadratic objective as a free variable that the objective presses against one row.
    bool restore_objective() {
        const auto& [row, products] = *model_.quadratic_row;
        LpExpression& objective = model_.objective;
        const auto proxy = std::ranges::find_if(row.terms, [&](const Term& term) {
            const Interval& bounds = model_.variables[term.variable].bounds;
            return is_auxiliary(term) && uses_[term.variable] == 2 && !bounds.min && !bounds.max;
        });
        if (proxy == row.terms.end()) return false;
        const auto cost = std::ranges::find(objective.terms, proxy->variable, &Term::variable);
        if (cost == objective.terms.end() || cost->coefficient.real == 0) return false;
        const Scalar factor = cost->coefficient * proxy->coefficient;
        const bool lower_is_better = (factor.real > 0) == (model_.sense == Sense::minimize);
        const auto& bound = lower_is_better ? row.bounds.min : row.bounds.max;
        if (!bound) return false;
        objective.constant = objective.constant + *bound * factor;
        for (const auto& [variable, coefficient] : row.terms)
            objective.terms.push_back({variable, coefficient * -factor});
        products.for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar& coefficient) {
            objective.products.list(i, j, coefficient * -factor);
        });
        removed_[proxy->variable] = true;
        return true;
    }

    LpModel& model_;
    std::vector<std::size_t> uses_;  // in terms, or at least `in_product`
    std::vector<bool> removed_;
};

}  // namespace ridgewalk::detail
