// What a run reports: each improvement on the way, and the result at the end.
#pragma once

#include <chrono>

#include "candidate.hpp"

namespace ridgewalk {

using Seconds = std::chrono::duration<double>;

enum class StopReason {
    time_limit,
    max_iterations,
    target,
    stagnation,
    cancelled,
    finished,  ///< The search came to its own end, as a descent does at a local optimum.
};

constexpr std::string_view to_string(StopReason reason) {
    switch (reason) {
        case StopReason::time_limit: return "time_limit";
        case StopReason::max_iterations: return "max_iterations";
        case StopReason::target: return "target";
        case StopReason::stagnation: return "stagnation";
        case StopReason::cancelled: return "cancelled";
        case StopReason::finished: break;
    }
    return "finished";
}

/// A new best solution. The reference is good only during the call to the observer.
template <Problem P>
struct Improvement {
    const typename P::Solution& solution;
    ValueOf<P> value;
    std::uint64_t iterations;  ///< So far, on the thread that found it.
    Seconds elapsed;
    bool feasible = true;
    double violation = 0;
};

template <detail::CheckedProblem P>
struct Result {
    ValueOf<P> value{};
    typename P::Solution solution;
    StopReason stop_reason = StopReason::finished;
    std::uint64_t iterations = 0;
    Seconds elapsed{};
    Seconds time_to_best{};
    std::string search{};  ///< The search that ran, such as "gls(rots)".
    bool feasible = true;  ///< If not, the run met no feasible solution, and this is the least violated.
    double violation = 0;
    /// If `RunOptions::keep` asks for them: each with `value`, `violation` and `solution`, best first.
    std::vector<detail::Candidate<P>> kept{};
    /// Empty, unless `solve` has proved the solution optimal or, if it is not feasible, that none is. Then it
    /// says so.
    std::string proof{};
};

}  // namespace ridgewalk
