// The coefficients of a quadratic form as doubles, for when its integers only come near them.
#pragma once

#include <variant>

#include "../common/long_sum.hpp"
#include "polynomial.hpp"
#include "rows.hpp"

namespace ridgewalk::detail {

struct Reals {
    using Rows = std::variant<DenseRows<double, double>, SparseRows<double, double>>;

    LongSum constant;
    std::vector<LongSum> linear;
    Rows rows;

    template <class Pairs>
    Reals(Polynomial<LongSum, Pairs>&& form, bool sparse)
        : constant(form.constant),
          linear(std::move(form.linear)),
          rows(sparse ? Rows(SparseRows<double, double>(linear.size(), form.pairs))
                      : Rows(DenseRows<double, double>(linear.size(), form.pairs))) {}

    /// `Sum` is double or, at several times the cost, `LongSum`.
    template <class Sum>
    double evaluate(const BitString& x, Stopper* stopper) const {
        Sum value = sum_over_ones<Sum>(rows, x, stopper);
        value += static_cast<Sum>(constant);
        for_each_one(x, stopper, [&](std::size_t i) { value += static_cast<Sum>(linear[i]); });
        return static_cast<double>(value);
    }
};

}  // namespace ridgewalk::detail
