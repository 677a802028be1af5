// An array to which matrix rows are added, and which can list its highest and lowest cells.
#pragma once

#include <cstdlib>

#include "../../../kernels/kernels.hpp"
#include "../score.hpp"

namespace ridgewalk::detail {

/// Only cells beyond this, on either side of zero, take part in a ranking. Adding a row never carries a cell
/// across it.
template <class Cell>
inline constexpr Cell cell_limit = Cell{1} << (8 * sizeof(Cell) - 3);

/// Each cell is one number. `KeyedCells` has the same members.
template <class Cell>
class PlainCells {
public:
    PlainCells(std::size_t count, const Score& score, InstructionSet set)
        : set_(set), factor_(score.factor), cells_(count) {}

    Cell operator[](std::size_t i) const { return cells_[i]; }

    /// The extremes may now be too wide, until the next `add`.
    void set(std::size_t i, Cell cell) {
        cells_[i] = cell;
        extremes_ = {std::min(extremes_.low, cell), std::max(extremes_.high, cell)};
    }

    /// Adds the couplings of one row and takes away those of another. Either may be `nullptr`.
    void add(auto plus, auto minus) {
        extremes_ = with_kernels(set_, [&](auto tag) {
            return add_rows(tag, cells_.data(), cells_.size(), plus, minus, factor_);
        });
    }

    /// No cell is outside these.
    Extremes<Cell> extremes() const { return extremes_; }

    /// Writes the indices of the cells outside `bounds` in ascending order, and returns how many there are.
    std::size_t list_outside(Extremes<Cell> bounds, std::uint32_t* indices) {
        return with_kernels(set_, [&](auto tag) {
            return collect<true>(tag, cells_.data(), cells_.size(), bounds, indices);
        });
    }

private:
    InstructionSet set_;
    Cell factor_;
    Array<Cell> cells_;
    Extremes<Cell> extremes_{};
};

// Cells for rows of 8 bits. A row is added to 16-bit keys and not to 32-bit cells, which is twice as fast.
//
// A cell is exactly rest + (key << shift), where 2^shift is the factor of the rows. Adding a row changes only
// the keys, and ranking reads only the keys. When they are measured, the rests are chosen so that
//   - the highest cell, the anchor, has the key `top`, and a cell d steps below it has top - d;
//   - a cell more than `depth` steps below has top - depth, which overrates it;
//   - a cell that takes no part in the ranking has 0;
//   - negative cells mirror this, with the lowest cell as their anchor.
// Keys are measured anew before any has moved by more than `drift`, so these three zones never meet. As a key
// may overrate its cell, the extremes may be too wide and a list may hold a few cells too many.
template <std::same_as<std::int32_t> Cell>
class KeyedCells {
    using Key = std::int16_t;

public:
    KeyedCells(std::size_t count, const Score& score, InstructionSet set)
        : set_(set),
          scale_{.shift = score.factor - 1, .limit = cell_limit<Cell>},
          drift_of_two_rows_(static_cast<Cell>(score.span() >> scale_.shift)),
          drift_of_one_row_(static_cast<Cell>(score.largest() >> scale_.shift)),
          keys_(count) {}

    Cell operator[](std::size_t i) const { return rests_[i] + (keys_[i] << scale_.shift); }

    void set(std::size_t i, Cell cell) {
        const Cell key = std::abs(cell) > scale_.limit ? (cell > 0 ? 1 : -1) * new_key_magnitude(cell) : 0;
        keys_[i] = static_cast<Key>(key);
        rests_[i] = cell - (key << scale_.shift);
        extremes_ = {std::min(extremes_.low, keys_[i]), std::max(extremes_.high, keys_[i])};
    }

    template <class Plus, class Minus>
    void add(Plus plus, Minus minus) {
        const Cell drift = std::same_as<Plus, Minus> ? drift_of_two_rows_ : drift_of_one_row_;
        if (drift_left_ < drift) measure_keys();
        drift_left_ -= drift;
        extremes_ = with_kernels(set_, [&](auto tag) {
            return add_rows(tag, keys_.data(), keys_.size(), plus, minus, Unscaled{});
        });
    }

    Extremes<Cell> extremes() {
        if (drift_left_ < 0) measure_keys();
        return {-most_for_key(-extremes_.low, low_anchor()), most_for_key(extremes_.high, high_anchor())};
    }

    std::size_t list_outside(Extremes<Cell> bounds, std::uint32_t* indices) {
        if (drift_left_ < 0) measure_keys();
        const Extremes<Key> keys{static_cast<Key>(-key_to_exceed(-bounds.low, low_anchor())),
                                 static_cast<Key>(key_to_exceed(bounds.high, high_anchor()))};
        return with_kernels(
            set_, [&](auto tag) { return collect<true>(tag, keys_.data(), keys_.size(), keys, indices); });
    }

private:
    static constexpr Cell out_of_date = -1;

    // These work on magnitudes, so that each serves both signs.

    Cell high_anchor() const { return scale_.anchors.high; }
    Cell low_anchor() const { return -scale_.anchors.low; }

    /// No ranked cell with that key is larger.
    Cell most_for_key(Cell key, Cell anchor) const {
        return key > KeyScale::drift ? anchor + ((key - KeyScale::top) << scale_.shift) : 0;
    }

    /// Every ranked cell above `bound` has a key above this, and no unranked one has.
    Cell key_to_exceed(Cell bound, Cell anchor) const {
        return std::clamp(KeyScale::top + ((bound - anchor) >> scale_.shift), KeyScale::drift, INT16_MAX);
    }

    /// A cell too far above its anchor would be underrated, so it has the keys measured before they are read.
    Cell new_key_magnitude(Cell cell) {
        const Cell depth = ((cell > 0 ? high_anchor() : low_anchor()) - std::abs(cell)) >> scale_.shift;
        if (depth < -KeyScale::headroom) drift_left_ = out_of_date;
        return KeyScale::top - std::clamp(depth, -KeyScale::headroom, KeyScale::depth);
    }

    [[gnu::noinline]] void measure_keys() {
        with_kernels(set_, [&](auto tag) {
            scale_.anchors = rekey(tag, rests_.data(), keys_.data(), keys_.size(), scale_);
        });
        const auto key_of = [&](Cell anchor) { return anchor > scale_.limit ? KeyScale::top : 0; };
        extremes_ = {static_cast<Key>(-key_of(low_anchor())), static_cast<Key>(key_of(high_anchor()))};
        drift_left_ = KeyScale::drift;
    }

    InstructionSet set_;
    KeyScale scale_;
    Cell drift_of_two_rows_, drift_of_one_row_;  // the most that one `add` moves a key
    Cell drift_left_ = out_of_date;
    Array<Key> keys_;
    Array<Cell> rests_{keys_.size()};
    Extremes<Key> extremes_{};
};

}  // namespace ridgewalk::detail
