// expect: ridgewalk: add `std::size_t size() const` to the problem
#include <ridgewalk/searches/descent.hpp>

using namespace ridgewalk;

struct Mine {
    using Solution = Permutation;
    static constexpr auto sense = Sense::minimize;
    int evaluate(const Solution&) const;
};

Descent<Mine> search;
