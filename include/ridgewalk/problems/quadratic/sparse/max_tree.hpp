// A tournament tree: keeps the greatest of n keys while single keys change.
#pragma once

#include "../../../kernels/layouts.hpp"
#include "../../common/polling.hpp"

namespace ridgewalk::detail {

/// A node has 16 children. Most changes settle at the first level, so an update is O(1) on average.
template <class Key>
class MaxTree {
public:
    explicit MaxTree(std::size_t n) {
        std::size_t total = 0;
        do {
            starts_.push_back(total);
            total += round_up(std::max<std::size_t>(n, 1), panel);
            n = round_up(n, panel) / panel;
        } while (n > 1);
        starts_.push_back(total);
        keys_ = Array<Key>(total + 1);
    }

    /// Returns false, and leaves the tree unfinished, if the run stops.
    bool assign(std::size_t n, auto key_of, Stopper& stopper) {
        if (!for_each_index(n, stopper, [&](std::size_t i) { keys_[i] = key_of(i); })) return false;
        for (std::size_t level = 1; level < starts_.size(); ++level) {
            std::fill(&keys_[starts_[level - 1] + n], &keys_[starts_[level]], no_gain<Key>);  // the padding
            n = (starts_[level] - starts_[level - 1]) / panel;
            const auto rank = [&](std::size_t i) { keys_[starts_[level] + i] = greatest_child(level, i); };
            if (!for_each_index(n, stopper, rank)) return false;
        }
        return true;
    }

    void set(std::size_t i, Key key) {
        Key old = std::exchange(keys_[i], key);
        for (std::size_t level = 1; level < starts_.size(); ++level) {
            i /= panel;
            Key& parent = keys_[starts_[level] + i];
            if (key <= parent && old < parent) return;
            if (key < parent) key = greatest_child(level, i);
            if (key == parent) return;
            old = std::exchange(parent, key);
        }
    }

    Key top() const { return keys_[starts_.back()]; }

    /// Of equal keys it is the first, counting from the child that four bits of `turn` name on each level.
    std::size_t top_index(std::uint64_t turn) const {
        const Key greatest = top();
        std::size_t i = 0;
        for (std::size_t level = starts_.size() - 1; level-- > 0;) {
            const Key* const keys = &keys_[starts_[level]];
            std::size_t child = turn % panel;
            while (keys[i * panel + child] != greatest) child = (child + 1) % panel;
            i = i * panel + child;
            turn /= panel;
        }
        return i;
    }

private:
    Key greatest_child(std::size_t level, std::size_t parent) const {
        const Key* const children = &keys_[starts_[level - 1] + parent * panel];
        Key greatest = no_gain<Key>;
        for (std::size_t k = 0; k < panel; ++k) greatest = children[k] > greatest ? children[k] : greatest;
        return greatest;
    }

    std::vector<std::size_t> starts_;  // of each level in keys_, from the leaves to the root
    Array<Key> keys_;
};

}  // namespace ridgewalk::detail
