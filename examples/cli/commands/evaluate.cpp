// `ridgewalk evaluate`: the value of a saved solution, the constraints that it breaks, and whether the value
// that its file states is right.
#include <iostream>

#include "../input/solution_file.hpp"
#include "../output/json.hpp"
#include "commands.hpp"

namespace cli {

Status evaluate(const Arguments& arguments) {
    Task task = load_task(arguments);
    const SavedSolution saved = read_solution(arguments.solution, task);
    const Verdict verdict = judge(task, saved);
    if (arguments.json) {
        std::cout << to_json(task, saved, verdict);
        return Status::done;
    }
    print_task(task);
    print_value(task, verdict.value, verdict.violation);
    print_feasibility(task, saved.indices);
    if (!verdict.note.empty()) print_field("note", verdict.note);
    return Status::done;
}

}  // namespace cli
