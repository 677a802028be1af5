// Tells huge numbers, such as a cost of 1e20 for "never", from the ordinary ones that they would drown.
#pragma once

#include "../../core/platform.hpp"
#include "../../kernels/array.hpp"

namespace ridgewalk::detail {

/// A histogram by binary exponent.
class Magnitudes {
public:
    /// A reward is a number that a good solution may want, and not one that it avoids.
    void add(double x, bool is_reward = false) {
        const std::size_t exponent = magnitude_bits(x) >> 52;
        if (exponent == 0) return;
        bins_[exponent].total += std::abs(x);
        ++bins_[exponent].count;
        ++count_;
        if (is_reward) highest_reward_ = std::max(highest_reward_, exponent);
    }

    struct Gap {
        double huge_from;  ///< Each number from here up far outweighs all the smaller ones together.
        bool has_huge_reward;
    };

    /// The lowest gap with only penalties above it and more than a few strays below it, or else the highest.
    /// `others` is the sum of ordinary numbers that were not added.
    std::optional<Gap> gap(double others = 0) const {
        constexpr double apart = 64;        // a smaller ratio would split data that is merely widely spread
        constexpr std::size_t strays = 16;  // fewer than one number in this many are no tier of their own
        std::optional<Gap> found;
        Bin below{.total = others};
        for (std::size_t exponent = 1; exponent < bins_.size(); ++exponent) {
            if (bins_[exponent].count == 0) continue;
            const double least = std::ldexp(1.0, static_cast<int>(exponent) - 1023);
            if (below.total > 0 && least / apart > below.total) {
                found = Gap{least, highest_reward_ >= exponent};
                if (!found->has_huge_reward && (others > 0 || strays * below.count >= count_)) break;
            }
            below = {below.total + bins_[exponent].total, below.count + bins_[exponent].count};
        }
        return found;
    }

private:
    struct Bin {
        double total = 0;
        std::size_t count = 0;
    };

    Array<Bin> bins_{2048};
    std::size_t count_ = 0, highest_reward_ = 0;
};

}  // namespace ridgewalk::detail
