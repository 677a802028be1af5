// The two neighbourhoods of a permutation that is read as a sequence: move one entry, or reverse a stretch.
#pragma once

#include "../core/neighborhood.hpp"

namespace ridgewalk {

/// For problems in which it matters what comes before what.
struct InsertNeighborhood {
    using Solution = Permutation;
    using Move = Insert;

    /// Moving an entry one back is moving its neighbour one on, so only the second is listed.
    static void for_each(const Permutation& p, std::predicate<Insert> auto visit) {
        for (std::size_t from = 0; from < p.size(); ++from) {
            for (std::size_t to = 0; to < p.size(); ++to) {
                if (to != from && to + 1 != from && !visit(Insert{from, to})) return;
            }
        }
    }

    static std::optional<Insert> draw(const Permutation& p, Random& random) {
        if (p.size() < 2) return std::nullopt;
        const auto [from, to] = detail::two_apart(p.size(), random);
        return Insert{from, to};
    }

    static void apply(Permutation& p, Insert move) {
        std::size_t* const from = &p[move.from];
        std::size_t* const to = &p[move.to];
        const std::size_t entry = *from;
        if (from < to) {
            std::copy(from + 1, to + 1, from);
        } else {
            std::copy_backward(to, from, from + 1);
        }
        *to = entry;
    }
};

/// For problems in which it matters what is next to what. On a tour it is 2-opt.
struct ReverseNeighborhood {
    using Solution = Permutation;
    using Move = Reverse;

    /// Calls `visit` with each move, first < last, until it returns false.
    static void for_each(const Permutation& p, std::predicate<Reverse> auto visit) {
        for (std::size_t first = 0; first < p.size(); ++first) {
            for (std::size_t last = first + 1; last < p.size(); ++last) {
                if (!visit(Reverse{first, last})) return;
            }
        }
    }

    static std::optional<Reverse> draw(const Permutation& p, Random& random) {
        if (p.size() < 2) return std::nullopt;
        const auto [i, j] = detail::two_apart(p.size(), random);
        return Reverse{std::min(i, j), std::max(i, j)};
    }

    static void apply(Permutation& p, Reverse move) { std::reverse(&p[move.first], &p[move.last] + 1); }
};

}  // namespace ridgewalk
