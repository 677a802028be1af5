// The neighbourhood that a search takes when it is not told one.
#pragma once

#include "one_flip.hpp"
#include "relabel.hpp"
#include "sequence.hpp"
#include "swap.hpp"
#include "two_flip.hpp"

namespace ridgewalk::detail {

/// A type of the user's own gets flips, and an error message from them.
template <class Solution>
using BasicNeighborhood =
    std::conditional_t<std::same_as<Solution, Permutation>, SwapNeighborhood,
                       std::conditional_t<std::same_as<Solution, Subset>, TwoFlipNeighborhood,
                                          std::conditional_t<std::same_as<Solution, Labels>,
                                                             RelabelNeighborhood, OneFlipNeighborhood>>>;

template <class P>
concept HasOwnNeighborhood = requires { typename P::Neighborhood; };

template <class P>
auto default_neighborhood() {
    if constexpr (HasOwnNeighborhood<P>) {
        return std::type_identity<typename P::Neighborhood>{};
    } else {
        return std::type_identity<BasicNeighborhood<typename P::Solution>>{};
    }
}

/// `P::Neighborhood` if the problem names one, or else the basic one for its kind of solution.
template <CheckedProblem P>
using DefaultNeighborhood = typename decltype(default_neighborhood<P>())::type;

}  // namespace ridgewalk::detail
