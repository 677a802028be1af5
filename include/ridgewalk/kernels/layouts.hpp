// The data that the kernels work on, and the arithmetic that they share with scalar code.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "array.hpp"
#include "unfused.hpp"

namespace ridgewalk::detail {

/// Integer kernels compute modulo 2^bits, so only their results need to fit, not the steps between.
template <class T>
using Wrapping =
    typename std::conditional_t<std::integral<T>, std::make_unsigned<T>, std::type_identity<T>>::type;

template <class T>
constexpr T plus(T a, T b) {
    return static_cast<T>(static_cast<Wrapping<T>>(a) + static_cast<Wrapping<T>>(b));
}

template <class T>
constexpr T minus(T a, T b) {
    return static_cast<T>(static_cast<Wrapping<T>>(a) - static_cast<Wrapping<T>>(b));
}

template <class T>
T times(T a, T b) {
    return unfused(static_cast<T>(static_cast<Wrapping<T>>(a) * static_cast<Wrapping<T>>(b)));
}

/// What is summed over the coordinates of two points: squared differences, their magnitudes, or products.
enum class DistanceForm { squares, magnitudes, angle };

/// The gain of a cell that holds no move. It is below every real gain, and finite for -ffast-math's sake.
template <class Gain>
inline constexpr Gain no_gain = std::numeric_limits<Gain>::lowest() / (std::integral<Gain> ? 1 : 4);

/// Updates add 0 to a cell without a move, but in reals only up to rounding.
template <class Gain>
constexpr bool holds_move(Gain cell) {
    return cell > no_gain<Gain> / (std::integral<Gain> ? 1 : 2);
}

/// Entries narrower than their sums are multiplied in 16-bit pairs, two products to a 32-bit lane.
template <class Entry, class Sum>
inline constexpr bool in_pairs = sizeof(Entry) < sizeof(Sum);

template <class T>
struct Extremes {
    T low, high;
};

/// Stands for a factor of 1 that is known at compile time.
struct Unscaled {};

/// How 32-bit cells are ranked by 16-bit keys; dense/cells.hpp explains the scheme.
struct KeyScale {
    static constexpr std::int32_t top = 23'000;      // the key of an anchor
    static constexpr std::int32_t depth = 10'000;    // how far below that a new key may be,
    static constexpr std::int32_t headroom = 3'300;  // and how far above
    static constexpr std::int32_t drift = 6'400;     // how far a key may move afterwards
    static_assert(top - depth - drift > drift && top + headroom + drift <= INT16_MAX);

    std::int32_t shift;                // a step of a key is 2^shift in its cell: 0 or 1
    std::int32_t limit;                // cells within it are not ranked
    Extremes<std::int32_t> anchors{};  // the extreme cells when the keys were measured
};

/// The pairs i > j of n items, stored as panels of 16 columns j. A panel holds its rows one after another,
/// from its first column's diagonal down, so that a pass over all pairs reads memory in order.
struct Triangle {
    std::size_t n;

    constexpr std::size_t cell(std::size_t i, std::size_t j) const {
        const std::size_t before = j / panel;
        return panel * (before * n + i - before * (before + 1) * (panel / 2)) + j % panel;
    }

    constexpr std::size_t cells() const { return n == 0 ? 0 : round_up(cell(n - 1, n - 1) + 1, panel); }
};

/// A QAP as the swap kernels read it: maximise
///     sum over i < j and t < terms of flow(t, i)[j] * distance(t, p[i])[p[j]]  +  sum of linear[p[i]][i].
/// With one term both matrices are symmetric; with two, the second is the first transposed.
/// All diagonals are zero.
template <class EntryType, class GainType>
struct SwapMatrices {
    using Entry = EntryType;
    using Gain = GainType;
    static constexpr std::size_t per_lane = in_pairs<Entry, Gain> ? 2 : 1;

    std::size_t n = 0, terms = 1;
    std::size_t stride = round_up(n, panel);
    std::size_t depth = round_up(n, 4 * per_lane);  // `multiply` takes four lanes' worth of columns a step
    Array<Entry> flows{terms * n * stride};
    Array<Entry> distances{terms * n * stride};
    Array<Entry> flow_panels{terms * stride * depth};  // the flows again, in the order `multiply` reads them
    Array<Gain> linear{};                              // by place, then facility; empty if there is none

    constexpr std::size_t row(std::size_t term, std::size_t i) const { return (term * n + i) * stride; }

    constexpr std::size_t panel_entry(std::size_t term, std::size_t i, std::size_t j) const {
        return (term * stride + i / panel * panel) * depth + (j / per_lane * panel + i % panel) * per_lane +
               j % per_lane;
    }
};

/// The gain of every swap, and the kernels' scratch rows. Those with room for two hold one row a term.
template <class Entry, class Gain>
struct SwapGains {
    Triangle triangle;
    std::size_t stride = round_up(triangle.n, panel);
    Array<Gain> cells{triangle.cells()};
    Array<Entry> gathered{2 * stride};
    Array<Gain> u{2 * stride}, w{2 * stride}, z{stride}, correction{stride};
    Gain top = no_gain<Gain>;
};

inline constexpr int reaction_bits = 8;  // of the share of a reaction term

/// Many solutions of one sparse BQP side by side: each variable has a cache line, with a lane for each
/// replica.
template <class LaneType>
struct ReplicaLanes {
    using Lane = LaneType;
    static constexpr std::size_t count = 64 / sizeof(Lane);
    static constexpr int threshold_bits = 12;

    struct Variable {
        std::uint32_t degree;
        Lane linear;
        Lane reaction;  // Onsager's term, of which a share is added to the gain of a flip
    };
    struct Neighbor {
        std::uint32_t lanes;  // where those of the other variable start in `bits`
        Lane coupling;
    };

    Array<Variable> variables;
    Array<Neighbor> links;  // of each variable in turn
    Array<Lane> bits;       // -1 for a one
    Array<Lane> thresholds{(std::size_t{1} << threshold_bits) +
                           count};  // random; a flip is made if it gains more
};

/// The vertices of a graph as points on many circles side by side: each has a cache line, with a lane for
/// each circle.
struct PhaseLanes {
    using Phase = std::int16_t;  // in 65536ths of a turn
    static constexpr std::size_t count = 64 / sizeof(Phase);
    static constexpr int weight_bits = 12;  // a weight of 2^12 pushes by the whole angle

    struct Edge {
        std::uint32_t a, b;               // where the lanes of its ends start in `phases`
        std::int16_t weight_a, weight_b;  // as each end feels it
    };

    Array<Edge> edges;
    Array<Phase> phases;
    std::array<Phase, count> windows{};
};

}  // namespace ridgewalk::detail
