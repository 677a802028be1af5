// The time in which `solve` reaches a cut of a Gset graph with 99% confidence. 5 minutes.
#include <limits>

#include "protocol.hpp"

namespace {

using namespace ridgewalk;
using namespace ridgewalk::bench;

/// Runs of one length, none of which knows a target.
Runs runs_of(const BQP& graph, std::chrono::milliseconds limit) {
    const auto total = std::clamp<std::chrono::milliseconds>(100 * limit, 2s, 20s);
    return over_seeds(Solve{}, graph, static_cast<std::size_t>(total / limit), {.time_limit = limit}, alone);
}

/// Of as many runs as it takes. Half a miss is added to the count, since a few runs prove no certainty.
double time_to(double target, const Runs& runs) {
    const auto hits =
        static_cast<double>(std::ranges::count_if(runs.values, [&](double v) { return v >= target; }));
    if (hits < 2) return std::numeric_limits<double>::infinity();
    const double miss = 1 - hits / (static_cast<double>(runs.values.size()) + 0.5);
    return mean(runs.seconds) * std::max(1.0, std::log(0.01) / std::log(miss));
}

void time_to_targets(const std::string& name, double best) {
    const BQP graph = read_maxcut(data_file("gset/" + name + ".mc"));
    std::vector<Runs> lengths;
    for (const auto limit : {4ms, 16ms, 64ms, 250ms, 1000ms}) lengths.push_back(runs_of(graph, limit));
    for (const double share : {0.995, 0.998, 0.999, 1.0}) {
        const double target = std::ceil(share * best);
        const Runs& quickest =
            *std::ranges::min_element(lengths, {}, [&](const Runs& runs) { return time_to(target, runs); });
        const double seconds = time_to(target, quickest);
        std::printf("%s cut %5.0f: ", name.c_str(), target);
        if (std::isinf(seconds))
            std::puts("not reached twice");
        else
            std::printf("%.3f s, in runs of %.3f s\n", seconds, mean(quickest.seconds));
    }
}

void experiment(bool /*full*/) {
    time_to_targets("g22", 13359);
    time_to_targets("g55", 10299);
    time_to_targets("g63", 27052);
    time_to_targets("g64", 8753);
    time_to_targets("g70", 9595);
    time_to_targets("g81", 14060);
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
