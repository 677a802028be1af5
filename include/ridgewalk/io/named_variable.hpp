// A variable of a model as its file names it, and the bits of a solution that stand for it.
#pragma once

#include "../core/error.hpp"
#include "../core/solutions.hpp"

namespace ridgewalk {

/// An integer from `min` to `max`: `min` plus the weights of its bits that are set. The weights are 1, 2, 4
/// and so on, but the last only makes up the rest, so that no solution leaves the range.
struct NamedVariable {
    std::string name;
    std::int64_t min = 0, max = 1;
    std::size_t first_bit = 0;

    std::size_t bit_count() const {
        return static_cast<std::size_t>(std::bit_width(static_cast<std::uint64_t>(max - min)));
    }

    std::int64_t weight(std::size_t k) const {
        const std::int64_t power = std::int64_t{1} << k;
        return k + 1 < bit_count() ? power : max - min - (power - 1);
    }

    std::int64_t value(const BitString& x) const {
        check_covered_by(x);
        std::int64_t sum = min;
        for (std::size_t k = 0; k < bit_count(); ++k) sum += x[first_bit + k] ? weight(k) : 0;
        return sum;
    }

    void assign(BitString& x, std::int64_t value) const {
        check_covered_by(x);
        if (value < min || value > max)
            detail::fail(name, " is ", value, ": it must be from ", min, " to ", max);
        std::int64_t rest = value - min;
        for (std::size_t k = bit_count(); k-- > 0;) {
            x[first_bit + k] = rest >> k != 0;
            if (x[first_bit + k]) rest -= weight(k);
        }
    }

private:
    void check_covered_by(const BitString& x) const {
        if (first_bit + bit_count() > x.size()) detail::fail("the solution is too short to hold ", name);
    }
};

}  // namespace ridgewalk
