#include "named_solution.hpp"

#include <algorithm>
#include <cmath>
#include <ridgewalk/io/models/opb_parser.hpp>

namespace cli {
namespace {

using namespace ridgewalk::detail;

/// Whether a name that the model lacks is one that a solver adds, or an OPB variable that no term has.
bool is_harmless(const Task& task, std::string_view name) {
    if (task.format == "opb" && opb_number(name).value_or(SIZE_MAX) <= task.size) return true;
    constexpr std::array prefixes{"quadobjvar",   "qmatrixvar", "nlobjvar",        "objoffset",
                                  "andresultant", "__dummy",    "ONE_VAR_CONSTANT"};
    if (std::ranges::any_of(prefixes, [&](std::string_view prefix) { return name.starts_with(prefix); }))
        return true;
    // The slack of a range, which depends on the writer and on the format.
    return name.starts_with("~r_") ||
           (name.starts_with("Rg") && std::ranges::any_of(task.program->rows, [&](const auto& row) {
                return task.program->row_names[row.name] == name.substr(2);
            }));
}

std::string range_of(const Program::Variable& variable) {
    return concat(variable.min > -no_bound ? concat(" from ", narrowed(variable.min)) : "",
                  variable.max < no_bound
                      ? concat(variable.min > -no_bound ? " to " : " up to ", narrowed(variable.max))
                      : "");
}

}  // namespace

NamedValues named_variables(const Task& task, const std::vector<Value>& values) {
    const Program& program = *task.program;
    Indices order(values.size() - program.indicators.size());  // Those come last.
    std::iota(order.begin(), order.end(), std::size_t{0});
    if (task.format == "opb")
        std::ranges::sort(order, {}, [&](std::size_t k) { return program.variables[k].code.first_bit; });
    NamedValues named;
    for (const std::size_t k : order) named.emplace_back(program.names[k], values[k]);
    return named;
}

NamedValues nonzero_variables(const Task& task, const Indices& solution) {
    if (!task.has_names()) return {};
    NamedValues named = named_variables(task, task.values(solution));
    std::erase_if(named, [](const auto& variable) { return variable.second.real == 0; });
    return named;
}

Assignment::Assignment(Task& task) : task_(task), values_(task.program->variables.size()) {}

void Assignment::give(const std::string& place, std::string_view name, const Value& value) {
    constexpr double integrality = 1e-5;  // Other solvers write such values as 0.9999999.
    constexpr double largest = 1e15;
    const auto k = task_.program->names.find(name);
    if (!k && is_harmless(task_, name)) return;
    if (!k) fail(place, ": the model has no variable ", in_quotes(name), "; is it the solution of another?");
    const Program::Variable& variable = task_.program->variables[*k];
    if (variable.type == Program::Type::continuous) return;
    if (values_[*k]) fail(place, ": ", in_quotes(name), " is given twice");
    const double whole = std::round(value.real);
    if (std::abs(value.real - whole) > integrality || whole < variable.min || whole > variable.max ||
        std::abs(whole) > largest)
        fail(place, ": ", in_quotes(name), " is ", value, ", but must be a whole number", range_of(variable),
             std::abs(whole) > largest ? ", within 1e15" : "");
    values_[*k] = static_cast<std::int64_t>(whole);
}

Indices Assignment::finish(const std::string& place) {
    Program& program = *task_.program;
    for (const auto& [k, indicator] : program.indicators)
        values_[indicator] = values_[k].value_or(0) != 0 ? 1 : 0;
    bool has_grown = false;
    for (std::size_t k = 0; k < values_.size(); ++k) {
        Program::Variable& variable = program.variables[k];
        if (variable.type == Program::Type::continuous || variable.min == variable.max) continue;
        if (!values_[k] && (variable.min > 0 || variable.max < 0))
            fail(place, ": ", in_quotes(program.names[k]), " needs a value, as it cannot be 0");
        const std::int64_t value = values_[k].value_or(0);
        has_grown = has_grown || value < variable.code.min || value > variable.code.max;
        variable.code.min = std::min(variable.code.min, value);
        variable.code.max = std::max(variable.code.max, value);
    }
    if (has_grown) task_.encode_anew();
    ridgewalk::BitString bits(task_.size);
    for (std::size_t k = 0; k < values_.size(); ++k)
        program.variables[k].code.assign(bits, values_[k].value_or(0));
    return ridgewalk::ones(bits);
}

}  // namespace cli
