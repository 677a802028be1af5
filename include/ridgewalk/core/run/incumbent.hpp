// The incumbent of a problem: where its searches get their start and their target, and hand in what they
// find. The root holds the best solution in the user's terms. Any other stands for a restated problem or a
// part of one, and passes solutions up.
#pragma once

#include "../support/owner.hpp"
#include "budget.hpp"

namespace ridgewalk::detail {

enum class Start { given, best };

enum class Report {
    progress,   ///< For the observer alone. It leaves no trace, so that an observer changes nothing.
    result,     ///< The best solution of a turn.
    runner_up,  ///< Another one to keep.
};

/// How a result compares, at the level where rivals meet.
struct Verdict {
    Standing<double> merit{};  ///< A higher value is better.
    bool is_best = false, meets_target = false;
};

/// What the user asks for beside the best solution.
struct Wishes {
    bool observed = false;
    std::size_t keep = 0, min_distance = 1;
    bool own_distance = false;       ///< If so, solutions of different value may be at a distance of 0.
    const Budget* budget = nullptr;  ///< That of the whole run, for the rules of `solve`,
    double share = 1;                ///< and the share of it that this problem will get.
};

/// It owns the restatements of its problem, and the state of their methods.
template <class Solution, Number Value>
struct Incumbent : Owner {
    Sense sense;
    Wishes wishes;
    std::string how{};  ///< What the restatements above add to the name of a search.

    Incumbent(Sense own_sense, Wishes own_wishes) : sense(own_sense), wishes(own_wishes) {}
    [[gnu::noinline]] virtual ~Incumbent() = default;

    /// A solution that misses it by more than rounding cannot meet the user's target.
    virtual std::optional<Value> target() const = 0;
    virtual std::optional<Solution> start(Start which) const = 0;
    // These two judge in the user's terms, and several threads may ask at once.
    /// For a solution that has reached `target`.
    virtual bool confirms_target(const Solution& x) const = 0;
    /// Whether the two are within `min_distance`.
    virtual bool are_near(const Solution& a, const Solution& b, BitString& scratch) const = 0;
    virtual Verdict offer(const Evaluated<Solution, Value>& found, Report report, Moment moment) = 0;
};

template <Problem P>
using IncumbentOf = Incumbent<typename P::Solution, ValueOf<P>>;

template <Problem P>
struct Task {
    const P& problem;
    IncumbentOf<P>& incumbent;
};

/// How a turn, or a whole run, has ended.
struct Outcome {
    StopReason reason = StopReason::finished;
    std::uint64_t iterations = 0;
    std::string search{};
    Verdict verdict{};
    std::string proof{};  ///< As in a `Result`.
};

}  // namespace ridgewalk::detail
