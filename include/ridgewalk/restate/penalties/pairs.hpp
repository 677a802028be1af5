// Finds conflicts, in which at most one of two variables may be 1, and covers, in which at least one must be.
// A coupling is one of these if it costs far more than either variable can gain by breaking the rule.
#pragma once

#include "../../core/stopper.hpp"
#include "residual.hpp"

namespace ridgewalk::detail {

template <class = void>
class PairFinder {
public:
    /// It looks for covers if `mirrored`. The totals of the equations must be known.
    PairFinder(Residual<>& residual, bool mirrored) : residual_(&residual), mirrored_(mirrored) {}

    /// Whether variable i may have such a partner.
    bool is_promising(std::uint32_t i) {
        const std::int64_t threshold = threshold_of(i);
        return std::any_of(links_.begin(), links_.end(), [&](Link link) { return link.weight >= threshold; });
    }

    void take_all(Stopper& clock) {
        std::vector<std::int64_t> thresholds(residual_->form().size());
        std::vector<Penalty> pairs;
        for (std::uint32_t i = 0; i < thresholds.size() && !clock.should_stop(); ++i) {
            thresholds[i] = threshold_of(i);
            for (const auto& [j, cost] : links_) {
                if (j > i || cost < std::max(thresholds[i], thresholds[j])) continue;
                pairs.push_back({{{j, 1}, {i, 1}}, static_cast<double>(cost), 0, mirrored_ ? 1 : 0, true});
            }
        }
        for (std::size_t k = 0; k < pairs.size() && !clock.should_stop(); ++k)
            residual_->take(std::move(pairs[k]));
    }

private:
    /// Loads the couplings of i, and returns twice the most that it can gain. A variable that gains nothing,
    /// or is in a group, may be forced by an equation, and has no threshold.
    std::int64_t threshold_of(std::uint32_t i) {
        residual_->load(i, links_);
        std::int64_t gain = mirrored_ ? residual_->linear(i) : -residual_->linear(i);
        for (const Link& link : links_) gain += (link.weight > 0) == mirrored_ ? strength(link) : 0;
        for (const Link& entry : residual_->column(i)) {
            const Penalty& penalty = residual_->penalties()[entry.to];
            if (!penalty.is_range && penalty.total == 1) return INT64_MAX;
        }
        return gain > 0 && gain < INT64_MAX / 2 ? 2 * gain : INT64_MAX;
    }

    Residual<>* residual_;
    bool mirrored_;
    LinkList links_;
};

}  // namespace ridgewalk::detail
