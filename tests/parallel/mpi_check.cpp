// The tests of parallel/mpi.hpp. Every rank runs them all, and one failure on any rank fails the program.
#include <iostream>
#include <ridgewalk/parallel/mpi.hpp>
#include <ridgewalk/searches/robust_tabu.hpp>

#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;
using namespace std::chrono_literals;

namespace {

int failures = 0;

void expect(bool holds, const char* claim) {
    if (!holds) std::cerr << "failed: " << claim << '\n';
    failures += holds ? 0 : 1;
}

template <class P>
Result<P> tabu(const P& problem, const RunOptions<P>& options) {
    return RobustTabu<P>{}.run(problem, options);
}

template <class P>
void check_one_result(const P& problem, const detail::Ranks& ranks) {
    std::vector<ValueOf<P>> starts, ends;
    const auto watched = [&](const P& p, const RunOptions<P>& options) {
        if (options.start) starts.push_back(p.evaluate(*options.start));
        Result<P> result = tabu(p, options);
        ends.push_back(result.value);
        return result;
    };
    const auto result = run_on_ranks(watched, problem, {.max_iterations = 101});
    expect(result.iterations == 101 && result.stop_reason == StopReason::max_iterations,
           "the ranks share the iterations");
    expect(result.value == problem.evaluate(result.solution), "the solution has the value");
    expect(result.solution == run_on_ranks(tabu<P>, problem, {.max_iterations = 101}).solution,
           "it is reproducible");

    starts.push_back(result.value);
    expect(starts.size() == 4 && ends.size() == 4, "there are four rounds");
    for (std::size_t round = 0; round < ends.size(); ++round) {
        const auto [low, high] = std::ranges::minmax(ranks.gather(ends[round]));
        expect(starts[round] == (P::sense == Sense::minimize ? low : high),
               "every rank takes up the best of a round");
        if (round == 0) expect(low != high, "the ranks search differently");
    }
}

/// Only the last rank can end these runs, so they end only if it stops the others.
void check_stopping(const BitsWithDelta& problem, const detail::Ranks& ranks) {
    using Options = RunOptions<BitsWithDelta>;
    const bool last = ranks.rank() + 1 == ranks.size();
    const std::int64_t optimum = enumerated_optimum(problem);
    const auto last_has_target = [&](const BitsWithDelta& p, Options options) {
        if (!last) options.target.reset();
        return tabu(p, options);
    };
    const auto met = run_on_ranks(last_has_target, problem, {.time_limit = 24h, .target = optimum});
    expect(met.stop_reason == StopReason::target && met.value == optimum, "all stop at the target");

    StopSource source;
    if (last) source.request_stop();
    const auto cancelled = run_on_ranks(tabu<BitsWithDelta>, problem, {.stop_token = source.get_token()});
    expect(cancelled.stop_reason == StopReason::cancelled, "all stop at a cancellation");

    const auto last_throws = [&](const BitsWithDelta& p, const Options& options) {
        if (last) throw Error("the reason");
        return tabu(p, options);
    };
    std::string message;
    try {
        run_on_ranks(last_throws, problem, {.time_limit = 24h});
    } catch (const Error& error) {
        message = error.what();
    }
    expect(message.find(last ? "the reason" : "another MPI rank") != std::string::npos,
           "all throw if one does");

    const auto timed = run_on_ranks(tabu<BitsWithDelta>, problem, {.time_limit = 40ms});
    expect(timed.stop_reason == StopReason::time_limit && timed.elapsed >= 39ms,
           "the rounds fill the time limit");
}

}  // namespace

int main(int argc, char** argv) {
    int level = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    const detail::Ranks ranks(MPI_COMM_WORLD);
    Random random(1);
    check_one_result(PlainAssignment{random_grid(15, 0, 99, random), random_grid(15, 0, 99, random)}, ranks);
    check_one_result(BitsWithDelta{random_grid(100, -99, 99, random)}, ranks);
    check_stopping(BitsWithDelta{random_grid(12, -99, 99, random)}, ranks);
    MPI_Finalize();
    return failures == 0 ? 0 : 1;
}
