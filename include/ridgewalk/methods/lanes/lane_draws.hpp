// Draws that sweep all lanes at once with a vector kernel, and at the end of a cooling merge them into one
// solution. The annealings of a sparse BQP and collective switched motion share them.
#pragma once

#include "../../searches/annealing/loop.hpp"
#include "../../searches/walk/stage.hpp"
#include "lanes.hpp"

namespace ridgewalk::detail {

/// Copies of the best eighth of the lanes replace the worst. They are ranked by their mean over some samples,
/// since at any one time the heat hides which lies in the deeper valley.
struct Resampling {
    std::uint64_t sweeps_to_a_sample;
    int samples, levels;  // of temperature: at least so many of both pass between two selections
};

/// `Engine` is `SparseReplicas` or `Phases`.
template <Problem P, class Engine>
class LaneDraws {
public:
    std::optional<Resampling> resampling{};
    bool starts_at_best = false;  ///< Or else at random.
    bool merges_into_best =
        true;              ///< A merge stays near where it starts, so a new valley needs the best lane.
    bool is_timed = true;  ///< Whether a cooling must end in time for the merge.

    LaneDraws(Stage<P>& walk, Lanes<>& lanes, Engine& engine)
        : walk_(walk),
          run_(walk.run()),
          lanes_(lanes),
          engine_(engine),
          n_(size_of(walk.problem())),
          room_(walk.template scratch<TwoCandidates<P>>(walk.best_solution())) {}

    void begin(Thermostat& thermostat) {
        pass_ = {.first = run_.iterations()};
        make_room_for_merge(thermostat);
        engine_.forget();
        if constexpr (are_replicas) {
            if (starts_at_best) return engine_.reset(walk_.best_solution());
        }
        engine_.scatter(run_.random());
    }

    void propose(Thermostat& thermostat) {
        constexpr double sweeps_to_a_report = 1024;  // so that the observer sees progress
        const std::size_t proposed =
            engine_.propose(run_.iterations_left(), thermostat.temperature(), run_.random());
        if (resampling) resample(proposed, thermostat.temperature());
        run_.count(proposed);
        pass_.swept = static_cast<double>(run_.iterations() - pass_.first) / static_cast<double>(n_);
        make_room_for_merge(thermostat);
        if (pass_.swept < pass_.reported + sweeps_to_a_report) return;
        pass_.reported = pass_.swept;
        report(engine_, 0);
    }

    void end() {
        if (pass_.swept >= 1) report(engine_, 0);  // even after a stop, or the whole cooling would be lost
        if (run_.stopped()) return;
        if constexpr (are_replicas) {
            merge(engine_);
        } else {
            merge(engine_.settle());
        }
    }

    /// Where good parts of different lanes combine, as on a lattice, their variety is worth more than any
    /// selection among them. It is judged by the last cooling.
    bool merging_pays() const {
        return std::abs(pass_.merged - pass_.best) > std::abs(pass_.best - pass_.median);
    }

private:
    static constexpr bool are_replicas = std::same_as<Engine, SparseReplicas<>>;

    struct Pass {
        std::uint64_t first = 0;  // iteration
        double swept = 0, reported = 0;
        std::uint64_t unsampled = 0;
        int samples = 0, levels = 0;
        double temperature = -1;
        double median = 0, best = 0, merged = 0;  // the values at its end
    };

    /// About how long the merge takes after a cooling, both in sweeps.
    static double sweeps_to_merge(double swept) {
        constexpr double most_share = 0.5, set_up = 150, share = 0.06;
        return std::min(most_share * swept, set_up + share * swept);
    }

    void make_room_for_merge(Thermostat& thermostat) const {
        if (is_timed) thermostat.haste = 1 + sweeps_to_merge(pass_.swept + 1) / (pass_.swept + 1);
    }

    void resample(std::size_t proposed, double temperature) {
        pass_.levels += temperature != std::exchange(pass_.temperature, temperature) ? 1 : 0;
        pass_.unsampled += proposed;
        if (pass_.unsampled < resampling->sweeps_to_a_sample * n_) return;
        pass_.unsampled = 0;
        engine_.measure();
        if (++pass_.samples < resampling->samples || pass_.levels < resampling->levels) return;
        engine_.cull(engine_.size() / 8);
        pass_.samples = pass_.levels = 0;
    }

    [[gnu::noinline]] double report(auto& engine, std::size_t lane) {
        room_.first.solution = engine.solution(lane);
        walk_.evaluate_uncounted(room_.first);
        return static_cast<double>(room_.first.value);
    }

    [[gnu::cold]] void merge(SparseReplicas<>& replicas) {
        if (run_.stopped()) return;
        Candidate<P>& merged = room_.second;
        replicas.forget();
        replicas.measure();
        const std::span<const std::uint8_t> ranking = replicas.ranking();
        pass_.best = report(replicas, ranking[0]);
        if (run_.should_stop_now()) return;
        if (!merges_into_best) merged = room_.first;
        pass_.median = report(replicas, ranking[ranking.size() / 2]);
        if (merges_into_best) merged = walk_.best();
        merge_clusters(replicas, ranking, merged);
        merge_by_contraction(replicas, ranking, merged);
        walk_.keep_unless_worse(merged);
        pass_.merged = static_cast<double>(merged.value);
        for (const std::size_t replica : ranking) {
            if (walk_.run().pool().capacity() > 1 && !run_.should_stop_now()) report(replicas, replica);
        }
    }

    /// With one replica after another, the best first, for as long as that pays.
    void merge_clusters(SparseReplicas<>& replicas, std::span<const std::uint8_t> ranking,
                        Candidate<P>& merged) {
        constexpr std::size_t patience = 6;
        for (std::size_t k = 0, idle = 0; k < ranking.size() && idle < patience && !run_.should_stop_now();
             ++k) {
            const StandingOf<P> before = merged;
            replicas.merge_into(merged.solution, ranking[k]);
            walk_.evaluate_uncounted(merged);
            idle = walk_.better(merged, before) ? 0 : idle + 1;
        }
    }

    void merge_by_contraction(SparseReplicas<>& replicas, std::span<const std::uint8_t> ranking,
                              Candidate<P>& merged) {
        constexpr std::size_t parents = 8, max_rounds = 4;
        constexpr double least_sweeps = 130;  // or setting up would take most of a round
        constexpr double search_share = 0.7;  // of a round
        const double sweeps = sweeps_to_merge(pass_.swept);
        const std::size_t rounds =
            std::min({max_rounds, ranking.size() / parents, static_cast<std::size_t>(sweeps / least_sweeps)});
        for (std::size_t k = 0; k < rounds && !run_.should_stop_now(); ++k) {
            if (!lanes_.merge_by_contraction(merged.solution, replicas, ranking.subspan(k * parents, parents),
                                             search_share * sweeps / static_cast<double>(rounds),
                                             run_.random()))
                return;
            walk_.evaluate_uncounted(merged);
        }
    }

    Stage<P>& walk_;
    RunControl& run_;
    Lanes<>& lanes_;
    Engine& engine_;
    std::size_t n_;
    TwoCandidates<P>& room_;
    Pass pass_;
};

}  // namespace ridgewalk::detail
