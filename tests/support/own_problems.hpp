// Problems as users write them, one for each kind of solution and for each of the three steps towards speed.
#pragma once

#include <ridgewalk/core/neighborhood.hpp>

#include "oracles.hpp"

namespace ridgewalk::test {

/// Step 1: only `evaluate`.
struct PlainAssignment {
    using Solution = Permutation;
    static constexpr auto sense = Sense::minimize;
    Grid<> a, b;

    std::size_t size() const { return a.size(); }
    std::int64_t evaluate(const Permutation& p) const { return plain_qap_value(a, b, p); }
};

/// Step 2: a delta too, which is off by `error`.
struct BitsWithDelta {
    using Solution = BitString;
    static constexpr auto sense = Sense::maximize;
    Grid<> q;
    std::int64_t error = 0;

    std::size_t size() const { return q.size(); }
    std::int64_t evaluate(const BitString& x) const { return plain_quadratic_value(q, x); }

    std::int64_t delta(const BitString& x, Flip move) const {
        std::int64_t field = q[move.i][move.i];
        for (std::size_t j = 0; j < size(); ++j)
            field += j != move.i && x[j] ? q[move.i][j] + q[j][move.i] : 0;
        return (x[move.i] ? -field : field) + error;
    }
};

/// Step 3: its own gain table. The value is the weight of the members.
struct HeaviestSubset {
    using Solution = Subset;
    static constexpr auto sense = Sense::maximize;
    std::vector<double> weights;
    std::size_t m = 0;

    std::size_t size() const { return weights.size(); }
    std::size_t subset_size() const { return m; }

    double evaluate(const Subset& x) const {
        double sum = 0;
        for (const std::size_t i : ones(x)) sum += weights[i];
        return sum;
    }

    struct Table {
        const HeaviestSubset* problem;
        Subset x{};
        double sum = 0;

        void reset(const Subset& solution) { sum = problem->evaluate(x = solution); }
        const Subset& solution() const { return x; }
        double value() const { return sum; }
        double gain(Exchange move) const { return problem->weights[move.in] - problem->weights[move.out]; }

        void apply(Exchange move) {
            sum += gain(move);
            x.flip(move.in).flip(move.out);
        }

        std::optional<Exchange> best_move(const auto& admit) const {
            std::optional<Exchange> best;
            for (const std::size_t out : ones(x)) {
                for (const std::size_t in : ones(~x)) {
                    const Exchange move{out, in};
                    if ((!best || gain(move) > gain(*best)) && admit(move)) best = move;
                }
            }
            return best;
        }
    };

    Table gain_table(const auto& /*two_flip*/, Stopper&) const { return {this}; }
};

/// A neighbourhood with none of the optional members: rotate three neighbouring items, or swap two.
struct Rotation {
    struct Move {
        std::size_t first, length;
    };

    static void for_each(const Permutation& p, auto visit) {
        for (const std::size_t length : {std::size_t{2}, std::size_t{3}}) {
            for (std::size_t first = 0; first + length <= p.size(); ++first) {
                if (!visit(Move{first, length})) return;
            }
        }
    }

    static void apply(Permutation& p, Move move) {
        for (std::size_t k = 1; k < move.length; ++k) std::swap(p[move.first], p[move.first + k]);
    }
};

}  // namespace ridgewalk::test
