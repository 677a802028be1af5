// What `solve` knows of a QAP. It is measured once, when the problem is built.
#pragma once

#include <functional>

#include "../../core/portable_math.hpp"
#include "../../core/random.hpp"
#include "data.hpp"

namespace ridgewalk::detail {

struct QapFeatures {
    /// The standard deviation of the entries over their mean, in the matrix where that is larger. It is 0.6
    /// for uniform entries, about 1 for the flows of grid instances, and 2 or more where a few flows
    /// dominate.
    double spread = 0;
    /// The variance of the row sums over what independent entries would give, in the matrix where that is
    /// larger. Distances in a plane have central and remote rows, and give n / 10 or so.
    double structure = 0;
};

/// Diagonals are left out, and entries are counted from the lowest.
template <Number T>
[[gnu::noinline]] QapFeatures features_of(const Matrix<T>& matrix) {
    const std::size_t n = matrix.height();
    if (n < 3) return {};
    const auto others = static_cast<double>(n - 1), count = others * static_cast<double>(n);
    const double scale = 1 / std::max(matrix.largest_magnitude(), 1e-300);
    double lowest = 1, sum = 0, squares = 0, row_squares = 0;
    for (std::size_t i = 0; i < n; ++i) {
        double row = 0;
        for (std::size_t j = 0; j < n; ++j) {
            if (i == j) continue;
            const double entry = rounded(static_cast<double>(matrix(i, j)) * scale);
            lowest = std::min(lowest, entry);
            row += entry;
            squares += rounded(entry * entry);
        }
        sum += row;
        row_squares += rounded(row * row);
    }
    const double mean = sum / count, variance = squares / count - rounded(mean * mean);
    if (variance < 1e-12 || mean <= lowest) return {};
    const double row_variance = row_squares / static_cast<double>(n) - rounded(mean * others * mean * others);
    return {std::sqrt(variance) / (mean - lowest), row_variance / (others * variance)};
}

/// A number that is added to all entries off the diagonal changes every value alike, so the entries that
/// matter are those that differ from the usual one, be that 0 or not.
template <Number T>
struct Sparsity {
    T usual = 0;              // the entry of more than half of the pairs, if there is such a one
    std::size_t entries = 0;  // that differ from it
};

/// The diagonal is left out. The usual entry is found by the majority vote of Boyer and Moore.
template <Number T>
[[gnu::cold]] Sparsity<T> sparsity_of(const Matrix<T>& matrix) {
    const std::size_t n = matrix.height();
    Sparsity<T> found;
    std::size_t lead = 0;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            if (i == j) continue;
            if (lead == 0) found.usual = matrix(i, j);
            lead = matrix(i, j) == found.usual ? lead + 1 : lead - 1;
        }
    }
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) found.entries += i != j && matrix(i, j) != found.usual ? 1U : 0U;
    }
    return found;
}

/// The classes of facilities of a square QAP within which a swap never changes the value.
template <Number T>
[[gnu::cold]] std::vector<std::vector<std::size_t>> equivalence_classes(const QapData<T>& data) {
    const std::size_t n = data.places();
    const auto& flow = data.flows;
    const auto are_equivalent = [&](std::size_t i, std::size_t j) {
        if (flow(i, i) != flow(j, j) || flow(i, j) != flow(j, i)) return false;
        for (std::size_t k = 0; k < n; ++k) {
            if (data.linear_cost(i, k) != data.linear_cost(j, k)) return false;
            if (k != i && k != j && (flow(i, k) != flow(j, k) || flow(k, i) != flow(k, j))) return false;
        }
        return true;
    };
    // A checksum of each row spares the O(n) comparison of nearly every pair that differs.
    const auto mark = [&](std::size_t i, std::size_t k) -> std::uint64_t {
        return flow(i, k) == 0 ? 0 : scramble(std::hash<T>{}(flow(i, k)) + k * golden_ratio);
    };
    std::vector<std::uint64_t> checksums(n);
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t k = 0; k < n; ++k) checksums[i] += mark(i, k);
        const auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& members) {
            const std::size_t j = members.front();
            return checksums[i] - mark(i, i) - mark(i, j) == checksums[j] - mark(j, i) - mark(j, j) &&
                   are_equivalent(i, j);
        });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(i);
    }
    return groups;
}

}  // namespace ridgewalk::detail
