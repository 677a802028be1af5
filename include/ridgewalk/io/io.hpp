// Every reader and instance generator. docs/formats.md describes the formats.
// What uses containers is a `template <class = void>` in this folder, so that only a caller compiles it.
#pragma once

#include "beasley.hpp"
#include "biqmac.hpp"
#include "coo.hpp"
#include "dimacs.hpp"
#include "lp.hpp"
#include "matrix.hpp"
#include "maxcut.hpp"
#include "mdg.hpp"
#include "mdplib.hpp"
#include "mps.hpp"
#include "opb.hpp"
#include "orlib.hpp"
#include "palubeckis.hpp"
#include "qaplib.hpp"
#include "qaplib_solution.hpp"
#include "qbsolv.hpp"
#include "qs.hpp"
#include "table.hpp"
#include "taillard.hpp"

#define RIDGEWALK_DETAIL_INSTANTIATE(f) template decltype(f) f;  // NOLINT(bugprone-macro-parentheses)

// The larger parts that a program may also call for itself, as the command does. instantiations.hpp holds
// them.
// clang-format off
#define RIDGEWALK_DETAIL_SHARED_IO(X) \
    X(detail::parse_lp<>) X(detail::parse_mps<>) X(detail::parse_opb<>) X(detail::encode_in_bits<>) \
    X(detail::parse_maxcut<>) X(detail::parse_table<>) \
    X(detail::parse_distances<>) X(detail::build_qap<std::int64_t>) X(detail::build_qap<double>) \
    X(detail::build_bqp<std::int64_t>) X(detail::build_bqp<double>) X(detail::build_mdp<double>) \
    X(detail::build_constrained_bqp<double>)
// clang-format on

#if defined(RIDGEWALK_COMPILED)
namespace ridgewalk {
RIDGEWALK_DETAIL_SHARED_IO(extern RIDGEWALK_DETAIL_INSTANTIATE)
}
#endif
