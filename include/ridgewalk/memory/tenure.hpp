// The memory of a tabu search with tenures: until when each element may not go back to each value it had.
#pragma once

#include "../core/moves.hpp"
#include "../core/platform.hpp"
#include "../core/random.hpp"
#include "../core/solutions.hpp"
#include "../kernels/array.hpp"

namespace ridgewalk::detail {

template <class Solution>
class TenureMemory {
    static constexpr bool permutation = std::same_as<Solution, Permutation>;

public:
    /// Each of n entries has one of `values` values. Those of a user's own type are hashed to as many cells.
    TenureMemory(std::size_t n, std::size_t values)
        : values_(values), until_(BitsLike<Solution> ? n : n * values) {}

    /// Lifts every ban in O(1), by moving the clock past them.
    void forget() { start_ = now_ = std::max(now_, latest_); }

    std::uint64_t now() const { return now_; }
    std::uint64_t age() const { return now_ - start_; }
    void tick() { ++now_; }

    /// Forbids undoing `change` for the next `tenure` ticks, and returns the time when that ends.
    std::uint64_t forbid(const Change& change, std::uint64_t tenure) {
        latest_ = std::max(latest_, now_ + tenure);
        return until_[cell(change.index, change.from)] = now_ + tenure;
    }

    /// A move of a permutation is tabu if every item would go back (Taillard), and any other if any would.
    bool forbids(Changes changes) const {
        for (const Change& change : changes) {
            if ((until_[cell(change.index, change.to)] > now_) != permutation) return !permutation;
        }
        return permutation;
    }

    /// Whether some element would take a value that has been free to it, and unused, for more than `span`
    /// ticks.
    bool overdue(Changes changes, std::uint64_t span) const {
        for (const Change& change : changes) {
            if (now_ - std::clamp(until_[cell(change.index, change.to)], start_, now_) > span) return true;
        }
        return false;
    }

private:
    std::size_t cell(std::size_t i, std::size_t value) const {
        if constexpr (!SolutionKind<Solution>) return scramble(scramble(i) + value) % until_.size();
        return BitsLike<Solution> ? i : i * values_ + value;
    }

    std::size_t values_;
    Array<std::uint64_t> until_;
    std::uint64_t now_ = 0, start_ = 0, latest_ = 0;
};

}  // namespace ridgewalk::detail
