// The gain table of max-min diversity over exchanges. The best of them takes O(n m).
#pragma once

#include "../../core/neighborhood.hpp"
#include "spacing.hpp"

namespace ridgewalk::detail {

template <Number T>
class MaxMinTable : public SpacedSubset<T> {
public:
    using SpacedSubset<T>::SpacedSubset;

    std::optional<Exchange> best_move(const std::predicate<const Exchange&> auto& admit) {
        return best_admitted(Admit<Exchange>(admit));
    }

private:
    using SpacedSubset<T>::data_, SpacedSubset<T>::stopper_, SpacedSubset<T>::members_;

    /// Most moves leave the least distance as it is. Among those, the one that gains its member most room
    /// wins.
    std::optional<Exchange> best_admitted(Admit<Exchange> admit) {
        find_two_nearest();
        std::optional<Exchange> best;
        std::pair<T, T> top;
        for (const std::size_t out : members_) {
            if (stopper_.should_stop_now()) return std::nullopt;
            const T rest = this->value_without(out);
            if (best && rest < top.first) continue;
            const T* const row = data_.distances.row(out);
            for (std::size_t in = 0; in < data_.size(); ++in) {
                const T room = row[in] == first_[in] ? second_[in] : first_[in];
                const std::pair<T, T> rank{std::min(rest, room), room - this->room_[out]};
                if ((best && rank <= top) || this->solution_[in] || !admit({out, in})) continue;
                best = {out, in};
                top = rank;
            }
        }
        return best;
    }

    void find_two_nearest() {
        first_ = second_ = data_.caps;
        for (const std::size_t member : members_) {
            if (stopper_.should_stop_now()) return;
            const T* const row = data_.distances.row(member);
            for (std::size_t i = 0; i < data_.size(); ++i) {
                second_[i] = std::min(second_[i], std::max(first_[i], row[i]));
                first_[i] = std::min(first_[i], row[i]);
            }
        }
    }

    std::vector<T> first_, second_;  // each element's two least distances to the members, capped
};

}  // namespace ridgewalk::detail
