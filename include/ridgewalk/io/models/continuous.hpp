// Takes the continuous variables out of a program, where the integers settle them: those that an equation
// defines, and those that stand in one row alone. Writers add such variables for constants, for ranges and
// for a quadratic objective.
#pragma once

#include "program.hpp"

namespace ridgewalk::detail {

template <class = void>
class ContinuousElimination {
    using Row = Program::Row;
    using Variable = Program::Variable;

public:
    explicit ContinuousElimination(Program& program)
        : program_(program),
          allowance_(growth * (program.terms.size() + program.products.values.size()) + least_allowance) {}

    void run() && {
        if (first_open() < program_.variables.size()) fix_constants();
        if (first_open() < program_.variables.size() || !equations_.empty()) {
            program_.stated_products = program_.products;
            define_by_equations();
            for (Row& row : program_.rows) substitute(row);
            remove_singletons();
            substitute_in_products();
        }
        for (const Row& row : program_.rows) {
            if (row.is_quadratic && (row.bounds.min || row.bounds.max)) program_.fail_quadratic(row);
        }
        if (const std::size_t k = first_open(); k < program_.variables.size()) {
            program_.fail_variable(k,
                                   " is continuous, and is neither defined by an equation nor the slack of "
                                   "one row; if it is an integer, declare it as one");
        }
        if (program_.row_products.values.size() > 0)
            std::erase_if(program_.rows, [](const Row& row) { return row.is_quadratic; });
        // Those of the equations need only integers.
        program_.definitions.insert(program_.definitions.end(), equations_.begin(), equations_.end());
    }

private:
    // Substitution may write this many terms for each one of the file, and some more.
    static constexpr std::size_t growth = 4, least_allowance = 2'000'000;
    static constexpr std::size_t none = SIZE_MAX, singleton = SIZE_MAX - 1;

    /// Whether a variable is continuous and still in the model.
    bool is_open(std::size_t k) const {
        return program_.variables[k].type == Program::Type::continuous && equation_of_[k] == none;
    }

    bool is_defined(std::size_t k) const { return equation_of_[k] < singleton; }

    std::size_t first_open() const {
        std::size_t k = 0;
        while (k < program_.variables.size() && !is_open(k)) ++k;
        return k;
    }

    void spend(std::size_t terms, std::size_t k) {
        if (terms > allowance_)
            program_.fail_variable(k,
                                   " is continuous, and to replace such variables by their equations passes "
                                   "the limit on new terms");
        allowance_ -= terms;
    }

    /// 0 where only rounding is left.
    static Scalar cancelling_sum(const Scalar& a, const Scalar& b) {
        const Scalar sum = a + b;
        return !sum.whole && std::abs(sum.real) < 1e-13 * std::abs(a.real) ? Scalar{} : sum;
    }

    /// Moves a term that can be anything in `range` from the sum into the bounds.
    static void absorb(Interval& bounds, const Interval& range) {
        const auto less = [](const auto& bound, const auto& end) {
            return bound && end ? std::optional(cancelling_sum(*bound, -*end)) : std::nullopt;
        };
        bounds = {less(bounds.min, range.max), less(bounds.max, range.min)};
    }

    /// A variable that is fixed at a whole number, by its bounds or an equation of its own, is an integer.
    void fix_constants() {
        for (const Row& row : program_.rows) {
            if (row.last != row.first + 1 || !row.bounds.is_point() || row.is_quadratic) continue;
            const auto [k, coefficient] = program_.terms[row.first];
            Variable& variable = program_.variables[k];
            const double value = row.bounds.min->real / coefficient;
            if (is_open(k) && variable.min <= value && value <= variable.max) variable.impose('=', value);
        }
        for (std::size_t k = 0; k < program_.variables.size(); ++k) {
            Variable& variable = program_.variables[k];
            if (!is_open(k) || variable.min < variable.max) continue;
            if (variable.min > variable.max || !is_within(variable.min, no_bound))
                program_.fail_variable(k, " has no value within its bounds; the lower one is 0 by default");
            const Scalar value = narrowed(variable.min);
            if (value.whole && is_within(value.real, 1e15)) {
                variable.type = Program::Type::integer;
            } else {
                define({k, scalar_one, {.bounds = {value, value}}});
            }
        }
    }

    /// Takes variable k's term out of a row, whose bounds then stand for those of the variable.
    Program::Definition take_out(Row& row, std::size_t at) {
        std::swap(program_.terms[at], program_.terms[--row.last]);
        const auto [k, amount] = program_.terms[row.last];
        const Program::Definition definition{k, to_scalar(amount), row};
        const auto term_at = [&](double x) {
            return is_within(x, no_bound) ? std::optional(definition.coefficient * narrowed(x))
                                          : std::nullopt;
        };
        Interval range{term_at(program_.variables[k].min), term_at(program_.variables[k].max)};
        if (amount < 0.0) std::swap(range.min, range.max);
        absorb(row.bounds, range);
        return definition;
    }

    /// For the variable z of an equation, weight * z = the result + the terms for which it calls visit(k, a).
    Scalar expand(const Program::Definition& equation, const Scalar& weight, auto visit) {
        const Row& row = equation.row;
        spend(row.last - row.first, equation.variable);
        const Scalar factor = weight / equation.coefficient;
        for (const auto& [k, coefficient] : program_.terms_of(row))
            visit(k, -(to_scalar(coefficient) * factor));
        return *row.bounds.min * factor;
    }

    void pass_on_cost(const Program::Definition& equation) {
        const Scalar cost = std::exchange(program_.variables[equation.variable].cost, {});
        if (cost.real == 0) return;
        const Scalar constant =
            expand(equation, cost, [&](std::size_t k, const Scalar& a) { program_.add_cost(k, a); });
        program_.constant = program_.constant + constant;
        if (!equation.row.is_quadratic) return;
        program_.row_products.for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar& q) {
            program_.products.list(i, j, -(q * (cost / equation.coefficient)));
        });
    }

    void define(const Program::Definition& equation) {
        equation_of_[equation.variable] = equations_.size();
        pass_on_cost(equations_.emplace_back(equation));
    }

    /// An equation defines a variable once all its others are integers or defined.
    void define_by_equations() {
        std::vector<Cell> uses;  // of open variables, and in which equation
        std::vector<std::size_t> open_terms(program_.rows.size()), ready;
        for (std::size_t r = 0; r < program_.rows.size(); ++r) {
            if (!program_.rows[r].bounds.is_point() || program_.rows[r].is_quadratic) continue;
            for (const auto& term : program_.terms_of(program_.rows[r])) {
                if (is_open(term.index)) uses.push_back(Cell::at(term.index, r)), ++open_terms[r];
            }
            if (open_terms[r] == 1) ready.push_back(r);
        }
        std::sort(uses.begin(), uses.end());
        for (std::size_t next = 0; next < ready.size(); ++next) {
            if (open_terms[ready[next]] == 0) continue;
            Row& row = program_.rows[ready[next]];
            substitute(row);
            std::size_t at = row.first;
            while (!is_open(program_.terms[at].index)) ++at;
            const std::size_t k = program_.terms[at].index;
            define(take_out(row, at));
            for (auto use = std::lower_bound(uses.begin(), uses.end(), Cell::at(k, 0));
                 use != uses.end() && use->i == k; ++use) {
                if (--open_terms[use->j] == 1) ready.push_back(use->j);
            }
        }
    }

    /// Writes a row anew, with its defined variables replaced by their equations.
    void substitute(Row& row) {
        const auto old = program_.terms_of(row);
        if (std::none_of(old.begin(), old.end(), [&](const auto& term) { return is_defined(term.index); }))
            return;
        sums_.resize(program_.variables.size());
        std::vector<std::size_t> met;
        const auto add = [&](std::size_t k, const Scalar& coefficient) {
            met.push_back(k);
            sums_[k] = cancelling_sum(sums_[k], coefficient);
        };
        for (const auto& [k, amount] : old) {
            if (is_defined(k)) {
                const Scalar constant = expand(equations_[equation_of_[k]], to_scalar(amount), add);
                absorb(row.bounds, {constant, constant});
            } else {
                add(k, to_scalar(amount));
            }
        }
        row.first = program_.terms.size();
        for (const std::size_t k : met) program_.add_term(k, std::exchange(sums_[k], {}));
        row.last = program_.terms.size();
    }

    /// Whether a variable of one row, or of none, can leave. If it has a cost it goes as far as it can, and
    /// it must be sure that the row stops it, which then is an equation, or that its own bound does.
    bool settles(std::size_t k, Row& row, double coefficient) {
        Interval& bounds = row.bounds;
        Variable& variable = program_.variables[k];
        if (variable.cost.real == 0 || bounds.is_point()) return true;
        // A quadratic row is the objective itself, in either sense.
        const bool rises =
            (oriented(program_.sense, variable.cost.real) > 0) != (row.is_quadratic && program_.is_reversed);
        const auto stop = rises == (coefficient > 0) ? bounds.max : bounds.min;
        const double own = rises ? variable.max : variable.min;
        if (stop.has_value() == is_within(own, no_bound)) return false;
        if (stop) return bounds = {stop, stop}, true;
        variable.impose('=', own);
        program_.constant = program_.constant + std::exchange(variable.cost, {}) * narrowed(own);
        return true;
    }

    void remove_singletons() {
        std::vector<std::size_t> uses(program_.variables.size());
        for (const Row& row : program_.rows) {
            for (const auto& term : program_.terms_of(row)) ++uses[term.index];
        }
        for (const Grid* products : {&program_.products, &program_.row_products}) {
            for (const auto& [i, j] : *products->cells) uses[i] = uses[j] = none;
        }
        auto& definitions = program_.definitions;
        for (Row& row : program_.rows) {
            for (std::size_t at = row.last; at-- > row.first;) {
                const auto [k, coefficient] = program_.terms[at];
                if (!is_open(k) || uses[k] != 1 || !settles(k, row, coefficient)) continue;
                equation_of_[k] = singleton;
                pass_on_cost(definitions.emplace_back(take_out(row, at)));
            }
        }
        for (std::size_t k = 0; k < uses.size(); ++k) {
            Row free;
            if (!is_open(k) || uses[k] != 0 || !settles(k, free, 1)) continue;
            equation_of_[k] = singleton;
            definitions.push_back({k, scalar_one, free});
        }
    }

    void substitute_in_products() {
        const auto expanded = [&](std::size_t k, const Scalar& weight, auto visit) {
            return is_defined(k) ? expand(equations_[equation_of_[k]], weight, visit)
                                 : (visit(k, weight), Scalar{});
        };
        const auto add_cost = [&](std::size_t k, const Scalar& a) { program_.add_cost(k, a); };
        const Grid old = std::exchange(program_.products, Grid::sparse(0, 0));
        old.for_each_nonzero([&](std::size_t u, std::size_t v, const Scalar& q) {
            const Scalar of_v = expanded(u, q, [&](std::size_t i, const Scalar& a) {
                add_cost(i, expanded(v, a, [&](std::size_t j, const Scalar& b) {
                             program_.products.list(i, j, b);
                         }));
            });
            program_.constant = program_.constant + expanded(v, of_v, add_cost);
        });
    }

    Program& program_;
    std::size_t allowance_;
    std::vector<Program::Definition> equations_;
    std::vector<std::size_t> equation_of_ = std::vector<std::size_t>(program_.variables.size(), none);
    std::vector<Scalar> sums_;  // of each variable in the row that is being written, and else 0
};

}  // namespace ridgewalk::detail
