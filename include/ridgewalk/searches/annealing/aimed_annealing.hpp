// The annealing of `solve` for a problem that it knows nothing of. It draws its moves at random, mostly in
// the ways that have lately paid, and fits its temperatures to a quick trial cooling.
#pragma once

#include "../../core/metropolis.hpp"
#include "../../neighborhoods/aim/elements.hpp"
#include "../../neighborhoods/aim/permutations.hpp"
#include "../descent.hpp"
#include "heat_profile.hpp"
#include "operator_selection.hpp"
#include "temperatures.hpp"

namespace ridgewalk::detail {

template <Problem P, class N>
class Annealer {
    using Move = typename N::Move;

public:
    explicit Annealer(Walk<P, N>& walk)
        : walk_(walk),
          run_(walk.run()),
          aim_(aim_from(walk)),
          mix_(aim_),
          n_(static_cast<double>(size_of(walk.problem()))) {}

    void anneal(Lives lives, auto after_burst) {
        const auto [ladder, tried] = fit();
        Lifetime life(run_, (lives.growth + 1) * tried + 1, true, lives);
        life.fit_to_stagnation();
        for (; !run_.should_stop(); life.next()) cool(life, ladder, after_burst);
    }

    /// The ladder, and about how many tries it took.
    [[gnu::cold]] std::pair<HeatProfile, double> fit() {
        const std::uint64_t first = run_.iterations();
        const double spent = run_.progress();
        stay_at(0, 100 * n_, 0.004);
        const std::uint64_t before = run_.iterations();
        const bool scarce = static_cast<double>(before - first) < 200 * n_ * (run_.progress() - spent);
        HeatProfile ladder(scarce ? guess() : trial());
        return {std::move(ladder), scarce ? 100 * n_ : static_cast<double>(run_.iterations() - before)};
    }

    void cool(Lifetime<P>& life, const CoolingRule auto& cooling, auto after_burst) {
        for (Thermostat thermostat(life, cooling, 0, 0); thermostat.update(); after_burst())
            propose(thermostat.temperature());
    }

    void move_to(const typename P::Solution& solution) {
        walk_.move_to(solution);
        aim_.reset(walk_.solution());
    }

private:
    static Aim<P, N> aim_from(Walk<P, N>& walk) {
        Aim<P, N> aim(walk.problem(), walk.neighborhood(), walk.run());
        if constexpr (requires { aim.use(walk.table()); }) aim.use(walk.table());
        aim.reset(walk.solution());
        return aim;
    }

    /// A budget of under 200 tries an item has no room for a trial, and is best spent on a descent and
    /// then nearly cold.
    [[gnu::cold]] std::vector<TemperatureLevel> guess() {
        Descent<P, N>{walk_.neighborhood(), true}.improve(walk_);
        aim_.reset(walk_.solution());
        const double mean = sizes_of_changes().second;
        return {{mean / 20, 0, 0, 0, 1}, {mean / 200, 0, 0, 0, 1}};
    }

    /// Cools over the whole range of what moves change and warms again, in a twentieth of the budget or less.
    [[gnu::cold]] std::vector<TemperatureLevel> trial() {
        constexpr int most_rungs = 36;
        const auto [least, mean] = sizes_of_changes();
        const double cold = std::max(least / 8, mean * 1e-15);
        const double ratio = std::max(1.35, portable_pow(mean / cold, 1.0 / most_rungs));
        std::vector<TemperatureLevel> rungs;
        rungs.reserve(most_rungs + 1);
        for (double temperature = mean; temperature > cold || rungs.size() < 2; temperature /= ratio)
            rungs.push_back(stay_at(temperature, 200 * n_, 0.0011));
        for (auto rung = rungs.rbegin(); rung != rungs.rend(); ++rung)
            rung->warming_loss = stay_at(rung->temperature, 100 * n_, 0.0006).warming_loss;
        return rungs;
    }

    /// The least and the mean of what some moves change in value, leaving out those that change nothing.
    /// Where only the violation varies, any temperature will do, since the price adapts to it.
    [[gnu::cold]] std::pair<double, double> sizes_of_changes() {
        double least = 1e300, sum = 0, count = 0;
        const double end = run_.progress() + 0.002;
        const std::uint64_t bursts = std::min<std::uint64_t>(64, 1 + run_.iterations_left() / 2000);
        for (std::size_t k = 0; k < bursts && run_.progress() <= end && !run_.should_stop(); ++k) {
            aim_.propose(k % aim_.ways(), walk_.solution(), run_.random(), [&](const Move& move) {
                if (const double change = change_in_value(walk_, move);
                    improves(change, static_cast<double>(walk_.standing().value))) {
                    least = std::min(least, change);
                    sum += change;
                    ++count;
                }
                return !run_.should_stop();
            });
        }
        return count > 0 ? std::pair(least, sum / count) : std::pair(1.0, 1.0);
    }

    /// For that many tries, or that share of the budget if it is less.
    [[gnu::cold]] TemperatureLevel stay_at(double temperature, double tries, double share) {
        const auto first = static_cast<double>(run_.iterations());
        const double last = first + std::min(tries, 2 * share * static_cast<double>(run_.max_stagnation()));
        const double end = run_.progress() + share;
        double mean = 0, looks = 0;
        climbs_ = 0;
        while (static_cast<double>(run_.iterations()) < last && run_.progress() < end &&
               !run_.should_stop()) {
            propose(temperature);
            const auto loss = static_cast<double>(oriented(run_.ranking().sense, -walk_.standing().value));
            mean += (loss - mean) * 2 / (++looks + 1);  // later looks count for more
        }
        const double tried = static_cast<double>(run_.iterations()) - first;
        return {temperature, mean, mean, static_cast<double>(climbs_),
                static_cast<double>(climbs_ + 1) / (tried + 1)};
    }

    [[gnu::noinline, gnu::flatten]] void propose(double temperature) {
        Random& random = run_.random();
        const std::size_t way = mix_.next(random);
        const std::uint64_t before = run_.iterations(), successes = successes_;
        const float* const noise = exponentials().data();
        std::size_t luck = random.bits();  // the table is shuffled, so a burst reads it in order
        Walk<P, N>& walk = walk_;
        Run<P>& run = run_;
        const bool brisk = !run.should_stop_now() && run.is_brisk();
        if (run.stopped()) return;
        aim_.propose(way, walk.solution(), random, [&](const Move& move) RIDGEWALK_DETAIL_INLINE {
            if (walk.try_move(move, -temperature * noise[luck++ % std::tuple_size_v<Exponentials>]))
                made(way, move);
            return brisk ? !run.is_spent() : !run.should_stop();
        });
        if (run_.iterations() == before) walk.count();
        mix_.note(way, burst, successes_ - successes);
    }

    [[gnu::noinline, gnu::flatten]] void made([[maybe_unused]] std::size_t way, const Move& move) {
        aim_.follow(walk_.solution(), move);
        const StandingOf<P> now = walk_.standing();
        bool success = now.value != last_.value || now.violation != last_.violation;
        if constexpr (requires { aim_.credits(way, move); }) success = success && aim_.credits(way, move);
        successes_ += success ? 1U : 0U;
        climbs_ += better(run_.ranking().sense, last_.value, now.value) && now.violation >= last_.violation
                       ? 1U
                       : 0U;
        last_ = now;
    }

    Walk<P, N>& walk_;
    Run<P>& run_;
    Aim<P, N> aim_;
    OperatorSelection mix_;
    double n_;
    StandingOf<P> last_;
    std::uint64_t successes_ = 0, climbs_ = 0;
};

template <Problem P, class N>
void anneal_aimed(Walk<P, N>& walk, Lives lives, auto after_burst) {
    // Stagnation may end the run while it is hot. It then still has this to show.
    if (walk.run().max_stagnation() != never) Descent<P, N>{walk.neighborhood(), true}.improve(walk);
    walk.table();
    if (!walk.should_stop()) Annealer<P, N>(walk).anneal(lives, after_burst);
}

template <Problem P, class N>
struct AimedAnnealing {
    N neighborhood{};

    static std::string name() { return "aimed sa"; }
    void improve(Walk<P, N>& walk) const {
        anneal_aimed(walk, {}, [] {});
    }
};

}  // namespace ridgewalk::detail
