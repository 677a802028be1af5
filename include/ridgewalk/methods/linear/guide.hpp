// The relaxation of a whole model, refined now and then. It guides the search by its values and its prices.
#pragma once

#include "relaxation.hpp"

namespace ridgewalk::detail::mip {

template <class = void>
class Guide {
public:
    Guide(const LinearModel& model, Effort& effort)
        : effort_(effort),
          relaxation_(effort),
          at_{std::vector<double>(model.size()), std::vector<double>(model.rows.size())} {}

    const Iterate<>& at() const { return at_; }

    /// The highest so far.
    const DualBound<>& dual() const { return dual_; }

    bool is_ready() const { return is_ready_; }

    /// How much more work it deserves, where a step of the search has about 1.
    double share() const {
        constexpr double rough = 1e-3, exact = 1e-6;
        return !is_ready_ ? 3 : error_ > rough ? 1 : error_ > exact ? 0.3 : 0;
    }

    /// The restarts of the relaxation grow ever rarer.
    void refine(const Domains<>& domains) {
        constexpr std::size_t first_length = 32, longest = 2000, growth = 8, patience = 1000;
        constexpr double useful = 3e-3;
        const std::size_t length = std::min(first_length + steps_ / growth, longest);
        relaxation_.advance(domains, at_, length);
        DualBound<> dual;
        dual.set(domains, at_.prices, effort_);
        if (effort_.stopped()) return;
        steps_ += length;
        error_ = error(domains.model(), dual.bound());
        is_ready_ = is_ready_ || error_ < useful || steps_ > patience;
        if (dual.bound() > dual_.bound()) dual_ = std::move(dual);
    }

    /// Fixes all but a core: the variables that are fractional or differ from `kept`, and `factor` times as
    /// many others, of least reduced cost.
    void fix_all_but_core(Domains<>& domains, double factor, const Point* kept) const {
        constexpr double whole = 1e-3, noise = 0.3, tie = 1e-9;
        Random& random = effort_.random();
        Keyed others;
        double fractional = 20;  // so that the core is never tiny
        for (std::uint32_t j = 0; j < at_.x.size(); ++j) {
            if (domains[j].width() == 0) continue;
            const std::int64_t value = domains[j].clamp(std::llrint(at_.x[j]));
            if (std::abs(at_.x[j] - static_cast<double>(value)) > whole ||
                (value != domains[j].low && value != domains[j].high)) {
                ++fractional;
            } else if (!kept || (*kept)[j] == value) {
                others.emplace_back(
                    (std::abs(dual_[j].reduced_cost) + tie) * (1 + rounded(noise * random.uniform())), j);
            }
        }
        BitString is_fixed(at_.x.size());
        for (const auto& [key, j] : all_but_least(others, static_cast<std::size_t>(factor * fractional)))
            is_fixed.set(j);
        for_each_one(is_fixed, [&](std::size_t j) {
            if (effort_.spend(0)) domains.fix(j, domains[j].clamp(std::llrint(at_.x[j])));
        });
    }

private:
    /// The relative gap, or a tenth of the worst row's violation in units of its largest coefficient.
    double error(const LinearModel& model, double bound) const {
        auto cost = static_cast<double>(model.constant);
        double scale = 1, worst = 0;
        for (std::size_t j = 0; j < model.size(); ++j) {
            const double term = rounded(static_cast<double>(model.variables[j].cost) * at_.x[j]);
            cost += term, scale += std::abs(term);
        }
        for (std::size_t r = 0; r < model.rows.size() && effort_.spend(model.row(r).size()); ++r) {
            double sum = 0, largest = 1;
            for (const auto& [j, a] : model.row(r))
                sum += rounded(static_cast<double>(a) * at_.x[j]),
                    largest = std::max(largest, std::abs(static_cast<double>(a)));
            const Interval limits = model.rows[r].limits;
            worst = std::max(worst, std::max(static_cast<double>(limits.low) - sum,
                                             sum - static_cast<double>(limits.high)) /
                                        largest);
        }
        return std::max(std::abs(cost - bound) / scale, worst / 10);
    }

    Effort& effort_;
    Relaxation<> relaxation_;
    Iterate<> at_;
    DualBound<> dual_;
    std::size_t steps_ = 0;
    double error_ = 1;
    bool is_ready_ = false;
};

}  // namespace ridgewalk::detail::mip
