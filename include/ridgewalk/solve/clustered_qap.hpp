// What `solve` runs on a clustered QAP. It lays each cluster of facilities on each cluster of places, which
// is a small QAP, and then exchanges whole clusters with the layouts that it has found.
#pragma once

#include "../methods/qap/clusters.hpp"
#include "dense_qap.hpp"
#include "relay.hpp"

namespace ridgewalk::detail {

/// One round of that, as a plan. The job's start is what surrounds a cluster while it is laid.
template <Number T>
struct ClusterRound {
    using P = BasicQAP<T>;

    P problem;
    Clusters clusters;

    [[gnu::cold]] Result<P> operator()(const Job<P>& job) const {
        const std::size_t count = clusters.places.size(), pairs = count * count;
        Budget<P> budget(job);
        std::vector<Permutation> layouts;
        layouts.reserve(pairs);
        while (layouts.size() < pairs && !budget.end()) {
            const std::size_t pair = layouts.size();
            const Job<P> leg = budget.template leg<P>(1 / static_cast<double>(pairs - pair + count));
            Result<P> laid =
                without_pins(confined(pair / count, pair % count, *job.start), leg,
                             [](const P& part, const Job<P>& own) { return solve_dense(part, own); });
            budget.spend(laid.iterations);
            layouts.push_back(std::move(laid.solution));
        }
        Job<P> rest = budget.template leg<P>(1);
        rest.start = layouts.size() == pairs ? arranged(layouts, *job.start, budget, rest.seed) : job.start;
        rest.target = job.target;
        Result<P> result = run_job(RobustTabu<P>{.patience = problem.size()}, problem, rest);
        result.search = "memetic(rots) on clusters";
        result.iterations += budget.iterations();
        result.time_to_best += rest.begun - job.begun;
        return result;
    }

private:
    /// The problem in which only that cluster moves, on those places. The others stand as in p if they can.
    [[gnu::cold]] P confined(std::size_t cluster, std::size_t on, Permutation p) const {
        const auto &facilities = clusters.facilities[cluster], &places = clusters.places[on];
        for (std::size_t k = 0; k < places.size(); ++k)
            std::swap(p[facilities[k]], *std::ranges::find(p, places[k]));
        std::vector<Pin> pins;
        for (std::size_t i = 0; i < p.size(); ++i) {
            if (std::ranges::find(facilities, i) == facilities.end()) pins.push_back({i, p[i]});
        }
        return problem.with_pins(std::move(pins));
    }

    /// Descends by exchanges of clusters from some random arrangements. Returns the best, or else `best`.
    [[gnu::cold]] Permutation arranged(const std::vector<Permutation>& layouts, Permutation best,
                                       const Budget<P>& budget, std::uint64_t seed) const {
        const std::size_t count = clusters.places.size();
        Permutation on(count), p = best;
        std::iota(on.begin(), on.end(), std::size_t{0});
        T record = problem.evaluate(best);
        const auto appraise = [&] {
            for (std::size_t k = 0; k < count; ++k) {
                for (const std::size_t i : clusters.facilities[k]) p[i] = layouts[k * count + on[k]][i];
            }
            const T value = data_of(problem)->evaluate(p);
            if (better(problem.sense(), value, record)) std::tie(record, best) = std::pair(value, p);
            return value;
        };
        Random random(seed);
        for (std::size_t descent = 0; descent < count && !budget.end(); ++descent) {
            random.shuffle(on);
            T value = appraise();
            for (std::size_t pair = 0, idle = 0; idle < count * count && !budget.end(); ++pair, ++idle) {
                const std::size_t a = pair / count % count, b = pair % count;
                if (a >= b) continue;
                std::swap(on[a], on[b]);
                if (const T next = appraise(); better(problem.sense(), next, value)) {
                    value = next;
                    idle = 0;
                } else {
                    std::swap(on[a], on[b]);
                }
            }
        }
        return best;
    }
};

/// Rounds of growing length, each after a search of the whole, which mends what the clusters miss.
template <Number T>
[[gnu::cold]] Result<BasicQAP<T>> solve_clustered(const BasicQAP<T>& problem, const Clusters& clusters,
                                                  const Job<BasicQAP<T>>& job) {
    using P = BasicQAP<T>;
    const Plan<P> round = ClusterRound<T>{problem, clusters};
    const Plan<P> plain = [&](const Job<P>& leg) { return solve_dense(problem, leg); };
    Relay<P> relay(problem, job);
    std::uint64_t moves = 10 * problem.size();
    for (int idle = 0; !relay.is_over() && (idle < 2 || !job.max_stagnation);
         moves = std::min(2 * moves, never / 256)) {
        const auto before = relay.run(plain, 0.2, Relay<P>::best, moves);
        idle = relay.run(round, 1, Relay<P>::best, 100 * moves) == before ? idle + 1 : 0;
    }
    return std::move(relay).result();
}

}  // namespace ridgewalk::detail
