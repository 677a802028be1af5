// The feasible points of a model with named variables, by enumeration of its bits.
#pragma once

#include <map>

#include "../support/catch.hpp"
#include "samples.hpp"

using Point = std::vector<std::int64_t>;

/// The value at each feasible point, whose coordinates are the variables with these names.
inline std::map<Point, double> feasible_points(const ridgewalk::NamedModel<double>& model,
                                               const std::vector<std::string>& names) {
    using namespace ridgewalk;
    const auto& [problem, variables] = model;
    REQUIRE(problem.size() <= 20);
    std::map<Point, double> points;
    for (unsigned long bits = 0; bits < 1UL << problem.size(); ++bits) {
        const BitString x(problem.size(), bits);
        if (problem.violation(x) > 0) continue;
        Point point;
        for (const std::string& name : names) {
            const auto variable = std::ranges::find(variables, name, &NamedVariable::name);
            REQUIRE(variable != variables.end());
            point.push_back(variable->value(x));
        }
        CHECK(points.emplace(point, problem.evaluate(x)).first->second == problem.evaluate(x));
    }
    return points;
}

inline std::map<Point, double> lp_points(const std::string& text, const std::vector<std::string>& names) {
    return feasible_points(ridgewalk::read_lp<double>(Text(text)), names);
}
