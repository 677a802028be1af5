// The largest instances that the built-in problems take.
#pragma once

#include "../../core/error.hpp"

namespace ridgewalk::detail {

inline constexpr std::size_t max_qap_size = 20'000;
inline constexpr std::size_t max_dense_size = 100'000;
inline constexpr std::size_t max_sparse_size = 100'000'000;
inline constexpr std::size_t max_model_size = 10'000'000;  // bits, of a file with constraints

/// The magnitudes of the integers of a quadratic form add up to less than this.
inline constexpr double max_form_total = 0x1.ffffp60;

inline std::size_t checked_size(std::size_t n, std::size_t limit, const char* what) {
    if (n > limit) fail(what, " of size ", n, " is too large: the limit is ", limit);
    return n;
}

}  // namespace ridgewalk::detail
