// Lays a square QAP out for the swap kernels, in the narrowest numbers that are exact for it.
#pragma once

#include <variant>

#include "../../core/support/function_ref.hpp"
#include "../../kernels/layouts.hpp"
#include "common_unit.hpp"
#include "features.hpp"
#include "huge_entries.hpp"

namespace ridgewalk::detail {

template <Number T>
using AnySwapMatrices = std::variant<SwapMatrices<std::int16_t, std::int32_t>,
                                     SwapMatrices<std::int32_t, std::int32_t>, SwapMatrices<T, T>>;

/// One matrix as the kernels see it: without its diagonal, and with its transpose added if it is folded.
template <Number T>
struct Operand {
    const Matrix<T>& matrix;
    bool folded;

    /// Calls visit(i, row) for each row of a term. Columns are read in bands, a cache line at a time.
    [[gnu::noinline]] void for_each_row(std::size_t term,
                                        FunctionRef<void(std::size_t, std::span<const T>)> visit) const {
        constexpr std::size_t band = 8, ahead = 24;
        const std::size_t n = matrix.height();
        const bool takes_rows = folded || term == 0, takes_columns = folded || term == 1;
        std::vector<T> rows(band * n);
        for (std::size_t first = 0; first < n; first += band) {
            const std::size_t count = std::min(band, n - first);
            for (std::size_t j = 0; j < n && takes_columns; ++j) {
                __builtin_prefetch(&matrix.entries()[std::min(j + ahead, n - 1) * n + first + count - 1]);
                for (std::size_t k = 0; k < count; ++k) rows[k * n + j] = matrix(j, first + k);
            }
            for (std::size_t k = 0, i = first; k < count; ++k, ++i) {
                const std::span<T> row(&rows[k * n], n);
                for (std::size_t j = 0; j < n && takes_rows; ++j)
                    row[j] = matrix(i, j) + (folded ? row[j] : 0);
                row[i] = 0;
                visit(i, row);
            }
        }
    }

    struct Bounds {
        double range, row;  // the largest difference of two entries; the largest sum of magnitudes in a row
    };

    [[gnu::noinline]] Bounds bounds(std::size_t terms) const {
        T low = 0, high = 0;
        double widest = 0;
        for (std::size_t term = 0; term < terms; ++term) {
            for_each_row(term, [&](std::size_t, std::span<const T> row) {
                double sum = 0;
                for (const T entry : row) {
                    low = std::min(low, entry);
                    high = std::max(high, entry);
                    sum += std::abs(static_cast<double>(entry));
                }
                widest = std::max(widest, sum);
            });
        }
        return {static_cast<double>(high) - static_cast<double>(low), widest};
    }
};

/// The terms of a QAP as the kernels read them. Against a symmetric matrix, the other one can be folded,
/// which leaves one term in place of two.
template <Number T>
class SwapTerms {
public:
    explicit SwapTerms(const QapData<T>& data) : data_(data) {
        for (std::size_t i = 0; i < data.places(); ++i) {
            for (std::size_t a = 0; a < data.places(); ++a) {
                largest_own_cost_ =
                    std::max(largest_own_cost_, std::abs(static_cast<double>(data.own_cost(i, a))));
            }
        }
    }

    /// Lays the terms out with gains of 32 bits, if those are provably enough, and says whether they are.
    bool narrow_into(auto& any) const {
        // A gain is a sum of products (difference of two flows) * (difference of two distances).
        const auto a = flow_.bounds(count_), b = distance_.bounds(count_);
        const double gain = 2 * static_cast<double>(count_) * std::min(a.range * b.row, a.row * b.range) +
                            4 * largest_own_cost_;
        if (gain >= 0x1p31 - 2) return false;
        if (2 * std::max(a.range, b.range) < 0x1p15) {  // for differences of differences
            any = matrices<std::int16_t, std::int32_t>();
        } else {
            any = matrices<std::int32_t, std::int32_t>();
        }
        return true;
    }

    template <class Entry = T, class Gain = T>
    [[gnu::noinline]] SwapMatrices<Entry, Gain> matrices() const {
        const std::size_t n = data_.places();
        SwapMatrices<Entry, Gain> m{.n = n, .terms = count_};
        for (std::size_t term = 0; term < count_; ++term) {
            flow_.for_each_row(term, [&](std::size_t i, std::span<const T> row) {
                for (std::size_t j = 0; j < n; ++j) {
                    const auto entry = static_cast<Entry>(oriented(data_.sense, row[j]));
                    m.flows[m.row(term, i) + j] = m.flow_panels[m.panel_entry(term, i, j)] = entry;
                }
            });
            distance_.for_each_row(term, [&](std::size_t i, std::span<const T> row) {
                for (std::size_t j = 0; j < n; ++j)
                    m.distances[m.row(term, i) + j] = static_cast<Entry>(row[j]);
            });
        }
        if (largest_own_cost_ == 0) return m;
        m.linear = Array<Gain>(n * m.stride);
        for (std::size_t a = 0; a < n; ++a) {
            for (std::size_t i = 0; i < n; ++i) {
                m.linear[a * m.stride + i] = static_cast<Gain>(oriented(data_.sense, data_.own_cost(i, a)));
            }
        }
        return m;
    }

private:
    static bool folds_flows(const QapData<T>& data) {
        return data.distances.symmetric() &&
               (!data.flows.symmetric() ||
                data.flows.largest_magnitude() < data.distances.largest_magnitude());
    }

    const QapData<T>& data_;
    Operand<T> flow_{data_.flows, folds_flows(data_)};
    Operand<T> distance_{data_.distances, !flow_.folded && data_.flows.symmetric()};
    std::size_t count_ = flow_.folded || distance_.folded ? 1 : 2;
    double largest_own_cost_ = 0;
};

template <Number T>
struct QapLayout {
    std::vector<std::vector<std::size_t>> equivalents;
    QapFeatures features;
    Sparsity<T> flows, distances;
    AnySwapMatrices<T> matrices{};
    T unit = 1;                 // what a gain of 1 in the matrices is worth
    bool is_surrogate = false;  // the matrices are scaled down, and serve only to rank the swaps
    bool suits_lists = true;    // sums of products in T neither overflow nor lose the small beside the huge

    bool counts_in_integers() const {
        return std::integral<T> || matrices.index() + 1 < std::variant_size_v<AnySwapMatrices<T>>;
    }

    /// Whether the distances are the sparser matrix.
    bool inverts() const { return distances.entries < flows.entries; }
    const Sparsity<T>& sparser() const { return inverts() ? distances : flows; }
};

template <Number T>
[[gnu::cold]] QapLayout<T> lay_out(const QapData<T>& data) {
    const QapFeatures a = features_of(data.flows), b = features_of(data.distances);
    const QapFeatures features{std::max(a.spread, b.spread), std::max(a.structure, b.structure)};
    QapLayout<T> layout{equivalence_classes(data), features, sparsity_of(data.flows),
                        sparsity_of(data.distances)};
    const auto n = static_cast<double>(data.places());
    layout.suits_lists = n * n * data.flows.largest_magnitude() * data.distances.largest_magnitude() +
                             n * data.linear.largest_magnitude() <
                         (std::integral<T> ? 0x1p57 : 1e250);
    const auto counted = in_common_unit(data);
    if constexpr (std::integral<T>) {
        const SwapTerms<T> terms(counted ? counted->data : data);
        if (!terms.narrow_into(layout.matrices)) layout.matrices = terms.matrices();
        layout.unit = counted ? counted->unit : 1;
    } else if (counted && SwapTerms(counted->data).narrow_into(layout.matrices)) {
        layout.unit = counted->unit;
    } else {
        const auto surrogate = scaled_down(data);
        layout.matrices = SwapTerms<T>(surrogate ? *surrogate : data).matrices();
        layout.is_surrogate = surrogate.has_value();
        layout.suits_lists = layout.suits_lists && !layout.is_surrogate;
    }
    return layout;
}

}  // namespace ridgewalk::detail
