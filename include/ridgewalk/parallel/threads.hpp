// Independent runs on standard threads, with one stop, one observer and one result.
#pragma once

#include <algorithm>
#include <array>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "../core/stopper.hpp"

namespace ridgewalk::detail {

/// Member 0 keeps the seed, so that more threads only add to what one thread finds.
constexpr std::uint64_t member_seed(std::uint64_t seed, std::uint64_t member) {
    return member == 0 ? seed : scramble(seed ^ scramble(member));
}

constexpr std::uint64_t member_share(std::uint64_t total, std::uint64_t member, std::uint64_t members) {
    return total / members + (member < total % members ? 1 : 0);
}

/// Of the reasons for which two members stopped, the one to report.
inline StopReason weightier(StopReason a, StopReason b) {
    using enum StopReason;
    constexpr std::array order{target, cancelled, time_limit, max_iterations, stagnation, finished};
    return std::ranges::find(order, a) < std::ranges::find(order, b) ? a : b;
}

/// Calls `task(0)` to `task(count - 1)` at once, the first on this thread. If one throws, the team is stopped
/// and the first exception is thrown again once all have ended.
[[gnu::cold]] inline void fork_and_join(std::size_t count, Team& team,
                                        const std::function<void(std::size_t)>& task) {
    std::exception_ptr failure;
    std::once_flag first_failure;
    const auto guarded = [&](const auto& action) {
        try {
            action();
        } catch (...) {
            std::call_once(first_failure, [&] { failure = std::current_exception(); });
            team.stop_at(0);
        }
    };
    std::vector<std::thread> threads;
    guarded([&] {
        for (std::size_t t = 1; t < count; ++t) threads.emplace_back([&, t] { guarded([&] { task(t); }); });
        task(0);
    });
    for (std::thread& thread : threads) thread.join();
    if (failure) std::rethrow_exception(failure);
}

/// The race to a target is judged in iterations and not on the clock, so that its winner is reproducible.
template <Problem P>
[[gnu::cold]] Result<P> combined(std::vector<Result<P>>& results, Sense sense, std::uint64_t finish_line) {
    const auto ahead = [&](const Result<P>& a, const Result<P>& b) {
        const bool a_won = a.stop_reason == StopReason::target, b_won = b.stop_reason == StopReason::target;
        if (a_won != b_won) return a_won;
        return a_won ? a.iterations < b.iterations : better(sense, a.value, b.value);
    };
    std::uint64_t iterations = 0;
    StopReason reason = StopReason::finished;
    Seconds elapsed{};
    for (const Result<P>& result : results) {
        iterations += std::min(result.iterations, finish_line);
        reason = weightier(reason, result.stop_reason);
        elapsed = std::max(elapsed, result.elapsed);
    }
    Result<P> best = std::move(*std::min_element(results.begin(), results.end(), ahead));
    best.iterations = iterations;
    best.stop_reason = reason;
    best.elapsed = elapsed;
    return best;
}

template <Problem P>
using MemberRun = std::function<Result<P>(const RunOptions<P>&, const Team&)>;

/// Gives each thread its own seed and its share of the iterations. The observer hears of each new best of the
/// whole team, from one thread at a time.
template <Problem P>
[[gnu::cold]] Result<P> run_team(Sense sense, const RunOptions<P>& options, const MemberRun<P>& run) {
    Team team;
    if (options.threads == 1) return run(options, team);

    std::mutex observing;
    std::optional<ValueOf<P>> observed;
    const auto observe = [&](const Improvement<P>& improvement) {
        const std::scoped_lock lock(observing);
        if (team.last_iteration == 0 || (observed && !better(sense, improvement.value, *observed))) return;
        observed = improvement.value;
        options.observer(improvement);
    };
    std::vector<Result<P>> results(options.threads);
    fork_and_join(options.threads, team, [&](std::size_t t) {
        RunOptions<P> own = options;
        own.seed = member_seed(options.seed, t);
        if (own.max_iterations) own.max_iterations = member_share(*own.max_iterations, t, options.threads);
        if (own.observer) own.observer = observe;
        results[t] = run(own, team);
        if (results[t].stop_reason == StopReason::target) team.stop_at(results[t].iterations + 1);
    });
    return combined(results, sense, team.last_iteration - 1);
}

}  // namespace ridgewalk::detail
