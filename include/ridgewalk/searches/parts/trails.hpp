// The pheromone trails of a MAX-MIN ant system (Stuetzle and Hoos), and the ants' way of following them.
// Trails are kept as shares of their upper limit, so that nothing here depends on the scale or sign of a
// cost.
#pragma once

#include "../../core/portable_math.hpp"
#include "../../core/random.hpp"
#include "../../core/solutions.hpp"
#include "../../kernels/array.hpp"

namespace ridgewalk::detail {

/// The lower limit at which a converged colony builds its best solution with chance `p_best`.
inline double lowest_trail(std::size_t n, double p_best) {
    if (n <= 2) return 1;
    const double q = portable_pow(p_best, 1 / static_cast<double>(n));
    return std::min(1.0, (1 - q) / (static_cast<double>(n - 2) / 2 * q));
}

/// Row i holds the trails from item i to each place. All work is by rows, so that a caller can stop between
/// two.
class Trails {
public:
    Trails(std::size_t n, double lowest) : n_(n), lowest_(lowest), trails_(n * n) {}

    std::span<double> row(std::size_t i) { return {&trails_[i * n_], n_}; }

    /// Evaporates row i, and lays on `place` the share `quality` of what would hold it at the upper limit.
    void update(std::size_t i, double persistence, std::size_t place, double quality) {
        const double laid = rounded(row(i)[place] * persistence) + rounded((1 - persistence) * quality);
        for (double& trail : row(i)) trail = std::max(lowest_, trail * persistence);
        row(i)[place] = std::clamp(laid, lowest_, 1.0);
    }

    /// The trails of row i that are above min + lambda (max - min).
    std::size_t branches(std::size_t i, double lambda) {
        const double* const trails = &trails_[i * n_];
        const auto [low, high] = std::minmax_element(trails, trails + n_);
        const double bar = *low + rounded(lambda * (*high - *low));
        return static_cast<std::size_t>(
            std::count_if(trails, trails + n_, [&](double t) { return t > bar; }));
    }

    void smooth(std::size_t i, double share) {
        for (double& trail : row(i)) trail += rounded(share * (1 - trail));
    }

private:
    std::size_t n_;
    double lowest_;
    Array<double> trails_;
};

/// Builds permutations in which item i takes each free place with a chance in proportion to its weight.
/// Weights are integers, whose sums are fast and the same on every platform.
class Ants {
public:
    explicit Ants(std::size_t n)
        : n_(n), items_(identity_permutation(n)), free_(n), slot_(n), free_sums_(n + 1) {}

    /// `weight(place)` is from 0 to 1. Every place keeps some chance, so an ant is never left without one.
    void weigh(std::size_t i, auto weight) {
        std::uint64_t* const sums = &sums_[i * (n_ + 1)];
        std::int64_t sum = 0;
        for (std::size_t place = 0; place < n_; ++place) {
            sum += 1 + static_cast<std::int64_t>(weight(place) * 0x1p40);
            sums[place + 1] = static_cast<std::uint64_t>(sum);
        }
    }

    /// Items are placed in random order, each uniformly with chance `random_walk` and otherwise by weight.
    void build(Permutation& p, double random_walk, Random& random) {
        p.resize(n_);
        std::iota(free_.begin(), free_.end(), std::size_t{0});
        std::iota(slot_.begin(), slot_.end(), std::size_t{0});
        for (std::size_t left = n_; left > 0; --left) {
            std::swap(items_[random.below(left)], items_[left - 1]);
            const std::size_t i = items_[left - 1];
            const std::size_t slot =
                random.chance(random_walk) ? random.below(left) : follow(i, left, random);
            p[i] = free_[slot];
            free_[slot] = free_[left - 1];
            slot_[free_[slot]] = slot;
            slot_[p[i]] = n_;
        }
    }

private:
    /// A draw from the whole row is O(log n), and mostly finds a free place once trails have formed. Only if
    /// it does not are the free places summed. The two draws together give each place exactly its share.
    std::size_t follow(std::size_t i, std::size_t left, Random& random) {
        const std::uint64_t* const sums = &sums_[i * (n_ + 1)];
        if (const std::size_t slot = slot_[spin(sums, n_, random)]; slot < left) return slot;
        std::uint64_t sum = 0;
        for (std::size_t k = 0; k < left; ++k) free_sums_[k + 1] = sum += sums[free_[k] + 1] - sums[free_[k]];
        return spin(free_sums_.data(), left, random);
    }

    /// A roulette wheel on `count + 1` running sums from 0, by a binary search without branches.
    static std::size_t spin(const std::uint64_t* sums, std::size_t count, Random& random) {
        const double total = static_cast<double>(static_cast<std::int64_t>(sums[count]));
        const auto mark = static_cast<std::uint64_t>(static_cast<std::int64_t>(random.uniform() * total));
        std::size_t first = 0;
        for (; count > 1; count -= count / 2) first += sums[first + count / 2] <= mark ? count / 2 : 0;
        return first;
    }

    std::size_t n_;
    Array<std::uint64_t> sums_{n_ * (n_ + 1)};  // the running sums of each row of weights
    std::vector<std::size_t> items_;
    std::vector<std::size_t> free_, slot_;  // the free places, and where each is in that list, or n
    std::vector<std::uint64_t> free_sums_;
};

}  // namespace ridgewalk::detail
