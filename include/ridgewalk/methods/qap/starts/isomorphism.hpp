// Lays one graph exactly on the other, if it is a copy of it. Vertices are coloured by the colours around
// them until that tells no more apart. Then one item and one site of a colour get a new one, and so on.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "graphs.hpp"

namespace ridgewalk::detail {

class Isomorphism {
public:
    Isomorphism(const GraphPair& graphs, const GoesOn& goes_on)
        : graphs_(graphs), goes_on_(goes_on), n_(graphs.items.size()) {}

    /// A choice that holds up is never taken back, so a copy may be missed, though hardly outside the graphs
    /// that are built for that.
    [[gnu::cold]] std::optional<Permutation> find(Random& random) const {
        Colours items(n_), sites(n_);
        // The sites of a colour are tried in turn, which in a regular graph costs O(n) refinements.
        std::size_t failures_left = 2 * n_;
        if (!refine(items, sites)) return std::nullopt;
        Permutation p(n_);
        for (std::size_t i = 0; i < n_; ++i) {
            std::vector<std::size_t> choices;
            for (std::size_t a = 0; a < n_; ++a) {
                if (sites[a] == items[i]) choices.push_back(a);
            }
            random.shuffle(choices);
            const auto holds = [&](std::size_t a) {
                Colours new_items = items, new_sites = sites;
                new_items[i] = new_sites[a] = scramble(items[i] + i + 1);
                const bool bears_on_others = choices.size() > 1 && !graphs_.items[i].empty();
                if (bears_on_others && !refine(new_items, new_sites)) return false;
                items = std::move(new_items);
                sites = std::move(new_sites);
                return true;
            };
            for (; !choices.empty() && !holds(choices.back()); choices.pop_back()) {
                if (--failures_left == 0) return std::nullopt;
            }
            if (choices.empty() || !goes_on_()) return std::nullopt;
            p[i] = choices.back();
        }
        return p;
    }

private:
    using Colours = std::vector<std::uint64_t>;

    /// Returns false as soon as the two graphs differ in their colours.
    bool refine(Colours& items, Colours& sites) const {
        for (std::size_t known = 0;;) {
            Colours of_items = recolour(graphs_.items, items), of_sites = recolour(graphs_.sites, sites);
            if (of_items != of_sites || !goes_on_()) return false;
            const auto count =
                static_cast<std::size_t>(std::unique(of_items.begin(), of_items.end()) - of_items.begin());
            if (std::exchange(known, count) == count) return true;
        }
    }

    /// Returns the new colours, sorted.
    Colours recolour(const Adjacency& graph, Colours& colours) const {
        Colours next(n_);
        for (std::size_t v = 0; v < n_; ++v) {
            std::uint64_t sum = colours[v] * golden_ratio + graph[v].size();
            for (const std::uint32_t other : graph[v]) sum += colours[other];
            next[v] = scramble(sum + 1);
        }
        colours = next;
        std::sort(next.begin(), next.end());
        return next;
    }

    const GraphPair& graphs_;
    const GoesOn& goes_on_;
    std::size_t n_;
};

}  // namespace ridgewalk::detail
