// Real QAPs with huge entries, whose rounding errors would swamp every gain. Swaps are ranked on a surrogate,
// in which those are scaled down until they still outweigh the rest but leave it room in a double.
#pragma once

#include "../../core/moves.hpp"
#include "../common/magnitudes.hpp"
#include "data.hpp"

namespace ridgewalk::detail {

/// The magnitudes in a matrix, on either side of the gap between its ordinary and its huge entries.
struct Tiers {
    static constexpr double none = std::numeric_limits<double>::max();

    struct Tier {
        double least = none, largest = 0, total = 0;  // zeros aside
    };

    Tier ordinary, huge;

    /// `others` is the sum of the ordinary numbers that the entries are added to.
    explicit Tiers(const auto& matrix, double others = 0) {
        Magnitudes magnitudes;
        for (const double x : matrix.entries()) magnitudes.add(x);
        const auto gap = magnitudes.gap(others);
        for (const double entry : matrix.entries()) {
            const double x = std::abs(entry);
            Tier& tier = gap && x >= gap->huge_from ? huge : ordinary;
            if (x > 0) tier = {std::min(tier.least, x), std::max(tier.largest, x), tier.total + x};
        }
    }

    bool has_huge() const { return huge.largest > 0; }

    /// The least ordinary entry that matters as a factor of a huge one: a 256th of the largest.
    double least_factor() const { return std::max(ordinary.least, ordinary.largest / 256); }
};

/// There is none if no entry is large enough to do harm.
template <std::floating_point T>
[[gnu::cold]] std::optional<QapData<T>> scaled_down(const QapData<T>& data) {
    const Tiers flows(data.flows), distances(data.distances);
    const double quadratic = std::min(flows.ordinary.total * distances.ordinary.largest,
                                      flows.ordinary.largest * distances.ordinary.total);
    const Tiers costs(data.linear, quadratic);
    const double ordinary = quadratic + unfused(static_cast<double>(data.places()) * costs.ordinary.largest);

    double least = costs.huge.least, largest = costs.huge.largest;  // that a huge entry adds to a value
    const auto add_products = [&](const Tiers& a, const Tiers& b) {
        if (!a.has_huge() || b.ordinary.largest == 0) return;
        least = std::min(least, a.huge.least * b.least_factor());
        largest = std::max(largest, a.huge.largest * b.ordinary.largest);
    };
    add_products(flows, distances);
    add_products(distances, flows);
    constexpr double harmless = 0x1p12;  // costs 12 bits of a gain, which is better than O(n) for each
    if (largest / harmless <= ordinary) return std::nullopt;

    // A huge flow may meet a huge distance, and then neither can be left much larger than it must be.
    const double room = flows.has_huge() && distances.has_huge() ? 4 : 0x1p20;
    const double factor = std::min(1.0, std::max(4 * (ordinary / least), room * (ordinary / largest)));
    const double ceiling = room * (least * factor);  // for those that are huge even among the huge
    const auto shrunk = [&](const Matrix<T>& matrix, const Tiers& tiers, double least_factor) {
        return matrix.mapped([&](T x) {
            if (std::abs(x) < tiers.huge.least) return x;
            return std::copysign(std::min(std::abs(x) * factor, ceiling / least_factor), x);
        });
    };
    return QapData<T>{shrunk(data.flows, flows, distances.least_factor()),
                      shrunk(data.distances, distances, flows.least_factor()), data.sense,
                      shrunk(data.linear, costs, 1)};
}

/// What one swap does to the value, worked out in O(n) from the numbers as given.
struct SwapChange {
    double change;
    double magnitude;  // of the terms that were added up, which tells how much rounding there was
};

template <std::floating_point T>
SwapChange swap_change(const QapData<T>& data, const Permutation& p, Swap move) {
    double magnitude = 0;
    // The terms in which either facility has a part, with i at place a and j at place b.
    const auto terms = [&, i = move.i, j = move.j](std::size_t a, std::size_t b) {
        double sum = 0;
        const auto add = [&](double term) {
            sum += term;
            magnitude += std::abs(term);
        };
        const auto add_pair = [&](std::size_t one, std::size_t here, std::size_t other, std::size_t there) {
            add(unfused(data.flows(one, other) * data.distances(here, there)));
            add(unfused(data.flows(other, one) * data.distances(there, here)));
        };
        add(data.own_cost(i, a));
        add(data.own_cost(j, b));
        add_pair(i, a, j, b);
        for (std::size_t k = 0; k < p.size(); ++k) {
            if (k == i || k == j) continue;
            add_pair(i, a, k, p[k]);
            add_pair(j, b, k, p[k]);
        }
        return sum;
    };
    const double before = terms(p[move.i], p[move.j]), after = terms(p[move.j], p[move.i]);
    return {after - before, magnitude};
}

}  // namespace ridgewalk::detail
