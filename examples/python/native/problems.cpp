// Problems from arrays. Each becomes a `Task`, as a file does in the command.
#include "../../cli/input/named_solution.hpp"
#include "../../cli/solvers/named_metric.hpp"
#include "../../cli/solvers/typed_solver.hpp"
#include "binding.hpp"

namespace python {
namespace {

using namespace ridgewalk;
using Bounds = std::vector<std::optional<Numeric>>;
using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

Sense sense_of(bool maximize) { return maximize ? Sense::maximize : Sense::minimize; }

template <class T>
std::vector<std::span<const T>> rows_in(const Matrix<T>& matrix) {
    std::vector<std::span<const T>> rows(matrix.shape(0));
    for (std::size_t i = 0; i < rows.size(); ++i)
        rows[i] = {matrix.data() + i * matrix.shape(1), matrix.shape(1)};
    return rows;
}

template <Problem P>
Task task_of(const P& problem) {
    Task task;
    task.problem = std::same_as<typename P::Solution, Permutation> ? "qap" : "bqp";
    if constexpr (std::same_as<typename P::Solution, Subset>) {
        task.problem = "mdp";
        task.subset_size = problem.subset_size();
    }
    task.maximize = problem.sense() == Sense::maximize;
    task.real = std::floating_point<ValueOf<P>>;
    task.size = problem.size();
    task.solver = cli::make_solver(problem);
    return task;
}

/// The task with the solver that `change` makes of its own, which is for one of these kinds.
template <template <class> class... Kinds>
Task changed(Task task, const auto& change) {
    std::unique_ptr<cli::Solver> made;
    const auto attempt = [&]<class P>(std::type_identity<P>) {
        if (const auto* solver = dynamic_cast<const cli::TypedSolver<P>*>(task.solver.get()))
            made = change(*solver);
    };
    (attempt(std::type_identity<Kinds<std::int64_t>>{}), ...);
    (attempt(std::type_identity<Kinds<double>>{}), ...);
    if (!made)
        cli::fail(task.name, ": most of its variables are in no term and were left out, so it cannot be ",
                  "changed; number the others from the start, without gaps");
    task.solver = std::move(made);
    return task;
}

/// Python holds them as they are, where it would turn a vector into a list.
struct Constraints {
    std::vector<Constraint> rows;
};

/// The terms of row r are the entries from starts[r] to before starts[r + 1].
template <Number T>
Constraints constraints_of(const IndexArray& starts, const IndexArray& columns, const Vector<T>& values,
                           const Bounds& lower, const Bounds& upper, const Names& names) {
    std::vector<Constraint> rows(names.size());
    for (std::size_t r = 0; r < rows.size(); ++r) {
        rows[r].terms.reserve(starts(r + 1) - starts(r));
        for (std::size_t k = starts(r); k < starts(r + 1); ++k)
            rows[r].terms.push_back({columns(k), values(k)});
        if (lower[r]) rows[r].min = detail::to_amount(to_value(*lower[r]));
        if (upper[r]) rows[r].max = detail::to_amount(to_value(*upper[r]));
        rows[r].name = names[r];
    }
    return {std::move(rows)};
}

Task with_constraints(const Task& objective, const Constraints& constraints) {
    Task task = changed<BasicBQP>(objective, [&]<class T>(const cli::TypedSolver<BasicBQP<T>>& solver) {
        return cli::make_solver(BasicConstrainedBQP<T>(solver.problem(), constraints.rows));
    });
    task.constraint_count = constraints.rows.size();
    return task;
}

Task with_fixed(const Task& task, const Pairs& pairs) {
    std::vector<FixedBit> fixed;
    for (const auto& [index, bit] : pairs) fixed.push_back({index, bit != 0});
    return changed<BasicBQP, BasicConstrainedBQP, BasicMDP, BasicMaxMinMDP>(
        task, [&](const auto& solver) { return solver.with(solver.problem().with_fixed(fixed)); });
}

Task with_pins(const Task& task, const Pairs& pairs) {
    std::vector<Pin> pins;
    for (const auto& [facility, place] : pairs) pins.push_back({facility, place});
    return changed<BasicQAP>(
        task, [&](const auto& solver) { return solver.with(solver.problem().with_pins(pins)); });
}

/// Real costs make the values of a QAP real.
template <Number T>
BasicQAP<double> in_reals(const BasicQAP<T>& problem) {
    const auto square = [](std::size_t n, auto entry) {
        detail::Rows<double> rows(n, std::vector<double>(n));
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < n; ++j) rows[i][j] = static_cast<double>(entry(i, j));
        }
        return rows;
    };
    const BasicQAP<double> real(square(problem.size(), std::bind_front(&BasicQAP<T>::flow, &problem)),
                                square(problem.places(), std::bind_front(&BasicQAP<T>::distance, &problem)),
                                problem.sense());
    return unpinned(problem) ? real.with_pins(unpinned(problem)->pins) : real;
}

template <Number Cost>
Task with_linear_costs(Task task, const Matrix<Cost>& costs) {
    task.real = task.real || std::floating_point<Cost>;
    return changed<BasicQAP>(task, [&]<class T>(const cli::TypedSolver<BasicQAP<T>>& solver) {
        if constexpr (std::integral<T> && std::floating_point<Cost>) {
            return cli::make_solver(in_reals(solver.problem()).with_linear_costs(rows_in(costs)));
        } else {
            return cli::make_solver(solver.problem().with_linear_costs(rows_in(costs)));
        }
    });
}

Task from_points(const auto& points, std::size_t m, auto metric, bool max_min, bool maximize) {
    return max_min ? task_of(MaxMinMDP::from_points(points, m, metric))
                   : task_of(MDP::from_points(points, m, metric, sense_of(maximize)));
}

Task from_coordinates(const Matrix<double>& table, std::size_t m, const std::string& metric, bool standardize,
                      bool max_min, bool maximize) {
    std::vector<std::vector<double>> points;
    for (const auto row : rows_in(table)) points.emplace_back(row.begin(), row.end());
    if (standardize) points = standardized(points);
    return cli::with_metric(metric, [&](auto own) { return from_points(points, m, own, max_min, maximize); });
}

Task from_fingerprints(const Matrix<std::uint64_t>& words, std::size_t m, bool max_min, bool maximize) {
    std::vector<BitString> points;
    for (const auto row : rows_in(words)) points.emplace_back(row.begin(), row.end());
    return from_points(points, m, Tanimoto{}, max_min, maximize);
}

/// Minimises over integers, which take the same way into bits as those of an LP file.
Task integer_program(const Names& names, const Vector<double>& min, const Vector<double>& max,
                     const Vector<double>& costs, const IndexArray& i, const IndexArray& j,
                     const Vector<double>& products, double constant, const Constraints& constraints) {
    using detail::narrowed, detail::Program;
    Program program{.source = "the model", .constant = narrowed(constant)};
    for (std::size_t k = 0; k < names.size(); ++k) {
        program.variables[program.variable(names[k], 0)] = {0, Program::Type::integer, min(k), max(k),
                                                            narrowed(costs(k))};
    }
    detail::reserve_in_huge_pages(*program.products.cells, products.size());
    for (std::size_t k = 0; k < products.size(); ++k)
        program.products.list(i(k), j(k), narrowed(products(k)));
    for (const Constraint& given : constraints.rows) {
        Program::Row& row = program.add_row(given.name, 0);
        for (const auto& term : given.terms) program.add_term(term.index, narrowed(term.coefficient));
        row.last = program.terms.size();
        if (given.min) row.bounds.impose('>', narrowed(*given.min));
        if (given.max) row.bounds.impose('<', narrowed(*given.max));
    }
    Task task;
    task.problem = "bqp";
    task.program = std::make_shared<Program>(detail::in_bounded_integers(std::move(program), std::nullopt));
    detail::check_cancellation(*task.program, detail::max_form_total);
    task.encode_anew();
    return task;
}

template <Number T>
void bind_builders(nb::module_& module) {
    module.def("qap", [](const Matrix<T>& flows, const Matrix<T>& distances, bool maximize) {
        return task_of(BasicQAP<T>(rows_in(flows), rows_in(distances), sense_of(maximize)));
    });
    module.def("dense_bqp", [](const Matrix<T>& q, bool maximize) {
        return task_of(BasicBQP<T>(rows_in(q), sense_of(maximize)));
    });
    module.def("listed_bqp", [](const std::string& kind, std::size_t n, const IndexArray& i,
                                const IndexArray& j, const Vector<T>& values, bool maximize) {
        using P = BasicBQP<T>;
        std::vector<Term<T>> terms;
        detail::reserve_in_huge_pages(terms, values.size());
        for (std::size_t k = 0; k < values.size(); ++k) terms.push_back({i(k), j(k), values(k)});
        const auto make = kind == "max_cut" ? P::from_max_cut
                          : kind == "ising" ? P::from_ising
                                            : P::from_terms;
        return task_of(make(n, std::move(terms), sense_of(maximize)));
    });
    module.def("mdp", [](const Matrix<T>& distances, std::size_t m, bool max_min, bool maximize) {
        return max_min ? task_of(BasicMaxMinMDP<T>(rows_in(distances), m))
                       : task_of(BasicMDP<T>(rows_in(distances), m, sense_of(maximize)));
    });
    module.def("constraints", constraints_of<T>);
    module.def("with_linear_costs", with_linear_costs<T>);
}

nb::list broken_constraints(const Task& task, const IndexArray& solution) {
    nb::list broken;
    for (const auto& [index, name, activity, min, max] :
         task.solver->broken_constraints(to_indices(solution)))
        broken.append(nb::make_tuple(index, to_text(name), activity, min, max));
    return broken;
}

std::optional<nb::dict> variables(const Task& task, const IndexArray& solution) {
    if (!task.has_names()) return std::nullopt;
    nb::dict named;
    for (const auto& [name, value] : cli::named_variables(task, task.values(to_indices(solution))))
        named[to_text(name)] = to_number(value, false);
    return named;
}

}  // namespace

void bind_problems(nb::module_& module) {
    nb::class_<Task>(module, "Task")
        .def_ro("problem", &Task::problem)
        .def_ro("maximize", &Task::maximize)
        .def_ro("size", &Task::size)
        .def_ro("subset_size", &Task::subset_size)
        .def_ro("constraint_count", &Task::constraint_count)
        .def_ro("max_min", &Task::max_min)
        .def("value",
             [](const Task& task, const IndexArray& solution) {
                 return to_number(task.value(to_indices(solution)), task.real);
             })
        .def("violation",
             [](const Task& task, const IndexArray& solution) {
                 return task.solver->violation(to_indices(solution));
             })
        .def("broken_constraints", broken_constraints)
        .def("variables", variables)
        .def("with_constraints", with_constraints)
        .def("with_fixed", with_fixed)
        .def("with_pins", with_pins);
    const nb::class_<Constraints> constraints(module, "Constraints");

    bind_builders<std::int64_t>(module);
    bind_builders<double>(module);
    module.def("from_coordinates", from_coordinates);
    module.def("from_fingerprints", from_fingerprints);
    module.def("integer_program", integer_program);
}

}  // namespace python
