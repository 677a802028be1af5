// For each site of a sparse QAP, the sites at which a flow partner of its item would best stand.
#pragma once

#include "../../../core/random.hpp"
#include "../../../core/stopper.hpp"
#include "../../../core/support/keyed.hpp"
#include "ragged.hpp"

namespace ridgewalk::detail {

struct Vicinity {
    Ragged<std::uint32_t> sites;  // best first
    /// How many at the head of each list are among the best pairs of sites, of which there are about as many
    /// as flows. On a grid they are its edges.
    Buffer<std::uint32_t> close;
    Buffer<std::uint32_t> aimed;  // the same, but never so few that an item has no choice
};

/// The highest cost of a close pair: that of the `wanted` cheapest or, if the ties with it are too many, the
/// next below. There is none if nothing is cheaper than so many ties.
[[gnu::cold]] std::optional<double> close_cost(std::size_t n, std::size_t wanted, auto cost,
                                               Stopper& stopper) {
    std::vector<double> cheapest;  // a heap
    cheapest.reserve(wanted + 1);
    std::size_t ties = 0;  // with its top, that are not in it
    for (std::size_t a = 0; a < n && !stopper.should_stop(); ++a) {
        for (std::size_t b = 0; b < n; ++b) {
            const double x = cost(a, b);
            const bool full = cheapest.size() == wanted;
            if (a == b || (full && x > cheapest.front())) continue;
            if (full && x == cheapest.front()) {
                ++ties;
                continue;
            }
            cheapest.push_back(x);
            std::push_heap(cheapest.begin(), cheapest.end());
            if (!full) continue;
            std::pop_heap(cheapest.begin(), cheapest.end());
            ties = cheapest.back() == cheapest.front() ? ties + 1 : 0;
            cheapest.pop_back();
        }
    }
    if (cheapest.empty()) return std::nullopt;
    const double top = cheapest.front();
    std::erase(cheapest, top);
    // The count that misses by the smaller factor wins.
    constexpr std::size_t worst_factor = 8;
    if (wanted + ties < wanted * wanted / std::max(cheapest.size(), wanted / worst_factor + 1)) return top;
    return cheapest.empty() ? std::nullopt
                            : std::optional(*std::max_element(cheapest.begin(), cheapest.end()));
}

/// O(n^2). It is unfinished if the run has stopped.
[[gnu::cold]] Vicinity vicinity_by(std::size_t n, std::size_t flows, auto cost, Stopper& stopper) {
    constexpr std::size_t shortest = 10;  // sites beyond the close ones: more reach further, and succeed less
    constexpr std::uint32_t fewest_aimed = 3;
    const std::optional<double> limit = close_cost(n, flows, cost, stopper);
    Vicinity vicinity;
    // Equals come in an order that differs from site to site, or the lists would crowd on a few.
    Keyed others;
    others.reserve(n);
    for (std::size_t a = 0; a < n && !stopper.should_stop(); ++a) {
        std::uint32_t close = 0;
        others.clear();
        for (std::size_t b = 0; b < n; ++b) {
            if (a == b) continue;
            others.emplace_back(cost(a, b), scramble(a * n + b) << 32 | b);
            close += limit && others.back().first <= *limit ? 1U : 0U;
        }
        keep_least(others, shortest + close);
        for (const auto& other : others) vicinity.sites.add(static_cast<std::uint32_t>(other.second));
        vicinity.sites.end_list();
        vicinity.close.push_back(close);
        vicinity.aimed.push_back(std::max(close, fewest_aimed));
    }
    return vicinity;
}

}  // namespace ridgewalk::detail
