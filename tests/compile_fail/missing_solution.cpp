// expect: ridgewalk: add `using Solution = ridgewalk::Permutation;`
#include <ridgewalk/searches/descent.hpp>

using namespace ridgewalk;

struct Mine {
    static constexpr auto sense = Sense::minimize;
    std::size_t size() const;
    int evaluate(const Permutation&) const;
};

Descent<Mine> search;
