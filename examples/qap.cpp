// Solution-based tabu search on Taillard's tai100a. With `read_qaplib("tai100a.dat")` it reads a file.
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;
using namespace std::chrono_literals;

int main() {
    const QAP problem = taillard_qap(100);

    SolutionBasedTabu<QAP, SwapNeighborhood, TripleHashMemory<1e8>> search;
    const auto result = search.run(problem, {.time_limit = 500ms, .seed = 1});

    std::cout << "cost " << result.value << " after " << result.iterations << " moves\n";
}
