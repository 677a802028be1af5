// Max-min diversity, or p-dispersion: choose m of n elements so that the least distance between two of them
// is greatest. It spreads the choice evenly, where the sum of an `MDP` draws it to the rim.
#pragma once

#include "../neighborhoods/two_flip.hpp"
#include "max_min/table.hpp"
#include "pins/fixed_variables.hpp"
#include "quadratic/distances.hpp"

namespace ridgewalk {

/// Immutable, and cheap to copy. It takes what `BasicMDP` takes, and 8 n² bytes. Below m = 2 the value is 0.
template <Number T>
class BasicMaxMinMDP final {
public:
    using Solution = Subset;

    template <detail::NestedNumbers Rows = detail::Rows<T>>
    BasicMaxMinMDP(const Rows& distances, std::size_t m)
        : BasicMaxMinMDP(
              detail::length_of(distances),
              detail::distances_in<T>(detail::length_of(distances), detail::entries_of(distances, name)), m) {
    }

    template <detail::FlatNumbers Flat = std::vector<T>>
    BasicMaxMinMDP(std::size_t n, const Flat& distances, std::size_t m)
        : BasicMaxMinMDP(n, detail::distances_in<T>(n, detail::entries_of(distances, n, name)), m) {}

    /// From a function of (i, j), which is asked once for each i < j.
    BasicMaxMinMDP(std::size_t n, const detail::EntryFunction auto& distance, std::size_t m) : m_(m) {
        detail::check_choice(n, m);
        T largest = 0;
        auto rows = rows_of(n, [&](std::size_t i, std::size_t j) {
            const T entry = detail::checked_entry<T>(distance(i, j), name, i, j);
            largest = std::max(largest, entry < 0 ? -entry : entry);
            return entry;
        });
        detail::check_value_bound<T>(static_cast<double>(largest), detail::value_limit<T>);
        const T ceiling = m < 2 ? 0 : largest;
        data_.reset(new Data{std::move(rows), ceiling, std::vector<T>(n, ceiling)});
    }

    template <detail::IndexedRange Points = detail::Rows<double>, detail::MetricOn<Points> Metric = Euclidean>
    static BasicMaxMinMDP from_points(const Points& points, std::size_t m, const Metric& metric = {}) {
        return {detail::length_of(points), detail::distances_between(points, metric), m};
    }

    /// This problem with some more elements held in the subset (true) or out of it (false).
    [[nodiscard]] BasicMaxMinMDP with_fixed(const std::vector<FixedBit>& fixed) const {
        BasicMaxMinMDP problem = *this;
        const auto map = pins_.plus(fixed, size());
        detail::check_fixed_members(m_, map.fixed_ones(), map.free_count());
        problem.pins_.set(map, free_part(map));
        return problem;
    }

    std::size_t size() const { return data_->size(); }
    std::size_t subset_size() const { return m_; }
    static Sense sense() { return Sense::maximize; }
    T distance(std::size_t i, std::size_t j) const { return data_->distances.at(i, j); }

    T evaluate(const Subset& x) const {
        detail::check_solution(*this, x, "the solution");
        return data_->evaluate(x);
    }

    detail::MaxMinTable<T> gain_table(TwoFlipNeighborhood, Stopper& stopper) const {
        return {data_, stopper};
    }

private:
    using Data = detail::Spacing<T>;
    static constexpr const char* name = detail::distance_matrix;

    BasicMaxMinMDP() = default;

    static detail::DenseRows<T, T> rows_of(std::size_t n, const auto& distance) {
        return {n, [&](auto visit) {
                    for (std::size_t i = 0; i < n; ++i) {
                        for (std::size_t j = i + 1; j < n; ++j) visit(i, j, distance(i, j));
                    }
                }};
    }

    [[gnu::cold]] BasicMaxMinMDP free_part(const detail::FixedBits<Subset>& map) const {
        const std::vector<std::size_t> members = ones(map.values()), free = ones(map.free());
        const T ceiling = data_->evaluate(map.values());
        std::vector<T> caps;
        caps.reserve(free.size());
        for (const std::size_t i : free) caps.push_back(std::min(ceiling, data_->room(i, members, i)));
        const auto between = [&](std::size_t a, std::size_t b) { return distance(free[a], free[b]); };
        BasicMaxMinMDP part;
        part.data_.reset(new Data{rows_of(free.size(), between), ceiling, std::move(caps)});
        part.m_ = m_ - members.size();
        return part;
    }

    // For the library's own use, which finds them by argument-dependent lookup.
    friend const auto& unpinned(const BasicMaxMinMDP& problem) { return problem.pins_.unpinned; }
    friend const auto& data_of(const BasicMaxMinMDP& problem) { return problem.data_; }

    std::shared_ptr<const Data> data_;
    std::size_t m_ = 0;
    detail::Pins<BasicMaxMinMDP, detail::FixedBits<Subset>> pins_;
};

using MaxMinMDP = BasicMaxMinMDP<double>;

}  // namespace ridgewalk
