// The narrowest lanes in which replicas see every scale of a graph's coefficients.
#pragma once

#include <cstdlib>

#include "../../core/stopper.hpp"
#include "score_graph.hpp"

namespace ridgewalk::detail {

constexpr std::int64_t max_lane_field(std::size_t bytes) {
    return bytes == 1 ? INT8_MAX : bytes == 2 ? INT16_MAX : 1 << 30;
}

/// How many variables lanes take between two polls of the stopper.
inline std::size_t batch_size(std::size_t n, std::size_t links) {
    constexpr std::uint64_t max_variables = 1 << 12, mean_links = 1 << 15;
    return static_cast<std::size_t>(
        std::clamp<std::uint64_t>(mean_links * n / (links + 1), 1, max_variables));
}

struct LaneFit {
    std::size_t bytes = 1;
    double scale = 1;      // from the graph to the lanes
    bool faithful = true;  // or else most couplings round to nothing beside a few huge ones
};

/// The greater of two shares: of the couplings, and of the linear terms, that are below `bound` but not 0.
/// They count apart, since an objective beside penalties may be all in the linear terms.
template <class = void>
double share_below(const ScoreGraph& graph, double bound, Stopper& stopper) {
    const auto is_below = [&](std::int64_t x) { return x != 0 && std::abs(static_cast<double>(x)) < bound; };
    double couplings = 0, linear = 0;
    for (std::size_t i = 0; i < graph.size() && !stopper.should_stop(); ++i) {
        linear += is_below(graph.linear(i));
        for (const auto& link : graph.row(i)) couplings += is_below(link.coupling);
    }
    return std::max(couplings / static_cast<double>(graph.link_count() + 1),
                    linear / static_cast<double>(graph.size() + 1));
}

/// Means nothing if the run stops.
template <class = void>
LaneFit fit_lanes(const ScoreGraph& graph, Stopper& stopper) {
    std::int64_t widest_field = 1, max_degree = 0;
    for (std::size_t i = 0; i < graph.size() && !stopper.should_stop(); ++i) {
        std::int64_t high = graph.linear(i), low = high;
        for (const auto& link : graph.row(i)) (link.coupling > 0 ? high : low) += link.coupling;
        widest_field = std::max({widest_field, -low, high});
        max_degree = std::max<std::int64_t>(max_degree, std::ssize(graph.row(i)));
    }
    const auto exactly = [&](std::size_t bytes) {  // spare bits hold the fractions of reaction terms
        const std::int64_t multiple = max_lane_field(bytes) / widest_field;
        return LaneFit{.bytes = bytes, .scale = static_cast<double>(multiple)};
    };
    if (widest_field <= max_lane_field(2)) return exactly(widest_field <= max_lane_field(1) ? 1 : 2);
    const auto scale_to = [&](std::size_t bytes) {  // each coupling of a row may be rounded up
        return static_cast<double>(max_lane_field(bytes) - 1 - max_degree) /
               static_cast<double>(widest_field);
    };
    constexpr double coarse = 16, few = 0.1;  // few coefficients may have fewer steps than that
    if (const double scale = scale_to(2); scale > 0 && share_below(graph, coarse / scale, stopper) < few)
        return {.bytes = 2, .scale = scale};
    if (widest_field <= max_lane_field(4)) return exactly(4);
    const double scale = scale_to(4);
    return {.bytes = 4, .scale = scale, .faithful = share_below(graph, 1 / scale, stopper) < 0.5};
}

}  // namespace ridgewalk::detail
