// Annealing over independent sets. The set is seldom at its best everywhere at once, so its good parts are
// gathered into the best one: the vertices in which the two differ fall into clusters with no conflict
// between.
#pragma once

#include <algorithm>
#include <vector>

#include "../../core/metropolis.hpp"
#include "../../core/stopper.hpp"
#include "chosen_set.hpp"

namespace ridgewalk::detail {

class SetAnnealing {
public:
    explicit SetAnnealing(const IndependentSet& graph) : graph_(&graph), set_(graph) {
        std::vector<std::int64_t> sample;  // of the weights
        for (std::size_t v = 0; v < graph.size(); v += graph.size() / 1000 + 1)
            sample.push_back(std::max<std::int64_t>(graph.weights[v], 1));
        std::ranges::sort(sample);
        double mean = 0;
        std::vector<std::int64_t> steps{sample[0]};
        for (std::size_t k = 0; k < sample.size(); ++k) {
            mean += static_cast<double>(sample[k]) / static_cast<double>(sample.size());
            if (k > 0 && sample[k] > sample[k - 1]) steps.push_back(sample[k] - sample[k - 1]);
        }
        std::ranges::sort(steps);
        hot_ = 0.24 * mean;
        cold_ = 0.12 * static_cast<double>(steps[(steps.size() - 1) / 2]);
    }

    /// Sets melt at about a fifth of a weight, and are frozen well below the usual step between two weights.
    double temperature(double age) const { return hot_ * portable_pow(cold_ / hot_, age); }

    const ChosenSet& set() const { return set_; }

    /// Offers each vertex a place. A move that gains nothing is made half of the time.
    void sweep(double temperature, Random& random, Stopper& stopper) {
        constexpr float median = 0.693F, largest = 9.1F;  // of the exponentials
        const float* const noise = exponentials().data();
        const std::int64_t* const gains = set_.gains().data();
        const auto hopeless = static_cast<std::int64_t>(-largest * temperature) - 1;
        for (std::uint32_t v = 0, n = static_cast<std::uint32_t>(graph_->size()); v < n; ++v) {
            if (gains[v] <= hopeless || graph_->weights[v] <= 0) continue;
            const float luck = noise[random.bits() >> (64 - exponential_bits)];
            if (static_cast<double>(gains[v]) < temperature * (median - luck)) continue;
            set_.bring_in(v, [](std::uint32_t) {});
            if (stopper.should_stop()) return;
        }
        set_.add_work(graph_->size());
    }

    /// Gives `best` each cluster of the set that weighs no less, and returns what that gains.
    std::int64_t merge_into(BitString& best) {
        std::int64_t gained = 0;
        differences_ = best;
        differences_ ^= set_.solution();
        for (auto root = differences_.find_first(); root != BitString::npos;
             root = differences_.find_next(root)) {
            cluster_.assign(1, static_cast<std::uint32_t>(root));
            differences_.reset(root);
            std::int64_t gain = 0;
            for (std::size_t k = 0; k < cluster_.size(); ++k) {
                const std::uint32_t v = cluster_[k];
                gain += best.test(v) ? -graph_->weights[v] : graph_->weights[v];
                for (const std::uint32_t rival : graph_->rivals(v)) {
                    if (differences_.test_set(rival, false)) cluster_.push_back(rival);
                }
                set_.add_work(2 * graph_->rivals(v).size());
            }
            if (gain < 0) continue;
            for (const std::uint32_t v : cluster_) best.flip(v);
            gained += gain;
        }
        return gained;
    }

private:
    const IndependentSet* graph_;
    ChosenSet set_;
    double hot_, cold_;
    BitString differences_;
    std::vector<std::uint32_t> cluster_;
};

}  // namespace ridgewalk::detail
