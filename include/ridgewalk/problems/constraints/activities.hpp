// Where the rows stand at one solution, and what each flip would do to their penalty.
// The penalty of a row is its excess, in units of its mean coefficient, times a weight that grows while the
// row stays broken. The changes are one plain array, which vector kernels add to the gains of a quadratic
// objective; `mip::Scores` serves a linear one, with steps of whole integers, prices and lists of good moves.
#pragma once

#include "../../core/portable_math.hpp"
#include "../../kernels/array.hpp"
#include "../common/index_set.hpp"
#include "../common/polling.hpp"
#include "rows.hpp"

namespace ridgewalk::detail {

template <class = void>
class Activities {
public:
    struct Row {
        std::int64_t activity, low, high;
        double weight;

        std::int64_t excess(std::int64_t shift = 0) const {
            return std::max({low - activity - shift, activity + shift - high, std::int64_t{0}});
        }

        double penalty_change(std::int64_t shift) const {
            return rounded(weight * static_cast<double>(excess(shift) - excess()));
        }
    };

    /// `stride` is n or more.
    Activities(const ConstraintRows& rows, std::size_t n, std::size_t stride, Stopper& stopper)
        : rows_(&rows), stopper_(&stopper), n_(n), changes_(stride) {
        for_each_index(rows.size(), stopper, [&](std::size_t r) {
            double total = 1e-300;
            for (const auto& entry : rows.row(r)) {
                info_[r].largest = std::max(info_[r].largest, std::abs(entry.coefficient));
                total += std::abs(static_cast<double>(entry.coefficient));
            }
            // The nearest power of two (1.4 is about the root of 2), so that sums of penalties stay exact.
            const double mean =
                std::max(1.0, total / static_cast<double>(std::max<std::size_t>(rows.row(r).size(), 1)));
            info_[r].unit = std::ldexp(1.0, -std::ilogb(mean * 1.4));
            states_[r] = {0, rows.low(r), rows.high(r), info_[r].unit};
        });
    }

    /// O(entries). If the run stops on the way, it is left unfinished.
    void reset(const BitString& x) {
        for (std::size_t i = 0; i < n_; ++i) steps_[i] = x[i] ? -1 : 1;
        std::fill_n(changes_.data(), n_, 0.0);
        broken_.clear();
        penalty_ = violation_ = 0;
        for (std::uint32_t r = 0; r < rows_->size() && !stopper_->should_stop(); ++r) {
            states_[r].activity = rows_->activity(r, x);
            add_changes(r, states_[r].weight);
            if (states_[r].excess() == 0) continue;
            broken_.insert(r);
            violation_ += rows_->violation(r, states_[r].activity);
        }
    }

    const ConstraintRows& rows() const { return *rows_; }
    Row& row(std::size_t r) { return states_[r]; }

    /// By what a flip changes variable i: 1 or -1.
    std::int64_t step(std::size_t i) const { return steps_[i]; }

    double penalty() const { return penalty_; }
    double penalty_change(std::size_t i) const { return changes_[i]; }
    const double* penalty_changes() const { return changes_.data(); }
    double mean_weight() const { return 1 + raised_ / static_cast<double>(rows_->size() + 1); }

    /// In the user's terms. It is 0 exactly if no row is broken.
    double violation() const { return broken_.size() == 0 ? 0 : std::max(violation_, 1e-300); }

    /// After each of `flips`, which are distinct.
    double violation_after(std::span<const std::uint32_t> flips) {
        double sum = violation_;
        std::size_t broken = broken_.size();
        for (const std::uint32_t i : flips) {
            for (const auto& [r, coefficient] : rows_->column(i)) {
                Row& state = states_[r];
                sum -= rows_->violation(r, state.activity);
                broken -= state.excess() > 0 ? 1U : 0U;
                state.activity += step(i) * coefficient;
                sum += rows_->violation(r, state.activity);
                broken += state.excess() > 0 ? 1U : 0U;
            }
        }
        for (const std::uint32_t i : flips) take_back(i);
        return broken == 0 ? 0 : std::max(sum, 1e-300);
    }

    /// Undoes a flip that was tried on the activities alone.
    void take_back(std::size_t i) {
        for (const std::int64_t by = step(i); const auto& [r, coefficient] : rows_->column(i))
            states_[r].activity -= by * coefficient;
    }

    /// Costs the entries of those of the variable's rows that are within one coefficient of a bound.
    void flip(std::size_t i) {
        const double change = changes_[i];
        for (const auto& [r, coefficient] : rows_->column(i)) shift(r, step(i) * coefficient);
        steps_[i] = static_cast<std::int8_t>(-steps_[i]);
        changes_[i] = -change;
        penalty_ += change;
        if (broken_.size() == 0) penalty_ = violation_ = 0;
    }

    /// Adds to the weight of each broken row. When the weights have doubled in all, they fall back halfway.
    void raise_weights() {
        for (std::size_t k = 0; k < broken_.size(); ++k) add_weight(broken_[k], info_[broken_[k]].unit);
        raised_ += static_cast<double>(broken_.size());
        if (raised_ < static_cast<double>(rows_->size() + least_period)) return;
        raised_ = 0;
        for_each_index(rows_->size(), *stopper_, [&](std::size_t r) {
            const double above = states_[r].weight / info_[r].unit - 1, kept = std::floor(above / 2);
            if (above > 0) add_weight(r, (kept - above) * info_[r].unit);
            raised_ += kept;
        });
    }

private:
    static constexpr std::size_t least_period = 16;  // raises; or a model of few rows would forget at once

    struct RowInfo {
        std::int64_t largest;  // the largest magnitude of a coefficient
        double unit;           // the weight at first
    };

    void shift(std::uint32_t r, std::int64_t by) {
        const Row before = states_[r];
        states_[r].activity += by;
        const Row after = states_[r];
        const std::int64_t was = before.excess(), is = after.excess(), largest = info_[r].largest;
        if (was > 0 || is > 0) {
            violation_ += rows_->violation(r, after.activity) - rows_->violation(r, before.activity);
            if (was == 0) broken_.insert(r);
            if (is == 0) broken_.erase(r);
        }
        // Far inside the bounds, or far outside on one side, the excess is linear and `changes_` hold.
        const std::int64_t least = std::min(before.activity, after.activity) - largest,
                           most = std::max(before.activity, after.activity) + largest;
        const auto crosses = [&](std::int64_t bound) { return least < bound && bound < most; };
        if (!crosses(after.low) && !crosses(after.high)) return;
        double* const changes = changes_.data();
        for (const std::int8_t* const steps = steps_.data(); const auto& [j, coefficient] : rows_->row(r)) {
            const std::int64_t tried = steps[j] * coefficient;
            changes[j] += rounded(after.weight * static_cast<double>((after.excess(tried) - is) -
                                                                     (before.excess(tried) - was)));
        }
    }

    void add_weight(std::size_t r, double weight) {
        states_[r].weight += weight;
        add_changes(r, weight);
    }

    /// Adds what row r contributes at that weight.
    void add_changes(std::size_t r, double weight) {
        Row part = states_[r];
        part.weight = weight;
        penalty_ += rounded(weight * static_cast<double>(part.excess()));
        for (const auto& [j, coefficient] : rows_->row(r))
            changes_[j] += part.penalty_change(step(j) * coefficient);
    }

    const ConstraintRows* rows_;
    Stopper* stopper_;
    std::size_t n_;
    Array<Row> states_{rows_->size()};
    Array<RowInfo> info_{rows_->size()};
    Array<std::int8_t> steps_{n_};
    Array<double> changes_;
    IndexSet<> broken_{rows_->size()};
    double penalty_ = 0, violation_ = 0;
    double raised_ = 0;  // by how many units the weights are above the first ones, in all
};

}  // namespace ridgewalk::detail
