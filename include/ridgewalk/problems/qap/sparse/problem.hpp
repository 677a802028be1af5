// A QAP whose flows are lists, so that a swap costs O(degree) and needs no table. It speaks of items and
// sites, which are the facilities and places of the user's problem, or the other way round.
#pragma once

#include "../../../core/moves.hpp"
#include "../../../core/problem.hpp"
#include "../../../kernels/unfused.hpp"
#include "chain.hpp"
#include "vicinity.hpp"

namespace ridgewalk::detail {

/// Each flow is listed at both its items. If neither matrix is symmetric, a row of distances has two halves,
/// from the site and to it, and `half` is where the one for this end begins. Otherwise both directions are
/// folded into one.
template <Number T>
struct Arc {
    std::uint32_t partner, half;
    T flow;
};

template <Number T>
struct SparseQap {
    using Solution = Permutation;

    std::size_t n;
    Sense goal;
    Ragged<Arc<T>> arcs{};
    Ragged<std::array<Arc<T>, 4>> fours{};      // the same, padded with flows of 0 for branch prediction
    std::size_t width = n;                      // of a row of distances
    std::vector<T> distances{};                 // with 0 from a site to itself
    std::vector<T> own_costs{};                 // a row for each item that has any
    Buffer<std::uint32_t> own_row{}, owners{};  // row 0 is all zeros; the items that have another
    T constant = 0;
    std::array<Vicinity, 4> vicinities{};  // by `kind_of`; empty for a kind that no arc has
    std::optional<Chain<T>> chain{};

    std::size_t size() const { return n; }
    Sense sense() const { return goal; }
    T own_cost(std::size_t i, std::size_t a) const { return own_costs[own_row[i] * n + a]; }

    /// Whether an arc is best off at a long distance, and in which half it looks that up.
    std::size_t kind_of(const Arc<T>& arc) const {
        return (oriented(goal, arc.flow) > 0 ? 2U : 0U) + (arc.half > 0 ? 1U : 0U);
    }

    std::array<std::size_t, 4> arcs_by_kind() const {
        std::array<std::size_t, 4> counts{};
        for (const Arc<T>& arc : arcs.entries()) ++counts[kind_of(arc)];
        return counts;
    }

    T evaluate(const Permutation& p) const {
        T total = constant;
        for (std::size_t i = 0; i < n; ++i) {
            total += own_cost(i, p[i]);
            for (const auto& [k, half, flow] : arcs[i]) {
                if (k < i) total += unfused(flow * distances[p[i] * width + half + p[k]]);
            }
        }
        return total;
    }

    [[gnu::always_inline]] T delta(const Permutation& p, Swap move) const {
        const auto [i, j] = move;
        const std::size_t a = p[i], b = p[j];
        const T *const at_a = &distances[a * width], *const at_b = &distances[b * width];
        T change = 0, mutual = 0;
        const auto moved = [&, sites = p.data()](const Arc<T>& arc) {
            const std::size_t at = arc.half + sites[arc.partner];
            return unfused(arc.flow * (at_b[at] - at_a[at]));
        };
        for (const auto& [w, x, y, z] : fours[i]) {
            change += (moved(w) + moved(x)) + (moved(y) + moved(z));
            const auto shared = [j = j](const Arc<T>& arc) { return arc.flow * (arc.partner == j); };
            mutual += (shared(w) + shared(x)) + (shared(y) + shared(z));
        }
        for (const auto& [w, x, y, z] : fours[j]) change -= (moved(w) + moved(x)) + (moved(y) + moved(z));
        // Both loops took the flows between the two as if they would come to share a site.
        change += unfused(mutual * (at_a[b] + at_a[width - n + b]));
        if (owners.empty()) return change;
        return change + (own_cost(i, b) - own_cost(i, a)) + (own_cost(j, a) - own_cost(j, b));
    }

    /// For a chain: O(1), and a step for each item that has costs of its own.
    T delta(const Permutation& p, const Rejoin& move) const {
        T change = chain->delta(p, move, [&](std::size_t a, std::size_t b) {
            const T* const row = &distances[a * width];
            return unfused(chain->forth * row[b]) + unfused(chain->back * row[width - n + b]);
        });
        for (const std::size_t i : owners) change += own_cost(i, p[move.source(i)]) - own_cost(i, p[i]);
        return change;
    }
};

}  // namespace ridgewalk::detail
