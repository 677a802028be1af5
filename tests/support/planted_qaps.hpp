// Sparse QAPs that are made around a solution, whose value is therefore known. A seed gives the same instance
// on every machine.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <ridgewalk/core/random.hpp>
#include <ridgewalk/problems/qap.hpp>
#include <vector>

#include "oracles.hpp"

namespace planted {

struct Instance {
    ridgewalk::QAP problem;
    std::int64_t optimum;
};

using Edges = std::vector<std::pair<std::size_t, std::size_t>>;

/// The symmetric matrix of zeros and ones, with the vertices numbered at random.
inline std::vector<std::vector<std::int64_t>> shuffled_adjacency(std::size_t n, const Edges& edges,
                                                                 ridgewalk::Random& random) {
    std::vector<std::size_t> name(n);
    std::iota(name.begin(), name.end(), std::size_t{0});
    random.shuffle(name);
    std::vector matrix(n, std::vector<std::int64_t>(n));
    for (const auto& [a, b] : edges) matrix[name[a]][name[b]] = matrix[name[b]][name[a]] = 1;
    return matrix;
}

/// The most edges that two copies of a random graph can share. The first copy lacks the share `missing` of
/// its edges, so at best all of its own are shared.
inline Instance graph_matching(std::uint64_t seed, std::size_t n = 250, double density = 0.05,
                               double missing = 0) {
    ridgewalk::Random random(seed);
    Edges all, kept;
    for (std::size_t a = 0; a < n; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (!random.chance(density)) continue;
            all.emplace_back(a, b);
            if (!random.chance(missing)) kept.emplace_back(a, b);
        }
    }
    const auto flows = shuffled_adjacency(n, kept, random), distances = shuffled_adjacency(n, all, random);
    return {{flows, distances, ridgewalk::Sense::maximize}, 2 * std::ssize(kept)};
}

/// A mesh of parts, less the share `missing` of its wires, to be placed on a grid of the same shape. At best
/// every wire has length 1.
inline Instance layout(std::uint64_t seed, std::size_t rows = 20, std::size_t columns = 20,
                       double missing = 0) {
    ridgewalk::Random random(seed);
    const std::size_t n = rows * columns;
    const auto apart = [](std::size_t x, std::size_t y) { return std::max(x, y) - std::min(x, y); };
    std::vector distances(n, std::vector<std::size_t>(n));
    Edges wires;
    for (std::size_t a = 0; a < n; ++a) {
        for (std::size_t b = 0; b < n; ++b) {
            distances[a][b] = apart(a / columns, b / columns) + apart(a % columns, b % columns);
            if (a < b && distances[a][b] == 1 && !random.chance(missing)) wires.emplace_back(a, b);
        }
    }
    return {{shuffled_adjacency(n, wires, random), distances}, 2 * std::ssize(wires)};
}

/// Four clusters of 25 in each matrix. Between two of them all entries are equal.
inline ridgewalk::QAP clustered(std::uint64_t seed) {
    using namespace ridgewalk;
    Random random(seed);
    const auto matrix = [&] {
        const auto between = test::random_grid(4, 0, 40, random);
        auto entries = test::random_grid(100, 0, 3, random);
        Permutation name(100);
        std::iota(name.begin(), name.end(), std::size_t{0});
        random.shuffle(name);
        for (std::size_t i = 0; i < 100; ++i) {
            for (std::size_t j = 0; j < 100; ++j) {
                if (name[i] / 25 != name[j] / 25) entries[i][j] = between[name[i] / 25][name[j] / 25];
            }
        }
        return entries;
    };
    const auto flows = matrix();
    return {flows, matrix()};
}

}  // namespace planted
