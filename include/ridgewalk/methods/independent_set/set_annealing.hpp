// Annealing over independent sets. The set is seldom at its best everywhere at once, so its good parts are
// gathered into the best one: the vertices in which the two differ fall into clusters with no conflict
// between.
#pragma once

#include "../../core/metropolis.hpp"
#include "../../searches/annealing/loop.hpp"
#include "chosen_set.hpp"

namespace ridgewalk::detail {

template <class = void>
class SetAnnealing {
public:
    [[gnu::cold]] explicit SetAnnealing(const IndependentSet& graph) : graph_(&graph), set_(graph) {
        constexpr std::size_t samples = 1000;
        constexpr double hot_share = 0.24;   // of the mean weight
        constexpr double cold_share = 0.12;  // of the median step between two weights
        std::vector<double> sample;
        for (std::size_t v = 0; v < graph.size(); v += graph.size() / samples + 1)
            sample.push_back(std::max(static_cast<double>(graph.weights[v]), 1.0));
        std::sort(sample.begin(), sample.end());
        double mean = 0;
        std::vector<double> steps{sample[0]};
        for (std::size_t k = 0; k < sample.size(); ++k) {
            mean += sample[k] / static_cast<double>(sample.size());
            if (k > 0 && sample[k] > sample[k - 1]) steps.push_back(sample[k] - sample[k - 1]);
        }
        std::sort(steps.begin(), steps.end());
        hot_ = hot_share * mean;
        cold_ = cold_share * steps[(steps.size() - 1) / 2];
    }

    double temperature(double age) const { return Geometric{}(age, hot_, cold_); }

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
            set_.bring_in(v);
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
    Buffer<std::uint32_t> cluster_;
};

}  // namespace ridgewalk::detail
