#include <ridgewalk/searches/parts/champions.hpp>

#include "../support/every_search.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

using RealBQP = BasicBQP<double>;

/// An odd ring, whose best cut has all edges but one. It is sparse, so annealing takes its tuned path.
RealBQP ring(std::size_t n) {
    std::vector<Term<double>> edges;
    edges.reserve(n);
    for (std::size_t i = 0; i < n; ++i) edges.push_back({i, (i + 1) % n, 0.5});
    return RealBQP::from_max_cut(n, edges);
}

}  // namespace

TEST_CASE("A population of winners reaches the optimum, and keeps the run options", "[searches]") {
    const AnySearch<BQP> search{"champions", true, [](const BQP& p, const RunOptions<BQP>& options) {
                                    return run_search(
                                        detail::Champions<BQP, RobustTabu<BQP>>{{.patience = 5}}, p, options);
                                }};
    Random random(9);
    const BQP small(random_grid(14, -99, 99, random)), large(random_grid(80, -99, 99, random));
    CHECK(search.run(small, {.max_iterations = 20'000}).value == enumerated_optimum(small));
    check_limits(large, search);
    check_start(large, search);
    check_seeds(large, search);
}

TEST_CASE("Every search reaches the enumerated optimum of a small BQP", "[searches]") {
    Random random(1);
    check_optimum_is_reached(RealBQP(random_grid(14, -100, 100, random)));
    check_optimum_is_reached(RealBQP(random_grid(13, -100, 100, random, {}, 7.0), Sense::minimize));
}

TEST_CASE("Every search copes with a tiny or an all-zero BQP", "[searches]") {
    Random random(2);
    for (const std::size_t n : {0U, 1U, 2U}) check_degenerate(RealBQP(random_grid(n, -9, 9, random)));
    check_degenerate(RealBQP(random_grid(6, 0, 0, random)));
    for (const auto& search : every_search<RealBQP>()) {
        INFO(search.name);
        const auto result = search.run(RealBQP(Grid<double>{{-0.4}}, Sense::minimize),
                                       {.max_iterations = 9, .start = BitString(1)});
        CHECK((result.value == -0.4 && result.solution.all()));
        CHECK(search.run(RealBQP::from_terms(500, {}), {.max_iterations = 20'000}).value == 0);
    }
}

TEST_CASE("Every search keeps the run options on a dense and on a sparse BQP", "[searches]") {
    Random random(3);
    check_run_options(RealBQP(random_grid(60, -100, 100, random, {}, 7.0)));
    check_run_options(ring(301));
}

TEST_CASE("Annealing finds the best cut of a ring", "[searches]") {
    const auto result = SimulatedAnnealing<RealBQP>{}.run(ring(301), {.max_iterations = 200'000});
    CHECK(result.value == 150);
}

TEST_CASE("Every search takes a million variables with three entries", "[searches]") {
    const auto problem = RealBQP::from_terms(1'000'000, {{999'999, 999'999, 2}, {5, 999'999, 3}, {7, 7, -1}});
    for (const auto& search : every_search<RealBQP>()) {
        INFO(search.name);
        check_consistent(problem, search.run(problem, {.max_iterations = 3, .start = BitString(1'000'000)}));
    }
    CHECK(solve(problem, {.target = 5}).value == 5);
}

TEST_CASE("Every search respects fixed variables", "[searches]") {
    Random random(4);
    const RealBQP whole(random_grid(12, -100, 100, random));
    const RealBQP problem = whole.with_fixed({{9, true}, {2, false}}).with_fixed({{4, true}});
    const auto fixed = [](const BitString& x) { return x[9] && !x[2] && x[4]; };
    for (const auto& search : every_search<RealBQP>()) {
        INFO(search.name);
        const auto result = search.run(problem, {.max_iterations = 5000});
        CHECK((fixed(result.solution) && whole.evaluate(result.solution) == result.value));
        if (search.endless) CHECK(result.value == enumerated_optimum(whole, fixed));
    }
}
