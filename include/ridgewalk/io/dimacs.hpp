// Three problems on a graph in the DIMACS format: independent set, clique and Max-Cut. All are maximised.
// Vertex 1 is bit 0.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "models/graph.hpp"

namespace ridgewalk {
namespace detail {

/// The heaviest set of vertices without both ends of any pair in `conflicts`.
inline Instance heaviest_set(const Tokenizer& in, const Graph& graph, const std::vector<Cell>& conflicts) {
    BitModel bits(in);
    BitString weighted(graph.size);
    for (const Cell& cell : *graph.vertex_weights.cells) weighted.set(cell.i);
    graph.vertex_weights.for_each_nonzero(
        [&](std::size_t i, std::size_t, const Scalar& weight) { bits.add_term(i, i, weight); });
    for_each_one(~weighted, [&](std::size_t i) { bits.add_term(i, i, scalar_one); });
    Instance instance = bits.finish(graph.size, Sense::maximize);
    instance.constraints.add_exclusions(conflicts);
    return instance;
}

inline std::vector<Cell> distinct_edges(const Graph& graph) {
    std::vector<Cell> edges = *graph.edges.cells;
    if (!std::is_sorted(edges.begin(), edges.end())) std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

inline Instance independent_set_of(const Tokenizer& in, const Graph& graph) {
    return heaviest_set(in, graph, distinct_edges(graph));
}

inline Instance clique_of(const Tokenizer& in, const Graph& graph) {
    const std::vector<Cell> edges = distinct_edges(graph);
    const std::size_t missing = graph.size * (graph.size - 1) / 2 - edges.size();
    if (missing > max_model_size) {
        fail(in.name(), ": a clique needs a constraint for each of the ", missing,
             " pairs without an edge, and the limit is ", max_model_size);
    }
    std::vector<Cell> non_edges;
    auto edge = edges.begin();
    for (std::size_t i = 0; i < graph.size; ++i) {
        for (std::size_t j = i + 1; j < graph.size; ++j) {
            if (edge != edges.end() && *edge == Cell::at(i, j)) {
                ++edge;
            } else {
                non_edges.push_back(Cell::at(i, j));
            }
        }
    }
    return heaviest_set(in, graph, non_edges);
}

inline Instance parse_dimacs_independent_set(Tokenizer& in) {
    return independent_set_of(in, parse_graph(in));
}
inline Instance parse_dimacs_clique(Tokenizer& in) { return clique_of(in, parse_graph(in)); }

inline Instance parse_dimacs_maxcut(Tokenizer& in) {
    return {in.name(), Model::max_cut, Sense::maximize, parse_graph(in).edges};
}

}  // namespace detail

template <Number T = std::int64_t>
BasicConstrainedBQP<T> read_dimacs_independent_set(Source source) {
    return detail::build_constrained_bqp<T>(
        detail::parse_as<T>(std::move(source), detail::parse_dimacs_independent_set));
}

template <Number T = std::int64_t>
BasicConstrainedBQP<T> read_dimacs_clique(Source source) {
    return detail::build_constrained_bqp<T>(
        detail::parse_as<T>(std::move(source), detail::parse_dimacs_clique));
}

template <Number T = std::int64_t>
BasicBQP<T> read_dimacs_maxcut(Source source) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_dimacs_maxcut));
}

}  // namespace ridgewalk
