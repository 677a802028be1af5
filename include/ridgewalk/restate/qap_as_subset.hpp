// A QAP in which some facilities all have the same flow with each other, and the rest have none, only asks
// which places those facilities take. That is a subset problem, where a move costs O(n) and not O(n^2).
#pragma once

#include "../problems/mdp.hpp"
#include "../problems/qap.hpp"
#include "derived_form.hpp"

namespace ridgewalk::detail {

struct PlacesAsSubset {
    std::vector<std::size_t> busy, idle;  // facilities

    Permutation lift(const Subset& taken) const {
        Permutation p(taken.size());
        auto next_busy = busy.begin(), next_idle = idle.begin();
        for (std::size_t place = 0; place < p.size(); ++place) {
            p[*(taken[place] ? next_busy : next_idle)++] = place;
        }
        return p;
    }

    Subset project(const Permutation& p) const {
        Subset taken(p.size());
        for (const std::size_t i : busy) taken.set(p[i]);
        return taken;
    }
};

/// For a square QAP without pins. O(n^2) if it is such a problem, and O(1) if not.
/// There is no result once the run has stopped.
template <std::integral T>
[[gnu::cold]] std::optional<Restated<BasicMDP<T>, PlacesAsSubset>> as_subset(const BasicQAP<T>& problem,
                                                                             Stopper& stopper) {
    const auto& data = *data_of(problem);
    const auto& layout = *layout_of(problem);
    const bool has_own_costs = with_held([](const auto& m) { return m.linear.size() > 0; }, layout.matrices);
    if (layout.equivalents.size() != 2 || has_own_costs) return std::nullopt;

    const auto flow_within = [&](const auto& group) {
        return group.size() > 1 ? data.flows(group[0], group[1]) : 0;
    };
    const bool first_is_busy = flow_within(layout.equivalents[0]) != 0;
    const auto &busy = layout.equivalents[first_is_busy ? 0 : 1],
               &idle = layout.equivalents[first_is_busy ? 1 : 0];
    const std::int64_t flow = flow_within(busy);
    const bool idle_has_flow =
        flow_within(idle) != 0 || data.flows(busy[0], idle[0]) != 0 || data.flows(idle[0], busy[0]) != 0;
    if (flow == 0 || idle_has_flow || stopper.should_stop_now()) return std::nullopt;

    const auto load = [&](std::uint32_t a, LinkList& links) {
        links.clear();
        for (std::uint32_t b = 0; b < problem.size(); ++b) {
            const T cost = flow * (data.distances(a, b) + data.distances(b, a));
            if (b != a && cost != 0) links.push_back({b, oriented(data.sense, cost)});
        }
    };
    const auto form = derived_form<AnyDenseRows>(
        {{data.sense}, oriented(data.sense, data.constant), std::vector<T>(problem.size()), load}, stopper,
        busy.size());
    if (!form) return std::nullopt;
    return {{{busy, idle}, {form, busy.size()}}};
}

}  // namespace ridgewalk::detail
