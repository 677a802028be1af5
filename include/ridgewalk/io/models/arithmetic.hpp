// Arithmetic on the numbers of a file, which stay whole, or short decimals, for as long as they can:
// 0.1 + 0.2 and 0.1 * 3 are 0.3 here, and not 0.30000000000000004.
#pragma once

#include "../../problems/constraints/scaling.hpp"
#include "../text/scalar.hpp"

namespace ridgewalk::detail {

/// A real that happens to be a small whole number becomes an integer.
inline Scalar narrowed(double x) {
    const bool whole = is_within(x, 0x1p53) && x == std::trunc(x);
    return whole ? Scalar::of(static_cast<std::int64_t>(x)) : Scalar::of(x);
}

[[gnu::noinline]] inline Scalar decimal_sum(double a, double b) {
    const double scale = decimal_scale_of(a, decimal_scale_of(b));
    return narrowed(scale > 0 ? (std::rint(a * scale) + std::rint(b * scale)) / scale : a + b);
}

[[gnu::noinline]] inline Scalar decimal_product(double a, double b) {
    const double of_a = decimal_scale_of(a), of_b = of_a > 0 ? decimal_scale_of(b) : 0;
    return narrowed(of_b > 0 ? std::rint(a * of_a) * std::rint(b * of_b) / (of_a * of_b) : a * b);
}

inline Scalar operator-(const Scalar& a) {
    return a.whole && a.integer != INT64_MIN ? Scalar::of(-a.integer) : Scalar::of(-a.real);
}

inline Scalar operator+(const Scalar& a, const Scalar& b) {
    if (a.whole && b.whole) return checked_sum(a, b).value_or(Scalar::of(a.real + b.real));
    return a.real == 0 ? b : b.real == 0 ? a : decimal_sum(a.real, b.real);
}

inline Scalar operator*(const Scalar& a, const Scalar& b) {
    std::int64_t product = 0;
    if (a.whole && b.whole && !__builtin_mul_overflow(a.integer, b.integer, &product))
        return Scalar::of(product);
    return b.real == 1 ? a : decimal_product(a.real, b.real);
}

/// The divisor must not be 0.
inline Scalar operator/(const Scalar& a, const Scalar& b) {
    if (b.real == -1) return -a;
    if (a.whole && b.whole && a.integer % b.integer == 0) return Scalar::of(a.integer / b.integer);
    return narrowed(a.real / b.real);
}

inline Scalar operator*(const Scalar& a, std::int64_t b) { return a * Scalar::of(b); }
inline Scalar operator-(const Scalar& a, const Scalar& b) { return a + -b; }

inline Scalar halved(const Scalar& a) {
    return a.whole && a.integer % 2 == 0 ? Scalar::of(a.integer / 2) : Scalar::of(a.real / 2);
}

inline Amount to_amount(const Scalar& a) { return a.whole ? Amount(a.integer) : Amount(a.real); }
inline Scalar to_scalar(const Amount& a) {
    return a.whole() ? Scalar::of(a.integer()) : Scalar::of(double{a});
}

/// Writers cut a third to 0.333333333, and an equation with such numbers would have no exact solution. So a
/// decimal of 8 to 12 places that is within the last of them of a simple recurring fraction is that fraction.
inline Scalar uncut(const Scalar& x) {
    constexpr double coarsest = 1e8, finest = 1e12, largest = 100;
    if (x.whole || std::abs(x.real) > largest) return x;
    const auto is_multiple_of = [&](double unit) {
        const volatile double divisor = unit;  // -ffast-math would multiply by its rounded reciprocal.
        return std::rint(x.real * unit) / divisor == x.real;
    };
    double scale = coarsest / 10;
    while (scale <= finest && !is_multiple_of(scale)) scale *= 10;
    if (scale < coarsest || scale > finest) return x;
    for (const auto& [denominator, recurring] : {std::pair(360, 9), std::pair(28, 7)}) {
        const auto numerator = std::llrint(x.real * denominator);
        const double fraction = static_cast<double>(numerator) / denominator;
        if (numerator % recurring != 0 && std::abs(fraction - x.real) * scale < 1)
            return Scalar::of(fraction);
    }
    return x;
}

}  // namespace ridgewalk::detail
