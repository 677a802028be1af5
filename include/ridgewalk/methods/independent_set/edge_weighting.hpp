// Looks for an independent set of one more vertex than the best, after NuMVC (Cai, Su, Luo and Sattar, 2013).
// It holds that many vertices, conflicts and all. Each step brings in the vertex with the lightest conflicts
// and drops an end of a random conflict, and every conflict that is left gains weight. All vertices count
// alike.
#pragma once

#include "../../core/random.hpp"
#include "../../core/solutions.hpp"
#include "../../kernels/kernels.hpp"

namespace ridgewalk::detail {

template <class = void>
class EdgeWeighting {
public:
    /// The weights are a full matrix, so that a step is one vector pass.
    static constexpr std::size_t most_vertices = 6000;

    /// The graph has no edges yet.
    explicit EdgeWeighting(std::size_t n) : n_(n), moved_at_(n), barred_(n) { rekey(); }

    using Edge = std::pair<std::uint32_t, std::uint32_t>;

    std::span<const std::uint32_t> members() const { return members_; }
    std::span<const Edge> conflicts() const { return conflicts_; }
    bool holds(std::size_t v) const { return keys_[v] < 0; }
    std::uint64_t work() const { return work_; }

    /// Adds an edge that is new.
    void connect(std::uint32_t a, std::uint32_t b) {
        row(a)[b] = row(b)[a] = 1;
        keys_[a] -= holds(b) ? 1 : 0, keys_[b] -= holds(a) ? 1 : 0;
        if (holds(a) && holds(b)) conflicts_.emplace_back(a, b);
        ++edges_, next_.reset();
    }

    /// Keeps a vertex out for good.
    void bar(std::uint32_t v) {
        barred_.set(v);
        if (holds(v)) drop(v), exchange(row(v), nullptr), keys_[v] = keys_[v] + outside + outside;
        keys_[v] -= outside - barred, next_.reset();
    }

    /// Goes to an independent set, and keeps the weights.
    void reset(const BitString& x) {
        members_.clear();
        conflicts_.clear();
        for_each_one(x, [&](std::size_t v) { members_.push_back(static_cast<std::uint32_t>(v)); });
        rekey();
    }

    /// Returns whether the set is independent. The step after that makes it larger.
    bool step(Random& random) {
        work_ += keys_.size() / 8 + members_.size() / 2 + 64;
        if (!next_) exchange(nullptr, nullptr);
        if (!next_) return false;
        const bool grows = conflicts_.empty();
        const std::uint32_t joining = *next_;
        bring_in(joining);
        if (grows) {
            exchange(nullptr, row(joining));
            return conflicts_.empty();
        }
        const auto [a, b] = conflicts_[random.below(conflicts_.size())];
        const bool first_goes = b == joining || (a != joining && removal_score(a) > removal_score(b));
        const std::uint32_t leaving = first_goes ? a : b;
        drop(leaving);
        exchange(row(leaving), row(joining));  // its key still says that it is in, so it is not next
        keys_[leaving] = keys_[leaving] + outside + outside;
        if (!next_) next_ = leaving;
        raise_weights();
        return conflicts_.empty();
    }

private:
    /// A key is this or its negative, less the weight of the vertex's edges into the set.
    static constexpr std::int32_t outside = 1 << 30;
    static constexpr std::int32_t barred = outside / 4;  // in its place; it is above all sums of weights

    std::int16_t* row(std::size_t v) { return weights_.data() + v * keys_.size(); }

    /// Updates the keys, and chooses the lightest vertex outside. Of equals, the one that has been out
    /// longest.
    void exchange(auto leaving, auto joining) {
        const std::size_t count = with_kernels(set_, [&](auto tag) {
            const std::int32_t top =
                add_rows(tag, keys_.data(), keys_.size(), leaving, joining, Unscaled{}).high;
            return top > barred
                       ? collect<false>(tag, keys_.data(), keys_.size(), {0, top - 1}, listed_.data())
                       : 0;
        });
        next_.reset();
        for (std::size_t k = 0; k < count; ++k) {
            if (!next_ || moved_at_[listed_[k]] < moved_at_[*next_]) next_ = listed_[k];
        }
    }

    void bring_in(std::uint32_t v) {
        const std::int16_t* const weights = row(v);
        std::uint32_t* last = listed_.data();
        for (const std::uint32_t member : members_) {  // without a branch, which each rival would mispredict
            *last = member;
            last += weights[member] != 0 ? 1 : 0;
        }
        for (const std::uint32_t rival : std::span(listed_.data(), last)) conflicts_.emplace_back(v, rival);
        members_.push_back(v);
        keys_[v] = keys_[v] - outside - outside;
        moved_at_[v] = work_;
    }

    void drop(std::uint32_t v) {
        erase_if(conflicts_, [&](auto edge) { return edge.first == v || edge.second == v; });
        *std::find(members_.begin(), members_.end(), v) = members_.back();
        members_.pop_back();
        moved_at_[v] = work_;
    }

    /// The weight of a member's conflicts, and then how long it has been in.
    std::pair<std::int32_t, std::uint64_t> removal_score(std::uint32_t v) {
        return {row(members_.back())[v] - outside - keys_[v], work_ - moved_at_[v]};
    }

    /// NuMVC's forgetting: weights shrink once their mean is n / 2, or before one could overflow.
    void raise_weights() {
        constexpr int shrink = 4;  // more forgets more of what the weights have learnt
        bool is_full = false;
        for (const auto& [a, b] : conflicts_) {
            is_full |= (row(b)[a] = ++row(a)[b]) == INT16_MAX;
            --keys_[a], --keys_[b];
        }
        added_weight_ += conflicts_.size();
        if (!is_full && added_weight_ < n_ * edges_ / 2) return;
        added_weight_ /= shrink;
        for (std::int16_t& weight : std::span(weights_.data(), weights_.size()))
            weight = static_cast<std::int16_t>(std::max(weight > 0 ? 1 : 0, weight / shrink));
        rekey();
    }

    void rekey() {
        for (std::size_t v = 0; v < n_; ++v) keys_[v] = barred_[v] ? barred : outside;
        for (const std::uint32_t v : members_) keys_[v] = -outside;
        for (const std::uint32_t v : members_) exchange(nullptr, row(v));
        exchange(nullptr, nullptr);
    }

    std::size_t n_, edges_ = 0;
    InstructionSet set_ = best_instruction_set();
    Array<std::int32_t> keys_{round_up(n_, 4 * panel)};
    Array<std::int16_t> weights_{n_ * keys_.size()};  // 0 where there is no edge
    Array<std::uint32_t> listed_{keys_.size()};
    std::vector<std::uint64_t> moved_at_;
    BitString barred_;
    Buffer<std::uint32_t> members_;  // the newest last
    Buffer<Edge> conflicts_;
    std::optional<std::uint32_t> next_;  // to come in
    std::size_t added_weight_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace ridgewalk::detail
