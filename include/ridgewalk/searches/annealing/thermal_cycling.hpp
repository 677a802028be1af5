// Aimed annealing in cycles, after the thermal cycling of Möbius and others: a solution is warmed so little
// that most of it holds, is cooled again, and is kept if it gained. So a good start is mended and not melted.
#pragma once

#include <array>
#include <vector>

#include "aimed_annealing.hpp"

namespace ridgewalk::detail {

/// A cooling that passes quickly through the melt and the frost, and dwells between them.
struct ThreePhaseCooling {
    double top, hot, cold, bottom;

    double operator()(double age, double /*hot*/, double /*cold*/) const {
        const double melt = top > hot ? 0.1 : 0, frost = 0.85;
        if (age < melt) return Geometric{}(age / melt, top, hot);
        if (age < frost) return Geometric{}((age - melt) / (frost - melt), hot, cold);
        return Geometric{}((age - frost) / (1 - frost), cold, bottom);
    }
};

/// A heat is the share of a solution's parts that are loose.
template <Problem P, class N>
class Cycles {
public:
    explicit Cycles(Walk<P, N>& walk)
        : walk_(walk),
          run_(walk.run()),
          annealer_(walk),
          ladder_(annealer_.fit().first),
          length_(1000 * static_cast<double>(size_of(walk.problem()))) {}

    /// Rounds of growing length, from each start and then from the melt. One long cooling has the rest.
    [[gnu::cold]] void run(const std::vector<typename P::Solution>& starts) {
        constexpr double growth = 1.5;
        double pace = 0;
        for (std::size_t k = 0; !run_.should_stop() && run_.progress() + pace < early;
             ++k, length_ *= growth) {
            const double before = run_.progress();
            round(k < starts.size() ? &starts[k] : nullptr);
            pace = (run_.progress() - before) * growth;
        }
        kept_ = walk_.best();
        cycle(0.85, 1e30);
        kept_ = walk_.best();
        while (!run_.should_stop()) cycle(0.4, length_);
    }

private:
    static constexpr double early = 0.5;  // the share of the budget for rounds

    /// It ends when no heat has gained.
    void round(const typename P::Solution* start) {
        constexpr std::array heats{0.7, 0.5, 0.35};
        if (start) annealer_.move_to(*start);
        cool(start ? 0.6 : 1, 2 * length_);
        kept_ = {walk_.standing(), walk_.solution()};
        for (std::size_t k = 0, idle = 0;
             idle < heats.size() && run_.progress() < early && !run_.should_stop(); ++k)
            idle = cycle(heats[k % heats.size()], length_) ? 0 : idle + 1;
    }

    bool cycle(double heat, double length) {
        annealer_.move_to(kept_.solution);
        cool(heat, length);
        const bool gained = walk_.better(walk_.standing(), kept_);
        if (!walk_.better(kept_, walk_.standing())) kept_ = {walk_.standing(), walk_.solution()};
        return gained;
    }

    void cool(double heat, double length) {
        const double hot = ladder_.temperature_at(std::min(heat, 0.85)), cold = ladder_.temperature_at(0.25);
        Lifetime life(run_, length, true, {.early = 0.9});
        life.fit_to_stagnation();
        annealer_.cool(life, ThreePhaseCooling{ladder_.temperature_at(heat), hot, cold, cold / 4}, [] {});
    }

    Walk<P, N>& walk_;
    Run<P>& run_;
    Annealer<P, N> annealer_;
    HeatProfile ladder_;
    double length_;
    Candidate<P> kept_;
};

template <Problem P, class N>
void anneal_in_cycles(Walk<P, N>& walk, const std::vector<typename P::Solution>& starts) {
    walk.table();
    if (!walk.should_stop()) Cycles<P, N>(walk).run(starts);
}

}  // namespace ridgewalk::detail
