// A graph as collective switched motion sweeps it: a list of edges, whose weights are scaled for each end.
// Fields are edges to an extra vertex. Nothing pushes that, so it can have copies, which share its huge
// degree.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "../../kernels/layouts.hpp"
#include "sweep_order.hpp"

namespace ridgewalk::detail {

/// They stand after the variables.
inline constexpr std::size_t extra_vertices = 16;

/// Turns weights into pushes. The pushes on any vertex have the same sum of squares, so hubs melt with the
/// rest, and the scale of the weights has no say.
class Mobilities {
public:
    Mobilities(const ScoreGraph& graph, const BreadthFirst& order, Stopper& stopper)
        : factors_(graph.size() + extra_vertices) {
        std::size_t fields = 0, moving = 0;
        for (std::size_t i = 0; i < graph.size() && !stopper.should_stop(); ++i) {
            const double pull = graph.pull(i);
            if (pull == 0) continue;
            factors_[order.places[i]] = 1 / pull;
            fields += graph.field(i) != 0 ? 1U : 0U;
            ++moving;
        }
        edge_count_ = graph.link_count() / 2 + fields;
        // A typical edge pushes by the whole angle, unless there are so many that the phases would boil.
        constexpr double max_degree = 16;
        const double degree =
            static_cast<double>(graph.link_count() + fields) / std::max(static_cast<double>(moving), 1.0);
        strength_ = (1 << PhaseLanes::weight_bits) * std::sqrt(std::min(degree, max_degree));
    }

    std::size_t edge_count() const { return edge_count_; }

    std::int16_t weight(std::size_t place, std::int64_t given) const {
        return static_cast<std::int16_t>(static_cast<double>(given) * factors_[place] * strength_);
    }

private:
    Array<double> factors_;
    std::size_t edge_count_ = 0;
    double strength_ = 0;
};

/// The edges of each block of places in turn, by colour. They mean nothing if the run stops.
inline Array<PhaseLanes::Edge> phase_edges(const ScoreGraph& graph, const BreadthFirst& order,
                                           Stopper& stopper) {
    using Edge = PhaseLanes::Edge;
    constexpr std::size_t block = 128;  // whose lanes stay in the first cache, with those of their neighbours
    const std::size_t n = graph.size();
    const Mobilities mobilities(graph, order, stopper);
    Array<Edge> edges(mobilities.edge_count());
    Array<std::uint64_t> taken(n + extra_vertices);
    Array<std::uint8_t> colours(mobilities.edge_count());
    // Calls visit(a, b, weight) for the edges from a block to later places. Returns false if the run stops.
    const auto for_each_edge = [&](std::size_t first, auto visit) {
        for (std::size_t a = first; a < std::min(n, first + block); ++a) {
            if (stopper.should_stop()) return false;
            const std::size_t i = order.variables[a];
            for (const auto& link : graph.row(i)) {
                if (order.places[link.to] > a) visit(a, std::size_t{order.places[link.to]}, -link.coupling);
            }
            if (const std::int64_t field = graph.field(i); field != 0)
                visit(a, n + a % extra_vertices, field);
        }
        return true;
    };
    for (std::size_t first = 0, done = 0; first < n; first += block) {
        std::array<std::size_t, colour_count + 1> starts{done};
        std::size_t next = done;
        const auto colour = [&](std::size_t a, std::size_t b, std::int64_t) {
            const std::uint8_t chosen = colours[next++] = free_colour(taken[a] | taken[b]);
            ++starts[chosen + 1U];
            taken[a] |= std::uint64_t{1} << chosen;
            if (b < n) taken[b] |= std::uint64_t{1} << chosen;
        };
        const auto place = [&](std::size_t a, std::size_t b, std::int64_t weight) {
            edges[starts[colours[done++]]++] = {static_cast<std::uint32_t>(a * PhaseLanes::count),
                                                static_cast<std::uint32_t>(b * PhaseLanes::count),
                                                mobilities.weight(a, weight), mobilities.weight(b, weight)};
        };
        if (!for_each_edge(first, colour)) break;
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        if (!for_each_edge(first, place)) break;
    }
    return edges;
}

}  // namespace ridgewalk::detail
