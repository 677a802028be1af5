// Gathers the objective and the constraints of a model over bits, and makes an instance of them.
// Sums and products of its numbers stay whole, or short decimals, for as long as they can.
#pragma once

#include "../../problems/constraints/scaling.hpp"
#include "../instances/build.hpp"
#include "../text/tokenizer.hpp"

namespace ridgewalk::detail {

/// A real that happens to be a small whole number becomes an integer.
inline Scalar narrowed(double x) {
    const bool whole = is_within(x, 0x1p53) && x == std::trunc(x);
    return whole ? Scalar::of(static_cast<std::int64_t>(x)) : Scalar::of(x);
}

inline Scalar operator+(const Scalar& a, const Scalar& b) {
    if (!a.whole || !b.whole) return narrowed(a.real + b.real);
    return checked_sum(a, b).value_or(Scalar::of(a.real + b.real));
}

/// 0.1 * 3 is 0.3 here, and not 0.30000000000000004.
inline Scalar operator*(const Scalar& a, const Scalar& b) {
    if (std::int64_t product = 0;
        a.whole && b.whole && !__builtin_mul_overflow(a.integer, b.integer, &product)) {
        return Scalar::of(product);
    }
    const double scale = b.whole && std::abs(b.real) > 2 ? decimal_scale_of(a.real) : 0;
    return narrowed(scale > 0 ? std::rint(a.real * scale) * b.real / scale : a.real * b.real);
}

inline Scalar operator*(const Scalar& a, std::int64_t b) { return a * Scalar::of(b); }
inline Scalar operator-(const Scalar& a) { return a * -1; }
inline Scalar operator-(const Scalar& a, const Scalar& b) { return a + -b; }

inline Scalar halved(const Scalar& a) {
    return a.whole && a.integer % 2 == 0 ? Scalar::of(a.integer / 2) : Scalar::of(a.real / 2);
}

inline Amount to_amount(const Scalar& a) { return a.whole ? Amount(a.integer) : Amount(a.real); }

inline constexpr std::size_t max_model_size = 10'000'000;

template <class = void>
class BitModel {
public:
    explicit BitModel(const Lines& in)
        : in_(in), instance_{in.name(), Model::bqp, Sense::minimize, Grid::sparse(0, 0)} {}

    void add_constant(const Scalar& value) { instance_.constant = instance_.constant + value; }

    /// Adds value * x[i] * x[j] to the objective.
    void add_term(std::size_t i, std::size_t j, const Scalar& value) {
        if (value.real != 0) instance_.grid.list(i, j, value);
    }

    /// A constraint without a name is called after its line. See `ConstraintRows::add` for `offset`.
    void add_constraint(Constraint& constraint, std::size_t line, const Scalar& offset = {}) {
        if (constraint.name.empty()) constraint.name = concat("line ", line);
        try {
            instance_.constraints.add(constraint, max_model_size, offset.real);
        } catch (const Error& error) {
            in_.fail_at(line, error.what());
        }
    }

    std::size_t constraint_count() const { return instance_.constraints.size(); }

    Instance finish(std::size_t n, Sense sense) {
        instance_.grid.rows = instance_.grid.columns = n;
        instance_.sense = sense;
        return std::move(instance_);
    }

private:
    const Lines& in_;
    Instance instance_;
};

}  // namespace ridgewalk::detail
