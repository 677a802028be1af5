// One search on all ranks of an MPI communicator. Between rounds every rank takes up the best solution so
// far, and within a round all stop as soon as one meets the target, is cancelled or fails. Only this header
// needs MPI. It calls MPI from the calling thread alone: initialise with MPI_THREAD_FUNNELED.
#pragma once

#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#include <chrono>
#include <future>

#include "../core/run/root_incumbent.hpp"
#include "ranks.hpp"
#include "threads.hpp"

namespace ridgewalk {

struct MpiOptions {
    MPI_Comm communicator = MPI_COMM_WORLD;
    /// The parts into which the budget is cut. Without a time or iteration limit, rounds last 1 s, 2 s, 4
    /// s...
    std::size_t rounds = 4;
};

namespace detail {

template <Problem P>
StandingOf<P> standing_of(const Result<P>& result) {
    return {result.value, result.violation};
}

/// Runs `search` on another thread, while this one keeps in touch with the other ranks. Where MPI allows no
/// other thread it runs on this one, and hears from the others only when it has ended.
template <Problem P, class Search>
Result<P> run_round(const Search& search, const P& problem, RunOptions<P> options, Ranks& ranks) {
    using namespace std::chrono_literals;
    constexpr unsigned busy = 1, stop = 2;
    const StopToken cancellation = options.stop_token;
    StopSource halt;
    if (ranks.allow_threads()) {
        options.stop_token = halt.get_token();
    } else {
        options.threads = std::min<std::size_t>(options.threads, 1);
    }
    const auto policy = ranks.allow_threads() ? std::launch::async : std::launch::deferred;
    auto pending = std::async(policy, [&] { return search(problem, options); });
    std::optional<Result<P>> result;
    unsigned flags = busy;
    try {
        while ((flags & busy) != 0) {
            if (pending.valid() && pending.wait_for(1ms) != std::future_status::timeout)
                result = pending.get();
            const bool stops = (result && (result->stop_reason == StopReason::target ||
                                           (result->feasible && !result->proof.empty()))) ||
                               cancellation.stop_requested();
            flags = ranks.merge_flags((pending.valid() ? busy : 0) | (stops ? stop : 0), 200us);
            if ((flags & stop) != 0) halt.request_stop();
        }
    } catch (...) {
        halt.request_stop();
        if (pending.valid()) pending.get();  // a failure of this rank's own says more than news of another's
        throw;
    }
    if ((flags & stop) != 0) result->stop_reason = weightier(result->stop_reason, StopReason::cancelled);
    return std::move(*result);
}

/// Gives every rank the best result, with the iterations of all, and in `kept` all that any rank has kept.
template <Problem P>
Result<P> share_best(Result<P> own, const P& problem, Ranks& ranks) {
    struct Summary {
        StandingOf<P> standing;
        StopReason stop_reason;
        std::uint64_t iterations;
        Seconds elapsed, time_to_best;
        std::size_t entries, kept;
        bool has_proof;
    };
    const auto all =
        ranks.gather(Summary{standing_of(own), own.stop_reason, own.iterations, own.elapsed, own.time_to_best,
                             size_of(problem), own.kept.size(), !own.proof.empty()});
    std::size_t winner = 0;
    own.iterations = 0;
    for (std::size_t rank = 0; rank < all.size(); ++rank) {
        if (all[rank].entries != all[0].entries) {
            fail("MPI rank 0 has a problem of size ", all[0].entries, " and rank ", rank, " one of size ",
                 all[rank].entries, ": give every rank the same problem");
        }
        if (Ranking<P>{sense_of(problem)}(all[rank].standing, all[winner].standing)) winner = rank;
        own.iterations += all[rank].iterations;
        own.stop_reason = weightier(own.stop_reason, all[rank].stop_reason);
        own.elapsed = std::max(own.elapsed, all[rank].elapsed);
    }
    own.value = all[winner].standing.value;
    own.violation = all[winner].standing.violation;
    own.feasible = own.violation == 0;
    own.time_to_best = all[winner].time_to_best;
    const auto prover = std::ranges::find(all, true, &Summary::has_proof);
    if (prover != all.end()) ranks.broadcast(own.proof, static_cast<std::size_t>(prover - all.begin()));
    if (prover != all.end() && own.feasible && own.stop_reason != StopReason::target)
        own.stop_reason = StopReason::finished;
    ranks.broadcast(own.search, winner);
    ranks.broadcast(own.solution, winner);

    const std::vector<Candidate<P>> mine = std::exchange(own.kept, {});
    for (std::size_t rank = 0; rank < all.size(); ++rank) {
        for (std::size_t k = 0; k < all[rank].kept; ++k) {
            Candidate<P>& member =
                own.kept.emplace_back(rank == ranks.rank() ? mine[k] : Candidate<P>{{}, own.solution});
            ranks.broadcast(member.standing(), rank);
            ranks.broadcast(member.solution, rank);
        }
    }
    return own;
}

/// How the budget is cut. All ranks must hold the same plan.
struct RoundPlan {
    std::size_t rounds;
    /// Rounds last at most 1 s, 2 s, 4 s..., and go on until the time is up. That is for a run without a
    /// limit, and for one that may end early on a rank while another cannot be interrupted.
    bool doubling;
};

template <Problem P>
RoundPlan plan_rounds(const RunOptions<P>& options, std::size_t rounds, Ranks& ranks) {
    check_positive(rounds, "rounds");
    const bool deaf = ranks.any(!ranks.allow_threads());
    const bool may_end_early = ranks.any(options.target || options.stop_token.stop_possible());
    return {rounds, !options.max_iterations && (!options.time_limit || (deaf && may_end_early))};
}

/// The options of one round on one rank, after `so_far`.
template <Problem P>
RunOptions<P> round_options(RunOptions<P> options, const std::optional<Result<P>>& so_far, std::size_t round,
                            RoundPlan plan, const Ranks& ranks) {
    options.seed = member_seed(options.seed, (round * ranks.size() + ranks.rank()) * max_threads);
    if (so_far) options.start = so_far->solution;
    const Seconds spent = so_far ? so_far->elapsed : Seconds();
    if (options.max_iterations) {
        const std::uint64_t of_round = member_share(*options.max_iterations, round, plan.rounds);
        options.max_iterations = member_share(of_round, ranks.rank(), ranks.size());
    }
    // A bad time limit is passed on as it is, for the search to refuse.
    if (options.time_limit && (is_nan(options.time_limit->count()) || options.time_limit->count() < 0))
        return options;
    if (options.time_limit) {
        // Beside an iteration limit, the rounds are cut by iterations alone, which keeps them reproducible.
        const std::size_t parts = options.max_iterations || round >= plan.rounds ? 1 : plan.rounds - round;
        options.time_limit = std::max(Seconds(), *options.time_limit - spent) / static_cast<double>(parts);
    }
    const Seconds doubled = spent + Seconds(1);
    if (plan.doubling) options.time_limit = std::min(options.time_limit.value_or(doubled), doubled);
    return options;
}

template <Problem P, class Search>
Result<P> run_rounds(const Search& search, const P& problem, RunOptions<P> options, std::size_t rounds,
                     Ranks& ranks) {
    const auto start = Clock::now();
    const Ranking<P> better{sense_of(problem)};
    const RoundPlan plan = plan_rounds(options, rounds, ranks);

    std::optional<Result<P>> best;
    Seconds spent{};
    std::optional<StandingOf<P>> observed;
    if (options.observer) {
        options.observer = [&, observer = options.observer](Improvement<P> found) {
            if (observed && !better({found.value, found.violation}, *observed)) return;
            observed = {found.value, found.violation};
            found.elapsed += spent;
            observer(found);
        };
    }
    const auto time_is_left = [&] { return !options.time_limit || spent < *options.time_limit; };
    for (std::size_t round = 0; round < plan.rounds || (plan.doubling && time_is_left()); ++round) {
        Result<P> own = run_round(search, problem, round_options(options, best, round, plan, ranks), ranks);
        own.elapsed = Clock::now() - start;
        Result<P> found = share_best(std::move(own), problem, ranks);
        found.time_to_best += spent;
        if (best) {
            if (!better(standing_of(found), standing_of(*best))) found.time_to_best = best->time_to_best;
            found.iterations += best->iterations;
            found.kept.insert(found.kept.end(), best->kept.begin(), best->kept.end());
        }
        RootIncumbent<P>(problem, options).set_kept(found, std::exchange(found.kept, {}));
        spent = found.elapsed;
        const StopReason reason = best.emplace(std::move(found)).stop_reason;
        if (reason != StopReason::time_limit && reason != StopReason::max_iterations) break;
    }
    return std::move(*best);
}

}  // namespace detail

/// Every rank calls this with the same problem and options, and gets the same result. `search` is called as
/// `search(problem, options)` once a round, on a thread of its own: wrap `solve` or some search's `run`.
/// `max_iterations` is over all ranks, and `threads` is for each. An observer hears of its own rank's
/// progress. If one rank throws, all do.
///
/// After plain `MPI_Init` no thread is started, whatever `threads` says, and the ranks hear of each other's
/// target, cancellation or failure at the end of the round.
template <detail::CheckedProblem P, std::invocable<const P&, const RunOptions<P>&> Search>
Result<P> run_on_ranks(const Search& search, const P& problem, RunOptions<P> options = {},
                       const MpiOptions& mpi = {}) {
    detail::Ranks ranks(mpi.communicator);
    if (!detail::has_a_limit(options)) options.time_limit = detail::default_time_limit;
    return ranks.together(
        [&] { return detail::run_rounds(search, problem, std::move(options), mpi.rounds, ranks); });
}

}  // namespace ridgewalk

#pragma pop_macro("max")
#pragma pop_macro("min")
