// Genetic local search around fast k-opt, on a random BQP of 1000 variables.
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;

int main() {
    const BQP problem = beasley_bqp(1000);

    using FastKOpt = Descent<BQP, VariableDepthChain<OneFlipNeighborhood, AdaptiveDepth>>;
    const GeneticLocalSearch<BQP, FastKOpt> search{.mutation_rate = 0.5, .restart = false};
    const auto result = search.run(problem);

    std::cout << "value " << result.value << " with " << result.solution.count() << " ones\n";
}
