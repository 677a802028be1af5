// A cooling that is fitted to a quick trial, so that it spends its time where the solution takes shape.
//
// At temperature T a walk is worse than when frozen by about T for each of its parts that is still loose.
// That count is level while the solution is molten, and falls to 0 as it sets. A penalty and the objective
// under it set at temperatures of their own, and then there are two such falls.
#pragma once

#include <algorithm>
#include <vector>

#include "../../core/portable_math.hpp"

namespace ridgewalk::detail {

/// What the trial saw at one temperature. Losses count from any fixed value.
struct Rung {
    double temperature;
    double cooling_loss, warming_loss;  // the mean on the way down, and on the way up again
    double climbs, climb_rate;  // the moves that were made for the worse, and their share of the tries
};

class HeatProfile {
public:
    /// Two rungs or more, from hot to cold.
    [[gnu::cold]] explicit HeatProfile(std::vector<Rung> rungs)
        : rungs_(std::move(rungs)), loose_(rungs_.size()), sure_(rungs_.size()), times_(rungs_.size()) {
        // The way down also holds what a short trial has yet to find, so not many more parts count than were
        // stirred. The way up holds none of that, but lags behind the heat.
        double frozen = rungs_.back().cooling_loss, least = frozen;
        for (const Rung& rung : rungs_) frozen = std::min(frozen, rung.cooling_loss);
        for (std::size_t k = rungs_.size(); k-- > 0;) {
            const Rung& rung = rungs_[k];
            least = std::min(least, rung.warming_loss);
            loose_[k] = std::min((rung.cooling_loss - frozen) / rung.temperature, 2.5 * rung.climbs);
            sure_[k] = std::min(loose_[k], 1.25 * (rung.warming_loss - least) / rung.temperature);
        }
        // Each is averaged with its neighbours.
        for (std::size_t k = sure_.size() - 1; k > 0; --k) sure_[k] = (sure_[k] + sure_[k - 1]) / 2;
        for (std::size_t k = 0; k + 1 < sure_.size(); ++k) sure_[k] = (sure_[k] + sure_[k + 1]) / 2;
        for (std::size_t first = 0; first < rungs_.size();) first = dwell_on_fall(first);
        if (std::ranges::max(times_) == 0) std::ranges::fill(times_, 1);
        while (times_.size() > 1 && (times_.back() == 0 || times_.size() == rungs_.size())) times_.pop_back();
        for (const double time : times_) total_ += time;
    }

    /// As a cooling, which has no use for the two ends.
    double operator()(double age, double /*hot*/, double /*cold*/) const {
        double left = rounded(age * total_);
        for (std::size_t k = 0; k < times_.size(); left -= times_[k++]) {
            if (left >= times_[k]) continue;
            return rungs_[k].temperature *
                   portable_pow(rungs_[k + 1].temperature / rungs_[k].temperature, left / times_[k]);
        }
        return rungs_[times_.size()].temperature;
    }

    /// The temperature at which that share of the parts is loose, of those that ever are. It takes the
    /// solution to set in a single fall. If nothing was stirred, the share picks among the rungs.
    double loosening(double share) const {
        const auto smooth = [&](std::size_t k) {
            return (loose_[k - (k > 0 ? 1 : 0)] + 2 * loose_[k] +
                    loose_[std::min(k + 1, loose_.size() - 1)]) /
                   4;
        };
        double peak = 0;
        for (std::size_t k = 0; k < loose_.size(); ++k) peak = std::max(peak, smooth(k));
        const auto between = [&](std::size_t cold, std::size_t hot, double part) {
            return rungs_[cold].temperature *
                   portable_pow(rungs_[hot].temperature / rungs_[cold].temperature, part);
        };
        std::size_t k = loose_.size() - 1;
        if (peak == 0) return between(k, 0, share);
        const double wanted = rounded(share * peak);
        if (smooth(k) >= wanted) return rungs_[k].temperature;
        while (smooth(k - 1) < wanted) --k;
        return between(k, k - 1, (wanted - smooth(k)) / (smooth(k - 1) - smooth(k)));
    }

private:
    /// Gives time to the greatest fall from rung `first` on, and a little to the way there. Returns its end.
    std::size_t dwell_on_fall(std::size_t first) {
        const double peak =
            *std::max_element(sure_.begin() + static_cast<std::ptrdiff_t>(first), sure_.end());
        if (peak <= 0 || (first > 0 && peak < std::max(10.0, 3 * sure_[first]))) return rungs_.size();
        std::size_t top = rungs_.size() - 1;
        while (sure_[top] < 0.93 * peak) --top;
        const double molten = sure_[top] * rungs_[top].temperature;
        std::size_t k = first;
        for (; k < top; ++k) times_[k] = std::min(0.2, 1.6 / static_cast<double>(top - first));
        // A longer cooling sets later than the trial did, so it goes on for some rungs more.
        double last = 0;
        for (int frozen_rungs = 0; k < rungs_.size() && frozen_rungs < 2; ++k) {
            const double left = loose_[k] * rungs_[k].temperature / molten;
            const double slower = std::clamp(slowness(k) / slowness(top), 1.0, 8.0);
            times_[k] = last = left > 0.02 ? std::max(last, slower) : 0.6 * last;
            frozen_rungs += left < 0.003 ? 1 : 0;
        }
        return k;
    }

    /// How many tries it takes to stir each loose part once.
    double slowness(std::size_t k) const { return (loose_[k] + 1) / rungs_[k].climb_rate; }

    std::vector<Rung> rungs_;
    std::vector<double> loose_, sure_;  // parts, by the way down and by both ways
    std::vector<double> times_;         // from each rung to the next
    double total_ = 0;
};

}  // namespace ridgewalk::detail
