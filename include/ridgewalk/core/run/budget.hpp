// The limits of a run, or of one turn within it, whatever the problem.
#pragma once

#include <chrono>

#include "../cancellation.hpp"
#include "../result.hpp"

namespace ridgewalk::detail {

using Clock = std::chrono::steady_clock;

inline constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();
inline constexpr Seconds forever{1e300};

/// A point in a run, counted from its beginning.
struct Moment {
    std::uint64_t iterations = 0;
    Seconds elapsed{};
};

struct Budget {
    Seconds time = forever;
    std::uint64_t iterations = never;  ///< Over all threads.
    std::uint64_t stagnation = never;
    StopToken token{};
    std::uint64_t seed = 1;
    std::size_t threads = 1;
    std::size_t member = 0;  ///< Which of the threads has this part of it.
    Clock::time_point start = Clock::now();
    Moment before{};  ///< What the run had spent by `start`.

    /// About how many moves of that cost a thread will make. The cost comes from a formula and not from the
    /// clock, and the time limit yields to any iteration limit that a machine could reach in half of it, so
    /// a choice that rests on this is reproducible.
    double expected_moves(double nanoseconds) const {
        constexpr Seconds without_limit{10};
        constexpr double greatest_speedup = 32;  // twice what any machine has over the formula
        const double timed = (time < forever ? time : without_limit).count() * 1e9 / nanoseconds;
        const double counted = static_cast<double>(iterations) / static_cast<double>(threads);
        return iterations == never || (time < forever && counted > greatest_speedup * timed) ? timed
                                                                                             : counted;
    }
};

}  // namespace ridgewalk::detail
