// The 1-flip neighbourhood of a bit string: any one bit turns over.
#pragma once

#include "../core/neighborhood.hpp"

namespace ridgewalk {

struct OneFlipNeighborhood {
    using Solution = BitString;
    using Move = Flip;

    static void for_each(const BitString& x, std::predicate<Flip> auto visit) {
        for (std::size_t i = 0; i < x.size(); ++i) {
            if (!visit(Flip{i})) return;
        }
    }

    static std::optional<Flip> draw(const BitString& x, Random& random) {
        if (x.empty()) return std::nullopt;
        return Flip{random.below(x.size())};
    }

    static void apply(BitString& x, Flip move) { x.flip(move.i); }

    static std::array<Change, 1> changes(const BitString& x, Flip move) {
        const std::size_t bit = x[move.i] ? 1 : 0;
        return {{{move.i, bit, 1 - bit}}};
    }
};

}  // namespace ridgewalk
