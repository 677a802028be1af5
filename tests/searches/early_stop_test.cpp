// What a run has to show when it is stopped early, and how soon it then ends.
#include <ridgewalk/io/beasley.hpp>

#include "../support/every_search.hpp"
#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("An annealing that stagnation or a cancellation ends is no worse than a descent", "[searches]") {
    const BQP graph = beasley_bqp(2000, 0.004);
    const std::int64_t descended = Descent<BQP>{}.run(graph).value;
    for (const std::uint64_t patience : {10U, 3000U})
        CHECK(solve(graph, {.max_stagnation = patience}).value >= descended);
    CHECK(solve(graph, {.max_stagnation = 100'000}).value > descended);

    struct Interrupting {
        StopSource* source;
        double operator()(double /*age*/, double hot, double /*cold*/) const {
            return source->request_stop(), 100 * hot;
        }
    };
    StopSource source;
    const SimulatedAnnealing<BQP, OneFlipNeighborhood, Interrupting> search{.cooling = {&source}};
    CHECK(search.run(graph, {.stop_token = source.get_token()}).value >= descended);

    Random random(1);
    const BitsWithDelta own{random_grid(80, -99, 99, random)};
    CHECK(solve(own, {.max_stagnation = 20}).value >=
          Descent<BitsWithDelta>{.first_improvement = true}.run(own).value);
}

TEST_CASE("Every search ends within a few evaluations of a stop, wherever that falls", "[searches]") {
    struct Counted : PlainAssignment {
        std::size_t* calls;
        std::size_t last;
        StopSource* source;

        std::int64_t evaluate(const Permutation& p) const {
            if (++*calls == last) source->request_stop();
            return PlainAssignment::evaluate(p);
        }
    };
    Random random(2);
    const PlainAssignment plain{random_grid(20, 0, 99, random), random_grid(20, 0, 99, random)};
    for (const auto& search : every_search<Counted>()) {
        for (const std::size_t last : {1U, 2U, 50U, 700U, 5000U}) {
            INFO(search.name << ", stopped at " << last);
            std::size_t calls = 0;
            StopSource source;
            search.run({plain, &calls, last, &source}, {.stop_token = source.get_token()});
            CHECK(calls <= last + 140);  // a burst has 64 moves, and one may take two
        }
    }
}

TEST_CASE("A time limit that is not reached changes nothing, and restating counts as time", "[searches]") {
    const QAP grey(
        64, [](std::size_t i, std::size_t j) { return i < 13 && j < 13 ? 1 : 0; },
        [](std::size_t a, std::size_t b) { return a == b ? 0 : (a * b + 7 * (a + b)) % 101; });
    const auto plain = solve(grey, {.max_iterations = 20});
    REQUIRE(plain.search.ends_with("on subsets"));
    for (const auto limit : {300us, 6000us, 10'000'000us}) {
        const auto timed = solve(grey, {.time_limit = limit, .max_iterations = 20});
        if (2 * timed.elapsed < limit)
            CHECK((timed.solution == plain.solution && timed.search == plain.search));
    }

    const auto dawdle = [](const auto&) {
        std::this_thread::sleep_for(2ms);
    };  // at the start, before restating
    const auto late = solve(grey, {.time_limit = 1ms, .start = plain.solution, .observer = dawdle});
    CHECK((late.elapsed >= 2ms && late.iterations == 0 && late.stop_reason == StopReason::time_limit));
}

TEST_CASE("solve makes good use of a few hundred evaluations", "[searches]") {
    Random random(3);
    const BitsWithDelta problem{random_grid(100, -99, 99, random)};
    const std::int64_t descended = Descent<BitsWithDelta>{.first_improvement = true}.run(problem).value;
    CHECK(10 * solve(problem, {.max_iterations = 500}).value > 9 * descended);
}
