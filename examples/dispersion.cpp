// A problem of your own: max-min-sum dispersion, for which solution-based tabu search was made.
// Choose m points so that the one with the least total distance to the others has as much as possible.
#include <cmath>
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;
using namespace std::chrono_literals;

struct Dispersion {
    using Solution = Subset;
    static constexpr auto sense = Sense::maximize;
    std::vector<std::array<double, 2>> points;
    std::size_t m = 0;

    std::size_t size() const { return points.size(); }
    std::size_t subset_size() const { return m; }

    double evaluate(const Subset& chosen) const {
        const std::vector<std::size_t> members = ones(chosen);
        double least = INFINITY;
        for (const std::size_t i : members) {
            double total = 0;
            for (const std::size_t j : members)
                total += std::hypot(points[i][0] - points[j][0], points[i][1] - points[j][1]);
            least = std::min(least, total);
        }
        return least;
    }
};

int main() {
    Dispersion problem{.points = std::vector<std::array<double, 2>>(60), .m = 6};
    Random random(1);
    for (auto& point : problem.points) point = {random.uniform(), random.uniform()};

    SolutionBasedTabu<Dispersion, TwoFlipNeighborhood, TripleHashMemory<1e8>> search;
    const auto result = search.run(problem, {.time_limit = 200ms});

    std::cout << "least total distance " << result.value << '\n';
    for (const std::size_t i : ones(result.solution))
        std::cout << problem.points[i][0] << ' ' << problem.points[i][1] << '\n';
}
