// The problems that are built from an instance.
// Only this step from a file depends on the type of the values, so one parser serves both types.
#pragma once

#include "../declarations.hpp"
#include "instance.hpp"

namespace ridgewalk::detail {

/// Calls `action`, and puts `name` at the front of any error that it throws.
template <class Action>
auto blaming(const std::string& name, Action action) {
    try {
        return action();
    } catch (const Error& error) {
        fail(name, ": ", error.what());
    }
}

template <Number T>
auto entries_of(const Grid& grid) {
    return [&grid](std::size_t i, std::size_t j) { return grid.at(i, j).as<T>(); };
}

/// What an entry of the grid adds to xᵀQx.
template <Number T>
T coefficient(const Instance& instance, std::size_t i, std::size_t j, const Scalar& entry) {
    if (instance.model != Model::mirrored_bqp || i == j) return entry.as<T>();
    if constexpr (std::floating_point<T>) return 2 * entry.real;
    const auto twice = checked_sum(entry, entry);
    if (!twice)
        fail("twice the entry ", entry, " would overflow 64 bits: scale the data down or use real values");
    return twice->as<T>();
}

template <Number T>
std::vector<Term<T>> terms_of(const Instance& instance) {
    std::vector<Term<T>> terms;
    reserve_in_huge_pages(terms, instance.grid.count_nonzero() + 1);
    instance.grid.for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar& entry) {
        terms.push_back({i, j, coefficient<T>(instance, i, j, entry)});
    });
    return terms;
}

template <Number T>
BasicQAP<T> build_qap(const Instance& instance) {
    return blaming(instance.name, [&] {
        return BasicQAP<T>(instance.size(), entries_of<T>(instance.grid), entries_of<T>(instance.distances),
                           instance.sense);
    });
}

/// A model's reader cannot refuse a fraction where it stands, since a constraint may have one.
[[gnu::cold]] inline void check_integral(const Instance& instance) {
    if (instance.integral()) return;
    Scalar real = instance.constant;
    instance.grid.for_each_nonzero([&](std::size_t, std::size_t, const Scalar& entry) {
        if (real.whole && (entry.real != std::trunc(entry.real) || !is_within(entry.real, 0x1p63)))
            real = entry;
    });
    fail("the objective has a term", real.whole ? "" : concat(" of ", real),
         " that is not a 64-bit integer; for real values give the reader the type <double>");
}

template <Number T>
BasicBQP<T> build_bqp(const Instance& instance) {
    using P = BasicBQP<T>;
    const std::size_t n = instance.size();
    const auto entry = [&](std::size_t i, std::size_t j) {
        if (i > j && instance.model == Model::mirrored_bqp) return T{0};  // Spares a walk down the columns.
        return coefficient<T>(instance, i, j, instance.grid.at(i, j));
    };
    return blaming(instance.name, [&] {
        if (std::integral<T>) check_integral(instance);
        if (instance.constant.real != 0)
            return bqp_with_constant(n, terms_of<T>(instance), instance.constant.as<T>(), instance.sense);
        if (instance.model == Model::max_cut)
            return P::from_max_cut(n, terms_of<T>(instance), instance.sense);
        if (instance.model == Model::ising) return P::from_ising(n, terms_of<T>(instance), instance.sense);
        if (instance.grid.cells) return P::from_terms(n, terms_of<T>(instance), instance.sense);
        return P(n, entry, instance.sense);
    });
}

/// Takes the constraints out of the instance.
template <Number T>
BasicConstrainedBQP<T> build_constrained_bqp(Instance& instance) {
    return {build_bqp<T>(instance), std::exchange(instance.constraints, {})};
}

template <Number T>
BasicMDP<T> build_mdp(const Instance& instance) {
    return blaming(instance.name, [&] {
        return BasicMDP<T>(instance.size(), entries_of<T>(instance.grid), instance.subset_size,
                           instance.sense);
    });
}

}  // namespace ridgewalk::detail
