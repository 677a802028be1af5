// The memory of a tabu search with tenures: until when each element may not go back to each value it had.
#pragma once

#include <algorithm>
#include <cstdint>

#include "../core/moves.hpp"
#include "../core/solutions.hpp"
#include "../kernels/array.hpp"

namespace ridgewalk::detail {

template <SolutionKind Solution>
class TenureMemory {
    static constexpr bool permutation = std::same_as<Solution, Permutation>;

public:
    explicit TenureMemory(std::size_t n) : n_(n), until_(permutation ? n * n : n) {}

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

    /// A move of a permutation is tabu if every item would go back (Taillard), and one of bits if any would.
    bool forbids(Changes changes) const {
        const auto banned = [&](const Change& change) {
            return until_[cell(change.index, change.to)] > now_;
        };
        return permutation ? std::ranges::all_of(changes, banned) : std::ranges::any_of(changes, banned);
    }

    /// Whether some element would take a value that has been free to it, and unused, for more than `span`
    /// ticks.
    bool overdue(Changes changes, std::uint64_t span) const {
        return std::ranges::any_of(changes, [&](const Change& change) {
            return now_ - std::clamp(until_[cell(change.index, change.to)], start_, now_) > span;
        });
    }

private:
    std::size_t cell(std::size_t i, std::size_t value) const { return permutation ? i * n_ + value : i; }

    std::size_t n_;
    Array<std::uint64_t> until_;
    std::uint64_t now_ = 0, start_ = 0, latest_ = 0;
};

}  // namespace ridgewalk::detail
