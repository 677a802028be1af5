// The temperatures of an annealing, fitted to what moves lose at a local optimum.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "../core/portable_math.hpp"

namespace ridgewalk::detail {

struct Temperatures {
    static constexpr int levels = 200;
    double hot = 0, cold = 0;

    /// Geometric from hot to cold, and then 0 for the last level, which ends in a local optimum.
    double at(int level) const {
        if (level >= levels - 1 || hot == 0) return 0;
        return hot * portable_pow(std::max(cold / hot, 1e-300), static_cast<double>(level) / (levels - 2));
    }
};

/// `losses` is a sample of those of `moves` moves on `n` elements; it is sorted here. A solution melts when
/// each element has about one move that it would accept, so the more moves an element has, the colder the
/// start. It is frozen once the cheapest n moves are seldom taken.
inline Temperatures fit_temperatures(std::span<double> losses, double moves, double n) {
    std::sort(losses.begin(), losses.end());
    if (losses.empty() || losses.back() == 0) return {};
    const auto mean = [](std::span<const double> part) {
        return std::accumulate(part.begin(), part.end(), 0.0) / static_cast<double>(part.size());
    };
    const double per_element = std::max(1.0, moves / n);
    const double hot = 0.4 * mean(losses) / (1 + portable_log(per_element));
    const auto costly =
        losses.subspan(static_cast<std::size_t>(std::ranges::upper_bound(losses, 0.0) - losses.begin()));
    const auto cheapest =
        costly.first(static_cast<std::size_t>(std::ceil(static_cast<double>(costly.size()) / per_element)));
    return {hot, std::min(hot, 0.08 * cheapest[cheapest.size() / 2])};
}

}  // namespace ridgewalk::detail
