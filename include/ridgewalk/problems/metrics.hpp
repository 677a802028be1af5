// Distances between points, for the `from_points` of the diversity problems, and the scaling of coordinates.
// Sums are taken in one order and never fused, so they are the same on every machine.
#pragma once

#include "../core/portable_math.hpp"
#include "common/matrices.hpp"

namespace ridgewalk {
namespace detail {

inline void check_dimensions(std::size_t a, std::size_t b) {
    if (a != b) fail("one point has ", a, " coordinates and another has ", b);
}

inline double tanimoto_distance(std::uint64_t both, std::uint64_t either) {
    return either == 0 ? 0 : static_cast<double>(either - both) / static_cast<double>(either);
}

template <FlatNumbers Point>
void for_each_coordinate(const Point& a, const Point& b, auto visit) {
    check_dimensions(length_of(a), length_of(b));
    for (std::size_t k = 0; k < length_of(a); ++k)
        visit(static_cast<double>(element_of(a, k)), static_cast<double>(element_of(b, k)));
}

}  // namespace detail

struct Euclidean {
    template <detail::FlatNumbers Point>
    double operator()(const Point& a, const Point& b) const {
        double squares = 0;
        detail::for_each_coordinate(
            a, b, [&](double x, double y) { squares += detail::rounded((x - y) * (x - y)); });
        return std::sqrt(squares);
    }
};

struct Manhattan {
    template <detail::FlatNumbers Point>
    double operator()(const Point& a, const Point& b) const {
        double sum = 0;
        detail::for_each_coordinate(a, b, [&](double x, double y) { sum += std::abs(x - y); });
        return sum;
    }
};

/// One minus the cosine of the angle: from 0 to 2.
struct Cosine {
    template <detail::FlatNumbers Point>
    double operator()(const Point& a, const Point& b) const {
        double ab = 0, aa = 0, bb = 0;
        detail::for_each_coordinate(a, b, [&](double x, double y) {
            ab += detail::rounded(x * y);
            aa += detail::rounded(x * x);
            bb += detail::rounded(y * y);
        });
        if (aa == 0 || bb == 0) detail::fail("a point is all zeros, and so has no cosine distance");
        if (!detail::is_finite(aa + bb)) detail::fail("a point's length overflows: scale the data down");
        return std::clamp(1 - ab / (std::sqrt(aa) * std::sqrt(bb)), 0.0, 2.0);
    }
};

/// Of the bits that either point has, the share that only one has (Jaccard's distance); 0 if there are none.
struct Tanimoto {
    template <detail::FlatNumbers Point>
    double operator()(const Point& a, const Point& b) const {
        std::size_t both = 0, either = 0;
        detail::for_each_coordinate(a, b, [&](double x, double y) {
            for (const double bit : {x, y}) {
                if (bit != 0 && bit != 1) detail::fail("the Tanimoto distance needs 0 or 1, not ", bit);
            }
            both += x + y == 2 ? 1 : 0;
            either += x + y > 0 ? 1 : 0;
        });
        return detail::tanimoto_distance(both, either);
    }

    /// Many times as fast on long fingerprints.
    double operator()(const BitString& a, const BitString& b) const {
        detail::check_dimensions(a.size(), b.size());
        return detail::tanimoto_distance((a & b).count(), (a | b).count());
    }
};

/// The points with each coordinate brought to mean 0 and standard deviation 1, or to 0 if it is constant.
/// The variance is a mean over all n points, as in scikit-learn.
template <detail::NestedNumbers Points = detail::Rows<double>>
std::vector<std::vector<double>> standardized(const Points& points) {
    std::vector<std::vector<double>> rows;
    rows.reserve(detail::length_of(points));
    for (const auto& point : points) {
        rows.emplace_back(std::ranges::begin(point), std::ranges::end(point));
        detail::check_dimensions(rows.front().size(), rows.back().size());
    }
    const auto n = static_cast<double>(rows.size());
    for (std::size_t k = 0; !rows.empty() && k < rows.front().size(); ++k) {
        const double origin = rows.front()[k];  // measured from here, a constant is exactly 0
        double sum = 0, squares = 0;
        for (auto& row : rows) sum += row[k] -= origin;
        for (auto& row : rows) {
            row[k] -= sum / n;
            squares += detail::rounded(row[k] * row[k]);
        }
        if (!detail::is_finite(squares))
            detail::fail("coordinate ", k, " has no finite variance: scale the data down");
        for (auto& row : rows) row[k] = squares == 0 ? 0 : row[k] / std::sqrt(squares / n);
    }
    return rows;
}

}  // namespace ridgewalk
