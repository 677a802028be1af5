// The k-flip search beside the plain 2-flip descent, from the same start, on a random MDP.
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;

int main() {
    const MDP problem = mdg_mdp(500, 50);

    const Descent<MDP, TwoFlipNeighborhood> two_flip;
    const Descent<MDP, VariableDepthChain<TwoFlipNeighborhood>> k_flip;

    std::cout << "2-flip " << two_flip.run(problem).value << "\nk-flip " << k_flip.run(problem).value << '\n';
}
