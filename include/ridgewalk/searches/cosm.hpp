// Collective switched motion, for BQP, Max-Cut and Ising models: variables move on a circle, pushed by one
// edge after another, while the push fades. From Zick, Shukla and Marakov (2026), arXiv:2605.30355.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "../methods/lanes/resampling.hpp"
#include "annealing/temperatures.hpp"
#include "descent.hpp"

namespace ridgewalk {
namespace detail {

/// Linear, and then quickly to nothing, which lets the phases come to rest.
struct Fading {
    double operator()(double age, double first, double last) const {
        constexpr double tail = 0.05;
        if (age > 1 - tail) return last * (1 - age) / tail;
        return first - (first - last) * age / (1 - tail);
    }
};

template <class P>
concept HasPhases = requires(TableOf<P, DefaultNeighborhood<P>>& table) { table.phases(); };

}  // namespace detail

template <detail::CheckedProblem P>
struct Cosm {
    static_assert(detail::HasPhases<P>, "ridgewalk: Cosm needs a BQP, such as BQP::from_max_cut makes");

    /// How far a typical edge pushes its ends, in degrees, as a run begins and shortly before it ends.
    double initial_angle = 24, final_angle = 9;
    /// Run once, for this many sweeps. By default it runs again and again, ever longer, and fits the last run
    /// to the budget; as an improver it runs once, for 300 sweeps.
    std::optional<std::uint64_t> sweeps{};

    static constexpr bool ends_by_itself = true;
    static std::string name() { return "cosm"; }

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return ridgewalk::run_search(*this, problem, options);
    }

    void check_parameters() const {
        constexpr double max_angle = 45;  // no push is then above half a turn
        if (detail::is_nan(initial_angle) || initial_angle <= 0 || initial_angle > max_angle)
            detail::fail("initial_angle is ", initial_angle, ": it must be above 0 and at most ", max_angle);
        detail::check_not_negative(final_angle, "final_angle");
        if (final_angle > initial_angle)
            detail::fail("final_angle is ", final_angle, ": it cannot be above initial_angle, ",
                         initial_angle);
        detail::check_positive(sweeps.value_or(1), "sweeps");
    }

    void improve(detail::WalkOn<P> auto& walk) const {
        const auto n = static_cast<double>(detail::size_of(walk.problem()));
        descend(walk);  // a run that is stopped early has this to show
        auto* const phases = n > 0 && !walk.should_stop() ? walk.table().phases() : nullptr;
        if (!phases) return;
        const bool once = sweeps || !walk.is_lead();
        detail::Lifetime life(walk.run(), static_cast<double>(sweeps.value_or(300)) * n, !once);
        if (!sweeps) life.fit_to_stagnation();
        const detail::Fading fading;
        std::optional<bool> culls;
        do {
            detail::Thermostat thermostat(life, fading, initial_angle, final_angle);
            detail::Resampling resampling(*phases, detail::size_of(walk.problem()),
                                          {.sweeps_to_a_sample = 200, .samples = 2, .levels = 5},
                                          culls.value_or(false));
            phases->scatter(walk.random());
            const double swept = detail::cool_lanes(walk, resampling, thermostat, !once);
            if (walk.run().stopped()) return;
            const auto values = detail::gather_lanes(walk, phases->settle(), swept);
            if (!culls) culls = !detail::merging_pays(values);
            descend(walk);
            life.next();
        } while (!once && !walk.should_stop());
    }

private:
    /// Lanes round what they cannot hold, so only the table can vouch for a local optimum.
    static void descend(auto& walk) {
        walk.move_to(walk.best_solution());
        Descent<P>{.first_improvement = true}.improve(walk);
    }
};

}  // namespace ridgewalk
