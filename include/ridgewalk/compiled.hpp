// What the compiled part of the library holds beside the readers. With RIDGEWALK_COMPILED a file leaves all
// this to the linker, and the one file that defines RIDGEWALK_IMPLEMENTATION compiles it.
#pragma once

#include "searches/solution_based_tabu.hpp"
#include "solve.hpp"

#if defined(RIDGEWALK_IMPLEMENTATION)
#define RIDGEWALK_DETAIL_TEMPLATE template
#else
#define RIDGEWALK_DETAIL_TEMPLATE extern template
#endif

// NOLINTBEGIN(bugprone-macro-parentheses)
#define RIDGEWALK_DETAIL_FUNCTION(...) RIDGEWALK_DETAIL_TEMPLATE decltype(__VA_ARGS__) __VA_ARGS__;

// A search's `run` is inline, and so would be compiled in spite of `extern`. What it calls is not. Searches
// with an improver are left out: merely to name one instantiates the improver, in every program.
#define RIDGEWALK_DETAIL_PROBLEM(P)                                \
    RIDGEWALK_DETAIL_FUNCTION(solve_built_in<P>)                   \
    RIDGEWALK_DETAIL_FUNCTION(run_whole<P>)                        \
    RIDGEWALK_DETAIL_FUNCTION(run_turn<P>)                         \
    RIDGEWALK_DETAIL_FUNCTION(run_alone<P, Descent<P>>)            \
    RIDGEWALK_DETAIL_FUNCTION(run_alone<P, RobustTabu<P>>)         \
    RIDGEWALK_DETAIL_FUNCTION(run_alone<P, SimulatedAnnealing<P>>) \
    RIDGEWALK_DETAIL_FUNCTION(run_alone<P, SolutionBasedTabu<P>>)

#define RIDGEWALK_DETAIL_VALUE(T)                                                                         \
    RIDGEWALK_DETAIL_TEMPLATE class SwapTable<T>;                                                         \
    RIDGEWALK_DETAIL_TEMPLATE class QuadraticTable<T, AnyRows, OneFlipNeighborhood, FlipEngine>;          \
    RIDGEWALK_DETAIL_TEMPLATE class QuadraticTable<T, AnyDenseRows, TwoFlipNeighborhood, DenseExchanges>; \
    RIDGEWALK_DETAIL_PROBLEM(BasicQAP<T>)                                                                 \
    RIDGEWALK_DETAIL_PROBLEM(BasicBQP<T>)                                                                 \
    RIDGEWALK_DETAIL_PROBLEM(BasicMDP<T>)                                                                 \
    RIDGEWALK_DETAIL_FUNCTION(run_alone<BasicBQP<T>, Cosm<BasicBQP<T>>>)                                  \
    RIDGEWALK_DETAIL_FUNCTION(solve_built_in<BasicConstrainedBQP<T>>)                                     \
    RIDGEWALK_DETAIL_FUNCTION(solve_built_in<BasicMaxMinMDP<T>>)
// NOLINTEND(bugprone-macro-parentheses)

namespace ridgewalk::detail {

RIDGEWALK_DETAIL_VALUE(std::int64_t)
RIDGEWALK_DETAIL_VALUE(double)

}  // namespace ridgewalk::detail
