// The Metropolis rule without an `exp` for each move: a loss is accepted if it is at most the temperature
// times an exponentially distributed number, which is drawn from a table.
#pragma once

#include <array>
#include <cstdint>

#include "portable_math.hpp"
#include "random.hpp"

namespace ridgewalk::detail {

inline constexpr int exponential_bits = 12;
using Exponentials = std::array<float, std::size_t{1} << exponential_bits>;

/// Evenly spaced quantiles, shuffled.
inline const Exponentials& exponentials() {
    static const Exponentials table = [] {
        Exponentials numbers{};
        for (std::size_t k = 0; k < numbers.size(); ++k) {
            numbers[k] =
                static_cast<float>(-portable_log(static_cast<double>(2 * k + 1) / (2 * numbers.size())));
        }
        Random(0).shuffle(numbers);
        return numbers;
    }();
    return table;
}

}  // namespace ridgewalk::detail
