// Thermal cycling (Möbius and others, 1997): a solution is warmed so little that most of it holds, is cooled
// again, and is kept if it gained. So a good start is mended and not lost.
#pragma once

#include "aimed_annealing.hpp"

namespace ridgewalk::detail {

/// A heat is the share of a solution's parts that are unfrozen.
template <Problem P, class N>
class ThermalCycling {
public:
    /// The walk's table must be set up.
    explicit ThermalCycling(Walk<P, N>& walk)
        : walk_(walk),
          run_(walk.run()),
          draws_(walk),
          profile_(TrialCooling<P, N>(walk, draws_).fit().profile),
          length_(first_tries * static_cast<double>(size_of(walk.problem()))) {}

    /// Rounds of growing length, from each start and then from disorder. One long cooling has the rest.
    [[gnu::cold]] void run(const std::vector<typename P::Solution>& starts) {
        constexpr double growth = 1.5;
        double next_share = 0;
        for (std::size_t k = 0; !run_.should_stop() && run_.progress() + next_share < early;
             ++k, length_ *= growth) {
            const double before = run_.progress();
            round(k < starts.size() ? &starts[k] : nullptr);
            next_share = (run_.progress() - before) * growth;
        }
        kept_ = walk_.best();
        cycle(ordering_begins, RestartSchedule::endless);
        kept_ = walk_.best();
        while (!run_.should_stop()) cycle(heat_of_polish, length_);
    }

private:
    static constexpr double first_tries = 1000;  // an item, in a cycle
    static constexpr double early = 0.5;         // the share of the budget for rounds
    static constexpr double ordering_begins = 0.85, ordering_ends = 0.25;
    static constexpr double heat_of_start = 0.6, heat_of_polish = 0.4;
    static constexpr std::array heats_of_round{0.7, 0.5, 0.35};

    /// It ends when no heat has gained.
    [[gnu::cold]] void round(const typename P::Solution* start) {
        if (start) walk_.move_to(*start);
        cool_from(start ? heat_of_start : 1, 2 * length_);
        kept_ = {walk_.standing(), walk_.solution()};
        for (std::size_t k = 0, idle = 0;
             idle < heats_of_round.size() && run_.progress() < early && !run_.should_stop(); ++k)
            idle = cycle(heats_of_round[k % heats_of_round.size()], length_) ? 0 : idle + 1;
    }

    [[gnu::cold]] bool cycle(double heat, double length) {
        walk_.move_to(kept_.solution);
        cool_from(heat, length);
        const bool gained = walk_.better(walk_.standing(), kept_);
        if (!walk_.better(kept_, walk_.standing())) kept_ = {walk_.standing(), walk_.solution()};
        return gained;
    }

    /// In three geometric phases: quickly down to where order begins, slowly while it spreads, and quickly
    /// to a quarter of that temperature.
    [[gnu::noinline]] void cool_from(double heat, double length) {
        constexpr double share_above = 0.1, share_below = 0.15, latest_end = 0.9;
        const double top = profile_.temperature_at(heat),
                     hot = profile_.temperature_at(std::min(heat, ordering_begins)),
                     cold = profile_.temperature_at(ordering_ends);
        const double above = top > hot ? share_above : 0;
        const std::array<Band, 3> phases{
            {{top, hot, above}, {hot, cold, 1 - above - share_below}, {cold, cold / 4, share_below}}};
        RestartSchedule schedule(run_, length, Growth{.early = latest_end});
        draws_.catch_up();
        const auto bands = std::span(phases).subspan(top > hot ? 0 : 1);
        const auto cooling = [&](double age) { return temperature_in(bands, Geometric{}, age); };
        cool(draws_, cooling, schedule.fit_to_stagnation());
    }

    Walk<P, N>& walk_;
    RunControl& run_;
    AimedDraws<P, N> draws_;
    HeatProfile profile_;
    double length_;
    Candidate<P> kept_;
};

template <Problem P, class N>
void anneal_in_cycles(Walk<P, N>& walk, const std::vector<typename P::Solution>& starts) {
    walk.table();
    if (!walk.should_stop()) ThermalCycling<P, N>(walk).run(starts);
}

}  // namespace ridgewalk::detail
