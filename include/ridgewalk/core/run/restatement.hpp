// A restatement is a problem that is searched in place of another: it is smaller or has more structure, and
// its solutions correspond to the other's, value for value. So it holds the objective's constant itself.
#pragma once

#include "incumbent.hpp"

namespace ridgewalk::detail {

/// `lift` maps a solution of `problem` to one of P, and `project` goes the other way. A feasible solution
/// stays so, and keeps its value.
template <class R, class P>
concept Restatement = Problem<P> && Problem<decltype(R::problem)> &&
                      requires(const R& restated, const typename P::Solution& x) {
                          { restated.lift(restated.project(x)) } -> std::same_as<typename P::Solution>;
                      };

/// A problem together with the `lift` and `project` of `Map`.
template <class Inner, class Map>
struct Restated : Map {
    Inner problem;
};

/// The one exception, which counts real values in integers: see restate/in_integers.hpp.
template <class R>
concept ChangesUnit = requires { &R::lift_value; };

/// Lifting costs O(n) and a move may cost far less, so on a large problem the observer misses some new bests
/// when they come thick and fast. It always hears the result of a turn.
struct LiftAllowance {
    static constexpr std::uint64_t free_entries = 30'000'000, entries_an_iteration = 50;
    std::uint64_t spent = 0;

    bool spend(std::size_t entries, Moment moment) {
        const bool allowed =
            spent <= free_entries || (spent - free_entries) / entries_an_iteration <= moment.iterations;
        spent += allowed ? entries : 0;
        return allowed;
    }
};

/// Stands between the searches of a restated problem and the incumbent of the original.
template <Problem P, Restatement<P> R>
class LiftedIncumbent final : public IncumbentOf<decltype(R::problem)> {
    using Inner = decltype(R::problem);
    using Solution = typename Inner::Solution;

public:
    /// With `any_start` it projects an infeasible start too, for which most restatements have no place.
    LiftedIncumbent(Task<P> outer, const R& restated, bool any_start)
        : IncumbentOf<Inner>(sense_of(restated.problem), outer.incumbent.wishes),
          outer_(outer),
          restated_(restated),
          any_start_(any_start) {}

    [[gnu::cold]] std::optional<ValueOf<Inner>> target() const override {
        const std::optional<ValueOf<P>> target = outer_.incumbent.target();
        if constexpr (ChangesUnit<R>) {
            return target ? std::optional(restated_.project_target(*target)) : std::nullopt;
        } else {
            return target;
        }
    }

    [[gnu::cold]] std::optional<Solution> start(Start which) const override {
        const auto x = outer_.incumbent.start(which);
        if (!x || (!any_start_ && violation_of(outer_.problem, *x) > 0)) return std::nullopt;
        Solution projected = restated_.project(*x);
        if (!any_start_ && violation_of(restated_.problem, projected) > 0) return std::nullopt;
        return projected;
    }

    [[gnu::cold]] bool confirms_target(const Solution& x) const override {
        return outer_.incumbent.confirms_target(restated_.lift(x));
    }

    [[gnu::cold]] bool are_near(const Solution& a, const Solution& b, BitString& scratch) const override {
        return outer_.incumbent.are_near(restated_.lift(a), restated_.lift(b), scratch);
    }

    [[gnu::cold]] Verdict offer(const Candidate<Inner>& found, Report report, Moment moment) override {
        const bool is_record = !record_ || Ranking<Inner>{this->sense}(found, *record_);
        if (report == Report::result && is_record) record_ = found;
        // Where the constraints were only guessed, a solution that breaks them may outrank the turn's result.
        const bool is_ranked_alike = Constrained<P> || found.violation == 0;
        if (report == Report::progress &&
            !(is_record && is_ranked_alike && allowance_.spend(size_of(outer_.problem), moment)))
            return {};
        const Candidate<P> own = lifted(found, report);
        if constexpr (ChangesUnit<R>) {
            // Integers that only come near the values may rank two solutions the wrong way round.
            const Ranking<P> better{outer_.incumbent.sense};
            if (report == Report::progress && (!heard_ || better(own, *heard_))) heard_ = own;
            if (report == Report::result && heard_ && better(*heard_, own))
                outer_.incumbent.offer(*std::exchange(heard_, std::nullopt), report, moment);
        }
        return outer_.incumbent.offer(own, report, moment);
    }

private:
    /// The standing is evaluated anew only where it may differ.
    Candidate<P> lifted(const Candidate<Inner>& found, [[maybe_unused]] Report report) const {
        std::optional<ValueOf<P>> value;
        if constexpr (ChangesUnit<R>) {
            value = restated_.lift_value(found.value);
        } else if (std::integral<ValueOf<P>> || report == Report::progress) {
            value = found.value;  // two problems sum real values in different orders
        }
        Candidate<P> own{{value.value_or(0)}, restated_.lift(found.solution)};
        if (!value || found.violation > 0) own.standing() = standing_of(outer_.problem, own.solution);
        return own;
    }

    Task<P> outer_;
    const R& restated_;
    bool any_start_;
    std::optional<StandingOf<Inner>> record_;  // of the results
    std::optional<Candidate<P>> heard_;
    LiftAllowance allowance_;
};

/// The task of the restated problem, which lives as long as the outer one. So must `restated`. `how` is added
/// to the names of its searches.
template <Problem P, Restatement<P> R>
[[gnu::cold]] Task<decltype(R::problem)> through_borrowed(Task<P> outer, const R& restated,
                                                          const std::string& how, bool any_start) {
    auto& inner = outer.incumbent.adopt(new LiftedIncumbent<P, R>(outer, restated, any_start));
    inner.how = concat(how, outer.incumbent.how);
    return {restated.problem, inner};
}

template <Problem P, Restatement<P> R>
Task<decltype(R::problem)> through(Task<P> outer, R restated, const std::string& how = "",
                                   bool any_start = false) {
    return through_borrowed(outer, outer.incumbent.adopt(new R(std::move(restated))), how, any_start);
}

/// The task itself or, if its problem has pins, that of the smaller one which has none.
template <Problem P>
Task<P> without_pins(Task<P> task) {
    if constexpr (Pinnable<P>) {
        if (const auto& free = unpinned(task.problem)) return through_borrowed(task, *free, "", true);
    }
    return task;
}

}  // namespace ridgewalk::detail
