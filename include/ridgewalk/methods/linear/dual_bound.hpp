// What any prices y say of the feasible points within some domains (Lagrange's bound). With the reduced costs
// d = c - Aᵀy,    c·x = y·Ax + d·x >= the sum of y times the limit that it prices, plus the least of d·x.
// A price is positive on a row's lower limit.
#pragma once

#include "../../core/portable_math.hpp"
#include "domains.hpp"

namespace ridgewalk::detail::mip {

template <class = void>
class DualBound {
public:
    /// The bound is lowered by more than all rounding errors, those of the reduced costs included.
    void set(const Domains<>& domains, const std::vector<double>& prices, Effort& effort) {
        const LinearModel& model = domains.model();
        bound_ = none;
        auto sum = static_cast<double>(model.constant);
        double magnitudes = std::abs(sum);
        for (std::size_t r = 0; r < prices.size(); ++r) {
            const Interval limits = model.rows[r].limits;
            const std::int64_t limit = domains.reach(r).clamp(prices[r] > 0 ? limits.low : limits.high);
            const double term = rounded(prices[r] * static_cast<double>(limit));
            sum += term, magnitudes += std::abs(term);
        }
        effort.work += model.size() + prices.size();
        columns_.assign(model.size(), {});
        for (std::size_t j = 0; j < model.size(); ++j) {
            const Interval domain = domains[j];
            if (domain.high == 0) continue;
            if (!effort.spend(model.column(j).size())) return;
            const Column column = columns_[j] = priced(model, j, prices);
            sum += rounded(column.reduced_cost *
                           static_cast<double>(column.reduced_cost < 0 ? domain.high : domain.low));
            magnitudes += rounded(column.stake * static_cast<double>(domain.high));
        }
        constexpr double error = 0x1p-51;  // four times that of one operation
        const auto operations = static_cast<double>(model.size() + 2 * prices.size() + 8);
        bound_ = sum - rounded(error * operations * magnitudes);
    }

    double bound() const { return bound_; }

    /// Whether every feasible point costs more.
    bool exceeds(std::int64_t cost) const { return room_up_to(cost) < 0; }

    /// `stake` is the sum of the magnitudes of the terms that make up the reduced cost.
    struct Column {
        double reduced_cost, stake;
    };

    const Column& operator[](std::size_t j) const { return columns_[j]; }

    static Column priced(const LinearModel& model, std::size_t j, const std::vector<double>& prices) {
        const auto cost = static_cast<double>(model.variables[j].cost);
        Column column{cost, std::abs(cost)};
        for (const auto& [r, a] : model.column(j)) {
            const double term = rounded(prices[r] * static_cast<double>(a));
            column.reduced_cost -= term, column.stake += std::abs(term);
        }
        return column;
    }

    /// Takes from the domains the values that would cost more than `most` (reduced cost fixing).
    void narrow(Domains<>& domains, std::int64_t most) const {
        const double room = std::max(room_up_to(most), 0.0);
        for (std::size_t j = 0; j < columns_.size(); ++j) {
            const Interval domain = domains[j];
            const double rate = std::abs(columns_[j].reduced_cost);
            if (rate * static_cast<double>(domain.width()) <= room) continue;
            const auto steps = std::min(static_cast<std::int64_t>(room / rate), domain.width());
            domains.narrow(j, columns_[j].reduced_cost > 0 ? Interval{domain.low, domain.low + steps}
                                                           : Interval{domain.high - steps, domain.high});
        }
    }

private:
    static constexpr double none = -1e300;

    /// A cost beyond 2^53 is rounded up.
    double room_up_to(std::int64_t cost) const {
        const auto real = static_cast<double>(cost);
        return real + rounded(0x1p-52 * std::abs(real)) - bound_;
    }

    double bound_ = none;
    Buffer<Column> columns_;
};

}  // namespace ridgewalk::detail::mip
