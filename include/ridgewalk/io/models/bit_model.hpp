// Gathers the objective and the constraints of a model over bits, and makes an instance of them.
#pragma once

#include <cstddef>
#include <utility>

#include "../instances/build.hpp"
#include "../text/lines.hpp"
#include "arithmetic.hpp"

namespace ridgewalk::detail {

inline constexpr std::size_t max_model_size = 10'000'000;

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
