// One search on all ranks of an MPI communicator. Between rounds every rank takes up the best solution so
// far, and within a round all stop as soon as one meets the target, is cancelled or fails. Only this header
// needs MPI. It calls MPI from the calling thread alone: initialise with MPI_THREAD_FUNNELED.
#pragma once

#include <mpi.h>

#include <chrono>
#include <exception>
#include <future>
#include <span>
#include <vector>

#include "threads.hpp"

namespace ridgewalk {

struct MpiOptions {
    MPI_Comm communicator = MPI_COMM_WORLD;
    /// The parts into which the budget is cut. Without a time or iteration limit, rounds last 1 s, 2 s, 4
    /// s...
    std::size_t rounds = 4;
};

namespace detail {

class Ranks {
public:
    explicit Ranks(MPI_Comm communicator) : communicator_(communicator) {
        int started = 0, ended = 0;
        MPI_Initialized(&started);
        MPI_Finalized(&ended);
        if (started == 0 || ended != 0)
            fail("MPI is not running: call MPI_Init_thread first, and MPI_Finalize last");
        MPI_Comm_rank(communicator, &rank_);
        MPI_Comm_size(communicator, &size_);
    }

    std::size_t rank() const { return static_cast<std::size_t>(rank_); }
    std::size_t size() const { return static_cast<std::size_t>(size_); }

    template <class T>
    std::vector<T> gather(const T& own) const {
        std::vector<T> all(size());
        MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, communicator_);
        return all;
    }

    /// The union of every rank's flags. It sleeps while it waits, to leave the core to the search.
    int merge_flags(int flags) const {
        MPI_Request request = MPI_REQUEST_NULL;
        MPI_Iallreduce(MPI_IN_PLACE, &flags, 1, MPI_INT, MPI_BOR, communicator_, &request);
        for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;) {
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
        return flags;
    }

    /// The receivers' strings and solutions must have the right size already.
    template <class Sequence>
    void broadcast(Sequence& sequence, std::size_t root) const {
        if constexpr (BitsLike<Sequence>) {
            std::vector<std::uint64_t> blocks(sequence.num_blocks());
            boost::to_block_range(sequence, blocks.begin());
            broadcast(blocks, root);
            boost::from_block_range(blocks.begin(), blocks.end(), sequence);
        } else {
            const auto bytes = static_cast<int>(std::span(sequence).size_bytes());
            MPI_Bcast(sequence.data(), bytes, MPI_BYTE, static_cast<int>(root), communicator_);
        }
    }

private:
    MPI_Comm communicator_;
    int rank_ = 0, size_ = 1;
};

/// Runs `search` on another thread, while this one keeps in touch with the other ranks.
template <Problem P, class Search>
Result<P> run_round(const Search& search, const P& problem, RunOptions<P> options, const Ranks& ranks) {
    constexpr int busy = 1, stop = 2, failed = 4;
    StopSource halt;
    const StopToken cancellation = std::exchange(options.stop_token, halt.get_token());
    auto pending = std::async(std::launch::async, [&] { return search(problem, options); });
    Result<P> result;
    std::exception_ptr failure;
    int flags = busy;
    while ((flags & busy) != 0) {
        if (pending.valid() && pending.wait_for(std::chrono::milliseconds(1)) == std::future_status::ready) {
            try {
                result = pending.get();
            } catch (...) {
                failure = std::current_exception();
            }
        }
        const bool stops = result.stop_reason == StopReason::target || cancellation.stop_requested();
        flags = ranks.merge_flags((pending.valid() ? busy : 0) | (stops ? stop : 0) | (failure ? failed : 0));
        if ((flags & (stop | failed)) != 0) halt.request_stop();
    }
    if (failure) std::rethrow_exception(failure);
    if ((flags & failed) != 0) fail("the search failed on another MPI rank, which has the reason");
    if ((flags & stop) != 0) result.stop_reason = weightier(result.stop_reason, StopReason::cancelled);
    return result;
}

/// Gives every rank the best result, with the iterations of all.
template <Problem P>
Result<P> share_best(Result<P> own, Sense sense, const Ranks& ranks) {
    struct Summary {
        ValueOf<P> value;
        StopReason stop_reason;
        std::uint64_t iterations;
        Seconds elapsed, time_to_best;
        std::size_t entries, name_length;
    };
    const auto all = ranks.gather(Summary{own.value, own.stop_reason, own.iterations, own.elapsed,
                                          own.time_to_best, own.solution.size(), own.search.size()});
    std::size_t winner = 0;
    own.iterations = 0;
    for (std::size_t rank = 0; rank < all.size(); ++rank) {
        if (all[rank].entries != all[0].entries) {
            fail("MPI rank 0 has a problem of size ", all[0].entries, " and rank ", rank, " one of size ",
                 all[rank].entries, ": give every rank the same problem");
        }
        if (better(sense, all[rank].value, all[winner].value)) winner = rank;
        own.iterations += all[rank].iterations;
        own.stop_reason = weightier(own.stop_reason, all[rank].stop_reason);
        own.elapsed = std::max(own.elapsed, all[rank].elapsed);
    }
    own.value = all[winner].value;
    own.time_to_best = all[winner].time_to_best;
    own.search.resize(all[winner].name_length);
    ranks.broadcast(own.search, winner);
    ranks.broadcast(own.solution, winner);
    return own;
}

/// The options of one round on one rank, after `so_far`.
template <Problem P>
RunOptions<P> round_options(RunOptions<P> options, const Result<P>& so_far, std::size_t round,
                            std::size_t rounds, const Ranks& ranks) {
    options.seed = member_seed(options.seed, (round * ranks.size() + ranks.rank()) * max_threads);
    if (round > 0) options.start = so_far.solution;
    if (options.max_iterations) {
        options.max_iterations =
            member_share(member_share(*options.max_iterations, round, rounds), ranks.rank(), ranks.size());
    }
    if (options.time_limit && options.time_limit->count() >= 0) {
        // Beside an iteration limit, the rounds are cut by iterations alone, which keeps them reproducible.
        const auto parts = static_cast<double>(options.max_iterations ? 1 : rounds - round);
        options.time_limit = std::max(Seconds(), *options.time_limit - so_far.elapsed) / parts;
    } else if (!options.time_limit && !options.max_iterations) {
        options.time_limit = so_far.elapsed + Seconds(1);
    }
    return options;
}

}  // namespace detail

/// Every rank calls this with the same problem and options, and gets the same result. `search` is called as
/// `search(problem, options)` once a round, on a thread of its own: wrap `solve` or some search's `run`.
/// `max_iterations` is over all ranks, and `threads` is for each. An observer hears of its own rank's
/// progress.
template <detail::CheckedProblem P, std::invocable<const P&, const RunOptions<P>&> Search>
Result<P> run_on_ranks(const Search& search, const P& problem, RunOptions<P> options = {},
                       const MpiOptions& mpi = {}) {
    detail::check_positive(mpi.rounds, "rounds");
    const detail::Ranks ranks(mpi.communicator);
    const Sense sense = detail::sense_of(problem);
    const auto start = detail::Clock::now();
    options = detail::with_default_limit(std::move(options));

    Result<P> best;
    std::optional<ValueOf<P>> observed;
    if (options.observer) {
        options.observer = [&, observer = options.observer](const Improvement<P>& found) {
            if (observed && !detail::better(sense, found.value, *observed)) return;
            observed = found.value;
            observer({found.solution, found.value, found.iterations, best.elapsed + found.elapsed});
        };
    }
    for (std::size_t round = 0; round < mpi.rounds || !(options.time_limit || options.max_iterations);
         ++round) {
        Result<P> own = detail::run_round(
            search, problem, detail::round_options(options, best, round, mpi.rounds, ranks), ranks);
        own.elapsed = detail::Clock::now() - start;
        Result<P> found = detail::share_best(std::move(own), sense, ranks);
        const bool improved = round == 0 || detail::better(sense, found.value, best.value);
        found.time_to_best = improved ? best.elapsed + found.time_to_best : best.time_to_best;
        found.iterations += best.iterations;
        best = std::move(found);
        if (best.stop_reason != StopReason::time_limit && best.stop_reason != StopReason::max_iterations)
            break;
    }
    return best;
}

}  // namespace ridgewalk
