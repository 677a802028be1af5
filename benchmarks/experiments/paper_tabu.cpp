// Table 1 of Saito, Mori and Toyama: solution-based against robust tabu search on uniform QAP instances.
#include "protocol.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

struct Row {
    const char* name;
    std::size_t n;
    double reference;                                   // 0 where it is the best of these runs
    double sbts_best, sbts_mean, rots_best, rots_mean;  // the paper's gaps, in percent
};

constexpr std::array<Row, 10> table_1{{
    {"tai40a", 40, 3139370, 0.074, 0.414, 0.074, 0.098},
    {"tai50a", 50, 4938796, 0.414, 0.623, 0.000, 0.458},
    {"tai60a", 60, 7205962, 0.407, 0.516, 0.653, 0.770},
    {"tai80a", 80, 13499184, 0.516, 0.634, 0.994, 1.076},
    {"tai100a", 100, 21052466, 0.379, 0.531, 0.918, 1.047},
    {"n = 100", 100, 0, 0, 0.256, 0.660, 0.828},
    {"n = 140", 140, 0, 0, 0.129, 0.469, 0.613},
    {"n = 180", 180, 0, 0, 0.093, 0.473, 0.570},
    {"n = 200", 200, 0, 0, 0.111, 0.413, 0.532},
    {"n = 300", 300, 0, 0, 0.052, 0.298, 0.346},
}};

void tabulate(const Row& row, Seconds limit) {
    const QAP problem = row.reference > 0 ? qaplib(row.name) : taillard_qap(row.n, row.n);
    const auto ten_runs = [&](const auto& search) {
        return over_seeds(search, problem, 10, {.time_limit = limit});
    };
    const std::array all{ten_runs(SolutionBasedTabu<QAP>{}),
                         ten_runs(SolutionBasedTabu<QAP>{.memory = {HashWeights::random}}),
                         ten_runs(RobustTabu<QAP>{})};
    const double best = row.reference > 0 ? row.reference : std::ranges::min(all, {}, &Runs::lowest).lowest();
    std::printf("| %s | %.3f / %.3f | %.3f / %.3f |", row.name, row.sbts_best, row.sbts_mean, row.rots_best,
                row.rots_mean);
    for (const Runs& runs : all)
        std::printf(" %.3f / %.3f |", percent_off(runs.lowest(), best), percent_off(mean(runs.values), best));
    std::printf(" %.3f |\n", t_test(all[0].values, all[2].values));
}

/// How often the memory takes an unvisited neighbour for visited, along the path of the search on a BQP.
double percent_of_false_hits(const BQP& problem, HashWeights weights) {
    constexpr int moves = 100'000;
    Stopper stopper;
    Random random(1);
    auto table = problem.gain_table({}, stopper);
    TripleHashMemory<1e8> truth(HashWeights::random, 1);  // with so few moves, it errs once in 10^9 times
    TripleHashMemory<1e8> memory(weights, 1);
    table.reset(random_solution(problem, random));
    truth.reset(table.solution());
    memory.reset(table.solution());
    int false_hits = 0;
    for (int k = 0; k < moves; ++k) {
        const auto changes = [&](Flip move) { return OneFlipNeighborhood::changes(table.solution(), move); };
        const Flip move = table.best_move([&](Flip m) { return !truth.contains(changes(m)); }).value();
        false_hits += memory.contains(changes(move)) ? 1 : 0;
        truth.insert(changes(move));
        memory.insert(changes(move));
        table.apply(move);
    }
    return 100.0 * false_hits / moves;
}

void experiment(bool full) {
    const Seconds limit = full ? 3600s : 1s;
    std::printf("Best / mean gap in percent over 10 runs of %g s; p is for SBTS against RoTS.\n\n",
                limit.count());
    std::puts(
        "| Instance | Paper SBTS | Paper RoTS | SBTS | SBTS, random weights | RoTS | p "
        "|\n|---|--:|--:|--:|--:|--:|--:|");
    for (const Row& row : table_1) tabulate(row, limit);

    std::puts("\nFalse hits of the power weights on bit strings, over 100,000 moves:");
    for (const std::size_t n : {100U, 500U, 2500U}) {
        std::printf("n = %zu: %.2f%%\n", n, percent_of_false_hits(beasley_bqp(n), HashWeights::power));
    }
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
