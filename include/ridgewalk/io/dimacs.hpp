// Three problems on a graph in the DIMACS format: independent set, clique and Max-Cut. All are maximised.
// Vertex 1 is bit 0.
#pragma once

#include "instances/build.hpp"
#include "tables/entries.hpp"

namespace ridgewalk {
namespace detail {

/// A graph in the format of the DIMACS challenges: "p edge n m", then "e u v" from 1.
/// An edge may have a weight after it, and a line "n v weight" gives one to a vertex.
struct Graph {
    std::size_t size;
    Grid edges;           // each once, as i < j
    Grid vertex_weights;  // one column; 1 where it has no entry
};

template <class = void>
Graph parse_graph(Tokenizer& in) {
    constexpr std::string_view layout = "p edge vertices edges";
    in.skip_lines_of('c');
    in.first_row(layout);
    in.expect_fields(4, layout);
    if (in[0] != "p") in.fail("the first line must be \"", layout, '"');
    const std::size_t n = in.whole(2, 0, max_model_size, "the number of vertices");
    const std::size_t stated = in.whole(3, 0, max_entries, "the number of edges");

    Entries edges(in, n, n, 0, 1, Repeats::must_agree), weights(in, n, 1, 0, 1, Repeats::must_agree);
    std::size_t listed = 0;
    while (in.next_row()) {
        const char kind = in[0].size() == 1 ? in[0].front() : '?';
        if (kind == 'd' || kind == 'v' || kind == 'x') continue;  // they describe how the graph was made
        if (kind == 'n') {
            in.expect_fields(3, "n vertex weight");
            weights.add(in.index(1, n, 1), 0, in.value(2));
            continue;
        }
        if (kind != 'e' || in.size() != 4) in.expect_fields(kind == 'e' ? 3 : 0, "e u v");
        const std::size_t u = in.index(1, n, 1), v = in.index(2, n, 1);
        if (u != v) edges.add(std::min(u, v), std::max(u, v), in.size() == 4 ? in.value(3) : scalar_one);
        ++listed;
    }
    Graph graph{n, edges.finish(), weights.finish()};
    // Published files count the lines, the distinct edges, or each edge from both ends.
    if (stated != listed && stated != edges.count() && stated != 2 * listed) {
        in.fail("the file has ", listed, " edges, but its header states ", stated,
                "; it is cut short or its header is wrong");
    }
    return graph;
}

/// The pairs that are not among the `edges`, which are in order.
template <class = void>
std::vector<Cell> non_edges(const Tokenizer& in, const std::vector<Cell>& edges, std::size_t n) {
    const std::size_t missing = n * (n - 1) / 2 - edges.size();
    if (missing > max_model_size) {
        fail(in.name(), ": a clique needs a constraint for each of the ", missing,
             " pairs without an edge, and the limit is ", max_model_size);
    }
    std::vector<Cell> pairs;
    for (std::size_t i = 0, k = 0; i < n; ++i) {
        for (std::size_t j = i + 1; j < n; ++j) {
            if (k < edges.size() && edges[k] == Cell::at(i, j)) {
                ++k;
            } else {
                pairs.push_back(Cell::at(i, j));
            }
        }
    }
    return pairs;
}

/// The heaviest independent set, of the graph or, for a `clique`, of its complement.
template <class = void>
Instance heaviest_set(const Tokenizer& in, Graph graph, bool clique) {
    std::vector<Cell>& conflicts = *graph.edges.cells;
    if (!std::is_sorted(conflicts.begin(), conflicts.end())) std::sort(conflicts.begin(), conflicts.end());
    conflicts.erase(std::unique(conflicts.begin(), conflicts.end()), conflicts.end());
    if (clique) conflicts = non_edges(in, conflicts, graph.size);
    Instance instance{in.name(), Model::bqp, Sense::maximize, Grid::sparse(graph.size, graph.size)};
    BitString weighted(graph.size);
    for (const Cell& cell : *graph.vertex_weights.cells) weighted.set(cell.i);
    graph.vertex_weights.for_each_nonzero(
        [&](std::size_t i, std::size_t, const Scalar& weight) { instance.grid.list(i, i, weight); });
    for_each_one(~weighted, [&](std::size_t i) { instance.grid.list(i, i, scalar_one); });
    instance.constraints.add_exclusions(conflicts);
    return instance;
}

/// The same for a graph that was read for Max-Cut. Any weight but 0 makes an edge.
template <class = void>
Instance heaviest_set(const Tokenizer& in, Instance cut, bool clique) {
    const std::size_t n = checked_size(cut.size(), max_model_size, "a graph");
    Graph graph{n, Grid::sparse(n, n), Grid::sparse(n, 1)};
    cut.grid.for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar&) {
        if (i != j) graph.edges.list(std::min(i, j), std::max(i, j), scalar_one);
    });
    Instance set = heaviest_set(in, std::move(graph), clique);
    set.labels = std::move(cut.labels);
    set.tables = std::move(cut.tables);
    set.guesses = std::move(cut.guesses);
    const auto number = [&](std::size_t i) { return parse_plain_integer(set.labels[i]); };
    if (!clique && !set.labels.empty() && number(0) && number(n - 1) &&
        std::cmp_greater_equal(*number(n - 1) - *number(0), n))
        set.guesses.emplace_back(
            "the numbers that no edge has are taken for no vertices; list such a vertex as a loop");
    return set;
}

template <class = void>
Instance parse_dimacs_independent_set(Tokenizer& in) {
    return heaviest_set(in, parse_graph(in), false);
}

template <class = void>
Instance parse_dimacs_clique(Tokenizer& in) {
    return heaviest_set(in, parse_graph(in), true);
}

template <class = void>
Instance parse_dimacs_maxcut(Tokenizer& in) {
    return {in.name(), Model::max_cut, Sense::maximize, parse_graph(in).edges};
}

}  // namespace detail

template <Number T>
BasicConstrainedBQP<T> read_dimacs_independent_set(Source source) {
    detail::Instance instance =
        detail::parse_as<T>(std::move(source), detail::parse_dimacs_independent_set<>);
    return detail::build_constrained_bqp<T>(instance);
}

template <Number T>
BasicConstrainedBQP<T> read_dimacs_clique(Source source) {
    detail::Instance instance = detail::parse_as<T>(std::move(source), detail::parse_dimacs_clique<>);
    return detail::build_constrained_bqp<T>(instance);
}

template <Number T>
BasicBQP<T> read_dimacs_maxcut(Source source) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_dimacs_maxcut<>));
}

}  // namespace ridgewalk
