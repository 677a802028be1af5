// The right-hand sides of recognised equations, from the linear terms. With weights w, coefficients a and
// totals b, variable i has the cost of the sum over its equations of w a (a / 2 - b), and a small objective.
#pragma once

#include "../../core/stopper.hpp"
#include "residual.hpp"

namespace ridgewalk::detail {

template <class = void>
class TotalFinder {
public:
    explicit TotalFinder(Residual<>& residual)
        : residual_(&residual), rewards_(residual.form().linear().begin(), residual.form().linear().end()) {
        for (const Penalty& penalty : penalties_) {
            for (const auto& [i, a] : penalty.members) {
                rewards_[i] += rounded(penalty.weight * static_cast<double>(a * a) / 2);
                ++open_counts_[i];
            }
        }
    }

    /// Sets the totals, and gives back the penalties for which none makes sense.
    void settle(Stopper& clock) {
        for (int pass = 0; pass < passes; ++pass) {
            for (std::size_t r = 0; r < penalties_.size() && !clock.should_stop(); ++r) {
                if (!is_settled_[r]) settle_by_own_members(r);
            }
        }
        settle_by_relaxation(clock);
        std::vector<Penalty> found = penalties_;
        residual_->give_back(0);
        for_each_one(is_sound_, [&](std::size_t r) { residual_->take(std::move(found[r])); });
    }

private:
    // More of each give surer totals, for a pass over the penalties or, for a sample, a row of the form.
    static constexpr int passes = 4, sweeps = 40;
    static constexpr std::size_t samples = 32;
    static constexpr double least_equation = 0.75;  // "at most one" shows a total of 0.5, and "exactly one" 1

    /// Where some members stand in no other open equation, by least squares over those.
    void settle_by_own_members(std::size_t r) {
        const Penalty& penalty = penalties_[r];
        double reward = 0, squares = 0;
        for (const auto& [i, a] : penalty.members) {
            if (open_counts_[i] > 1) continue;
            reward += rounded(static_cast<double>(a) * rewards_[i]);
            squares += static_cast<double>(a * a);
        }
        if (squares == 0) return;
        double total = reward / (penalty.weight * squares);
        if (penalty.has_unit_coefficients() && total < 1)
            total = std::min(1.0, best_reward(penalty) / penalty.weight);
        if (penalty.has_unit_coefficients() && total > 1.5) total -= coupling_cost(penalty, total);
        set_total(r, total);
    }

    /// The best member decides whether a group is filled. It may need others to be 1, as a client needs a
    /// depot.
    double best_reward(const Penalty& penalty) {
        double best = 0;
        for (const Link& member : penalty.members) {
            if (open_counts_[member.to] > 1) continue;
            double reward = rewards_[member.to];
            residual_->load(member.to, links_);
            for (const Link& link : links_) {
                if (const auto cost = static_cast<double>(link.weight); -4 * cost >= penalty.weight)
                    reward -= cost;
            }
            best = std::max(best, reward);
        }
        return best;
    }

    /// What the objective's couplings cost a member if that many are on, in units of the weight.
    double coupling_cost(const Penalty& penalty, double total) {
        const std::size_t size = penalty.members.size(), count = std::min(size, samples);
        double sum = 0;
        for (std::size_t k = 0; k < count; ++k) {
            residual_->load(penalty.members[k * size / count].to, links_);
            for_each_of_either(penalty.members, links_,
                               [&](std::uint32_t, std::int64_t a, std::int64_t coupling) {
                                   sum += static_cast<double>(a * coupling);
                               });
        }
        return sum * total / (static_cast<double>(count * size) * penalty.weight);
    }

    /// Crossing equations leave the totals open one by one, but they are the sums at the least penalty over
    /// fractional bits, which a descent by coordinates finds.
    void settle_by_relaxation(Stopper& clock) {
        std::vector<double> x(rewards_.size()), sums(penalties_.size());
        for (int sweep = 0; sweep < sweeps && !is_settled_.all(); ++sweep) {
            for (std::size_t i = 0; i < x.size() && !clock.should_stop(); ++i) {
                double slope = -rewards_[i], curvature = 0;
                for (const auto& [r, a] : residual_->column(i)) {
                    const double weight = is_settled_[r] ? 0 : penalties_[r].weight * static_cast<double>(a);
                    slope += rounded(weight * sums[r]);
                    curvature += rounded(weight * static_cast<double>(a));
                }
                if (curvature == 0) continue;
                const double step = std::clamp(x[i] - slope / curvature, 0.0, 1.0) - x[i];
                x[i] += step;
                for (const auto& [r, a] : residual_->column(i))
                    sums[r] += rounded(static_cast<double>(a) * step);
            }
        }
        for_each_one(~is_settled_, [&](std::size_t r) { set_total(r, sums[r]); });
    }

    /// A group with no reward to speak of allows at most one. An equation that only one solution satisfies is
    /// not believed.
    void set_total(std::size_t r, double total) {
        Penalty& penalty = penalties_[r];
        double least = 0, most = 0;
        for (const Link& member : penalty.members)
            (member.weight < 0 ? least : most) += static_cast<double>(member.weight);
        penalty.is_range = total < least_equation && penalty.has_unit_coefficients();
        const double whole = penalty.is_range ? 0 : std::round(std::clamp(total, least, most));
        penalty.total = static_cast<std::int64_t>(whole);
        is_sound_[r] = penalty.is_range || (least < whole && whole < most);
        is_settled_.set(r);
        for (const auto& [i, a] : penalty.members) {
            rewards_[i] -=
                rounded(penalty.weight * static_cast<double>(a) * (penalty.is_range ? 0.5 : whole));
            --open_counts_[i];
        }
    }

    Residual<>* residual_;
    std::vector<Penalty>& penalties_ = residual_->penalties();
    std::vector<double> rewards_;  // of each variable: the sum of w a b over its open equations
    Buffer<std::uint32_t> open_counts_ = Buffer<std::uint32_t>(rewards_.size());
    BitString is_settled_ = BitString(penalties_.size()), is_sound_ = is_settled_;
    LinkList links_;
};

}  // namespace ridgewalk::detail
