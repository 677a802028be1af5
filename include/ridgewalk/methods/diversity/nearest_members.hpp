// Each element's two nearest members of a choice. They are found lazily: what is known of an element is an
// upper bound, and it is compared with more members only while it might still rank high.
#pragma once

#include "../../core/stopper.hpp"
#include "../../problems/points/point_set.hpp"
#include "leaders.hpp"

namespace ridgewalk::detail {

template <class = void>
class NearestMembers {
public:
    static constexpr std::uint32_t nobody = UINT32_MAX;

    struct Nearest {
        double first, second;
        std::uint32_t first_member = nobody, second_member = nobody;
        std::uint32_t seen = 0;  // members, in their order
    };

    /// No distance of element i counts for more than `caps[i]`.
    NearestMembers(const PointSet& points, std::vector<double> caps)
        : points_(points), caps_(std::move(caps)), choice_(caps_.size()) {
        known_.reserve(caps_.size());
        for (const double cap : caps_) known_.push_back({cap, cap});
    }

    const Subset& choice() const { return choice_; }
    std::span<const std::uint32_t> members() const { return members_; }
    double cap(std::size_t i) const { return caps_[i]; }

    void add(std::size_t i) {
        choice_.set(i);
        members_.push_back(static_cast<std::uint32_t>(i));
        points_.add(batch_, i);
    }

    /// It measures nothing. An element forgets all if one of its two has left.
    void move_to(const BitString& x) {
        Buffer<std::uint32_t> stayed_before{0};
        const Buffer<std::uint32_t> former = std::move(members_);
        choice_.reset(), batch_ = {};
        for (const std::uint32_t member : former) {
            if (x[member]) add(member);
            stayed_before.push_back(static_cast<std::uint32_t>(members_.size()));
        }
        for_each_one(x - choice_, [&](std::size_t i) { add(i); });
        const auto has_left = [&](std::uint32_t member) { return member != nobody && !x[member]; };
        for (std::size_t i = 0; i < known_.size(); ++i) {
            Nearest& own = known_[i];
            own.seen = stayed_before[own.seen];
            if (has_left(own.first_member) || has_left(own.second_member)) own = {caps_[i], caps_[i]};
        }
    }

    /// A member is not its own neighbour.
    const Nearest& exactly(std::size_t i) {
        while (known_[i].seen < members_.size()) compare_with_more(i);
        return known_[i];
    }

    /// rank(element i, its nearest) if that is above the bar, and else something that is not. A rank must not
    /// rise as distances fall.
    double rank_above(double bar, std::size_t i, auto rank) {
        for (;; compare_with_more(i)) {
            const double bound = rank(i, known_[i]);
            if (bound <= bar || known_[i].seen == members_.size()) return bound;
        }
    }

    /// Of the elements outside the choice. It is unfinished if the run stops.
    Leaders<> leaders(std::size_t count, auto rank, Stopper& stopper) {
        Leaders<> leaders(count);
        for (std::size_t i = 0; i < known_.size(); ++i) {
            if (rank(i, known_[i]) <= leaders.bar() || choice_[i]) continue;
            if (stopper.should_stop()) break;
            leaders.offer(rank_above(leaders.bar(), i, rank), i);
        }
        return leaders;
    }

private:
    /// With the rest of a panel.
    void compare_with_more(std::size_t i) {
        Nearest own = known_[i];
        const std::size_t end = std::min(round_up(own.seen + 1, panel), members_.size());
        points_.measure(i, batch_, own.seen, end);
        for (; own.seen < end; ++own.seen) {
            const double distance = batch_.distances[own.seen];
            if (distance >= own.second || members_[own.seen] == i) continue;
            own.second = distance, own.second_member = members_[own.seen];
            if (own.second < own.first)
                std::swap(own.first, own.second), std::swap(own.first_member, own.second_member);
        }
        known_[i] = own;
    }

    const PointSet& points_;
    std::vector<double> caps_;
    Buffer<Nearest> known_;
    Subset choice_;
    Buffer<std::uint32_t> members_;
    PointBatch batch_;  // of the members
};

/// Adds the element that is farthest from the choice, until that has m members or the run stops. One pass
/// over all finds a shortlist, which is good for as long as its best is above the others' bar.
template <class = void>
void add_farthest_points(NearestMembers<>& nearest, std::size_t m, Stopper& stopper) {
    constexpr std::size_t least_listed = 16, members_to_one_more = 32;  // a longer list lowers the bar
    const auto room = [](std::size_t, const auto& own) { return own.first; };
    while (nearest.members().size() < m && !stopper.should_stop_now()) {
        Leaders leaders =
            nearest.leaders(least_listed + nearest.members().size() / members_to_one_more, room, stopper);
        for (Keyed listed = leaders.take(); nearest.members().size() < m && !stopper.should_stop();) {
            std::pair<double, std::uint64_t>* best = nullptr;
            double most = std::numeric_limits<double>::lowest();
            for (auto& entry : listed) {
                if (-entry.first <= most) continue;
                entry.first = -nearest.rank_above(most, entry.second, room);
                if (-entry.first > most) most = -entry.first, best = &entry;
            }
            if (!best || most < leaders.bar()) break;
            nearest.add(best->second);
            listed.erase(best, best + 1);
        }
    }
}

}  // namespace ridgewalk::detail
