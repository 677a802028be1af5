// expect: ridgewalk: a subset must keep its size, which a single flip or a swap does not
#include <ridgewalk/problems/mdp.hpp>
#include <ridgewalk/searches/descent.hpp>

using namespace ridgewalk;

Descent<MDP, OneFlipNeighborhood> search;
