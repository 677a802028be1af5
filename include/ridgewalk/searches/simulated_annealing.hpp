// Simulated annealing: sweep over the moves, and make each one with chance exp(gain / temperature), while the
// temperature falls. A refused move costs one look at the gain table.
#pragma once

#include <vector>

#include "../core/metropolis.hpp"
#include "../methods/lanes/lanes.hpp"
#include "annealing/temperatures.hpp"
#include "descent.hpp"
#include "parts/lifetime.hpp"

namespace ridgewalk {

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>,
          detail::CheckedCooling Cooling = detail::Geometric>
struct SimulatedAnnealing {
    static_assert(detail::Lists<N, P>, "ridgewalk: anneal over the step of a chain, not over the chain");

    N neighborhood{};
    /// In units of the value. By default they are fitted to the instance.
    std::optional<double> initial_temperature{}, final_temperature{};
    /// Cool once, in this many sweeps. By default it cools again and again, ever more slowly, and fits the
    /// last cooling to the budget; as an improver it cools once in 100 sweeps.
    std::optional<std::uint64_t> sweeps{};
    Cooling cooling{};  ///< `cooling(age, initial, final)` is the temperature at an age from 0 to 1.

    static constexpr bool ends_by_itself = true;
    static std::string name() { return "sa"; }

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return ridgewalk::run_search(*this, problem, options);
    }

    void check_parameters() const {
        const double hot = initial_temperature.value_or(0), cold = final_temperature.value_or(0);
        detail::check_not_negative(hot, "initial_temperature");
        detail::check_not_negative(cold, "final_temperature");
        if (initial_temperature && cold > hot)
            detail::fail("final_temperature is ", cold, ": it cannot be above initial_temperature, ", hot);
        detail::check_positive(sweeps.value_or(1), "sweeps");
    }

    void improve(detail::WalkOn<P> auto& walk) const {
        auto& landscape = walk.template scratch<detail::Landscape>();
        if (landscape.moves == 0) {
            descend(walk);
            landscape = detail::survey(walk);
        }
        if (landscape.moves == 0) return;
        const double hot =
            initial_temperature.value_or(std::max(landscape.bands[0].hot, final_temperature.value_or(0)));
        const detail::Band given{hot, final_temperature.value_or(std::min(hot, landscape.bands.back().cold))};
        const std::span<const detail::Band> bands =
            initial_temperature || final_temperature ? std::span(&given, 1) : std::span(landscape.bands);
        const bool once = sweeps || !walk.is_lead();
        detail::Lifetime life(walk.run(), static_cast<double>(sweeps.value_or(100)) * landscape.moves, !once);
        if (!sweeps) life.fit_to_stagnation();
        do {
            detail::Thermostat thermostat(life, cooling, bands);
            if (!cool_replicas(walk, thermostat, !once)) cool(walk, thermostat);
            life.next();
        } while (!once && !walk.should_stop());
    }

private:
    using Thermostat = detail::Thermostat<P, Cooling>;

    /// A run that is stopped while it is hot still has this to show. Steepest descent ends lower, but only a
    /// tuned table makes it cheap, and on a huge problem it would eat a short run's time.
    void descend(auto& walk) const {
        const bool affordable =
            detail::size_of(walk.problem()) < 1 << 17 || walk.run().max_stagnation() != detail::never;
        Descent<P, N>{neighborhood, !(detail::HasTable<const P, N> && affordable)}.improve(walk);
    }

    static void cool(auto& walk, Thermostat& thermostat) {
        const detail::Exponentials& noise = detail::exponentials();
        detail::Run<P>& run = walk.run();
        walk.move_to(walk.best_solution());
        while (thermostat.update()) {
            const std::uint64_t before = run.iterations();
            walk.for_each([&](const typename N::Move& move) {
                const float luck = noise[run.random().bits() >> (64 - detail::exponential_bits)];
                walk.try_move(move, -thermostat.temperature() * luck);
                return run.iterations() % 128 != 0 || thermostat.update();
            });
            if (run.iterations() == before && !walk.count()) break;
        }
    }

    /// Some tables offer many solutions side by side in vector lanes, to be annealed at the price of one.
    /// Returns false if this one does not.
    static bool cool_replicas(auto& walk, [[maybe_unused]] Thermostat& thermostat,
                              [[maybe_unused]] bool timed) {
        if constexpr (requires { walk.table().replicas()->size(); }) {
            auto* const replicas = walk.table().replicas();
            if (!replicas) return false;
            replicas->reset(walk.best_solution());
            const double swept = detail::cool_lanes(walk, *replicas, thermostat, timed);
            detail::gather_lanes(walk, *replicas, swept);
            return true;
        }
        return false;
    }
};

}  // namespace ridgewalk
