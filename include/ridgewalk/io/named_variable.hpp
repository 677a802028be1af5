// A variable of a model as its file names it, and the bits of a solution that stand for it.
#pragma once

#include "../core/error.hpp"
#include "../problems/constraints/integer_code.hpp"

namespace ridgewalk {

/// An integer from `min` to `max`: `min` plus the weights of its bits that are set. The weights are 1, 2, 4
/// and so on, but the last only makes up the rest, so that no solution leaves the range.
struct NamedVariable {
    std::string name;
    std::int64_t min = 0, max = 1;
    std::size_t first_bit = 0;

    std::size_t bit_count() const { return code().bit_count(); }
    std::int64_t weight(std::size_t k) const { return code().weight(k); }

    std::int64_t value(const BitString& x) const {
        check_covered_by(x);
        return code().value(x);
    }

    void assign(BitString& x, std::int64_t value) const {
        check_covered_by(x);
        if (value < min || value > max)
            detail::fail(name, " is ", value, ": it must be from ", min, " to ", max);
        code().assign(x, value);
    }

private:
    detail::IntegerCode code() const { return {min, max, first_bit}; }

    void check_covered_by(const BitString& x) const {
        if (first_bit + bit_count() > x.size()) detail::fail("the solution is too short to hold ", name);
    }
};

}  // namespace ridgewalk
