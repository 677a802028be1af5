// Finds the clusters of a QAP such as those of Drezner, Hahn and Taillard: groups of one size in both
// matrices, between which the entries hardly depend on the members. How one cluster is best laid on another
// then hardly depends on where the others are.
#pragma once

#include "../../core/portable_math.hpp"
#include "../../problems/qap/data.hpp"

namespace ridgewalk::detail {

using Partition = std::vector<std::vector<std::size_t>>;

/// The squared distance between rows i and j, over the other columns.
template <Number T>
double dissimilarity(const Matrix<T>& matrix, std::size_t i, std::size_t j) {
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
[[gnu::cold]] bool has_similar_rows(const Matrix<T>& matrix, Stopper& stopper) {
    constexpr std::size_t samples = 8;
    constexpr double at_most = 0.12;  // of the mean; a higher share sends more matrices to the O(n^3) search
    const std::size_t n = matrix.height();
    for (std::size_t sample = 0; sample < samples; ++sample) {
        const std::size_t i = sample * n / samples;
        double least = 1e308, mean = 0;
        for (std::size_t j = 0; j < n && !stopper.should_stop(); ++j) {
            const double unlike = dissimilarity(matrix, i, j);
            if (j != i) least = std::min(least, unlike);
            mean += unlike / static_cast<double>(n);
        }
        if (least >= at_most * mean) return false;
    }
    return true;
}

/// The indices in the order in which Prim's tree reaches them, so that like rows stand together. O(n^3).
template <class = void>
struct SingleLinkage {
    Permutation order;
    std::vector<double> links;  // the dissimilarity of each to the nearest before it

    template <Number T>
    SingleLinkage(const Matrix<T>& matrix, Stopper& stopper)
        : order(identity_permutation(matrix.height())), links(order.size(), 1e308) {
        for (std::size_t k = 1; k < order.size(); ++k) {
            std::size_t nearest = k;
            for (std::size_t other = k; other < order.size(); ++other) {
                if (stopper.should_stop()) return;
                links[other] = std::min(links[other], dissimilarity(matrix, order[k - 1], order[other]));
                nearest = links[other] < links[nearest] ? other : nearest;
            }
            std::swap(order[k], order[nearest]);
            std::swap(links[k], links[nearest]);
        }
    }

    /// Cuts the longest links. There are no blocks unless those stand out from the rest.
    [[gnu::cold]] Partition blocks(std::size_t count) const {
        constexpr double clear_gap = 1.3;  // the ratio of the last link that is cut to the first that is not
        std::vector<double> sorted = links;
        std::sort(sorted.begin(), sorted.end());
        const double cut = sorted[links.size() - count], kept = sorted[links.size() - count - 1];
        Partition blocks;
        if (cut <= clear_gap * kept) return blocks;
        for (std::size_t k = 0; k < order.size(); ++k) {
            if (links[k] >= cut) blocks.emplace_back();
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
        double most = 0;
        for (std::size_t b = 0; b < blocks.size(); ++b) {
            if (const double v = a == b ? -1 : variance(a, b); b == 0 || v > most) most = v, partners[a] = b;
        }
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
    if (!has_similar_rows(data.flows, stopper) || !has_similar_rows(data.distances, stopper))
        return std::nullopt;
    const SingleLinkage<> facilities(data.flows, stopper), places(data.distances, stopper);
    const std::size_t n = data.places();
    for (std::size_t count = fewest; count <= most && !stopper.should_stop_now(); ++count) {
        const auto is_even = [&](const Partition& parts) {
            const auto fits = [&](const auto& part) { return part.size() * count == n; };
            return parts.size() == count && std::all_of(parts.begin(), parts.end(), fits);
        };
        const auto clusters = [&](const Matrix<T>& matrix, const SingleLinkage<>& rows) {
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
