// Elements whose distances are worked out when they are needed. All who ask for many ask from one element to
// a batch of others, which a set may lay out for its vector kernel.
#pragma once

#include "../../core/solutions.hpp"
#include "../../kernels/array.hpp"

namespace ridgewalk::detail {

/// Some elements of a set, and room for their distances from another.
struct PointBatch {
    Buffer<std::uint32_t> rows;  // where the set keeps each
    Buffer<double> distances;
    Buffer<double> coordinates;   // in panels, as the kernels take them,
    Buffer<std::uint64_t> words;  // or those of fingerprints

    /// Puts the numbers of the next element into its panel. The first of a panel fills it, so that the lanes
    /// which are not in use hold an element too.
    template <class T>
    void lay_out(Buffer<T>& panels, std::span<const T> numbers) const {
        const std::size_t lane = rows.size() % panel;
        if (lane == 0) panels.resize(panels.size() + panel * numbers.size());
        T* const last = panels.end() - panel * numbers.size();
        for (std::size_t k = 0; k < numbers.size(); ++k)
            std::fill_n(last + k * panel + lane, lane == 0 ? panel : 1, numbers[k]);
    }
};

class PointSet {
public:
    /// No distance lies outside.
    struct Bounds {
        double low = -1e290, high = 1e290;
    };

    explicit PointSet(std::size_t size) : size_(size) {}
    PointSet(const PointSet&) = delete;
    PointSet& operator=(const PointSet&) = delete;
    virtual ~PointSet() = default;

    std::size_t size() const { return size_; }
    Bounds bounds() const { return bounds_; }

    /// Whether all distances are known to be whole numbers.
    bool is_whole() const { return is_whole_; }

    /// It is symmetric, and 0 for i = j.
    virtual double distance(std::size_t i, std::size_t j) const = 0;

    virtual void add(PointBatch& batch, std::size_t i) const {
        batch.rows.push_back(static_cast<std::uint32_t>(i));
        batch.distances.resize(round_up(batch.rows.size(), panel));
    }

    /// Sets `batch.distances[k]` from `first` to before `last`, and perhaps the others in their panels.
    virtual void measure(std::size_t i, PointBatch& batch, std::size_t first, std::size_t last) const {
        for (std::size_t k = first; k < last; ++k) batch.distances[k] = distance(i, batch.rows[k]);
    }

    /// To the whole batch.
    std::span<const double> distances(std::size_t i, PointBatch& batch) const {
        measure(i, batch, 0, batch.rows.size());
        return {batch.distances.data(), batch.rows.size()};
    }

    /// Calls visit(i, its distances to the earlier members) for each member of x.
    void for_each_pair_in(const BitString& x, auto visit) const {
        PointBatch earlier;
        for_each_one(x, [&](std::size_t i) { visit(i, distances(i, earlier)), add(earlier, i); });
    }

protected:
    Bounds bounds_;
    bool is_whole_ = false;

private:
    std::size_t size_;
};

using SharedPoints = std::shared_ptr<const PointSet>;

/// The elements of another set that are not pinned.
template <class = void>
class SomePoints final : public PointSet {
public:
    SomePoints(SharedPoints all, const BitString& which)
        : PointSet(which.count()), all_(std::move(all)), indices_(ones(which)) {
        bounds_ = all_->bounds(), is_whole_ = all_->is_whole();
    }

    double distance(std::size_t i, std::size_t j) const override {
        return all_->distance(indices_[i], indices_[j]);
    }
    void add(PointBatch& batch, std::size_t i) const override { all_->add(batch, indices_[i]); }
    void measure(std::size_t i, PointBatch& batch, std::size_t first, std::size_t last) const override {
        all_->measure(indices_[i], batch, first, last);
    }

private:
    SharedPoints all_;
    std::vector<std::size_t> indices_;
};

/// In four running sums, which do not wait for each other.
inline double sum_of(std::span<const double> values) {
    std::array<double, 4> sums{};
    std::size_t k = 0;
    for (; k + 4 <= values.size(); k += 4)
        sums[0] += values[k], sums[1] += values[k + 1], sums[2] += values[k + 2], sums[3] += values[k + 3];
    for (; k < values.size(); ++k) sums[0] += values[k];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

inline double least_of(std::span<const double> values, double least) {
    for (const double value : values) least = value < least ? value : least;
    return least;
}

}  // namespace ridgewalk::detail
