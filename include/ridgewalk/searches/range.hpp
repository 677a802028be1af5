// A parameter that is drawn anew each time it is used.
#pragma once

#include "../core/error.hpp"
#include "../core/random.hpp"

namespace ridgewalk {

/// The whole numbers from `min` to `max`, both included.
struct Range {
    std::size_t min = 0, max = 0;
};

namespace detail {

inline void check_range(Range range, const char* name) {
    constexpr std::size_t limit = 1'000'000'000;
    if (range.min > range.max || range.max > limit) {
        fail(name, " is from ", range.min, " to ", range.max, ": it must have min <= max <= ", limit);
    }
}

inline std::size_t draw_from(Range range, Random& random) {
    return range.min + random.below(range.max - range.min + 1);
}

}  // namespace detail
}  // namespace ridgewalk
