// The search for an independent set: annealing, with spells of edge weighting between its sweeps. Each solves
// graphs on which the other fails, and no feature tells which. They share one best set, and the spells are
// counted in work, so they are reproducible.
#pragma once

#include "../../core/run.hpp"
#include "edge_weighting.hpp"
#include "set_annealing.hpp"

namespace ridgewalk::detail {

/// An iteration is a sweep or a step.
template <std::same_as<IndependentSet> P>
class SetDraws {
public:
    [[gnu::cold]] explicit SetDraws(Run<P>& run)
        : run_(run),
          graph_(run.problem()),
          annealing_(graph_),
          best_{run.best(), graph_.counted(run.best().solution)},
          best_weight_(graph_.weight_of(best_.solution)),
          spell_(std::max(least_spell, sweeps_in_spell * (graph_.size() + graph_.all_rivals.size()))) {
        const std::size_t n = graph_.size();
        const double density = static_cast<double>(graph_.all_rivals.size()) / static_cast<double>(n * n);
        const auto [least, most] = std::minmax_element(graph_.weights.begin(), graph_.weights.end());
        if (*least == *most && *least > 0 && n <= EdgeWeighting<>::most_vertices)
            weighting_spell_ = (density > dense_for_weighting ? spells_if_dense : 1) * spell_;
    }

    double temperature(double age) const { return annealing_.temperature(age); }

    static void begin(Thermostat&) {}

    /// The first sweep is a descent, so that an early stop has something to show.
    void propose(Thermostat& thermostat) {
        const ChosenSet& set = annealing_.set();
        annealing_.sweep(sweeps_++ == 0 ? 0 : thermostat.temperature(), run_.random(), run_);
        run_.count();
        if ((sweeps_ % sweeps_to_a_merge == 0 || set.value() > best_weight_) &&
            annealing_.merge_into(best_.solution) > 0)
            submit();
        if (set.work() < spell_began_ + spell_) return;
        spell_began_ = set.work();
        const std::uint64_t before = run_.iterations();
        if (weighting_spell_ > 0 && !run_.should_stop()) weigh_edges();

        thermostat.schedule().discount(run_.iterations() - before);
    }

    static void end() {}

private:
    static constexpr std::size_t least_spell = 200'000, sweeps_in_spell = 4, sweeps_to_a_merge = 16;
    // Edge weighting looks at every vertex in each step, which pays only on a dense graph.
    static constexpr double dense_for_weighting = 1.0 / 256;
    static constexpr std::size_t spells_if_dense = 6;

    void weigh_edges() {
        if (!weighting_) set_up_weighting();
        if (weighting_->members().size() < best_.solution.count()) weighting_->reset(best_.solution);
        for (const std::uint64_t end = weighting_->work() + weighting_spell_;
             weighting_->work() < end && !run_.should_stop();) {
            run_.count();
            if (weighting_->step(run_.random())) offer(weighting_->members());
        }
    }

    void set_up_weighting() {
        weighting_.emplace(graph_.size());
        for (std::uint32_t v = 0; v < graph_.size(); ++v) {
            for (const std::uint32_t rival : graph_.rivals(v)) {
                if (rival > v) weighting_->connect(v, rival);
            }
        }
    }

    /// All vertices weigh the same here.
    void offer(std::span<const std::uint32_t> members) {
        if (std::ssize(members) * graph_.weights[0] <= best_weight_) return;
        best_.solution.reset();
        for (const std::uint32_t v : members) best_.solution.set(v);
        submit();
    }

    void submit() {
        run_.submit(best_);
        run_.adopt(best_);
        best_weight_ = (best_.value - graph_.constant) / graph_.unit;
    }

    Run<P>& run_;
    const P& graph_;
    SetAnnealing<> annealing_;
    std::optional<EdgeWeighting<>> weighting_;

    Candidate<P> best_;
    std::int64_t best_weight_;
    std::uint64_t spell_, weighting_spell_ = 0, spell_began_ = 0, sweeps_ = 0;
};

template <std::same_as<IndependentSet> P>
std::string search_independent_set(Run<P>& run) {
    constexpr double first_length = 64;  // in sweeps
    constexpr Growth growth{.factor = 2, .early = 0.4};
    if (run.problem().size() > 0 && !run.should_stop()) {
        SetDraws<P> draws(run);
        RestartSchedule schedule(run, first_length, growth);
        anneal(draws, [&](double age) { return draws.temperature(age); }, schedule);
    }
    return "independent set search";
}

}  // namespace ridgewalk::detail
