// A clustered QAP in two steps. Each cluster of facilities is laid on each cluster of places, which is a
// small QAP, and then whole clusters are exchanged with the layouts that were found.
#pragma once

#include "../../problems/qap.hpp"
#include "clusters.hpp"

namespace ridgewalk::detail {

/// The problem in which only that cluster moves, on those places. The others stand as in p if they can.
template <Number T>
[[gnu::cold]] Restated<BasicQAP<T>, QapPins<>> confined(const BasicQAP<T>& problem, const Clusters& clusters,
                                                        std::size_t cluster, std::size_t on, Permutation p) {
    const auto &facilities = clusters.facilities[cluster], &places = clusters.places[on];
    for (std::size_t k = 0; k < places.size(); ++k)
        std::swap(p[facilities[k]], *std::find(p.begin(), p.end(), places[k]));
    std::vector<Pin> pins;
    for (std::size_t i = 0; i < p.size(); ++i) {
        if (std::find(facilities.begin(), facilities.end(), i) == facilities.end()) pins.push_back({i, p[i]});
    }
    const QapPins<> map(p.size(), p.size(), std::move(pins));
    return {map, BasicQAP<T>(map.reduce(*data_of(problem)))};
}

/// The best of some descents by exchanges of clusters. Layout k * count + c has cluster k on the places c.
template <Number T>
[[gnu::cold]] Candidate<BasicQAP<T>> arranged(const BasicQAP<T>& problem, const Clusters& clusters,
                                              const std::vector<Permutation>& layouts, Random random,
                                              Stopper& clock) {
    const std::size_t count = clusters.places.size();
    Permutation on(count), p(problem.size());
    std::iota(on.begin(), on.end(), std::size_t{0});
    Candidate<BasicQAP<T>> best;
    const auto evaluate = [&] {
        for (std::size_t k = 0; k < count; ++k) {
            for (const std::size_t i : clusters.facilities[k]) p[i] = layouts[k * count + on[k]][i];
        }
        const T value = data_of(problem)->evaluate(p);
        if (best.solution.empty() || better(problem.sense(), value, best.value)) best = {{value}, p};
        return value;
    };
    for (std::size_t descent = 0; descent == 0 || (descent < count && !clock.should_stop_now()); ++descent) {
        random.shuffle(on);
        T value = evaluate();
        for (std::size_t pair = 0, idle = 0; idle < count * count && !clock.should_stop_now();
             ++pair, ++idle) {
            const std::size_t a = pair / count % count, b = pair % count;
            if (a >= b) continue;
            std::swap(on[a], on[b]);
            if (const T next = evaluate(); better(problem.sense(), next, value)) {
                value = next;
                idle = 0;
            } else {
                std::swap(on[a], on[b]);
            }
        }
    }
    return best;
}

}  // namespace ridgewalk::detail
