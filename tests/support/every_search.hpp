// Every search of a problem behind one signature, and the promises that all of them keep.
#pragma once

#include <chrono>
#include <functional>
#include <stdexcept>
#include <thread>

#include <ridgewalk/neighborhoods/variable_depth_chain.hpp>
#include <ridgewalk/searches/iterated_search.hpp>
#include <ridgewalk/searches/max_min_ant_system.hpp>
#include <ridgewalk/searches/solution_based_tabu.hpp>
#include <ridgewalk/solve.hpp>

#include "catch.hpp"
#include "oracles.hpp"
#include "own_problems.hpp"

namespace ridgewalk::test {

using namespace std::chrono_literals;

/// A search as a user writes it.
struct LateAcceptance {
    std::size_t length = 60;

    void improve(auto& walk) const {
        std::vector past(length, walk.value());
        for (std::size_t k = 0; !walk.should_stop(); k = (k + 1) % length) {
            const auto move = walk.draw();
            if (move && (walk.gain(*move) >= 0 || walk.no_worse_than(past[k], *move))) walk.apply(*move);
            past[k] = walk.value();
        }
    }
};

/// And one around it, which needs it to end.
struct RestartedLateAcceptance {
    LateAcceptance improver{};

    void improve(auto& walk) const {
        for (auto trial = walk.best(); walk.improve(improver, trial) && walk.kick(trial.solution, 5);) {
        }
    }
};

template <class P>
struct AnySearch {
    const char* name;
    bool endless;  ///< It goes on until a limit ends it.
    std::function<Result<P>(const P&, const RunOptions<P>&)> run;
};

template <class P>
std::vector<AnySearch<P>> every_search() {
    using N = detail::DefaultNeighborhood<P>;
    using Chain = Descent<P, VariableDepthChain<N>>;
    std::vector<AnySearch<P>> all;
    const auto add = [&](const char* name, bool endless, const auto& search) {
        all.push_back({name, endless, [search](const P& p, const RunOptions<P>& options) {
                           return search.run(p, options);
                       }});
    };
    add("best descent", false, Descent<P>{});
    add("first descent", false, Descent<P>{.first_improvement = true});
    add("chain", false, Chain{});
    add("sbts", true, SolutionBasedTabu<P>{});
    add("rots", true, RobustTabu<P>{});
    add("rots with a tenure above n", true, RobustTabu<P>{.tenure = Range{1000, 2000}, .aspiration = 20});
    add("ils", true, IteratedSearch<P>{});
    add("sa", true, SimulatedAnnealing<P>{});
    add("gls", true, GeneticLocalSearch<P, Chain>{.generations = 5, .mutation_rate = 0.5});
    add("memetic", true, GeneticLocalSearch<P, RobustTabu<P>, KeepDiverse>{.population = 6});
    if constexpr (std::same_as<typename P::Solution, Permutation>) {
        add("mmas", true, MaxMinAntSystem<P>{});
        add("mmas alone", true, MaxMinAntSystem<P>{.improved = ImprovedAnts::none});
    }
    all.push_back({"late acceptance", true, [](const P& p, const RunOptions<P>& options) {
                       return run_search(RestartedLateAcceptance{}, p, options);
                   }});
    // The analysis of a BQP may solve it outright, or run several searches. It has tests of its own.
    all.push_back({"solve", true, [](const P& p, RunOptions<P> options) {
                       options.analyze = !std::same_as<P, BasicBQP<ValueOf<P>>>;
                       return solve(p, options);
                   }});
    return all;
}

template <class P>
void check_consistent(const P& problem, const Result<P>& result) {
    detail::check_solution(problem, result.solution, "the result");
    CHECK(same<ValueOf<P>>(result.value, problem.evaluate(result.solution)));
    CHECK(same(result.violation, detail::violation_of(problem, result.solution)));
    CHECK(result.feasible == (result.violation == 0));
    CHECK(result.time_to_best <= result.elapsed);
}

template <class P>
void check_optimum_is_reached(const P& problem) {
    const ValueOf<P> optimum = enumerated_optimum(problem);
    for (const auto& search : every_search<P>()) {
        INFO(search.name << ", n = " << problem.size());
        const Result<P> result = search.run(problem, {.max_iterations = 300'000, .target = optimum});
        check_consistent(problem, result);
        if (search.endless) CHECK((same(result.value, optimum) && result.stop_reason == StopReason::target));
    }
}

/// For problems with few solutions, or all of one value.
template <class P>
void check_degenerate(const P& problem) {
    const ValueOf<P> optimum = enumerated_optimum(problem);
    for (const auto& search : every_search<P>()) {
        INFO(search.name << ", n = " << problem.size());
        for (const auto& options :
             {RunOptions<P>{.max_iterations = 600}, RunOptions<P>{.max_stagnation = 300}}) {
            const Result<P> result = search.run(problem, options);
            check_consistent(problem, result);
            if (search.endless) CHECK(same(result.value, optimum));
        }
    }
}

template <class P>
void check_limits(const P& problem, const AnySearch<P>& search) {
    for (const std::uint64_t limit : {0U, 1U, 2U, 333U}) {
        const Result<P> result = search.run(problem, {.max_iterations = limit});
        check_consistent(problem, result);
        CHECK(result.iterations <= limit);
        if (search.endless)
            CHECK((result.iterations == limit && result.stop_reason == StopReason::max_iterations));
    }
    const Result<P> timed = search.run(problem, {.time_limit = 5ms});
    check_consistent(problem, timed);
    if (search.endless) CHECK((timed.stop_reason == StopReason::time_limit && timed.elapsed >= 5ms));

    std::uint64_t last_best = 0;
    const Result<P> stagnant = search.run(
        problem, {.max_stagnation = 200, .observer = [&](const auto& best) { last_best = best.iterations; }});
    if (search.endless)
        CHECK((stagnant.stop_reason == StopReason::stagnation && stagnant.iterations == last_best + 200));
}

template <class P>
void check_start(const P& problem, const AnySearch<P>& search) {
    const Result<P> good = RobustTabu<P>{}.run(problem, {.max_iterations = 200, .seed = 5});
    REQUIRE(good.feasible);
    const Result<P> met = search.run(problem, {.target = good.value, .start = good.solution});
    CHECK((met.iterations == 0 && met.stop_reason == StopReason::target && met.solution == good.solution));

    const Result<P> resumed = search.run(problem, {.max_iterations = 100, .start = good.solution});
    CHECK_FALSE(ranks_before(problem, good.solution, resumed.solution));

    auto too_long = good.solution;
    too_long.push_back({});
    CHECK_THROWS_WITH(search.run(problem, {.start = too_long}), mentions("the start solution has"));
}

template <class P>
void check_observer(const P& problem, const AnySearch<P>& search) {
    std::vector<typename P::Solution> heard;
    StopSource source;
    const auto cancel_at_second = [&](const Improvement<P>& best) {
        CHECK(same<ValueOf<P>>(best.value, problem.evaluate(best.solution)));
        CHECK(same(best.violation, detail::violation_of(problem, best.solution)));
        if (!heard.empty()) CHECK(ranks_before(problem, best.solution, heard.back()));
        heard.push_back(best.solution);
        if (heard.size() == 2) source.request_stop();
    };
    const Result<P> result =
        search.run(problem, {.stop_token = source.get_token(), .observer = cancel_at_second});
    check_consistent(problem, result);
    CHECK(same<ValueOf<P>>(result.value, problem.evaluate(heard.back())));
    if (search.endless) CHECK(result.stop_reason == StopReason::cancelled);

    int calls = 0;
    const auto throw_at_second = [&](const auto&) {
        if (++calls == 2) throw std::domain_error("from the observer");
    };
    CHECK_THROWS_AS(search.run(problem, {.observer = throw_at_second}), std::domain_error);
}

template <class P>
void check_seeds(const P& problem, const AnySearch<P>& search) {
    const auto run = [&](std::uint64_t seed) {
        return search.run(problem, {.max_iterations = 500, .seed = seed});
    };
    Result<P> beside;
    std::thread other([&] { beside = run(8); });
    const Result<P> here = run(7);
    other.join();
    CHECK(here.solution == run(7).solution);
    CHECK(beside.solution == run(8).solution);
    CHECK(search.run(problem, {.max_iterations = 0, .seed = 7}).solution !=
          search.run(problem, {.max_iterations = 0, .seed = 8}).solution);
}

/// Enumeration would pass the test of the optimum, and so would sampling. This one they fail.
template <class P>
void check_beats_sampling(const P& problem) {
    constexpr std::uint64_t budget = 4000;
    Random random(1);
    auto sampled = random_solution(problem, random);
    for (std::uint64_t k = 0; k < 2 * budget; ++k) {
        const auto sample = random_solution(problem, random);
        if (ranks_before(problem, sample, sampled)) sampled = sample;
    }
    const auto goal = detail::standing_of(problem, sampled);
    const ValueOf<P> beyond = goal.value + detail::oriented<ValueOf<P>>(detail::sense_of(problem), 1);
    for (const auto& search : every_search<P>()) {
        INFO(search.name);
        const Result<P> result = search.run(problem, {.max_iterations = budget, .target = beyond});
        // An improver of the user's own is ended after 1000 n idle polls, so within this budget late
        // acceptance
        // is never kicked. One local optimum beats sampling, but not under moves of adjacent entries alone.
        const bool is_stuck =
            result.search == "own" && std::derived_from<detail::DefaultNeighborhood<P>, Rotation>;
        if (search.endless && !is_stuck) CHECK(ranks_before(problem, result.solution, sampled));
    }
}

template <class P>
void check_kept(const P& problem, const AnySearch<P>& search) {
    const Result<P> plain = search.run(problem, {.max_iterations = 300, .threads = 2});
    CHECK(plain.kept.empty());
    for (const std::size_t least : {1U, 4U}) {
        const Result<P> result =
            search.run(problem, {.max_iterations = 300, .threads = 2, .keep = 6, .min_distance = least});
        CHECK(result.solution == plain.solution);
        REQUIRE((!result.kept.empty() && result.kept.size() <= 6));
        // A descent meets one solution a step, and one of the two threads has made half of the steps.
        const std::uint64_t met =
            search.endless ? 6 : std::min<std::uint64_t>(6, 1 + (result.iterations + 1) / 2);
        if (least == 1 && !detail::Constrained<P>) CHECK(result.kept.size() >= met);
        CHECK(result.kept.front().solution == result.solution);
        for (std::size_t a = 0; a < result.kept.size(); ++a) {
            const auto& solution = result.kept[a].solution;
            CHECK(same<ValueOf<P>>(result.kept[a].value, problem.evaluate(solution)));
            for (std::size_t b = 0; b < a; ++b) {
                CHECK(differing_entries(solution, result.kept[b].solution) >= least);
                CHECK_FALSE(ranks_before(problem, solution, result.kept[b].solution));
            }
        }
    }
}

/// The problem must be large enough that a random solution can be improved several times.
template <class P>
void check_run_options(const P& problem) {
    for (const auto& search : every_search<P>()) {
        INFO(search.name);
        check_limits(problem, search);
        check_start(problem, search);
        check_observer(problem, search);
        check_seeds(problem, search);
        check_kept(problem, search);
    }
    check_beats_sampling(problem);
}

}  // namespace ridgewalk::test
