// expect: ridgewalk: a subset must keep its size, which a single flip or a swap does not
#include <ridgewalk/neighborhoods/variable_depth_chain.hpp>
#include <ridgewalk/problems/mdp.hpp>
#include <ridgewalk/searches/descent.hpp>

using namespace ridgewalk;

Descent<MDP, VariableDepthChain<OneFlipNeighborhood>> search;
