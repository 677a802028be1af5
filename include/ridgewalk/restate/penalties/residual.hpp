// The cost of a QUBO, less the penalties that have been recognised in it so far. What is left in the end is
// the objective. A row of it is worked out when it is asked for, so the form is never copied.
#pragma once

#include "../../problems/quadratic/score_view.hpp"

namespace ridgewalk::detail {

/// weight / 2 * (S - total)^2, where S is the sum over the members of their coefficient times their bit.
/// For a range it is weight / 2 * (S - total) (S - total - 1), and S may also be total + 1.
struct Penalty {
    LinkList members;  ///< with their coefficients, in ascending order
    double weight;
    double weight_error = 0;  ///< where the form's integers are rounded
    std::int64_t total = 0;
    bool is_range = false;

    std::int64_t times(std::int64_t count) const {
        if (weight_error == 0) return static_cast<std::int64_t>(weight) * count;
        return std::llround(weight * static_cast<double>(count));
    }

    /// How far rounding may have moved `times(count)`.
    double error(std::int64_t count) const {
        return weight_error == 0 ? 0 : 2 + rounded(2 * weight_error * std::abs(static_cast<double>(count)));
    }

    bool has_unit_coefficients() const {
        return std::all_of(members.begin(), members.end(), [](Link member) { return member.weight == 1; });
    }

    /// A bound on the sum of the magnitudes of its terms.
    double magnitude() const {
        double sum = 1;
        for (const Link& member : members) sum += std::abs(static_cast<double>(member.weight));
        return weight * sum * sum;
    }
};

template <class = void>
class Residual {
public:
    explicit Residual(const ScoreView& form) : form_(form) {}

    const ScoreView& form() const { return form_; }
    std::vector<Penalty>& penalties() { return penalties_; }

    /// The penalties that have variable i, each with its coefficient there.
    const LinkList& column(std::size_t i) const { return columns_.empty() ? none_ : columns_[i]; }

    /// Returns false, and takes nothing, if sums could overflow.
    bool take(Penalty penalty) {
        if (magnitude_ + penalty.magnitude() > 2 * max_form_total) return false;
        magnitude_ += penalty.magnitude();
        columns_.resize(form_.size());
        for (const auto& [i, coefficient] : penalty.members)
            columns_[i].push_back({static_cast<std::uint32_t>(penalties_.size()), coefficient});
        penalties_.push_back(std::move(penalty));
        return true;
    }

    /// Gives back the penalties that were taken last, until that many are left.
    void give_back(std::size_t count) {
        for (; penalties_.size() > count; penalties_.pop_back()) {
            magnitude_ -= penalties_.back().magnitude();
            for (const Link& member : penalties_.back().members) columns_[member.to].pop_back();
        }
    }

    /// Fills `links` with the couplings of i, as costs and in ascending order. What only rounding has left of
    /// a penalty is dropped.
    [[gnu::hot]] void load(std::uint32_t i, LinkList& links) {
        form_.load(i, links);
        for (Link& link : links) link.weight = -link.weight;
        for (const auto& [r, own] : column(i)) subtract(penalties_[r], i, own, links);
        if (form_.exact() || column(i).empty()) return;
        errors_.resize(form_.size());
        for (const auto& [r, own] : column(i)) {
            for (const auto& [j, other] : penalties_[r].members)
                errors_[j] += penalties_[r].error(own * other);
        }
        erase_if(links, [&](const Link& link) {
            return std::abs(static_cast<double>(link.weight)) <= errors_[link.to];
        });
        for (const Link& entry : column(i)) {
            for (const Link& member : penalties_[entry.to].members) errors_[member.to] = 0;
        }
    }

    // The next two need the totals. An equation is the range from its total, plus weight / 2 * (S - total).
    // That half may be rounded, since S - total is 0 where the equation holds.

    std::int64_t linear(std::size_t i) const {
        std::int64_t cost = -form_.linear()[i];
        double error = 0;
        for (const auto& [r, a] : column(i)) {
            const Penalty& penalty = penalties_[r];
            const std::int64_t count = a * (a - 2 * penalty.total - 1) / 2;
            cost -= penalty.times(count) + (penalty.is_range ? 0 : half(penalty, a));
            error += penalty.error(count) + penalty.error(a);
        }
        return std::abs(static_cast<double>(cost)) <= error ? 0 : cost;
    }

    std::int64_t constant() const {
        std::int64_t cost = -form_.constant();
        for (const Penalty& penalty : penalties_) {
            const std::int64_t total = penalty.total;
            cost -= penalty.times(total * (total + 1) / 2) - (penalty.is_range ? 0 : half(penalty, total));
        }
        return cost;
    }

private:
    static std::int64_t half(const Penalty& penalty, std::int64_t count) {
        return penalty.weight_error == 0 ? penalty.times(1) / 2 * count : penalty.times(count) / 2;
    }

    [[gnu::hot]] void subtract(const Penalty& penalty, std::uint32_t i, std::int64_t own, LinkList& links) {
        merged_.resize(links.size() + penalty.members.size());
        auto from = links.begin(), to = merged_.begin();
        for (const auto& [j, other] : penalty.members) {
            while (from != links.end() && from->to < j) *to++ = *from++;
            const std::int64_t before = from != links.end() && from->to == j ? from++->weight : 0;
            if (const std::int64_t after = before - penalty.times(own * other); j != i && after != 0)
                *to++ = {j, after};
        }
        merged_.erase(std::copy(from, links.end(), to), merged_.end());
        links.swap(merged_);
    }

    ScoreView form_;
    std::vector<Penalty> penalties_;
    std::vector<LinkList> columns_;
    double magnitude_ = 0;
    LinkList merged_, none_;
    std::vector<double> errors_;
};

/// Calls visit(j, a's weight, b's weight) for each j that either list has. Both ascend.
[[gnu::hot]] void for_each_of_either(const LinkList& a, const LinkList& b, auto visit) {
    for (auto x = a.begin(), y = b.begin(); x != a.end() || y != b.end();) {
        const std::uint32_t j =
            std::min(x != a.end() ? x->to : UINT32_MAX, y != b.end() ? y->to : UINT32_MAX);
        const std::int64_t first = x != a.end() && x->to == j ? x++->weight : 0;
        visit(j, first, y != b.end() && y->to == j ? y++->weight : std::int64_t{0});
    }
}

inline std::int64_t strength(const Link& link) { return std::abs(link.weight); }
inline bool is_weaker(const Link& a, const Link& b) { return strength(a) < strength(b); }

/// The first of the greatest strength. There must be one.
inline Link strongest(const LinkList& links) {
    return *std::max_element(links.begin(), links.end(), is_weaker);
}

template <class = void>
void sort_by_variable(LinkList& links) {
    std::sort(links.begin(), links.end(), [](const Link& a, const Link& b) { return a.to < b.to; });
}

/// Sets the weight of a penalty from the couplings of one member: to the median of what they say, so that
/// those which the objective or another penalty has added to do not count.
template <class = void>
void fit_weight(Penalty& penalty, const Link& member, const LinkList& couplings, bool exact) {
    Buffer<std::pair<double, double>> estimates;  // each with the product of its two coefficients
    for_each_of_either(
        penalty.members, couplings, [&](std::uint32_t j, std::int64_t other, std::int64_t coupling) {
            const double product = static_cast<double>(member.weight) * static_cast<double>(other);
            if (other != 0 && j != member.to)
                estimates.emplace_back(static_cast<double>(coupling) / product, std::abs(product));
        });
    std::sort(estimates.begin(), estimates.end());
    auto best = estimates[(estimates.size() - 1) / 2];
    for (const auto& estimate : estimates) {  // a larger product has lost less to rounding
        if (!exact && estimate.second > best.second &&
            std::abs(estimate.first - best.first) * best.second < 2)
            best = estimate;
    }
    penalty.weight = exact ? std::round(best.first) : best.first;
    penalty.weight_error = exact ? 0 : 1 / best.second + rounded(0x1p-51 * std::abs(best.first));
}

}  // namespace ridgewalk::detail
