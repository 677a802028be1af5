// The state that the dense tables of BQP and MDP share: the field of each variable, which is what its being 1
// adds to the score. Its gain is that field if it is 0, and minus the field if it is 1.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "../core/stopper.hpp"
#include "../kernels/kernels.hpp"
#include "quadratic_form.hpp"

namespace ridgewalk::detail {

struct Frozen {
    std::uint64_t until;
    std::size_t index;
};

/// Drops the frozen elements that `thaws` takes back.
template <class Thaws>
void thaw_if(std::vector<Frozen>& frozen, Thaws thaws) {
    for (std::size_t k = frozen.size(); k-- > 0;) {
        if (!thaws(frozen[k])) continue;
        frozen[k] = frozen.back();
        frozen.pop_back();
    }
}

/// Each cell holds a field plus an offset: +K for a zero, -K for a one, and none for a frozen variable or for
/// padding. So the highest cell is the best zero to set and the lowest the best one to clear, and the pass
/// that adds a row finds both with no mask and no branch.
template <class Rows>
class DenseFields {
public:
    using Entry = typename Rows::Entry;
    using Field = typename Rows::Field;
    static constexpr Field offset = Field{1} << (8 * sizeof(Field) - 2);
    static constexpr Field limit = offset / 2;  // every field is smaller in magnitude

    DenseFields(const Rows& rows, const Score& score, InstructionSet set)
        : rows_(&rows), score_(&score), set_(set), cells_(rows.stride()), listed_(rows.stride()) {
        frozen_.reserve(score.linear.size());
        clear();
    }

    /// Goes back to the solution of all zeros.
    void clear() {
        for (std::size_t i = 0; i < score_->linear.size(); ++i)
            cells_[i] = static_cast<Field>(offset + score_->linear[i]);
        frozen_.clear();
        stale_ = true;
    }

    Field field(std::size_t i) const {
        const auto cell = static_cast<Wrapping<Field>>(cells_[i]);
        return static_cast<Field>(cell << 2) >> 2;  // the offset is in the top two bits
    }

    Field gain(std::size_t i, bool bit) const { return bit ? -field(i) : field(i); }
    Field coupling(std::size_t i, std::size_t j) const {
        return static_cast<Field>(score_->factor * rows_->at(i, j));
    }
    const Score& score() const { return *score_; }

    /// Thaws everything, ahead of some flips that lead to a new solution.
    void prepare_for(const BitString& x, std::size_t /*flips*/) {
        thaw(x, [](const Frozen&) { return true; });
    }

    /// Flips variable i and returns the gain.
    std::int64_t flip(const BitString& x, std::size_t i) {
        const Field gained = gain(i, x[i]);
        flip_all<1>(x, {i});
        return gained;
    }

    /// Flips some variables in one pass. `x` does not have the flips in it yet.
    template <std::size_t Count>
    void flip_all(const BitString& x, std::array<std::size_t, Count> indices) {
        std::array<const Entry*, Count> rows{};
        std::array<Field, Count> factors{};
        for (std::size_t k = 0; k != Count; ++k) {
            const std::size_t i = indices[k];
            rows[k] = rows_->row(i);
            factors[k] = x[i] ? -score_->factor : score_->factor;
            if (cells_[i] != field(i)) place(i, !x[i]);
        }
        extremes_ = with_kernels(
            set_, [&](auto tag) { return add_rows(tag, cells_.data(), cells_.size(), rows, factors); });
        stale_ = false;
    }

    void freeze(std::size_t i, std::uint64_t until) {
        cells_[i] = field(i);
        frozen_.push_back({until, i});
        stale_ = true;
    }

    std::span<const Frozen> frozen() const { return frozen_; }

    template <class Thaws>
    void thaw(const BitString& x, Thaws thaws) {
        thaw_if(frozen_, [&](const Frozen& element) {
            if (!thaws(element)) return false;
            place(element.index, x[element.index]);
            extremes_ = {std::min(extremes_.low, cells_[element.index]),
                         std::max(extremes_.high, cells_[element.index])};
            return true;
        });
    }

    /// The best gains among the free zeros and among the free ones. Where there is none, it is below -limit.
    struct Best {
        Field zero, one;
    };

    Best best() {
        if (stale_) flip_all<0>({}, {});
        return {static_cast<Field>(extremes_.high - offset), static_cast<Field>(-offset - extremes_.low)};
    }

    /// In ascending order, the free zeros that gain more than `zero_bar` and the free ones that gain more
    /// than `one_bar`.
    std::span<std::uint32_t> above(std::int64_t zero_bar, std::int64_t one_bar) {
        const auto cell = [](std::int64_t bar) {
            return static_cast<Field>(offset + std::clamp<std::int64_t>(bar, -limit, limit));
        };
        const Extremes<Field> bounds{static_cast<Field>(-cell(one_bar)), cell(zero_bar)};
        return {listed_.data(), with_kernels(set_, [&](auto tag) {
                    return collect<true>(tag, cells_.data(), cells_.size(), bounds, listed_.data());
                })};
    }

    /// The gain and the bit of a variable that is not frozen.
    Field free_gain(std::size_t i) const { return std::abs(cells_[i]) - offset; }
    bool free_bit(std::size_t i) const { return cells_[i] < 0; }

private:
    void place(std::size_t i, bool bit) { cells_[i] = field(i) + (bit ? -offset : offset); }

    const Rows* rows_;
    const Score* score_;
    InstructionSet set_;
    Array<Field> cells_;
    Array<std::uint32_t> listed_;
    std::vector<Frozen> frozen_;
    Extremes<Field> extremes_{};
    bool stale_ = true;
};

}  // namespace ridgewalk::detail
