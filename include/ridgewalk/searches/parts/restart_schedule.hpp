// Fits a search that has a beginning and an end, such as a cooling, to a budget that it cannot know in steps.
// It is restarted with geometrically growing lengths, so an easy instance is solved early and a run without a
// budget never runs out. The first pass that would end past a share of the budget is stretched over the rest.
#pragma once

#include "../../core/run/run_control.hpp"

namespace ridgewalk::detail {

struct Growth {
    double factor = 3;   // from each pass to the next
    double early = 0.2;  // the share of the budget for all but the last
};

inline constexpr Growth no_growth{.factor = 1};

class RestartSchedule {
public:
    /// Lengths are in whatever steps the caller counts.
    RestartSchedule(RunControl& run, double first_length, Growth growth)
        : run_(run),
          length_(first_length),
          growth_(growth),
          began_(run.progress()),
          first_(run.iterations()) {}

    RunControl& run() { return run_; }
    bool grows() const { return growth_.factor > 1; }
    double length() const { return length_; }

    /// For passes that are counted in iterations and find nothing until their end: each is then over before
    /// `max_stagnation` can end it.
    RestartSchedule& fit_to_stagnation() {
        constexpr double margin = 0.9;
        longest_ = margin * static_cast<double>(run_.budget().stagnation) + 1;
        return *this;
    }

    /// Leaves out of the age some iterations that went to other work.
    void discount(std::uint64_t iterations) { first_ += iterations; }

    /// From 0 at the start of a pass to 1 at its end, by the run's iterations or by the caller's steps.
    double age() { return age(run_.iterations() - first_); }

    double age(std::uint64_t steps) {
        const auto taken = static_cast<double>(steps);
        return std::min(1.0, std::max(age_by_budget(taken / length_), taken / longest_));
    }

    void next() {
        length_ = std::min(length_ * growth_.factor, endless);
        began_ = run_.progress();
        first_ = run_.iterations();
        stretched_ = false;
    }

    static constexpr double endless = 1e30;

private:
    double age_by_budget(double age) {
        const double spent = run_.progress();
        if (stretched_) return age_then_ + (1 - age_then_) * (spent - spent_then_) / (end - spent_then_);
        const double taken = spent - began_;
        if (grows() && age < 1 && spent < end && taken > trial && taken > (growth_.early - began_) * age) {
            stretched_ = true;
            age_then_ = age;
            spent_then_ = spent;
        }
        return age;
    }

    static constexpr double trial = 0.01;  // the share after which the pace of a pass is believed
    static constexpr double end = 0.97;    // leaves time to gather the result of the last pass

    RunControl& run_;
    double length_, longest_ = endless;
    Growth growth_;
    double began_;  // the progress and the iteration at which this pass began
    std::uint64_t first_;
    bool stretched_ = false;
    double age_then_ = 0, spent_then_ = 0;  // when the pass was stretched
};

inline Growth growing_if(bool grows) { return grows ? Growth{} : no_growth; }

}  // namespace ridgewalk::detail
