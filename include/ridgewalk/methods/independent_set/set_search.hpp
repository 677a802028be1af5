// What `solve` runs on an independent set. Each of three methods solves graphs on which the others fail, and
// no feature tells which, so they take turns. The turns are counted in work, and so are reproducible.
#pragma once

#include "../../searches/parts/lifetime.hpp"
#include "../../searches/search.hpp"
#include "edge_weighting.hpp"
#include "set_annealing.hpp"
#include "vertex_penalties.hpp"

namespace ridgewalk::detail {

/// An iteration is a sweep, a step or a round. P is `IndependentSet`: only the users of a template compile
/// it.
template <Problem P>
class SetSearcher {
public:
    explicit SetSearcher(Stage<P>& walk)
        : walk_(walk),
          run_(walk.run()),
          graph_(walk.problem()),
          annealing_(graph_),
          best_{{walk.best().value}, graph_.counted(walk.best_solution())},
          turn_(std::max<std::size_t>(200'000, 4 * (graph_.size() + graph_.all_rivals.size()))) {}

    void search() {
        const std::size_t n = graph_.size();
        const bool dense = 256 * graph_.all_rivals.size() > n * n;
        const auto [least, most] = std::ranges::minmax(graph_.weights);
        // The other two look at every vertex in each step.
        const std::uint64_t weighting_turns =
            least != most || least <= 0 || n > EdgeWeighting<>::most_vertices ? 0
            : dense                                                           ? 6
                                                                              : 1;
        const bool penalises = n <= 1500 && 16 * graph_.all_rivals.size() > n * n;
        for (Lifetime life(run_, 64, true, {.growth = 2, .early = 0.4}); !run_.should_stop();) {
            anneal(life);
            if (weighting_turns > 0) weigh_edges(weighting_turns * turn_);
            if (penalises) penalise_vertices();
        }
    }

private:
    void anneal(Lifetime<P>& life) {
        const ChosenSet& set = annealing_.set();
        double temperature = 0;
        for (const std::uint64_t end = set.work() + turn_; set.work() < end && !run_.should_stop();) {
            if (temperature == 0 || sweeps_ % 4 == 0) {
                const double age = life.age(sweeps_);
                temperature = annealing_.temperature(age);
                if (age >= 1) life.next(), sweeps_ = 0;
            }
            annealing_.sweep(first_sweep_ ? 0 : temperature, run_.random(), run_);
            first_sweep_ = false;
            run_.count();
            if (++sweeps_ % 16 == 0 || set.value() > best_.value) {
                if (annealing_.merge_into(best_.solution) > 0) walk_.evaluate_uncounted(best_);
            }
        }
    }

    void weigh_edges(std::uint64_t work) {
        if (run_.should_stop()) return;
        if (!weighting_) weighting_.emplace(graph_);
        if (weighting_->size() < best_.solution.count()) weighting_->reset(best_.solution);
        for (const std::uint64_t end = weighting_->work() + work;
             weighting_->work() < end && !run_.should_stop();) {
            run_.count();
            if (weighting_->step(run_.random())) offer(weighting_->solution());
        }
    }

    /// Where its sets fall short of the best, it is not the method for the graph, and its turn is short.
    void penalise_vertices() {
        if (!penalties_) penalties_.emplace(graph_);
        const ChosenSet& set = penalties_->set();
        const std::uint64_t turn = penalised_best_ < best_.value ? turn_ / 4 : 4 * turn_;
        for (const std::uint64_t end = set.work() + turn; set.work() < end && !run_.should_stop();) {
            run_.count();
            penalties_->round(run_.random());
            penalised_best_ = std::max(penalised_best_, set.value());
            if (set.value() > best_.value) offer(set.solution());
        }
    }

    void offer(const BitString& x) {
        if (graph_.evaluate(x) <= best_.value) return;
        best_.solution = x;
        walk_.evaluate_uncounted(best_);
    }

    Stage<P>& walk_;
    Run<P>& run_;
    const P& graph_;
    SetAnnealing annealing_;
    std::optional<EdgeWeighting<>> weighting_;
    std::optional<VertexPenalties<>> penalties_;
    Candidate<P> best_;
    std::int64_t penalised_best_ = 0;
    std::uint64_t turn_, sweeps_ = 0;
    bool first_sweep_ = true;  // is a descent, so that an early stop has something to show
};

struct SetSearch {
    static std::string name() { return "independent set search"; }

    template <class N>
    static void improve(Walk<IndependentSet, N>& walk) {
        SetSearcher<std::remove_cvref_t<decltype(walk.problem())>>(walk).search();
    }
};

}  // namespace ridgewalk::detail
