// Genetic local search: a population of improved solutions, whose children are improved in their turn.
// Around a tabu search and with `KeepDiverse` it is a memetic search.
#pragma once

#include "crossover.hpp"
#include "descent.hpp"
#include "parts/restart_schedule.hpp"
#include "population.hpp"

namespace ridgewalk {

template <detail::CheckedProblem P, detail::CheckedSearch<P> Improver = Descent<P>,
          detail::CheckedSelection<P> Selection = KeepBest,
          detail::CheckedCrossover<P> Crossover = DefaultCrossover,
          detail::CheckedMutation<P> Mutation = detail::DefaultMutation>
struct GeneticLocalSearch {
    Improver improver{};
    Selection selection{};
    std::size_t population = 20;  ///< Each generation has as many children.
    /// Until a population ends. With `KeepDiverse` and restarts each later one has more, and the last is
    /// fitted
    /// to the budget.
    std::uint64_t generations = 50;
    double mutation_rate = 0;     ///< The chance that a child is mutated before it is improved.
    double mutation_size = 0.05;  ///< Random moves in the default mutation, as a share of n.
    bool restart = true;          ///< Start a new population when one ends. An improver never does.
    Crossover crossover{};        ///< Called as `crossover(a, b, child, random)`.
    Mutation mutation{};          ///< Called as `mutation(solution, random)`.

    static constexpr bool ends_by_itself = true;
    std::string name() const { return (diverse ? "memetic(" : "gls(") + detail::name_of(improver) + ")"; }

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return ridgewalk::run_search(*this, problem, options);
    }

    void check_parameters() const {
        detail::check_parameters(improver);
        detail::check_count(population, 2, 1000, "population");
        detail::check_positive(generations, "generations");
        detail::check_share(mutation_rate, "mutation_rate");
        detail::check_share(mutation_size, "mutation_size");
        if constexpr (diverse) detail::check_share(selection.spacing, "spacing");
    }

    void improve(detail::WalkOn<P> auto& walk) const {
        Population& all = walk.template scratch<Population>(walk.run());
        all.resize(population, walk.best_solution());
        const bool restarts = restart && walk.is_lead();
        detail::RestartSchedule schedule(walk.run(), static_cast<double>(generations),
                                         detail::growing_if(diverse && restarts));
        while (populate(all, walk) && evolve(all, schedule, walk) && restarts) {
            detail::randomize(walk.problem(), all.members().front().solution, walk.random());
            schedule.next();
        }
    }

private:
    using Population = detail::Population<P>;
    using Solution = typename P::Solution;
    using Step = detail::StepOf<detail::NeighborhoodOf<Improver, P>>;
    static constexpr bool diverse = std::same_as<Selection, KeepDiverse>;

    /// The first member is given. These two return false if the run has stopped.
    bool populate(Population& all, auto& walk) const {
        for (detail::Candidate<P>& member : all.members()) {
            if (&member != all.members().data())
                detail::randomize(walk.problem(), member.solution, walk.random());
            if (!walk.count() || !walk.improve(improver, member)) return false;
        }
        return true;
    }

    bool evolve(Population& all, detail::RestartSchedule& schedule, auto& walk) const {
        const double spread = diverse ? all.mean_distance() : 0;
        double age = 0;
        for (std::uint64_t generation = 1; age < 1; ++generation) {
            for (detail::Candidate<P>& child : all.children()) {
                const auto [a, b] = all.draw_parents();
                cross(a, b, child.solution, walk);
                if (walk.random().chance(mutation_rate)) mutate(child.solution, walk);
                if (!walk.count() || !walk.improve(improver, child)) return false;
            }
            age = schedule.age(generation);
            all.select(selection, spread, age);
        }
        return true;
    }

    void cross(const Solution& a, const Solution& b, Solution& child, auto& walk) const {
        if constexpr (std::same_as<Crossover, DefaultCrossover>) {
            walk.template scratch<detail::BreederFor<Solution, Step>>().cross(a, b, child, walk.random());
        } else {
            child = a;
            crossover(a, b, child, walk.random());
            detail::check_solution(walk.problem(), child, "the child from the crossover");
        }
    }

    /// The kinds of solution that the library knows take its own moves.
    void mutate(Solution& solution, auto& walk) const {
        const double share = mutation_size * static_cast<double>(detail::size_of(walk.problem()));
        const auto moves = static_cast<std::size_t>(std::ceil(share));
        if constexpr (!std::same_as<Mutation, detail::DefaultMutation>) {
            mutation(solution, walk.random());
            detail::check_solution(walk.problem(), solution, "the child from the mutation");
        } else if constexpr (detail::SolutionKind<Solution> && !detail::MovesSequences<Step>) {
            const auto basic = detail::fitted(detail::BasicNeighborhood<Solution>{}, walk.problem());
            detail::perturb(basic, solution, moves, walk.random(), walk.run());
        } else {
            detail::perturb(detail::step_of(walk.neighborhood()), solution, moves, walk.random(), walk.run());
        }
    }
};

}  // namespace ridgewalk
