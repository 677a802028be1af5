#include <ridgewalk/neighborhoods/check_delta.hpp>

#include "../support/every_search.hpp"
#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

struct RotatedAssignment : PlainAssignment {
    using Neighborhood = Rotation;
};

}  // namespace

TEST_CASE("Every search solves a problem with only evaluate, in the user's own neighbourhood", "[searches]") {
    Random random(1);
    const auto of_size = [&](std::size_t n) {
        return RotatedAssignment{{random_grid(n, 0, 99, random), random_grid(n, 0, 99, random)}};
    };
    check_optimum_is_reached(of_size(5));
    check_degenerate(of_size(2));
    check_run_options(of_size(14));
}

TEST_CASE("Every search solves a problem with a delta", "[searches]") {
    Random random(2);
    check_optimum_is_reached(BitsWithDelta{random_grid(10, -99, 99, random)});
    check_run_options(BitsWithDelta{random_grid(25, -99, 99, random)});
}

TEST_CASE("Every search solves a problem with its own gain table", "[searches]") {
    check_optimum_is_reached(HeaviestSubset{{0.5, 7, -1, 3.25, 9, 2, 2.5, 8, 0}, 4});
}

TEST_CASE("A wrong delta never breaks a limit or falsifies a value", "[searches]") {
    Random random(3);
    const BitsWithDelta problem{random_grid(12, -99, 99, random),
                                GENERATE(as<std::int64_t>{}, 7, -7, 100'000, std::int64_t{1} << 61)};
    const std::int64_t beyond = enumerated_optimum(problem) + 1;
    const auto observer = [&](const auto& best) { CHECK(best.value == problem.evaluate(best.solution)); };
    for (const auto& search : every_search<BitsWithDelta>()) {
        INFO(search.name << " with a delta that is off by " << problem.error);
        for (const RunOptions<BitsWithDelta>& options :
             std::vector<RunOptions<BitsWithDelta>>{{.max_iterations = 300},
                                                    {.max_iterations = 300, .target = beyond},
                                                    {.max_stagnation = 100, .observer = observer},
                                                    {.time_limit = 2ms}}) {
            const auto result = search.run(problem, options);
            check_consistent(problem, result);
            CHECK(result.iterations <= options.max_iterations.value_or(detail::never));
            CHECK(result.stop_reason != StopReason::target);
        }
    }
}

TEST_CASE("check_delta passes a right delta and names the first wrong move", "[neighborhoods]") {
    CHECK(check_delta(BitsWithDelta{{{1, 2}, {3, 4}}}, {.steps = 10}) == 30);
    CHECK(check_delta(HeaviestSubset{{0.1, 0.2, 0.7}, 1}) > 0);
    CHECK_THROWS_WITH(check_delta(BitsWithDelta{{{0, 0}, {0, 0}}, 7}),
                      mentions("the delta of Flip{0} is 7, but evaluate() changes by 0"));
}
