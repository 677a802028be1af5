// expect: ridgewalk: a delta can be negative, so it must return a signed type
#include <ridgewalk/searches/descent.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct Mine : ValidProblem {
    std::size_t delta(const Solution&, Swap) const;
};

const auto result = Descent<Mine>{}.run(Mine{});
