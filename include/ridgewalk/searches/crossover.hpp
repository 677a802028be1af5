// Uniform crossover and the distance between two solutions, for each kind of solution.
// A child has all that its parents share, and is always feasible. After the first call nothing is allocated.
#pragma once

#include <vector>

#include "../core/problem.hpp"

namespace ridgewalk::detail {

class Breeder {
public:
    /// Each bit comes from either parent.
    void cross(const BitString& a, const BitString& b, BitString& child, Random& random) {
        draw_bits(a.size(), child, random);
        child &= differences(a, b);
        child ^= a;
    }

    /// The members of only one parent fill the places that the shared ones leave.
    void cross(const Subset& a, const Subset& b, Subset& child, Random& random) {
        std::size_t unseen = differences(a, b).count(), wanted = unseen / 2;
        child = a;
        for_each_one(marks_, [&](std::size_t i) {
            const bool joins = random.below(unseen--) < wanted;
            child[i] = joins;
            wanted -= joins ? 1 : 0;
        });
    }

    /// In random order, each item takes its place in a random parent, or else in the other. Those that find
    /// both taken share out the places that are left.
    void cross(const Permutation& a, const Permutation& b, Permutation& child, Random& random) {
        const std::size_t n = a.size();
        child.resize(n);
        marks_.resize(n);
        marks_.reset();
        items_.resize(n);
        std::iota(items_.begin(), items_.end(), std::size_t{0});
        random.shuffle(items_);
        std::size_t homeless = 0;
        for (const std::size_t i : items_) {
            const auto [first, second] = random.below(2) == 0 ? std::pair(a[i], b[i]) : std::pair(b[i], a[i]);
            child[i] = marks_[first] ? second : first;
            if (marks_.test_set(child[i])) items_[homeless++] = i;
        }
        for_each_one(marks_.flip(), [&](std::size_t place) { child[items_[--homeless]] = place; });
    }

    /// The number of entries that differ.
    std::size_t distance(const BitString& a, const BitString& b) { return differences(a, b).count(); }

    static std::size_t distance(const Permutation& a, const Permutation& b) {
        std::size_t count = 0;
        for (std::size_t i = 0; i < a.size(); ++i) count += a[i] != b[i] ? 1 : 0;
        return count;
    }

private:
    const BitString& differences(const BitString& a, const BitString& b) {
        marks_ = a;
        return marks_ ^= b;
    }

    BitString marks_;
    std::vector<std::size_t> items_;
};

}  // namespace ridgewalk::detail
