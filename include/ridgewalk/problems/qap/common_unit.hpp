// A QAP counted in the largest unit that its numbers share, so that scaling it does not widen its table.
#pragma once

#include "../common/unit.hpp"
#include "data.hpp"

namespace ridgewalk::detail {

/// Numbers that are all whole multiples of `size()`.
template <Number T>
struct Multiples {
    Unit unit{};
    std::int64_t divisor = 0;  // of the counts of `unit`

    /// Of the entries, and of one more number.
    [[gnu::noinline]] static std::optional<Multiples> find(const Matrix<T>& matrix, T more = 0) {
        Multiples found;
        if constexpr (std::floating_point<T>) {
            UnitFinder finder;
            finder.add(more);
            for (const T x : matrix.entries()) finder.add(x);
            const auto unit = finder.unit(0x1p50);
            if (!unit) return std::nullopt;
            found.unit = *unit;
        }
        found.divisor = std::abs(found.units(more));
        for (const T x : matrix.entries()) {
            if (found.divisor == 1) break;
            found.divisor = common_divisor(found.divisor, found.units(x));
        }
        return found.divisor > 0 ? std::optional(found) : std::nullopt;
    }

    T size() const {
        return std::integral<T> ? static_cast<T>(divisor) : static_cast<T>(unit.value(divisor));
    }
    std::int64_t count(T x) const { return units(x) / divisor; }

    std::int64_t units(T x) const {
        return std::integral<T> ? static_cast<std::int64_t>(x) : unit.count(static_cast<double>(x));
    }
};

/// A change of 1 in the value of `data` is one of `unit` in that of the problem.
template <Number T>
struct CountedQap {
    QapData<std::int64_t> data;
    T unit;
};

/// There is none for integers that share no factor, or for reals that share no unit of a useful size.
template <Number T>
[[gnu::cold]] std::optional<CountedQap<T>> in_common_unit(const QapData<T>& data) {
    const auto flows = Multiples<T>::find(data.flows), distances = Multiples<T>::find(data.distances);
    if (!flows || !distances) return std::nullopt;
    const T product = flows->size() * distances->size();
    const auto costs = Multiples<T>::find(data.linear, product);
    if (product == 0 || !costs) return std::nullopt;
    const T unit = costs->size();
    if (std::integral<T> && unit == 1) return std::nullopt;
    const double largest = data.flows.largest_magnitude() * data.distances.largest_magnitude();
    if (std::floating_point<T> && largest / 0x1p40 > static_cast<double>(unit)) return std::nullopt;

    const std::int64_t parts = costs->count(product);  // the linear costs may need a finer unit
    return CountedQap<T>{{data.flows.mapped([&](T x) { return parts * flows->count(x); }),
                          data.distances.mapped([&](T x) { return distances->count(x); }), data.sense,
                          data.linear.mapped([&](T x) { return costs->count(x); })},
                         unit};
}

}  // namespace ridgewalk::detail
