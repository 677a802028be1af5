// The gain table of a problem that has none of its own.
// A gain comes from the problem's `delta` if it has one for the move, or else from re-evaluation.
#pragma once

#include <optional>

#include "../core/run.hpp"
#include "default.hpp"
#include "optional_members.hpp"

namespace ridgewalk::detail {

/// `Self` is const or not, to tell a missing `const` from a delta for some other move.
template <class Self, class Move>
concept HasDelta = requires(Self& problem, const typename Self::Solution& solution, const Move& move) {
    { problem.delta(solution, move) } -> Arithmetic;
};

template <class P, class Move>
consteval bool uses_delta() {
    constexpr bool fits = HasDelta<const P, Move>;
    constexpr bool is_for_this_move =
        requires(P& problem, typename P::Solution& solution, Move& move) { problem.delta(solution, move); };
    constexpr bool is_for_another_move =
        HasDelta<const P, typename DefaultNeighborhood<P>::Move> ||
        HasDelta<const P, typename BasicNeighborhood<typename P::Solution>::Move>;
    static_assert(
        fits || !NamesDelta<P> || (is_for_another_move && !is_for_this_move),
        "ridgewalk: declare the problem's delta as `delta(const Solution&, Move) const`, returning a "
        "number; for a move of your own, name its neighbourhood with `using Neighborhood = ...`");
    if constexpr (fits) {
        using Delta = decltype(std::declval<const P&>().delta(std::declval<const typename P::Solution&>(),
                                                              std::declval<const Move&>()));
        static_assert(std::is_signed_v<std::remove_cvref_t<Delta>>,
                      "ridgewalk: a delta can be negative, so it must return a signed type");
        static_assert(std::floating_point<std::remove_cvref_t<Delta>> == std::floating_point<ValueOf<P>>,
                      "ridgewalk: delta and evaluate must both return integers, or both return real numbers");
    }
    return fits;
}

template <Problem P, class N>
class GenericTable {
    using Solution = typename P::Solution;
    using Move = typename N::Move;
    using Value = ValueOf<P>;
    static constexpr bool by_delta = uses_delta<P, Move>();

public:
    static constexpr Trust trust = by_delta ? Trust::none : Trust::exact;

    GenericTable(const P& problem, const N& neighborhood, Stopper& stopper)
        : problem_(problem), neighborhood_(neighborhood), stopper_(stopper), sense_(sense_of(problem)) {}

    void reset(const Solution& solution) {
        solution_ = solution;
        evaluate();
    }

    const Solution& solution() const { return solution_; }
    Value value() const { return value_; }

    Value gain(const Move& move) {
        if constexpr (by_delta) {
            return oriented(sense_, usable<Value>(problem_.delta(std::as_const(solution_), move), "delta()"));
        } else {
            trial_ = solution_;
            neighborhood_.apply(trial_, move);
            return oriented(sense_, value_of(problem_, trial_) - value_);
        }
    }

    void apply(const Move& move) {
        if constexpr (by_delta) value_ += oriented(sense_, gain(move));
        neighborhood_.apply(solution_, move);
        // A sum of deltas drifts by rounding, and by anything at all if the delta is wrong.
        const bool in_range = std::abs(static_cast<double>(value_)) < value_limit<Value>;
        if (!by_delta || ++unchecked_moves_ > solution_.size() + 1024 || !in_range) evaluate();
    }

    std::optional<Move> best_move(const std::predicate<Move> auto& admit) {
        std::optional<Move> best;
        Value best_gain{};
        neighborhood_.for_each(std::as_const(solution_), [&](const Move& move) {
            const Value gained = gain(move);
            if ((!best || gained > best_gain) && admit(move)) {
                best = move;
                best_gain = gained;
            }
            return !stopper_.should_stop();
        });
        return best;
    }

private:
    void evaluate() {
        value_ = value_of(problem_, solution_);
        unchecked_moves_ = 0;
    }

    const P& problem_;
    N neighborhood_;
    Stopper& stopper_;
    Sense sense_;
    Solution solution_, trial_;
    Value value_{};
    std::size_t unchecked_moves_ = 0;
};

}  // namespace ridgewalk::detail
