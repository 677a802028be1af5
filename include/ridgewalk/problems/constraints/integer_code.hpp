// How a bounded integer is written in bits.
#pragma once

#include "../../core/solutions.hpp"

namespace ridgewalk::detail {

/// An integer from `min` to `max` is `min` plus the weights of its bits that are set. The weights are 1, 2, 4
/// and so on, but the last only makes up the rest, so that no setting leaves the range.
struct IntegerCode {
    std::int64_t min = 0, max = 1;
    std::size_t first_bit = 0;

    bool is_bit() const { return min == 0 && max == 1; }

    std::size_t bit_count() const {
        return static_cast<std::size_t>(std::bit_width(static_cast<std::uint64_t>(max - min)));
    }

    std::int64_t weight(std::size_t k) const {
        const std::int64_t power = std::int64_t{1} << k;
        return k + 1 < bit_count() ? power : max - min - (power - 1);
    }

    /// The most that it or its bits can add to a sum, and at least 1.
    double reach() const { return static_cast<double>(std::max({-min, max, max - min, std::int64_t{1}})); }

    std::int64_t value(const BitString& x) const {
        std::int64_t sum = min;
        for (std::size_t k = 0; k < bit_count(); ++k) sum += x[first_bit + k] ? weight(k) : 0;
        return sum;
    }

    void assign(BitString& x, std::int64_t value) const {
        std::int64_t rest = value - min;
        for (std::size_t k = bit_count(); k-- > 0;) {
            x[first_bit + k] = rest >> k != 0;
            if (x[first_bit + k]) rest -= weight(k);
        }
    }
};

}  // namespace ridgewalk::detail
