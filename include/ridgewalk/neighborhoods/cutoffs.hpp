// The three rules for how long a variable-depth chain grows. Each hands out, for one chain, a function that
// is asked after every step whether the chain ends there.
#pragma once

#include <concepts>
#include <cstddef>

namespace ridgewalk {

/// The chain grows until no element is left to move (Merz and Freisleben).
struct FullDepth {};

/// The chain ends after this many steps without a new best prefix.
struct FixedPatience {
    std::size_t steps = 100;
};

/// The rule of fast k-opt. A chain has a basic length: n/20 at first, and then half the length of the chain
/// before. Past that it goes on while it rises, and by `window` more steps if its best prefix is that recent.
struct AdaptiveDepth {
    std::size_t window = 30;
    bool extend_without_gain = true;  ///< Whether the start counts as a best prefix, until one gains.
    bool halve_first = false;         ///< Whether the first length is halved too, to n/40.
};

namespace detail {

struct ChainState {
    std::size_t length = 0;
    std::size_t best_length = 0;  // of the best prefix that gains anything
    bool rising = false;          // whether the last step gained
};

inline auto end_rule(FullDepth, std::size_t /*n*/, std::size_t /*previous_length*/) {
    return [](const ChainState&) { return false; };
}

inline auto end_rule(FixedPatience cutoff, std::size_t /*n*/, std::size_t /*previous_length*/) {
    return [cutoff](const ChainState& chain) { return chain.length - chain.best_length >= cutoff.steps; };
}

/// `previous_length` is 0 for the first chain from a new solution.
inline auto end_rule(AdaptiveDepth cutoff, std::size_t n, std::size_t previous_length) {
    std::size_t basic = previous_length == 0 ? n / (cutoff.halve_first ? 40 : 20) : previous_length / 2;
    return [=](const ChainState& chain) mutable {
        if (chain.length < basic || chain.rising) return false;
        if (chain.length - chain.best_length >= cutoff.window) return true;
        if (chain.best_length == 0 && !cutoff.extend_without_gain) return true;
        basic = chain.length + cutoff.window;
        return false;
    };
}

template <class C>
concept CutoffRule =
    std::same_as<C, FullDepth> || std::same_as<C, FixedPatience> || std::same_as<C, AdaptiveDepth>;

}  // namespace detail
}  // namespace ridgewalk
