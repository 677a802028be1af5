// Equal flows from each item to the next make a QAP a travelling salesman's path or tour. A swap breaks four
// of its links. The moves here break two or three, and carry the stretches between them along whole.
#pragma once

#include "../../../core/neighborhood.hpp"

namespace ridgewalk::detail {

/// Cuts before three indices, in rising order. The two stretches between them trade places or, if the first
/// is empty, the second is reversed.
struct Rejoin {
    std::size_t first, middle, end;

    bool operator==(const Rejoin&) const = default;
    bool reverses() const { return first == middle; }

    /// The index whose entry comes to i.
    std::size_t source(std::size_t i) const {
        if (i < first || i >= end) return i;
        if (reverses()) return first + end - 1 - i;
        const std::size_t ahead = i + middle - first;
        return ahead < end ? ahead : ahead - (end - first);
    }
};

struct RejoinNeighborhood {
    using Solution = Permutation;
    using Move = Rejoin;

    /// Lists the reversals alone: the rest are O(n^3), and only drawn by an aim.
    static void for_each(const Permutation& p, std::predicate<Rejoin> auto visit) {
        for (std::size_t first = 0; first < p.size(); ++first) {
            for (std::size_t end = first + 2; end <= p.size(); ++end) {
                if (!visit(Rejoin{first, first, end})) return;
            }
        }
    }

    static void apply(Permutation& p, const Rejoin& move) {
        std::size_t* const at = p.data();
        if (!move.reverses()) std::reverse(at + move.first, at + move.middle);
        if (!move.reverses()) std::reverse(at + move.middle, at + move.end);
        std::reverse(at + move.first, at + move.end);
    }
};

template <Number T>
struct Chain {
    T forth, back;    // the flows of a link, for the two halves of a row of distances
    bool closed;      // whether the last item is linked to the first
    bool reversible;  // whether a link costs the same in both directions

    /// `link(a, b)` is the cost of going from site a to site b. A reversal that is not free costs O(length).
    T delta(const Permutation& p, const Rejoin& move, auto link) const {
        const auto [first, middle, end] = move;
        const std::size_t n = p.size(), last = end - 1;
        const std::size_t head = move.reverses() ? last : middle, tail = move.reverses() ? first : middle - 1;
        T change = 0;
        if (!move.reverses()) {
            change = link(p[last], p[first]) - link(p[tail], p[head]);
        } else if (!reversible) {
            for (std::size_t k = first; k < last; ++k) change += link(p[k + 1], p[k]) - link(p[k], p[k + 1]);
        }
        if (end - first == n) return closed ? change + link(p[tail], p[head]) - link(p[last], p[0]) : change;
        const std::size_t before = p[first > 0 ? first - 1 : n - 1], after = p[end < n ? end : 0];
        if (closed || first > 0) change += link(before, p[head]) - link(before, p[first]);
        if (closed || end < n) change += link(p[tail], after) - link(p[last], after);
        return change;
    }
};

}  // namespace ridgewalk::detail
