// One thread's run: the stop rules, the random stream, the best solution so far and the observer.
// Nested searches share it.
#pragma once

#include <utility>

#include "stopper.hpp"

namespace ridgewalk::detail {

template <Problem P>
struct Candidate {
    typename P::Solution solution{};
    ValueOf<P> value{};
};

/// How far a value that was kept up by adding gains can be believed.
enum class Trust {
    exact,    ///< It is what `evaluate` gives.
    rounded,  ///< It may differ from that by rounding.
    none,     ///< It rests on a user's delta, which may be wrong.
};

template <Problem P>
class Run : public Stopper {
public:
    using Value = ValueOf<P>;

    Run(const P& problem, const RunOptions<P>& options, const Team& team)
        : Stopper(options, team),
          problem_(problem),
          options_(options),
          sense_(sense_of(problem)),
          random_(options.seed) {
        if (options.start) {
            best_.solution = *options.start;
        } else {
            randomize(problem, best_.solution, random_);
        }
        best_.value = value_of(problem, best_.solution);
        announce(best_);
    }

    using Stopper::count;
    using Stopper::iterations;
    using Stopper::iterations_left;
    using Stopper::progress;

    const P& problem() const { return problem_; }
    Random& random() { return random_; }
    bool stopped() const { return reason().has_value(); }

    /// Counts a solution that a search builds as an iteration, so that an iteration limit ends even a run in
    /// which no move is ever made. Returns false, and counts nothing, if the run has stopped.
    bool count_new_solution() {
        if (should_stop_now()) return false;
        count();
        return true;
    }

    Value gain(Value from, Value to) const { return oriented(sense_, to - from); }
    bool better(Value value, Value than) const { return detail::better(sense_, value, than); }

    /// Takes note of `candidate` if it is a new best. A copy costs O(n), so the candidate is only borrowed:
    /// until the next `settle`, it must stay alive and may change only to be recorded again.
    void record(Candidate<P>& candidate, Trust trust) {
        if (!better(candidate.value, record_)) return;
        borrowed_ = &candidate;
        borrowed_trust_ = trust;
        const bool has_effect = options_.observer || options_.max_stagnation;
        if ((trust == Trust::none && has_effect) ||
            (trust != Trust::exact && meets_target(candidate.value))) {
            const Value before = record_;
            settle();
            if (better(best_.value, before)) announce(best_);
        } else {
            announce(candidate);
        }
    }

    /// For a solution that no walk has been at: works out its value, and copies it if it is a new best.
    void evaluate(Candidate<P>& candidate) {
        candidate.value = value_of(problem_, candidate.solution);
        record(candidate, Trust::exact);
        settle();
    }

    /// Copies the borrowed candidate, after correcting its value if that is in doubt.
    void settle() {
        Candidate<P>* const candidate = std::exchange(borrowed_, nullptr);
        if (!candidate) return;
        if (borrowed_trust_ != Trust::exact) candidate->value = value_of(problem_, candidate->solution);
        if (better(candidate->value, best_.value)) best_ = *candidate;
        record_ = best_.value;
    }

    /// The best solution as of the last `settle`.
    const Candidate<P>& best() const { return best_; }

    Result<P> result() && {
        return {.value = best_.value,
                .solution = std::move(best_.solution),
                .stop_reason = reason().value_or(StopReason::finished),
                .iterations = iterations(),
                .elapsed = elapsed(),
                .time_to_best = time_to_best_};
    }

private:
    bool meets_target(Value value) const {
        if (!options_.target) return false;
        const Value target = *options_.target;
        if (sense_ == Sense::maximize ? value >= target : value <= target) return true;
        // A real target is also met by a value that misses it only by rounding.
        if constexpr (std::floating_point<Value>) return !better(target, value);
        return false;
    }

    void announce(const Candidate<P>& candidate) {
        record_ = candidate.value;
        time_to_best_ = elapsed();
        restart_stagnation();
        if (meets_target(record_)) stop(StopReason::target);
        if (options_.observer) options_.observer({candidate.solution, record_, iterations(), time_to_best_});
    }

    const P& problem_;
    const RunOptions<P>& options_;
    Sense sense_;
    Random random_;
    Candidate<P> best_;
    Value record_{};  // the best value so far, the borrowed candidate's included
    Candidate<P>* borrowed_ = nullptr;
    Trust borrowed_trust_ = Trust::exact;
    Seconds time_to_best_{};
};

}  // namespace ridgewalk::detail
