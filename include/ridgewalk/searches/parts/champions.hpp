// A population of the winners of small populations. In a long run, one large population settles in the widest
// basin. Many small ones meet narrow basins too, and their winners' children find the bottom of those.
#pragma once

#include "../genetic_local_search.hpp"

namespace ridgewalk::detail {

template <Problem P, Search<P> Improver>
struct Champions {
    Improver improver{};

    std::string name() const { return "memetic(memetic(" + name_of(improver) + "))"; }

    void improve(WalkOn<P> auto& walk) const {
        const GeneticLocalSearch<P, Improver, KeepDiverse> small{.improver = improver,
                                                                 .selection = {small_spacing},
                                                                 .population = small_size,
                                                                 .generations = small_generations};
        Population<P> all(walk.run());
        all.resize(winners, walk.best_solution());
        do {
            for (Candidate<P>& member : all.members()) {
                if (&member != all.members().data())
                    randomize(walk.problem(), member.solution, walk.random());
                if (!walk.count() || !walk.improve(small, member)) return;
            }
            if (!evolve(all, walk)) return;
            randomize(walk.problem(), all.members().front().solution, walk.random());
        } while (!walk.should_stop());
    }

private:
    static constexpr std::size_t winners = 12, small_size = 5, small_generations = 5;
    static constexpr double spacing = 0.6, small_spacing = 0.4;
    static constexpr double kick_chance = 0.4;  // of up to n / 3 moves

    /// Winners are often alike, so many children are kicked far. Returns false if the run has stopped.
    bool evolve(Population<P>& all, auto& walk) const {
        constexpr int generations = 28;
        const double spread = all.mean_distance();
        Random& random = walk.random();
        for (int generation = 1; generation <= generations; ++generation) {
            for (Candidate<P>& child : all.children()) {
                const auto [a, b] = all.draw_parents();
                walk.template scratch<Breeder>().cross(a, b, child.solution, random);
                const std::size_t kick =
                    random.chance(kick_chance) ? random.below(size_of(walk.problem()) / 3 + 1) : 0;
                if (!walk.kick(child.solution, kick) || !walk.improve(improver, child)) return false;
            }
            all.select(KeepDiverse{spacing}, spread, static_cast<double>(generation) / generations);
        }
        return true;
    }
};

}  // namespace ridgewalk::detail
