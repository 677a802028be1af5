// The searches of a sparse QAP: thermal cycling, from starts that see the whole and then from a random one.
#pragma once

#include "../../searches/annealing/thermal_cycling.hpp"
#include "aims.hpp"
#include "starts/starts.hpp"

namespace ridgewalk::detail {

template <Number T>
struct SparseAnnealing {
    static std::string name() { return "sa on sparse flows"; }

    void improve(Walk<SparseQap<T>, SwapNeighborhood>& walk) const {
        // Each step towards a start counts as an iteration, so that any limit can end them.
        constexpr double share_for_starts = 0.4;
        const auto goes_on = [&] { return walk.count() && walk.progress() < share_for_starts; };
        std::vector<Permutation> starts;
        find_starts(walk.problem(), walk.random(), goes_on, [&](Permutation start) {
            walk.move_to(start);
            starts.push_back(std::move(start));
        });
        anneal_in_cycles(walk, starts);
    }
};

template <Number T>
struct ChainAnnealing {
    RejoinNeighborhood neighborhood{};

    static std::string name() { return "sa on a tour"; }
    void improve(Walk<SparseQap<T>, RejoinNeighborhood>& walk) const { anneal_in_cycles(walk, {}); }
};

}  // namespace ridgewalk::detail
