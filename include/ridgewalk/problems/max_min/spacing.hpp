// The data of a max-min diversity problem, and a subset whose least distance is kept up to date.
#pragma once

#include "../../core/moves.hpp"
#include "../quadratic/rows.hpp"

namespace ridgewalk::detail {

/// The value of a subset is the least of `ceiling`, its members' caps and the distances between them.
template <Number T>
struct Spacing {
    DenseRows<T, T> distances;
    T ceiling;            ///< The least distance among the pinned members, or else no less than any value.
    std::vector<T> caps;  ///< Of each element: its least distance to a pinned member, at most `ceiling`.

    std::size_t size() const { return caps.size(); }

    /// The least distance from element i to any of `members` but itself and `absent`.
    T room(std::size_t i, const std::vector<std::size_t>& members, std::size_t absent) const {
        const T* const row = distances.row(i);
        T least = caps[i];
        for (const std::size_t j : members) least = j == i || j == absent ? least : std::min(least, row[j]);
        return least;
    }

    T evaluate(const BitString& x) const {
        T least = ceiling;
        for_each_one(x, [&](std::size_t i) {
            const T* const row = distances.row(i);
            least = std::min(least, caps[i]);
            for (auto j = x.find_first(); j < i; j = x.find_next(j)) least = std::min(least, row[j]);
        });
        return least;
    }
};

/// All of a gain table but `best_move`. A gain and a move each take about O(m).
template <Number T>
class SpacedSubset {
public:
    SpacedSubset(const std::shared_ptr<const Spacing<T>>& data, Stopper& stopper)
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
        const T *const left = data_.distances.row(move.out), *const joined = data_.distances.row(move.in);
        for (const std::size_t i : members_) {
            const bool unknown = i == move.in || (left[i] == room_[i] && joined[i] > room_[i]);
            room_[i] = unknown ? data_.room(i, members_, i) : std::min(room_[i], joined[i]);
        }
        find_value();
    }

protected:
    T value_without(std::size_t out) const {
        if (room_[out] > value_) return value_;
        const T* const row = data_.distances.row(out);
        T least = data_.ceiling;
        for (const std::size_t i : members_) {
            if (i != out && room_[i] < least)
                least = std::min(least, row[i] == room_[i] ? data_.room(i, members_, out) : room_[i]);
        }
        return least;
    }

    const Spacing<T>& data_;
    Stopper& stopper_;
    Subset solution_;
    std::vector<std::size_t> members_;
    std::vector<T> room_;  // of each member

private:
    void find_value() {
        value_ = data_.ceiling;
        for (const std::size_t i : members_) value_ = std::min(value_, room_[i]);
    }

    std::shared_ptr<const Spacing<T>> owner_;
    T value_{};
};

}  // namespace ridgewalk::detail
