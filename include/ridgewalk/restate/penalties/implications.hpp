// Finds implications, in which x may be 1 only if y is, as a client may use only a depot that is open. The
// penalty is w x (1 - y), so the premise x pays in its linear term for all that the coupling gives back.
#pragma once

#include "../../core/stopper.hpp"
#include "residual.hpp"

namespace ridgewalk::detail {

template <class = void>
class ImplicationFinder {
public:
    /// The totals of the equations must be known.
    explicit ImplicationFinder(Residual<>& residual) : residual_(&residual) {}

    /// Whether i pays for all its heavy rewards, to within far less than any. They are left in `links_`.
    bool is_premise(std::uint32_t i) {
        residual_->load(i, links_);
        constexpr std::int64_t far_less = 4;  // more passes fewer by chance, and misses light penalties
        std::int64_t largest = 0, least = INT64_MAX, unpaid = -residual_->linear(i), light = 0;
        for (const Link& link : links_) largest = std::max(largest, -link.weight);
        const auto is_light = [&](const Link& link) { return -link.weight <= largest / far_less; };
        for (const Link& link : links_) {
            if (link.weight < 0) (is_light(link) ? light : unpaid) -= link.weight;
            if (!is_light(link)) least = std::min(least, -link.weight);
        }
        erase_if(links_, is_light);
        return largest > 0 && std::abs(unpaid) + light <= least / far_less;
    }

    /// A consequence may show as a premise once its own premises are out of the way. Returns how many
    /// premises there are.
    std::size_t take_all(Stopper& clock) {
        Buffer<std::uint32_t> queue(residual_->form().size());
        std::iota(queue.begin(), queue.end(), 0U);
        BitString is_queued = ~BitString(queue.size());
        std::size_t premises = 0;
        for (std::size_t next = 0; next < queue.size() && !clock.should_stop(); ++next) {
            const std::uint32_t i = queue[next];
            is_queued.reset(i);
            if (!is_premise(i)) continue;
            ++premises;
            for (const auto& [j, reward] : links_) {
                Penalty penalty{{{i, 1}, {j, -1}}, -static_cast<double>(reward), 0, -1, true};
                sort_by_variable(penalty.members);
                if (!residual_->take(std::move(penalty))) return premises;
                if (!is_queued.test_set(j)) queue.push_back(j);
            }
        }
        return premises;
    }

private:
    Residual<>* residual_;
    LinkList links_;
};

}  // namespace ridgewalk::detail
