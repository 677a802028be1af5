// expect: ridgewalk: an observer takes one argument, `const ridgewalk::Improvement<Problem>&`
#include <ridgewalk/core/options.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

const RunOptions<ValidProblem> options{.observer = [](int) {}};
