// Prints what every search finds on small integer instances, with a fixed seed and iteration limit.
// The output must be the same for every compiler, standard library, processor and instruction set.
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>
#include <sstream>
#include <string_view>
#include <vector>

#include "../support/planted_qaps.hpp"

namespace {

using namespace ridgewalk;

using Matrix = std::vector<std::vector<std::int64_t>>;

std::int64_t draw(Random& random, std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(random.below(static_cast<std::size_t>(high - low + 1)));
}

Matrix full_matrix(Random& random, std::size_t n, std::int64_t low, std::int64_t high) {
    Matrix matrix(n, std::vector<std::int64_t>(n));
    for (auto& row : matrix) {
        for (auto& entry : row) entry = draw(random, low, high);
    }
    return matrix;
}

/// Symmetric, with a zero diagonal.
Matrix distance_matrix(Random& random, std::size_t n, std::int64_t high) {
    Matrix matrix(n, std::vector<std::int64_t>(n));
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < i; ++j) matrix[i][j] = matrix[j][i] = draw(random, 0, high);
    }
    return matrix;
}

/// A toroidal grid with weights of 1 and -1, in which each vertex has four neighbours.
BQP torus_cut(Random& random, std::size_t side) {
    std::vector<Term<std::int64_t>> edges;
    const std::size_t n = side * side;
    for (std::size_t i = 0; i < n; ++i) {
        const std::size_t right = i - i % side + (i + 1) % side, below = (i + side) % n;
        for (const std::size_t j : {right, below}) edges.push_back({i, j, random.chance(0.5) ? 1 : -1});
    }
    return BQP::from_max_cut(n, edges);
}

void print(const Permutation& p) {
    for (const std::size_t place : p) std::cout << ' ' << place;
}

void print(const BitString& bits) { std::cout << ' ' << bits; }

template <class P>
void report(std::string_view instance, const Result<P>& result) {
    std::cout << instance << ' ' << result.search << ": value " << result.value << ", "
              << to_string(result.stop_reason) << " after " << result.iterations << ", solution";
    print(result.solution);
    std::cout << '\n';
}

template <class Step, class P>
void run_every_search(std::string_view instance, const P& problem) {
    using Chain = Descent<P, VariableDepthChain<Step, AdaptiveDepth>>;
    for (const std::size_t threads : {1U, 2U}) {
        const auto limit = [&](std::uint64_t iterations) {
            return RunOptions<P>{.max_iterations = iterations, .seed = 7, .threads = threads};
        };
        const auto run = [&](std::uint64_t iterations, const auto&... searches) {
            (report(instance, searches.run(problem, limit(iterations))), ...);
        };
        run(300, Chain{}, GeneticLocalSearch<P, Chain>{.population = 6});
        run(3000, Descent<P>{}, RobustTabu<P>{}, SolutionBasedTabu<P, Step, TripleHashMemory<1e6>>{},
            IteratedSearch<P>{});
        run(500'000, SimulatedAnnealing<P>{});
        if constexpr (std::same_as<P, QAP>) run(3000, MaxMinAntSystem<P>{});
        report(instance, solve(problem, limit(10'000)));
    }
}

/// Prices, weights and temperatures are all reals.
void solve_with_constraints(Random& random) {
    std::vector<Constraint> rows(12, {.min = 1, .max = 1});
    rows.push_back({.max = 400.5});
    for (std::size_t i = 0; i < 60; ++i) {
        rows[i % 12].terms.push_back({i, 1});
        rows[12].terms.push_back({i, draw(random, 1, 99)});
    }
    const ConstrainedBQP problem(BQP(full_matrix(random, 60, -100, 100)), rows);
    report("constrained BQP", RobustTabu<ConstrainedBQP>{}.run(problem, {.max_iterations = 100}));
    const auto result =
        run_search(detail::RepairingAnnealing<std::int64_t>{}, problem, {.max_iterations = 5000});
    report("constrained BQP", result);

    std::vector<std::int64_t> costs(problem.size());
    for (std::int64_t& cost : costs) cost = draw(random, 1, 999);
    const detail::Team team;
    detail::RunControl run({.iterations = 30'000}, team);
    const detail::mip::Presolve<> presolve(*rows_of(problem), costs, false, run);
    detail::mip::LinearSearch<> search(presolve.model(), run);
    search.take_turn(run, std::nullopt, [&](const detail::mip::Point& x) {
        std::cout << "linear model: " << presolve.model().cost(x) << " after " << run.iterations() << '\n';
    });
    std::cout << "linear model: the next draw is " << run.random().bits() << '\n';
}

/// Distances are reals too.
void choose_points(Random& random) {
    std::vector points(detail::most_points_as_matrix + 1, std::vector<double>(3));
    for (auto& point : points) std::ranges::generate(point, [&] { return random.uniform(); });
    const auto result = solve(MaxMinMDP::from_points(points, 20), {.max_iterations = 3000});
    std::cout << std::hexfloat << "points: " << result.value << '\n';
}

/// Some standard libraries have no `from_chars` for real numbers.
void read_real_numbers() {
    std::istringstream text("2\n0 0.1\n2.5e-3 0\n0 +7.25\n1e2 0\n");
    const auto problem = read_qaplib<double>(text);
    std::cout << std::hexfloat << "read " << problem.flow(0, 1) << ' ' << problem.flow(1, 0) << ' '
              << problem.distance(0, 1) << ' ' << problem.distance(1, 0) << '\n';
}

/// Some have no `stop_token`.
void cancel_a_run(const QAP& problem) {
    StopSource source;
    const auto stop = [&](const Improvement<QAP>& improvement) {
        if (improvement.iterations > 0) source.request_stop();
    };
    const auto result = RobustTabu<QAP>{}.run(problem, {.stop_token = source.get_token(), .observer = stop});
    std::cout << "stopped: " << to_string(result.stop_reason) << '\n';
}

}  // namespace

int main() {
    // One draw to a statement, since compilers evaluate arguments in different orders.
    Random random(1);
    const Matrix flows = distance_matrix(random, 37, 99);
    const Matrix distances = distance_matrix(random, 37, 99);
    const Matrix large_flows = full_matrix(random, 37, -1000, 100'000);

    run_every_search<SwapNeighborhood>("symmetric QAP", QAP(flows, distances));
    run_every_search<SwapNeighborhood>("asymmetric QAP", QAP(large_flows, distances));
    run_every_search<OneFlipNeighborhood>("dense BQP", BQP(full_matrix(random, 203, -100, 100)));
    run_every_search<OneFlipNeighborhood>("sparse BQP", torus_cut(random, 32));
    run_every_search<TwoFlipNeighborhood>("MDP",
                                          BasicMDP<std::int64_t>(distance_matrix(random, 150, 10), 21));
    report("torus", Cosm<BQP>{}.run(torus_cut(random, 24), {.max_iterations = 600'000}));
    report("layout", solve(planted::layout(1, 6, 7, 0.3).problem, {.max_iterations = 100'000}));
    solve_with_constraints(random);
    choose_points(random);
    cancel_a_run(QAP(flows, distances));
    read_real_numbers();
}
