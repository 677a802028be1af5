// A quadratic form with some variables fixed, restated over the free ones.
// Couplings with the variables fixed at 1 become linear terms.
#pragma once

#include "../fixed_bits.hpp"
#include "../quadratic/form.hpp"
#include "pins.hpp"

namespace ridgewalk::detail {

template <BitsLike Solution>
class FixedBits {
public:
    std::vector<FixedBit> pins;

    [[gnu::cold]] FixedBits(std::size_t n, std::vector<FixedBit> fixed)
        : pins(std::move(fixed)), is_fixed_(n), values_(n) {
        for (const auto [i, value] : pins) {
            if (i >= n) fail("variable ", i, " is fixed, but there are only ", n, ", from 0");
            if (is_fixed_[i] && values_[i] != value) fail("variable ", i, " is fixed at both 0 and 1");
            is_fixed_.set(i);
            values_.set(i, value);
        }
        free_ = ones(~is_fixed_);
    }

    std::size_t free_count() const { return free_.size(); }
    std::size_t fixed_ones() const { return values_.count(); }
    BitString free() const { return ~is_fixed_; }
    const BitString& values() const { return values_; }

    /// `subset_size` is that of the reduced problem.
    template <Number T, class Storage>
    std::shared_ptr<const QuadraticForm<T, Storage>> reduce(
        const QuadraticForm<T, Storage>& whole, std::optional<std::size_t> subset_size = {}) const {
        std::vector<std::size_t> renumbered(whole.size());
        for (std::size_t k = 0; k < free_.size(); ++k) renumbered[free_[k]] = k;
        const auto part_of = [&](auto constant, const auto& linear, auto row) {
            return free_part(constant, linear, row, renumbered);
        };
        return std::make_shared<QuadraticForm<T, Storage>>(whole, part_of, subset_size);
    }

    Solution lift(const Solution& reduced) const {
        Solution x = values_;
        for_each_one(reduced, [&](std::size_t i) { x.set(free_[i]); });
        return x;
    }

    [[gnu::cold]] Solution project(const Solution& x) const {
        check_length(x.size(), values_.size(), "the start solution");
        if (const auto i = ((x ^ values_) & is_fixed_).find_first(); i != BitString::npos) {
            fail("the start solution has ", x[i] ? 1 : 0, " at index ", i, ", but that variable is fixed at ",
                 x[i] ? 0 : 1);
        }
        Solution reduced(free_.size());
        for (std::size_t i = 0; i < free_.size(); ++i) reduced.set(i, x[free_[i]]);
        return reduced;
    }

private:
    template <class Sum, class Row>
    auto free_part(Sum constant, const std::vector<Sum>& whole_linear, Row row,
                   const std::vector<std::size_t>& renumbered) const {
        std::vector<Sum> linear;
        linear.reserve(free_.size());
        for (const std::size_t i : free_) linear.push_back(whole_linear[i]);
        for_each_one(values_, [&](std::size_t i) {
            constant += whole_linear[i];
            row(i, [&](std::size_t j, auto coupling) {
                if (!is_fixed_[j]) linear[renumbered[j]] += coupling;
                if (values_[j] && j < i) constant += coupling;
            });
        });
        const auto pairs = [this, row, &renumbered](auto visit) {
            for (const std::size_t i : free_) {
                row(i, [&](std::size_t j, auto coupling) {
                    if (j > i && !is_fixed_[j]) visit(renumbered[i], renumbered[j], coupling);
                });
            }
        };
        return Polynomial<Sum, decltype(pairs)>{constant, std::move(linear), pairs};
    }

    BitString is_fixed_, values_;
    std::vector<std::size_t> free_;
};

}  // namespace ridgewalk::detail
