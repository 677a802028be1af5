// Finds squared equations whose coefficients are 1 or -1, also where they cross, as the rows and columns of
// an assignment do. Each is a clique of heavy couplings of about one size.
#pragma once

#include "residual.hpp"

namespace ridgewalk::detail {

template <class = void>
class GroupFinder {
public:
    explicit GroupFinder(Residual<>& residual) : residual_(&residual) {}

    /// Takes the groups of variable i, from the heaviest down, and says whether there were any. Those of one
    /// weight must account for all of its couplings of that weight: a graph has cliques that mean nothing.
    bool take_at(std::uint32_t i) {
        residual_->form().load(i, own_);
        if (spin_field(residual_->form().linear()[i], own_) == 0) return false;
        const std::size_t before = residual_->penalties().size();
        while (residual_->column(i).size() < most_groups && take_level(i)) {
        }
        return residual_->penalties().size() > before;
    }

    /// Whether so many cliques have come to nothing that the rest would only cost time.
    bool has_given_up() const { return failures_ > free_failures + 2 * residual_->penalties().size(); }

private:
    static constexpr std::size_t most_groups = 32;   // of one variable
    static constexpr double heavy = 0.75;            // a coupling of this share of a weight is like it
    static constexpr std::size_t free_failures = 8;  // more find late groups, but slow a form that has none
    static constexpr std::size_t most_voters = 32;   // each costs a row, and more seldom change the vote

    bool take_level(std::uint32_t i) {
        residual_->load(i, own_);
        if (own_.empty() || !may_have_group(i, static_cast<double>(strength(strongest(own_))))) return false;
        std::optional<Penalty> group = best_group(i);
        if (!group || !may_have_group(i, group->weight)) return false;
        if (group->members.size() == 2 && !is_lone_pair(*group)) return false;

        // Each equation leaves half its weight in the linear term. Two more groups may allow at most one.
        const double floor = heavy * group->weight,
                     rewards = 2 * std::abs(static_cast<double>(residual_->form().linear()[i]));
        const std::size_t most =
            static_cast<std::size_t>(std::min<double>(2.5 + rewards / group->weight, most_groups));
        const auto heavy_count = [&] {
            const auto is_heavy = [&](Link link) { return static_cast<double>(strength(link)) >= floor; };
            return static_cast<std::size_t>(std::count_if(own_.begin(), own_.end(), is_heavy));
        };
        const std::size_t before = residual_->penalties().size();
        while (residual_->column(i).size() < most && heavy_count() <= 2 * most * group->members.size() &&
               residual_->take(std::move(*group))) {
            residual_->load(i, own_);
            if (heavy_count() == 0) return true;
            group = best_group(i);
            if (!group || group->members.size() < 3 || group->weight < floor) break;
        }
        residual_->give_back(before);
        ++failures_;
        return false;
    }

    /// A group that is lighter than those which the variable has may be part of the objective. It needs a
    /// reward that the others have left, and if it is far lighter, one of just its own size.
    bool may_have_group(std::uint32_t i, double weight) const {
        constexpr double far_lighter = 16, leeway = 4;  // wider, and cliques of the objective pass
        double heaviest = 0, reward = static_cast<double>(residual_->form().linear()[i]);
        for (const Link& entry : residual_->column(i)) {
            heaviest = std::max(heaviest, residual_->penalties()[entry.to].weight);
            reward -= residual_->penalties()[entry.to].weight / 2;
        }
        return weight >= heavy * heaviest ||
               (reward >= weight / leeway && (far_lighter * weight >= heaviest || reward <= leeway * weight));
    }

    /// A pair is a group only if nothing else has a quarter of its weight.
    bool is_lone_pair(const Penalty& group) {
        const auto rivals = [&](Link link) { return 4 * static_cast<double>(strength(link)) > group.weight; };
        return std::all_of(group.members.begin(), group.members.end(), [&](const Link& member) {
            residual_->load(member.to, other_);
            return residual_->column(member.to).empty() &&
                   std::count_if(other_.begin(), other_.end(), rivals) == 1;
        });
    }

    /// The couplings of i fall into levels with gaps between them. A pair that shares two groups has twice
    /// the weight, so each of the top levels is tried, and the group that explains most is the best.
    std::optional<Penalty> best_group(std::uint32_t i) {
        constexpr double gap = 1.3, widest_level = 2;  // ratios: between two levels, and within one
        // Lower levels cost a clique each, and seldom pay.
        constexpr int most_levels = 4, deepest = 8;
        std::optional<Penalty> best;
        const auto mass = [](const Penalty& group) {
            return group.weight * static_cast<double>(group.members.size() - 1);
        };
        std::int64_t top = strength(strongest(own_));
        const std::int64_t least_top = top / deepest;
        for (int level = 0; level < most_levels && top > least_top; ++level) {
            std::int64_t floor = top, below = 0;
            for (std::int64_t last = 0;
                 floor != last && static_cast<double>(top) <= widest_level * static_cast<double>(floor);) {
                last = floor;
                below = 0;
                for (const Link& link : own_) {
                    const std::int64_t size = strength(link);
                    if (gap * static_cast<double>(size) >= static_cast<double>(last))
                        floor = std::min(floor, size);
                    else
                        below = std::max(below, size);
                }
            }
            if (static_cast<double>(top) > widest_level * static_cast<double>(floor)) break;
            Penalty group = clique(i, floor, top);
            if (!best || mass(group) > mass(*best)) best = std::move(group);
            top = below;
        }
        return best;
    }

    /// Grows from i and a neighbour of this level. Where the candidates are not all compatible, some of them
    /// vote on who joins next, since one that is there by chance would keep out most of the true members.
    Penalty clique(std::uint32_t i, std::int64_t floor, std::int64_t top) {
        least_coupling_ = static_cast<std::int64_t>(std::ceil(heavy * static_cast<double>(floor)));
        candidates_.clear();
        Link next{};
        for (const Link& link : own_) {
            if (strength(link) < floor) continue;
            candidates_.push_back({link.to, link.weight > 0 ? 1 : -1});
            if (next.weight == 0 && strength(link) <= top) next = candidates_.back();
        }
        Penalty group{{{i, 1}}, 0};
        for (find_compatible(next);;) {
            group.members.push_back(next);
            candidates_.swap(compatible_);
            if (candidates_.empty()) break;
            find_compatible(next = candidates_[0]);
            if (compatible_.size() + 1 < candidates_.size()) find_compatible(next = elect());
        }
        sort_by_variable(group.members);
        fit_weight(group, {i, 1}, own_, residual_->form().exact());
        return group;
    }

    /// The candidates whose coupling with this one is heavy, and has the sign that a square would give it.
    void find_compatible(Link candidate) {
        residual_->load(candidate.to, other_);
        compatible_.clear();
        for_each_of_either(candidates_, other_,
                           [&](std::uint32_t j, std::int64_t sign, std::int64_t coupling) {
                               if (candidate.weight * sign * coupling >= least_coupling_)
                                   compatible_.push_back({j, sign});
                           });
    }

    Link elect() {
        const std::size_t voters = std::min(candidates_.size(), most_voters);
        votes_.resize(residual_->form().size());
        for (const Link& candidate : candidates_) votes_[candidate.to] = 0;
        for (std::size_t k = 0; k < voters; ++k) {
            const Link voter = candidates_[k * candidates_.size() / voters];
            find_compatible(voter);
            ++votes_[voter.to];
            for (const Link& link : compatible_) ++votes_[link.to];
        }
        return *std::max_element(candidates_.begin(), candidates_.end(),
                                 [&](Link a, Link b) { return votes_[a.to] < votes_[b.to]; });
    }

    Residual<>* residual_;
    LinkList own_, other_;
    LinkList candidates_, compatible_;  // with the signs of their coefficients
    std::int64_t least_coupling_ = 0;
    std::size_t failures_ = 0;
    Buffer<std::uint8_t> votes_;
};

}  // namespace ridgewalk::detail
