// The annealing of `solve` for a problem that it knows nothing of: aimed draws, and a cooling that is fitted
// to a quick trial.
#pragma once

#include "aimed_draws.hpp"
#include "heat_profile.hpp"
#include "sweep_draws.hpp"

namespace ridgewalk::detail {

/// Cools over the whole range of what moves change and warms again, in a twentieth of the budget or less.
template <Problem P, class N>
class TrialCooling {
public:
    TrialCooling(Walk<P, N>& walk, AimedDraws<P, N>& draws)
        : walk_(walk), run_(walk.run()), draws_(draws), n_(static_cast<double>(size_of(walk.problem()))) {}

    struct Fit {
        HeatProfile profile;
        double tries;  ///< About how many it took.
        bool is_scarce;
    };

    [[gnu::cold]] Fit fit(bool may_be_scarce = true) {
        const std::uint64_t first = run_.iterations();
        const double spent = run_.progress();
        stay_at(0, settling);
        const std::uint64_t before = run_.iterations();
        const bool scarce = may_be_scarce && static_cast<double>(before - first) <
                                                 scarce_tries * n_ * (run_.progress() - spent);
        if (!scarce) draws_.weigh_items();
        HeatProfile profile(scarce ? nearly_cold() : trial());
        return {std::move(profile),
                scarce ? settling.tries * n_ : static_cast<double>(run_.iterations() - before), scarce};
    }

private:
    /// That many tries an item, or that share of the budget if it is less.
    struct Stay {
        double tries, share;
    };
    static constexpr Stay settling{100, 0.004}, cooling{200, 0.0011}, warming{100, 0.0006},
        descending{50, 0.3};

    /// A budget of fewer tries an item has no room for a trial.
    static constexpr double scarce_tries = 200;

    /// It is best spent on a descent, and then at a small share of the mean change. Bits have so few moves
    /// that the descent can go through them in order.
    [[gnu::cold]] Buffer<TemperatureLevel> nearly_cold() {
        constexpr double hot_share = 0.05, cold_share = 0.005;
        if constexpr (Over<P, BitString>) {
            quench(walk_);
            draws_.catch_up();
        } else {
            stay_at(0, descending);
        }
        const double mean = sizes_of_changes().second;
        return {{hot_share * mean, 0, 0, 0, 1}, {cold_share * mean, 0, 0, 0, 1}};
    }

    [[gnu::cold]] Buffer<TemperatureLevel> trial() {
        constexpr int most_levels = 36;
        constexpr double least_ratio = 1.35;  // of one level's temperature to the next
        constexpr double frozen = 8;          // the least change, over the last temperature
        constexpr double widest = 1e-15;      // the last temperature, over the first
        const auto [least, mean] = sizes_of_changes();
        const double cold = std::max(least / frozen, mean * widest);
        const double ratio = std::max(least_ratio, portable_pow(mean / cold, 1.0 / most_levels));
        Buffer<TemperatureLevel> levels;
        levels.reserve(most_levels + 1);
        for (double temperature = mean; temperature > cold || levels.size() < 2; temperature /= ratio)
            levels.push_back(stay_at(temperature, cooling));
        for (std::size_t k = levels.size(); k-- > 0;)
            levels[k].warming_loss = stay_at(levels[k].temperature, warming).warming_loss;
        return levels;
    }

    /// The least and the mean of what some moves change in value, leaving out those that change nothing.
    /// Where only the violation varies, any temperature will do, since the price adapts to it.
    [[gnu::cold]] std::pair<double, double> sizes_of_changes() {
        constexpr std::size_t most_bursts = 64;
        constexpr double share = 0.002;  // of the budget
        double least = 0, sum = 0, count = 0;
        const double end = run_.progress() + share;
        for (std::size_t k = 0; k < most_bursts && run_.progress() <= end && !run_.should_stop(); ++k) {
            draws_.sample(k, [&](double change) {
                if (!improves(change, static_cast<double>(walk_.standing().value))) return;
                least = ++count == 1 ? change : std::min(least, change);
                sum += change;
            });
        }
        return count > 0 ? std::pair(least, sum / count) : std::pair(1.0, 1.0);
    }

    /// In which later numbers count for more.
    struct LateMean {
        double mean = 0, count = 0;

        void add(double number) { mean += (number - mean) * 2 / (++count + 1); }
    };

    /// The loss is that of the feasible solutions, if there were any. The others swing with the price at
    /// every temperature, and would pass for heat.
    [[gnu::cold]] TemperatureLevel stay_at(double temperature, Stay stay) {
        const auto first = static_cast<double>(run_.iterations());
        const double last =
            first + std::min(stay.tries * n_, 2 * stay.share * static_cast<double>(run_.budget().stagnation));
        const double end = run_.progress() + stay.share;
        LateMean feasible, infeasible;
        while (static_cast<double>(run_.iterations()) < last && run_.progress() < end &&
               !run_.should_stop()) {
            draws_.propose_at(temperature);
            const auto loss = static_cast<double>(oriented(run_.ranking().sense, -walk_.standing().value));
            (walk_.violation() == 0 ? feasible : infeasible).add(loss);
        }
        const double mean = feasible.count > 0 ? feasible.mean : infeasible.mean;
        const auto climbs = static_cast<double>(draws_.take_climbs());
        return {temperature, mean, mean, climbs,
                (climbs + 1) / (static_cast<double>(run_.iterations()) - first + 1)};
    }

    Walk<P, N>& walk_;
    Run<P>& run_;
    AimedDraws<P, N>& draws_;
    double n_;
};

/// Cold draws until the walk is feasible, for while the price is at its highest. A run may end while it is
/// hot, or before the price has crept up to feasibility, and then has this to show.
template <Problem P, class N>
[[gnu::cold]] void mend(Walk<P, N>& walk, AimedDraws<P, N>& draws) {
    // An easy model gets its `least_tries` whatever the budget, and a hard one leaves most of it to
    // annealing.
    constexpr std::uint64_t least_tries = 10'000, tries_an_item = 100;
    constexpr double mending_share = 0.2;
    RunControl& run = walk.run();
    const std::uint64_t first = run.iterations();
    const double end = run.progress() + mending_share;
    for (draws.catch_up(); walk.violation() > 0 && !run.should_stop(); draws.propose_at(0)) {
        const std::uint64_t tries = run.iterations() - first;
        if (tries >= tries_an_item * size_of(walk.problem())) break;
        if (tries >= least_tries && run.progress() >= end) break;
    }
}

struct CoolingPlan {
    Growth growth{};
    double first = 4;  ///< The first cooling, in lengths of the trial.
    ShortCoolings short_coolings{};
};

/// `draws` are the walk's aimed draws, or derive from them.
template <Problem P, class N>
void anneal_aimed(Walk<P, N>& walk, DrawPolicy auto& draws, const CoolingPlan& plan = {}) {
    RunControl& run = walk.run();
    if (walk.should_stop()) return;
    TrialCooling<P, N> trial(walk, draws);
    auto fitted = trial.fit();
    // A scarce budget has room for no more than one cooling.
    const double first = fitted.is_scarce ? CoolingPlan{}.first : plan.first;
    RestartSchedule schedule(run, first * fitted.tries + 1, plan.growth);
    const double shortest = schedule.length();
    StandingOf<P> record = walk.best();
    anneal(draws, fitted.profile, schedule.fit_to_stagnation(), [&] {
        // The first tries may be the slowest, so a budget that outlasts a cooling was not scarce after all.
        if (fitted.is_scarce && run.progress() < plan.growth.early && !walk.should_stop()) {
            fitted = trial.fit(false);
        } else if (!walk.better(walk.best(), record)) {
            plan.short_coolings.run(draws, fitted.profile, schedule, shortest);
        }
        record = walk.best();
    });
}

template <Problem P, class N>
struct AimedAnnealing {
    N neighborhood{};
    bool stays_feasible = false;  ///< Once it is, where otherwise violation has a price.

    std::string name() const { return stays_feasible ? "aimed sa among feasible solutions" : "aimed sa"; }

    void improve(Walk<P, N>& walk) const {
        walk.table();
        if (walk.should_stop()) return;
        AimedDraws<P, N> draws(walk);
        if (walk.run().budget().stagnation != never) quench(walk);
        if constexpr (Constrained<P>) {
            walk.forbid_violation(true);
            mend(walk, draws);
            walk.forbid_violation(stays_feasible);
        }
        draws.catch_up();
        anneal_aimed(walk, draws);
    }
};

}  // namespace ridgewalk::detail
