// All of ridgewalk but parallel/mpi.hpp, which needs MPI. With RIDGEWALK_COMPILED the readers and the
// built-in `solve` are only declared, and one file of the program defines RIDGEWALK_IMPLEMENTATION to compile
// them.
#pragma once

#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#include "io/declarations.hpp"
#include "neighborhoods/check_delta.hpp"
#include "neighborhoods/variable_depth_chain.hpp"
#include "searches/cosm.hpp"
#include "searches/iterated_search.hpp"
#include "searches/max_min_ant_system.hpp"
#include "searches/solution_based_tabu.hpp"
#include "solve.hpp"

#if defined(RIDGEWALK_IMPLEMENTATION)
#include "compiled.hpp"
#include "io/instantiations.hpp"
#elif defined(RIDGEWALK_COMPILED)
#include "compiled.hpp"
#else
#include "io/io.hpp"
#endif

#pragma pop_macro("max")
#pragma pop_macro("min")
