// Collective switched motion, for BQP, Max-Cut and Ising models: variables move on a circle, pushed by one
// edge after another, while the push fades. From Zick, Shukla and Marakov (2026), arXiv:2605.30355.
#pragma once

#include "../methods/lanes/lane_draws.hpp"
#include "descent.hpp"

namespace ridgewalk {
namespace detail {

template <class P>
concept HasPhases = HasLanes<TableOf<P, DefaultNeighborhood<P>>>;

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
        auto* const phases = n > 0 && !walk.should_stop() ? detail::lanes_of(walk).phases() : nullptr;
        if (!phases) return;
        const bool once = sweeps || !walk.is_lead();
        detail::RestartSchedule schedule(walk.run(), static_cast<double>(sweeps.value_or(first_sweeps)) * n,
                                         detail::growing_if(!once));
        if (!sweeps) schedule.fit_to_stagnation();
        detail::LaneDraws<P, detail::Phases<>> draws(walk, detail::lanes_of(walk), *phases);
        draws.is_timed = !once;
        bool is_first = true;
        detail::anneal(
            draws, [&](double age) { return angle_at(age); }, schedule,
            [&] {
                if (std::exchange(is_first, false) && !draws.merging_pays()) draws.resampling = resampling;
                descend(walk);
            });
    }

private:
    static constexpr std::uint64_t first_sweeps = 300;
    static constexpr detail::Resampling resampling{.sweeps_to_a_sample = 200, .samples = 2, .levels = 5};

    /// Linear, and then quickly to nothing, which lets the phases come to rest.
    double angle_at(double age) const {
        constexpr double tail = 0.05;
        if (age > 1 - tail) return final_angle * (1 - age) / tail;
        return initial_angle - (initial_angle - final_angle) * age / (1 - tail);
    }

    /// Lanes round what they cannot hold, so only the table can vouch for a local optimum.
    static void descend(auto& walk) {
        walk.move_to(walk.best_solution());
        Descent<P>{.first_improvement = true}.improve(walk);
    }
};

}  // namespace ridgewalk
