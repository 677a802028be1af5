// expect: ridgewalk: declare the problem's delta as `delta(const Solution&, Move) const`
#include <ridgewalk/searches/descent.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct Mine : ValidProblem {
    void delta(const Solution&, Swap) const;
};

const auto result = Descent<Mine>{}.run(Mine{});
