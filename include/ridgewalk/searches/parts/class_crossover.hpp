// A crossover for labels that passes on whole classes (after Galinier and Hao's greedy partition crossover).
#pragma once

#include "../../core/random.hpp"
#include "../../core/solutions.hpp"

namespace ridgewalk::detail {

/// The parents take turns to give their largest class of items that have no label yet. A class keeps its
/// label if that is free, which matters where labels are not interchangeable. O(k (n + k)).
class ClassBreeder {
public:
    void cross(const Labels& a, const Labels& b, Labels& child, Random& random) {
        const std::array parents{&a, &b};
        const std::size_t k = 1 + std::max(a[index_of_max(a)], b[index_of_max(b)]);
        child.assign(a.size(), none);
        taken_.clear();
        taken_.resize(k);
        for (std::size_t side = 0; side < 2; ++side) {
            sizes_[side].assign(k, 0);
            for (const std::size_t label : *parents[side]) ++sizes_[side][label];
        }
        for (std::size_t given = 0, side = random.below(2); given < k; ++given, side = 1 - side) {
            const std::size_t largest = index_of_max(sizes_[side]);
            if (sizes_[side][largest] == 0) break;
            const std::size_t label = taken_[largest] ? least_wanted_label() : largest;
            taken_[label] = true;
            for (std::size_t i = 0; i < child.size(); ++i) {
                if (child[i] != none || (*parents[side])[i] != largest) continue;
                child[i] = label;
                --sizes_[0][a[i]];
                --sizes_[1][b[i]];
            }
        }
        for (std::size_t i = 0; i < child.size(); ++i) {
            if (child[i] == none) child[i] = (*parents[random.below(2)])[i];
        }
    }

private:
    static constexpr std::size_t none = SIZE_MAX;

    std::size_t least_wanted_label() const {
        const auto wanted = [&](std::size_t label) {
            return taken_[label] ? none : sizes_[0][label] + sizes_[1][label];
        };
        std::size_t least = 0;
        for (std::size_t label = 1; label < taken_.size(); ++label)
            least = wanted(label) < wanted(least) ? label : least;
        return least;
    }

    std::array<std::vector<std::size_t>, 2> sizes_;  // of what is left of each parent's classes
    BitString taken_;
};

}  // namespace ridgewalk::detail
