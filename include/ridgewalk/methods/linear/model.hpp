// A linear model: minimise c·x over integers from 0 to their upper bounds, with each row's sum within its
// limits.
#pragma once

#include "../../core/support/keyed.hpp"
#include "../../problems/constraints/rows.hpp"
#include "effort.hpp"

namespace ridgewalk::detail::mip {

struct Interval {
    std::int64_t low, high;

    std::int64_t width() const { return high - low; }
    bool contains(Interval other) const { return low <= other.low && other.high <= high; }
    std::int64_t clamp(std::int64_t x) const { return std::min(std::max(x, low), high); }

    std::int64_t shortfall(std::int64_t x) const { return std::max<std::int64_t>(low - x, 0); }
    std::int64_t overshoot(std::int64_t x) const { return std::max<std::int64_t>(x - high, 0); }
    std::int64_t distance(std::int64_t x) const { return shortfall(x) + overshoot(x); }

    Interval times(std::int64_t a) const {
        return a < 0 ? Interval{a * high, a * low} : Interval{a * low, a * high};
    }
    void operator+=(Interval other) { low += other.low, high += other.high; }
};

/// A value for each variable.
using Point = std::vector<std::int64_t>;

/// A point, whose value is its cost.
using Scored = Evaluated<Point, std::int64_t>;
inline constexpr BasicRanking<std::int64_t> is_cheaper{Sense::minimize};

template <class = void>
class BasicLinearModel {
public:
    using Entry = ConstraintRows::Entry;

    /// The limit of a side that no point can pass.
    static constexpr std::int64_t open = beyond_reach;

    static Interval shifted(Interval limits, std::int64_t by) {
        return {limits.low == -open ? -open : limits.low + by, limits.high == open ? open : limits.high + by};
    }

    /// `origin` is the number that it has in what the model was made from.
    struct Variable {
        Interval domain;
        std::int64_t cost;
        std::size_t origin;
    };

    struct Row {
        Interval limits;
        double unit;  ///< What 1 is in the user's terms.
        std::size_t origin;
    };

    Buffer<Variable> variables;
    Buffer<Row> rows;
    std::int64_t constant = 0;

    std::size_t size() const { return variables.size(); }
    std::size_t entry_count() const { return by_column_.size(); }
    [[gnu::always_inline]] std::span<const Entry> row(std::size_t r) const {
        return ConstraintRows::slice(by_row_, row_starts_, r);
    }
    [[gnu::always_inline]] std::span<const Entry> column(std::size_t j) const {
        return ConstraintRows::slice(by_column_, column_starts_, j);
    }

    // A model is built column by column.

    void reserve(std::size_t columns, std::size_t row_count, std::size_t entries) {
        variables.reserve(columns), column_starts_.reserve(columns + 1);
        rows.reserve(row_count), by_column_.reserve(entries);
    }

    void add_entry(Entry entry) { by_column_.push_back(entry); }

    void close_column(const Variable& variable) {
        variables.push_back(variable);
        column_starts_.push_back(by_column_.size());
    }

    /// Makes `row` work.
    void index_rows(Effort& effort) {
        row_starts_.assign(rows.size() + 2, 0);
        for (const Entry& entry : by_column_) ++row_starts_[entry.index + 2];
        std::partial_sum(row_starts_.begin(), row_starts_.end(), row_starts_.begin());
        by_row_.resize(by_column_.size());
        for (std::uint32_t j = 0; j < size() && effort.spend(column(j).size()); ++j) {
            for (const auto& [r, a] : column(j)) by_row_[row_starts_[r + 1]++] = {j, a};
        }
    }

    bool is_equation(std::size_t r) const { return rows[r].limits.low == rows[r].limits.high; }
    bool is_bit(std::size_t j) const { return variables[j].domain.high == 1; }

    std::int64_t sum(std::size_t r, const Point& x) const {
        std::int64_t total = 0;
        for (const auto& [j, a] : row(r)) total += a * x[j];
        return total;
    }

    bool holds(std::size_t r, const Point& x) const { return rows[r].limits.distance(sum(r, x)) == 0; }

    bool is_feasible(const Point& x) const {
        for (std::size_t r = 0; r < rows.size(); ++r) {
            if (!holds(r, x)) return false;
        }
        return true;
    }

    std::int64_t cost(const Point& x) const {
        std::int64_t sum = constant;
        for (std::size_t j = 0; j < size(); ++j) sum += variables[j].cost * x[j];
        return sum;
    }

private:
    Buffer<Entry> by_row_, by_column_;
    Buffer<std::size_t> row_starts_, column_starts_{0};
};

using LinearModel = BasicLinearModel<>;

}  // namespace ridgewalk::detail::mip
