#include <ridgewalk/io/taillard.hpp>

#include "../support/every_search.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("Every search reaches the enumerated optimum of a small QAP", "[searches]") {
    Random random(1);
    check_optimum_is_reached(taillard_qap(7));
    check_optimum_is_reached(QAP(random_grid(6, -50, 50, random), random_grid(6, -50, 50, random)));
    check_optimum_is_reached(
        QAP(random_grid(6, 0, 9, random), random_grid(6, 0, 90'000, random), Sense::maximize));
}

TEST_CASE("Every search copes with a tiny or an all-zero QAP", "[searches]") {
    Random random(2);
    for (const std::size_t n : {0U, 1U, 2U, 3U})
        check_degenerate(QAP(random_grid(n, 0, 9, random), random_grid(n, 0, 9, random)));
    check_degenerate(QAP(random_grid(5, 0, 0, random), random_grid(5, 0, 9, random)));
    check_degenerate(QAP(random_grid(5, 0, 9, random), random_grid(5, 0, 0, random)));
}

TEST_CASE("Every search keeps the run options on a QAP", "[searches]") {
    check_run_options(taillard_qap(20));
}

TEST_CASE("A time limit ends every search inside the set-up of a large QAP", "[searches]") {
    const QAP problem = taillard_qap(1000);
    for (const auto& search : every_search<QAP>()) {
        INFO(search.name);
        const auto result = search.run(problem, {.time_limit = 10ms});
        check_consistent(problem, result);
        CHECK(result.stop_reason == StopReason::time_limit);
    }
}

TEST_CASE("Every search respects pins, spare places and linear costs", "[searches]") {
    Random random(3);
    auto flows = random_grid(5, 0, 20, random);
    const auto distances = random_grid(7, 0, 20, random);
    auto costs = random_grid(7, -99, 99, random);
    costs.resize(5);
    const QAP problem = QAP(flows, distances).with_pins({{3, 0}, {1, 5}}).with_linear_costs(costs);

    flows.resize(7);
    for (auto& row : flows) row.resize(7);
    costs.resize(7, std::vector<std::int64_t>(7));
    const auto pinned = [](const Permutation& p) { return p[3] == 0 && p[1] == 5; };
    const std::int64_t optimum = enumerated_optimum(QAP(flows, distances).with_linear_costs(costs), pinned);

    for (const auto& search : every_search<QAP>()) {
        INFO(search.name);
        const auto observer = [&](const auto& best) {
            CHECK((pinned(best.solution) && problem.evaluate(best.solution) == best.value));
        };
        const auto result = search.run(
            problem,
            {.max_iterations = 5000, .start = random_solution(problem, random), .observer = observer});
        CHECK((pinned(result.solution) && problem.evaluate(result.solution) == result.value));
        if (search.endless) CHECK(result.value == optimum);
        CHECK_THROWS_WITH(search.run(problem, {.start = Permutation{0, 1, 2, 3, 4}}),
                          mentions("pinned to 5"));
    }
}

TEST_CASE("solve finds the optimum of a QAP that is a subset problem in disguise", "[searches]") {
    Random random(4);
    const auto flow = [](std::size_t i, std::size_t j) { return i % 3 == 0 && j % 3 == 0 ? 2 : 0; };
    const auto distances = random_grid(8, 0, 999, random, {.diagonal = GENERATE(true, false)});
    const QAP problem(8, flow, [&](std::size_t a, std::size_t b) { return distances[a][b]; });
    const auto result = solve(problem, {.max_iterations = 2000, .start = random_solution(problem, random)});
    check_consistent(problem, result);
    CHECK(result.value == enumerated_optimum(problem));
}

TEST_CASE("solve chooses by the features of a QAP and by the budget", "[searches]") {
    const auto choice = [](const QAP& problem, std::uint64_t moves) {
        return solve(problem, {.max_iterations = moves, .target = INT64_MAX}).search;
    };
    const QAP uniform = taillard_qap(64);
    const auto flow = [&](std::size_t i, std::size_t j) { return uniform.flow(i, j); };
    const auto two_kinds = [](std::size_t i, std::size_t j) { return i < 20 && j < 20 ? 1 : 0; };
    const auto grid = [](std::size_t a, std::size_t b) {
        const auto apart = [](std::size_t x, std::size_t y) { return std::max(x, y) - std::min(x, y); };
        return apart(a / 8, b / 8) + apart(a % 8, b % 8);
    };
    CHECK(choice(uniform, 1000) == "rots");
    CHECK(choice(uniform, 1'000'000'000) == "memetic(rots)");
    CHECK(choice(QAP(64, flow, grid), 1000) == "memetic(rots)");
    CHECK(choice(QAP(64, two_kinds, grid), 1000) == "memetic(rots) on subsets");
}

TEST_CASE("Ants take any improver", "[searches]") {
    const QAP problem = taillard_qap(7);
    const RunOptions<QAP> options{.max_iterations = 3000};
    const auto around_tabu =
        MaxMinAntSystem<QAP, RobustTabu<QAP>>{.improved = ImprovedAnts::all}.run(problem, options);
    const auto around_chain =
        MaxMinAntSystem<QAP, Descent<QAP, VariableDepthChain<SwapNeighborhood>>>{}.run(problem, options);
    CHECK((around_tabu.value == enumerated_optimum(problem) && around_tabu.search == "mmas(rots)"));
    CHECK((around_chain.value == enumerated_optimum(problem) && around_chain.search == "mmas(chain)"));
}

TEST_CASE("Bad parameters are refused with their name, in an improver too", "[searches]") {
    const QAP problem = taillard_qap(1);
    const auto refuses = [&](const auto& search, const std::string& reason) {
        CHECK_THROWS_WITH(search.run(problem), mentions(reason));
    };
    refuses(RobustTabu<QAP>{.tenure = Range{5, 2}}, "tenure is from 5 to 2");
    refuses(SolutionBasedTabu<QAP>{.patience = 0}, "patience is 0");
    refuses(IteratedSearch<QAP>{.improver = {.sample = 0}}, "sample is 0");
    refuses(SimulatedAnnealing<QAP>{.initial_temperature = 1, .final_temperature = 2},
            "final_temperature is 2");
    refuses(GeneticLocalSearch<QAP, RobustTabu<QAP>, KeepDiverse>{.population = 1}, "population is 1");
    refuses(MaxMinAntSystem<QAP>{.random_walk = 1.5}, "random_walk is 1.5");
}
