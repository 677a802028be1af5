// Gives the vertices of a graph coordinates along its longest axes, from their distances to a few pivots
// (Brandes and Pich's pivot scaling). It costs a breadth-first search for each pivot.
#pragma once

#include "../../../core/portable_math.hpp"
#include "graphs.hpp"

namespace ridgewalk::detail {

inline constexpr std::size_t axes = 4;  // enough for a torus
using Coordinates = std::array<double, axes>;

struct Point {
    std::size_t vertex;
    Coordinates at;
};

using Cloud = Buffer<Point>;
using DistancesFrom = FunctionRef<std::vector<double>(std::size_t)>;

double dot(const auto& x, const auto& y) {
    double sum = 0;
    for (std::size_t k = 0; k < x.size(); ++k) sum += rounded(x[k] * y[k]);
    return sum;
}

/// One step of Gram and Schmidt, on vector k. Returns the length that was left of it.
template <class Vector>
double make_orthonormal(std::array<Vector, axes>& vectors, std::size_t k) {
    Vector& x = vectors[k];
    for (std::size_t j = 0; j < k; ++j) {
        const double shared = dot(x, vectors[j]);
        for (std::size_t c = 0; c < x.size(); ++c) x[c] -= rounded(shared * vectors[j][c]);
    }
    const double length = std::sqrt(dot(x, x)) + 1e-100;
    for (double& entry : x) entry /= length;
    return length;
}

/// The vertices that can be reached from `first`, which get their count of hops. The others keep theirs,
/// which must be negative for those that were not reached before.
template <class = void>
std::vector<std::size_t> breadth_first(const Adjacency& graph, std::size_t first, std::vector<double>& hops) {
    std::vector<std::size_t> reached{first};
    hops[first] = 0;
    for (std::size_t k = 0; k < reached.size(); ++k) {
        for (const std::uint32_t v : graph[reached[k]]) {
            if (hops[v] >= 0) continue;
            hops[v] = hops[reached[k]] + 1;
            reached.push_back(v);
        }
    }
    return reached;
}

template <class = void>
std::vector<double> hops_from(const Adjacency& graph, std::size_t first) {
    std::vector<double> hops(graph.size(), -1);
    breadth_first(graph, first, hops);
    return hops;
}

template <class = void>
[[gnu::cold]] std::vector<std::size_t> largest_part(const Adjacency& graph) {
    std::vector<double> hops(graph.size(), -1);
    std::vector<std::size_t> largest;
    for (std::size_t v = 0; v < graph.size(); ++v) {
        if (hops[v] >= 0) continue;
        std::vector<std::size_t> part = breadth_first(graph, v, hops);
        if (part.size() > largest.size()) largest = std::move(part);
    }
    return largest;
}

/// A column for each pivot: the squared distances of the vertices, centred both ways. Each pivot is as far as
/// can be from those before it.
template <class = void>
[[gnu::cold]] std::vector<std::vector<double>> pivot_columns(const std::vector<std::size_t>& vertices,
                                                             DistancesFrom distances_from, GoesOn goes_on) {
    constexpr std::size_t most_pivots = 30;  // more give truer axes, for a search each
    const std::size_t n = vertices.size(), pivots = std::min(n, most_pivots);
    std::vector<std::vector<double>> columns;
    columns.reserve(pivots);
    std::vector<double> gaps(n, 1e300), means(n);
    while (columns.size() < pivots && goes_on()) {
        const std::vector<double> distances = distances_from(vertices[index_of_max(gaps)]);
        std::vector<double>& column = columns.emplace_back(n);
        for (std::size_t v = 0; v < n; ++v) {
            column[v] = rounded(distances[vertices[v]] * distances[vertices[v]]);
            gaps[v] = std::min(gaps[v], column[v]);
        }
        const double mean = std::accumulate(column.begin(), column.end(), 0.0) / static_cast<double>(n);
        for (std::size_t v = 0; v < n; ++v) means[v] += (column[v] -= mean) / static_cast<double>(pivots);
    }
    for (std::vector<double>& column : columns) {
        for (std::size_t v = 0; v < n; ++v) column[v] -= means[v];
    }
    return columns;
}

/// The axes are the columns' leading singular vectors, by power iteration.
template <class = void>
[[gnu::cold]] Cloud cloud_of(const std::vector<std::size_t>& vertices, DistancesFrom distances_from,
                             GoesOn goes_on) {
    constexpr int rounds = 20;
    const auto columns = pivot_columns(vertices, distances_from, goes_on);
    const std::size_t n = vertices.size();
    std::array<std::vector<double>, axes> along;
    Cloud cloud(n);
    for (std::size_t k = 0; k < axes; ++k) {
        along[k].resize(n);
        for (std::size_t v = 0; v < n; ++v) along[k][v] = to_unit_interval(scramble(v * axes + k + 1)) - 0.5;
        double length = 0;
        for (int round = 0; round < rounds && goes_on(); ++round) {
            std::vector<double> product(n);
            for (const std::vector<double>& column : columns) {
                const double weight = dot(column, along[k]);
                for (std::size_t v = 0; v < n; ++v) product[v] += rounded(weight * column[v]);
            }
            along[k] = std::move(product);
            length = make_orthonormal(along, k);
        }
        // A product has grown by the square of the singular value, and that is the square of the axis.
        for (std::size_t v = 0; v < n; ++v) {
            cloud[v].vertex = vertices[v];
            cloud[v].at[k] = along[k][v] * std::sqrt(std::sqrt(length));
        }
    }
    return cloud;
}

}  // namespace ridgewalk::detail
