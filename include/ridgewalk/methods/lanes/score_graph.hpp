// The score of a BQP as a graph, whatever the rows that store it: all that replicas, phases and merges read.
// So they are compiled once, and serve a contracted problem as they serve the given one.
#pragma once

#include "../../core/stopper.hpp"
#include "../../kernels/layouts.hpp"
#include "../../problems/quadratic/score.hpp"

namespace ridgewalk::detail {

/// It is filled row by row. Each coupling stands in the rows of both its variables.
class ScoreGraph {
public:
    struct Neighbor {
        std::uint32_t to;
        std::int64_t coupling;
    };

    ScoreGraph(std::size_t max_size, std::size_t max_links)
        : linear_(max_size), starts_(max_size + 1), links_(max_links) {
        links_.prefer_huge_pages();
    }

    void add_link(std::size_t to, std::int64_t coupling) {
        links_[link_count_++] = {static_cast<std::uint32_t>(to), coupling};
    }

    void end_row(std::int64_t linear) {
        linear_[size_++] = linear;
        starts_[size_] = link_count_;
    }

    std::size_t size() const { return size_; }
    std::size_t link_count() const { return link_count_; }
    std::int64_t linear(std::size_t i) const { return linear_[i]; }
    std::span<const Neighbor> row(std::size_t i) const {
        return {links_.data() + starts_[i], links_.data() + starts_[i + 1]};
    }

    /// Seen as a cut, an edge weighs minus its coupling, and this is the weight of the edge from i to an
    /// extra vertex that is always 0. The cut is twice the score.
    std::int64_t field(std::size_t i) const {
        std::int64_t sum = 2 * linear(i);
        for (const Neighbor& link : row(i)) sum += link.coupling;
        return sum;
    }

    /// The Euclidean norm of the weights at i, in that cut: the size of its field in a random solution.
    double weight_norm(std::size_t i) const {
        double sum = square(field(i));
        for (const Neighbor& link : row(i)) sum += square(link.coupling);
        return std::sqrt(sum);
    }

    static double square(std::int64_t x) { return times(static_cast<double>(x), static_cast<double>(x)); }

private:
    Array<std::int64_t> linear_;
    Array<std::size_t> starts_;
    Array<Neighbor> links_;
    std::size_t size_ = 0, link_count_ = 0;
};

/// Null if the run stops.
[[gnu::cold]] std::shared_ptr<const ScoreGraph> graph_of(const auto& rows, const Score& score,
                                                         Stopper& stopper) {
    const std::size_t n = score.linear.size();
    auto graph = std::make_shared<ScoreGraph>(n, score.links);
    for (std::size_t i = 0; i < n; ++i) {
        if (stopper.should_stop()) return nullptr;
        for_each_in_row(rows, i,
                        [&](std::size_t j, std::int64_t entry) { graph->add_link(j, score.factor * entry); });
        graph->end_row(score.linear[i]);
    }
    return graph;
}

}  // namespace ridgewalk::detail
