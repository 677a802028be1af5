// Max-min diversity as a sequence of clique problems. Two elements conflict if they are no farther apart than
// the best value so far, so a subset without a conflict is a new best. That gives a tabu search a slope where
// the objective is flat. A move takes O(n).
#pragma once

#include <tuple>

#include "../../neighborhoods/two_flip.hpp"
#include "../../problems/max_min/spacing.hpp"

namespace ridgewalk::detail {

template <Number T>
class ConflictTable : public SpacedSubset<T> {
    using Base = SpacedSubset<T>;

public:
    ConflictTable(const std::shared_ptr<const Spacing<T>>& data, Stopper& stopper)
        : Base(data, stopper),
          conflicts_(data->size()),
          recount_at_(data->size()),
          candidates_(data->size()),
          frozen_until_(data->size()) {}

    void reset(const Subset& x) {
        Base::reset(x);
        thaw(never, 0);
        threshold_ = this->value();
        for (std::size_t i = 0; i < data_.size(); ++i) start_count(i);
        for (const std::size_t member : members_) {
            if (stopper_.should_stop_now()) return;
            const T* const row = data_.distances.row(member);
            for (std::size_t i = 0; i < data_.size(); ++i) count(i, row[i]);
        }
    }

    void apply(Exchange move) {
        Base::apply(move);
        const T *const left = data_.distances.row(move.out), *const joined = data_.distances.row(move.in);
        for (std::size_t i = 0; i < data_.size(); ++i) {
            conflicts_[i] -= left[i] <= threshold_;
            count(i, joined[i]);
        }
        if (this->value() > threshold_) raise_threshold();
    }

    std::optional<Exchange> best_move(const std::predicate<const Exchange&> auto& admit) {
        return best_admitted(Admit<Exchange>(admit));
    }

    /// A move to a new best is too rare here to thaw an element for.
    void freeze(std::size_t i, std::uint64_t until) { frozen_until_[i] = until; }
    void thaw(std::uint64_t now, T /*wanted*/) { now_ = now; }

private:
    using Base::data_, Base::stopper_, Base::members_, Base::solution_;

    /// What a conflict with a pinned member counts for, since no later move can mend it.
    static constexpr int pinned_conflict = 1 << 20;

    void start_count(std::size_t i) {
        const bool barred = data_.caps[i] <= threshold_;
        conflicts_[i] = barred ? pinned_conflict : 0;
        recount_at_[i] = barred ? std::numeric_limits<T>::max() : data_.caps[i];
    }

    [[gnu::always_inline]] void count(std::size_t i, T distance) {
        const bool conflict = distance <= threshold_;
        conflicts_[i] += conflict;
        recount_at_[i] = std::min(recount_at_[i], conflict ? recount_at_[i] : distance);
    }

    void raise_threshold() {
        threshold_ = this->value();
        for (std::size_t i = 0; i < data_.size(); ++i) {
            if (recount_at_[i] > threshold_) continue;
            if (stopper_.should_stop()) return;
            start_count(i);
            const T* const row = data_.distances.row(i);
            for (const std::size_t member : members_) count(i, row[member]);
        }
    }

    /// An element that joins sheds at most one conflict with the one that leaves, so those with the fewest
    /// are tried first, and the others only if none of them is admitted.
    std::optional<Exchange> best_admitted(Admit<Exchange> admit) {
        leavers_.clear();
        for (const std::size_t i : members_) {
            if (this->room_[i] <= threshold_ && frozen_until_[i] <= now_) leavers_.push_back(i);
        }
        if (leavers_.empty()) return std::nullopt;
        salt_ = scramble(salt_ + 1);
        for (std::size_t k = 0; k < leavers_.size() && k < max_leavers; ++k)
            std::swap(leavers_[k], leavers_[k + scramble(salt_ + k) % (leavers_.size() - k)]);
        leavers_.resize(std::min(leavers_.size(), max_leavers));
        for (const int most : {fewest_ + 1, fewest_ + wider_search, 2 * pinned_conflict}) {
            if (const auto move = best_among(list_candidates(most), admit)) return move;
        }
        return std::nullopt;
    }

    /// Lists the elements that may join and have at most that many conflicts.
    std::span<const std::size_t> list_candidates(int most) {
        std::size_t count = 0;
        for (std::size_t i = 0; i < data_.size(); ++i) {
            candidates_[count] = i;
            count += conflicts_[i] <= most ? 1U : 0U;
        }
        const auto listed = std::span(candidates_).first(count);
        const auto barred = [&](std::size_t i) { return solution_[i] || frozen_until_[i] > now_; };
        return {listed.begin(), std::remove_if(listed.begin(), listed.end(), barred)};
    }

    /// On a tie the element that has been out for longest joins, and among equals a hash decides.
    std::optional<Exchange> best_among(std::span<const std::size_t> candidates, Admit<Exchange> admit) {
        std::optional<Exchange> best;
        std::tuple<int, std::uint64_t, std::uint64_t> top{std::numeric_limits<int>::max(), 0, 0};
        fewest_ = pinned_conflict;
        for (const std::size_t out : leavers_) {
            const T* const row = data_.distances.row(out);
            for (const std::size_t in : candidates) {
                fewest_ = std::min(fewest_, conflicts_[in]);
                const int change = conflicts_[in] - (row[in] <= threshold_) - conflicts_[out];
                if (change > std::get<0>(top)) continue;
                const std::tuple rank{change, frozen_until_[in], scramble(salt_ + out * data_.size() + in)};
                if (rank > top || !admit({out, in})) continue;
                best = {out, in};
                top = rank;
            }
        }
        return best;
    }

    /// Where many distances are equal, most members are in conflict. A sample of them keeps a move O(n).
    static constexpr std::size_t max_leavers = 8;
    static constexpr int wider_search = 3;  // conflicts above the fewest, before all elements are tried

    T threshold_{};
    std::vector<int> conflicts_;  // with the members; a member counts itself if the threshold is not negative
    std::vector<T> recount_at_;   // each count is right until the threshold reaches this
    std::vector<std::size_t> leavers_, candidates_;
    int fewest_ = 0;  // conflicts of an element outside the subset, at the last move
    std::vector<std::uint64_t> frozen_until_;
    std::uint64_t now_ = 0, salt_ = 0;
};

/// The exchanges that take out a member in conflict. The best leaves the fewest conflicts, whatever it gains.
struct ConflictExchanges : TwoFlipNeighborhood {
    template <Problem P>
    ConflictTable<ValueOf<P>> gain_table(const P& problem, Stopper& stopper) const {
        return {data_of(problem), stopper};
    }
};

}  // namespace ridgewalk::detail
