// The swap neighbourhood of a permutation: any two items trade places.
#pragma once

#include "../core/neighborhood.hpp"

namespace ridgewalk {

struct SwapNeighborhood {
    using Solution = Permutation;
    using Move = Swap;

    /// Calls `visit` with each move, i < j, until it returns false.
    static void for_each(const Permutation& p, std::predicate<Swap> auto visit) {
        for (std::size_t i = 0; i < p.size(); ++i) {
            for (std::size_t j = i + 1; j < p.size(); ++j) {
                if (!visit(Swap{i, j})) return;
            }
        }
    }

    static std::optional<Swap> draw(const Permutation& p, Random& random) {
        if (p.size() < 2) return std::nullopt;
        const std::size_t i = random.below(p.size());
        std::size_t j = random.below(p.size() - 1);
        j += j >= i ? 1 : 0;
        return Swap{std::min(i, j), std::max(i, j)};
    }

    static void apply(Permutation& p, Swap move) { std::swap(p[move.i], p[move.j]); }

    static std::array<Change, 2> changes(const Permutation& p, Swap move) {
        return {{{move.i, p[move.i], p[move.j]}, {move.j, p[move.j], p[move.i]}}};
    }
};

}  // namespace ridgewalk
