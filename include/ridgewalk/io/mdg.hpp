// Random MDP instances of the kind in MDPLIB's MDG sets: distances uniform from 0 to a maximum,
// with a fixed number of decimals. They are not the published instances.
#pragma once

#include "../core/random.hpp"
#include "instances/build.hpp"

namespace ridgewalk {
namespace detail {

template <class = void>
Instance generate_mdg(std::size_t n, std::size_t m, double max_distance, int decimals, std::uint64_t seed) {
    checked_size(n, max_dense_size, "an MDP");
    if (m > n) fail("the subset size is ", m, ": it must be from 0 to the size, ", n);
    if (decimals < 0 || decimals > 6) fail("decimals is ", decimals, ": it must be from 0 to 6");
    if (!(max_distance >= 0 && max_distance <= 1e9)) {
        fail("the largest distance is ", max_distance, ": it must be from 0 to 1e9");
    }
    double scale = 1;
    for (int k = 0; k < decimals; ++k) scale *= 10;
    const auto steps = static_cast<std::size_t>(max_distance * scale * (1 + 1e-15));

    Grid grid = Grid::zeros(n, n);
    Random random(seed);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i + 1; j < n; ++j) {
            const auto drawn = static_cast<std::int64_t>(random.below(steps + 1));
            grid.set(i, j,
                     decimals == 0 ? Scalar::of(drawn) : Scalar::of(static_cast<double>(drawn) / scale));
        }
    }
    return {"the MDG instance", Model::mdp, Sense::maximize, std::move(grid), {}, m};
}

}  // namespace detail

template <Number T>
BasicMDP<T> mdg_mdp(std::size_t n, std::size_t m, double max_distance, int decimals, std::uint64_t seed) {
    if (std::integral<T> && decimals != 0) detail::fail("decimals is ", decimals, ": an integer MDP needs 0");
    return detail::build_mdp<T>(detail::generate_mdg(n, m, max_distance, decimals, seed));
}

}  // namespace ridgewalk
