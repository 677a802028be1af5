// Crossovers for a permutation that is read as a sequence: one that passes on order, and one edges.
#pragma once

#include "../../core/problem.hpp"

namespace ridgewalk::detail {

/// The child merges its parents: each next entry is the first that is left in one or the other. So whatever
/// comes before something else in both parents does so in the child.
class OrderBreeder {
public:
    void cross(const Permutation& a, const Permutation& b, Permutation& child, Random& random) {
        child.resize(a.size());
        used_.resize(a.size());
        used_.reset();
        std::array next{a.data(), b.data()};
        for (std::size_t& entry : child) {
            const std::size_t*& from = next[random.below(2)];
            while (used_[*from]) ++from;
            used_.set(entry = *from);
        }
    }

private:
    BitString used_;
};

/// The child goes on to an entry that is next to its last one in both parents, or else in one of them. Where
/// none is left, it takes the nearest that follows in the first parent.
class EdgeBreeder {
public:
    void cross(const Permutation& a, const Permutation& b, Permutation& child, Random& random) {
        const std::size_t n = a.size();
        child.resize(n);
        beside_.resize(n);
        used_.resize(n);
        used_.reset();
        for (std::size_t k = 0; k < n; ++k) {
            beside_[a[k]][0] = a[(k + 1) % n];
            beside_[a[k]][1] = a[(k + n - 1) % n];
            beside_[b[k]][2] = b[(k + 1) % n];
            beside_[b[k]][3] = b[(k + n - 1) % n];
        }
        for (std::size_t k = 0; k < n; ++k)
            used_.set(child[k] = k == 0 ? a[0] : successor(child[k - 1], random));
    }

private:
    std::size_t successor(std::size_t last, Random& random) const {
        const auto& beside = beside_[last];
        for (const std::size_t entry : {beside[0], beside[1]}) {
            if (!used_[entry] && (entry == beside[2] || entry == beside[3])) return entry;
        }
        for (std::size_t first = random.below(4), k = 0; k < 4; ++k) {
            if (!used_[beside[(first + k) % 4]]) return beside[(first + k) % 4];
        }
        while (used_[last]) last = beside_[last][0];
        return last;
    }

    std::vector<std::array<std::size_t, 4>> beside_;  // after and before, in each parent
    BitString used_;
};

}  // namespace ridgewalk::detail
