// What Katayama and Narihisa left open: k-flip against 2-flip on MDP, alone and in a population.
#include "protocol.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

using TwoFlip = Descent<MDP, TwoFlipNeighborhood>;
using KFlip = Descent<MDP, VariableDepthChain<TwoFlipNeighborhood>>;

/// Gaps are to the best value that any run here found, those of `solve` included.
void tabulate(const std::string& name, const MDP& problem, Seconds limit) {
    const RunOptions<MDP> to_the_end{.time_limit = 1h}, timed{.time_limit = limit};
    const std::array all{over_seeds(TwoFlip{}, problem, 500, to_the_end),
                         over_seeds(KFlip{}, problem, 500, to_the_end),
                         over_seeds(GeneticLocalSearch<MDP, TwoFlip>{}, problem, 30, timed),
                         over_seeds(GeneticLocalSearch<MDP, KFlip>{}, problem, 30, timed),
                         over_seeds(Solve{}, problem, 2, {.time_limit = 10 * limit})};
    const double best = std::ranges::max(all, {}, &Runs::highest).highest();
    const auto gap = [&](std::size_t k) { return percent_off(mean(all[k].values), best); };
    std::printf("| %s | %.3f / %.3f | %.0f / %.0f | %.3f / %.3f | %.3f |\n", name.c_str(), gap(0), gap(1),
                1e6 * mean(all[0].seconds), 1e6 * mean(all[1].seconds), gap(2), gap(3),
                t_test(all[2].values, all[3].values));
}

void experiment(bool full) {
    const Seconds limit = full ? 10s : 100ms;
    std::printf(
        "Each cell is 2-flip / k-flip. Mean gaps in percent, of 500 descents and of 30 genetic runs of %g "
        "s.\n\n",
        limit.count());
    std::puts("| Instance | Descent, gap | Descent, µs | Genetic, gap | p |\n|---|--:|--:|--:|--:|");
    for (const std::string name : {"SOM-b_5_n200_m20", "SOM-b_20_n500_m200", "GKD-c_1_n500_m50",
                                   "MDG-a_1_n500_m50", "MDG-a_2_n500_m50", "MDG-b_1_n500_m50"}) {
        tabulate(name, read_mdplib(data_file("mdplib/" + name + ".txt")), limit);
    }
    tabulate("generated, n = 2000, m = 200", mdg_mdp(2000, 200, 10, 0), limit);
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
