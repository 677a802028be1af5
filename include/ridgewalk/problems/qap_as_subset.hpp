// A QAP in which some facilities all have the same flow with each other, and the rest have none, only asks
// which places those facilities take. That is an MDP, where a move costs O(n) and not O(n^2).
#pragma once

#include <optional>
#include <vector>

#include "mdp.hpp"
#include "qap.hpp"

namespace ridgewalk::detail {

struct PlacesAsSubset {
    std::vector<std::size_t> busy, idle;  // facilities

    Permutation lift(const Subset& taken) const {
        Permutation p(taken.size());
        auto next_busy = busy.begin(), next_idle = idle.begin();
        for (std::size_t place = 0; place < p.size(); ++place) p[*(taken[place] ? next_busy : next_idle)++] = place;
        return p;
    }

    Subset project(const Permutation& p) const {
        check_assignment(p, busy.size() + idle.size(), busy.size() + idle.size(), "the start solution");
        Subset taken(p.size());
        for (const std::size_t i : busy) taken.set(p[i]);
        return taken;
    }
};

/// For a square QAP without pins. O(n^2) if it is such a problem, and O(1) if not.
template <Number T>
std::optional<Reduction<BasicMDP<T>, PlacesAsSubset>> as_subset(const BasicQAP<T>& problem) {
    const QapData<T>& data = *data_of(problem);
    const auto& twins = layout_of(problem)->twins;
    const bool has_own_costs = std::visit([](const auto& m) { return m.linear.size() > 0; }, layout_of(problem)->matrices);
    if (twins.size() != 2 || has_own_costs || data.constant != 0) return std::nullopt;

    const auto flow_within = [&](const auto& group) { return group.size() > 1 ? data.flows(group[0], group[1]) : T{0}; };
    const bool first_is_busy = flow_within(twins[0]) != 0;
    const auto &busy = twins[first_is_busy ? 0 : 1], &idle = twins[first_is_busy ? 1 : 0];
    const T flow = flow_within(busy);
    if (flow_within(idle) != 0 || data.flows(busy[0], idle[0]) != 0 || data.flows(idle[0], busy[0]) != 0) return std::nullopt;
    if (std::abs(static_cast<double>(flow)) * data.distances.total_magnitude() > 0x1p60) return std::nullopt;

    const auto cost = [&](std::size_t a, std::size_t b) { return flow * (data.distances(a, b) + data.distances(b, a)); };
    return {{{busy, idle}, BasicMDP<T>(problem.size(), cost, busy.size(), data.sense)}};
}

}  // namespace ridgewalk::detail
