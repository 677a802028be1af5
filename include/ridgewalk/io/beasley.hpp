// Random BQP instances of the kind in Beasley's OR-Library set: symmetric, maximised, with entries
// uniform in [-100, 100]. They are not the published instances.
#pragma once

#include "../core/random.hpp"
#include "instances/build.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Instance generate_beasley(std::size_t n, double density, std::uint64_t seed) {
    checked_size(n, max_dense_size, "a generated BQP");
    if (!(density >= 0 && density <= 1)) fail("the density is ", density, ": it must be from 0 to 1");
    // A listed entry costs some 50 bytes on its way into the problem, and a cell of the full grid costs one.
    constexpr double max_listed_density = 0.04;
    const bool listed = density < max_listed_density;
    Grid grid = listed ? Grid::sparse(n, n) : Grid::zeros(n, n);
    Random random(seed);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i; j < n; ++j) {
            if (!random.chance(density)) continue;
            const Scalar entry = Scalar::of(static_cast<std::int64_t>(random.below(201)) - 100);
            listed ? grid.list(i, j, entry) : grid.set(i, j, entry);
        }
    }
    return {"Beasley's BQP", Model::mirrored_bqp, Sense::maximize, std::move(grid)};
}

}  // namespace detail

template <Number T>
BasicBQP<T> beasley_bqp(std::size_t n, double density, std::uint64_t seed) {
    return detail::build_bqp<T>(detail::generate_beasley(n, density, seed));
}

}  // namespace ridgewalk
