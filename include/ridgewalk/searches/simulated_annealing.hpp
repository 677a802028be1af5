// Simulated annealing: sweep over the moves, and make each one with chance exp(gain / temperature), while the
// temperature falls. A refused move costs one look at the gain table.
#pragma once

#include "../methods/lanes/lane_draws.hpp"
#include "annealing/sweep_draws.hpp"
#include "descent.hpp"

namespace ridgewalk {
namespace detail {

template <class C>
concept CoolingRule = std::is_invocable_r_v<double, const C&, double, double, double>;

template <class C>
consteval bool explain_cooling() {
    static_assert(
        CoolingRule<C>,
        "ridgewalk: a cooling needs `double operator()(double age, double hot, double cold) const`");
    return false;
}

template <class C>
concept CheckedCooling = CoolingRule<C> || explain_cooling<C>();

}  // namespace detail

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>,
          detail::CheckedCooling Cooling = detail::Geometric>
struct SimulatedAnnealing {
    static_assert(detail::Listable<N, P>, "ridgewalk: anneal over the step of a chain, not over the chain");

    N neighborhood{};
    /// In units of the value. By default they are fitted to the instance.
    std::optional<double> initial_temperature{}, final_temperature{};
    /// Cool once, in this many sweeps. By default it cools again and again, ever more slowly, and fits the
    /// last cooling to the budget; as an improver it cools once in 100 sweeps.
    std::optional<std::uint64_t> sweeps{};
    Cooling cooling{};  ///< `cooling(age, initial, final)` is the temperature at an age from 0 to 1.

    static constexpr bool ends_by_itself = true;
    static std::string name() { return "sa"; }

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return ridgewalk::run_search(*this, problem, options);
    }

    void check_parameters() const {
        const double hot = initial_temperature.value_or(0), cold = final_temperature.value_or(0);
        detail::check_not_negative(hot, "initial_temperature");
        detail::check_not_negative(cold, "final_temperature");
        if (initial_temperature && cold > hot)
            detail::fail("final_temperature is ", cold, ": it cannot be above initial_temperature, ", hot);
        detail::check_positive(sweeps.value_or(1), "sweeps");
    }

    void improve(detail::WalkOn<P> auto& walk) const {
        auto& landscape = walk.template scratch<detail::Landscape>();
        if (landscape.moves == 0) {
            descend(walk);
            landscape = detail::survey(walk);
        }
        if (landscape.moves == 0) return;
        const double hot =
            initial_temperature.value_or(std::max(landscape.bands[0].hot, final_temperature.value_or(0)));
        const detail::Band given{hot, final_temperature.value_or(std::min(hot, landscape.bands.back().cold))};
        const std::span<const detail::Band> bands =
            initial_temperature || final_temperature ? std::span(&given, 1) : std::span(landscape.bands);
        const bool once = sweeps || !walk.is_lead();
        const double length = static_cast<double>(sweeps.value_or(detail::first_sweeps)) * landscape.moves;
        detail::RestartSchedule schedule(walk.run(), length, detail::growing_if(!once));
        if (!sweeps) schedule.fit_to_stagnation();
        const auto temperature = [&](double age) { return detail::temperature_in(bands, cooling, age); };
        if constexpr (detail::HasLanes<detail::TableOf<P, N>>) {
            // On full rows it keeps to one solution, and so allocates nothing.
            const auto& form = walk.table().form();
            const double longest =
                once ? length / landscape.moves : detail::lane_sweeps(walk.run().budget(), form.score());
            if (auto* const replicas = form.sparse() ? detail::lanes_of(walk).replicas(longest) : nullptr) {
                detail::LaneDraws<P, detail::SparseReplicas<>> draws(walk, detail::lanes_of(walk), *replicas);
                draws.starts_at_best = true;
                draws.is_timed = !once;
                return detail::anneal(draws, temperature, schedule);
            }
        }
        detail::SweepDraws<P, N> draws{walk};
        detail::anneal(draws, temperature, schedule);
    }

private:
    /// A run that is stopped while it is hot still has this to show. Steepest descent ends lower, but only a
    /// tuned table makes it cheap, and on a huge problem it would eat a short run's time.
    void descend(auto& walk) const {
        constexpr std::size_t huge = 1 << 17;
        const bool affordable =
            detail::size_of(walk.problem()) < huge || walk.run().budget().stagnation != detail::never;
        Descent<P, N>{neighborhood, !(detail::HasTable<const P, N> && affordable)}.improve(walk);
    }
};

}  // namespace ridgewalk
