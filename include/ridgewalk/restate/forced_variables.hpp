// The variables of a BQP with constraints that have one value in every feasible solution, as far as single
// rows tell. The problem with those fixed is its restatement.
#pragma once

#include "../problems/constrained_bqp.hpp"
#include "derived_form.hpp"

namespace ridgewalk::detail {

/// Returns none if the rows contradict each other, or if the run stops.
template <class = void>
[[gnu::cold]] std::vector<FixedBit> forced_variables(const ConstraintRows& rows, std::size_t n,
                                                     Stopper& stopper) {
    std::vector<FixedBit> forced;
    BitString is_forced(n), values(n), is_due = ~BitString(rows.size());
    std::vector<std::size_t> due = ones(is_due);
    for (std::size_t next = 0; next < due.size(); ++next) {
        if (stopper.should_stop()) return {};
        const std::size_t r = due[next];
        std::int64_t least = 0, most = 0;
        for (const auto& [i, coefficient] : rows.row(r)) {
            if (is_forced[i] ? values[i] : coefficient < 0) least += coefficient;
            if (is_forced[i] ? values[i] : coefficient > 0) most += coefficient;
        }
        if (least > rows.high(r) || most < rows.low(r)) return {};
        is_due.reset(r);
        for (const auto& [i, coefficient] : rows.row(r)) {
            const bool cannot_raise = least + std::abs(coefficient) > rows.high(r);
            if (is_forced[i] || !(cannot_raise || most - std::abs(coefficient) < rows.low(r))) continue;
            is_forced.set(i);
            values[i] = cannot_raise == (coefficient < 0);
            forced.push_back({i, values[i]});
            for (const auto& entry : rows.column(i)) {
                if (!is_due.test_set(entry.index)) due.push_back(entry.index);
            }
        }
    }
    return forced;
}

/// There is none if no variable is forced, or if the run stops.
template <std::integral T>
[[gnu::cold]] std::optional<Restated<BasicConstrainedBQP<T>, FixedBits<BitString>>> without_forced(
    const BasicConstrainedBQP<T>& problem, Stopper& stopper) {
    std::vector<FixedBit> forced = forced_variables(*rows_of(problem), problem.size(), stopper);
    if (forced.empty()) return std::nullopt;
    const FixedBits<BitString> map(problem.size(), std::move(forced));
    const ScoreView form(*data_of(problem.objective()));
    std::int64_t constant = form.constant();
    std::vector<std::int64_t> linear = form.linear();
    LinkList links;
    for_each_one(map.values(), &stopper, [&](std::size_t i) {
        constant += linear[i];  // which by now holds its couplings with the earlier ones
        form.load(i, links);
        for (const auto& [j, coupling] : links) linear[j] += coupling;
    });
    const auto rest = restricted_form(form, map.free(), constant, linear, stopper);
    if (!rest) return std::nullopt;
    return {{map, {BasicBQP<T>(rest), rows_of(problem)->restricted(map.free(), map.values())}}};
}

}  // namespace ridgewalk::detail
