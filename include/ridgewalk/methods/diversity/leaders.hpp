// The elements of highest rank, out of many that are offered one by one.
#pragma once

#include "../../core/support/keyed.hpp"

namespace ridgewalk::detail {

template <class = void>
class Leaders {
public:
    /// The count is at least 1.
    explicit Leaders(std::size_t count) : count_(count) {}

    /// No element that was left out ranks above it. It rises as they come.
    double bar() const { return bar_; }

    void offer(double rank, std::uint64_t element) {
        if (rank <= bar_) return;
        kept_.emplace_back(-rank, element);
        if (kept_.size() == 2 * count_) prune();
    }

    /// The highest first, each after its negated rank.
    Keyed take() {
        prune();
        sort_by_key(kept_);
        return std::move(kept_);
    }

private:
    void prune() {
        if (kept_.size() <= count_) return;
        bar_ = -all_but_least(kept_, count_).front().first;
        kept_.resize(count_);
    }

    std::size_t count_;
    double bar_ = std::numeric_limits<double>::lowest();
    Keyed kept_;
};

}  // namespace ridgewalk::detail
