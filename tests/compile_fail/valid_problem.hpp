// A problem with nothing wrong, to which a test adds one mistake.
#pragma once

#include <cstddef>
#include <ridgewalk/core/solutions.hpp>

struct ValidProblem {
    using Solution = ridgewalk::Permutation;
    static constexpr auto sense = ridgewalk::Sense::minimize;
    std::size_t size() const;
    int evaluate(const Solution&) const;
};
