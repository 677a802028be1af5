#include <map>
#include <ridgewalk/core/metropolis.hpp>
#include <ridgewalk/core/run.hpp>

#include "../support/catch.hpp"
#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("Random is xoshiro256** seeded by SplitMix64", "[core]") {
    CHECK(detail::scramble(detail::golden_ratio) == 0xe220a8397b1dcdaf);
    Random random(0);
    for (const std::uint64_t word :
         {0x99ec5f36cb75f2b4U, 0xbf6e1f784956452aU, 0x1a5f849d4933e6e0UL, 0x6aa594f1262d2d2cUL}) {
        CHECK(random.bits() == word);
    }
}

TEST_CASE("Random solutions are uniform", "[core]") {
    const auto check_uniform = [](const auto& problem, std::size_t solutions) {
        Random random(1);
        std::map<typename std::decay_t<decltype(problem)>::Solution, int> counts;
        for (std::size_t k = 0; k < 1000 * solutions; ++k) ++counts[random_solution(problem, random)];
        CHECK(counts.size() == solutions);
        for (const auto& [solution, count] : counts) CHECK(std::abs(count - 1000) < 130);
    };
    check_uniform(PlainAssignment{Grid<>(4), Grid<>(4)}, 24);
    check_uniform(BitsWithDelta{Grid<>(4)}, 16);
    check_uniform(HeaviestSubset{std::vector<double>(6), 3}, 20);
}

TEST_CASE("The portable functions agree with the standard ones", "[core]") {
    for (const double x : {1e-300, 1e-9, 0.05, 0.5, 0.999, 1.5, 77.0, 1e200}) {
        CHECK(detail::portable_log(x) == Approx(std::log(x)).epsilon(1e-11));
        CHECK(detail::portable_pow(x, 0.37) == Approx(std::pow(x, 0.37)).epsilon(1e-11));
    }
}

TEST_CASE("The table of exponentials gives the Metropolis chances", "[core]") {
    const auto& noise = detail::exponentials();
    for (const double loss : {0.1, 1.0, 3.0, 6.0}) {
        const auto accepted = std::ranges::count_if(noise, [&](double x) { return loss <= x; });
        CHECK(static_cast<double>(accepted) / static_cast<double>(noise.size()) ==
              Approx(std::exp(-loss)).margin(2e-4));
    }
}

TEST_CASE("Bad options are refused with their name and value", "[core]") {
    const PlainAssignment three{Grid<>(3), Grid<>(3)};
    const auto refuses = [&](const RunOptions<PlainAssignment>& options, const std::string& reason) {
        CHECK_THROWS_WITH(detail::checked_budget(three, options), mentions(reason));
    };
    refuses({.time_limit = Seconds(-1)}, "time_limit is -1");
    refuses({.time_limit = Seconds(std::nan(""))}, "time_limit is nan");
    refuses({.threads = 0}, "threads is 0");
    refuses({.start = Permutation{0, 1, 1}}, "has 1 a second time at index 2");
    refuses({.start = Permutation{0, 3, 1}}, "has 3 at index 1");
    CHECK_THROWS_WITH(detail::checked_budget(HeaviestSubset{{1, 2, 3}, 2}, {.start = Subset(3, 1)}),
                      mentions("has 1 members, but it needs 2"));
}

TEST_CASE("Only a run without any limit gets the default one", "[core]") {
    const PlainAssignment problem{};
    CHECK(detail::checked_budget(problem, {}).time.count() == 1);
    CHECK(detail::checked_budget(problem, {.max_iterations = 5}).time == detail::forever);
    CHECK(detail::checked_budget(problem, {.target = 5}).time == detail::forever);
}

TEST_CASE("A value that is not finite is an error", "[core]") {
    const HeaviestSubset problem{{std::nan("")}, 1};
    CHECK_THROWS_WITH(detail::value_of(problem, Subset(1, 1)), mentions("evaluate() returned nan"));
}
