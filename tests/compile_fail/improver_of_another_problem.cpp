// expect: ridgewalk: an improver must be a search of the same problem
#include <ridgewalk/searches/genetic_local_search.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct Other : ValidProblem {};

GeneticLocalSearch<ValidProblem, Descent<Other>> search;
