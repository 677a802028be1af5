// Taillard's robust tabu search as a textbook gives it, for any square matrices: a table of all deltas,
// updated in O(1) for each pair that the last swap left alone and in O(n) for the others. The baseline for
// our speed.
#pragma once

#include <limits>
#include <ridgewalk/problems/qap.hpp>

namespace ridgewalk::bench {

class TextbookTabu {
public:
    TextbookTabu(const QAP& problem, std::uint64_t seed)
        : n_(problem.size()),
          random_(seed),
          p_(random_solution(problem, random_)),
          cost_(problem.evaluate(p_)),
          best_(cost_) {
        for (std::size_t i = 0; i < n_; ++i) {
            for (std::size_t j = 0; j < n_; ++j) {
                a_.push_back(problem.flow(i, j));
                b_.push_back(problem.distance(i, j));
            }
        }
        for (std::size_t i = 0; i < n_; ++i) {
            for (std::size_t j = i + 1; j < n_; ++j) deltas_[i * n_ + j] = delta(i, j);
        }
    }

    const Permutation& solution() const { return p_; }
    std::int64_t cost() const { return cost_; }

    void move() {
        const auto [r, s] = choose();
        ++now_;
        for (const std::size_t i : {r, s})
            tabu_until_[i * n_ + p_[i]] = now_ + 9 * n_ / 10 + random_.below(n_ / 5 + 1);
        std::swap(p_[r], p_[s]);
        cost_ += deltas_[r * n_ + s];
        best_ = std::min(best_, cost_);
        for (std::size_t i = 0; i < n_; ++i) {
            for (std::size_t j = i + 1; j < n_; ++j) {
                std::int64_t& entry = deltas_[i * n_ + j];
                entry = i == r || i == s || j == r || j == s ? delta(i, j) : entry + correction(i, j, r, s);
            }
        }
    }

private:
    std::int64_t a(std::size_t i, std::size_t j) const { return a_[i * n_ + j]; }
    std::int64_t b(std::size_t i, std::size_t j) const { return b_[p_[i] * n_ + p_[j]]; }

    Swap choose() const {
        Swap chosen{0, 1};
        std::pair rank(true, std::numeric_limits<std::int64_t>::max());  // not aspired, then the delta
        for (std::size_t i = 0; i < n_; ++i) {
            for (std::size_t j = i + 1; j < n_; ++j) {
                const std::int64_t delta = deltas_[i * n_ + j];
                const std::uint64_t free_from =
                    std::min(tabu_until_[i * n_ + p_[j]], tabu_until_[j * n_ + p_[i]]);
                const bool aspired = cost_ + delta < best_ || free_from + 5 * n_ * n_ < now_;
                if ((aspired || free_from <= now_) && std::pair(!aspired, delta) < rank) {
                    rank = {!aspired, delta};
                    chosen = {i, j};
                }
            }
        }
        return chosen;
    }

    std::int64_t delta(std::size_t i, std::size_t j) const {
        std::int64_t sum =
            (a(i, i) - a(j, j)) * (b(j, j) - b(i, i)) + (a(i, j) - a(j, i)) * (b(j, i) - b(i, j));
        for (std::size_t k = 0; k < n_; ++k) {
            if (k != i && k != j)
                sum += (a(k, i) - a(k, j)) * (b(k, j) - b(k, i)) + (a(i, k) - a(j, k)) * (b(j, k) - b(i, k));
        }
        return sum;
    }

    std::int64_t correction(std::size_t i, std::size_t j, std::size_t r, std::size_t s) const {
        return (a(r, i) - a(r, j) + a(s, j) - a(s, i)) * (b(s, i) - b(s, j) + b(r, j) - b(r, i)) +
               (a(i, r) - a(j, r) + a(j, s) - a(i, s)) * (b(i, s) - b(j, s) + b(j, r) - b(i, r));
    }

    std::size_t n_;
    Random random_;
    Permutation p_;
    std::int64_t cost_, best_;
    std::vector<std::int64_t> a_, b_, deltas_ = std::vector<std::int64_t>(n_ * n_);
    std::vector<std::uint64_t> tabu_until_ = std::vector<std::uint64_t>(n_ * n_);
    std::uint64_t now_ = 0;
};

}  // namespace ridgewalk::bench
