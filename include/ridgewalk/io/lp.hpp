// The LP format of CPLEX and Gurobi: a quadratic objective and linear constraints, over named variables that
// are binary or bounded integers.
#pragma once

#include "models/lp_parser.hpp"

namespace ridgewalk {
namespace detail {

/// Takes out the continuous variables that writers add to a model whose own variables are all integers.
template <class = void>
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
        const auto slack = std::find_if(equation.terms.begin(), equation.terms.end(), [&](const Term& term) {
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
        const auto proxy = std::find_if(row.terms.begin(), row.terms.end(), [&](const Term& term) {
            const Interval& bounds = model_.variables[term.variable].bounds;
            return is_auxiliary(term) && uses_[term.variable] == 2 && !bounds.min && !bounds.max;
        });
        if (proxy == row.terms.end()) return false;
        const auto cost = std::find_if(objective.terms.begin(), objective.terms.end(),
                                       [&](const Term& term) { return term.variable == proxy->variable; });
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

/// Writes the variables of an LP model in bits, and multiplies out its objective and its rows.
template <class = void>
class LpEncoder {
public:
    explicit LpEncoder(const Lines& in) : in_(in), bits_(in) {}

    Instance encode(LpModel model) && {
        const std::vector<bool> removed = LpIdioms(model).remove(in_);
        for (std::size_t k = 0; k < removed.size(); ++k) declare(model.variables[k], removed[k]);
        bits_.add_constant(model.objective.constant);
        for (const auto& [variable, coefficient] : model.objective.terms)
            add_linear(codes_[variable], coefficient);
        model.objective.products.for_each_nonzero(
            [&](std::size_t u, std::size_t v, const Scalar& coefficient) {
                add_product(codes_[u], codes_[v], coefficient);
            });
        for (LpRow& row : model.rows) add_row(std::move(row));
        Instance instance = bits_.finish(weights_.size(), model.sense);
        instance.variables = std::move(variables_);
        instance.dropped_names = std::move(dropped_);
        return instance;
    }

private:
    /// A variable is `base` plus the weights of its bits, which are those from `first` to before `last`.
    struct Code {
        Scalar base{};
        std::size_t first = 0, last = 0;
    };

    /// Writers put numbers such as 2^53 - 1 and 1e20 for "no bound".
    static constexpr double largest_bound = 1e15;

    void declare(const LpVariable& variable, bool removed) {
        const auto& [min, max] = variable.bounds;
        const bool continuous = variable.type == LpVariable::Type::continuous;
        if (continuous && !removed && (!min || min != max)) {
            fail_variable(variable, " is continuous; list it under Binary, or under General with bounds");
        }
        if (removed || (continuous && !min->whole)) {
            codes_.push_back({removed ? Scalar{} : *min});
            dropped_.push_back(variable.name);
            return;
        }
        const NamedVariable& named = variables_.emplace_back(as_integer(variable));
        for (std::size_t k = 0; k < named.bit_count(); ++k) weights_.push_back(named.weight(k));
        if (weights_.size() > max_model_size)
            fail_variable(variable, concat(" is past the limit of ", max_model_size, " bits"));
        codes_.push_back({Scalar::of(named.min), named.first_bit, weights_.size()});
    }

    NamedVariable as_integer(const LpVariable& variable) const {
        double min = variable.bounds.min ? std::ceil(variable.bounds.min->real) : -lp_infinity;
        double max = variable.bounds.max ? std::floor(variable.bounds.max->real) : lp_infinity;
        if (variable.type == LpVariable::Type::binary) {
            min = std::max(min, 0.0);
            max = std::min(max, 1.0);
        }
        if (min > max)
            fail_variable(variable, " has no whole value within its bounds; the lower one is 0 by default");
        if (min < -largest_bound || max > largest_bound) {
            fail_variable(variable, " is unbounded; give it both bounds under Bounds, within 1e15");
        }
        return {variable.name, static_cast<std::int64_t>(min), static_cast<std::int64_t>(max),
                weights_.size()};
    }

    [[noreturn]] void fail_variable(const LpVariable& variable, std::string_view fault) const {
        in_.fail_at(variable.line, "the variable \"", variable.name, '"', fault);
    }

    void add_bits(const Code& x, const Scalar& coefficient) {
        for (std::size_t i = x.first; i < x.last; ++i) bits_.add_term(i, i, coefficient * weights_[i]);
    }

    void add_linear(const Code& x, const Scalar& coefficient) {
        bits_.add_constant(coefficient * x.base);
        add_bits(x, coefficient);
    }

    void add_product(const Code& x, const Code& y, const Scalar& coefficient) {
        if (x.base.real != 0) add_linear(y, coefficient * x.base);
        if (y.base.real != 0) add_bits(x, coefficient * y.base);
        for (std::size_t i = x.first; i < x.last; ++i) {
            for (std::size_t j = y.first; j < y.last; ++j)
                bits_.add_term(i, j, coefficient * weights_[i] * weights_[j]);
        }
    }

    void add_row(LpRow row) {
        Constraint constraint{.name = std::move(row.name)};
        Scalar offset;
        for (const auto& [variable, coefficient] : row.terms) {
            const Code& x = codes_[variable];
            offset = offset + coefficient * x.base;
            for (std::size_t i = x.first; i < x.last; ++i)
                constraint.terms.push_back({i, to_amount(coefficient * weights_[i])});
        }
        if (row.bounds.min) constraint.min = to_amount(*row.bounds.min - offset);
        if (row.bounds.max) constraint.max = to_amount(*row.bounds.max - offset);
        bits_.add_constraint(constraint, row.line, offset);
    }

    const Lines& in_;
    BitModel<> bits_;
    std::vector<Code> codes_;            // of each variable of the file
    std::vector<std::int64_t> weights_;  // of each bit
    std::vector<NamedVariable> variables_;
    std::vector<std::string> dropped_;
};

template <class = void>
Instance parse_lp(Tokenizer& in) {
    return LpEncoder(in).encode(LpParser(in).parse());
}

}  // namespace detail

template <Number T>
NamedModel<T> read_lp(Source source) {
    return detail::read_model<T>(std::move(source), detail::parse_lp<>);
}

}  // namespace ridgewalk
