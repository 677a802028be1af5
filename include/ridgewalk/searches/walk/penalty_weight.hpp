// Finds the price of violation for a walk: it rises while the walk is infeasible and falls while it is
// feasible, so the walk stays near the border, where the good solutions are.
#pragma once

#include <cmath>

#include "../../core/candidate.hpp"
#include "../../core/portable_math.hpp"
#include "../../neighborhoods/optional_members.hpp"

namespace ridgewalk::detail {

/// What some random moves change in value, over what they change in violation.
template <Problem P, class N>
[[gnu::cold]] double natural_price(const P& problem, const N& neighborhood, typename P::Solution solution,
                                   Random& random, Stopper& stopper) {
    double values = 0, violations = 0, moves = 0;
    StandingOf<P> last = standing_of(problem, solution);
    for (; moves < 24 && !stopper.should_stop(); ++moves) {
        perturb(neighborhood, solution, 1, random, stopper);
        const StandingOf<P> next = standing_of(problem, solution);
        values += std::abs(static_cast<double>(next.value - last.value));
        violations += std::abs(next.violation - last.violation);
        last = next;
    }
    return moves == 0 ? 1 : (values > 0 ? values : moves) / (violations > 0 ? violations : moves);
}

class PenaltyWeight {
public:
    PenaltyWeight() = default;
    explicit PenaltyWeight(double natural) : natural_(natural), price_(natural) {}

    double price() const { return price_; }
    bool held() const { return held_; }

    /// Takes one look at the walk, and moves the price by about the share `pace` times `pull`, which is
    /// negative for a feasible walk. One that is infeasible at any price is stuck, so the price then
    /// collapses and rises again more slowly, as in an annealing.
    void adapt(double pull, double pace) {
        if (held_) return;
        if (pull < 0) {
            price_ = std::max(price_ / (1 - rounded(pace * pull)), lowest * natural_);
            slowness_ = 1;
            return;
        }
        price_ *= 1 + pace * pull / slowness_;
        if (price_ <= highest * natural_) return;
        price_ = natural_ / 30;
        slowness_ *= 2;
    }

    /// A descent must not go round in circles, so for its time the price only rises, and only by `raise`.
    void hold(bool held) {
        held_ = held;
        if (held) price_ = natural_ / 2;
    }

    /// Returns false if the value has no say any more.
    bool raise() {
        if (price_ > highest * highest * natural_) return false;
        price_ *= price_ < 8 * natural_ ? 1.5 : 8;
        return true;
    }

private:
    static constexpr double lowest = 1e-6, highest = 1e4;

    double natural_ = 1, price_ = 1, slowness_ = 1;
    bool held_ = false;
};

}  // namespace ridgewalk::detail
