// Plans from the keywords of `solve`, and runs as Python sees them.
#include "binding.hpp"
#include "run.hpp"

namespace python {
namespace {

/// An interpreter that is exiting unwinds the stack of a daemon thread that asks for the GIL, which would
/// abort the process in nanobind's frames. This holds such a thread for good, as Python itself does from 3.14
/// on.
struct HoldIfUnwinding {
    bool is_unwinding = true;

    ~HoldIfUnwinding() {
        while (is_unwinding)
            std::this_thread::sleep_for(std::chrono::hours(1));  // NOLINT(bugprone-infinite-loop)
    }
};

[[gnu::noinline]] bool wait_without_gil(Run& run, double seconds) {
    PyThreadState* const state = PyEval_SaveThread();
    const bool ended = run.wait(seconds);
    HoldIfUnwinding hold;
    PyEval_RestoreThread(state);
    hold.is_unwinding = false;
    return ended;
}

cli::Plan plan_of(const nb::dict& given) {
    cli::Plan plan;
    std::optional<Numeric> target;
    std::map<std::string, std::string> parameters;
    const auto take = taker_of(given);
    take("search", plan.search);
    take("time_limit", plan.seconds);
    take("max_iterations", plan.iterations);
    take("max_stagnation", plan.stagnation);
    take("target", target);
    take("seed", plan.seed);
    take("threads", plan.threads);
    take("keep", plan.keep);
    take("min_distance", plan.min_distance);
    take("analyze", plan.analyze);
    take("parameters", parameters);
    if (target) plan.target = to_value(*target);
    if (!nb::cast<bool>(given["has_stop_token"])) plan.limit_by_default();
    for (const auto& [flag, text] : parameters) plan.parameters.give(flag, text);
    plan.parameters.check_used_by({plan.search});
    return plan;
}

nb::object to_array(const Indices& indices) {
    return nb::ndarray<nb::numpy, const std::size_t, nb::ndim<1>>(indices.data(), {indices.size()})
        .cast(nb::rv_policy::copy);
}

nb::object best(Run& run) {
    const auto best = run.best();
    if (!best) return nb::none();
    return nb::make_tuple(to_number(best->value, run.task().real), best->violation, best->iterations,
                          best->seconds);
}

nb::object paused_at(Run& run) {
    const auto solution = run.paused_at();
    return solution ? to_array(*solution) : nb::none();
}

nb::tuple outcome_of(const Run& run) {
    const cli::Outcome& outcome = run.outcome();
    const auto entry = [&](const auto& one) {
        return nb::make_tuple(to_number(one.value, run.task().real), one.violation, to_array(one.solution));
    };
    nb::list kept;
    for (const cli::Kept& one : outcome.kept) kept.append(entry(one));
    return nb::make_tuple(entry(outcome), kept, outcome.stop_reason, outcome.iterations, outcome.seconds,
                          outcome.seconds_to_best, outcome.search, to_text(outcome.proof));
}

}  // namespace

void bind_runs(nb::module_& module) {
    nb::class_<Run>(module, "Run")
        .def("wait", wait_without_gil)
        .def("best", best)
        .def("paused_at", paused_at)
        .def("resume", &Run::resume)
        .def("stop", &Run::stop)
        .def("abandon", &Run::abandon)
        .def("outcome", outcome_of);
    module.def(
        "start",
        [](const Task& task, const nb::dict& plan, const std::optional<IndexArray>& start, bool pauses,
           bool reports) {
            return new Run(task, plan_of(plan), start ? std::optional(to_indices(*start)) : std::nullopt,
                           pauses, reports);
        },
        nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());

    std::map<std::string, bool> is_switch;
    for (const cli::Parameter& parameter : cli::all_parameters())
        is_switch[parameter.flag] = parameter.argument.empty();
    module.attr("is_switch") = is_switch;
}

}  // namespace python
