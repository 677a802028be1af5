#include "../support/every_search.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("Every search reaches the enumerated optimum of a small MDP", "[searches]") {
    Random random(1);
    check_optimum_is_reached(MDP(random_grid(15, 0, 1000, random, distance_shape, 100.0), 5));
    check_optimum_is_reached(MDP(random_grid(13, -99, 99, random, distance_shape, 7.0), 9, Sense::minimize));
}

TEST_CASE("Every search copes with a tiny, a full, an empty or an all-zero MDP", "[searches]") {
    Random random(2);
    for (const auto& [n, m] :
         {std::pair{0U, 0U}, {1, 0}, {1, 1}, {2, 1}, {3, 2}, {5, 0}, {5, 5}, {5, 1}, {5, 4}}) {
        check_degenerate(MDP(random_grid(n, 0, 9, random, distance_shape), m));
    }
    check_degenerate(MDP(random_grid(6, 0, 0, random), 3));
}

TEST_CASE("Every search keeps the run options on an MDP", "[searches]") {
    Random random(3);
    check_run_options(MDP(random_grid(60, 0, 1000, random, distance_shape, 100.0), 15));
}

TEST_CASE("Every search respects fixed elements", "[searches]") {
    Random random(4);
    const MDP whole(random_grid(12, 0, 100, random, distance_shape), 5);
    const MDP problem = whole.with_fixed({{9, true}, {2, false}, {4, true}});
    const auto fixed = [](const Subset& x) { return x[9] && !x[2] && x[4]; };
    for (const auto& search : every_search<MDP>()) {
        INFO(search.name);
        const auto result = search.run(problem, {.max_iterations = 5000});
        CHECK((fixed(result.solution) && whole.evaluate(result.solution) == result.value));
        if (search.endless) CHECK(result.value == enumerated_optimum(whole, fixed));
    }
}
