// Improves one solution of a sparse BQP with the good parts of another. The variables on which the two differ
// fall into connected clusters with no coupling between them, so each cluster can be taken from the better
// one.
#pragma once

#include "../../core/stopper.hpp"
#include "score_graph.hpp"

namespace ridgewalk::detail {

template <class = void>
class ClusterMerge {
public:
    ClusterMerge(const ScoreGraph& graph, Stopper& stopper)
        : graph_(&graph), stopper_(&stopper), states_(graph.size()), cluster_(graph.size() + 1) {}

    /// Leaves in x a solution that is as good as both or, if the run stops, as x was. O(n + links).
    void operator()(BitString& x, const BitString& other) {
        const BitString& read = x;
        for (std::size_t i = 0; i < states_.size(); ++i) {
            states_[i] = static_cast<std::uint8_t>((read[i] ? one : 0) | (read[i] != other[i] ? differs : 0));
        }
        // Where they agree, they differ from the complement of the other, which for a cut is just as good.
        for (const int side : {differs, 0}) {
            for (std::size_t i = 0; i < states_.size(); ++i) {
                if ((states_[i] & (differs | seen)) == side && !flip_cluster_if_no_loss(x, i, side)) return;
            }
        }
    }

private:
    static constexpr int one = 1, differs = 2, seen = 4;

    /// Returns false if the run has stopped.
    bool flip_cluster_if_no_loss(BitString& x, std::size_t root, int side) {
        std::size_t size = 0;
        cluster_[size++] = static_cast<std::uint32_t>(root);
        states_[root] |= seen;
        std::int64_t twice_gain = 0;
        for (std::size_t k = 0; k < size; ++k) {
            if (stopper_->should_stop()) return false;
            const std::size_t i = cluster_[k];
            std::int64_t couplings = 0;  // each times the sum of the other bit before and after the flip
            for (const auto& link : graph_->row(i)) {
                const int state = states_[link.to];
                const bool inside = (state & differs) == side;
                couplings += link.coupling * (inside ? 1 : 2 * (state & one));
                cluster_[size] = link.to;
                size += (state & (differs | seen)) == side ? 1 : 0;
                states_[link.to] = static_cast<std::uint8_t>(state | (inside ? seen : 0));
            }
            const std::int64_t twice_field = 2 * graph_->linear(i) + couplings;
            twice_gain += (states_[i] & one) != 0 ? -twice_field : twice_field;
        }
        for (std::size_t k = 0; k < size && twice_gain >= 0; ++k) {
            states_[cluster_[k]] ^= one;
            x.flip(cluster_[k]);
        }
        return true;
    }

    const ScoreGraph* graph_;
    Stopper* stopper_;
    Array<std::uint8_t> states_;
    Array<std::uint32_t> cluster_;
};

}  // namespace ridgewalk::detail
