// The parts of the search for linear models, against enumeration and full re-evaluation.
#include <ridgewalk/io/lp.hpp>
#include <ridgewalk/methods/linear/linear_search.hpp>
#include <ridgewalk/methods/linear/presolve.hpp>
#include <ridgewalk/solve.hpp>
#include <sstream>

#include "../support/catch.hpp"
#include "../support/constrained_models.hpp"

using namespace ridgewalk;
using namespace ridgewalk::detail::mip;

namespace {

struct Bench {
    explicit Bench(std::uint64_t seed) : run({.seed = seed}, team) { effort.attach(run); }

    std::int64_t draw(std::int64_t low, std::int64_t high) {
        return low + static_cast<std::int64_t>(run.random().below(static_cast<std::size_t>(high - low + 1)));
    }

    /// Bits and small integers, under rows of every kind that some point satisfies.
    LinearModel model(std::int64_t cost_scale = 1) {
        constexpr std::uint32_t n = 6, m = 4;
        LinearModel made;
        std::array<std::int64_t, m> sums{};
        for (std::size_t j = 0; j < n; ++j) {
            const std::int64_t high = j % 2 == 0 ? 1 : draw(1, 4), planted = draw(0, high);
            for (std::uint32_t r = 0; r < m; ++r) {
                const std::int64_t a = draw(-4, 4) * draw(0, 1);
                if (a != 0) made.add_entry({r, a});
                sums[r] += a * planted;
            }
            made.close_column({{0, high}, draw(-9, 9) * cost_scale + draw(0, 1), j});
        }
        for (std::size_t r = 0; r < m; ++r) {
            const std::int64_t kind = draw(0, 3), room = kind == 0 ? 0 : draw(0, 2);
            made.rows.push_back({{kind == 1 ? -LinearModel::open : sums[r] - room,
                                  kind == 2 ? LinearModel::open : sums[r] + room},
                                 1,
                                 r});
        }
        made.index_rows(effort);
        return made;
    }

    detail::Team team;
    detail::RunControl run;
    Effort effort{run};
};

std::vector<Point> feasible_points(const LinearModel& model) {
    std::vector<Point> points;
    for (Point x(model.size());;) {
        if (model.is_feasible(x)) points.push_back(x);
        std::size_t j = 0;
        while (j < x.size() && x[j] == model.variables[j].domain.high) x[j++] = 0;
        if (j == x.size()) return points;
        ++x[j];
    }
}

std::int64_t least_cost(const LinearModel& model) {
    std::int64_t least = INT64_MAX;
    for (const Point& x : feasible_points(model)) least = std::min(least, model.cost(x));
    return least;
}

bool allows(const Domains<>& domains, const Point& x) {
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (domains[j].distance(x[j]) > 0) return false;
    }
    return true;
}

NamedModel<> model_of(const std::string& text) {
    std::istringstream file(text);
    return read_lp(file);
}

}  // namespace

TEST_CASE("propagation keeps just the feasible points, and dual fixing an optimal one", "[solve]") {
    Bench bench(1);
    for (int trial = 0; trial < 200; ++trial) {
        const LinearModel model = bench.model();
        Domains<> domains(model, bench.effort);
        REQUIRE(domains.propagate());
        const LinearModel rest = domains.rest();
        std::vector<Point> lifted;
        for (const Point& x : feasible_points(rest)) {
            lifted.push_back(domains.lift(x, rest));
            REQUIRE(model.cost(lifted.back()) == rest.cost(x));
        }
        REQUIRE(lifted == feasible_points(model));
        domains.fix_dominated();
        REQUIRE(domains.propagate());
        REQUIRE(least_cost(domains.rest()) == least_cost(model));
    }
}

TEST_CASE("substitution keeps the feasible points and their costs", "[solve]") {
    Bench bench(2);
    std::size_t substituted = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const LinearModel model = bench.model();
        LinearModel smaller = model;
        Substitution<> substitution;
        substitution.apply(smaller, bench.effort);
        for (const auto& variable : smaller.variables) substituted += variable.domain.high == 0 ? 1U : 0U;
        std::vector<Point> points = feasible_points(smaller);
        for (Point& x : points) {
            const std::int64_t cost = smaller.cost(x);
            substitution.complete(x);
            REQUIRE(model.cost(x) == cost);
        }
        REQUIRE(std::ranges::is_permutation(points, feasible_points(model)));
    }
    CHECK(substituted > 30);
}

TEST_CASE("the relaxation's bound is never above the optimum, and often proves it", "[solve]") {
    Bench bench(3);
    std::size_t proofs = 0;
    for (int trial = 0; trial < 200; ++trial) {
        const LinearModel model =
            bench.model(trial % 2 == 0 ? 1 : std::int64_t{1} << 52);  // costs that doubles round
        const std::int64_t optimum = least_cost(model);
        Domains<> domains(model, bench.effort);
        REQUIRE(domains.propagate());
        Guide<> guide(model, bench.effort);
        for (int round = 0; round < 8; ++round) guide.refine(domains);
        REQUIRE_FALSE(guide.dual().exceeds(optimum));
        proofs += guide.dual().exceeds(optimum - 1) ? 1U : 0U;
        const std::int64_t most = optimum + bench.draw(0, 3);
        guide.dual().narrow(domains, most);
        for (const Point& x : feasible_points(model)) REQUIRE((model.cost(x) > most || allows(domains, x)));
    }
    CHECK(proofs > 40);
}

TEST_CASE("the scores of moves are what a full evaluation gives", "[solve]") {
    Bench bench(4);
    for (int trial = 0; trial < 30; ++trial) {
        const LinearModel model = bench.model();
        const std::vector<double> prices{0.5, -2, 0, 1.25};
        Scores<> scores(model, Point(model.size()), prices, bench.effort);
        const auto penalty_and_loss = [&](const Point& x) {
            std::pair<double, double> sums{0, static_cast<double>(model.cost(x))};
            for (std::size_t r = 0; r < prices.size(); ++r) {
                const Interval limits = model.rows[r].limits;
                const auto under = static_cast<double>(limits.shortfall(model.sum(r, x))),
                           over = static_cast<double>(limits.overshoot(model.sum(r, x)));
                sums.first += scores.row(r).weight.under * under + scores.row(r).weight.over * over;
                sums.second += model.is_equation(r)
                                   ? prices[r] * (under - over)
                                   : std::max(prices[r], 0.0) * under + std::max(-prices[r], 0.0) * over;
            }
            return sums;
        };
        for (std::uint32_t j = 0; j < model.size(); ++j)
            scores.aim(j, bench.draw(1, model.variables[j].domain.high));
        for (int move = 0; move < 30; ++move) {
            scores.apply(static_cast<std::uint32_t>(bench.run.random().below(model.size())));
            if (scores.broken().size() > 0) scores.raise_weight(scores.broken()[0], 1);
            REQUIRE((scores.violation() == 0) == model.is_feasible(scores.x()));
            const auto [penalty, loss] = penalty_and_loss(scores.x());
            REQUIRE(scores.loss() == Approx(loss).margin(1e-9));
            for (std::size_t j = 0; j < model.size(); ++j) {
                Point moved = scores.x();
                moved[j] += scores.move(j).step;
                REQUIRE(scores.move(j).penalty ==
                        Approx(penalty_and_loss(moved).first - penalty).margin(1e-9));
                REQUIRE(scores.move(j).loss == Approx(penalty_and_loss(moved).second - loss).margin(1e-9));
            }
        }
    }
}

TEST_CASE("row weighting and dives each find the optimum of small models", "[solve]") {
    Bench bench(5);
    std::size_t by_weighting = 0, by_diving = 0;
    for (int trial = 0; trial < 50; ++trial) {
        const LinearModel model = bench.model();
        const Point zeros(model.size());
        const std::vector<double> prices(model.rows.size());
        RowWeighting<> search(model, zeros, prices, bench.effort);
        search.run(bench.effort.work + 100'000, 0, {least_cost(model) + 1, 0});
        const Scored& best = search.best();
        REQUIRE(best.value == model.cost(best.solution));
        by_weighting += best.violation == 0 && best.value == least_cost(model) ? 1U : 0U;
        Dive<> dive(model, {std::vector<double>(model.size()), prices}, LinearModel::open, bench.effort);
        dive.run({32, 0.1, trial % 2 == 0, 1000, detail::never});
        REQUIRE((!dive.is_feasible() || model.is_feasible(dive.end())));
        by_diving += dive.is_feasible() && model.cost(dive.end()) == least_cost(model) ? 1U : 0U;
    }
    CHECK(by_weighting >= 45);
    CHECK(by_diving >= 45);
}

TEST_CASE("an integer moves as a whole", "[solve]") {
    const auto [problem, variables] = model_of(
        "min\n 3 n + 2 m\nst\n 2 n + 3 m >= 900001\n 5 n - 2 m >= 0\nbounds\n n <= 700000\n m <= "
        "300000\ngeneral\n n m\nend");
    Stopper clock;
    const Presolve<> presolve(*rows_of(problem), std::vector<std::int64_t>(problem.size()), false, clock);
    CHECK(presolve.model().size() <= 2);
    const auto result = solve(problem, {.max_iterations = 20'000});
    std::int64_t optimum = INT64_MAX;
    for (std::int64_t m = 0; m <= 300'000; ++m)
        optimum = std::min(optimum, 3 * std::max((900'002 - 3 * m) / 2, (2 * m + 4) / 5) + 2 * m);
    CHECK(result.feasible);
    CHECK(result.value == optimum);
}

TEST_CASE("what solve proves of a linear model is true", "[solve]") {
    constexpr std::size_t n = 12;
    Random random(6);
    std::size_t proofs = 0;
    for (std::size_t trial = 0; trial < 60; ++trial) {
        const auto rows = test::random_rows(n, 4, trial, random);
        std::vector<Term<std::int64_t>> terms;
        terms.reserve(n);
        for (std::size_t i = 0; i < n; ++i) terms.push_back({i, i, static_cast<int>(random.below(41)) - 20});
        const ConstrainedBQP problem(BQP::from_terms(n, terms, Sense::minimize), rows);
        std::int64_t optimum = INT64_MAX;
        for (unsigned long bits = 0; bits < 1UL << n; ++bits) {
            if (const BitString x(n, bits); test::plainly_feasible(rows, x))
                optimum = std::min(optimum, problem.evaluate(x));
        }
        const auto result = solve(problem, {.max_iterations = 20'000, .threads = 1 + trial % 2});
        REQUIRE(test::plainly_feasible(rows, result.solution));
        REQUIRE(result.value == optimum);
        if (result.proof.empty()) continue;
        ++proofs;
        CHECK(result.stop_reason == StopReason::finished);
        CHECK(result.iterations < 20'000);
        CHECK(solve(problem, {.max_iterations = 3000, .keep = 2}).proof.empty());
    }
    CHECK(proofs > 20);
}

TEST_CASE("slight couplings leave row weighting the favourite, and nothing is proved", "[solve]") {
    // Two of three, and one of the last two. The couplings decide between equal costs.
    const std::vector<Constraint> rows{{.terms = {{0, 1}, {1, 1}, {2, 1}}, .min = 2, .max = 2},
                                       {.terms = {{2, 1}, {3, 1}, {4, 1}}, .min = 1}};
    const ConstrainedBQP problem(
        BQP::from_terms(
            5, {{0, 0, 9000}, {1, 1, 1000}, {2, 2, 1000}, {3, 3, 5000}, {4, 4, 5000}, {0, 3, 2}, {0, 4, -1}}),
        rows);
    const auto result = solve(problem, {.max_iterations = 20'000});
    CHECK((result.value == 9000 + 1000 + 5000 + 5000 + 2 - 1 && result.proof.empty()));
    CHECK_THAT(result.search, mentions("row weighting"));
}

TEST_CASE("a model that propagation proves infeasible names a row, and has its least violated solution",
          "[solve]") {
    const auto [problem, variables] = model_of(
        "min\n x + [ 2 x * y ] / 2\nst\n few: x + y <= 5\n many: x + 2 y >= 12\nbounds\n x <= 9\n y <= "
        "9\ngeneral\n x y\nend");
    const auto result = solve(problem, {.max_iterations = 5000});
    CHECK_FALSE(result.feasible);
    CHECK(result.violation == 1);
    CHECK_THAT(result.proof, Catch::Contains("no solution is feasible") &&
                                 (Catch::Contains("few") || Catch::Contains("many")));
}
