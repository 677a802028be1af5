// The annealing that `solve` runs on a sparse BQP. Its replicas are a population, in which copies of the best
// replace the worst, and a flip is forgiven the reaction of its neighbours, so that hubs freeze with the
// rest.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "../../searches/simulated_annealing.hpp"
#include "resampling.hpp"

namespace ridgewalk::detail {

template <Problem P>
struct PopulationAnnealing {
    static constexpr bool ends_by_itself = true;
    static std::string name() { return "population annealing"; }

    void improve(WalkOn<P> auto& walk) const {
        Descent<P>{.first_improvement = true}.improve(walk);
        auto* const replicas = walk.table().replicas();
        if (!replicas) return SimulatedAnnealing<P>{}.improve(walk);
        Landscape landscape = survey(walk);
        if (const Band band = forgive(landscape); band.hot > band.cold)
            replicas->set_reaction_terms(band.hot, band.cold);

        bool culls = false;
        const auto cool = [&](Lifetime<P>& life, Merging merging) {
            const Geometric cooling;
            Thermostat thermostat(life, cooling, landscape.bands);
            Resampling resampling(*replicas, size_of(walk.problem()),
                                  {.sweeps_to_a_sample = 6, .samples = 3, .levels = 1}, culls);
            replicas->scatter(walk.random());
            const double swept = cool_lanes(walk, resampling, thermostat, true);
            return gather_lanes(walk, *replicas, swept, merging);
        };

        Run<P>& run = walk.run();
        const double shortest = 100 * landscape.moves;
        Lifetime life(run, shortest, true);
        life.fit_to_stagnation();
        for (double length = shortest; !walk.should_stop(); length *= Lives{}.growth, life.next()) {
            const StandingOf<P> record = walk.best();
            const LaneValues<P> values = cool(life, Merging::into_record);
            if (length == shortest) culls = !merging_pays(values);
            if (walk.better(values.merged, record)) continue;
            // A longer cooling has gained nothing. A better valley must then be a narrow one, which many
            // short coolings are likelier to hit.
            const double brief = std::sqrt(shortest * length);
            for (double spent = 0; spent < 14 * length && walk.progress() < 0.8 && !walk.should_stop();
                 spent += brief) {
                Lifetime short_life(run, brief, false);
                short_life.fit_to_stagnation();
                cool(short_life, Merging::afresh);
            }
        }
    }

private:
    /// Reactions are of the scale of the largest couplings, and would swamp any other. So they are forgiven
    /// only on a landscape of one scale, which then melts at a lower temperature.
    static Band forgive(Landscape& landscape) {
        Band& widest = *std::ranges::max_element(landscape.bands, {}, &Band::share);
        if (widest.share < 0.8) return {};
        widest.hot *= 0.37;
        widest.cold = std::min(widest.cold * 0.8, widest.hot / 2);
        return widest;
    }
};

}  // namespace ridgewalk::detail
