// Lays one graph on a noisy copy of it, by graduated assignment. Items are spread over the sites by degree,
// and each round favours the sites whose neighbours hold more of an item's own than chance would.
#pragma once

#include "../../../core/portable_math.hpp"
#include "../../../core/support/keyed.hpp"
#include "graphs.hpp"

namespace ridgewalk::detail {

/// A round costs O(n * edges). After the run has stopped, each step does nothing.
template <class = void>
class Relaxation {
public:
    static constexpr std::size_t max_size = 4000;  // for three matrices of floats on each thread

    Relaxation(const GraphPair& graphs, GoesOn goes_on)
        : graphs_(graphs), goes_on_(goes_on), n_(graphs.items.size()) {}

    /// If time runs short after the first round, it gives what it has by then.
    [[gnu::cold]] std::optional<Permutation> find(Random& random) {
        constexpr int most_rounds = 48, rounds_between_looks = 4;
        if (n_ > max_size) return std::nullopt;
        begin(random);
        std::optional<Permutation> found;
        for (int round = 1; round <= most_rounds && goes_on_(); ++round) {
            update_shares();
            if (round % rounds_between_looks != 0) continue;
            Permutation p = rounded_off();
            if (!goes_on_() || p == found) break;
            found = std::move(p);
        }
        return found;
    }

private:
    using Shares = Buffer<float>;  // by item, then site

    void each_row(auto visit) const {
        for (std::size_t i = 0; i < n_ && goes_on_(); ++i) visit(i, i * n_);
    }

    /// Near enough to exp(x), and from 2^-43 to 2^32.
    static float rough_exp(float x) {
        float y = 1 + std::clamp(x, -13.5F, 48.F) / 16;
        for (int k = 0; k < 4; ++k) y *= y;
        return y;
    }

    /// A jitter of under 1% breaks symmetries.
    void begin(Random& random) {
        const auto n = static_cast<float>(n_);
        const float degree = static_cast<float>(graphs_.items.entries().size()) / n;
        const float scale = static_cast<float>(graphs_.items.entries().size()) /
                            static_cast<float>(graphs_.sites.entries().size());
        constexpr float leniency = 1.6F;  // times the variance of a degree; more allows a noisier copy
        const float tolerance = 1 + unfused(leniency * degree * (1 - degree / n));
        for (Shares* matrix : {&shares_, &likeness_, &support_}) matrix->reserve(n_ * n_);
        each_row([&](std::size_t i, std::size_t row) {
            for (Shares* matrix : {&shares_, &likeness_, &support_}) matrix->resize(row + n_);
            for (std::size_t a = 0; a < n_; ++a) {
                const float gap = static_cast<float>(graphs_.items[i].size()) -
                                  unfused(scale * static_cast<float>(graphs_.sites[a].size()));
                const float jitter = 1 + static_cast<float>(random.uniform()) / 128;
                shares_[row + a] = likeness_[row + a] = (rough_exp(-gap * gap / tolerance) + 1e-6F) * jitter;
            }
        });
        normalize(shares_);
    }

    void update_shares() {
        constexpr double sharpness = 1.6;  // the exponent at a z-score of 1: more settles sooner, and worse
        Buffer<float> by_site(n_), by_item(n_), around(n_);
        double total = 0, squares = 0;
        each_row([&](std::size_t i, std::size_t row) {
            around.assign(n_, 0);
            for (const std::uint32_t k : graphs_.items[i]) {
                for (std::size_t b = 0; b < n_; ++b) around[b] += shares_[k * n_ + b];
            }
            for (std::size_t a = 0; a < n_; ++a) {
                float sum = 0;
                for (const std::uint32_t b : graphs_.sites[a]) sum += around[b];
                support_[row + a] = sum;
                by_site[a] += sum;
                by_item[i] += sum;
            }
            total += by_item[i];
        });
        // The support is a count, so its standard deviation is about the root of what chance gives.
        for (float& sum : by_site) sum = std::sqrt(sum / static_cast<float>(total + 1e-9)) + 1e-6F;
        each_row([&](std::size_t i, std::size_t row) {
            const float of_item = std::sqrt(by_item[i]) + 1e-6F;
            for (std::size_t a = 0; a < n_; ++a) {
                const float deviation = unfused(of_item * by_site[a]);
                const float z_score = support_[row + a] = support_[row + a] / deviation - deviation;
                squares += unfused(z_score * z_score);
            }
        });
        const auto weight =
            static_cast<float>(sharpness * static_cast<double>(n_) / std::sqrt(squares + 1e-9));
        each_row([&](std::size_t, std::size_t row) {
            for (std::size_t k = row; k < row + n_; ++k)
                support_[k] = likeness_[k] * rough_exp(weight * support_[k]);
        });
        normalize(support_);
        each_row([&](std::size_t, std::size_t row) {
            for (std::size_t k = row; k < row + n_; ++k) shares_[k] = (shares_[k] + support_[k]) / 2;
        });
    }

    /// Brings the sums of rows and columns towards 1, as Sinkhorn did. No share gets so small that it is
    /// slow.
    void normalize(Shares& shares) const {
        constexpr float least = 1e-12F;
        for (int pass = 0; pass < 3; ++pass) {
            Buffer<float> columns(n_);
            each_row([&](std::size_t, std::size_t row) {
                float sum = 0;
                for (std::size_t a = 0; a < n_; ++a) sum += shares[row + a];
                for (std::size_t a = 0; a < n_; ++a)
                    columns[a] += shares[row + a] = shares[row + a] / sum + least;
            });
            each_row([&](std::size_t, std::size_t row) {
                for (std::size_t a = 0; a < n_; ++a) shares[row + a] /= columns[a];
            });
        }
    }

    /// The items choose among the free sites, the surest first.
    Permutation rounded_off() const {
        Keyed turns(n_);
        each_row([&](std::size_t i, std::size_t row) {
            turns[i] = {-*std::max_element(&shares_[row], &shares_[row] + n_), i};
        });
        sort_by_key(turns);
        Permutation p(n_), free = identity_permutation(n_);
        each_row([&](std::size_t turn, std::size_t) {
            const std::size_t i = turns[turn].second;
            const auto is_less = [&](auto a, auto b) { return shares_[i * n_ + a] < shares_[i * n_ + b]; };
            const auto site = std::max_element(free.begin(), free.end(), is_less);
            p[i] = std::exchange(*site, free.back());
            free.pop_back();
        });
        return p;
    }

    const GraphPair& graphs_;
    GoesOn goes_on_;
    std::size_t n_;
    Shares shares_, likeness_, support_;
};

}  // namespace ridgewalk::detail
