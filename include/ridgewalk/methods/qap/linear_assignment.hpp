// The optimum of an assignment with linear costs alone, in O(n^3). Each facility in turn comes in by the
// cheapest chain of displacements, which Dijkstra's search finds over costs that prices keep from going below
// 0.
#pragma once

#include "../../problems/qap/data.hpp"

namespace ridgewalk::detail {

/// There is none if the run stops.
template <Number T>
[[gnu::cold]] std::optional<Permutation> linear_optimum(const QapData<T>& data, Stopper& stopper) {
    const std::size_t places = data.places(), nobody = SIZE_MAX;
    std::vector<T> prices(places), reach(places);
    std::vector<std::size_t> tenant(places, nobody), reached_by(places), settled;
    Permutation place(data.facilities(), nobody);
    const auto cost = [&](std::size_t i, std::size_t a) {
        return oriented(data.sense, -data.linear_cost(i, a)) + prices[a];
    };

    for (std::size_t newcomer = 0; newcomer < place.size(); ++newcomer) {
        BitString open = ~BitString(places);
        std::size_t nearest = nobody;
        settled.clear();
        for (std::size_t i = newcomer; i != nobody; i = tenant[nearest]) {
            if (stopper.should_stop()) return std::nullopt;
            const T so_far = i == newcomer ? 0 : reach[place[i]] - cost(i, place[i]);
            nearest = nobody;
            for_each_one(open, [&](std::size_t a) {
                if (i == newcomer || so_far + cost(i, a) < reach[a])
                    reach[a] = so_far + cost(i, a), reached_by[a] = i;
                if (nearest == nobody || reach[a] < reach[nearest]) nearest = a;
            });
            open.reset(settled.emplace_back(nearest));
        }
        for (const std::size_t a : settled) prices[a] += reach[nearest] - reach[a];
        for (std::size_t a = nearest; a != nobody; a = std::exchange(place[tenant[a]], a))
            tenant[a] = reached_by[a];
    }
    return place;
}

}  // namespace ridgewalk::detail
