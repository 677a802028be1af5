// floor(i^(k/5)), exactly. `pow` alone can land just under a whole number: 32^1.2 is 64.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

namespace ridgewalk::detail {

/// base^exponent in digits of 16 bits, the highest first, so that arrays compare as numbers do.
/// The base must be below 2^48 and the power below 2^256.
inline std::array<std::uint16_t, 16> wide_power(std::uint64_t base, int exponent) {
    std::array<std::uint16_t, 16> digits{};
    digits.back() = 1;
    for (; exponent > 0; --exponent) {
        std::uint64_t carry = 0;
        for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
            carry += *digit * base;
            *digit = static_cast<std::uint16_t>(carry);
            carry >>= 16;
        }
    }
    return digits;
}

/// For i below 2^28 and at most 8 fifths.
inline std::uint64_t floor_power(std::uint64_t i, int fifths) {
    const double estimate = std::pow(static_cast<double>(i), fifths / 5.0);
    const double nearest = std::round(estimate);
    if (std::abs(estimate - nearest) > 1e-14 * estimate) return static_cast<std::uint64_t>(estimate);
    const auto root = static_cast<std::uint64_t>(nearest);
    return wide_power(root, 5) <= wide_power(i, fifths) ? root : root - 1;
}

}  // namespace ridgewalk::detail
