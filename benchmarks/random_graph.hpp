// Max-Cut on a random graph with unit weights, for the benchmarks of the sparse path.
#pragma once

#include <ridgewalk/problems/bqp.hpp>

namespace ridgewalk::bench {

inline BQP random_graph(std::size_t vertices, std::size_t edge_count) {
    Random random(1);
    std::vector<Term<std::int64_t>> edges(edge_count);
    for (auto& edge : edges) edge = {random.below(vertices), random.below(vertices), 1};
    return BQP::from_max_cut(vertices, std::move(edges));
}

}  // namespace ridgewalk::bench
