// Draws that sweep over a neighbourhood in its own order.
#pragma once

#include "../../core/metropolis.hpp"
#include "temperatures.hpp"

namespace ridgewalk::detail {

/// The length of a first cooling.
inline constexpr std::uint64_t first_sweeps = 100;

template <Problem P, class N>
struct SweepDraws {
    Walk<P, N>& walk;

    void begin(Thermostat&) { walk.move_to(walk.best_solution()); }

    void propose(Thermostat& thermostat) {
        constexpr std::uint64_t tries_to_an_update = 128;
        const Exponentials& noise = exponentials();
        RunControl& run = walk.run();
        const std::uint64_t before = run.iterations();
        walk.for_each([&](const typename N::Move& move) {
            const float luck = noise[run.random().bits() >> (64 - exponential_bits)];
            walk.try_move(move, -thermostat.temperature() * luck);
            return run.iterations() % tries_to_an_update != 0 || thermostat.update();
        });
        if (run.iterations() == before) walk.count();
    }

    static void end() {}
};

/// Sweeps at a temperature of 0 until a local optimum. If no price makes that feasible, `mend` is called
/// while the price is at its highest. Where no table holds the gains, each refused move costs an evaluation,
/// and counts against an iteration limit.
template <Problem P, class N>
[[gnu::cold]] void quench(Walk<P, N>& walk, FunctionRef<void()> mend = [] {}) {
    const bool counts =
        !HasTable<const P, N> && !BringsTable<N, P> && walk.run().budget().iterations != never;
    walk.hold_price(true);
    for (bool improved = true;
         !walk.should_stop() && (std::exchange(improved, false) || walk.raise_price());) {
        walk.for_each([&](const typename N::Move& move) {
            const bool gains = improves(walk.gain(move), walk.value());
            if (gains) walk.apply(move);
            if (!gains && counts) walk.run().count();
            improved = improved || gains;
            return true;
        });
    }
    if (!walk.should_stop() && walk.violation() > 0) mend();
    walk.hold_price(false);
    walk.moderate_price();
}

/// The annealing of `solve` for a neighbourhood that cannot draw.
struct SweepAnnealing {
    static std::string name() { return "sa"; }

    template <Problem P, class N>
    static void improve(Walk<P, N>& walk) {
        constexpr std::uint64_t iterations_to_a_sample = 20;  // which is not counted, and so must be rare
        quench(walk);
        const Landscape landscape =
            survey(walk, std::min(survey_samples, walk.run().iterations_left() / iterations_to_a_sample + 1));
        if (landscape.moves == 0) return;
        SweepDraws<P, N> draws{walk};
        RestartSchedule schedule(walk.run(), first_sweeps * landscape.moves, Growth{});
        anneal(
            draws, [&](double age) { return temperature_in(landscape.bands, Geometric{}, age); },
            schedule.fit_to_stagnation());
    }
};

}  // namespace ridgewalk::detail
