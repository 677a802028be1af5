// A set of small numbers that can be drawn from.
#pragma once

#include "../../core/support/buffer.hpp"

namespace ridgewalk::detail {

/// Numbers below a bound, in no order. All operations take O(1), and none allocates.
template <class = void>
class IndexSet {
public:
    explicit IndexSet(std::size_t bound) : members_(bound), places_(bound, absent) {}

    std::size_t size() const { return size_; }
    std::uint32_t operator[](std::size_t k) const { return members_[k]; }

    void clear() {
        while (size_ > 0) places_[members_[--size_]] = absent;
    }

    void insert(std::uint32_t i) {
        if (places_[i] == absent) members_[places_[i] = size_++] = i;
    }

    void erase(std::uint32_t i) {
        places_[members_[places_[i]] = members_[--size_]] = places_[i];
        places_[i] = absent;
    }

private:
    static constexpr std::uint32_t absent = UINT32_MAX;

    Buffer<std::uint32_t> members_, places_;
    std::uint32_t size_ = 0;
};

}  // namespace ridgewalk::detail
