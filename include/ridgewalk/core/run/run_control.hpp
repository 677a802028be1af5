// What one thread's search needs of its run whatever the problem: the stop rules, the count of iterations
// and the random stream.
#pragma once

#include "../stopper.hpp"

namespace ridgewalk::detail {

class RunControl : public Stopper {
public:
    RunControl(const Budget& budget, const Team& team)
        : Stopper(budget, team), budget_(budget), random_(budget.seed) {
        restart_stagnation();
    }

    using Stopper::count, Stopper::is_spent, Stopper::iterations, Stopper::iterations_left, Stopper::progress;

    const Budget& budget() const { return budget_; }
    Random& random() { return random_; }
    bool stopped() const { return reason().has_value(); }

private:
    Budget budget_;
    Random random_;
};

}  // namespace ridgewalk::detail
