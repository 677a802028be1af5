// The members of a genetic search with room for their children, and the rules for who survives.
#pragma once

#include "../core/run.hpp"

namespace ridgewalk {

/// The best of parents and children survive.
struct KeepBest {
    bool duplicates = true;  ///< If false, a copy of a survivor is taken only when nothing else is left.
};

/// The best survive, but not within a distance of a better survivor. The distance shrinks to nothing over the
/// generations, so that it converges when the budget ends and no sooner (Segura and others).
struct KeepDiverse {
    double spacing =
        0.5;  ///< The distance at first, as a share of the mean distance between the first members.
};

namespace detail {

/// One of the user's own gets parents and children, best first, and moves the survivors to the first half.
template <class S, class P>
concept Selection = std::same_as<S, KeepBest> || std::same_as<S, KeepDiverse> ||
                    std::invocable<const S&, std::span<Candidate<P>>, Random&>;

template <class S, class P>
consteval bool explain_selection() {
    static_assert(Selection<S, P>,
                  "ridgewalk: a selection is KeepBest, KeepDiverse, or has `void operator()(auto candidates, "
                  "ridgewalk::Random&) const`");
    return false;
}

template <class S, class P>
concept CheckedSelection = Selection<S, P> || explain_selection<S, P>();

template <Problem P>
class Population {
    using Solution = typename P::Solution;

public:
    explicit Population(Run<P>& run) : run_(run) {}

    void resize(std::size_t size, const Solution& first) {
        size_ = size;
        // A solution of a built-in kind takes its memory when it is first written, which a short run may
        // never do.
        if constexpr (SolutionKind<Solution>) {
            all_.resize(2 * size);
        } else {
            all_.resize(2 * size, {{}, first});
        }
        all_.front().solution = first;
        nearest_.resize(2 * size);
    }

    std::span<Candidate<P>> members() { return std::span(all_).first(size_); }
    std::span<Candidate<P>> children() { return std::span(all_).last(size_); }

    /// Two different members, drawn uniformly.
    std::pair<const Solution&, const Solution&> draw_parents() {
        const std::size_t a = run_.random().below(size_);
        const std::size_t b = (a + 1 + run_.random().below(size_ - 1)) % size_;
        return {all_[a].solution, all_[b].solution};
    }

    /// Between each member and the next, which is a fair sample while they are independent.
    double mean_distance() {
        std::size_t total = 0;
        for (std::size_t k = 1; k < size_ && !run_.should_stop(); ++k) total += distance(k - 1, k);
        return static_cast<double>(total) / static_cast<double>(size_ - 1);
    }

    /// `spread` is the first members' mean distance, and `age` goes from 0 to 1 over the generations.
    template <Selection<P> S>
    void select(const S& selection, [[maybe_unused]] double spread, [[maybe_unused]] double age) {
        if constexpr (std::same_as<S, KeepBest>) {
            select_apart(selection.duplicates ? 0 : 1, size_);
        } else if constexpr (std::same_as<S, KeepDiverse>) {
            select_apart(static_cast<std::size_t>(std::ceil(selection.spacing * spread * (1 - age))), size_);
        } else {
            select_apart(0, all_.size());
            selection(std::span(all_), run_.random());
        }
    }

    /// Picks `count` in turn: the best candidate that is at least `spacing` from those already picked, or, if
    /// there is none, the farthest.
    void select_apart(std::size_t spacing, std::size_t count) {
        std::fill(nearest_.begin(), nearest_.end(), spacing);
        for (std::size_t picked = 0; picked < count && !run_.should_stop(); ++picked) {
            std::size_t best = picked;
            for (std::size_t k = picked + 1; k < all_.size(); ++k) {
                const bool as_far = nearest_[k] == nearest_[best];
                if (as_far ? run_.ranking()(all_[k], all_[best]) : nearest_[k] > nearest_[best]) best = k;
            }
            std::swap(all_[picked], all_[best]);
            std::swap(nearest_[picked], nearest_[best]);
            for (std::size_t k = picked + 1; k < all_.size() && spacing > 0 && !run_.should_stop(); ++k)
                nearest_[k] = std::min(nearest_[k], distance(picked, k));
        }
    }

private:
    std::size_t distance(std::size_t a, std::size_t b) {
        return distance_between(run_.problem(), all_[a].solution, all_[b].solution, scratch_);
    }

    Run<P>& run_;
    BitString scratch_;
    std::size_t size_ = 0;
    std::vector<Candidate<P>> all_;
    std::vector<std::size_t> nearest_;  // the distance to a picked member, capped at the spacing
};

}  // namespace detail
}  // namespace ridgewalk
