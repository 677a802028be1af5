// Simulated annealing: sweep over the moves, and make each one with chance exp(gain / temperature), while the
// temperature falls. A refused move costs one look at the gain table.
#pragma once

#include <vector>

#include "../core/metropolis.hpp"
#include "schedule.hpp"
#include "search.hpp"
#include "temperatures.hpp"
#include "walk.hpp"

namespace ridgewalk {

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>>
struct SimulatedAnnealing {
    static_assert(detail::Lists<N, P>, "ridgewalk: anneal over the step of a chain, not over the chain");

    N neighborhood{};
    std::optional<double>
        initial_temperature{};                  ///< In units of the value. By default fitted to the instance.
    std::optional<double> final_temperature{};  ///< Likewise.
    /// Cool once, in this many sweeps. By default it cools again and again, ever more slowly, and fits the
    /// last cooling to the budget; as an improver it cools once in 100 sweeps.
    std::optional<std::uint64_t> sweeps{};

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return detail::run_search(*this, problem, options);
    }
};

namespace detail {

/// A table that can offer many solutions side by side in vector lanes, to be annealed at the price of one.
template <class Table>
concept HasReplicas = requires(Table table) { table.replicas()->size(); };

/// One life of an annealing: the temperature that is due.
template <Problem P>
class Cooling {
public:
    Cooling(Temperatures temperatures, Schedule<P>& schedule, Run<P>& run)
        : temperatures_(temperatures), schedule_(schedule), run_(run), first_(run.iterations()) {}

    double temperature() const { return temperature_; }

    /// Also brings the temperature up to date.
    bool over() {
        const double age = schedule_.age(run_.iterations() - first_);
        const int due = static_cast<int>(age * Temperatures::levels);
        if (due != std::exchange(level_, due)) temperature_ = temperatures_.at(level_);
        return age >= 1 || run_.should_stop();
    }

private:
    Temperatures temperatures_;
    Schedule<P>& schedule_;
    Run<P>& run_;
    std::uint64_t first_;
    int level_ = -1;
    double temperature_ = 0;
};

template <class P, class N>
class Worker<SimulatedAnnealing<P, N>> {
    using Parameters = SimulatedAnnealing<P, N>;
    using Move = typename N::Move;

public:
    static void check(const Parameters& search) {
        const double hot = search.initial_temperature.value_or(0),
                     cold = search.final_temperature.value_or(0);
        check_not_negative(hot, "initial_temperature");
        check_not_negative(cold, "final_temperature");
        if (search.initial_temperature && cold > hot) {
            fail("final_temperature is ", cold, ": it cannot be above initial_temperature, ", hot);
        }
        check_positive(search.sweeps.value_or(1), "sweeps");
    }

    static std::string name(const Parameters&) { return "sa"; }

    Worker(const Parameters& search, Run<P>& run, Role role)
        : search_(search),
          run_(run),
          walk_(search.neighborhood, run),
          once_(search.sweeps || role == Role::improver) {}

    void improve(Candidate<P>& best) {
        if (!walk_.start(best.solution)) return;
        if (!temperatures_) fit();
        walk_.finish(best);
        if (moves_ == 0) return;
        Schedule schedule(
            run_, static_cast<double>(search_.sweeps.value_or(100)) * static_cast<double>(moves_), !once_);
        do {
            if (!cool_replicas(schedule, best)) cool_walk(schedule, best);
            schedule.next_life();
        } while (!once_ && !run_.should_stop());
    }

private:
    void cool_walk(Schedule<P>& schedule, Candidate<P>& best) {
        if (!walk_.start(best.solution)) return;
        const Exponentials& noise = exponentials();
        Cooling cooling(*temperatures_, schedule, run_);
        Random& random = run_.random();
        while (!cooling.over()) {
            const std::uint64_t before = run_.iterations();
            search_.neighborhood.for_each(walk_.solution(), [&](const Move& move) {
                propose(move, -cooling.temperature() * noise[random.bits() >> (64 - exponential_bits)]);
                return !run_.should_stop() && (run_.iterations() % 128 != 0 || !cooling.over());
            });
            if (run_.iterations() == before) break;
        }
        walk_.finish(best);
    }

    /// Returns false if the table has no replicas.
    bool cool_replicas([[maybe_unused]] Schedule<P>& schedule, [[maybe_unused]] Candidate<P>& best) {
        if constexpr (HasReplicas<TableOf<P, N>>) {
            auto* const replicas = walk_.table().replicas();
            if (!replicas) return false;
            const auto report_a_replica = [&] {
                replica_.solution = replicas->solution(0);
                run_.evaluate(replica_);
            };
            replicas->reset(best.solution);
            Cooling cooling(*temperatures_, schedule, run_);
            for (std::uint64_t next_look = run_.iterations(); !cooling.over();) {
                run_.count(replicas->propose(run_.iterations_left(), cooling.temperature(), run_.random()));
                if (run_.iterations() - next_look < 256 * moves_) continue;
                next_look = run_.iterations();
                report_a_replica();  // so that the observer sees progress
            }
            report_a_replica();  // even after a stop, or the whole cooling would be lost
            for (std::size_t k = 0; k < replicas->size() && !run_.should_stop_now(); ++k) {
                replicas->merge_into(best.solution, k);
                run_.evaluate(best);
            }
            return true;
        }
        return false;
    }

    /// Makes the move if it gains at least `bar`.
    void propose(const Move& move, double bar) {
        if (static_cast<double>(walk_.gain(move)) >= bar) {
            walk_.apply(move);
        } else {
            run_.count();
        }
    }

    /// Descends for a few sweeps, and samples what the moves lose in the last one.
    void fit() {
        constexpr std::size_t max_samples = 4096;
        std::vector<double> losses;
        for (int sweep = 0; sweep < 5 && !run_.should_stop(); ++sweep) {
            const std::uint64_t interval = moves_ / max_samples + 1;
            moves_ = 0;
            losses.clear();
            search_.neighborhood.for_each(walk_.solution(), [&](const Move& move) {
                if (moves_++ % interval == 0 && sweep > 0)
                    losses.push_back(std::abs(static_cast<double>(walk_.gain(move))));
                propose(move, std::numeric_limits<double>::min());
                return !run_.should_stop();
            });
        }
        const Temperatures fitted = fit_temperatures(losses, static_cast<double>(moves_),
                                                     static_cast<double>(walk_.solution().size()));
        const double hot =
            search_.initial_temperature.value_or(std::max(fitted.hot, search_.final_temperature.value_or(0)));
        temperatures_ = {hot, search_.final_temperature.value_or(std::min(hot, fitted.cold))};
    }

    const Parameters& search_;
    Run<P>& run_;
    Walk<P, N> walk_;
    bool once_;
    std::optional<Temperatures> temperatures_;
    std::uint64_t moves_ = 0;  // in a sweep
    Candidate<P> replica_;     // a member, so that a report does not allocate
};

}  // namespace detail
}  // namespace ridgewalk
