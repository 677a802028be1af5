// How a table weighs violation against value: it ranks moves by the value less a price for each unit.
#pragma once

#include "../core/candidate.hpp"
#include "../core/portable_math.hpp"

namespace ridgewalk::detail {

/// The type of a value or a gain with the price of violation in it.
template <Problem P>
using ScoreOf = std::conditional_t<Constrained<P>, double, ValueOf<P>>;

/// What the table of a problem with `violation` has besides. Its `gain` is then a `ScoreOf`.
template <class Table, class Move>
concept PricesViolation = requires(Table table, const Move& move) {
    table.violation();
    table.after(move).violation;
    table.set_price(1.0);
};

template <class Table>
concept HasOwnPenalty = requires(Table& table) { double{table.penalty()}; };

template <class Table>
concept SuggestsPrice = requires(const Table& table) { table.natural_price(); };

template <Problem P>
struct PenalizedValue {
    Sense sense;
    double price = 1;

    /// The value, made worse by the price of the violation.
    ScoreOf<P> score(const StandingOf<P>& standing) const {
        if constexpr (Constrained<P>) {
            return static_cast<double>(standing.value) - oriented(sense, rounded(price * standing.violation));
        } else {
            return standing.value;
        }
    }

    /// Of a change in value and violation.
    ScoreOf<P> gain(const StandingOf<P>& change) const { return oriented(sense, score(change)); }

    ScoreOf<P> gain(const StandingOf<P>& from, const StandingOf<P>& to) const {
        return gain({to.value - from.value, to.violation - from.violation});
    }
};

template <Problem P, class Table>
StandingOf<P> standing_in(Table& table) {
    StandingOf<P> standing{static_cast<ValueOf<P>>(table.value())};
    if constexpr (Constrained<P>) standing.violation = table.violation();
    return standing;
}

/// The same with what the price is charged on: the violation, unless the table has a penalty of its own.
template <Problem P, class Table>
StandingOf<P> charged_in(Table& table) {
    StandingOf<P> standing = standing_in<P>(table);
    if constexpr (Constrained<P> && HasOwnPenalty<Table>) standing.violation = table.penalty();
    return standing;
}

}  // namespace ridgewalk::detail
