// Max-min diversity on 2,000 random points, choosing 50: `solve` in 1 s against the farthest-point choice.
#include "protocol.hpp"

namespace {

using namespace ridgewalk;
using namespace ridgewalk::bench;

using Matrix = std::vector<std::vector<double>>;

/// The least distance in a choice that starts at one point, and then adds the farthest from those chosen.
double farthest_point_choice(const Matrix& distances, std::size_t first, std::size_t count) {
    std::vector<double> to_chosen = distances[first];
    double least = 0;
    for (std::size_t chosen = 1; chosen < count; ++chosen) {
        const auto next = static_cast<std::size_t>(std::ranges::max_element(to_chosen) - to_chosen.begin());
        least = to_chosen[next];
        for (std::size_t i = 0; i < to_chosen.size(); ++i)
            to_chosen[i] = std::min(to_chosen[i], distances[next][i]);
    }
    return least;
}

/// The best over all first points.
double best_greedy(const Matrix& points, std::size_t count) {
    Matrix distances(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (const auto& other : points) distances[i].push_back(Euclidean{}(points[i], other));
    }
    double best = 0;
    for (std::size_t first = 0; first < points.size(); ++first)
        best = std::max(best, farthest_point_choice(distances, first, count));
    return best;
}

void experiment(bool /*full*/) {
    for (const std::size_t dimensions : {2U, 5U, 20U, 100U}) {
        Random random(dimensions);
        std::vector points(2000, std::vector<double>(dimensions));
        for (auto& point : points) std::ranges::generate(point, [&] { return random.uniform(); });
        const auto problem = MaxMinMDP::from_points(points, 50);
        const Sample values = over_seeds(Solve{}, problem, 3, {.time_limit = 1s}, alone).values;
        const double greedy = best_greedy(points, problem.subset_size());
        std::printf("%3zu dimensions: median %.4f, greedy %.4f, %+.1f%%\n", dimensions, median(values),
                    greedy, 100 * (median(values) / greedy - 1));
    }
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
