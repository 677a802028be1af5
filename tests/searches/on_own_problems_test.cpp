#include <ridgewalk/neighborhoods/check_delta.hpp>

#include "../support/every_search.hpp"
#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

struct RotatedAssignment : PlainAssignment {
    using Neighborhood = Rotation;
};

struct Guided : Clustering {
    std::size_t* calls;

    void for_each_promising(const Labels& x, const State& state, auto visit) const {
        ++*calls;
        RelabelNeighborhood{k}.for_each(
            x, [&](Relabel move) { return state[move.i][x[move.i]] == 0 || visit(move); });
    }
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
    std::int64_t heard = 0;
    const auto observer = [&](const auto& best) {
        heard = best.value;
        CHECK(heard == problem.evaluate(best.solution));
    };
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
            if (options.observer) CHECK(result.value == heard);
        }
    }
}

TEST_CASE("check_delta passes a right delta and names the first wrong move", "[neighborhoods]") {
    CHECK(check_delta(BitsWithDelta{{{1, 2}, {3, 4}}}, {.steps = 10}) == 30);
    CHECK(check_delta(HeaviestSubset{{0.1, 0.2, 0.7}, 1}) > 0);
    CHECK_THROWS_WITH(check_delta(BitsWithDelta{{{0, 0}, {0, 0}}, 7}),
                      mentions("the delta of Flip{0} is 7, but evaluate() changes by 0"));
}

TEST_CASE("Every search solves a problem over labels, with a state", "[searches]") {
    Random random(4);
    const auto of_size = [&](std::size_t n, std::size_t k) {
        return Clustering{random_grid(n, -50, 99, random, distance_shape), k};
    };
    check_optimum_is_reached(of_size(7, 3));
    check_degenerate(of_size(3, 1));
    check_degenerate(of_size(1, 2));
    check_run_options(of_size(20, 4));
}

TEST_CASE("Every search solves a sequence, by a union of neighbourhoods", "[searches]") {
    Random random(5);
    const auto of_size = [&](std::size_t n) { return Route{random_grid(n, 1, 99, random, distance_shape)}; };
    check_optimum_is_reached(of_size(6));
    check_degenerate(of_size(2));
    check_run_options(of_size(14));
}

TEST_CASE("check_delta checks states, violations and every part of a union", "[neighborhoods]") {
    Random random(6);
    const Grid<> weights = random_grid(6, 1, 99, random, distance_shape);
    CHECK(check_delta(Clustering{weights}, {.steps = 10}) ==
          130);  // each step has 6 * 2 moves, and checks the one it makes
    CHECK(check_delta(Route{weights}, {.steps = 10}) == 410);  // 15 reversals and 25 insertions
    CHECK_THROWS_WITH(check_delta(Route{random_grid(6, 1, 99, random)}),
                      mentions("the delta of Reverse{0, 1} is"));
    CHECK_THROWS_WITH(check_delta(Clustering{weights, 3, 1}),
                      mentions("update() has left a wrong State, by step 1, whose move was Relabel{"));

    Packing packing = Packing::random(8, random);
    CHECK(check_delta(packing) > 0);
    packing.error = 1;
    CHECK_THROWS_WITH(check_delta(packing), mentions("the violation_delta of Flip{0} is"));
}

TEST_CASE("Bad labels, starts and hints are refused by name", "[searches]") {
    const Grid<> zeros(3, std::vector<std::int64_t>(3));
    CHECK_THROWS_WITH(solve(Clustering{zeros, 0}), mentions("label_count() is 0"));
    CHECK_THROWS_WITH(solve(Clustering{zeros, 2}, {.start = Labels{0, 2, 1}}),
                      mentions("has label 2 at index 1"));

    struct Started : Route {
        Permutation start;
        std::vector<int> items;
        Permutation random_solution(Random&) const { return start; }
        const std::vector<int>& near_items(std::size_t) const { return items; }
    };
    CHECK(solve(Started{{zeros}, {2, 0, 1}, {}}, {.max_iterations = 50}).solution == Permutation{2, 0, 1});
    CHECK_THROWS_WITH(solve(Started{{zeros}, {2, 0, 0}, {}}),
                      mentions("random_solution() has 0 a second time"));
    CHECK_THROWS_WITH(solve(Started{{zeros}, {2, 0, 1}, {3}}), mentions("near_items(0) has 3"));
}

TEST_CASE("Helpers that only share a name with an optional member are left alone", "[searches]") {
    struct Helped : BitsWithDelta {
        enum class State { idle };
        void update() {}
        static int violation(const BitString&, std::size_t row) { return static_cast<int>(row); }
    };
    Random random(7);
    const Helped problem{{random_grid(8, -9, 9, random)}};
    CHECK(solve(problem, {.max_iterations = 3000}).value == enumerated_optimum(problem));
}

TEST_CASE("solve runs tabu search on the moves that a problem calls promising", "[searches]") {
    Random random(8);
    std::size_t calls = 0;
    const Guided problem{{random_grid(8, 0, 9, random, distance_shape)}, &calls};
    const auto result = solve(problem, {.max_iterations = 500});
    CHECK((result.search == "rots" && calls > 400 && result.value == enumerated_optimum(problem)));
}

TEST_CASE("solve is as good under a huge penalty as under a small one", "[searches]") {
    struct Penalized {
        using Solution = BitString;
        Packing packing;
        std::int64_t weight;
        Sense sense = Sense::maximize;

        std::size_t size() const { return packing.size(); }
        std::int64_t evaluate(const BitString& x) const {
            return packing.evaluate(x) - weight * packing.violation(x);
        }
    };
    Random random(9);
    const Packing packing = Packing::random(40, random);
    std::vector<int> most(static_cast<std::size_t>(packing.room) + 1);  // by dynamic programming
    for (std::size_t i = 0; i < packing.size(); ++i) {
        const auto weight = static_cast<std::size_t>(packing.weights[i]);
        for (std::size_t room = most.size() - 1; room >= weight; --room)
            most[room] = std::max(most[room], most[room - weight] + packing.profits[i]);
    }
    const std::int64_t goal = (most.back() * 995 + 999) / 1000;
    CHECK(solve(packing, {.max_iterations = 100'000, .target = goal}).value >= goal);
    for (const std::int64_t weight : {10, 1'000'000'000})
        CHECK(solve(Penalized{packing, weight}, {.max_iterations = 300'000, .target = goal}).value >= goal);
}
