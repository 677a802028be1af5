// A test for users to call: does a problem's `delta`, or its own gain table, agree with `evaluate`?
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "make_table.hpp"

namespace ridgewalk {

struct CheckOptions {
    std::size_t steps = 100;           ///< Random moves in the walk.
    std::size_t moves_per_step = 500;  ///< Moves checked at each solution: all, or a sample of this size.
    double tolerance = 1e-9;           ///< For real values, relative to the value. Integers must be equal.
    std::uint64_t seed = 1;
};

namespace detail {

template <Problem P, class N>
class DeltaChecker {
    using Solution = typename P::Solution;
    using Move = typename N::Move;
    using Value = ValueOf<P>;

public:
    DeltaChecker(const P& problem, const N& neighborhood, const CheckOptions& options)
        : problem_(problem),
          neighborhood_(neighborhood),
          options_(options),
          random_(options.seed),
          table_(make_table(problem, neighborhood, stopper_)) {}

    std::size_t walk() {
        randomize(problem_, solution_, random_);
        table_.reset(solution_);
        for (step_ = 0; step_ < options_.steps; ++step_) {
            value_ = value_of(problem_, solution_);
            if (table_.solution() != solution_ || !agree(table_.value(), value_)) {
                fail("at step ", step_, " the gain table holds ", describe(table_.solution()), " of value ",
                     Value{table_.value()}, ", but it should hold ", describe(solution_), " of value ",
                     value_);
            }
            check_some_moves();
            const std::optional<Move> move = draw_move(neighborhood_, solution_, random_);
            if (!move) break;
            check(*move);
            table_.apply(*move);
            neighborhood_.apply(solution_, *move);
        }
        return checked_;
    }

private:
    void check_some_moves() {
        std::size_t unseen = 0, wanted = options_.moves_per_step;
        neighborhood_.for_each(solution_, [&](const Move&) { return ++unseen > 0; });
        neighborhood_.for_each(solution_, [&](const Move& move) {
            if (random_.below(unseen--) < wanted) {
                check(move);
                --wanted;
            }
            return wanted > 0;
        });
    }

    void check(const Move& move) {
        Solution after = solution_;
        neighborhood_.apply(after, move);
        check_solution(problem_, after, "the solution after a move");
        const Value claimed = oriented<Value>(sense_of(problem_), table_.gain(move));
        const Value actual = value_of(problem_, after) - value_;
        if (!agree(claimed, actual)) {
            fail("the delta of ", describe(move, after), " is ", claimed, ", but evaluate() changes by ",
                 actual, ", from ", value_, " (step ", step_, ", at solution ", describe(solution_), ")");
        }
        ++checked_;
    }

    bool agree(Value claimed, Value actual) const {
        if constexpr (std::integral<Value>) {
            return claimed == actual;
        } else {
            return std::abs(claimed - actual) <= options_.tolerance * (std::abs(value_) + std::abs(actual));
        }
    }

    std::string describe(const Move& move, const Solution& after) const {
        if constexpr (std::same_as<Move, Swap>) {
            return concat("Swap{", move.i, ", ", move.j, "}");
        } else if constexpr (std::same_as<Move, Flip>) {
            return concat("Flip{", move.i, "}");
        } else if constexpr (std::same_as<Move, Exchange>) {
            return concat("Exchange{", move.out, ", ", move.in, "}");
        } else {
            return concat("the move to ", describe(after));
        }
    }

    static std::string describe(const Solution& solution) {
        constexpr std::size_t shown = 100;
        std::string text = "[";
        for (std::size_t i = 0; i < std::min(solution.size(), shown); ++i) {
            text += concat(i > 0 ? " " : "", std::size_t{solution[i]});
        }
        return text + (solution.size() > shown ? " ...]" : "]");
    }

    const P& problem_;
    const N& neighborhood_;
    CheckOptions options_;
    Random random_;
    Stopper stopper_;
    TableOf<P, N> table_;
    Solution solution_;
    Value value_{};
    std::size_t step_ = 0, checked_ = 0;
};

}  // namespace detail

/// Walks at random and compares deltas with re-evaluation. Returns how many it compared, or throws an `Error`
/// that names the first wrong move and gives both numbers.
template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>>
std::size_t check_delta(const P& problem, const CheckOptions& options = {}, const N& neighborhood = {}) {
    static_assert(detail::Lists<N, P>, "ridgewalk: check the step of a chain, not the chain");
    static_assert(
        detail::HasTable<const P, N> || detail::uses_delta<P, typename N::Move>(),
        "ridgewalk: there is nothing to check: add `delta(const Solution&, Move) const` to the problem");
    return detail::DeltaChecker<P, N>(problem, neighborhood, options).walk();
}

}  // namespace ridgewalk
