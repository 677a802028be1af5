// The problem of choosing vertices of the highest total weight, no two of them in conflict. Users state it as
// a QUBO or with constraints, and `solve` restates it so.
#pragma once

#include "../core/problem.hpp"

namespace ridgewalk::detail {

/// Any bit string is a solution: a vertex in it counts if no earlier one that counts is its rival.
struct IndependentSet {
    using Solution = BitString;

    std::vector<std::int64_t> weights;
    std::vector<std::size_t> starts{0};  // of each vertex's rivals, with the end of the last
    Buffer<std::uint32_t> all_rivals;    // ascending for each vertex

    std::int64_t constant = 0, unit = 1;  // the value is constant + unit * the weight of the set

    std::size_t size() const { return weights.size(); }
    Sense sense() const { return unit > 0 ? Sense::maximize : Sense::minimize; }

    std::span<const std::uint32_t> rivals(std::size_t v) const {
        return {all_rivals.data() + starts[v], all_rivals.data() + starts[v + 1]};
    }

    BitString counted(BitString x) const {
        for (auto v = x.find_first(); v != BitString::npos; v = x.find_next(v)) {
            for (const std::uint32_t rival : rivals(v)) x.reset(rival);
        }
        return x;
    }

    std::int64_t evaluate(const BitString& x) const { return constant + unit * weight_of(x); }

    std::int64_t weight_of(const BitString& x) const {
        std::int64_t sum = 0;
        for_each_one(counted(x), [&](std::size_t v) { sum += weights[v]; });
        return sum;
    }
};

}  // namespace ridgewalk::detail
