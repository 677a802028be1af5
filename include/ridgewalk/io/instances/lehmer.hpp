// The generator s <- 16807 s mod (2^31 - 1) of Park and Miller.
// Taillard's and Palubeckis's instances are defined by it.
#pragma once

#include "../../core/error.hpp"

namespace ridgewalk::detail {

inline constexpr std::uint64_t taillard_seed = 123456789;

class Lehmer {
public:
    static constexpr std::int64_t modulus = 2'147'483'647;

    explicit Lehmer(std::uint64_t seed) : state_(static_cast<std::int64_t>(seed)) {
        if (seed == 0 || seed >= modulus) fail("the seed is ", seed, ": it must be from 1 to ", modulus - 1);
    }

    std::int64_t next() { return state_ = state_ * 16807 % modulus; }

private:
    std::int64_t state_;
};

}  // namespace ridgewalk::detail
