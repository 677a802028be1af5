// `ridgewalk compare`: each search on each instance with each seed, one run at a time.
#include <algorithm>
#include <iostream>
#include <utility>

#include "../output/comparison.hpp"
#include "../output/files.hpp"
#include "../output/monitor.hpp"
#include "../output/signals.hpp"
#include "commands.hpp"

namespace cli {
namespace {

/// Runs each search for no iterations, so that a mistake shows before hours are spent.
void rehearse(const Task& task, const Arguments& arguments) {
    Plan plan = arguments.plan;
    plan.iterations = 0;
    for (const std::string& search : arguments.searches) {
        plan.search = search;
        task.solver->run(plan, std::nullopt, {}, {});
    }
}

/// Nothing if the run ends without a feasible solution.
std::optional<Trial> run_trial(const Task& task, const Plan& plan) {
    std::vector<Progress> trace;
    Monitor monitor(task, plan, concat(printable(task.name), ' ', plan.search, " seed ", plan.seed), "");
    const auto observe = [&](const Progress& progress, const std::function<Snapshot()>& take_snapshot) {
        monitor.observe(progress, take_snapshot);
        if (progress.violation > 0) return;
        // Points within 1% in time would share a pixel of the plot.
        if (trace.size() > 2 && progress.seconds < 1.01 * trace[trace.size() - 2].seconds) trace.pop_back();
        trace.push_back(progress);
    };
    const Outcome outcome = task.run(plan, std::nullopt, monitor.stop_token(), observe);
    if (outcome.violation > 0) return std::nullopt;
    return Trial{outcome.value, outcome.seconds, outcome.seconds_to_best, std::move(trace)};
}

/// An interrupted run is left out, since it had less time than the others.
Series run_series(const Task& task, const std::string& search, const Arguments& arguments) {
    Series series{search, {}};
    Plan plan = arguments.plan;
    plan.search = search;
    for (; series.runs < arguments.seeds && !was_signalled(); ++plan.seed) {
        std::optional<Trial> trial = run_trial(task, plan);
        if (was_signalled()) break;
        ++series.runs;
        if (trial) series.trials.push_back(std::move(*trial));
    }
    return series;
}

Contest run_contest(const Task& task, const Arguments& arguments) {
    Contest contest{&task, {}};
    std::optional<Value> best;
    for (const std::string& search : arguments.searches) {
        Series series = run_series(task, search, arguments);
        for (const Trial& trial : series.trials) {
            if (!best || task.shortfall(trial.value, *best) < 0) best = trial.value;
        }
        if (series.runs > 0) contest.series.push_back(std::move(series));
    }
    contest.reference = task.best_known.value_or(best.value_or(Value{}));
    return contest;
}

}  // namespace

Status compare(const Arguments& arguments) {
    Names inputs = arguments.instances;
    inputs.push_back(arguments.input.distances);
    check_not_input("--csv", arguments.csv, inputs);
    check_not_input("--plot", arguments.plot, inputs);
    std::vector<Task> tasks;
    for (std::size_t k = 0; k < arguments.instances.size(); ++k)
        rehearse(tasks.emplace_back(load_task(arguments, k)), arguments);

    Comparison comparison;
    for (const Task& task : tasks) {
        Contest contest = run_contest(task, arguments);
        if (!contest.series.empty()) comparison.push_back(std::move(contest));
    }
    if (was_signalled()) warn("interrupted; the table has the runs that ended");
    const bool csv_saved = arguments.csv.empty() || save(arguments.csv, as_csv(comparison));
    const bool plot_saved = arguments.plot.empty() || save(arguments.plot, as_svg(comparison));
    std::cout << as_table(comparison);
    if (!csv_saved || !plot_saved) return Status::failed;
    const auto hopeless = std::ranges::find_if_not(comparison, &Contest::found_feasible);
    if (hopeless == comparison.end()) return Status::done;
    warn(concat(hopeless->task->name, ": no run found a feasible solution"));
    return Status::infeasible;
}

}  // namespace cli
