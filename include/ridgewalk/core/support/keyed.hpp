// Numbers in the order of a key. Rankings share this type, so that one sort is compiled for them.
#pragma once

#include "buffer.hpp"

namespace ridgewalk::detail {

/// Each number stands after its key, and breaks its ties. So all standard libraries agree on the order.
using Keyed = Buffer<std::pair<double, std::uint64_t>>;

template <class = void>
[[gnu::noinline]] void sort_by_key(Keyed& items) {
    std::sort(items.begin(), items.end());
}

/// Puts the `count` of least key first, and returns the others, in no order. O(n).
template <class = void>
[[gnu::noinline]] std::span<const std::pair<double, std::uint64_t>> all_but_least(Keyed& items,
                                                                                  std::size_t count) {
    auto* const first = items.begin() + std::min(count, items.size());
    std::nth_element(items.begin(), first, items.end());
    return {first, items.end()};
}

/// Leaves the `count` of least key, in order.
template <class = void>
void keep_least(Keyed& items, std::size_t count) {
    items.resize(items.size() - all_but_least(items, count).size());
    sort_by_key(items);
}

}  // namespace ridgewalk::detail
