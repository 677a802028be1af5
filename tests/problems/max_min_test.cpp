// Max-min diversity and the metrics, against plain loops and enumeration.
#include <ridgewalk/solve.hpp>

#include "../support/table_walk.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

double least_distance(const Grid<double>& distances, const Subset& x) {
    double least = x.count() < 2 ? 0 : 1e300;
    for (const std::size_t i : ones(x)) {
        for (const std::size_t j : ones(x)) least = i < j ? std::min(least, distances[i][j]) : least;
    }
    return least;
}

}  // namespace

TEST_CASE("The table of a max-min MDP agrees with re-evaluation", "[problems]") {
    Random random(1);
    for (const std::int64_t high : {3, 1000}) {  // with many ties, and with few
        const auto distances = random_grid<double>(14, -1, high, random, distance_shape);
        for (const std::size_t m : {1U, 2U, 6U}) {
            const MaxMinMDP problem(distances, m);
            Stopper stopper;
            std::vector tables{problem.gain_table(TwoFlipNeighborhood{}, stopper)};
            check_walk<TwoFlipNeighborhood>(
                problem, tables, [&](const Subset& x) { return least_distance(distances, x); }, random,
                [](auto) { return false; });
        }
    }
}

TEST_CASE("solve equals enumeration on a small max-min MDP, with fixed elements too", "[problems]") {
    Random random(2);
    for (std::size_t trial = 0; trial < 40; ++trial) {
        const std::size_t n = trial % 13, m = random.below(n + 1);
        const auto distances = random_grid<double>(n, 0, trial % 2 == 0 ? 4 : 999, random, distance_shape);
        const MaxMinMDP problem(distances, m);
        CAPTURE(trial, n, m);
        const auto result = solve(problem, {.max_iterations = 2000});
        CHECK((result.value == enumerated_optimum(problem) &&
               result.value == least_distance(distances, result.solution)));
        if (m < 2 || m + 1 > n) continue;
        const auto holds = [](const Subset& x) { return x[0] && x[1] && !x[2]; };
        const auto pinned =
            solve(problem.with_fixed({{0, true}, {1, true}, {2, false}}), {.max_iterations = 2000});
        CHECK((holds(pinned.solution) && pinned.value == enumerated_optimum(problem, holds)));
    }
}

TEST_CASE("The metrics and standardizing give the values worked out by hand", "[problems]") {
    const std::vector<double> a{1, 0, 1, 0}, b{1, 1, 0, 0}, zeros(4);
    CHECK(
        (Euclidean{}(a, b) == std::sqrt(2.0) && Manhattan{}(a, b) == 2 && same(Cosine{}(a, b), 0.5, 1e-15)));
    CHECK((Tanimoto{}(a, b) == 2.0 / 3 && Tanimoto{}(zeros, zeros) == 0));
    CHECK(Tanimoto{}(BitString(4, 5), BitString(4, 3)) == 2.0 / 3);
    CHECK_THROWS_WITH(Cosine{}(a, zeros), mentions("all zeros"));
    CHECK_THROWS_WITH(Tanimoto{}(a, std::vector<double>(4, 2)), mentions("0 or 1"));
    CHECK(standardized(Grid<double>{{1, 0.1}, {5, 0.1}}) == Grid<double>{{-1, 0}, {1, 0}});
}

TEST_CASE("solve tells apart distances that are the same as doubles", "[problems]") {
    Random random(3);
    const auto small = random_grid(12, 0, 99, random, distance_shape);
    const BasicMaxMinMDP<std::int64_t> problem(
        12, [&](std::size_t i, std::size_t j) { return (std::int64_t{1} << 60) + small[i][j]; }, 4);
    CHECK(solve(problem, {.max_iterations = 2000}).value == enumerated_optimum(problem));
}

TEST_CASE("solve keeps runners-up of a max-min MDP with their own values", "[problems]") {
    Random random(4);
    const auto distances = random_grid<double>(40, 0, 999, random, distance_shape);
    const auto result = solve(MaxMinMDP(distances, 5), {.max_iterations = 5000, .keep = 20});
    REQUIRE(result.kept.size() == 20);
    for (const auto& member : result.kept) CHECK(member.value == least_distance(distances, member.solution));
}
