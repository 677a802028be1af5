// A quadratic form in integers, to be maximised: all that the gain tables read, in the narrowest exact types.
#pragma once

#include <variant>

#include "../common/limits.hpp"
#include "../common/unit.hpp"
#include "polynomial.hpp"
#include "rows.hpp"

namespace ridgewalk::detail {

template <class... More>
using RowsVariant =
    std::variant<DenseRows<std::int8_t, std::int32_t>, DenseRows<std::int16_t, std::int32_t>,
                 DenseRows<std::int32_t, std::int32_t>, DenseRows<std::int64_t, std::int64_t>, More...>;
using NarrowSparseRows = SparseRows<std::int32_t, std::int32_t>;
using WideSparseRows = SparseRows<std::int64_t, std::int64_t>;
using AnyDenseRows = RowsVariant<>;
using AnyRows = RowsVariant<NarrowSparseRows, WideSparseRows>;

/// The limit of a 32-bit field. The tables keep flags in the bits above it.
inline constexpr double max_narrow_field = 0x1.ffffp28;

/// All but the couplings themselves, which are in the rows.
struct Score {
    std::int64_t constant = 0;
    std::vector<std::int64_t> linear;
    std::int32_t factor = 1;         // a coupling is this many times its stored entry
    std::int64_t low = 0, high = 0;  // no coupling is outside these
    std::size_t links = 0;           // at most so many couplings are not 0, each counted from both ends
    bool rounded = false;            // whether the integers only come near real coefficients

    /// How far a flip can move a field, and how far an exchange can.
    std::int64_t largest() const { return std::max(high, -low); }
    std::int64_t span() const { return std::max(high - low, largest()); }
};

/// What one pass over the integers tells about them.
struct Survey {
    std::vector<double> rows;  // the sum of the magnitudes of each row's couplings
    std::size_t pairs = 0;
    std::int64_t low = INT64_MAX, high = INT64_MIN;  // among the couplings, zeros included
    std::int64_t coupling_divisor = 0, divisor = 0;  // the greatest of the couplings, and of everything
    double total = 0;                                // the sum of all magnitudes

    template <class Pairs>
    explicit Survey(const Polynomial<std::int64_t, Pairs>& form) : rows(form.linear.size()) {
        form.pairs([&](std::size_t i, std::size_t j, std::int64_t x) {
            const double magnitude = std::abs(static_cast<double>(x));
            total += magnitude;
            rows[i] += magnitude;
            rows[j] += magnitude;
            low = std::min(low, x);
            high = std::max(high, x);
            coupling_divisor = common_divisor(coupling_divisor, x);
            ++pairs;
        });
        if (pairs == 0 || 2 * pairs + rows.size() < rows.size() * rows.size()) {
            low = std::min<std::int64_t>(low, 0);
            high = std::max<std::int64_t>(high, 0);
        }
        divisor = common_divisor(coupling_divisor, form.constant);
        total += std::abs(static_cast<double>(form.constant));
        for (const std::int64_t x : form.linear) {
            divisor = common_divisor(divisor, x);
            total += std::abs(static_cast<double>(x));
        }
        divisor = std::max<std::int64_t>(divisor, 1);
    }

    /// Beyond this, a vector pass over a whole row is slower than visiting the links one by one.
    bool suits_sparse_rows() const {
        constexpr std::size_t pair_cost = 64, row_cost = 128;  // in entries of a full row
        const std::size_t n = rows.size();
        return n > max_dense_size || pair_cost * pairs + row_cost * n < n * n;
    }

    /// The form over its divisor, so that a problem times 1000 has the same score as the problem.
    Score score(std::int64_t constant, std::vector<std::int64_t> linear) const {
        for (std::int64_t& x : linear) x /= divisor;
        // A symmetric Q counts each entry twice, and halving brings its couplings back to their own width.
        const std::int32_t factor = coupling_divisor / divisor % 2 == 0 ? 2 : 1;
        return {constant / divisor, std::move(linear), factor, low / divisor, high / divisor, 2 * pairs};
    }

    /// A bound on the magnitude of linear[i] plus the couplings of i with up to `max_ones` ones.
    double largest_field(const Score& score, std::size_t max_ones) const {
        const double fullest = static_cast<double>(max_ones + 1) * static_cast<double>(score.largest());
        double largest = 0;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const double row = std::min(rows[i] / static_cast<double>(divisor), fullest);
            largest = std::max(largest, row + std::abs(static_cast<double>(score.linear[i])));
        }
        return largest;
    }
};

/// The couplings as they are stored: over the divisor and the factor.
template <class Pairs>
struct StoredEntries {
    const Pairs& pairs;
    std::int64_t divisor;
    int shift;

    void operator()(auto visit) const {
        pairs([&](std::size_t i, std::size_t j, std::int64_t x) {
            visit(i, j, (divisor == 1 ? x : x / divisor) >> shift);
        });
    }
};

/// Stores the couplings of the score in the first kind of rows that can hold them.
template <class Pairs, class... Kinds>
void store_rows(std::shared_ptr<const std::variant<Kinds...>>& rows, const Pairs& pairs, const Survey& survey,
                const Score& score, std::size_t max_ones) {
    const bool sparse = (!Kinds::dense || ...) && survey.suits_sparse_rows();
    const bool narrow_fields = survey.largest_field(score, max_ones) < max_narrow_field;
    const StoredEntries<Pairs> entries{pairs, survey.divisor, score.factor - 1};
    const auto store_as = [&]<class Rows>(std::type_identity<Rows>) {
        const bool fits = std::in_range<typename Rows::Entry>(score.largest() / score.factor) &&
                          (sizeof(typename Rows::Field) == 8 || narrow_fields);
        if (!rows && fits && Rows::dense != sparse)
            rows.reset(new std::variant<Kinds...>(std::in_place_type<Rows>, score.linear.size(), entries));
    };
    (store_as(std::type_identity<Kinds>{}), ...);
}

}  // namespace ridgewalk::detail
