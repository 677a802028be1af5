// expect: ridgewalk: add `static void for_each(const Solution&, auto visit)` to the neighbourhood
#include <ridgewalk/searches/descent.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct MyNeighborhood {
    using Move = Swap;
    static void apply(Permutation&, Move);
};

Descent<ValidProblem, MyNeighborhood> search;
