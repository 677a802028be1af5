// The best distinct solutions that a run has met.
#pragma once

#include "incumbent.hpp"

namespace ridgewalk::detail {

/// Best first, and no two nearer than `min_distance`. Of two that are, the better stays, or else the earlier.
template <class Solution, Number Value>
class Pool {
    using Member = Evaluated<Solution, Value>;

public:
    explicit Pool(const Incumbent<Solution, Value>& incumbent)
        : incumbent_(incumbent), wishes_(incumbent.wishes), better_{incumbent.sense} {}

    std::size_t capacity() const { return wishes_.keep; }
    std::size_t min_distance() const { return wishes_.min_distance; }
    const BasicRanking<Value>& ranking() const { return better_; }

    bool wants(const Standing<Value>& standing) const {
        return members_.size() < wishes_.keep || (!members_.empty() && better_(standing, members_.back()));
    }

    [[gnu::noinline]] void offer(const Standing<Value>& standing, const Solution& solution) {
        if (!wants(standing)) return;
        const auto crowds = [&](const Member& member) {
            return (wishes_.min_distance > 1 || may_be_copies(member, standing)) &&
                   incumbent_.are_near(member.solution, solution, scratch_);
        };
        // A walk stays near the same member for a while, so that one is asked first.
        if (last_ < members_.size() && !better_(standing, members_[last_]) && crowds(members_[last_])) return;
        const auto stays_ahead = [&](const Member& member) { return !better_(standing, member); };
        const auto place = static_cast<std::size_t>(
            std::partition_point(members_.begin(), members_.end(), stays_ahead) - members_.begin());
        const auto [first, end] = suspects(standing, place);
        for (last_ = first; last_ < place; ++last_) {
            if (crowds(members_[last_])) return;
        }
        std::size_t staying = place;
        for (std::size_t k = place; k < end; ++k) {
            if (!crowds(members_[k]) && staying++ != k) std::swap(members_[staying - 1], members_[k]);
        }
        for (std::size_t k = end; staying < end && k < members_.size(); ++k)
            std::swap(members_[k - (end - staying)], members_[k]);
        const std::size_t size = members_.size() - (end - staying);
        insert(standing, solution, std::min(size + 1, wishes_.keep));
    }

    std::vector<Member> members() && { return std::move(members_); }

private:
    /// Copies have one value, but for rounding.
    bool may_be_copies(const Standing<Value>& a, const Standing<Value>& b) const {
        constexpr double rounding = std::integral<Value> ? 0 : 1e-9;
        return wishes_.own_distance || std::abs(static_cast<double>(a.value - b.value)) <=
                                           rounding * (1 + std::abs(static_cast<double>(a.value)));
    }

    /// The range of the members that may be too near a solution which belongs at `place`. Where only copies
    /// are, and all are feasible, they stand next to it.
    std::pair<std::size_t, std::size_t> suspects(const Standing<Value>& standing, std::size_t place) const {
        const bool are_feasible =
            standing.violation == 0 && (members_.empty() || members_.back().violation == 0);
        if (wishes_.min_distance > 1 || !are_feasible) return {0, members_.size()};
        std::size_t first = place, end = place;
        while (first > 0 && may_be_copies(members_[first - 1], standing)) --first;
        while (end < members_.size() && may_be_copies(members_[end], standing)) ++end;
        return {first, end};
    }

    /// At `last_`, leaving `size` members. The memory of one that leaves is used again.
    void insert(const Standing<Value>& standing, const Solution& solution, std::size_t size) {
        while (members_.size() > size) members_.pop_back();
        if (members_.size() < size) {
            members_.push_back({standing, solution});
        } else {
            members_.back().standing() = standing;
            members_.back().solution = solution;
        }
        for (std::size_t k = size - 1; k > last_; --k) std::swap(members_[k], members_[k - 1]);
    }

    const Incumbent<Solution, Value>& incumbent_;
    Wishes wishes_;
    BasicRanking<Value> better_;
    BitString scratch_;
    std::vector<Member> members_;
    std::size_t last_ = 0;
};

template <Problem P>
using PoolOf = Pool<typename P::Solution, ValueOf<P>>;

}  // namespace ridgewalk::detail
