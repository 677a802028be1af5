// Max-min diversity as a sequence of independent-set problems. Two elements conflict if they are no farther
// apart than the best value so far, so a choice without a conflict is a new best. The threshold then rises to
// its value, and edge weighting goes on with the weights that it has learnt.
#pragma once

#include "../../core/stopper.hpp"
#include "../../problems/points/point_set.hpp"
#include "../independent_set/edge_weighting.hpp"
#include "leaders.hpp"

namespace ridgewalk::detail {

/// On a core: some of the elements, each with a cap. A cap is as a pair of an element with itself.
template <class = void>
class ThresholdGraph {
public:
    /// The search begins at the first `chosen` of the core. It is unfinished if the run stops.
    ThresholdGraph(const PointSet& points, std::span<const std::uint32_t> core, std::span<const double> caps,
                   std::size_t chosen, double threshold, Stopper& stopper)
        : weighting_(core.size()) {
        BitString start(chosen);
        weighting_.reset(start.set());
        Leaders nearest(least_pending + core.size() * core.size() / pairs_to_one_pending);
        const auto sort_in = [&](std::uint32_t a, std::uint32_t b, double distance) {
            distance <= threshold ? add(a, b) : nearest.offer(-distance, std::uint64_t{a} << 32 | b);
        };
        PointBatch earlier;
        for (std::uint32_t a = 0; a < core.size() && !stopper.should_stop(); ++a) {
            std::uint32_t b = 0;
            for (const double distance : points.distances(core[a], earlier)) sort_in(a, b++, distance);
            sort_in(a, a, caps[a]);
            points.add(earlier, core[a]);
        }
        pending_ = nearest.take();
        horizon_ = -nearest.bar();
    }

    EdgeWeighting<>& weighting() { return weighting_; }

    /// For a choice without a conflict: its value, unless that lies beyond the pairs that were listed.
    std::optional<double> value() const {
        for (const auto& [distance, pair] : std::span(pending_).subspan(next_)) {
            if (distance < horizon_ && weighting_.holds(pair >> 32) && weighting_.holds(pair & UINT32_MAX))
                return distance;
        }
        return std::nullopt;
    }

    void raise_to(double threshold) {
        for (; next_ < pending_.size() && pending_[next_].first <= threshold; ++next_)
            add(static_cast<std::uint32_t>(pending_[next_].second >> 32),
                static_cast<std::uint32_t>(pending_[next_].second));
    }

private:
    // With more pairs listed the graph lasts longer, and takes longer to make.
    static constexpr std::size_t least_pending = 1000, pairs_to_one_pending = 128;

    void add(std::uint32_t a, std::uint32_t b) { a == b ? weighting_.bar(a) : weighting_.connect(a, b); }

    EdgeWeighting<> weighting_;
    Keyed pending_;  // the pairs just above the first threshold, nearest first
    std::size_t next_ = 0;
    double horizon_;  // all pairs below it were listed
};

}  // namespace ridgewalk::detail
