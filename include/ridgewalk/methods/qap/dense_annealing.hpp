// Annealing on a large dense QAP, where the O(n^2) update of a gain table costs more than it gives.
#pragma once

#include "../../core/metropolis.hpp"
#include "../../searches/annealing/loop.hpp"
#include "nearest_places.hpp"
#include "permuted_distances.hpp"

namespace ridgewalk::detail {

/// Half of the swaps are with one of the nearest places.
template <class Entry, class Gain>
class DenseAnnealing {
public:
    DenseAnnealing(const SwapMatrices<Entry, Gain>& matrices, const Permutation& start, RunControl& run,
                   FunctionRef<void(const Permutation&)> report)
        : run_(run),
          report_(report),
          n_(matrices.n),
          state_(matrices, start, run),
          nearest_(nearest_places(
              n_, 1 + near_count,
              [&](std::size_t a, std::size_t b) {
                  return static_cast<double>(matrices.distances[matrices.row(0, a) + b]);
              },
              run)) {}

    /// Coolings of growing length. They begin in disorder, and end where swaps of neighbours freeze.
    void run() {
        if (run_.should_stop()) return;
        const double first = hot * deviation(false), last = std::min(cold * deviation(true), first);
        RestartSchedule schedule(run_, first_tries * static_cast<double>(n_), growth);
        anneal(
            *this, [&](double age) { return Geometric{}(age, first, last); }, schedule.fit_to_stagnation());
    }

    static void begin(Thermostat&) {}

    /// One facility tries several partners, so that its rows stay in the cache.
    void propose(Thermostat& thermostat) {
        const Exponentials& noise = exponentials();
        facility_ = facility_ + 1 == n_ ? 0 : facility_ + 1;
        for (int k = 0; k < burst && !run_.is_spent(); ++k) {
            const std::uint64_t dice = run_.random().bits();
            const std::size_t s = partner_of(facility_, k % 2 == 0, dice);
            const auto gain = static_cast<double>(state_.gain(facility_, s));
            if (gain > -thermostat.temperature() * noise[dice % noise.size()]) state_.apply(facility_, s);
            run_.count();
        }
    }

    void end() { report_(state_.solution()); }

private:
    static constexpr std::size_t near_count = 24;
    static constexpr int burst = 16;
    static constexpr double hot = 0.2,
                            cold = 0.03;        // of the deviation of any swap's gain, and of a near one's
    static constexpr double first_tries = 100;  // a facility
    static constexpr Growth growth{.early = 0.05};

    /// The root mean square of the gains of some swaps.
    double deviation(bool is_near) {
        constexpr int samples = 500;
        double squares = 0;
        for (int k = 0; k < samples && !run_.should_stop(); ++k) {
            const std::size_t r = run_.random().below(n_);
            const auto gain =
                static_cast<double>(state_.gain(r, partner_of(r, is_near, run_.random().bits())));
            squares += rounded(gain * gain);
        }
        return std::sqrt(squares / samples);
    }

    std::size_t partner_of(std::size_t r, bool is_near, std::uint64_t dice) const {
        if (is_near)
            return state_.facility_at(
                nearest_[state_.solution()[r] * (1 + near_count) + 1 + ((dice >> 32) * near_count >> 32)]);
        const auto s = static_cast<std::size_t>((dice >> 32) * (n_ - 1) >> 32);
        return s + (s >= r ? 1 : 0);
    }

    RunControl& run_;
    FunctionRef<void(const Permutation&)> report_;
    std::size_t n_, facility_ = 0;
    PermutedDistances<Entry, Gain> state_;
    Array<std::uint32_t> nearest_;
};

}  // namespace ridgewalk::detail
