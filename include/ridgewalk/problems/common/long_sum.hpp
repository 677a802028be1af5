// A sum of doubles in which huge terms can cancel and leave the rest.
#pragma once

#include <array>
#include <cstddef>

#include "../../core/portable_math.hpp"

namespace ridgewalk::detail {

/// What each addition rounds away is kept as a part of its own, so the sum is exact while the parts last.
class LongSum {
public:
    void operator+=(double x) {
        std::size_t kept = 0;
        for (std::size_t k = 0; k < count_; ++k) {
            // Two-sum. `rounded` keeps -ffast-math from simplifying the error to 0.
            const double sum = rounded(parts_[k] + x), taken = rounded(sum - parts_[k]);
            const double error = rounded(parts_[k] - rounded(sum - taken)) + rounded(x - taken);
            parts_[kept] = error;
            kept += error != 0 ? 1 : 0;  // A branch here would go either way at random.
            x = sum;
        }
        count_ = kept;
        if (count_ == parts_.size()) {  // the two smallest merge
            parts_[1] += parts_[0];
            for (std::size_t k = 1; k < count_; ++k) parts_[k - 1] = parts_[k];
            --count_;
        }
        parts_[count_++] = x;
    }

    void operator+=(const LongSum& other) {
        for (std::size_t k = 0; k < other.count_; ++k) *this += other.parts_[k];
    }

    explicit operator double() const {
        double sum = 0;
        for (std::size_t k = 0; k < count_; ++k) sum += parts_[k];
        return sum;
    }

private:
    std::array<double, 7> parts_{};  // in ascending magnitude, with no bit position in common
    std::size_t count_ = 0;
};

}  // namespace ridgewalk::detail
