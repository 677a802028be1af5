// Lanes as a population, in which copies of the best replace the worst. They are ranked by their mean over
// some samples, since at any one time the heat hides which lies in the deeper valley.
#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "lanes.hpp"

namespace ridgewalk::detail {

struct Culling {
    std::uint64_t sweeps_to_a_sample;
    int samples, levels;  // of temperature: at least so many of both pass between two culls
};

/// To `cool_lanes` it is the lanes themselves. A longer cooling judges them better, and no more often.
template <class Lanes>
class Resampling {
public:
    Resampling(Lanes& lanes, std::size_t n, Culling culling, bool culls)
        : lanes_(lanes), period_(culls ? culling.sweeps_to_a_sample * n : never), culling_(culling) {
        lanes.forget();
    }

    const auto& solution(std::size_t lane) { return lanes_.solution(lane); }

    std::size_t propose(std::uint64_t limit, double temperature, Random& random) {
        const std::size_t proposed = lanes_.propose(limit, temperature, random);
        levels_ += temperature != std::exchange(temperature_, temperature) ? 1 : 0;
        unsampled_ += proposed;
        if (unsampled_ >= period_) sample();
        return proposed;
    }

private:
    void sample() {
        unsampled_ = 0;
        lanes_.measure();
        if (++samples_ < culling_.samples || levels_ < culling_.levels) return;
        lanes_.cull(lanes_.size() / 8);
        samples_ = levels_ = 0;
    }

    Lanes& lanes_;
    std::uint64_t period_, unsampled_ = 0;
    Culling culling_;
    int samples_ = 0, levels_ = 0;
    double temperature_ = -1;
};

/// Where good parts of different lanes combine, as on a lattice, their variety is worth more than any
/// selection among them.
template <Problem P>
bool merging_pays(const LaneValues<P>& values) {
    const auto gap = [](const StandingOf<P>& a, const StandingOf<P>& b) {
        return std::abs(static_cast<double>(a.value) - static_cast<double>(b.value));
    };
    return gap(values.merged, values.best) > gap(values.best, values.median);
}

}  // namespace ridgewalk::detail
