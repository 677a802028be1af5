// The search for a max-min MDP: the greedy farthest-point choice, and from there a tabu search on conflicts.
#pragma once

#include "../../problems/max_min_mdp.hpp"
#include "../../searches/robust_tabu.hpp"
#include "conflicts.hpp"

namespace ridgewalk::detail {

/// From `first` on, adds the element that has most room, in O(n m). Nothing if the run stops before the end.
template <Number T>
std::optional<Subset> farthest_points(const Spacing<T>& data, std::size_t m, std::size_t first,
                                      Stopper& stopper) {
    constexpr T taken = std::numeric_limits<T>::lowest();
    Subset x(data.size());
    std::vector<T> room = data.caps;
    for (std::size_t next = first; m > 0; --m) {
        if (stopper.should_stop_now()) return std::nullopt;
        x.set(next);
        room[next] = taken;
        const T* const row = data.distances.row(next);
        for (std::size_t i = 0; i < room.size(); ++i) room[i] = std::min(room[i], row[i]);
        next = static_cast<std::size_t>(std::max_element(room.begin(), room.end()) - room.begin());
    }
    return x;
}

template <Number T>
struct ConflictTabu {
    RobustTabu<BasicMaxMinMDP<T>, ConflictExchanges> improver;

    static std::string name() { return "rots on conflicts"; }

    void improve(auto& walk) const {
        const auto& data = *data_of(walk.problem());
        std::size_t first = walk.random().below(data.size());
        // Pinned members are where the greedy choice begins.
        if (const auto [least, most] = std::minmax_element(data.caps.begin(), data.caps.end());
            *least < *most)
            first = static_cast<std::size_t>(most - data.caps.begin());
        if (auto greedy = farthest_points(data, walk.problem().subset_size(), first, walk.run())) {
            Candidate<BasicMaxMinMDP<T>> candidate{{}, std::move(*greedy)};
            walk.best();  // the start competes with it
            walk.evaluate(candidate);
        }
        improver.improve(walk);
    }
};

}  // namespace ridgewalk::detail
