// Two idioms on indices, which compile far faster than their forms in `std::ranges`.
#pragma once

#include <algorithm>
#include <numeric>

#include "solutions.hpp"

namespace ridgewalk::detail {

inline Permutation identity_permutation(std::size_t n) {
    Permutation p(n);
    std::iota(p.begin(), p.end(), std::size_t{0});
    return p;
}

/// The first of the greatest.
std::size_t index_of_max(const auto& values) {
    return static_cast<std::size_t>(std::max_element(values.begin(), values.end()) - values.begin());
}

}  // namespace ridgewalk::detail
