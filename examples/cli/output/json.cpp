#include "json.hpp"

#include <nlohmann/json.hpp>

#include "../input/named_solution.hpp"

namespace cli {
namespace {

using Json = nlohmann::ordered_json;
using SortedJson = nlohmann::json;  // It finds a key among many without a scan.

/// Raised when a key changes its meaning or goes, and not when one is added.
constexpr int format_version = 1;

Json number(const Value& value) { return value.whole ? Json(value.integer) : Json(value.real); }

Json head(const Task& task, const Value& value, double violation) {
    Json json{{"format_version", format_version}, {"instance", task.name},      {"format", task.format},
              {"problem", task.problem},          {"size", task.size},          {"sense", task.sense()},
              {"value", number(value)},           {"feasible", violation == 0}, {"violation", violation}};
    if (task.problem == "mdp") json["objective"] = task.max_min ? "max-min" : "max-sum";
    for (const auto& table : task.tables) {
        json["tables"].push_back({{"rows", table.rows},
                                  {"header", table.header},
                                  {"columns", table.columns},
                                  {"label", table.label.empty() ? Json() : Json(table.label)},
                                  {"left_out", table.left_out}});
        if (table.skipped > 0) json["tables"].back()["skipped"] = table.skipped;
    }
    if (task.best_known) {
        json["best_known"] = number(*task.best_known);
        if (const auto gap = task.gap(value, *task.best_known); gap && violation == 0)
            json["gap_percent"] = *gap;
    }
    return json;
}

std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

Json variables_of(const Task& task, const Indices& solution) {
    Json::object_t variables;
    for (const auto& [name, value] : nonzero_variables(task, solution))
        variables.emplace_back(name, number(value));
    return variables;
}

Json broken_by(const Task& task, const Indices& solution) {
    Json list = Json::array();
    for (const ridgewalk::BrokenConstraint& broken : task.solver->broken_constraints(solution)) {
        Json& entry = list.emplace_back(Json{{"name", broken.name}, {"activity", broken.activity}});
        if (broken.min) entry["min"] = *broken.min;
        if (broken.max) entry["max"] = *broken.max;
    }
    return list;
}

void add_solution(Json& json, const Task& task, const Indices& solution) {
    json["solution"] = solution;
    if (task.has_names()) json["variables"] = variables_of(task, solution);
    if (task.has_labels()) {
        Json& labels = json["labels"] = Json::array();
        for (std::size_t k = 0; k < solution.size(); ++k) {
            labels.push_back(task.is_qap() ? Json::array({task.label(k), task.place_label(solution[k])})
                                           : Json(task.label(solution[k])));
        }
    }
}

std::string finish(Json& json, const Task& task, const Indices& solution,
                   const std::vector<Kept>& kept = {}) {
    if (task.constraint_count > 0) json["broken"] = broken_by(task, solution);
    add_solution(json, task, solution);
    for (const Kept& one : kept) {
        Json entry{
            {"value", number(one.value)}, {"feasible", one.violation == 0}, {"violation", one.violation}};
        add_solution(entry, task, one.solution);
        json["kept"].push_back(std::move(entry));
    }
    return dump(json) + '\n';
}

/// The parser's own callback could tell this too, but makes it quadratic in the length of a list of objects.
bool is_too_deep(const std::string& text) {
    constexpr int deepest = 100;  // Copying a value recurses.
    int depth = 0;
    bool quoted = false;
    for (std::size_t k = 0; k < text.size() && depth <= deepest; ++k) {
        const char c = text[k];
        quoted = quoted != (c == '"');
        if (c == '\\') ++k;
        if (!quoted) depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
    }
    return depth > deepest;
}

SortedJson parse(const std::string& text, const std::string& name) {
    if (is_too_deep(text)) fail(name, ": the JSON is nested too deeply to be a solution");
    try {
        return SortedJson::parse(text);
    } catch (const SortedJson::exception& error) {
        const std::string_view message = error.what();
        fail(name, ": bad JSON:", message.substr(message.find(']') + 1));
    }
}

/// Where the ranges of integers are derived, their bits depend on the version and on the start.
bool goes_by_names(const SortedJson& json, const Task& task) {
    return task.has_names() && json.contains("variables") &&
           (!json.contains("solution") || task.program->has_own_ranges);
}

void check_origin(const SortedJson& json, const std::string& name, const Task& task) {
    const auto differs = [&](const char* key, const SortedJson& expected) {
        return json.contains(key) && json[key] != expected;
    };
    if (differs("format_version", format_version)) {
        fail(name, ": the format version is ", json["format_version"].dump(),
             ", but this program reads version ", format_version, "; use the ridgewalk that wrote the file");
    }
    for (const auto& [key, expected] :
         {std::pair("problem", SortedJson(task.problem)), std::pair("size", SortedJson(task.size))}) {
        if (differs(key, expected) && !(key == std::string_view("size") && goes_by_names(json, task))) {
            fail(name, ": the solution has ", key, ' ', json[key].dump(), ", but the instance has ",
                 expected.dump());
        }
    }
}

Indices read_indices(const SortedJson& json, const std::string& name, const Task& task) {
    if (!json.contains("solution") || !json["solution"].is_array()) {
        fail(name, ": the JSON needs \"solution\", an array of indices from 0");
    }
    Indices indices;
    std::vector<bool> taken(task.size);
    for (const SortedJson& entry : json["solution"]) {
        if (!entry.is_number_unsigned() || entry.get<std::uint64_t>() >= task.size) {
            fail(name, ": the solution has ", entry.dump(), ", which is not one of the ", task.size,
                 " indices from 0");
        }
        const auto index = entry.get<std::size_t>();
        if (taken[index]) fail(name, ": the solution has ", index, " twice; give each index once");
        taken[index] = true;
        indices.push_back(index);
    }
    return indices;
}

Indices read_variables(const SortedJson& variables, const std::string& name, Task& task) {
    if (!variables.is_object()) fail(name, ": \"variables\" must be an object of names and values");
    Assignment assignment(task);
    for (const auto& item : variables.items()) {
        assignment.give(
            name, item.key(),
            parse_value(concat(name, ": ", ridgewalk::detail::in_quotes(item.key())), item.value().dump()));
    }
    return assignment.finish(name);
}

/// JSON cannot hold a name that is not UTF-8, so the same text agrees even if it names no variable.
bool agree(const SortedJson& variables, const std::string& name, Task& task, const Indices& solution) {
    return variables == parse(dump(variables_of(task, solution)), name) ||
           task.values(read_variables(variables, name, task)) == task.values(solution);
}

}  // namespace

std::string to_json(const Task& task, const Plan& plan, const Outcome& outcome) {
    Json json = head(task, outcome.value, outcome.violation);
    json["search"] = plan.search == "auto" ? outcome.search : plan.search;
    json["seed"] = plan.seed;
    json["threads"] = plan.threads;
    json["iterations"] = outcome.iterations;
    json["seconds"] = outcome.seconds;
    json["seconds_to_best"] = outcome.seconds_to_best;
    json["stop_reason"] = outcome.stop_reason;
    if (!outcome.proof.empty()) json["proof"] = outcome.proof;
    return finish(json, task, outcome.solution, outcome.kept);
}

std::string to_json(const Task& task, const SavedSolution& saved, const Verdict& verdict) {
    Json json = head(task, verdict.value, verdict.violation);
    if (saved.stated_value) {
        json["stated_value"] = number(*saved.stated_value);
        json["stated_value_is"] = verdict.finding;
    }
    return finish(json, task, saved.indices);
}

SavedSolution solution_from_json(const std::string& text, const std::string& name, Task& task) {
    const SortedJson json = parse(text, name);
    check_origin(json, name, task);
    const bool by_names = goes_by_names(json, task);
    SavedSolution saved{by_names ? read_variables(json["variables"], name, task)
                                 : read_indices(json, name, task)};
    if (!by_names && task.has_names() && json.contains("variables") &&
        !agree(json["variables"], name, task, saved.indices)) {
        fail(name,
             ": \"solution\" and \"variables\" disagree for this model; remove the one that is out of date");
    }
    if (json.contains("value")) saved.stated_value = parse_value(name + ": \"value\"", json["value"].dump());
    return saved;
}

}  // namespace cli
