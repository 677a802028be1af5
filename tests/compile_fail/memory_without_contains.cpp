// expect: ridgewalk: a memory must be copyable and have `reset(const Solution&)`
#include <ridgewalk/searches/solution_based_tabu.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct MyMemory {
    void reset(const Permutation&);
    void insert(Changes);
};

SolutionBasedTabu<ValidProblem, SwapNeighborhood, MyMemory> search;
