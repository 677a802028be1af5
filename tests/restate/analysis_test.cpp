// What `solve` finds in a QUBO, and that its answer is the QUBO's own whatever it finds.
#include <ridgewalk/solve/bqp.hpp>

#include "../support/bare_run.hpp"
#include "../support/every_search.hpp"
#include "../support/penalty_models.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

using RealBQP = BasicBQP<double>;

/// A feasible solution of a restatement has the value of its lift.
template <class P, class R>
void check_values(const P& whole, const R& restated) {
    for_each_solution(restated.problem, [&](const BitString& y) {
        if (detail::violation_of(restated.problem, y) > 0) return;
        const BitString x = restated.lift(y);
        const std::int64_t score = restated.problem.evaluate(y);
        REQUIRE(score == whole.evaluate(x));
        REQUIRE(restated.problem.evaluate(restated.project(x)) == score);
    });
}

template <class P, class R>
void check_keeps_optimum(const P& whole, const R& restated) {
    check_values(whole, restated);
    const auto best = enumerated_optimum(restated.problem);
    for_each_solution(restated.problem, [&](const BitString& y) {
        if (restated.problem.evaluate(y) == best)
            REQUIRE(same(whole.evaluate(restated.lift(y)), enumerated_optimum(whole), 1e-9));
    });
}

/// The components side by side, as one restatement.
struct Joined {
    struct Sum {
        using Solution = BitString;
        detail::Components<BQP> components;
        Sense sense;

        std::size_t size() const { return components.solved.solution.size(); }
        std::int64_t evaluate(const BitString& x) const {
            std::int64_t sum = components.solved.value;
            for (const auto& part : components.parts) sum += part.problem.evaluate(part.project(x));
            return sum;
        }
    } problem;

    BitString lift(const BitString& y) const {
        BitString x = problem.components.solved.solution;
        for (const auto& part : problem.components.parts) part.lift_into(x, part.project(y));
        return x;
    }
    static BitString project(const BitString& x) { return x; }
};

/// `solve` from the step that looks for penalties on, since it would enumerate a small or narrow problem
/// first.
Result<BQP> solve_connected(const BQP& problem, const RunOptions<BQP>& options, detail::Analysis& analysis) {
    return detail::run_whole(problem, options, [&](detail::Task<BQP> task, const detail::Budget& budget) {
        detail::Contest contest{detail::connected(task, analysis), problem.size()};
        return detail::Scheduler(budget).run({&contest, 1});
    });
}

/// Twelve variables under the kind of constraint that `kind` picks, with costs of up to 30.
QuboBuilder small_model(std::size_t kind, std::int64_t weight, Random& random) {
    QuboBuilder qubo(12);
    for (std::size_t i = 0; i < 12; ++i) qubo.add(i, i, between(-30, 10, random));
    if (kind == 0) {
        for (std::size_t first = 0; first < 12; first += 4) qubo.one_of(weight, first, 4);
    } else if (kind == 1) {
        for (std::size_t k = 0; k < 3; ++k) qubo.one_of(weight, 4 * k, 3), qubo.one_of(weight, k, 3, 4);
    } else if (kind == 2) {
        QuboBuilder::Row row{{9, 1}, {10, 2}, {11, 4}};
        for (std::size_t i = 0; i < 9; ++i) row.emplace_back(i, between(1, 9, random));
        qubo.equation(weight, row, 17);
    } else {
        for (std::size_t k = 0; k < 30; ++k) qubo.add(k % 12, (k + 1 + random.below(11)) % 12, 2 * weight);
    }
    for (std::size_t k = 0; k < 8; ++k) qubo.add(random.below(9), random.below(9), between(-5, 5, random));
    return qubo;
}

/// Two colourings, a strip and a pinned grid side by side, so that every part of the analysis has work.
BQP patchwork() {
    Random random(9);
    QuboBuilder qubo(520);
    for (std::size_t v = 0; v < 120; ++v) qubo.one_of(100, 4 * v, 4);
    for (std::size_t edge = 0; edge < 900; ++edge) {
        const std::size_t half = edge % 2 * 60, a = half + random.below(60), b = half + random.below(60);
        for (std::size_t colour = 0; colour < 4 && a != b; ++colour)
            qubo.add(4 * a + colour, 4 * b + colour, between(1, 3, random));
    }
    for (std::size_t i = 480; i < 520; ++i) {
        qubo.add(i, i, i == 519 ? 1000 : between(-9, 9, random));
        for (std::size_t j = i - i % 10; j < i; ++j) qubo.add(i, j, between(-9, 9, random));
    }
    return qubo.model(0, random).problem;
}

}  // namespace

TEMPLATE_TEST_CASE("Easy variables and components go, and an optimum stays", "[restate]", std::int64_t,
                   double) {
    using P = BasicBQP<TestType>;
    std::size_t eliminated = 0, split = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        Random random(seed);
        const Sense sense = seed % 2 == 0 ? Sense::minimize : Sense::maximize;
        std::vector<Term<TestType>> terms(10 + seed / 2);
        for (auto& term : terms) {
            term = {random.below(10), random.below(10), static_cast<TestType>(between(-9, 9, random))};
            if constexpr (std::floating_point<TestType>) term.value = std::cbrt(term.value);
        }
        P given = seed % 3 == 0 ? P::from_terms(10, terms, sense) : P::from_ising(10, terms, sense);
        const BQP problem = [&] {
            if constexpr (std::integral<TestType>) {
                return given;
            } else {
                return detail::in_integers(given).problem;
            }
        }();
        CHECK(same(solve(given, {.max_iterations = 1000}).value, enumerated_optimum(given), 1e-9));
        detail::Analysis analysis;
        if (const auto rest = detail::without_easy_variables(problem, seed % 4, analysis))
            ++eliminated, check_keeps_optimum(problem, *rest);
        if (const auto parts = detail::as_components(problem, {seed % 5 == 0 ? 1e6 : 40, 10}, analysis))
            ++split, check_keeps_optimum(problem, Joined{{*parts, problem.sense()}});
    }
    CHECK((eliminated >= 25 && split >= 15));
}

TEST_CASE("Conflicts and covers are restated as an independent set", "[restate]") {
    const bool covers = GENERATE(false, true);
    Random random(1);
    QuboBuilder qubo(11);
    for (std::size_t i = 0; i < 11; ++i) qubo.add(i, i, between(1, 9, random) * (covers ? 1 : -1));
    for (std::size_t k = 0; k < 20; ++k) {
        const std::size_t i = k % 11, j = (k + 1 + random.below(10)) % 11;
        qubo.add(i, j, 9);
        if (covers) qubo.add(i, i, -9), qubo.add(j, j, -9);
    }
    const BQP problem = qubo.model(0, random).problem;
    Stopper running;
    const auto set = detail::as_independent_set(detail::ScoreView(*data_of(problem)), running).value();
    check_keeps_optimum(problem, set);
    with_run(set.problem, {.max_iterations = 300}, [&](auto& run) {
        detail::search_independent_set(run);
        CHECK(run.best().value == enumerated_optimum(set.problem));
    });

    qubo.add(0, 1, -100);
    const BQP weakened = qubo.model(0, random).problem;
    CHECK(!detail::as_independent_set(detail::ScoreView(*data_of(weakened)), running));
}

TEST_CASE("Recovered constraints keep values, and weak penalties do not hide the optimum", "[restate]") {
    std::size_t recovered = 0, too_weak = 0;
    for (std::uint64_t seed = 0; seed < 48; ++seed) {
        INFO("seed " << seed);
        Random random(seed);
        const std::int64_t weight = std::array{1, 7, 15, 1000}[seed / 4 % 4];
        const BQP problem = small_model(seed % 4, weight, random).model(0, random).problem;
        const std::int64_t optimum = enumerated_optimum(problem);
        detail::Analysis analysis;
        if (const auto model = detail::with_recovered_constraints(problem, false, analysis)) {
            check_values(problem, *model);
            bool holds = false;  // whether an optimum satisfies them
            for_each_solution(problem, [&](const BitString& x) {
                holds = holds || (problem.evaluate(x) == optimum && model->problem.violation(x) == 0);
            });
            ++recovered, too_weak += holds ? 0 : 1;
        }
        const Result<BQP> result =
            solve_connected(problem, {.max_iterations = 60'000, .target = optimum}, analysis);
        CHECK((result.value == optimum && problem.evaluate(result.solution) == optimum));
    }
    CHECK(recovered >= 20);
    CHECK(too_weak >= 3);
}

TEST_CASE("solve reaches the optimum of penalty models at any weight, and says what it found", "[restate]") {
    const std::int64_t scale = GENERATE(1, 1000);
    Random random(2);
    const auto check = [](const PenaltyModel& model, const std::string& finding) {
        const auto result = solve(model.problem, {.max_iterations = 20'000'000, .target = model.optimum});
        CHECK(result.value == model.optimum);
        CHECK(model.problem.evaluate(result.solution) == model.optimum);
        CHECK_THAT(result.search, mentions(finding));
    };
    check(colouring_model(150, 100 * scale, random), "groups of one in 4");
    check(assignment_model(20, 1000 * scale, random), "40 groups of one in 20");
    check(periods_model(6, 5000 * scale, random), "component");
    check(tour_model(4, 4, 500 * scale, random), "on an assignment");
    check(sites_model(100, 5, 1000 * scale, random), "enumerated");
    check(pinned_spin_model(30, 1000 * scale, random), "1 variable fixed");
}

TEST_CASE("Depots that clients need open are found, and the best are chosen", "[restate]") {
    constexpr std::size_t depots = 8, clients = 30;
    constexpr std::int64_t weight = 5000;
    Random random(5);
    const auto rents = random_grid(depots, 100, 300, random)[0];
    const auto fares = random_grid(clients, 1, 100, random);
    QuboBuilder qubo(depots + depots * clients);
    for (std::size_t d = 0; d < depots; ++d) qubo.add(d, d, rents[d]);
    for (std::size_t c = 0; c < clients; ++c) {
        const std::size_t first = depots + depots * c;
        qubo.one_of(weight, first, depots);
        for (std::size_t d = 0; d < depots; ++d)
            qubo.add(first + d, first + d, fares[c][d] + weight), qubo.add(first + d, d, -weight);
    }
    std::int64_t least = INT64_MAX;
    for (unsigned open = 1; open < 1U << depots; ++open) {
        std::int64_t cost = 0;
        std::vector<std::int64_t> paid(clients, weight);
        detail::for_each_one(BitString(depots, open), [&](std::size_t d) {
            cost += rents[d];
            for (std::size_t c = 0; c < clients; ++c) paid[c] = std::min(paid[c], fares[c][d]);
        });
        least = std::min(least, std::accumulate(paid.begin(), paid.end(), cost));
    }
    const PenaltyModel model = qubo.model(least, random);
    detail::Analysis analysis;
    const Result<BQP> result =
        solve_connected(model.problem, {.max_iterations = 5'000'000, .target = model.optimum}, analysis);
    CHECK((result.value == model.optimum && model.problem.evaluate(result.solution) == model.optimum));
    CHECK_THAT(analysis.findings(), mentions("240 implications") && mentions("30 groups of one in 8"));
}

TEST_CASE("Each junction of a network of two-way roads keeps its own balance", "[restate]") {
    constexpr std::size_t side = 6, n = side * side;
    Random random(6);
    QuboBuilder qubo(4 * n);
    std::vector<QuboBuilder::Row> balances(n);
    for (std::size_t arc = 0; arc < 4 * n; ++arc) {
        const std::size_t a = arc / 4, b = (a + (arc % 4 < 2 ? 1 : side)) % n;
        const std::int64_t way = arc % 2 == 0 ? 1 : -1;
        balances[a].emplace_back(arc, way), balances[b].emplace_back(arc, -way);
        qubo.add(arc, arc, between(1, 20, random));
    }
    for (std::size_t v = 0; v < n; ++v) qubo.equation(1000, balances[v], v == 0 ? 1 : v == n / 2 ? -1 : 0);
    detail::Analysis analysis;
    CHECK(detail::with_recovered_constraints(qubo.model(0, random).problem, false, analysis));
    CHECK_THAT(analysis.findings(), mentions("36 equations"));
}

TEST_CASE("Penalties are found in real numbers, and none in a random problem", "[restate]") {
    Random random(3);
    QuboBuilder qubo(100);
    qubo.permutation(1, 10);
    std::vector<Term<double>> terms;
    for (const auto& [i, j, value] : qubo.shuffled_terms(random))
        terms.push_back({i, j, -std::sqrt(2e3) * static_cast<double>(value)});
    for (std::size_t i = 0; i < 100; ++i) terms.push_back({i, i, random.uniform()});
    const RealBQP problem = RealBQP::from_terms(100, terms);
    const auto result = solve(problem, {.max_iterations = 2000});
    check_consistent(problem, result);
    CHECK(result.solution.count() == 10);
    CHECK_THAT(result.search, mentions("20 groups of one in 10"));
    CHECK_THAT(solve(problem, {.max_iterations = 2000, .analyze = false}).search, !mentions("group"));

    const RealBQP plain(random_grid(100, -99, 99, random));
    const auto analysed = solve(plain, {.max_iterations = 500}),
               as_given = solve(plain, {.max_iterations = 500, .analyze = false});
    CHECK((analysed.solution == as_given.solution && analysed.search == as_given.search));
}

TEST_CASE("A run in parts keeps the run options", "[restate]") {
    const BQP problem = patchwork();
    const Result<BQP> first = solve(problem, {.max_iterations = 30'000, .threads = 2});
    for (const char* finding : {"fixed", "components enumerated", "; 2 components", "groups of one in 4"})
        CHECK_THAT(first.search, mentions(finding));
    check_consistent(problem, first);
    CHECK((first.iterations == 30'000 && first.stop_reason == StopReason::max_iterations));
    CHECK(solve(problem, {.max_iterations = 30'000, .threads = 2}).solution == first.solution);

    const AnySearch<BQP> search{"solve", true, solve<BQP>};
    check_start(problem, search);
    check_observer(problem, search);
    CHECK(solve(problem, {.max_iterations = 600, .start = first.solution}).value <= first.value);
    CHECK(solve(problem, {.target = first.value}).stop_reason == StopReason::target);
    CHECK(solve(problem, {.max_stagnation = 200}).stop_reason == StopReason::stagnation);
    const Result<BQP> timed = solve(problem, {.time_limit = 20ms});
    CHECK((timed.stop_reason == StopReason::time_limit && timed.elapsed >= 20ms));

    const Result<BQP> many = solve(problem, {.max_iterations = 30'000, .keep = 5, .min_distance = 3});
    REQUIRE(many.kept.size() == 5);
    CHECK(many.kept[0].solution == many.solution);
    for (const auto& member : many.kept) CHECK(member.value == problem.evaluate(member.solution));
}

TEST_CASE("A problem that the analysis solves ends at once", "[restate]") {
    Random random(4);
    const RealBQP problem(cube_roots(random_grid<double>(13, -99, 99, random)), Sense::minimize);
    const auto result = solve(problem, {.time_limit = 1h});
    CHECK((result.stop_reason == StopReason::finished && same(result.value, enumerated_optimum(problem))));
}
