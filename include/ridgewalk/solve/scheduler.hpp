// The one scheduler of `solve`. It shares a budget among independent parts by their size, and within each
// part among the methods that the rules have nominated. Trial rounds grow geometrically from a small first
// one, and the method that won the last of them has the final round. Under an iteration limit it counts
// iterations and not time, so it is reproducible.
#pragma once

#include <functional>

#include "../core/run/incumbent.hpp"
#include "../parallel/threads.hpp"

namespace ridgewalk::detail {

struct Method {
    std::function<Outcome(const Budget&, Start)> run;
    /// If above 0 it is no rival. It goes on from the best solution, for this share of a final round.
    double fixed_share = 0;
    bool once = false;
    bool resumes = false;  ///< Each turn goes on where the last one ended.
    /// A stagnation limit would end it before it has anything to show, so under one it gets no turn.
    bool reports_seldom = false;
    /// If it gets feasible by itself, it does better from disorder than from a rival's feasible solution.
    bool prefers_disorder = false;

    // The scheduler's own notes.
    bool starts_afresh = false;
    bool retired = false;  ///< It has stagnated, or has come to its own end.
};

/// The favourite first.
using Methods = std::vector<Method>;

[[gnu::cold]] inline void nominate(Methods& methods, Method method, bool is_favourite) {
    methods.insert(is_favourite ? methods.begin() : methods.end(), std::move(method));
}

[[gnu::cold]] inline Method reporting_seldom(Method method) {
    method.reports_seldom = true;
    return method;
}

struct Contest {
    Methods methods;
    std::size_t size;  ///< The variables of its part.
    std::size_t leader = 0;
    Standing<double> lead{};  ///< The merit with which it won the last trial.
};

template <class = void>
class Scheduler {
public:
    explicit Scheduler(const Budget& budget)
        : budget_(budget), is_timed_(budget.iterations == never && budget.time < forever) {
        const bool may_be_cut = budget.iterations == never && (is_timed_ || budget.token.stop_possible());
        next_pause_ = std::min(may_be_cut ? first_pause : forever, budget.time / (is_brief() ? 5 : 2));
    }

    /// Spends the budget. Even if there is none, one turn is taken, so that there is a solution.
    [[gnu::cold]] Outcome run(std::span<Contest> contests, bool with_trials = true) {
        double size = 0;
        std::size_t methods = 0;
        for (Contest& contest : contests) {
            size += static_cast<double>(contest.size);
            for (Method& method : contest.methods) {
                const bool is_barred = method.reports_seldom && budget_.stagnation != never;
                method.retired = method.retired || is_barred;
                methods += is_barred ? 0U : 1U;
            }
        }
        const auto holds_trials = [&] { return with_trials && count_rivals(contests) > 1; };
        const double first =
            is_timed_ ? std::max(least_seconds, first_seconds * size) : first_iterations * size;
        if (methods > 1 && !is_timed_ && budget_.iterations == never) {  // no round is the last
            for (double length = first; (!holds_trials() || round(contests, length, true)) &&
                                        round(contests, growth * length, false);)
                length *= growth;
            return outcome();
        }
        const double last = left() * trials_share * (1 - 1 / growth);
        double length = last;
        while (holds_trials() && length / growth >= first) length /= growth;
        while (holds_trials() && round(contests, length, true) && length < last) length *= growth;
        while (round(contests, left(), false)) {
        }
        return outcome();
    }

    /// For work that comes before the rounds and may take long, to be called as it goes on. It is never cut
    /// short, but pauses while `fallback` searches: for a quarter of the time so far at growing intervals,
    /// and at half of the time limit for three quarters of the rest. A brief run would have too little left
    /// by then, so after a fifth of it comes a pause of a quarter. Returns true once the run is over.
    bool pause_for(Method& fallback) {
        if (const Seconds now = elapsed(); now >= next_pause_ && !end()) {
            const bool is_last = now >= budget_.time / 2;
            const Seconds base = is_brief() ? budget_.time : now;
            take_turn(fallback, Start::best,
                      is_last ? (budget_.time - now) * (1 - 1 / growth) : base / growth, never);
            next_pause_ = is_last ? forever : std::min(growth * base, budget_.time / 2);
        }
        return end().has_value();
    }

private:
    static constexpr double growth = 4;            // so that the last trial is most of all trials
    static constexpr double trials_share = 0.125;  // of the budget
    static constexpr double front_weight = 3;  // of the favourite and the leader in a trial; others have 1
    // The share of a final round that a beaten favourite gets. One that resumes loses nothing by it.
    static constexpr double second_chance = 0.2, resumed_second_chance = 0.4;
    // The first round is long enough for a descent: for each variable, and in all.
    static constexpr double first_iterations = 10, first_seconds = 2e-6, least_seconds = 0.01;
    static constexpr Seconds first_pause{0.05};
    static constexpr BasicRanking<double> beats{Sense::maximize};

    bool is_brief() const { return is_timed_ && budget_.time.count() < least_seconds; }
    Seconds elapsed() const { return Clock::now() - budget_.start; }

    /// In seconds or in iterations, as are the lengths of rounds.
    double spent() const { return is_timed_ ? elapsed().count() : static_cast<double>(outcome_.iterations); }
    double left() const {
        return is_timed_ ? (budget_.time - elapsed()).count()
                         : static_cast<double>(budget_.iterations - outcome_.iterations);
    }

    std::optional<StopReason> end() const {
        if (turns_ == 0) return std::nullopt;
        if (outcome_.verdict.meets_target) return StopReason::target;
        if (!outcome_.proof.empty()) return StopReason::finished;
        if (outcome_.iterations >= budget_.iterations) return StopReason::max_iterations;
        if (elapsed() >= budget_.time) return StopReason::time_limit;
        return budget_.token.stop_requested() ? std::optional(StopReason::cancelled) : std::nullopt;
    }

    Outcome outcome() {
        outcome_.reason = end().value_or(outcome_.reason);
        return outcome_;
    }

    static std::size_t count_rivals(std::span<const Contest> contests) {
        std::size_t rivals = 0;
        for (const Contest& contest : contests) {
            for (const Method& method : contest.methods)
                rivals += method.fixed_share == 0 && !method.retired ? 1U : 0U;
        }
        return rivals;
    }

    static double weight(const Contest& contest, std::size_t k, bool is_trial) {
        const Method& method = contest.methods[k];
        if (method.retired) return 0;
        if (method.fixed_share > 0) return is_trial ? 0 : method.fixed_share / (1 - method.fixed_share);
        if (is_trial) return k == 0 || k == contest.leader ? front_weight : 1;
        return k == contest.leader ? 1 : 0;
    }

    /// It also finds a successor for a leader that has retired.
    static double total_weight(Contest& contest, bool is_trial) {
        double total = 0;
        for (std::size_t k = 0; k < contest.methods.size(); ++k) {
            if (contest.methods[contest.leader].retired) contest.leader = k;
        }
        for (std::size_t k = 0; k < contest.methods.size(); ++k) total += weight(contest, k, is_trial);
        return total;
    }

    /// What a turn leaves over goes to the later ones. Returns false if no other round can follow.
    [[gnu::cold]] bool round(std::span<Contest> contests, double length, bool is_trial) {
        double size_left = 0;
        for (Contest& contest : contests)
            size_left += total_weight(contest, false) > 0 ? static_cast<double>(contest.size + 1) : 0;
        if (size_left == 0) return false;
        const double end_of_round = spent() + length;
        for (Contest& contest : contests) {
            if (total_weight(contest, false) == 0) continue;
            const auto size = static_cast<double>(contest.size + 1);
            hold(contest, (end_of_round - spent()) * (size / std::exchange(size_left, size_left - size)),
                 is_trial);
        }
        return !end();
    }

    /// A beaten favourite may be slow to start, so it has a longer turn. If that matches the leader's trial,
    /// the leader has as long to answer. Returns how much this has taken of `length`, which is the leader's
    /// part of the final round.
    [[gnu::cold]] double rematch(Contest& contest, double length) {
        const Standing<double>& merit = outcome_.verdict.merit;
        const bool resumes = contest.methods[0].resumes;
        const double turn = (resumes ? resumed_second_chance : second_chance) * length;
        take_turn(contest.methods[0], Start::given, turn);
        if (beats(contest.lead, merit)) return turn;
        const std::size_t leader = std::exchange(contest.leader, 0);
        if (resumes || contest.methods[leader].retired || end()) return turn;
        contest.lead = merit;
        take_turn(contest.methods[leader], Start::given, turn);
        if (beats(merit, contest.lead)) contest.leader = leader;
        return 2 * turn;
    }

    /// Rivals start afresh, so that each result is the method's own. Of equals, the earlier wins.
    [[gnu::cold]] void hold(Contest& contest, double length, bool is_trial) {
        const Standing<double>& merit = outcome_.verdict.merit;
        const bool has_rematch = !is_trial && contest.leader != 0 && !contest.methods[0].retired && !end();
        const double taken = has_rematch ? rematch(contest, length / total_weight(contest, false)) : 0;
        const double total = total_weight(contest, is_trial);
        std::optional<std::size_t> winner;
        for (std::size_t k = 0; k < contest.methods.size() && !end(); ++k) {
            const double own = weight(contest, k, is_trial);
            const bool has_rivals = is_trial && own < total;
            if (own > 0)
                take_turn(contest.methods[k], has_rivals ? Start::given : Start::best,
                          length * (own / total) - (k == contest.leader ? taken : 0));
            if (own > 0 && has_rivals && (!winner || beats(merit, contest.lead)))
                winner = k, contest.lead = merit;
        }
        contest.leader = winner.value_or(contest.leader);
    }

    void take_turn(Method& method, Start from, double length) {
        const std::uint64_t iterations =
            is_timed_ || length >= left() ? never : static_cast<std::uint64_t>(std::max(length, 0.0)) + 1;
        take_turn(method, from, is_timed_ ? Seconds(length) : forever, iterations);
    }

    [[gnu::cold]] void take_turn(Method& method, Start from, Seconds time, std::uint64_t iterations) {
        Budget turn = budget_;
        turn.start = Clock::now();
        turn.before = {budget_.before.iterations + outcome_.iterations,
                       budget_.before.elapsed + (turn.start - budget_.start)};
        turn.time = std::max(std::min<Seconds>(time, budget_.time - (turn.start - budget_.start)), Seconds());
        turn.iterations = budget_.iterations == never
                              ? iterations
                              : std::min(iterations, budget_.iterations - outcome_.iterations);
        if (turns_++ > 0) turn.seed = scramble(budget_.seed + turns_ * golden_ratio);

        Outcome own = method.run(turn, method.starts_afresh ? Start::given : from);
        if (method.prefers_disorder && from == Start::given && own.verdict.merit.violation == 0)
            method.starts_afresh = true;
        outcome_.iterations += own.iterations;
        outcome_.proof = std::move(own.proof);
        if (own.verdict.is_best || turns_ == 1) outcome_.search = std::move(own.search);
        outcome_.verdict = {own.verdict.merit, own.verdict.is_best || outcome_.verdict.is_best,
                            own.verdict.meets_target};
        if (own.reason == StopReason::stagnation) outcome_.reason = own.reason;
        method.retired =
            method.once || own.reason == StopReason::stagnation || own.reason == StopReason::finished;
    }

    Budget budget_;
    bool is_timed_;
    Seconds next_pause_;
    std::uint64_t turns_ = 0;
    Outcome outcome_;  // so far, with the merit of the last turn
};

/// A search as a method. `lead` may fit it to the budget of each turn.
template <Problem P>
[[gnu::cold]] Method method(Task<P> task, std::type_identity_t<std::string (*)(Run<P>&)> lead) {
    return {[=](const Budget& budget, Start from) { return run_turn(task, budget, from, lead); }};
}

}  // namespace ridgewalk::detail
