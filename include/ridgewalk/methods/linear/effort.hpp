// What the steps of the search on a linear model spend. Work is counted in nonzeros, and not on the clock, so
// that the steps can share it reproducibly.
#pragma once

#include "../../core/run/run_control.hpp"

namespace ridgewalk::detail::mip {

/// Once it says that the run has stopped, whatever was being built is unfinished.
class Effort {
public:
    /// For work that has no iterations and draws no numbers.
    explicit Effort(Stopper& clock) : clock_(&clock) {}

    /// For each turn of a search.
    void attach(RunControl& run) { clock_ = run_ = &run; }

    Random& random() const { return run_->random(); }
    bool stopped() const { return clock_->should_stop(); }

    /// Returns whether the run goes on.
    bool spend(std::size_t nonzeros) {
        constexpr std::size_t overhead = 4;  // of a row, a column or a move
        work += nonzeros + overhead;
        return !stopped();
    }

    /// The same before an iteration: a move, a node of a dive or a step of the relaxation.
    bool iterate(std::size_t nonzeros = 0) {
        if (!spend(nonzeros)) return false;
        run_->count();
        return true;
    }

    std::uint64_t work = 0;

private:
    Stopper* clock_;
    RunControl* run_ = nullptr;
};

}  // namespace ridgewalk::detail::mip
