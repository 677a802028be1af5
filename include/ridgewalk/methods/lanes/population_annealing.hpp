// Population annealing (Hukushima and Iba, 2003) on a thin BQP: the replicas are resampled as they cool.
// While it is hot, Onsager's reaction term is added to the gain of a flip, so that hubs freeze with the rest.
#pragma once

#include "../../searches/simulated_annealing.hpp"

namespace ridgewalk::detail {

template <Problem P>
struct PopulationAnnealing {
    static std::string name() { return "population annealing"; }

    void improve(WalkOn<P> auto& walk) const {
        Descent<P>{.first_improvement = true}.improve(walk);
        SparseReplicas<>* const replicas =
            lanes_of(walk).replicas(lane_sweeps(walk.run().budget(), walk.table().form().score()));
        if (!replicas) return SimulatedAnnealing<P>{}.improve(walk);
        Landscape landscape = survey(walk);
        add_reaction_terms(landscape, *replicas);

        const auto cooling = [&](double age) { return temperature_in(landscape.bands, Geometric{}, age); };
        LaneDraws<P, SparseReplicas<>> draws(walk, lanes_of(walk), *replicas);
        const double shortest = first_sweeps * landscape.moves;
        RestartSchedule schedule(walk.run(), shortest, Growth{});
        StandingOf<P> record = walk.best();
        anneal(draws, cooling, schedule.fit_to_stagnation(), [&] {
            if (schedule.length() == shortest && !draws.merging_pays()) draws.resampling = resampling;
            // Where merging pays, each part has valleys of its own, and short coolings do not help.
            draws.merges_into_best = false;
            if (draws.resampling && !walk.better(walk.best(), record))
                short_coolings.run(draws, cooling, schedule, shortest);
            draws.merges_into_best = true;
            record = walk.best();
        });
    }

private:
    static constexpr Resampling resampling{.sweeps_to_a_sample = 6, .samples = 3, .levels = 1};
    static constexpr ShortCoolings short_coolings{.effort = 14, .end = 0.8};

    /// Reaction terms are of the scale of the largest couplings, and would swamp any other. So only a
    /// landscape of one scale gets them, and it then orders at lower temperatures.
    static void add_reaction_terms(Landscape& landscape, SparseReplicas<>& replicas) {
        constexpr double one_scale = 0.8, hot_factor = 0.37, cold_factor = 0.8;
        for (Band& band : landscape.bands) {
            if (band.share < one_scale) continue;
            band.hot *= hot_factor;
            band.cold = std::min(band.cold * cold_factor, band.hot / 2);
            if (band.hot > band.cold) replicas.set_reaction_terms(band.hot, band.cold);
        }
    }
};

}  // namespace ridgewalk::detail
