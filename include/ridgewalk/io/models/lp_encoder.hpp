// Writes the variables of an LP model in bits, and multiplies out its objective and its rows.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "lp_idioms.hpp"

namespace ridgewalk::detail {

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
    BitModel bits_;
    std::vector<Code> codes_;            // of each variable of the file
    std::vector<std::int64_t> weights_;  // of each bit
    std::vector<NamedVariable> variables_;
    std::vector<std::string> dropped_;
};

}  // namespace ridgewalk::detail
