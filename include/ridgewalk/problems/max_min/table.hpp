// The gain table of max-min diversity over exchanges. A gain and a move each take about m distances, and the
// best move n m.
#pragma once

#include "../../core/neighborhood.hpp"
#include "spacing.hpp"

namespace ridgewalk::detail {

template <Number T>
class MaxMinTable {
public:
    MaxMinTable(const std::shared_ptr<const Spacing<T>>& data, Stopper& stopper)
        : data_(*data), stopper_(stopper), room_(data->size()), owner_(data) {}

    void reset(const Subset& x) {
        solution_ = x;
        members_.clear();
        for_each_one(x, [&](std::size_t i) { members_.push_back(i); });
        for (const std::size_t i : members_) {
            if (stopper_.should_stop_now()) return;
            room_[i] = data_.room(i, members_, i);
        }
        find_value();
    }

    static bool exact() { return true; }
    const Subset& solution() const { return solution_; }
    T value() const { return value_; }

    T gain(Exchange move) const {
        return std::min(value_without(move.out), data_.room(move.in, members_, move.out)) - value_;
    }

    void apply(Exchange move) {
        solution_.reset(move.out).set(move.in);
        *std::find(members_.begin(), members_.end(), move.out) = move.in;
        for (const std::size_t i : members_) {
            const T joined = data_.at(move.in, i);
            const bool unknown = i == move.in || (joined > room_[i] && data_.at(move.out, i) == room_[i]);
            room_[i] = unknown ? data_.room(i, members_, i) : std::min(room_[i], joined);
        }
        find_value();
    }

    std::optional<Exchange> best_move(const std::predicate<const Exchange&> auto& admit) {
        return best_admitted(Admit<Exchange>(admit));
    }

private:
    void find_value() {
        value_ = data_.ceiling;
        for (const std::size_t i : members_) value_ = std::min(value_, room_[i]);
    }

    T value_without(std::size_t out) const {
        if (room_[out] > value_) return value_;
        T least = data_.ceiling;
        for (const std::size_t i : members_) {
            if (i != out && room_[i] < least)
                least =
                    std::min(least, data_.at(out, i) == room_[i] ? data_.room(i, members_, out) : room_[i]);
        }
        return least;
    }

    /// Most moves leave the least distance as it is. Among those, the one that gains its member most room
    /// wins.
    std::optional<Exchange> best_admitted(Admit<Exchange> admit) {
        find_two_nearest();
        std::optional<Exchange> best;
        std::pair<T, T> top;
        for (const std::size_t out : members_) {
            if (stopper_.should_stop_now()) return std::nullopt;
            const T rest = value_without(out);
            if (best && rest < top.first) continue;
            const T* const row = data_.row(out, scratch_);
            for (std::size_t in = 0; in < data_.size(); ++in) {
                const T room = row[in] == first_[in] ? second_[in] : first_[in];
                const std::pair<T, T> rank{std::min(rest, room), room - room_[out]};
                if ((best && rank <= top) || solution_[in] || !admit({out, in})) continue;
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
            const T* const row = data_.row(member, scratch_);
            for (std::size_t i = 0; i < data_.size(); ++i) {
                second_[i] = std::min(second_[i], std::max(first_[i], row[i]));
                first_[i] = std::min(first_[i], row[i]);
            }
        }
    }

    const Spacing<T>& data_;
    Stopper& stopper_;
    Subset solution_;
    std::vector<std::size_t> members_;
    std::vector<T> room_;            // of each member
    std::vector<T> first_, second_;  // each element's two least distances to the members, capped
    std::vector<T> scratch_;
    std::shared_ptr<const Spacing<T>> owner_;
    T value_{};
};

}  // namespace ridgewalk::detail
