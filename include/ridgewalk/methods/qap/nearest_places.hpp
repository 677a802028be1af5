// For each place of a QAP, those that are nearest to it.
#pragma once

#include "../../core/stopper.hpp"
#include "../../core/support/keyed.hpp"
#include "../../kernels/array.hpp"

namespace ridgewalk::detail {

/// Row a has `count` places, of which the first is a itself. O(n^2). It is unfinished if the run stops.
template <class = void>
Array<std::uint32_t> nearest_places(std::size_t n, std::size_t count,
                                    FunctionRef<double(std::size_t, std::size_t)> distance,
                                    Stopper& stopper) {
    Array<std::uint32_t> nearest(n * count);
    Keyed places;
    for (std::size_t a = 0; a < n && !stopper.should_stop(); ++a, places.clear()) {
        for (std::size_t b = 0; b < n; ++b)
            places.emplace_back(b == a ? std::numeric_limits<double>::lowest() : distance(a, b), b);
        keep_least(places, count);
        for (std::size_t k = 0; k < count; ++k)
            nearest[a * count + k] = static_cast<std::uint32_t>(places[k].second);
    }
    return nearest;
}

}  // namespace ridgewalk::detail
