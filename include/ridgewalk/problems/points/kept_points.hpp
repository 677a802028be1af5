// The points that `from_points` keeps in place of their distances: coordinates, packed fingerprints, or
// anything at all under a metric of the user's own.
#pragma once

#include "../../kernels/kernels.hpp"
#include "../quadratic/distances.hpp"
#include "point_set.hpp"

namespace ridgewalk::detail {

template <class Metric>
class Vectors final : public PointSet {
    static constexpr bool is_cosine = std::same_as<Metric, Cosine>;
    static constexpr DistanceForm form = is_cosine                         ? DistanceForm::angle
                                         : std::same_as<Metric, Manhattan> ? DistanceForm::magnitudes
                                                                           : DistanceForm::squares;

public:
    /// There is at least one point.
    explicit Vectors(const NestedNumbers auto& points, InstructionSet set = best_instruction_set())
        : PointSet(length_of(points)), set_(set), d_(length_of(element_of(points, 0))) {
        is_whole_ = form == DistanceForm::magnitudes;
        values_.reserve(size() * stride_);
        for (const auto& point : points) {
            check_dimensions(d_, length_of(point));
            for (const auto x : point) values_.push_back(static_cast<double>(x));
            finish_point();
        }
        bounds_ = {0, is_cosine ? 2 : bounds_.high};
    }

    double distance(std::size_t i, std::size_t j) const override {
        return i == j ? 0 : Metric{}(point(i), point(j));
    }

    void add(PointBatch& batch, std::size_t i) const override {
        batch.lay_out(batch.coordinates, {values_.data() + i * stride_, stride_});
        PointSet::add(batch, i);
    }

    void measure(std::size_t i, PointBatch& batch, std::size_t first, std::size_t last) const override {
        first -= first % panel;
        with_kernels(set_, [&](auto tag) {
            distances_to_panels<form>(tag, point(i).data(), d_, batch.coordinates.data() + first * stride_,
                                      (last - first + panel - 1) / panel, batch.distances.data() + first);
        });
    }

private:
    std::span<const double> point(std::size_t i) const { return {values_.data() + i * stride_, d_}; }

    /// No two points are farther apart than twice the farthest from the first, but for rounding.
    void finish_point() {
        constexpr double largest = 1e150, beyond_twice = 2.001;
        const std::size_t i = points_seen_++;
        double squares = 0;
        for (const double x : point(i)) {
            if (!is_within(x, largest))
                fail("point ", i, " has the coordinate ", x, ": it must be finite, and below ", largest);
            is_whole_ = is_whole_ && x == std::trunc(x);
            squares += rounded(x * x);
        }
        if (is_cosine && squares == 0) fail("point ", i, " is all zeros, and so has no cosine distance");
        if (is_cosine) values_.push_back(std::sqrt(squares));
        bounds_.high = i == 0 ? 0 : std::max(bounds_.high, beyond_twice * distance(0, i));
    }

    InstructionSet set_;
    std::size_t d_, stride_ = d_ + (is_cosine ? 1 : 0), points_seen_ = 0;
    Buffer<double> values_;
};

template <class = void>
class Fingerprints final : public PointSet {
public:
    /// There is at least one point: a `BitString`, or a range of 0 and 1.
    explicit Fingerprints(const IndexedRange auto& points, InstructionSet set = best_instruction_set())
        : PointSet(length_of(points)),
          set_(set),
          bits_(std::ranges::size(element_of(points, 0))),
          table_(size() * (words_ + 1)) {
        bounds_ = {0, 1};
        for (std::size_t i = 0; i < size(); ++i) pack(i, element_of(points, i));
    }

    double distance(std::size_t i, std::size_t j) const override {
        const std::uint64_t both =
            with_kernels(set_, [&](auto tag) { return common_ones(tag, row(i), row(j), words_, 1); });
        return tanimoto_distance(both, row(i)[words_] + row(j)[words_] - both);
    }

    void add(PointBatch& batch, std::size_t i) const override {
        batch.lay_out(batch.words, {row(i), words_ + 1});
        PointSet::add(batch, i);
    }

    void measure(std::size_t i, PointBatch& batch, std::size_t first, std::size_t last) const override {
        first -= first % panel;
        with_kernels(set_, [&](auto tag) {
            distances_to_fingerprints(tag, row(i), words_, batch.words.data() + first * (words_ + 1),
                                      (last - first + panel - 1) / panel, batch.distances.data() + first);
        });
    }

private:
    /// Its words, and then its count of ones.
    const std::uint64_t* row(std::size_t i) const { return &table_[i * (words_ + 1)]; }

    template <class Point>
    void pack(std::size_t i, const Point& point) {
        check_dimensions(bits_, std::ranges::size(point));
        std::uint64_t* const words = &table_[i * (words_ + 1)];
        if constexpr (std::derived_from<Point, BitString>) {
            boost::to_block_range(static_cast<const BitString&>(point), words);
        } else {
            for (std::size_t k = 0; k < bits_; ++k) {
                const auto bit = static_cast<double>(element_of(point, k));
                if (bit != 0 && bit != 1)
                    fail("point ", i, ": the Tanimoto distance needs 0 or 1, not ", bit);
                words[k / 64] |= std::uint64_t{bit == 1} << k % 64;
            }
        }
        for (std::size_t w = 0; w < words_; ++w)
            words[words_] += static_cast<unsigned>(std::popcount(words[w]));
    }

    InstructionSet set_;
    std::size_t bits_, words_ = round_up(bits_, 64) / 64;
    Buffer<std::uint64_t> table_;
};

template <class Point, class Metric>
class OwnPoints final : public PointSet {
public:
    OwnPoints(const IndexedRange auto& points, Metric metric)
        : PointSet(length_of(points)), metric_(std::move(metric)) {
        points_.reserve(size());
        for (std::size_t i = 0; i < size(); ++i) points_.push_back(element_of(points, i));
    }

    double distance(std::size_t i, std::size_t j) const override {
        if (i > j) std::swap(i, j);
        return i == j ? 0 : checked_entry<double>(metric_(points_[i], points_[j]), distance_matrix, i, j);
    }

private:
    std::vector<Point> points_;
    Metric metric_;
};

template <class Metric>
concept HasKernel = std::same_as<Metric, Euclidean> || std::same_as<Metric, Manhattan> ||
                    std::same_as<Metric, Cosine> || std::same_as<Metric, Tanimoto>;

template <HasKernel Metric>
using WithKernel = std::conditional_t<std::same_as<Metric, Tanimoto>, Fingerprints<>, Vectors<Metric>>;

/// Up to this many points, their matrix is made in milliseconds, and the named searches are faster on it.
inline constexpr std::size_t most_points_as_matrix = 2000;

/// A function of i < j, from which a matrix is filled.
template <IndexedRange Points, class Metric>
auto distances_between(const Points& points, const Metric& metric) {
    return [&](std::size_t i, std::size_t j) { return metric(element_of(points, i), element_of(points, j)); };
}

/// Points that get a matrix are measured once and by the kernel, which gives the same bits.
template <IndexedRange Points, HasKernel Metric>
auto distances_between(const Points& points, const Metric& metric) {
    const std::size_t n = length_of(points);
    std::vector<double> triangle;
    if (n > 1 && n <= most_points_as_matrix) {
        WithKernel<Metric>(points).for_each_pair_in(
            ~BitString(n), [&](std::size_t, std::span<const double> row) {
                triangle.insert(triangle.end(), row.begin(), row.end());
            });
    }
    return [&, triangle = std::move(triangle)](std::size_t i, std::size_t j) {
        return triangle.empty() ? metric(element_of(points, i), element_of(points, j))
                                : triangle[j * (j - 1) / 2 + i];
    };
}

/// Null where the problem is to store a matrix. A metric that has state, or a point that is a view, may refer
/// to something that ends with the call. So those are kept only where there are too many for a matrix.
template <Number T, IndexedRange Points, class Metric, class Point = std::ranges::range_value_t<const Points>>
SharedPoints kept_points(const Points& points, std::size_t m, const Metric& metric) {
    const std::size_t n = checked_size(length_of(points), max_sparse_size, "a set of points");
    if (n <= most_points_as_matrix || m > n) return nullptr;
    SharedPoints kept;
    if constexpr (HasKernel<Metric>) {
        kept.reset(new WithKernel<Metric>(points));
    } else if constexpr (std::copy_constructible<Point> &&
                         std::copy_constructible<std::decay_t<const Metric>> &&
                         std::invocable<const Metric&, const Point&, const Point&>) {
        constexpr bool stands_alone =
            (std::is_empty_v<Metric> || std::is_function_v<std::remove_pointer_t<Metric>>) &&
            !std::is_pointer_v<Point> && !std::ranges::borrowed_range<Point>;
        if (stands_alone || n > max_dense_size)
            kept.reset(new OwnPoints<Point, std::decay_t<const Metric>>(points, metric));
    }
    // Sums of distances are taken in doubles.
    const auto pairs = static_cast<double>(m + 1) * static_cast<double>(m + 1);
    return std::floating_point<T> || (kept && kept->is_whole() && kept->bounds().high * pairs < 0x1p53)
               ? kept
               : nullptr;
}

}  // namespace ridgewalk::detail
