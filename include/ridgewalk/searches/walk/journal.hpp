// The entries that have changed since a walk's best solution, until a full copy is cheaper.
// So a new best costs O(1) a move and not O(n), which would swamp the moves of a large sparse problem.
#pragma once

#include "../../core/moves.hpp"
#include "../../core/solutions.hpp"

namespace ridgewalk::detail {

template <class Solution>
class Journal {
public:
    explicit Journal(std::size_t n) : indices_(n / entries_copied_for_one), count_(indices_.size() + 1) {}

    bool is_open() const { return SolutionKind<Solution> && count_ <= indices_.size(); }
    void give_up() { count_ = indices_.size() + 1; }

    void note(const auto& changes) {
        for (const Change& change : changes) {
            if (count_ < indices_.size()) indices_[count_] = change.index;
            ++count_;
        }
    }

    /// Makes `best` equal to `current`, and starts afresh.
    void catch_up(Solution& best, const Solution& current) {
        if (!is_open()) {
            best = current;
        } else if constexpr (SolutionKind<Solution>) {
            for (std::size_t k = 0; k < count_; ++k) best[indices_[k]] = current[indices_[k]];
        }
        count_ = 0;
    }

private:
    static constexpr std::size_t entries_copied_for_one = BitsLike<Solution> ? 64 : 4;  // in the same time

    std::vector<std::size_t> indices_;
    std::size_t count_;
};

}  // namespace ridgewalk::detail
