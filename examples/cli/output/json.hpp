// The JSON that the command prints, saves and reads back.
#pragma once

#include <string>

#include "../input/solution_file.hpp"

namespace cli {

/// One object on one line, with its newline.
std::string to_json(const Task& task, const Plan& plan, const Outcome& outcome);
std::string to_json(const Task& task, const SavedSolution& saved, const Verdict& verdict);

/// The indices are distinct and below the task's size. `name` is for messages.
SavedSolution solution_from_json(const std::string& text, const std::string& name, Task& task);

}  // namespace cli
