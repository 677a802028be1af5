// `solve` on six generated penalty QUBOs at two weights, and the time of an analysis that finds nothing.
#include "../../tests/support/penalty_models.hpp"
#include "protocol.hpp"

namespace {

using namespace ridgewalk;
using namespace ridgewalk::bench;
using namespace ridgewalk::test;

/// Each seed gives another instance, and both weights have the same one.
void solve_model(const char* name, std::int64_t weight, auto make) {
    constexpr std::size_t seeds = 25;
    Sample seconds[2];
    std::size_t hits = 0;
    std::string search;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        for (const std::int64_t scale : {1, 1000}) {
            Random random(seed);
            const PenaltyModel model = make(scale * weight, random);
            const auto result = solve(model.problem, {.time_limit = 5s, .target = model.optimum});
            hits += result.value == model.optimum ? 1 : 0;
            seconds[scale == 1 ? 0 : 1].push_back(result.elapsed.count());
            search = result.search;
        }
    }
    std::printf(
        "%-12s %2zu of %zu optimal; median %.4f s, and %.4f s at 1000 times the weight; longest %.3f s; %s\n",
        name, hits, 2 * seeds, median(seconds[0]), median(seconds[1]),
        std::max(std::ranges::max(seconds[0]), std::ranges::max(seconds[1])), search.c_str());
}

/// The time that the analysis takes to find nothing is that of a run which ends at its first solution.
void time_analysis(const char* name, const BQP& problem) {
    Sample extra;
    for (int k = 0; k < 21; ++k) {
        const auto seconds = [&](bool analyze) {
            return solve(problem, {.target = -1'000'000'000, .analyze = analyze}).elapsed.count();
        };
        extra.push_back(seconds(true) - seconds(false));
    }
    std::printf("%-12s analysed in %.2f ms\n", name, 1000 * median(extra));
}

void experiment(bool /*full*/) {
    solve_model("colouring", 100,
                [](auto weight, Random& random) { return colouring_model(500, weight, random); });
    solve_model("assignment", 1000,
                [](auto weight, Random& random) { return assignment_model(70, weight, random); });
    solve_model("periods", 5000,
                [](auto weight, Random& random) { return periods_model(24, weight, random); });
    solve_model("tour", 500, [](auto weight, Random& random) { return tour_model(6, 8, weight, random); });
    solve_model("sites", 1000,
                [](auto weight, Random& random) { return sites_model(400, 6, weight, random); });
    solve_model("pinned spin", 1000,
                [](auto weight, Random& random) { return pinned_spin_model(100, weight, random); });

    for (const char* name : {"g22", "g55", "g63", "g81"})
        time_analysis(name, read_maxcut(data_file(std::string("gset/") + name + ".mc")));
    for (const char* name : {"p3000.1", "p7000.3"}) time_analysis(name, palubeckis_bqp(name));
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
