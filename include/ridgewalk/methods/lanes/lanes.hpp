// One cooling of the many solutions that a table keeps in vector lanes, and their gathering into one.
// The annealings and collective switched motion share it.
#pragma once

#include <algorithm>
#include <cstdint>

#include "../../searches/walk.hpp"

namespace ridgewalk::detail {

/// About how long gathering takes after a cooling, both in sweeps.
inline double sweeps_to_gather(double swept) { return std::min(0.5 * swept, 150 + 0.06 * swept); }

template <Problem P, class N>
const Candidate<P>& report_lane(Walk<P, N>& walk, auto& lanes, std::size_t lane) {
    Candidate<P>& candidate = walk.template scratch<TwoCandidates<P>>(walk.best_solution()).first;
    candidate.solution = lanes.solution(lane);
    walk.evaluate_uncounted(candidate);
    return candidate;
}

/// Sweeps until the life is over, and returns how often. A life that is `timed` to the budget ends early
/// enough for gathering.
template <Problem P, class N>
double cool_lanes(Walk<P, N>& walk, auto& lanes, auto& thermostat, bool timed) {
    constexpr double sweeps_to_a_report = 1024;
    Run<P>& run = walk.run();
    const std::uint64_t first = run.iterations();
    const auto n = static_cast<double>(size_of(walk.problem()));
    double swept = 0, reported = 0;
    while (thermostat.update(timed ? 1 + sweeps_to_gather(swept + 1) / (swept + 1) : 1)) {
        run.count(lanes.propose(run.iterations_left(), thermostat.temperature(), run.random()));
        swept = static_cast<double>(run.iterations() - first) / n;
        if (swept < reported + sweeps_to_a_report) continue;
        reported = swept;
        report_lane(walk, lanes, 0);  // so that the observer sees progress
    }
    if (swept >= 1) report_lane(walk, lanes, 0);  // even after a stop, or the whole cooling would be lost
    return swept;
}

/// The values of the replica of middle rank, of the best one, and of their merge.
template <Problem P>
struct LaneValues {
    StandingOf<P> median, best, merged;
};

/// Merges the replicas, the best first, into one solution, for as long as that pays.
template <Problem P, class N>
void merge_clusters(Walk<P, N>& walk, auto& replicas, std::span<const std::uint8_t> ranking,
                    Candidate<P>& merged) {
    constexpr int patience = 6;
    int idle = 0;
    for (const std::size_t replica : ranking) {
        if (idle == patience || walk.run().should_stop_now()) return;
        const StandingOf<P> before = merged;
        replicas.merge_into(merged.solution, replica);
        walk.evaluate_uncounted(merged);
        idle = walk.better(merged, before) ? 0 : idle + 1;
    }
}

/// The same by contraction, with a few replicas at a time, in the time of that many sweeps.
template <Problem P, class N>
void merge_by_contraction(Walk<P, N>& walk, auto& replicas, std::span<const std::uint8_t> ranking,
                          double sweeps, Candidate<P>& merged) {
    constexpr std::size_t parents = 8, max_rounds = 4;
    constexpr double least_sweeps = 130;  // or setting up would take most of a round
    const std::size_t rounds =
        std::min({max_rounds, ranking.size() / parents, static_cast<std::size_t>(sweeps / least_sweeps)});
    for (std::size_t k = 0; k < rounds && !walk.run().should_stop_now(); ++k) {
        if (!walk.table().merge_by_contraction(merged.solution, replicas,
                                               ranking.subspan(k * parents, parents),
                                               0.7 * sweeps / static_cast<double>(rounds), walk.random()))
            return;
        walk.evaluate_uncounted(merged);
    }
}

/// A merge stays near where it starts, so one that is to find a new valley starts from the best replica.
enum class Merging { into_record, afresh };

/// After a cooling of `swept` sweeps. The values means nothing if the run stops.
template <Problem P, class N>
LaneValues<P> gather_lanes(Walk<P, N>& walk, auto& replicas, double swept,
                           Merging merging = Merging::into_record) {
    Run<P>& run = walk.run();
    if (run.stopped()) return {};
    Candidate<P>& merged = walk.template scratch<TwoCandidates<P>>(walk.best_solution()).second;
    replicas.forget();
    replicas.measure();
    const std::span<const std::uint8_t> ranking = replicas.ranking();
    LaneValues<P> values{};
    values.best = merged = report_lane(walk, replicas, ranking[0]);
    if (run.should_stop_now()) return values;
    values.median = report_lane(walk, replicas, ranking[ranking.size() / 2]);
    if (merging == Merging::into_record) merged = walk.best();
    merge_clusters(walk, replicas, ranking, merged);
    merge_by_contraction(walk, replicas, ranking, sweeps_to_gather(swept), merged);
    walk.keep_unless_worse(merged);
    values.merged = merged;
    for (const std::size_t replica : ranking) {
        if (run.pool().capacity() > 1 && !run.should_stop_now()) report_lane(walk, replicas, replica);
    }
    return values;
}

}  // namespace ridgewalk::detail
