// Writes the integers of a program in bits, and multiplies out its objective and its rows.
#pragma once

#include "../instances/build.hpp"
#include "continuous.hpp"
#include "derived_bounds.hpp"

namespace ridgewalk::detail {

/// Gives the variables their bits, in order.
inline void assign_bits(Program& program) {
    program.bit_count = 0;
    for (std::size_t k = 0; k < program.variables.size(); ++k) {
        IntegerCode& code = program.variables[k].code;
        code.first_bit = std::exchange(program.bit_count, program.bit_count + code.bit_count());
        if (program.bit_count > max_model_size)
            program.fail_variable(k, " is past the limit of ", max_model_size, " bits");
    }
}

/// The same program in bounded integers alone, for its own sense or the given one.
template <class = void>
Program in_bounded_integers(Program program, std::optional<Sense> sense) {
    program.is_reversed = sense && std::exchange(program.sense, *sense) != *sense;
    ContinuousElimination(program).run();
    BoundDerivation(program).run();
    assign_bits(program);
    return program;
}

/// The variable of the objective for which `measure` of its code is greatest.
std::size_t most_in_objective(const Program& program, auto measure) {
    std::optional<std::size_t> found;
    const auto look = [&](std::size_t k) {
        if (!found || measure(program.variables[k].code) > measure(program.variables[*found].code)) found = k;
    };
    for (const auto& [i, j] : *program.products.cells) look(i), look(j);
    for (std::size_t k = 0; k < program.variables.size(); ++k) {
        if (program.variables[k].cost.real != 0) look(k);
    }
    return found.value_or(0);
}

/// Where an integer's range reaches far below 0, small values are sums of huge terms. That is harmless while
/// the terms are whole and below `exact_below`, or short decimals. Otherwise their rounding must stay small.
inline void check_cancellation(const Program& program, double exact_below) {
    const auto depth = [](const IntegerCode& code) {
        return 2 * static_cast<double>(std::clamp(-code.min, std::int64_t{0}, code.max - code.min)) + 1;
    };
    if (std::all_of(program.variables.begin(), program.variables.end(),
                    [](const auto& v) { return v.code.min >= 0; }))
        return;
    double total = 0, reach = 0, cancelled = 0, scale = decimal_scale_of(program.constant.real);
    const auto add = [&](const Scalar& c, const IntegerCode& x, const IntegerCode& y) {
        if (!c.whole) scale = decimal_scale_of(c.real, scale);
        total += std::abs(c.real);
        reach += std::abs(c.real) * x.reach() * y.reach();
        cancelled += std::abs(c.real) * depth(x) * depth(y);
    };
    for (const auto& variable : program.variables) add(variable.cost, variable.code, {});
    program.products.for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar& c) {
        add(c, program.variables[i].code, program.variables[j].code);
    });
    const bool exact = scale == 1 ? reach < exact_below : scale > 1 && reach * scale < 0x1p48;
    if (exact || 0x1p-52 * cancelled <= 1e-5 * total) return;
    program.fail_variable(most_in_objective(program, depth), " has so wide a range that terms of ", cancelled,
                          " cancel in the objective, and their rounding would show; give it tighter bounds");
}

template <class = void>
class BitEncoder {
public:
    explicit BitEncoder(const Program& program)
        : program_(program),
          instance_{program.source, Model::bqp, program.sense,
                    Grid::sparse(program.bit_count, program.bit_count)} {}

    Instance encode() && {
        const bool keeps_indices = variables_are_their_bits();
        if (!keeps_indices) check_size();
        instance_.guesses = program_.guesses;
        instance_.constant = program_.constant;
        reserve_in_huge_pages(*instance_.grid.cells, program_.bit_count + program_.products.cells->size());
        for (const auto& variable : program_.variables) add_linear(variable.code, variable.cost);
        program_.products.for_each_nonzero([&](std::size_t u, std::size_t v, const Scalar& coefficient) {
            if (keeps_indices) return instance_.grid.list(u, v, coefficient);
            add_product(code_of(u), code_of(v), coefficient);
        });
        instance_.constraints.reserve(program_.rows.size(), program_.terms.size());
        for (const Program::Row& row : program_.rows) add_row(row);
        return std::move(instance_);
    }

private:
    const IntegerCode& code_of(std::size_t k) const { return program_.variables[k].code; }

    /// Whether variable k is bit k, for all k. A product then needs no look at its variables, which lie far
    /// apart. To be binary is not enough: an OPB file numbers its bits itself.
    bool variables_are_their_bits() const {
        for (std::size_t k = 0; k < program_.variables.size(); ++k) {
            if (!code_of(k).is_bit() || code_of(k).first_bit != k) return false;
        }
        return true;
    }

    /// A product of two integers becomes one for each pair of their bits.
    void check_size() const {
        constexpr std::size_t free_for_each_product = 16;
        const auto& cells = *program_.products.cells;
        const std::size_t limit = max_model_size + free_for_each_product * cells.size();
        std::size_t count = 0;
        for (const auto& [u, v] : cells) count += code_of(u).bit_count() * code_of(v).bit_count();
        if (count <= limit) return;
        program_.fail_variable(
            most_in_objective(program_, [](const IntegerCode& code) { return code.bit_count(); }),
            " and others have such wide ranges that the objective has ", count,
            " products of bits, and the limit is ", limit, "; give them tighter bounds");
    }

    void add_bits(const IntegerCode& x, const Scalar& coefficient) {
        for (std::size_t k = 0; k < x.bit_count() && coefficient.real != 0; ++k)
            instance_.grid.list(x.first_bit + k, x.first_bit + k, coefficient * x.weight(k));
    }

    void add_linear(const IntegerCode& x, const Scalar& coefficient) {
        if (x.min != 0) instance_.constant = instance_.constant + coefficient * x.min;
        add_bits(x, coefficient);
    }

    void add_product(const IntegerCode& x, const IntegerCode& y, const Scalar& coefficient) {
        if (x.is_bit() && y.is_bit()) return instance_.grid.list(x.first_bit, y.first_bit, coefficient);
        if (x.min != 0) add_linear(y, coefficient * x.min);
        if (y.min != 0) add_bits(x, coefficient * y.min);
        for (std::size_t k = 0; k < x.bit_count(); ++k) {
            const Scalar part = coefficient * x.weight(k);
            for (std::size_t l = 0; l < y.bit_count(); ++l)
                instance_.grid.list(x.first_bit + k, y.first_bit + l, part * y.weight(l));
        }
    }

    /// A constraint without a name is called after its line.
    void add_row(const Program::Row& row) {
        head_.name = program_.row_names[row.name];
        if (head_.name.empty()) append(head_.name = "line ", row.line);
        head_.min = row.bounds.min ? std::optional(to_amount(*row.bounds.min)) : std::nullopt;
        head_.max = row.bounds.max ? std::optional(to_amount(*row.bounds.max)) : std::nullopt;
        try {
            instance_.constraints.add(
                head_, program_.terms_of(row), program_.variables.size(),
                [&](std::size_t k) { return code_of(k); }, row.offset);
        } catch (const Error& error) {
            program_.fail_at(row.line, error.what());
        }
    }

    const Program& program_;
    Instance instance_;
    Constraint head_;  // A row without its terms. It is kept for its storage.
};

template <class = void>
Instance encode_in_bits(const Program& program) {
    return BitEncoder(program).encode();
}

template <Number T>
BasicConstrainedBQP<T> problem_of(const Program& program) {
    check_cancellation(program, std::integral<T> ? max_form_total : 0x1p52);
    Instance instance = encode_in_bits(program);
    return build_constrained_bqp<T>(instance);
}

template <Number T>
NamedModel<T> model_of(const Program& program) {
    NamedModel<T> model{problem_of<T>(program), {}};
    model.variables.reserve(program.variables.size());
    for (std::size_t k = 0; k < program.variables.size(); ++k) {
        const auto [min, max, first_bit] = program.variables[k].code;
        if (program.variables[k].type != Program::Type::continuous)
            model.variables.push_back({std::string(program.names[k]), min, max, first_bit});
    }
    return model;
}

}  // namespace ridgewalk::detail
