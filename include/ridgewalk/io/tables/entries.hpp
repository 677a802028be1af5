// Collects "i j value" lines into a grid, and settles what a repeated entry means.
// It keeps a list until the file has shown itself to be dense, so memory follows the file and not its header.
#pragma once

#include <functional>

#include "../../core/random.hpp"
#include "../../problems/common/limits.hpp"
#include "../text/tokenizer.hpp"
#include "grid.hpp"

namespace ridgewalk::detail {

inline constexpr std::size_t max_entries = std::numeric_limits<std::int64_t>::max();

enum class Repeats { add, must_agree, refuse };

template <class = void>
class Entries {
public:
    /// `base` is the file's first index, and `announced` the number of entries that its header promises.
    Entries(Tokenizer& in, std::size_t rows, std::size_t columns, std::size_t announced, std::size_t base,
            Repeats repeats)
        : in_(in),
          grid_(Grid::sparse(rows, columns)),
          longest_list_(announced > rows * columns / cells_per_dense_entry
                            ? rows * columns / cells_per_proven_entry
                            : max_entries),
          base_(base),
          repeats_(repeats) {}

    /// The number of cells given so far. Before `finish` it may count a repeat.
    std::size_t count() const { return count_; }

    void add(std::size_t i, std::size_t j, const Scalar& value) {
        if (!grid_.cells) return place(Cell::at(i, j), value, in_.line_number());
        grid_.list(i, j, value);
        lines_.push_back(in_.line_number());
        if (++count_ > longest_list_) switch_to_matrix();
    }

    /// Where the tokenizer's row belongs in the upper triangle.
    std::pair<std::size_t, std::size_t> pair() const {
        in_.expect_fields(3, "i j value");
        const std::size_t i = in_.index(0, grid_.rows, base_);
        const std::size_t j = in_.index(1, grid_.rows, base_);
        return {std::min(i, j), std::max(i, j)};
    }

    void add_pair() {
        const auto [i, j] = pair();
        add(i, j, in_.value(2));
    }

    /// A repeat stays in a list as a zero.
    Grid finish() {
        if (grid_.cells) settle_listed_repeats();
        return std::move(grid_);
    }

    /// Spares that work where the problem will add up the repeats itself.
    Grid as_listed() { return std::move(grid_); }

private:
    /// A listed entry costs some 40 bytes on its way into a problem, and a cell of a matrix 1 to 8. So a file
    /// is dense if it announces an entry for so many cells, and is believed once it has given a tenth of
    /// that.
    static constexpr std::size_t cells_per_dense_entry = 12, cells_per_proven_entry = 128;

    [[gnu::noinline]] void switch_to_matrix() {
        const Grid list = std::exchange(grid_, Grid::zeros(grid_.rows, grid_.columns));
        const std::vector<std::size_t> lines = std::exchange(lines_, {});
        given_.resize(grid_.values.size());
        count_ = 0;
        for (std::size_t k = 0; k < lines.size(); ++k) place((*list.cells)[k], list.values[k], lines[k]);
    }

    void place(Cell cell, const Scalar& value, std::size_t line) {
        const std::size_t k = cell.i * grid_.columns + cell.j;
        if (given_[k]) return grid_.values.set(k, settle(cell, grid_.values[k], value, line));
        given_[k] = true;
        grid_.values.set(k, value);
        ++count_;
    }

    /// The value of a cell that is given again on `line`.
    [[gnu::noinline]] Scalar settle(Cell cell, const Scalar& earlier, const Scalar& later,
                                    std::size_t line) const {
        if (repeats_ == Repeats::must_agree && earlier == later) return earlier;
        const auto sum = checked_sum(earlier, later);
        if (repeats_ == Repeats::add && sum) return *sum;
        in_.fail_at(line, "the entry ", cell.i + base_, ' ', cell.j + base_, " is given twice, as ", earlier,
                    " and as ", later,
                    repeats_ == Repeats::add ? ", and the sum overflows 64 bits; scale the values down"
                                             : "; keep one line, with the value that you mean");
    }

    /// Finds repeats with an open-addressing table, which is several times as fast as sorting.
    void settle_listed_repeats() {
        const auto& cells = *grid_.cells;
        if (std::adjacent_find(cells.begin(), cells.end(), std::greater_equal()) == cells.end()) return;
        constexpr std::size_t vacant = std::numeric_limits<std::size_t>::max();
        std::vector<std::size_t> table(std::bit_ceil(cells.size() * 3 / 2 + 1), vacant);
        const std::size_t mask = table.size() - 1;
        for (std::size_t k = 0; k < cells.size(); ++k) {
            std::size_t slot = scramble(std::bit_cast<std::uint64_t>(cells[k])) & mask;
            while (table[slot] != vacant && cells[table[slot]] != cells[k]) slot = (slot + 1) & mask;
            if (table[slot] == vacant) {
                table[slot] = k;
            } else {
                grid_.values.set(table[slot],
                                 settle(cells[k], grid_.values[table[slot]], grid_.values[k], lines_[k]));
                grid_.values.set(k, {});
                --count_;
            }
        }
    }

    Tokenizer& in_;
    Grid grid_;
    std::vector<std::size_t> lines_;  // Of each listed entry.
    std::vector<bool> given_;         // Of each cell of the matrix.
    std::size_t count_ = 0;
    std::size_t longest_list_;
    std::size_t base_;
    Repeats repeats_;
};

/// Reads `count` rows of "i j value" into the upper triangle of an n × n grid.
template <class = void>
Grid read_pairs(Tokenizer& in, std::size_t n, std::size_t count, std::size_t base, Repeats repeats) {
    Entries entries(in, n, n, count, base, repeats);
    for (std::size_t k = 0; k < count; ++k) {
        if (!in.next_row()) in.fail_short(k, count, "entries");
        entries.add_pair();
    }
    return entries.finish();
}

/// Reads the header "n entries", at which the tokenizer stands, and the entries, which count from 1.
template <class = void>
Grid read_counted_pairs(Tokenizer& in, Repeats repeats) {
    in.expect_fields(2, "n entries");
    const std::size_t n = in.whole(0, 0, max_sparse_size, "the size");
    return read_pairs(in, n, in.whole(1, 0, max_entries, "the number of entries"), 1, repeats);
}

}  // namespace ridgewalk::detail
