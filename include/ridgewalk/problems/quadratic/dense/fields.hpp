// The state that the dense tables of BQP and MDP share: the field of each variable, which is what its being 1
// adds to the score. Its gain is that field if it is 0, and minus the field if it is 1.
//
// A cell holds a field plus an offset that tells the state of its variable:
//
//     -3 limit     -offset     -limit        0        limit      +offset     3 limit
//         |       free ones       |   frozen, padding   |       free zeros      |
//
// So the highest cell is the best zero to set and the lowest the best one to clear, and the pass that adds a
// row finds both with no mask and no branch.
#pragma once

#include "../../../core/stopper.hpp"
#include "../frozen.hpp"
#include "cells.hpp"

namespace ridgewalk::detail {

template <class Rows>
class DenseFields {
public:
    using Entry = typename Rows::Entry;
    using Field = typename Rows::Field;
    static constexpr Field limit = cell_limit<Field>;  // every field is smaller in magnitude
    static constexpr Field offset = 2 * limit;

    /// A gain for the zeros and one for the ones, indexed by the bit.
    using Gains = std::array<std::int64_t, 2>;

    DenseFields(const Rows& rows, const Score& score, InstructionSet set, Stopper&)
        : rows_(&rows), score_(&score), cells_(rows.stride(), score, set), listed_(rows.stride()) {
        frozen_.reserve(score.linear.size());
    }

    // Reading any variable.

    Field field(std::size_t i) const {
        const auto cell = static_cast<Wrapping<Field>>(cells_[i]);
        return static_cast<Field>(cell << 2) >> 2;  // the offset is in the top two bits
    }

    Field gain(std::size_t i, bool bit) const { return bit ? -field(i) : field(i); }
    Field coupling(std::size_t i, std::size_t j) const {
        return static_cast<Field>(score_->factor * rows_->at(i, j));
    }
    const Entry* row(std::size_t i) const { return rows_->row(i); }
    const Score& score() const { return *score_; }

    // Ranking the free variables.

    Field free_gain(std::size_t i) const { return std::abs(cells_[i]) - offset; }
    bool free_bit(std::size_t i) const { return cells_[i] < 0; }

    /// No free variable gains more. Where a side has none, its bound may be -limit or less.
    Gains free_bound() {
        const Extremes<Field> cells = cells_.extremes();
        return {cells.high - offset, -offset - cells.low};
    }

    /// In ascending order, at least the free variables that gain more than the bar of their side.
    std::span<std::uint32_t> above(Gains bars) {
        const auto cell = [](std::int64_t bar) {
            return static_cast<Field>(offset + std::clamp<std::int64_t>(bar, -limit, limit));
        };
        return {listed_.data(), cells_.list_outside({-cell(bars[1]), cell(bars[0])}, listed_.data())};
    }

    // Moving. `x` is the solution before the move.

    /// Goes to the solution of all zeros.
    void clear() {
        for (std::size_t i = 0; i < score_->linear.size(); ++i) {
            cells_.set(i, static_cast<Field>(offset + score_->linear[i]));
        }
        frozen_.clear();
    }

    /// Thaws everything, ahead of some flips that lead to a new solution.
    void prepare_for(const BitString& x, std::size_t /*flips*/) {
        thaw_where(x, [](const Frozen&) { return true; });
    }

    /// Returns the gain.
    std::int64_t flip(const BitString& x, std::size_t i) {
        const bool bit = x[i];
        set_bit(i, !bit);
        if (bit) {
            cells_.add(nullptr, row(i));
        } else {
            cells_.add(row(i), nullptr);
        }
        loosen_frozen_bound(score_->largest());
        return gain(i, bit);  // a variable's own row leaves its field alone
    }

    void exchange(std::size_t out, std::size_t in) {
        set_bit(out, false);
        set_bit(in, true);
        cells_.add(row(in), row(out));
        loosen_frozen_bound(score_->span());
    }

    // Freezing. A frozen variable may still be worth a move, to a new best. To spare a look at each of them
    // before each move, `frozen_bound_` stays at or above all their gains.

    void freeze(std::size_t i, std::uint64_t until) {
        if (!is_frozen(i)) raise_frozen_bound(i, free_bit(i));
        cells_.set(i, field(i));
        frozen_.push_back({until, i});
    }

    /// Thaws the variables whose time is up, and those that `aspires` picks. It is asked only if `in_reach`
    /// accepts a bound on the gains of the frozen ones, which is rare.
    void thaw(const BitString& x, std::uint64_t now, auto in_reach, auto aspires) {
        if (in_reach(frozen_bound_) && in_reach(tighten_frozen_bound(x)))
            thaw_where(x, [&](const Frozen& f) { return aspires(f.index); });
        thaw_where(x, [&](const Frozen& f) { return f.until <= now; });
    }

private:
    using Cells = std::conditional_t<sizeof(Entry) == 1, KeyedCells<std::int32_t>, PlainCells<Field>>;

    bool is_frozen(std::size_t i) const { return cells_[i] == field(i); }
    void set_free(std::size_t i, bool bit) { cells_.set(i, field(i) + (bit ? -offset : offset)); }

    /// The cell of a frozen variable does not hold its bit, so only the bound must follow.
    void set_bit(std::size_t i, bool bit) { is_frozen(i) ? raise_frozen_bound(i, bit) : set_free(i, bit); }

    void raise_frozen_bound(std::size_t i, bool bit) {
        frozen_bound_[bit] = std::max<std::int64_t>(frozen_bound_[bit], gain(i, bit));
    }

    /// After a move that changed no field by more than `change`.
    void loosen_frozen_bound(std::int64_t change) {
        for (std::int64_t& bound : frozen_bound_) bound = std::min<std::int64_t>(bound + change, limit);
    }

    /// Makes the bound exact. On the side where a variable is not, it counts `offset` less, which puts it
    /// below every gain without a branch.
    Gains tighten_frozen_bound(const BitString& x) {
        std::int64_t of_zeros = -limit, of_ones = -limit;
        for (const Frozen& f : frozen_) {
            const std::int64_t if_one = x[f.index] ? offset : 0, if_zero = offset - if_one;
            of_zeros = std::max(of_zeros, field(f.index) - if_one);
            of_ones = std::max(of_ones, -if_zero - field(f.index));
        }
        return frozen_bound_ = {of_zeros, of_ones};
    }

    void thaw_where(const BitString& x, auto thaws) {
        thaw_if(frozen_, [&](const Frozen& element) {
            if (!thaws(element)) return false;
            set_free(element.index, x[element.index]);
            return true;
        });
    }

    const Rows* rows_;
    const Score* score_;
    Cells cells_;
    Array<std::uint32_t> listed_;
    Buffer<Frozen> frozen_;
    Gains frozen_bound_{};
};

}  // namespace ridgewalk::detail
