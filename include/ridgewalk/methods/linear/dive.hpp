// A depth-first search that follows the relaxation: it rounds some variables, propagates, and takes a few
// more steps of the relaxation. It backs up where a row or the bound rules a node out.
#pragma once

#include "relaxation.hpp"

namespace ridgewalk::detail::mip {

struct DivePlan {
    std::size_t steps;  ///< Of the relaxation, at a node.
    double batch;       ///< The share of the fractional bits that are rounded up at once, largest first.
    bool by_stakes;  ///< If so it takes the one of greatest stake * x * (1 - x), which makes smaller trees.
    std::size_t failures;    ///< After which it gives up.
    std::uint64_t deadline;  ///< Likewise, in work.
};

template <class = void>
class Dive {
public:
    /// It looks for points that cost at most `most`.
    Dive(const LinearModel& model, Iterate<> start, std::int64_t most, Effort& effort)
        : model_(model),
          effort_(effort),
          domains_(model, effort),
          relaxation_(effort),
          at_(std::move(start)) {
        // Even this limit lets the bound rule out a node whose relaxation is infeasible.
        for (const auto& variable : model.variables) most_ += variable.domain.times(variable.cost).high;
        most_ = std::min(most_, most);
    }

    /// Returns whether it has come to the end of its tree.
    bool run(const DivePlan& plan) {
        for (std::size_t failures = 0;
             failures <= plan.failures && effort_.work < plan.deadline && effort_.iterate();) {
            if (domains_.limit_cost(most_) && relax(plan.steps) && branch(plan)) continue;
            note_depth();
            if (path_.empty()) return true;
            back_up();
            ++failures;
        }
        note_depth();
        return false;
    }

    bool is_feasible() const { return is_feasible_; }

    /// The best feasible point, or else the rounding of the deepest node.
    const Point& end() const { return end_; }

private:
    static constexpr double nearly = 0.01, barely = 1e-6;  // how near a bit is to being whole, and to being 0
    static constexpr double noise = 0.4;                   // on the order of the variables
    static constexpr double rest_batch = 0.3;  // of the free variables, once no bit is left to round up

    struct Decision {
        std::size_t mark, variable;
        Interval other;  // the domain in the other branch
    };

    Point rounded_point() const {
        Point x(model_.size());
        for (std::size_t j = 0; j < x.size(); ++j) x[j] = domains_[j].clamp(std::llrint(at_.x[j]));
        return x;
    }

    void note_depth() {
        if (!is_feasible_ && (end_.empty() || path_.size() > deepest_))
            end_ = rounded_point(), deepest_ = path_.size();
    }

    bool relax(std::size_t steps) {
        relaxation_.advance(domains_, at_, steps);
        dual_.set(domains_, at_.prices, effort_);
        if (dual_.exceeds(most_)) return false;
        dual_.narrow(domains_, most_);
        domains_.fix_dominated();
        return domains_.propagate();
    }

    double noisy(double key) { return key * (1 + rounded(noise * effort_.random().uniform())); }

    /// Returns false at a leaf.
    bool branch(const DivePlan& plan) {
        order_.clear();
        std::size_t fractional = 0, free = 0;
        for (std::uint32_t j = 0; j < model_.size(); ++j) {
            const double x = at_.x[j];
            free += domains_[j].width() > 0 ? 1U : 0U;
            if (domains_[j].width() == 0 || !model_.is_bit(j) || x < barely) continue;
            fractional += x > nearly && x < 1 - nearly ? 1U : 0U;
            order_.emplace_back(
                noisy(plan.by_stakes ? (dual_[j].stake + nearly) * x * (x - 1 - barely) : 1 - x), j);
        }
        effort_.work += model_.size() + 10 * order_.size();
        if ((fractional == 0 && take_if_feasible()) || free == 0) return false;
        order_.empty() ? round_rest(free) : round_up(fractional, plan.by_stakes ? 0 : plan.batch);
        return true;
    }

    /// Bits that are 1 already wait until no fraction is left. Only the first of a batch may be under a half.
    void round_up(std::size_t fractional, double batch) {
        sort_by_key(order_);
        std::size_t left = static_cast<std::size_t>(batch * static_cast<double>(fractional)) + 1;
        for (bool is_first = true; const auto& [key, j] : order_) {
            const bool is_one = at_.x[j] >= 1 - nearly;
            if (domains_[j].width() == 0 || (is_one && fractional > 0)) continue;
            if ((!is_first && at_.x[j] < 0.5) || !decide(j, 1) || (!is_one && --left == 0)) return;
            is_first = false;
        }
    }

    /// Integers without a cost come first, the most nearly whole first. Then the bits, and then the others.
    void round_rest(std::size_t free) {
        for (std::uint32_t j = 0; j < model_.size(); ++j) {
            if (domains_[j].width() == 0) continue;
            const double fraction = rounded(noisy(std::abs(at_.x[j] - std::rint(at_.x[j]))));
            order_.emplace_back(model_.is_bit(j) ? 1 : fraction + (model_.variables[j].cost != 0 ? 2 : 0), j);
        }
        sort_by_key(order_);
        std::size_t left = static_cast<std::size_t>(rest_batch * static_cast<double>(free)) + 1;
        for (const auto& [key, j] : order_) {
            if (domains_[j].width() > 0 &&
                (!decide(j, domains_[j].clamp(std::llrint(at_.x[j]))) || --left == 0))
                return;
        }
    }

    /// Fixes a variable. If the rows rule that out it takes the other branch, and returns false.
    bool decide(std::size_t j, std::int64_t value) {
        const Interval domain = domains_[j];
        const bool rises =
            value == domain.low || (value < domain.high && at_.x[j] > static_cast<double>(value));
        path_.push_back(
            {domains_.mark(), j, rises ? Interval{value + 1, domain.high} : Interval{domain.low, value - 1}});
        domains_.fix(j, value);
        if (domains_.propagate()) return effort_.spend(0);
        back_up();
        return false;
    }

    void back_up() {
        domains_.undo(path_.back().mark);
        domains_.narrow(path_.back().variable, path_.back().other);
        path_.pop_back();
    }

    /// Returns whether the rounded relaxation is feasible and cheap enough.
    bool take_if_feasible() {
        Point x = rounded_point();
        const std::int64_t cost = model_.cost(x);
        effort_.work += model_.entry_count() / 4;
        if (cost > most_ || !model_.is_feasible(x)) return false;
        most_ = cost - 1;
        end_ = std::move(x);
        is_feasible_ = true;
        return true;
    }

    const LinearModel& model_;
    Effort& effort_;
    Domains<> domains_;
    Relaxation<> relaxation_;
    Iterate<> at_;
    DualBound<> dual_;
    std::int64_t most_ = model_.constant;
    Buffer<Decision> path_;
    Keyed order_;
    Point end_;
    std::size_t deepest_ = 0;
    bool is_feasible_ = false;
};

}  // namespace ridgewalk::detail::mip
