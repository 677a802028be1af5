// What the library needs of a build, and its defences against common flags and macros.
#pragma once

// The standard vocabulary, which the other headers take from here.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#if !defined(__cpp_exceptions) && !defined(_CPPUNWIND)
#error "ridgewalk: bad input is reported by exceptions, so compile this file without -fno-exceptions"
#endif

// <windows.h> defines these as macros. ridgewalk.hpp puts them back at its end.
#undef min
#undef max

// For a lambda in an inner loop, where `[[gnu::always_inline]]` cannot stand before C++23.
#if defined(__GNUC__)
#define RIDGEWALK_DETAIL_INLINE __attribute__((always_inline))
#else
#define RIDGEWALK_DETAIL_INLINE
#endif

namespace ridgewalk::detail {

/// The bits of |x|. They pass through memory, or a compiler that assumes finite numbers would see through
/// them.
inline std::uint64_t magnitude_bits(double x) {
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
    const volatile auto bits = std::bit_cast<std::uint64_t>(x);
#else
    const auto bits = std::bit_cast<std::uint64_t>(x);
#endif
    return bits << 1 >> 1;
}

// Unlike the standard's tests, these three hold under -ffast-math.

/// Whether |x| < limit, which is false for NaN.
inline bool is_within(double x, double limit) { return magnitude_bits(x) < magnitude_bits(limit); }
inline bool is_finite(double x) { return magnitude_bits(x) < 0x7ff0'0000'0000'0000; }
inline bool is_nan(double x) { return magnitude_bits(x) > 0x7ff0'0000'0000'0000; }

}  // namespace ridgewalk::detail
