// expect: ridgewalk: declare `near_items(std::size_t item) const`
#include <ridgewalk/searches/annealing/aimed_annealing.hpp>
#include <ridgewalk/searches/search.hpp>

#include "valid_problem.hpp"

using namespace ridgewalk;

struct Mine : ValidProblem {
    std::size_t near_items(std::size_t) const;
};

const auto result = run_search(detail::AimedAnnealing<Mine, InsertNeighborhood>{}, Mine{});
