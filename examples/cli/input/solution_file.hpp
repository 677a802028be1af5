// Solutions in files, and the check of the value that a file states.
#pragma once

#include <optional>
#include <string>

#include "task.hpp"

namespace cli {

struct SavedSolution {
    Indices indices;
    std::optional<Value> stated_value{};
    bool is_noisy = false;        ///< Another solver may have stated it, from values that are nearly whole.
    bool may_be_negated = false;  ///< As CBC states a maximum.
};

/// A valid solution of the task, from saved JSON, a QAPLIB solution file, "name value" lines, a list of
/// indices or a list of bits. The task grows if a value lies outside the range that was derived for it.
SavedSolution read_solution(const std::string& path, Task& task);

/// What to write to `path`: a QAPLIB solution if its name ends in ".sln", "name value" lines if it ends in
/// ".sol" and the task has names, or else JSON.
std::string solution_text(const std::string& path, const Task& task, const Plan& plan,
                          const Outcome& outcome);

Indices inverse(const Indices& permutation);

struct Verdict {
    Value value;          ///< Of the solution as it is listed.
    std::string finding;  ///< Of the stated value: "right", "inverse" or "wrong". Empty if there is none.
    std::string note;     ///< The same as a sentence.
    double violation = 0;
};

Verdict judge(const Task& task, const SavedSolution& saved);

}  // namespace cli
