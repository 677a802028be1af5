// The linear relaxation, solved roughly by the primal-dual hybrid gradient method: with the diagonal steps of
// Pock and Chambolle, and the restarted, reflected Halpern iteration of Lu and Yang. With prices y, a step is
//     x' = clamp(x - tau (c - Aᵀy)),    y' = prox(y - sigma A (2 x' - x)).
#pragma once

#include "dual_bound.hpp"

namespace ridgewalk::detail::mip {

/// Where a relaxation stands.
template <class = void>
struct Iterate {
    std::vector<double> x, prices;
    double primal_weight = 0;  ///< The ratio of the dual steps to the primal ones, once it is known.
    double breadth = 1;        ///< A factor on the resting columns that take part all the same.
    BitString left_out{};      ///< Those that did not, the last time.

    /// For `domains.rest()`.
    Iterate on(const LinearModel& rest, const Domains<>& domains) const {
        Iterate part{{}, {}, primal_weight, breadth};
        for (const auto& variable : rest.variables)
            part.x.push_back(x[variable.origin] - static_cast<double>(domains[variable.origin].low));
        for (const auto& row : rest.rows) part.prices.push_back(prices[row.origin]);
        return part;
    }
};

template <class = void>
class Relaxation {
public:
    explicit Relaxation(Effort& effort) : effort_(effort) {}

    /// That many steps, anchored at where `at` stands. They cost the nonzeros that the domains leave.
    void advance(const Domains<>& domains, Iterate<>& at, std::size_t steps) {
        gather_rows(domains, at);
        sift(domains, at);
        gather_columns(domains, at);
        if (effort_.stopped()) return;
        set_steps(at.primal_weight);
        const std::size_t work = entries_.size() / 2 + 2 * (columns_.size() + rows_.size());
        for (std::size_t k = 0; k < steps && effort_.iterate(work); ++k) {
            const double share = static_cast<double>(k + 1) / static_cast<double>(k + 2);
            step_primal(share);
            step_dual(share);
        }
        double primal_way = 0, dual_way = 0;
        for (const Coordinate& column : columns_)
            at.x[column.index] = column.next, primal_way += column.squared_way();
        for (const Coordinate& row : rows_) at.prices[row.index] = row.next, dual_way += row.squared_way();
        // The weight moves halfway, in logarithms, to that at which both would have come equally far.
        if (primal_way < negligible || dual_way < negligible) return;
        const double factor =
            std::clamp(std::sqrt(std::sqrt(dual_way / primal_way)), 1 / most_reweighting, most_reweighting);
        at.primal_weight = std::clamp(at.primal_weight * factor, negligible, 1 / negligible);
    }

private:
    static constexpr double negligible = 1e-30, most_reweighting = 4;
    static constexpr std::uint32_t dead = UINT32_MAX;

    struct Coordinate {
        double now, next, anchor;
        double low, high;  // the domain of a column, or the limits of a row
        std::size_t index;
        double step = 0;
        double cost = 0;      // of a column
        std::size_t end = 0;  // of a column's entries

        double squared_way() const { return rounded((next - anchor) * (next - anchor) / step); }

        /// Returns the reflection 2 next - now, and moves to that, pulled back to the anchor.
        double reflect(double share) {
            const double reflected = (next - now) + next;
            now = anchor + rounded(share * (reflected - anchor));
            return reflected;
        }
    };

    struct Entry {
        std::uint32_t row;
        float coefficient;
    };

    void gather_rows(const Domains<>& domains, Iterate<>& at) {
        const auto real = [](std::int64_t limit) {
            return static_cast<double>(limit) * (std::abs(limit) == LinearModel::open ? 1 / negligible : 1);
        };
        rows_.clear(), prices_.clear();
        numbers_.assign(at.prices.size(), dead);
        for (std::size_t r = 0; r < at.prices.size(); ++r) {
            const Interval limits = domains.limits(r);
            double& y = at.prices[r];
            if ((y > 0 ? -limits.low : limits.high) == LinearModel::open) y = 0;
            if (!domains.is_live(r)) continue;
            numbers_[r] = static_cast<std::uint32_t>(rows_.size());
            rows_.push_back({y, y, y, real(limits.low), real(limits.high), r});
            prices_.push_back(y);
        }
    }

    /// Most columns rest at the end that their reduced cost favours. To leave out those that do so most
    /// firmly makes the steps both cheaper and longer. More take part once some of those turn out to be
    /// wanted.
    void sift(const Domains<>& domains, Iterate<>& at) {
        constexpr double for_a_row = 0.5, fewest = 20, most_missed = 0.05, widening = 2, narrowing = 0.9,
                         broadest = 1e6;
        double active = 0, missed = 0;
        resting_.clear();
        at.left_out.resize(at.x.size());
        for (std::uint32_t j = 0; j < at.x.size(); ++j) {
            const auto low = static_cast<double>(domains[j].low), high = static_cast<double>(domains[j].high);
            const double x = at.x[j] = std::clamp(at.x[j], low, high);
            if (low == high) continue;
            if (!effort_.spend(domains.model().column(j).size())) return;
            const auto [reduced_cost, stake] = DualBound<>::priced(domains.model(), j, at.prices);
            if (x == (reduced_cost > 0 ? low : high) && reduced_cost != 0) {
                resting_.emplace_back(std::abs(reduced_cost) / stake, j);
            } else {
                ++active, missed += at.left_out[j] ? 1 : 0;
            }
        }
        at.breadth =
            std::clamp(at.breadth * (missed > most_missed * active ? widening : narrowing), 1.0, broadest);
        const double wanted =
            at.breadth * (rounded(for_a_row * static_cast<double>(rows_.size())) + active + fewest);
        at.left_out.reset();
        for (const auto& [firmness, j] : all_but_least(resting_, static_cast<std::size_t>(wanted)))
            at.left_out.set(j);
    }

    void gather_columns(const Domains<>& domains, const Iterate<>& at) {
        const LinearModel& model = domains.model();
        columns_.clear(), entries_.clear();
        for (std::size_t j = 0; j < model.size(); ++j) {
            const double x = at.x[j];
            const bool moves = domains[j].width() > 0 && !at.left_out[j];
            if (!moves && x == 0) continue;
            if (!effort_.spend(3 * model.column(j).size())) return;
            for (const auto& [r, a] : model.column(j)) {
                if (numbers_[r] == dead) continue;
                if (moves) {
                    entries_.push_back({numbers_[r], static_cast<float>(a)});
                } else {
                    const double fixed = rounded(x * static_cast<double>(a));
                    rows_[numbers_[r]].low -= fixed, rows_[numbers_[r]].high -= fixed;
                }
            }
            if (!moves) continue;
            columns_.push_back({x, x, x, static_cast<double>(domains[j].low),
                                static_cast<double>(domains[j].high), j, 0,
                                static_cast<double>(model.variables[j].cost), entries_.size()});
        }
    }

    /// With any scales d and s > 0, it converges for tau = d / (sum of s |a| over the column) and
    /// sigma = s / (sum of d |a| over the row). Here d is the width of a domain, and s is 1 / the largest d
    /// |a|.
    void set_steps(double& primal_weight) {
        const auto each_entry = [&](auto visit) {
            for (std::size_t k = 0; Coordinate & column : columns_) {
                for (; k < column.end; ++k)
                    visit(column, entries_[k].row, std::abs(double{entries_[k].coefficient}));
            }
        };
        std::vector<double>& largest = sums_;
        largest.assign(rows_.size(), 1);
        each_entry([&](const Coordinate& column, std::size_t r, double a) {
            const double scaled = rounded(a * (column.high - column.low));
            rows_[r].step += scaled, largest[r] = std::max(largest[r], scaled);
        });
        each_entry([&](Coordinate& column, std::size_t r, double a) { column.step += a / largest[r]; });
        double costs = 0, limits = 0;  // their squared norms, in the scale of the steps
        for (Coordinate& column : columns_) {
            const double width = column.high - column.low;
            column.step = width / (column.step > 0 ? column.step : 1 / width);
            costs += rounded(std::min(column.step, width * width) * column.cost * column.cost);
        }
        for (std::size_t r = 0; r < rows_.size(); ++r) {
            constexpr double least_limit = 0.1;  // of the largest term
            Coordinate& row = rows_[r];
            row.step = 1 / (largest[r] * std::max(row.step, 1.0));
            const double limit =
                std::max(std::min(std::abs(row.low), std::abs(row.high)), least_limit * largest[r]);
            limits += rounded(row.step * limit * limit);
        }
        if (primal_weight == 0) primal_weight = costs > 0 && limits > 0 ? std::sqrt(costs / limits) : 1;
        for (Coordinate& column : columns_) column.step /= primal_weight;
        for (Coordinate& row : rows_) row.step *= primal_weight;
        sums_.assign(rows_.size(), 0);
    }

    void step_primal(double share) {
        const double* const prices = prices_.data();
        double* const sums = sums_.data();
        for (const Entry* first = entries_.data(); Coordinate & column : columns_) {
            const std::span<const Entry> entries(std::exchange(first, entries_.data() + column.end),
                                                 entries_.data() + column.end);
            double reduced = column.cost;
            for (const auto& [r, a] : entries) reduced -= rounded(prices[r] * a);
            column.next =
                std::min(std::max(column.now - rounded(column.step * reduced), column.low), column.high);
            const double x = column.reflect(share);
            if (x == 0) continue;
            for (const auto& [r, a] : entries) sums[r] += rounded(x * a);
        }
    }

    void step_dual(double share) {
        for (std::size_t r = 0; r < rows_.size(); ++r) {
            Coordinate& row = rows_[r];
            const double sum = std::exchange(sums_[r], 0);
            // max(a, 0) + min(b, 0), without a branch
            const double a = row.now + rounded(row.step * (row.low - sum)),
                         b = row.now + rounded(row.step * (row.high - sum));
            row.next = ((a + std::abs(a)) + (b - std::abs(b))) / 2;
            row.reflect(share);
            prices_[r] = row.now;
        }
    }

    Effort& effort_;
    Buffer<Coordinate> columns_, rows_;
    Buffer<Entry> entries_;
    std::vector<double> prices_, sums_;  // of the rows, apart so that they fit in the cache
    Buffer<std::uint32_t> numbers_;      // of the model's rows here
    Keyed resting_;                      // by how firmly
};

}  // namespace ridgewalk::detail::mip
