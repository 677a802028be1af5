// Chooses the integers that stand for the numbers of one constraint.
// Integers and short decimals are exact. Other reals are put in fixed point, and their bounds get a
// tolerance.
#pragma once

#include "../../core/error.hpp"
#include "../constraint.hpp"

namespace ridgewalk::detail {

/// The magnitudes in a row add up to less than this, so two activities can be added or subtracted.
inline constexpr double max_row_reach = 0x1p61;
inline constexpr std::int64_t beyond_reach = std::int64_t{1} << 62;

/// The least power of ten, from `scale` to 10^9, that makes x whole. 0 if there is none.
inline double decimal_scale_of(double x, double scale = 1) {
    for (; scale > 0 && scale <= 1e9 && std::abs(x) * scale < 0x1p50; scale *= 10) {
        const volatile double divisor = scale;  // -ffast-math would multiply by its rounded reciprocal.
        if (std::rint(x * scale) / divisor == x) return scale;
    }
    return 0;
}

/// A coefficient c is stored as c * multiplier / divisor.
class RowUnit {
public:
    bool operator==(const RowUnit&) const = default;

    bool exact() const { return exact_; }

    /// What a stored 1 is in the user's terms.
    double unit() const { return decode(1); }
    double decode(std::int64_t x) const {
        return static_cast<double>(x) * static_cast<double>(divisor_) / multiplier_;
    }

protected:
    double multiplier_ = 1;
    std::int64_t divisor_ = 1;
    bool exact_ = true;
};

/// Chooses the unit of a row, and writes its numbers in that.
class RowScaling : public RowUnit {
public:
    /// The coefficients must be finite. `reach` is the sum of their magnitudes, each times the reach of its
    /// variable.
    RowScaling(std::span<const Constraint::Term> terms, double reach) : reach_(reach) {
        for (const auto& [index, coefficient] : terms) {
            total_ += std::abs(coefficient);
            if (!coefficient.whole()) multiplier_ = decimal_scale_of(coefficient, multiplier_);
        }
        exact_ = multiplier_ == 1 ||
                 (multiplier_ > 1 && total_ * multiplier_ < 0x1p50 && reach * multiplier_ < max_row_reach);
        if (!exact_) {
            multiplier_ = std::ldexp(1.0, std::min({50 - std::ilogb(total_), 59 - std::ilogb(reach), 1000}));
            return;
        }
        std::uint64_t divisor = 0;
        for (std::size_t k = 0; k < terms.size() && divisor != 1; ++k) {
            const auto bits = static_cast<std::uint64_t>(multiplied(terms[k].coefficient));
            divisor = std::gcd(divisor, terms[k].coefficient < 0.0 ? 0 - bits : bits);
        }
        divisor_ = static_cast<std::int64_t>(std::clamp<std::uint64_t>(divisor, 1, INT64_MAX));
    }

    const RowUnit& row_unit() const { return *this; }
    bool fits() const { return reach_ < 1e300 && reach_ / unit() < max_row_reach; }

    /// False where integers have such wide ranges that rounding would show.
    bool precise() const { return exact_ || rounding() <= 1e-5 * total_; }

    /// The coefficient times a weight.
    std::int64_t encode(Amount coefficient, std::int64_t weight) const {
        if (!exact_) return std::llrint(coefficient * multiplier_ * static_cast<double>(weight));
        return (divisor_ == 1 ? multiplied(coefficient) : multiplied(coefficient) / divisor_) * weight;
    }

    /// The greatest stored sum that is at most `bound`, and the least that is at least `bound`.
    std::int64_t encode_max(Amount bound) const { return floor_of(bound, 1); }
    std::int64_t encode_min(Amount bound) const { return -floor_of(bound, -1); }

private:
    std::int64_t multiplied(Amount x) const {
        return multiplier_ == 1 ? x.integer() : std::llrint(x * multiplier_);
    }

    /// How far a stored sum may be from the true one, beyond what it may be for bits.
    double rounding() const { return 0x1p-50 * (reach_ - total_); }

    /// Rounds sign * bound down. A bound that is out of all reach stays so.
    std::int64_t floor_of(Amount bound, int sign) const {
        const double real = sign * static_cast<double>(bound);
        if (!is_within(real, 2 * reach_ + 1)) return std::signbit(real) ? -beyond_reach : beyond_reach;
        if (exact_ && bound.whole() && bound.integer() != INT64_MIN)
            return floor_divided(sign * bound.integer() * static_cast<std::int64_t>(multiplier_));
        if (const double scale = exact_ ? decimal_scale_of(real, multiplier_) : 0; scale > 0) {
            const double whole = std::floor(std::rint(real * scale) / (scale / multiplier_));
            return floor_divided(static_cast<std::int64_t>(whole));
        }
        // An exact row absorbs the rounding in a computed bound, such as 3 * 0.7, but never half a step.
        const double tolerance = 1e-9 * std::abs(real) + 1e-11 * total_;
        const double slack = exact_ ? std::min(tolerance / unit(), 1e-3) : (tolerance + rounding()) / unit();
        return static_cast<std::int64_t>(std::clamp(std::floor(real / unit() + slack), -0x1p62, 0x1p62));
    }

    std::int64_t floor_divided(std::int64_t x) const {
        return divisor_ == 1 ? x : x / divisor_ - (x % divisor_ < 0 ? 1 : 0);
    }

    double total_ = 0;  // of the magnitudes
    double reach_;
};

}  // namespace ridgewalk::detail
