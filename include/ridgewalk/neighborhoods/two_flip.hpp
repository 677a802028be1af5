// The 2-flip neighbourhood of a subset: a member leaves and a non-member joins, so the size stays.
#pragma once

#include "../core/neighborhood.hpp"

namespace ridgewalk {

struct TwoFlipNeighborhood {
    using Solution = Subset;
    using Move = Exchange;

    /// `x` is read afresh for each move, because `visit` may have applied the one before.
    static void for_each(const Subset& x, std::predicate<Exchange> auto visit) {
        for (auto out = x.find_first(); out != Subset::npos; out = x.find_next(out)) {
            for (std::size_t in = 0; in < x.size() && x[out]; ++in) {
                if (!x[in] && !visit(Exchange{out, in})) return;
            }
        }
    }

    /// Takes n/m + n/(n - m) random numbers on average.
    static std::optional<Exchange> draw(const Subset& x, Random& random) {
        if (x.none() || x.all()) return std::nullopt;
        const auto draw_one = [&](bool member) {
            std::size_t i = random.below(x.size());
            while (x[i] != member) i = random.below(x.size());
            return i;
        };
        return Exchange{draw_one(true), draw_one(false)};
    }

    static void apply(Subset& x, Exchange move) { x.reset(move.out).set(move.in); }

    static std::array<Change, 2> changes(const Subset&, Exchange move) {
        return {{{move.out, 1, 0}, {move.in, 0, 1}}};
    }
};

}  // namespace ridgewalk
