// Loops over all the variables of a large problem that end early when the run stops.
#pragma once

#include "../../core/solutions.hpp"
#include "../../core/stopper.hpp"

namespace ridgewalk::detail {

/// Calls visit(i) for each i < n, and polls between stretches that take well under a millisecond, so never
/// in a short loop. Returns false if it was stopped before the end.
bool for_each_index(std::size_t n, Stopper& stopper, auto visit) {
    constexpr std::size_t stretch = 1 << 11;
    for (std::size_t first = 0; first < n; first += stretch) {
        if (first > 0 && stopper.should_stop_now()) return false;
        for (std::size_t i = first, last = std::min(n, first + stretch); i < last; ++i) visit(i);
    }
    return true;
}

/// Calls visit(i) for each one of x, until the stopper says stop. It may be null.
void for_each_one(const BitString& x, Stopper* stopper, auto visit) {
    for (auto i = x.find_first(); i != BitString::npos; i = x.find_next(i)) {
        if (stopper && stopper->should_stop()) return;
        visit(i);
    }
}

}  // namespace ridgewalk::detail
