// A linear constraint on the bits of a solution, as the user states it.
#pragma once

#include "../core/platform.hpp"

namespace ridgewalk {
namespace detail {

/// A number of any type, kept as it was given: an integer keeps all 64 bits, and no brace narrows.
class Amount {
public:
    template <std::integral Integer>
    Amount(Integer value) : real_(static_cast<double>(value)), integer_(static_cast<std::int64_t>(value)) {}

    template <std::floating_point Real>
    Amount(Real value)
        : real_(static_cast<double>(value)),
          integer_(is_within(real_, 0x1p53) ? static_cast<std::int64_t>(real_) : 0) {}

    operator double() const { return real_; }

    /// Whether `integer()` is this number, which must be finite.
    bool whole() const { return static_cast<double>(integer_) == real_; }
    std::int64_t integer() const { return integer_; }

private:
    double real_;
    std::int64_t integer_;
};

}  // namespace detail

/// min <= the sum of coefficient * x[index] <= max. The numbers may be integer or real.
struct Constraint {
    struct Term {
        std::size_t index;
        detail::Amount coefficient;
    };

    std::vector<Term> terms{};  ///< In any order. Those of one variable add up.
    std::optional<detail::Amount> min{};
    std::optional<detail::Amount> max{};
    std::string name{};  ///< For messages.
};

/// A constraint that a solution does not satisfy, in the user's own numbers.
struct BrokenConstraint {
    std::size_t index;
    std::string name;
    double activity;  ///< The sum of its terms.
    std::optional<double> min, max;
};

}  // namespace ridgewalk
