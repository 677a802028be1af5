#include "task.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <ridgewalk/io/io.hpp>
#include <set>
#include <sstream>
#include <utility>

#include "input.hpp"
#include "memory.hpp"

namespace cli {
namespace {

std::unique_ptr<Solver> solver_for(const Task& task, Instance& instance, const InputOptions& options) {
    try {
        if (task.problem == "mdp") return (task.max_min ? max_min_solver : mdp_solver)(instance, options);
        if (task.is_qap()) return task.real ? real_qap_solver(instance) : qap_solver(instance);
        return compact_bqp_solver(instance, task.real);
    } catch (const ridgewalk::Error& error) {
        const std::string_view message = error.what();
        fail(message, message.ends_with("use real values") ? " (--real)" : "");
    }
}

/// Gives the kept solutions the file's own values, and drops repeats: two settings of an integer's bits can
/// have the same value.
void restate_kept(std::vector<Kept>& kept, const Task& task) {
    std::set<std::vector<std::int64_t>> seen;
    std::vector<Kept> distinct;
    for (Kept& one : kept) {
        const std::vector<Value> values = task.values(one.solution);
        one.value = task.program->objective(values);
        std::vector<std::int64_t> integers(values.size());
        std::ranges::transform(values, integers.begin(), &Value::integer);
        if (seen.insert(std::move(integers)).second) distinct.push_back(std::move(one));
    }
    kept = std::move(distinct);
}

/// Without the digits that only rounding put there.
std::string rounded(double number) {
    std::ostringstream out;
    out << std::setprecision(15) << number;
    return out.str();
}

std::string describe(const ridgewalk::BrokenConstraint& broken) {
    const bool low = broken.min && (!broken.max || broken.activity <= *broken.min);
    constexpr std::size_t longest_name = 255;
    return concat(broken.name.substr(0, longest_name), ": the sum is ", rounded(broken.activity),
                  ", but must be ",
                  broken.min == broken.max ? ""
                  : low                    ? "at least "
                                           : "at most ",
                  rounded(low ? *broken.min : *broken.max));
}

}  // namespace

std::vector<Value> Task::values(const Indices& solution) const {
    ridgewalk::BitString bits(size);
    for (const std::size_t i : solution) bits.set(i);
    return program->values(bits);
}

Value Task::value(const Indices& solution) const {
    return program ? program->objective(values(solution)) : solver->evaluate(solution);
}

Outcome Task::run(const Plan& plan, const std::optional<Indices>& start, const ridgewalk::StopToken& stop,
                  const Observer& observer) const {
    Outcome outcome = solver->run(plan, start, stop, observer);
    if (!program) return outcome;
    outcome.value = value(outcome.solution);
    restate_kept(outcome.kept, *this);
    return outcome;
}

void Task::encode_anew() {
    ridgewalk::detail::assign_bits(*program);
    Instance instance = ridgewalk::detail::encode_in_bits(*program);
    size = instance.size();
    real = real || !instance.integral();
    solver = solver_for(*this, instance, {});
}

double Task::shortfall(const Value& value, const Value& reference) const {
    double excess = value.real - reference.real;
    if (std::int64_t exact = 0; !real && reference.whole && value.whole) {
        if (!__builtin_sub_overflow(value.integer, reference.integer, &exact))
            excess = static_cast<double>(exact);
    } else if (std::abs(excess) <= 1e-11 * std::abs(reference.real)) {
        excess = 0;
    }
    return excess == 0 ? 0 : maximize ? -excess : excess;
}

std::optional<double> Task::gap(const Value& value, const Value& reference) const {
    const double missing = shortfall(value, reference);
    if (missing == 0) return 0;
    if (reference.real == 0) return std::nullopt;
    return 100 * missing / std::abs(reference.real);
}

std::string Task::description() const {
    return concat(is_qap()           ? "QAP"
                  : problem == "bqp" ? "BQP"
                                     : "MDP",
                  " of size ", size,
                  problem == "mdp" ? concat(", select ", subset_size, max_min ? ", max-min" : "") : "",
                  constraint_count == 0 ? ""
                                        : concat(", ", constraint_count,
                                                 constraint_count == 1 ? " constraint" : " constraints"),
                  real ? ", real" : ", integer", " values", remark.empty() ? "" : concat(" (", remark, ')'));
}

Task load_task(const Arguments& arguments, std::size_t k) {
    Input input = read_input(arguments.instances[k], arguments.input);
    Instance& instance = input.instance;
    const std::string problem = problem_name(instance.model);
    Task task{.name = instance.name,
              .format = input.format,
              .problem = problem,
              .remark = input.remark,
              .maximize = instance.sense == ridgewalk::Sense::maximize,
              .real = arguments.input.real || !instance.integral() || problem == "mdp",
              .size = instance.size(),
              .subset_size = instance.subset_size,
              .labels = instance.labels,
              .place_labels = std::move(instance.place_labels),
              .constraint_count = instance.constraints.size(),
              .program = std::move(input.program),
              .best_known = arguments.best_known.empty() ? input.best_known : arguments.best_known[k],
              .max_min = arguments.input.objective == "max-min",
              .tables = instance.tables,
              .records = std::move(instance.records),
              .solver = nullptr};
    for (const std::string& guess : instance.guesses) arguments.input.warn(concat(task.name, ": ", guess));
    for (const auto& table : task.tables) {
        if (table.skipped > 0)
            arguments.input.warn(concat(task.name, ": ", table.skipped, " of ", table.rows + table.skipped,
                                        " rows are left out, since a number is missing in them"));
    }
    if (task.is_qap()) {
        constexpr double bytes_a_cell = 20;  // far more than in the file
        const auto n = static_cast<double>(task.size);
        check_memory(task.name, bytes_a_cell * n * n, concat("the matrices of ", task.size, " facilities"));
    }
    task.solver = solver_for(task, instance, arguments.input);
    return task;
}

void print_task(const Task& task) {
    print_field("instance", concat(task.name, ": ", task.description()));
    print_field("format", concat(task.format, ", ", task.sense()));
    for (const auto& table : task.tables) print_field("table", table.summary());
}

void print_value(const Task& task, const Value& value, double violation) {
    print_field("value", concat(value));
    if (!task.best_known || violation > 0) return;
    const auto gap = task.gap(value, *task.best_known);
    print_field("gap", concat(gap ? fixed(*gap, 3) + '%' : concat(task.shortfall(value, *task.best_known)),
                              " to the best-known value, ", *task.best_known));
}

void print_feasibility(const Task& task, const Indices& solution, std::size_t most_broken) {
    if (task.constraint_count == 0) return;
    const auto broken = task.solver->broken_constraints(solution);
    print_field("feasible", broken.empty()
                                ? "yes"
                                : concat("no: it breaks ", broken.size(), " of ", task.constraint_count,
                                         ", by ", rounded(task.solver->violation(solution)), " in all"));
    for (std::size_t k = 0; k < broken.size() && k < most_broken; ++k)
        print_field(k == 0 ? "broken" : "", describe(broken[k]));
    if (broken.size() > most_broken)
        print_field("", concat("and ", broken.size() - most_broken, " more, which evaluate lists"));
}

}  // namespace cli
