// The parts of the population and ant searches, and those that fit a search to its budget.
#include <map>
#include <ridgewalk/searches/annealing/heat_profile.hpp>
#include <ridgewalk/searches/genetic_local_search.hpp>
#include <ridgewalk/searches/max_min_ant_system.hpp>
#include <ridgewalk/searches/parts/restart_schedule.hpp>
#include <ridgewalk/searches/population.hpp>

#include "../support/bare_run.hpp"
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

TEST_CASE("A child of sequences keeps the order, or nearly all the edges, that its parents share",
          "[searches]") {
    const PlainAssignment problem{Grid<>(30), {}};
    const auto index_of = [](const Permutation& p, std::size_t item) {
        return std::ranges::find(p, item) - p.begin();
    };
    Random random(1);
    std::size_t shared_edges = 0, lost_edges = 0, copies = 0;
    for (int trial = 0; trial < 50; ++trial) {
        const Permutation a = random_solution(problem, random);
        Permutation b = a, by_order, by_edges;
        for (int k = 0; k < 6; ++k) ReverseNeighborhood::apply(b, *ReverseNeighborhood::draw(b, random));
        detail::OrderBreeder().cross(a, b, by_order, random);
        detail::EdgeBreeder().cross(a, b, by_edges, random);
        for (const Permutation& child : {by_order, by_edges}) {
            detail::check_solution(problem, child, "the child");
            copies += child == a || child == b ? 1U : 0U;
        }
        for (std::size_t k = 1; k < a.size(); ++k) {
            for (std::size_t earlier = 0; earlier < k; ++earlier) {
                if (index_of(b, a[earlier]) < index_of(b, a[k]))
                    REQUIRE(index_of(by_order, a[earlier]) < index_of(by_order, a[k]));
            }
            const auto adjacent = [&](const Permutation& p) {
                return std::abs(index_of(p, a[k - 1]) - index_of(p, a[k])) == 1;
            };
            shared_edges += adjacent(b) ? 1U : 0U;
            lost_edges += adjacent(b) && !adjacent(by_edges) ? 1U : 0U;
        }
    }
    CHECK(20 * lost_edges < shared_edges);
    CHECK(copies < 10);
}

TEST_CASE("A child of labels has the classes of its parents, whatever they are called", "[searches]") {
    const Labels a{0, 0, 0, 1, 1, 2, 2, 2, 2}, renamed{2, 2, 2, 0, 0, 1, 1, 1, 1};
    Random random(1);
    for (int trial = 0; trial < 10; ++trial) {
        Labels child;
        detail::ClassBreeder().cross(a, renamed, child, random);
        for (std::size_t k = 0; k < a.size() * a.size(); ++k)
            REQUIRE((child[k / 9] == child[k % 9]) == (a[k / 9] == a[k % 9]));
        detail::ClassBreeder().cross(a, a, child, random);
        CHECK(child == a);
    }
}

TEST_CASE("A ladder dwells where a penalty sets and where the objective does, and hurries between",
          "[searches]") {
    detail::Buffer<detail::TemperatureLevel> rungs;
    for (int k = 0; k < 60; ++k) {
        const double t = 1e8 / std::pow(1.5, k);
        const auto loose = [&](double gap) {
            return 100 * gap / (1 + std::exp(gap / t));
        };  // of two-level parts
        rungs.push_back({t, loose(1e6) + loose(1) / 2, loose(1e6) + loose(1) / 2, 1e6, 0.1});
    }
    const detail::HeatProfile ladder(rungs);
    const auto share_near = [&](double gap) {
        int count = 0;
        for (int k = 0; k < 100; ++k)
            count += std::abs(std::log10(ladder(k / 100.0) / gap) + 0.5) < 0.8 ? 1 : 0;
        return count;
    };
    CHECK(share_near(1e6) > 35);
    CHECK(share_near(1) > 35);
    CHECK(share_near(1e3) < 5);
}

TEST_CASE("Selection keeps the best, or the best that are far enough apart", "[searches]") {
    const BitsWithDelta problem{Grid<>(4, std::vector<std::int64_t>(4))};
    using Values = std::pair<std::int64_t, std::int64_t>;
    const auto survivors = [&](std::size_t spacing) {
        Values values;
        with_run(problem, {}, [&](auto& run) {
            detail::Population population(run);
            population.resize(2, BitString(4));
            population.members()[0] = {{1}, BitString(4, 0b1111)};
            population.members()[1] = {{8}, BitString(4, 0b0001)};
            population.children()[0] = {{5}, BitString(4, 0b0011)};
            population.children()[1] = {{9}, BitString(4, 0b0000)};
            population.select_apart(spacing, 2);
            values = {population.members()[0].value, population.members()[1].value};
        });
        return values;
    };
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

TEST_CASE("Restarts grow, and the last one ends with the budget", "[searches]") {
    const detail::Team team;
    detail::RunControl run({.iterations = 10'000}, team);
    detail::RestartSchedule schedule(run, 100, detail::Growth{});
    std::vector<std::uint64_t> lengths;
    for (; lengths.size() < 4; schedule.next()) {
        for (lengths.push_back(0); schedule.age(lengths.back()) < 1; ++lengths.back()) run.count();
    }
    CHECK(std::vector(lengths.begin(), lengths.end() - 1) == std::vector<std::uint64_t>{100, 300, 900});
    CHECK((run.iterations() > 9500 && run.iterations() <= 10'000));
}

TEST_CASE("Selection ends at once when the run has stopped", "[searches]") {
    struct Measured : BitsWithDelta {
        std::size_t* calls;
        std::size_t solution_distance(const BitString&, const BitString&) const { return ++*calls; }
    };
    std::size_t calls = 0;
    const Measured problem{{}, &calls};
    with_run(problem, {.max_iterations = 0}, [](auto& run) {
        detail::Population population(run);
        population.resize(1000, {});
        population.select_apart(5, 1000);
    });
    CHECK(calls == 0);
}
