// Independent runs on standard threads, with one stop, one observer and one result.
#pragma once

#include <exception>
#include <mutex>
#include <thread>

#include "../core/run.hpp"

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
    for (const StopReason reason : {target, cancelled, time_limit, max_iterations, stagnation}) {
        if (a == reason || b == reason) return reason;
    }
    return finished;
}

/// Calls `task(first)` to `task(count - 1)` at once, the first on this thread. If one throws, the team is
/// stopped, and an exception is thrown again once all have ended.
[[gnu::cold]] inline void fork_and_join(std::size_t count, Team& team, FunctionRef<void(std::size_t)> task,
                                        std::size_t first = 0) {
    std::exception_ptr own_failure, other_failure;
    const auto guarded = [&](std::exception_ptr& failure, FunctionRef<void()> action) {
        try {
            action();
        } catch (...) {
            failure = std::current_exception();
            team.stop_at(0);
        }
    };
    std::thread others;
    guarded(own_failure, [&] {
        if (first + 1 < count)
            others = std::thread(
                [&] { guarded(other_failure, [&] { fork_and_join(count, team, task, first + 1); }); });
        task(first);
    });
    if (others.joinable()) others.join();
    if (own_failure || other_failure) std::rethrow_exception(own_failure ? own_failure : other_failure);
}

inline bool ends_race(const Outcome& outcome) {
    return outcome.reason == StopReason::target || !outcome.proof.empty();
}

/// The race to a target or a proof is judged in iterations and not on the clock, so that its winner is
/// reproducible.
template <class Solution, Number Value>
bool is_ahead(const Finding<Solution, Value>& a, const Finding<Solution, Value>& b,
              BasicRanking<Value> better) {
    const bool a_won = ends_race(a.outcome), b_won = ends_race(b.outcome);
    if (a_won != b_won) return a_won;
    return a_won ? a.outcome.iterations < b.outcome.iterations : better(a.best, b.best);
}

/// Calls `search` on each thread, with its own seed and its share of the iterations, and offers the incumbent
/// what they find.
template <class Solution, Number Value>
[[gnu::cold]] Outcome run_team(
    Incumbent<Solution, Value>& incumbent, const Budget& budget, Start from,
    FunctionRef<Finding<Solution, Value>(const Briefing<Solution, Value>&)> search) {
    const BasicRanking<Value> better{incumbent.sense};
    const std::optional<Solution> start = incumbent.start(from);
    const std::optional<Value> target = incumbent.target();
    Team team;
    std::mutex mutex;
    // Of the threads that meet the target only the winner is heard, at the end: a better one may lose the
    // race.
    const auto tell = [&](const Evaluated<Solution, Value>& found, Moment moment) {
        const std::scoped_lock lock(mutex);
        if (team.last_iteration > 0 && !better.meets(found, target))
            incumbent.offer(found, Report::progress, moment);
    };
    const auto findings = std::make_unique<std::optional<Finding<Solution, Value>>[]>(budget.threads);
    fork_and_join(budget.threads, team, [&](std::size_t t) {
        Budget own = budget;
        own.threads = 1;
        own.member = t;
        own.seed = member_seed(budget.seed, t);
        if (own.iterations != never) own.iterations = member_share(own.iterations, t, budget.threads);
        const Outcome& outcome =
            findings[t].emplace(search({own, team, incumbent, start, target, tell})).outcome;
        if (ends_race(outcome)) team.stop_at(outcome.iterations + 1);
    });

    Outcome all;
    std::size_t winner = 0;
    for (std::size_t t = 0; t < budget.threads; ++t) {
        if (is_ahead(*findings[t], *findings[winner], better)) winner = t;
        all.iterations += std::min(findings[t]->outcome.iterations, team.last_iteration - 1);
        all.reason = weightier(all.reason, findings[t]->outcome.reason);
    }
    if (ends_race(findings[winner]->outcome)) all.reason = findings[winner]->outcome.reason;
    all.proof = findings[winner]->outcome.proof;
    all.search = concat(findings[winner]->outcome.search, incumbent.how);
    all.verdict = incumbent.offer(findings[winner]->best, Report::result, findings[winner]->found_at);
    for (std::size_t t = 0; t < budget.threads; ++t) {
        for (const auto& member : findings[t]->kept) incumbent.offer(member, Report::runner_up, {});
    }
    return all;
}

/// One turn on a task. `lead` searches on each thread's run, and returns the name of its search.
template <Problem P>
[[gnu::cold]] Outcome run_turn(Task<P> task, const Budget& budget, Start from,
                               std::type_identity_t<FunctionRef<std::string(Run<P>&)>> lead) {
    return run_team<typename P::Solution, ValueOf<P>>(task.incumbent, budget, from,
                                                      [&](const auto& briefing) {
                                                          Run<P> run(task.problem, briefing);
                                                          std::string search = lead(run);
                                                          return std::move(run).finding(std::move(search));
                                                      });
}

}  // namespace ridgewalk::detail
