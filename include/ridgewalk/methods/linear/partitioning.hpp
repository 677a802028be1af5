// Feasible solutions of a set partitioning problem, whose rows say that exactly one of their variables is 1,
// by Wedelin's in-the-middle algorithm. Where many such rows overlap, no short chain of flips mends one
// without breaking others, and local search finds nothing feasible.
//
// Each row in turn moves its Lagrange multiplier to the middle between its two cheapest variables, and then
// lowers the cheapest and raises the others by a preference, kappa / (1 - kappa) * their gap + delta. Kappa
// grows until the rows agree.
#pragma once

#include "../../core/portable_math.hpp"
#include "../../core/stopper.hpp"
#include "../../problems/constraints/rows.hpp"

namespace ridgewalk::detail {

/// Whether all rows are of that kind, and a variable is on average in more than two.
inline bool is_partitioning(const ConstraintRows& rows, std::size_t n) {
    for (std::size_t r = 0; r < rows.size(); ++r) {
        if (rows.low(r) != rows.high(r)) return false;
        for (const auto& entry : rows.row(r)) {
            if (entry.coefficient != rows.low(r)) return false;
        }
    }
    return rows.entry_count() > 2 * n;
}

template <class = void>
class InTheMiddle {
public:
    /// `costs` are to be minimised.
    InTheMiddle(const ConstraintRows& rows, std::vector<double> costs)
        : rows_(rows), costs_(std::move(costs)), x_(costs_.size()) {
        double largest = 1e-300;
        for (const double cost : costs_) largest = std::max(largest, std::abs(cost));
        for (double& cost : costs_) cost /= largest;
        for (std::size_t r = 0, start = 0; r < rows.size(); start += rows.row(r++).size()) {
            if (!rows.row(r).empty()) order_.emplace_back(r, start);
        }
    }

    /// One attempt, in which the preferences grow over that many sweeps. `go_on` is asked before each. The
    /// result need not be feasible.
    const BitString& attempt(std::size_t sweeps, Random& random, auto go_on) {
        reduced_ = costs_;
        for (double& cost : reduced_) cost += rounded(1e-6 * random.uniform());
        preferences_.assign(rows_.entry_count(), 0);
        for (std::size_t sweep = 0; sweep < sweeps && go_on(); ++sweep) {
            const double age = static_cast<double>(sweep) / static_cast<double>(sweeps);
            const double kappa = rounded(final_kappa * age);
            random.shuffle(order_);
            for (const auto& [r, start] : order_)
                update_row(rows_.row(r), &preferences_[start], kappa / (1 - kappa));
            for (std::size_t i = 0; i < reduced_.size(); ++i) x_[i] = reduced_[i] < 0;
            const auto holds = [&](const auto& row) {
                return rows_.activity(row.first, x_) == rows_.low(row.first);
            };
            if (std::all_of(order_.begin(), order_.end(), holds)) break;
        }
        return x_;
    }

private:
    static constexpr double fading = 0.6;       // the share of its earlier preferences that a row takes back
    static constexpr double final_kappa = 0.3;  // higher is feasible sooner, at a worse cost
    static constexpr double delta = 0.001;      // of the largest cost; it breaks ties

    void update_row(std::span<const ConstraintRows::Entry> row, double* preferences, double strength) {
        double least = 1e300, second = 1e300;
        std::size_t cheapest = 0;
        for (std::size_t k = 0; k < row.size(); ++k) {
            const double faded = rounded(preferences[k] * fading);
            preferences[k] -= faded;
            const double cost = reduced_[row[k].index] -= faded;
            second = std::min(second, std::max(least, cost));
            if (cost < least) least = cost, cheapest = k;
        }
        if (row.size() == 1) second = least + 1;
        const double middle = (least + second) / 2, preference = rounded(strength * (second - least)) + delta;
        for (std::size_t k = 0; k < row.size(); ++k) {
            const double own = k == cheapest ? -preference : preference;
            preferences[k] += own;
            reduced_[row[k].index] += own - middle;
        }
    }

    const ConstraintRows& rows_;
    std::vector<double> costs_, reduced_;
    std::vector<double> preferences_;                         // for each entry of each row
    std::vector<std::pair<std::size_t, std::size_t>> order_;  // a row, and where its preferences start
    BitString x_;
};

}  // namespace ridgewalk::detail
