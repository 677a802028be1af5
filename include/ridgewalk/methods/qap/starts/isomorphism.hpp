// Lays one graph on an exact copy, by individualisation and refinement. Vertices are coloured by the colours
// around them until that tells no more apart. Then an item and a site of a colour get a new one, and so on.
#pragma once

#include "graphs.hpp"

namespace ridgewalk::detail {

using Colours = std::vector<std::uint64_t>;

/// Returns the new colours, sorted.
template <class = void>
Colours recolour(const Adjacency& graph, Colours& colours) {
    Colours next(colours.size());
    for (std::size_t v = 0; v < next.size(); ++v) {
        std::uint64_t sum = colours[v] * golden_ratio + graph[v].size();
        for (const std::uint32_t other : graph[v]) sum += colours[other];
        next[v] = scramble(sum + 1);
    }
    colours = next;
    std::sort(next.begin(), next.end());
    return next;
}

/// Returns false as soon as the two graphs differ in their colours.
template <class = void>
bool refine_colours(const GraphPair& graphs, GoesOn goes_on, Colours& items, Colours& sites) {
    for (std::size_t known = 0;;) {
        Colours of_items = recolour(graphs.items, items), of_sites = recolour(graphs.sites, sites);
        if (of_items != of_sites || !goes_on()) return false;
        const auto count =
            static_cast<std::size_t>(std::unique(of_items.begin(), of_items.end()) - of_items.begin());
        if (std::exchange(known, count) == count) return true;
    }
}

/// A choice that holds up is never taken back, so a copy may be missed, though hardly outside the graphs
/// that are built for that.
template <class = void>
[[gnu::cold]] std::optional<Permutation> find_isomorphism(const GraphPair& graphs, GoesOn goes_on,
                                                          Random& random) {
    const std::size_t n = graphs.items.size();
    Colours items(n), sites(n);
    // The sites of a colour are tried in turn, which in a regular graph costs O(n) refinements.
    std::size_t failures_left = 2 * n;
    if (!refine_colours(graphs, goes_on, items, sites)) return std::nullopt;
    Permutation p(n);
    for (std::size_t i = 0; i < n; ++i) {
        std::vector<std::size_t> choices;
        for (std::size_t a = 0; a < n; ++a) {
            if (sites[a] == items[i]) choices.push_back(a);
        }
        random.shuffle(choices);
        const auto holds = [&](std::size_t a) {
            Colours new_items = items, new_sites = sites;
            new_items[i] = new_sites[a] = scramble(items[i] + i + 1);
            const bool bears_on_others = choices.size() > 1 && !graphs.items[i].empty();
            if (bears_on_others && !refine_colours(graphs, goes_on, new_items, new_sites)) return false;
            items = std::move(new_items);
            sites = std::move(new_sites);
            return true;
        };
        for (; !choices.empty() && !holds(choices.back()); choices.pop_back()) {
            if (--failures_left == 0) return std::nullopt;
        }
        if (choices.empty() || !goes_on()) return std::nullopt;
        p[i] = choices.back();
    }
    return p;
}

}  // namespace ridgewalk::detail
