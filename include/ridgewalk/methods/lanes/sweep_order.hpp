// The orders in which lanes sweep over a graph. Both colour it greedily, so that a step seldom waits for the
// one before. They mean nothing if the run stops.
#pragma once

#include "../../core/stopper.hpp"
#include "score_graph.hpp"

namespace ridgewalk::detail {

inline constexpr std::size_t colour_count = 64;

/// The first colour whose bit is not set or, if there is none, the first of all.
inline std::uint8_t free_colour(std::uint64_t taken) {
    return static_cast<std::uint8_t>(static_cast<unsigned>(std::countr_one(taken)) % colour_count);
}

/// A stable counting sort, by keys below `limit`.
Array<std::uint32_t> sorted_by(const Array<std::uint32_t>& items, std::size_t limit, auto key,
                               Stopper& stopper) {
    Array<std::uint32_t> starts(limit + 1), sorted(items.size());
    if (!for_each_index(items.size(), stopper, [&](std::size_t k) { ++starts[key(items[k]) + 1]; }))
        return sorted;
    std::partial_sum(starts.data(), starts.data() + limit, starts.data());
    for_each_index(items.size(), stopper, [&](std::size_t k) { sorted[starts[key(items[k])]++] = items[k]; });
    return sorted;
}

/// For replicas: the variables by degree, so that the loop over links is predictable, and then by colour.
template <class = void>
Array<std::uint32_t> sweep_order(const ScoreGraph& graph, Stopper& stopper) {
    const std::size_t n = graph.size();
    Array<std::uint32_t> order(n);
    Array<std::uint8_t> colours(n);
    std::size_t max_degree = 0;
    for (std::uint32_t i = 0; i < n; ++i) {
        if (stopper.should_stop()) return order;
        std::uint64_t taken = 0;
        for (const auto& link : graph.row(i)) taken |= link.to < i ? std::uint64_t{1} << colours[link.to] : 0;
        colours[i] = free_colour(taken);
        order[i] = i;
        max_degree = std::max(max_degree, graph.row(i).size());
    }
    order = sorted_by(order, colour_count, [&](std::size_t i) -> std::size_t { return colours[i]; }, stopper);
    return sorted_by(order, max_degree + 1, [&](std::size_t i) { return graph.row(i).size(); }, stopper);
}

/// For phases: the place of each variable in a breadth-first search, and the variable at each place. On a
/// lattice, however it was numbered, a sweep then finds most of its lanes in the cache.
struct BreadthFirst {
    Array<std::uint32_t> variables, places;

    BreadthFirst(const ScoreGraph& graph, Stopper& stopper) : variables(graph.size()), places(graph.size()) {
        Array<bool> seen(graph.size());
        std::uint32_t count = 0;
        const auto meet = [&](std::uint32_t i) {
            if (std::exchange(seen[i], true)) return;
            places[i] = count;
            variables[count++] = i;
        };
        for (std::uint32_t k = 0, root = 0; k < graph.size() && !stopper.should_stop(); ++k) {
            while (count == k) meet(root++);
            for (const auto& link : graph.row(variables[k])) meet(link.to);
        }
    }
};

}  // namespace ridgewalk::detail
