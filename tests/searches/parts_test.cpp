// The parts of the population and ant searches, and the schedule of lives.
#include <map>
#include <ridgewalk/searches/max_min_ant_system.hpp>
#include <ridgewalk/searches/population.hpp>
#include <ridgewalk/searches/schedule.hpp>

#include "../support/catch.hpp"
#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

template <class P>
void check_crossover(const P& problem) {
    Random random(1);
    detail::Breeder breeder;
    typename P::Solution child;
    std::size_t from_a = 0, from_b = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const auto a = random_solution(problem, random), b = random_solution(problem, random);
        breeder.cross(a, b, child, random);
        detail::check_solution(problem, child, "the child");
        for (std::size_t i = 0; i < a.size(); ++i) {
            const auto gene = std::as_const(child)[i];
            if (a[i] == b[i]) REQUIRE(gene == a[i]);
            from_a += gene == a[i] ? 1U : 0U;
            from_b += gene == b[i] ? 1U : 0U;
        }
    }
    CHECK(static_cast<double>(from_a) == Approx(static_cast<double>(from_b)).epsilon(0.06));
    CHECK(from_a + from_b > 240 * problem.size());
}

/// Its value is the number of items that are not where the heuristic says.
struct Hinted {
    using Solution = Permutation;
    static constexpr auto sense = Sense::minimize;
    double hint = 1e9;

    static std::size_t size() { return 30; }
    double heuristic(std::size_t i, std::size_t place) const { return place == (i + 1) % size() ? hint : 1; }

    static int evaluate(const Permutation& p) {
        int misplaced = 0;
        for (std::size_t i = 0; i < size(); ++i) misplaced += p[i] != (i + 1) % size() ? 1 : 0;
        return misplaced;
    }
};

}  // namespace

TEST_CASE("A child is feasible, has what its parents share, and takes after both", "[searches]") {
    check_crossover(PlainAssignment{Grid<>(20), {}});
    check_crossover(BitsWithDelta{Grid<>(70)});
    check_crossover(HeaviestSubset{std::vector<double>(70), 20});
}

TEST_CASE("Selection keeps the best, or the best that are far enough apart", "[searches]") {
    const BitsWithDelta problem{Grid<>(4, std::vector<std::int64_t>(4))};
    const RunOptions<BitsWithDelta> options;
    const detail::Team team;
    const detail::Run run(problem, options, team);
    const auto survivors = [&](std::size_t spacing) {
        detail::Population population(2, run);
        population.members()[0] = {BitString(4, 0b1111), 1};
        population.members()[1] = {BitString(4, 0b0001), 8};
        population.children()[0] = {BitString(4, 0b0011), 5};
        population.children()[1] = {BitString(4, 0b0000), 9};
        population.select(spacing);
        return std::pair(population.members()[0].value, population.members()[1].value);
    };
    using Values = std::pair<std::int64_t, std::int64_t>;
    CHECK(survivors(0) == Values(9, 8));
    CHECK(survivors(2) == Values(9, 5));
    CHECK(survivors(9) == Values(9, 1));
}

TEST_CASE("Ants build each permutation with the chance that the paper's rule gives it", "[searches]") {
    const Grid<double> weights{{1, 0.2, 0.05}, {0.9, 0.3, 0.3}, {0.5, 1, 0.1}};
    const double r = GENERATE(0.0, 0.4);
    const PlainAssignment three{Grid<>(3), {}};
    detail::Ants ants(3);
    for (std::size_t i = 0; i < 3; ++i) ants.weigh(i, [&](std::size_t place) { return weights[i][place]; });
    Random random(2);
    Permutation built;
    std::map<Permutation, double> shares;
    for (int k = 0; k < 100'000; ++k) {
        ants.build(built, r, random);
        shares[built] += 1e-5;
    }
    for_each_solution(three, [&](const Permutation& p) {
        double expected = 0;
        for_each_solution(three, [&](const Permutation& order) {
            double chance = 1.0 / 6;
            for (std::size_t step = 0; step < 3; ++step) {
                double free = 0;
                for (std::size_t later = step; later < 3; ++later)
                    free += weights[order[step]][p[order[later]]];
                chance *=
                    r / static_cast<double>(3 - step) + (1 - r) * weights[order[step]][p[order[step]]] / free;
            }
            expected += chance;
        });
        CHECK(shares[p] == Approx(expected).margin(0.005));
    });
}

TEST_CASE("Trails follow the limits, the deposit and the smoothing of the paper", "[searches]") {
    const double q = std::pow(0.05, 1.0 / 20);
    CHECK(detail::lowest_trail(20, 0.05) == Approx((1 - q) / (9 * q)));
    CHECK(detail::lowest_trail(3, 0.05) == 1);

    detail::Trails trails(3, 0.4);
    std::ranges::fill(trails.row(0), 1.0);
    trails.update(0, 0.7, 1, 0.5);
    trails.update(0, 0.7, 2, 1);
    CHECK(trails.row(0)[0] == Approx(0.49));
    CHECK(trails.row(0)[1] == Approx(0.595));
    CHECK(trails.row(0)[2] == Approx(0.79));
    CHECK(trails.branches(0, 0.0001) == 2);
    for (int k = 0; k < 2; ++k) trails.update(0, 0.7, 2, 1);
    CHECK(trails.branches(0, 0.0001) == 1);
    trails.smooth(0, 0.5);
    CHECK(trails.row(0)[0] == Approx(0.7));
}

TEST_CASE("Ants follow a problem's heuristic, and learn without it", "[searches]") {
    MaxMinAntSystem<Hinted> search{.improved = ImprovedAnts::none, .random_walk = 0, .persistence = 0.7};
    CHECK(search.run(Hinted{}, {.max_iterations = 1}).value == 0);
    CHECK_THROWS_WITH(search.run(Hinted{-1}), mentions("heuristic(0, 1) is -1"));
    search.beta = 0;
    CHECK(search.run(Hinted{}, {.max_iterations = 30}).value > 20);
    CHECK(search.run(Hinted{}, {.max_iterations = 30'000}).value < 8);
}

TEST_CASE("Lives grow, and the last one ends with the budget", "[searches]") {
    const BitsWithDelta problem{};
    const RunOptions<BitsWithDelta> options{.max_iterations = 10'000};
    const detail::Team team;
    detail::Run run(problem, options, team);
    detail::Schedule schedule(run, 100, true);
    std::vector<std::uint64_t> lengths;
    for (; lengths.size() < 4; schedule.next_life()) {
        for (lengths.push_back(0); schedule.age(lengths.back()) < 1; ++lengths.back()) run.count();
    }
    CHECK(std::vector(lengths.begin(), lengths.end() - 1) == std::vector<std::uint64_t>{100, 300, 900});
    CHECK((run.iterations() > 9500 && run.iterations() <= 10'000));
}
