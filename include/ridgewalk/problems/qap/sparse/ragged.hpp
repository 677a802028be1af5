// Lists of unequal length, one after the other in a single array.
#pragma once

#include "../../../core/support/buffer.hpp"

namespace ridgewalk::detail {

template <class Entry>
class Ragged {
public:
    /// To the list that is being written.
    void add(const Entry& entry) { entries_.push_back(entry); }
    void end_list() { ends_.push_back(static_cast<std::uint32_t>(entries_.size())); }

    std::size_t size() const { return ends_.size() - 1; }
    const Buffer<Entry>& entries() const { return entries_; }

    std::span<const Entry> operator[](std::size_t i) const {
        return {entries_.data() + ends_[i], entries_.data() + ends_[i + 1]};
    }

private:
    Buffer<Entry> entries_;
    Buffer<std::uint32_t> ends_{0};
};

}  // namespace ridgewalk::detail
