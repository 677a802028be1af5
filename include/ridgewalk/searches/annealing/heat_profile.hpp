// A cooling that is fitted to a quick trial, so that it spends its time where the solution takes shape.
//
// By equipartition, the mean loss at temperature T is about T for each degree of freedom that is still
// active. That count is level while the solution is disordered, and falls to 0 as it freezes. A penalty and
// the objective under it freeze at temperatures of their own, and then there are two such transitions.
#pragma once

#include <algorithm>
#include <vector>

#include "../../core/portable_math.hpp"
#include "../../core/support/buffer.hpp"

namespace ridgewalk::detail {

/// What the trial saw at one temperature. Losses count from any fixed value.
struct TemperatureLevel {
    double temperature;
    double cooling_loss, warming_loss;  // the mean on the way down, and on the way up again
    double climbs, climb_rate;  // the moves that were made for the worse, and their share of the tries
};

class HeatProfile {
public:
    /// Two levels or more, from hot to cold.
    [[gnu::cold]] explicit HeatProfile(Buffer<TemperatureLevel> levels)
        : levels_(std::move(levels)), active_(levels_.size()), confirmed_(active_), times_(active_) {
        // The way down also holds what a short trial has yet to find, so the count is capped by the
        // uphill moves. The way up holds none of that, but lags behind the heat.
        double frozen = levels_.back().cooling_loss, least = frozen;
        for (const TemperatureLevel& level : levels_) frozen = std::min(frozen, level.cooling_loss);
        for (std::size_t k = levels_.size(); k-- > 0;) {
            const TemperatureLevel& level = levels_[k];
            least = std::min(least, level.warming_loss);
            active_[k] =
                std::min((level.cooling_loss - frozen) / level.temperature, most_a_climb * level.climbs);
            confirmed_[k] =
                std::min(active_[k], warming_lag * (level.warming_loss - least) / level.temperature);
        }
        // Each is averaged with its neighbours.
        for (std::size_t k = confirmed_.size() - 1; k > 0; --k)
            confirmed_[k] = (confirmed_[k] + confirmed_[k - 1]) / 2;
        for (std::size_t k = 0; k + 1 < confirmed_.size(); ++k)
            confirmed_[k] = (confirmed_[k] + confirmed_[k + 1]) / 2;
        for (std::size_t first = 0; first < levels_.size();) first = spend_on_transition(first);
        if (*std::max_element(times_.begin(), times_.end()) == 0) times_.assign(times_.size(), 1);
        while (times_.size() > 1 && (times_.back() == 0 || times_.size() == levels_.size()))
            times_.pop_back();
        for (const double time : times_) total_ += time;
    }

    /// As a cooling.
    double operator()(double age) const {
        double left = rounded(age * total_);
        for (std::size_t k = 0; k < times_.size(); left -= times_[k++]) {
            if (left < times_[k]) return between(k, k + 1, left / times_[k]);
        }
        return levels_[times_.size()].temperature;
    }

    /// The temperature at which that share of the peak count is active. It assumes a single transition.
    /// If nothing was ever active, the share picks among the levels.
    double temperature_at(double share) const {
        const auto smooth = [&](std::size_t k) {
            const std::size_t hotter = k - (k > 0 ? 1 : 0), colder = std::min(k + 1, active_.size() - 1);
            return (active_[hotter] + 2 * active_[k] + active_[colder]) / 4;
        };
        double peak = 0;
        for (std::size_t k = 0; k < active_.size(); ++k) peak = std::max(peak, smooth(k));

        std::size_t k = active_.size() - 1;
        if (peak == 0) return between(k, 0, share);
        const double wanted = rounded(share * peak);
        if (smooth(k) >= wanted) return levels_[k].temperature;
        while (smooth(k - 1) < wanted) --k;
        return between(k, k - 1, (wanted - smooth(k)) / (smooth(k - 1) - smooth(k)));
    }

private:
    // Larger caps trust a noisy trial more.
    static constexpr double most_a_climb = 2.5, warming_lag = 1.25;
    // A later transition needs this count and this rise. With less, noise would pass for one.
    static constexpr double least_peak = 10, least_rise = 3;
    static constexpr double plateau = 0.93;  // of its peak, where a transition starts: more starts hotter
    // Times, where the first level of a transition has 1. What these get is taken from that.
    static constexpr double approach = 1.6, approach_a_level = 0.2, longest_stay = 8, tail_decay = 0.6;
    // Shares of the loss at the start, below which the stays shorten and then end. Less cools for longer.
    static constexpr double nearly_frozen = 0.02, frozen_share = 0.003;

    /// Gives time to the greatest transition from `first` on, and a little to the way there. Returns its end.
    std::size_t spend_on_transition(std::size_t first) {
        const double peak =
            *std::max_element(confirmed_.begin() + static_cast<std::ptrdiff_t>(first), confirmed_.end());
        if (peak <= 0 || (first > 0 && peak < std::max(least_peak, least_rise * confirmed_[first])))
            return levels_.size();
        std::size_t top = levels_.size() - 1;
        while (confirmed_[top] < plateau * peak) --top;
        const double top_loss = confirmed_[top] * levels_[top].temperature;
        std::size_t k = first;
        for (; k < top; ++k)
            times_[k] = std::min(approach_a_level, approach / static_cast<double>(top - first));
        // A longer cooling freezes later than the trial did, so it goes on for some levels more.
        double last = 0;
        for (int frozen_levels = 0; k < levels_.size() && frozen_levels < 2; ++k) {
            const double left = active_[k] * levels_[k].temperature / top_loss;
            const double slower = std::clamp(slowness(k) / slowness(top), 1.0, longest_stay);
            times_[k] = last = left > nearly_frozen ? std::max(last, slower) : tail_decay * last;
            frozen_levels += left < frozen_share ? 1 : 0;
        }
        return k;
    }

    double between(std::size_t from, std::size_t to, double part) const {
        const double start = levels_[from].temperature;
        return start * portable_pow(levels_[to].temperature / start, part);
    }

    /// How many tries it takes to move each active degree of freedom once.
    double slowness(std::size_t k) const { return (active_[k] + 1) / levels_[k].climb_rate; }

    Buffer<TemperatureLevel> levels_;
    std::vector<double> active_, confirmed_;  // degrees of freedom, by the way down and by both ways
    std::vector<double> times_;               // from each level to the next
    double total_ = 0;
};

}  // namespace ridgewalk::detail
