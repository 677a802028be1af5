// Finds the best move that a predicate admits, while asking it about only a few.
// A vector pass lists the moves whose gain reaches a floor; if none is admitted, the floor is lowered.
#pragma once

#include "../../core/neighborhood.hpp"
#include "../../kernels/layouts.hpp"

namespace ridgewalk::detail {

/// The floor is guessed from the earlier answers. A guess affects the time taken and never the answer,
/// which is the first move in the table's order among the admitted ones of the highest gain.
template <class Gain>
class Shortlist {
public:
    /// The first floor is below the top by at most `reach` times what winners usually are.
    explicit Shortlist(double reach = 4) : reach_(reach) {}

    /// Passed to a table's scan, which offers it at least every move that gains more than `bar()`.
    template <class Move>
    class Contest {
    public:
        Gain bar() const { return bar_; }

        void offer(Gain gain, const Move& move) {
            if (gain <= bar_ || gain > ceiling_ || !admit_(move)) return;
            bar_ = gain;
            winner_ = move;
        }

    private:
        friend Shortlist;
        Contest(Admit<Move> admit, Gain top) : admit_(admit), ceiling_(top) {}

        Admit<Move> admit_;
        Gain bar_{};
        Gain ceiling_;  // moves above it were refused in an earlier round
        std::optional<Move> winner_;
    };

    /// No gain is above `top`, and all are above `bottom`.
    template <class Move, class Scan>
    std::optional<Move> best(Gain top, Gain bottom, Admit<Move> admit, Scan scan) {
        Contest<Move> contest(admit, top);
        const auto high = static_cast<double>(top);
        double depth = std::clamp(high - mean_ + 2 * spread_, 0.0, reach_ * drop_);
        for (int round = 0; contest.ceiling_ > bottom; ++round) {
            contest.bar_ = round < max_rounds ? below(top, depth, bottom) : bottom;
            const Gain bar = contest.bar_;
            scan(contest);
            if (contest.winner_) {
                learn(high, static_cast<double>(contest.bar_));
                break;
            }
            contest.ceiling_ = bar;
            const double first_step = (std::integral<Gain> ? 1 : 0) + std::abs(high) * least_step;
            depth = round == 0 ? depth + std::max(2 * spread_, first_step) : growth * depth;
        }
        return contest.winner_;
    }

private:
    static constexpr int max_rounds = 8;
    // The floor falls by this share of the top, and then by this factor. More means fewer but longer lists.
    static constexpr double least_step = 1.0 / 64, growth = 2.5;

    /// A gain just under top - depth, or `bottom` if that is higher.
    static Gain below(Gain top, double depth, Gain bottom) {
        if constexpr (std::integral<Gain>) {
            const double room = static_cast<double>(top) - static_cast<double>(bottom);
            return depth < room / 2 ? static_cast<Gain>(top - static_cast<Gain>(depth) - 1) : bottom;
        } else {
            return std::nextafter(top - depth, bottom);
        }
    }

    void learn(double top, double winner) {
        constexpr double rate = 1.0 / 8;
        constexpr double tiny = 1e-290;  // keeps the averages from decaying into slow subnormal numbers
        drop_ += rate * (top - winner - drop_) + tiny;
        spread_ += rate * (std::abs(winner - mean_) - spread_) + tiny;
        mean_ += rate * (winner - mean_) + tiny;
    }

    double reach_;
    // Moving averages of the winner's gain, of its distance from that mean, and of its distance from the top.
    double mean_ = 0, spread_ = 0, drop_ = 0;
};

}  // namespace ridgewalk::detail
