#include "../support/constrained_models.hpp"
#include "../support/every_search.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("solve equals enumeration on small models with every kind of row", "[searches]") {
    Random random(1);
    for (std::size_t trial = 0; trial < 48; ++trial) {
        INFO("model " << trial);
        const auto rows = random_rows(10, 1 + trial / 8, trial, random);
        const BQP objective(random_grid(10, -99, 99, random, {.density = trial % 3 == 0 ? 0.1 : 1}),
                            trial % 2 == 0 ? Sense::minimize : Sense::maximize);
        const std::int64_t optimum =
            enumerated_optimum(objective, [&](const BitString& x) { return plainly_feasible(rows, x); });
        const ConstrainedBQP problem(objective, rows);
        const auto listen = [&](const auto& best) {
            CHECK((best.value == problem.evaluate(best.solution) &&
                   best.feasible == plainly_feasible(rows, best.solution)));
        };
        const auto result = solve(problem, {.max_iterations = 20'000, .target = optimum, .observer = listen});
        CHECK((result.value == optimum && plainly_feasible(rows, result.solution)));
    }
}

TEST_CASE("Every search runs on a model with constraints", "[searches]") {
    Random random(2);
    const ConstrainedBQP small(BQP(random_grid(10, -99, 99, random)), random_rows(10, 4, 0, random));
    check_optimum_is_reached(small);
    check_run_options(ConstrainedBQP(BQP(random_grid(40, -99, 99, random)), random_rows(40, 2, 3, random)));

    const auto keeps_pins = [&](const BitString& x) { return x[0] && !x[4] && small.violation(x) == 0; };
    const std::int64_t optimum = enumerated_optimum(small, keeps_pins);
    for (const auto& search : every_search<ConstrainedBQP>()) {
        const auto result = search.run(small.with_fixed({{0, true}, {4, false}}),
                                       {.max_iterations = 20'000, .target = optimum});
        if (search.endless) CHECK((keeps_pins(result.solution) && result.value == optimum));
    }
}

TEST_CASE("Rows that contradict each other give the least violated solution", "[searches]") {
    const ConstrainedBQP problem(
        BQP::from_terms(3, {{0, 0, 5}, {1, 1, 1}, {2, 2, -1}}),
        {{.terms = {{0, 1}, {1, 1}}, .min = 2}, {.terms = {{0, 3}, {1, 3}}, .max = 3}});
    for (const auto& search : every_search<ConstrainedBQP>()) {
        INFO(search.name);
        const auto result = search.run(problem, {.max_iterations = 3000});
        CHECK_FALSE(result.feasible);
        if (search.endless) CHECK((result.violation == 1 && result.value == 5));
    }
}

TEST_CASE("solve finds a planted partition among many overlapping sets", "[searches]") {
    Random random(3);
    std::vector<Constraint> rows(48, {.min = 1, .max = 1});
    std::vector<Term<std::int64_t>> costs;
    for (std::size_t set = 0; set < 300; ++set) {
        std::vector<std::size_t> members = ones(~BitString(48));
        if (set >= 8) random.shuffle(members);
        for (std::size_t k = 0; k < 6; ++k) rows[members[set % 8 * 6 + k]].terms.push_back({set, 1});
        costs.push_back({set, set, static_cast<std::int64_t>(random.below(set < 8 ? 30 : 90)) + 10});
    }
    const ConstrainedBQP problem(BQP::from_terms(300, costs, Sense::minimize), rows);
    CHECK(plainly_feasible(rows, solve(problem, {.max_iterations = 3000, .target = 1000}).solution));
}

TEST_CASE("solve finds a planted colouring whose clashes are couplings", "[searches]") {
    constexpr std::size_t vertices = 150, edges = 2200, colours = 6;
    Random random(GENERATE(1U, 2U, 3U));
    std::vector<Constraint> one_colour(vertices, {.min = 1, .max = 1});
    for (std::size_t i = 0; i < vertices * colours; ++i) one_colour[i / colours].terms.push_back({i, 1});
    std::vector<Term<std::int64_t>> clashes;
    while (clashes.size() < edges * colours) {
        const std::size_t u = random.below(vertices), v = random.below(vertices);
        if (u % colours == v % colours) continue;
        for (std::size_t c = 0; c < colours; ++c) clashes.push_back({u * colours + c, v * colours + c, 1});
    }
    const ConstrainedBQP model(BQP::from_terms(vertices * colours, clashes, Sense::minimize), one_colour);
    const auto result = solve(model, {.max_iterations = 100'000, .target = 0, .seed = 1});
    CHECK(result.feasible);
    CHECK(model.objective().evaluate(result.solution) == 0);
}
