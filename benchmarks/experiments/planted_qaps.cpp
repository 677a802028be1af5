// `solve` on sparse QAPs with a planted optimum: graph matching, and meshes on a grid.
#include "../../tests/support/planted_qaps.hpp"

#include "protocol.hpp"

namespace {

using namespace ridgewalk;
using namespace ridgewalk::bench;

void report(const char* name, const planted::Instance& instance) {
    constexpr std::size_t seeds = 3;
    const Runs runs =
        over_seeds(Solve{}, instance.problem, seeds, {.time_limit = 5s, .target = instance.optimum}, alone);
    std::printf("%-24s %zu of %zu optimal; median gap %.3f%%, median time %.3f s\n", name, runs.hits, seeds,
                percent_off(median(runs.values), static_cast<double>(instance.optimum)),
                median(runs.seconds));
}

void experiment(bool /*full*/) {
    report("matching", planted::graph_matching(1));
    report("matching, 10% missing", planted::graph_matching(1, 250, 0.05, 0.1));
    report("layout", planted::layout(1));
    report("layout, 15% missing", planted::layout(1, 20, 20, 0.15));
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
