// A sparse QAP seen as two graphs, one of which is to be laid on the other: the flows, and the pairs of sites
// that suit a flow best. Weights and directions are left out.
#pragma once

#include "../../../core/solutions.hpp"
#include "../../../core/support/function_ref.hpp"
#include "../../../problems/qap/sparse/problem.hpp"

namespace ridgewalk::detail {

using Adjacency = Ragged<std::uint32_t>;

/// A start asks this between steps that take well under a millisecond, and gives up if it says no.
using GoesOn = FunctionRef<bool()>;

struct GraphPair {
    Adjacency items, sites;
};

/// Each list is brought in order, and rid of repeats.
template <class = void>
[[gnu::cold]] Adjacency adjacency_of(std::vector<Buffer<std::uint32_t>> lists, GoesOn goes_on) {
    Adjacency graph;
    for (auto& list : lists) {
        if (!goes_on()) break;
        std::sort(list.begin(), list.end());
        list.erase(std::unique(list.begin(), list.end()), list.end());
        for (const std::uint32_t v : list) graph.add(v);
        graph.end_list();
    }
    return graph;
}

/// Of the commonest kind of arc. There is none if no pairs of sites stand out.
template <Number T>
[[gnu::cold]] std::optional<GraphPair> graphs_of(const SparseQap<T>& problem, GoesOn goes_on) {
    const auto counts = problem.arcs_by_kind();
    const auto kind = index_of_max(counts);
    const Vicinity& vicinity = problem.vicinities[kind];
    std::vector<Buffer<std::uint32_t>> items(problem.n), sites(problem.n);
    for (std::uint32_t v = 0; v < problem.n && goes_on(); ++v) {
        for (const Arc<T>& arc : problem.arcs[v]) {
            if (problem.kind_of(arc) / 2 == kind / 2) items[v].push_back(arc.partner);
        }
        for (const std::uint32_t other : vicinity.sites[v].first(vicinity.close[v])) {
            sites[v].push_back(other);
            sites[other].push_back(v);
        }
    }
    GraphPair graphs{adjacency_of(std::move(items), goes_on), adjacency_of(std::move(sites), goes_on)};
    if (!goes_on() || graphs.sites.entries().empty()) return std::nullopt;
    return graphs;
}

}  // namespace ridgewalk::detail
