// The files in which solvers exchange the solutions of a model: those of HiGHS, SCIP, Gurobi, CBC, MIPLIB and
// the pseudo-Boolean competitions.
#pragma once

#include <string>

#include "input.hpp"
#include "solution_file.hpp"

namespace cli {

/// False if the coming lines begin with a number that names no variable, as indices and bits do.
bool is_sol_file(Tokenizer& in, const Task& task);

SavedSolution read_sol_file(Tokenizer& in, Task& task);

/// MIPLIB's form, which HiGHS and SCIP both take as a start.
std::string sol_file_text(const Task& task, const Outcome& outcome);

}  // namespace cli
