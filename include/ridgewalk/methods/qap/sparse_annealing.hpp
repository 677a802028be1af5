// What `solve` runs on a sparse QAP: aimed annealing, from starts that see the whole and from the melt.
#pragma once

#include "../../searches/annealing/thermal_cycling.hpp"
#include "../../solve/plan.hpp"
#include "aims.hpp"
#include "starts/starts.hpp"

namespace ridgewalk::detail {

template <Number T>
struct SparseAnnealing {
    static std::string name() { return "sa on sparse flows"; }

    void improve(Walk<SparseQap<T>, SwapNeighborhood>& walk) const {
        // Each step towards a start counts as an iteration, so that any limit can end them.
        const auto goes_on = [&] { return walk.count() && walk.progress() < 0.4; };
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

template <Number T>
Plan<SparseQap<T>> plan_sparse(const SparseQap<T>& problem) {
    return problem.chain ? plan_search(ChainAnnealing<T>{}, problem)
                         : plan_search(SparseAnnealing<T>{}, problem);
}

}  // namespace ridgewalk::detail
