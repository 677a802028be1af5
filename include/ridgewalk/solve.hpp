// `solve`: the default search, chosen from the kind of problem, the features of the instance and the budget.
// With RIDGEWALK_COMPILED it is only declared for the built-in problems.
#pragma once

#include "problems/constrained_bqp.hpp"
#include "problems/max_min_mdp.hpp"
#include "problems/mdp.hpp"
#include "problems/qap.hpp"
#include "searches/cosm.hpp"
#include "solve_own.hpp"

#if defined(RIDGEWALK_COMPILED) && !defined(RIDGEWALK_IMPLEMENTATION)
namespace ridgewalk::detail {

template <Problem P>
Result<P> solve_built_in(const P& problem, const RunOptions<P>& options, BuiltIn);

}  // namespace ridgewalk::detail
#else
#include "solve/built_in.hpp"
#endif
