// The variables that a table keeps out of `best_move` for a while, because they are tabu or in a chain.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../../core/support/buffer.hpp"

namespace ridgewalk::detail {

struct Frozen {
    std::uint64_t until;
    std::size_t index;
};

/// Drops the frozen elements that `thaws` takes back.
template <class Thaws>
void thaw_if(Buffer<Frozen>& frozen, Thaws thaws) {
    for (std::size_t k = frozen.size(); k-- > 0;) {
        if (!thaws(frozen[k])) continue;
        frozen[k] = frozen.back();
        frozen.pop_back();
    }
}

}  // namespace ridgewalk::detail
