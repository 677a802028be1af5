// Every reader and generator, compiled for both types of value. With RIDGEWALK_COMPILED, exactly one file of
// a program includes this, and the others need only declarations.hpp.
#pragma once

#include "io.hpp"

// NOLINTBEGIN(bugprone-macro-parentheses)
// clang-format off
#define RIDGEWALK_DETAIL_READERS(X, T) \
    X(read_qaplib<T>) X(read_qaplib_solution<T>) X(write_qaplib_solution<T>) X(taillard_qap<T>) \
    X(read_orlib<T>) X(read_biqmac<T>) X(read_qs<T>) X(read_qbsolv<T>) X(read_coo<T>) X(read_matrix<T>) \
    X(read_maxcut<T>) X(read_dimacs_maxcut<T>) X(beasley_bqp<T>) X(palubeckis_bqp<T>) \
    X(read_lp<T>) X(read_mps<T>) X(read_opb<T>) X(read_dimacs_independent_set<T>) X(read_dimacs_clique<T>) \
    X(read_mdplib<T>) X(mdg_mdp<T>) X(read_table<T>)
// clang-format on
// NOLINTEND(bugprone-macro-parentheses)

namespace ridgewalk {
RIDGEWALK_DETAIL_SHARED_IO(RIDGEWALK_DETAIL_INSTANTIATE)
RIDGEWALK_DETAIL_READERS(RIDGEWALK_DETAIL_INSTANTIATE, std::int64_t)
RIDGEWALK_DETAIL_READERS(RIDGEWALK_DETAIL_INSTANTIATE, double)
}  // namespace ridgewalk
