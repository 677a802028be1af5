// What an LP file says, in its own variables. Their types and bounds come last, so it is held whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../../core/solutions.hpp"
#include "../tables/grid.hpp"

namespace ridgewalk::detail {

/// Stands for infinity in a bound: no sum of a model reaches it, and arithmetic on it stays finite.
inline constexpr double lp_infinity = 1e300;

/// An end that is missing is infinite.
struct Interval {
    std::optional<Scalar> min{}, max{};
};

struct LpVariable {
    enum class Type { continuous, general, binary };

    std::string name;
    std::size_t line;  // where it is first used
    Type type = Type::continuous;
    Interval bounds{.min = Scalar{}};
};

struct LpExpression {
    struct Term {
        std::size_t variable;
        Scalar coefficient;
    };

    Scalar constant{};
    std::vector<Term> terms{};
    Grid products = Grid::sparse(0, 0);
};

/// bounds.min <= the sum of the terms <= bounds.max.
struct LpRow {
    std::string name;
    std::size_t line;
    std::vector<LpExpression::Term> terms{};
    Interval bounds{};
};

struct LpModel {
    Sense sense = Sense::minimize;
    std::vector<LpVariable> variables;
    LpExpression objective;
    std::vector<LpRow> rows;
    std::optional<std::pair<LpRow, Grid>> quadratic_row;  // with its products; SCIP puts the objective there
};

}  // namespace ridgewalk::detail
