// The numbers of a QAP as the user gave them, their bounds, and the value of an assignment.
#pragma once

#include "../../core/solutions.hpp"
#include "../../core/stopper.hpp"
#include "../../kernels/unfused.hpp"
#include "../common/limits.hpp"
#include "../common/matrices.hpp"
#include "../terms.hpp"

namespace ridgewalk::detail {

template <Number T>
class Matrix {
public:
    Matrix() = default;

    /// For numbers that follow from checked ones.
    Matrix(std::size_t height, std::size_t width, const EntryFunction auto& entry)
        : height_(height), width_(width), entries_(height * width) {
        for (std::size_t i = 0; i < height; ++i) {
            for (std::size_t j = 0; j < width; ++j) entries_[i * width + j] = entry(i, j);
        }
    }

    /// For the user's numbers.
    Matrix(std::size_t height, std::size_t width, const EntryFunction auto& entry, const char* what)
        : Matrix(height, width,
                 [&](std::size_t i, std::size_t j) { return checked_entry<T>(entry(i, j), what, i, j); }) {}

    /// A square one from the user's terms, which add up.
    Matrix(std::size_t n, const std::vector<Term<T>>& terms, const char* what)
        : height_(n), width_(n), entries_(n * n) {
        double total = 0;
        for (const auto& [i, j, value] : terms) {
            if (i >= n || j >= n)
                fail(what, " has an entry at (", i, ", ", j, "), but only ", n, " rows, from 0");
            total += std::abs(static_cast<double>(checked_entry<T>(value, what, i, j)));
            check_value_bound<T>(total, 0x1.ffffp61);
            entries_[i * n + j] += value;
        }
    }

    template <std::invocable<T> Map>
    Matrix<std::invoke_result_t<Map, T>> mapped(Map map) const {
        return {height_, width_, [&](std::size_t i, std::size_t j) { return map((*this)(i, j)); }};
    }

    std::span<const T> entries() const { return entries_; }
    std::size_t height() const { return height_; }
    bool empty() const { return entries_.empty(); }
    T operator()(std::size_t i, std::size_t j) const { return entries_[i * width_ + j]; }

    [[gnu::noinline]] bool symmetric() const {
        for (std::size_t i = 0; i < height_; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if ((*this)(i, j) != (*this)(j, i)) return false;
            }
        }
        return true;
    }

    [[gnu::noinline]] double largest_magnitude() const {
        T largest = 0;
        for (const T entry : entries_) largest = std::max(largest, std::abs(entry));
        return static_cast<double>(largest);
    }

    [[gnu::noinline]] double total_magnitude() const {
        double total = 0;
        for (const T entry : entries_) total += std::abs(static_cast<double>(entry));
        return total;
    }

private:
    std::size_t height_ = 0, width_ = 0;
    std::vector<T> entries_;
};

template <Number T>
struct QapData {
    Matrix<T> flows, distances;
    Sense sense = Sense::minimize;
    Matrix<T> linear{};  // by facility, then place; empty if there is none
    T constant = 0;
    std::optional<T> spare_value{};  // of the identity, where an evaluation is slow

    std::size_t facilities() const { return flows.height(); }
    std::size_t places() const { return distances.height(); }
    T linear_cost(std::size_t i, std::size_t a) const { return linear.empty() ? T{0} : linear(i, a); }

    /// The cost of facility i at place a that involves no other facility.
    T own_cost(std::size_t i, std::size_t a) const {
        return linear_cost(i, a) + unfused(flows(i, i) * distances(a, a));
    }

    /// What facility i adds to the value: its linear cost, and its flows to all facilities.
    T row_value(const Permutation& p, std::size_t i) const {
        T row = linear_cost(i, p[i]);
        for (std::size_t j = 0; j < facilities(); ++j) row += unfused(flows(i, j) * distances(p[i], p[j]));
        return row;
    }

    T evaluate(const Permutation& p) const {
        T total = constant;
        for (std::size_t i = 0; i < facilities(); ++i) total += row_value(p, i);
        return total;
    }

    /// For a random start. If the run stops first, p becomes the identity, whose value is known. A small
    /// problem does not ask, and leaves p alone.
    T evaluate_in_time(Permutation& p, Stopper& stopper) const {
        T total = constant;
        for (std::size_t i = 0; i < facilities(); ++i) {
            if (spare_value && stopper.should_stop()) {
                std::iota(p.begin(), p.end(), std::size_t{0});
                return *spare_value;
            }
            total += row_value(p, i);
        }
        return total;
    }

    void prepare_spare_start() {
        constexpr std::size_t most_in_a_millisecond = 1000;
        if (facilities() > most_in_a_millisecond) spare_value = evaluate(identity_permutation(facilities()));
    }

    void check() const {
        if (facilities() > places()) {
            fail("there are ", facilities(), " facilities but only ", places(),
                 " places: the flow matrix cannot be larger than the distance matrix");
        }
        const double quadratic = std::min(flows.total_magnitude() * distances.largest_magnitude(),
                                          flows.largest_magnitude() * distances.total_magnitude());
        check_value_bound<T>(quadratic + static_cast<double>(facilities()) * linear.largest_magnitude() +
                                 std::abs(static_cast<double>(constant)),
                             0x1.ffffp61);
    }
};

}  // namespace ridgewalk::detail
