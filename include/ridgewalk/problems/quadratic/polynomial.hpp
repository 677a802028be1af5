// Multiplies the user's terms out into a constant, linear coefficients and couplings, in any type of number.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <utility>
#include <vector>

namespace ridgewalk::detail {

/// How a term of value v enters a quadratic form, as multiples of v. They are 0 or powers of two.
struct TermRule {
    int pair_constant, pair_linear, coupling;  // for i != j; `pair_linear` goes to both ends
    int single_constant, single_linear;        // for i == j

    /// The magnitudes in the form add up to at most this many times those of the terms.
    double growth() const { return std::abs(pair_constant) + 2 * std::abs(pair_linear) + std::abs(coupling); }
};

inline constexpr TermRule product_rule{0, 0, 1, 0, 1};  // x[i] x[j]
inline constexpr TermRule cut_rule{0, 1, -2, 0, 0};     // x[i] + x[j] - 2 x[i] x[j]
inline constexpr TermRule spin_rule{1, -2, 4, -1, 2};   // (2 x[i] - 1)(2 x[j] - 1), or 2 x[i] - 1

/// `pairs(visit)` calls visit(i, j, coupling) in order for i < j, and leaves out zeros.
template <class Sum, class Pairs>
struct Polynomial {
    Sum constant;
    std::vector<Sum> linear;
    Pairs pairs;
};

/// `terms` is one of the sources of given_terms.hpp, and must outlive the result. Each number is converted
/// before any is added to another, so integers that are exact for the terms are exact for their sums.
template <class Sum, class Terms, class Convert>
auto multiply_out(const Terms& terms, TermRule rule, Convert convert) {
    Sum constant{};
    constant += convert(terms.constant);
    std::vector<Sum> linear(terms.size());
    terms.for_each_single(convert, [&](std::size_t i, auto value) {
        constant += rule.single_constant * value;
        linear[i] += rule.single_linear * value;
    });
    if (rule.pair_linear != 0) {
        terms.for_each_pair(convert, [&](std::size_t i, std::size_t j, auto value) {
            constant += rule.pair_constant * value;
            linear[i] += rule.pair_linear * value;
            linear[j] += rule.pair_linear * value;
        });
    }
    const auto pairs = [&terms, rule, convert](auto visit) {
        terms.for_each_pair(convert, [&](std::size_t i, std::size_t j, auto value) {
            if (value != 0) visit(i, j, rule.coupling * value);
        });
    };
    return Polynomial<Sum, decltype(pairs)>{constant, std::move(linear), pairs};
}

}  // namespace ridgewalk::detail
