// Time and peak memory at the usual sizes and at ten times those, and how well a short time limit is kept.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../random_graph.hpp"
#include "protocol.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

/// In a process of its own, so that the peak is this instance's alone.
template <class Make>
void measure(const char* name, Seconds span, Make make) {
    using P = std::invoke_result_t<Make>;
    if (const pid_t child = fork(); child != 0) {
        int status = 0;
        if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
            throw Error(std::string(name) + " failed");
        return;
    }
    const auto start = std::chrono::steady_clock::now();
    const P problem = make();
    const Seconds building = std::chrono::steady_clock::now() - start;
    const double hurried = solve(problem, {.time_limit = 10ms}).elapsed.count();
    const auto solved = solve(problem, {.time_limit = span});
    const auto tabu = RobustTabu<P>{}.run(problem, {.time_limit = span, .start = solved.solution});
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("| %s | %.2f | %ld | %.2f | %.1f |\n", name, building.count(), usage.ru_maxrss / 1024,
                1e6 * tabu.elapsed.count() / static_cast<double>(tabu.iterations), 1e3 * hurried);
    std::_Exit(0);
}

void experiment(bool full) {
    const Seconds span = full ? 10s : 1s;
    std::puts(
        "| Instance | Generate and build, s | Peak MB | Tabu move, µs | A 10 ms run, ms "
        "|\n|---|--:|--:|--:|--:|");
    measure("QAP, n = 100", span, [] { return taillard_qap(100); });
    measure("QAP, n = 1000", span, [] { return taillard_qap(1000); });
    measure("BQP, p7000.3", span, [] { return palubeckis_bqp("p7000.3"); });
    measure("BQP, n = 25,000, density 0.1", span, [] { return beasley_bqp(25'000); });
    measure("MDP, n = 2000, m = 200", span, [] { return mdg_mdp(2000, 200, 10, 0); });
    measure("MDP, n = 20,000, m = 2000", span, [] { return mdg_mdp(20'000, 2000, 10, 0); });
    measure("Max-Cut, 10⁴ vertices, 5·10⁴ edges", span, [] { return random_graph(10'000, 50'000); });
    measure("Max-Cut, 10⁵ vertices, 5·10⁵ edges", span, [] { return random_graph(100'000, 500'000); });
    measure("Max-Cut, 10⁶ vertices, 5·10⁶ edges", span, [] { return random_graph(1'000'000, 5'000'000); });
    measure("BQP, 10⁶ variables, 3 entries", span,
            [] { return BQP::from_terms(1'000'000, {{0, 0, 1}, {0, 9, -2}, {9, 9, 3}}); });
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
