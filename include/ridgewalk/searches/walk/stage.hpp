// The part of a walk that needs no neighbourhood: the run's limits, the best solution since the search was
// called, and the calling of other searches. A population or a colony uses no more than this.
#pragma once

#include <cstring>

#include "../../core/run.hpp"
#include "../../neighborhoods/default.hpp"
#include "journal.hpp"
#include "scratch.hpp"

namespace ridgewalk::detail {

template <Problem P, class N>
class Walk;

/// A search walks over its own neighbourhood, or else its improver's, or else the problem's.
template <Problem P, class S>
auto neighborhood_of([[maybe_unused]] const S& search) {
    if constexpr (requires { search.neighborhood; }) {
        return search.neighborhood;
    } else if constexpr (requires { search.improver; }) {
        return neighborhood_of<P>(search.improver);
    } else {
        return DefaultNeighborhood<P>{};
    }
}

template <class S, Problem P>
using NeighborhoodOf = decltype(neighborhood_of<P>(std::declval<const S&>()));

template <class S, Problem P>
using WalkOf = Walk<P, NeighborhoodOf<S, P>>;

template <class S>
void check_parameters([[maybe_unused]] const S& search) {
    if constexpr (requires { search.check_parameters(); }) search.check_parameters();
}

template <class S>
concept EndsByItself = S::ends_by_itself;

template <Problem P>
class Stage {
public:
    using Solution = typename P::Solution;

    Stage(Run<P>& run, bool lead)
        : run_(run), best_(run.best()), journal_(size_of(run.problem())), lead_(lead) {}

    const P& problem() const { return run_.problem(); }
    Random& random() { return run_.random(); }

    /// False for an improver, inside another search.
    bool is_lead() const { return lead_; }

    /// An improver that does not end by itself is also told to stop once it has long found no new best.
    bool should_stop() { return run_.should_stop() || ++idleness_ > patience_; }

    /// The share of the run's budget that is spent, or 0 without one.
    double progress() const { return run_.progress(); }

    /// Counts an iteration for work that makes no move. Returns false, and counts nothing, after a stop.
    bool count() {
        if (run_.should_stop_now()) return false;
        run_.count();
        return true;
    }

    bool better(const StandingOf<P>& a, const StandingOf<P>& b) const { return run_.ranking()(a, b); }

    /// The best solution since the search was called, which at first is its start.
    const Candidate<P>& best() {
        if (!has_best_) evaluate_uncounted(best_);
        return best_;
    }

    /// The same solution, which costs no evaluation.
    const Solution& best_solution() const { return best_.solution; }

    /// Sets the value and the violation of a solution that the search has built. It counts as an iteration.
    void evaluate(Candidate<P>& candidate) {
        if (count()) evaluate_uncounted(candidate);
    }

    /// Runs `search` from the candidate's solution, and leaves there the best that it met. Returns false if
    /// the run has stopped. The search's tables are made at its first call, and kept.
    template <class S>
    bool improve(const S& search, Candidate<P>& candidate) {
        if (walk_for(search).run_from(candidate, search)) keep_if_better(candidate);
        idleness_ += idleness_of_improver * size_of(problem());
        // An iteration limit must end even a run in which no move is ever made.
        if (std::exchange(improved_at_, run_.iterations()) == run_.iterations() && count()) ++improved_at_;
        return !run_.stopped();
    }

    /// An object that is made from the arguments when it is first asked for, and outlives the call.
    template <class T, class... Arguments>
    T& scratch(Arguments&&... arguments) {
        return scratch_.get<T>(nullptr, [&] { return T(std::forward<Arguments>(arguments)...); });
    }

    // For the parts of the library that fit a search to the limits, or move many solutions at once.
    Run<P>& run() { return run_; }

    /// `evaluate`, but not counted, and even after a stop.
    void evaluate_uncounted(Candidate<P>& candidate) {
        run_.submit(candidate);
        keep_if_better(candidate);
    }

    /// Takes an evaluated candidate as the best even on a tie, so that a search drifts along a plateau.
    void keep_unless_worse(const Candidate<P>& candidate) {
        if (has_best_ && better(best_, candidate)) return;
        if (&candidate != &best_) best_ = candidate;
        journal_.give_up();
        found_best(true);
    }

protected:
    // Idleness is counted in polls. With these weights, of which the last two are for each item, an improver
    // of the user's own ends about when the library's do.
    static constexpr std::uint64_t idleness_of_best_move = 100, idleness_of_improver = 50,
                                   most_idleness = 1000;

    [[gnu::noinline]] void begin(const Solution& start, bool ends_by_itself) {
        best_.solution = start;
        has_best_ = false;
        idleness_ = 0;
        patience_ = lead_ || ends_by_itself ? never : most_idleness * size_of(problem());
    }

    /// Returns false if the search was stopped before it met any solution.
    [[gnu::noinline]] bool finish(Candidate<P>& candidate) {
        if (!has_best_ && run_.stopped()) return false;
        if (!best_is_exact_ && has_best_) run_.evaluate(best_);
        run_.adopt(best());
        candidate = best_;
        return true;
    }

    void keep_if_better(const Candidate<P>& candidate) {
        if (!has_best_ || better(candidate, best_)) keep_unless_worse(candidate);
    }

    void found_best(bool exact) {
        has_best_ = true;
        best_is_exact_ = exact;
        idleness_ = moves_since_best_ = 0;
    }

    Run<P>& run_;
    Candidate<P> best_;
    Journal<Solution> journal_;
    bool has_best_ = false, best_is_exact_ = false;
    std::uint64_t moves_since_best_ = 0;
    std::uint64_t idleness_ = 0, patience_ = never;

private:
    /// Temporaries may share an address, so a walk is also made anew if its neighbourhood is another one.
    template <class S>
    WalkOf<S, P>& walk_for(const S& search) {
        using N = NeighborhoodOf<S, P>;
        struct Nested {
            std::optional<WalkOf<S, P>> walk;
            std::array<char, sizeof(N)> made_for;
        };
        Nested& nested = scratch_.get<Nested>(&search, [] { return Nested{}; });
        if constexpr (requires { search.neighborhood; } && std::is_trivially_copyable_v<N> &&
                      !std::is_empty_v<N>) {
            std::array<char, sizeof(N)> bytes{};
            std::memcpy(bytes.data(), &search.neighborhood, sizeof(N));
            if (std::exchange(nested.made_for, bytes) != bytes) nested.walk.reset();
        }
        if (!nested.walk) {
            check_parameters(search);
            nested.walk.emplace(neighborhood_of<P>(search), run_, false);
        }
        return *nested.walk;
    }

    bool lead_;
    std::uint64_t improved_at_ = never;
    Scratch scratch_;
};

}  // namespace ridgewalk::detail
