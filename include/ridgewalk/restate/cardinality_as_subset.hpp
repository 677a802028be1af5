// A BQP whose only constraint is that exactly m of its variables are 1 is a subset problem, which the
// exchange kernels of the MDP solve.
#pragma once

#include "../problems/constrained_bqp.hpp"
#include "../problems/mdp.hpp"
#include "derived_form.hpp"

namespace ridgewalk::detail {

struct BitsAsSubset {
    static BitString lift(const Subset& chosen) { return chosen; }
    static Subset project(const BitString& x) { return x; }
};

/// A large sparse objective stays as it is, since an MDP is stored dense.
template <std::integral T>
[[gnu::cold]] std::optional<Restated<BasicMDP<T>, BitsAsSubset>> as_subset(
    const BasicConstrainedBQP<T>& problem, Stopper& stopper) {
    const ConstraintRows& rows = *rows_of(problem);
    constexpr std::size_t most_sparse = 5000;
    const ScoreView form(*data_of(problem.objective()));
    const std::size_t n = problem.size();
    if (rows.size() != 1 || rows.row(0).size() != n || rows.low(0) != rows.high(0) ||
        (form.sparse() && n > most_sparse))
        return std::nullopt;
    const std::int64_t each = n > 0 ? rows.row(0)[0].coefficient : 0;
    const auto differs = [&](const auto& entry) { return entry.coefficient != each; };
    if (std::abs(each) != 1 || std::any_of(rows.row(0).begin(), rows.row(0).end(), differs))
        return std::nullopt;

    const auto m = static_cast<std::size_t>(rows.low(0) * each);
    const auto load = [&](std::uint32_t i, LinkList& links) { form.load(i, links); };
    const auto dense =
        derived_form<AnyDenseRows>({form.unit(), form.constant(), form.linear(), load}, stopper, m);
    if (!dense) return std::nullopt;
    return {{{}, {dense, m}}};
}

}  // namespace ridgewalk::detail
