// expect: ridgewalk: declare the problem's table as `gain_table(Neighborhood, ridgewalk::Stopper&) const`
#include <ridgewalk/searches/descent.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct Table {};

struct Mine : ValidProblem {
    Table gain_table(SwapNeighborhood, Stopper&);
};

const auto result = Descent<Mine>{}.run(Mine{});
