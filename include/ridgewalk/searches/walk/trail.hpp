// Brings the good solutions of a walk to the run's pool. A climb makes each solution better than the last,
// and to copy them all would cost O(n) a move. So the moves are noted, and replayed for the few that still
// count.
#pragma once

#include "../../core/run/pool.hpp"
#include "../../core/support/function_ref.hpp"

namespace ridgewalk::detail {

/// All of a trail but the moves themselves.
template <class Solution, Number Value>
class TrailSteps {
public:
    explicit TrailSteps(Pool<Solution, Value>& pool) : pool_(pool) {}

    bool cares_about(const Standing<Value>& standing) const { return is_open() || pool_.wants(standing); }

protected:
    static constexpr std::size_t longest = 8192;

    bool is_open() const { return !steps_.empty(); }

    /// Returns false if the trail must now be replayed.
    [[gnu::noinline]] bool note(bool small, const Standing<Value>& standing, const Solution& solution) {
        constexpr std::size_t most_unwanted = 16;  // steps in a row: to open a trail anew costs a copy
        if (!is_open()) {
            first_ = solution;
            steps_.reserve(longest);
            ranked_.reserve(longest);
        }
        steps_.push_back({standing, small});
        if (pool_.wants(standing)) wanted_ = steps_.size();
        return steps_.size() < longest && steps_.size() <= wanted_ + most_unwanted;
    }

    /// `apply(solution, k)` makes move k.
    [[gnu::noinline]] void replay(FunctionRef<void(Solution&, std::size_t)> apply) {
        const auto& better = pool_.ranking();
        const std::optional<Standing<Value>> bar = worst_that_counts();
        for (std::size_t k = 0; k < wanted_; ++k) {
            const Standing<Value>& standing = steps_[k].standing;
            if (k > 0) apply(*first_, k);
            const bool eclipsed =
                k + 1 < wanted_ && steps_[k + 1].small && better(steps_[k + 1].standing, standing);
            if (!eclipsed && !(bar && better(*bar, standing))) pool_.offer(standing, *first_);
        }
        steps_.clear();
    }

private:
    struct Step {
        Standing<Value> standing;
        bool small;
    };

    /// Solutions of different standing are distinct, so that many of them fill the pool.
    std::optional<Standing<Value>> worst_that_counts() {
        if (pool_.min_distance() > 1 || wanted_ <= pool_.capacity()) return std::nullopt;
        const auto& better = pool_.ranking();
        ranked_.clear();
        for (const Step& step : steps_) {
            if (pool_.wants(step.standing)) ranked_.push_back(step.standing);
        }
        const auto behind = [&](const auto& a, const auto& b) { return better.sorts_before(b, a); };
        std::make_heap(ranked_.begin(), ranked_.end(), behind);
        for (std::size_t distinct = 1; !ranked_.empty(); ranked_.pop_back()) {
            if (distinct == pool_.capacity()) return ranked_[0];
            std::pop_heap(ranked_.begin(), ranked_.end(), behind);
            distinct += better(ranked_.back(), ranked_[0]) ? 1U : 0U;
        }
        return std::nullopt;
    }

    Pool<Solution, Value>& pool_;
    std::optional<Solution> first_;  // after the first step
    Buffer<Step> steps_;
    std::size_t wanted_ = 0;  // the steps up to the last that the pool wants
    Buffer<Standing<Value>> ranked_;
};

template <class Solution, Number Value, class N>
class Trail : public TrailSteps<Solution, Value> {
    using Move = typename N::Move;

public:
    Trail(const N& neighborhood, Pool<Solution, Value>& pool)
        : TrailSteps<Solution, Value>(pool), neighborhood_(neighborhood) {}

    /// `move` has led to `solution`. It is `small` if it leaves the walk within the pool's least distance.
    [[gnu::noinline]] void add(const Move& move, bool small, const Standing<Value>& standing,
                               const Solution& solution) {
        moves_.reserve(this->longest);
        moves_.push_back(move);
        if (!this->note(small, standing, solution)) close();
    }

    void close() {
        if (this->is_open())
            this->replay([&](Solution& x, std::size_t k) { neighborhood_.apply(x, moves_[k]); });
        moves_.clear();
    }

private:
    const N& neighborhood_;
    std::conditional_t<is_plain<Move>, Buffer<Move>, std::vector<Move>> moves_;
};

}  // namespace ridgewalk::detail
