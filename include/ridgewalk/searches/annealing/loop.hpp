// The one annealing loop. Its two policies are the draws, which propose moves and make them by the Metropolis
// rule, and the cooling, which gives the temperature at each age from 0 to 1.
#pragma once

#include "../../core/portable_math.hpp"
#include "../parts/restart_schedule.hpp"

namespace ridgewalk::detail {

using Cooling = FunctionRef<double(double age)>;

/// T = hot (cold / hot)^age.
struct Geometric {
    double operator()(double age, double hot, double cold) const {
        constexpr double least_ratio = 1e-300;  // stands for 0, which has no logarithm
        return hot == 0 ? 0 : hot * portable_pow(std::max(cold / hot, least_ratio), age);
    }
};

/// The temperature over one cooling, in levels. The last is 0, which ends in a local optimum.
class Thermostat {
public:
    double haste = 1;  ///< The cooling is over that many times sooner.

    Thermostat(RestartSchedule& schedule, Cooling cooling) : schedule_(schedule), cooling_(cooling) {}

    RestartSchedule& schedule() { return schedule_; }
    double temperature() const { return temperature_; }

    /// Returns false once the cooling is over or the run has stopped.
    bool update() {
        const double age = schedule_.age() * haste;
        const int due = static_cast<int>(age * levels);
        if (due != std::exchange(level_, due))
            temperature_ = due >= levels - 1 ? 0 : cooling_(static_cast<double>(due) / (levels - 2));
        return age < 1 && !schedule_.run().should_stop();
    }

private:
    static constexpr int levels = 200;

    RestartSchedule& schedule_;
    Cooling cooling_;
    double temperature_ = 0;
    int level_ = -1;
};

/// `begin` and `end` frame a cooling, and `propose` tries a batch of moves at the present temperature.
template <class D>
concept DrawPolicy = requires(D draws, Thermostat& thermostat) {
    draws.begin(thermostat), draws.propose(thermostat), draws.end();
};

void cool(DrawPolicy auto& draws, Cooling cooling, RestartSchedule& schedule) {
    Thermostat thermostat(schedule, cooling);
    draws.begin(thermostat);
    while (thermostat.update()) draws.propose(thermostat);
    draws.end();
}

/// If a longer cooling has gained nothing, a better valley must be a narrow one, which many short coolings
/// are likelier to hit. Their length is the geometric mean of its length and that of the first.
struct ShortCoolings {
    double effort = 0;  // times the cooling that gained nothing
    double end = 0;     // the share of the budget after which there are none

    void run(DrawPolicy auto& draws, Cooling cooling, RestartSchedule& schedule, double first_length) const {
        RunControl& run = schedule.run();
        const double brief = std::sqrt(first_length * schedule.length());
        for (double left = effort * schedule.length(); left > 0 && run.progress() < end && !run.should_stop();
             left -= brief)
            cool(draws, cooling, RestartSchedule(run, brief, no_growth).fit_to_stagnation());
    }
};

/// Cools once or, if the schedule grows, until the run stops.
void anneal(
    DrawPolicy auto& draws, Cooling cooling, RestartSchedule& schedule,
    FunctionRef<void()> after_each = [] {}) {
    do {
        cool(draws, cooling, schedule);
        after_each();
        schedule.next();
    } while (schedule.grows() && !schedule.run().should_stop());
}

}  // namespace ridgewalk::detail
