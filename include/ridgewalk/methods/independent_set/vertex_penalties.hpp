// Builds independent sets again and again from the vertices that have been in the fewest, after Pullan and
// Hoos's dynamic local search (2006). It finds an optimum that is hidden among vertices of many conflicts,
// which every greedy choice avoids.
#pragma once

#include "../../core/random.hpp"
#include "chosen_set.hpp"

namespace ridgewalk::detail {

template <class = void>
class VertexPenalties {
public:
    explicit VertexPenalties(const IndependentSet& graph)
        : graph_(&graph), set_(graph), penalties_(graph.size()), left_in_(graph.size()) {}

    const ChosenSet& set() const { return set_; }

    /// Forces a random vertex in, then makes improving and plateau moves. So the set ends at its best.
    void round(Random& random) {
        constexpr std::uint64_t penalty_delay = 15;  // rounds between decreases: more diversifies more
        ++round_;
        const auto bring_in = [&](std::uint32_t v) {
            set_.bring_in(v, [&](std::uint32_t rival) { left_in_[rival] = round_; });
        };
        const auto forced = static_cast<std::uint32_t>(random.below(graph_->size()));
        if (!set_.solution().test(forced) && graph_->weights[forced] > 0) bring_in(forced);
        for (std::size_t plateau_moves = set_.solution().count() + 1; plateau_moves > 0;) {
            const std::optional<std::uint32_t> v = least_penalised(random);
            if (!v) break;
            plateau_moves -= set_.gains()[*v] == 0 ? 1U : 0U;
            bring_in(*v);
        }
        for_each_one(set_.solution(), [&](std::size_t v) { ++penalties_[v]; });
        if (round_ % penalty_delay != 0) return;
        for (std::uint32_t& penalty : penalties_) penalty -= penalty > 0 ? 1 : 0;
    }

private:
    /// Of those that gain, or else of those that lose nothing. One that left in this round stays out.
    std::optional<std::uint32_t> least_penalised(Random& random) {
        const std::int64_t* const gains = set_.gains().data();
        std::optional<std::uint32_t> best;
        std::uint64_t least = UINT64_MAX;
        for (std::uint32_t v = 0, n = static_cast<std::uint32_t>(graph_->size()); v < n; ++v) {
            if (gains[v] < 0 || left_in_[v] == round_ || graph_->weights[v] <= 0) continue;
            const std::uint64_t rank =
                std::uint64_t{gains[v] == 0} << 63 | std::uint64_t{penalties_[v]} << 31 | random.bits() >> 33;
            if (rank < least) least = rank, best = v;
        }
        set_.add_work(graph_->size());
        return best;
    }

    const IndependentSet* graph_;
    ChosenSet set_;
    Buffer<std::uint32_t> penalties_;
    std::vector<std::uint64_t> left_in_;  // the round
    std::uint64_t round_ = 0;
};

}  // namespace ridgewalk::detail
