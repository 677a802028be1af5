// Finds the clusters of a QAP such as those of Drezner, Hahn and Taillard: groups of one size in both
// matrices, between which the entries hardly depend on the members. How one cluster is best laid on another
// then hardly depends on where the others are.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "../../core/portable_math.hpp"
#include "../../problems/qap/data.hpp"

namespace ridgewalk::detail {

using Partition = std::vector<std::vector<std::size_t>>;

/// How unlike the entries of i and j towards the others are.
template <Number T>
double unlikeness(const Matrix<T>& matrix, std::size_t i, std::size_t j) {
    double sum = 0;
    for (std::size_t k = 0; k < matrix.height(); ++k) {
        const double gap = static_cast<double>(matrix(i, k)) - static_cast<double>(matrix(j, k));
        sum += k == i || k == j ? 0 : rounded(gap * gap);
    }
    return sum;
}

/// Whether each of a few rows has another that is far more like it than most. Nearly every matrix without
/// clusters fails on the first, in O(n^2).
template <Number T>
[[gnu::cold]] bool has_like_rows(const Matrix<T>& matrix, Stopper& stopper) {
    constexpr std::size_t samples = 8;
    constexpr double at_most = 0.12;
    const std::size_t n = matrix.height();
    for (std::size_t sample = 0; sample < samples; ++sample) {
        const std::size_t i = sample * n / samples;
        double least = 1e308, mean = 0;
        for (std::size_t j = 0; j < n && !stopper.should_stop(); ++j) {
            const double unlike = unlikeness(matrix, i, j);
            if (j != i) least = std::min(least, unlike);
            mean += unlike / static_cast<double>(n);
        }
        if (least >= at_most * mean) return false;
    }
    return true;
}

/// The indices in the order in which Prim's tree reaches them, so that like rows stand together. O(n^3).
struct LikeRows {
    Permutation order;
    std::vector<double> links;  // the unlikeness of each to the nearest before it

    template <Number T>
    LikeRows(const Matrix<T>& matrix, Stopper& stopper) : order(matrix.height()), links(order.size(), 1e308) {
        std::iota(order.begin(), order.end(), std::size_t{0});
        for (std::size_t k = 1; k < order.size(); ++k) {
            std::size_t nearest = k;
            for (std::size_t other = k; other < order.size(); ++other) {
                if (stopper.should_stop()) return;
                links[other] = std::min(links[other], unlikeness(matrix, order[k - 1], order[other]));
                nearest = links[other] < links[nearest] ? other : nearest;
            }
            std::swap(order[k], order[nearest]);
            std::swap(links[k], links[nearest]);
        }
    }

    /// Cuts the longest links. There are no blocks unless those stand out from the rest.
    [[gnu::cold]] Partition blocks(std::size_t count) const {
        constexpr double clear_gap = 1.3;
        std::vector<double> longest = links;
        std::sort(longest.rbegin(), longest.rend());
        Partition blocks;
        if (longest[count - 1] <= clear_gap * longest[count]) return blocks;
        for (std::size_t k = 0; k < order.size(); ++k) {
            if (links[k] >= longest[count - 1]) blocks.emplace_back();
            blocks.back().push_back(order[k]);
        }
        return blocks;
    }
};

/// A cluster may have two halves whose rows are unlike. They are known by the varied entries between them.
/// There are no pairs unless the choices are mutual.
template <Number T>
[[gnu::cold]] Partition paired_blocks(const Matrix<T>& matrix, const Partition& blocks) {
    const auto variance = [&](std::size_t a, std::size_t b) {
        double sum = 0, squares = 0;
        for (const std::size_t i : blocks[a]) {
            for (const std::size_t j : blocks[b]) {
                const auto entry = static_cast<double>(matrix(i, j));
                sum += entry;
                squares += rounded(entry * entry);
            }
        }
        return squares - sum * sum / static_cast<double>(blocks[a].size() * blocks[b].size());
    };
    std::vector<std::size_t> partners(blocks.size());
    for (std::size_t a = 0; a < blocks.size(); ++a) {
        std::vector<double> variances(blocks.size());
        for (std::size_t b = 0; b < blocks.size(); ++b) variances[b] = a == b ? -1 : variance(a, b);
        partners[a] = static_cast<std::size_t>(std::ranges::max_element(variances) - variances.begin());
    }
    Partition pairs;
    for (std::size_t a = 0; a < blocks.size(); ++a) {
        const std::size_t b = partners[a];
        if (partners[b] != a) return {};
        if (b < a) continue;
        auto& pair = pairs.emplace_back(blocks[a]);
        pair.insert(pair.end(), blocks[b].begin(), blocks[b].end());
    }
    return pairs;
}

struct Clusters {
    Partition facilities, places;
};

/// For a square QAP of at least 64 facilities. There are none once the run has stopped.
template <Number T>
[[gnu::cold]] std::optional<Clusters> clusters_of(const QapData<T>& data, Stopper& stopper) {
    constexpr std::size_t fewest = 3, most = 16;
    if (!has_like_rows(data.flows, stopper) || !has_like_rows(data.distances, stopper)) return std::nullopt;
    const LikeRows facilities(data.flows, stopper), places(data.distances, stopper);
    const std::size_t n = data.places();
    for (std::size_t count = fewest; count <= most && !stopper.should_stop_now(); ++count) {
        const auto is_even = [&](const Partition& parts) {
            return parts.size() == count &&
                   std::ranges::all_of(parts, [&](const auto& part) { return part.size() * count == n; });
        };
        const auto clusters = [&](const Matrix<T>& matrix, const LikeRows& rows) {
            const Partition whole = rows.blocks(count);
            return is_even(whole) ? whole : paired_blocks(matrix, rows.blocks(2 * count));
        };
        if (n % count != 0) continue;
        Clusters found{clusters(data.flows, facilities), clusters(data.distances, places)};
        if (is_even(found.facilities) && is_even(found.places)) return found;
    }
    return std::nullopt;
}

}  // namespace ridgewalk::detail
