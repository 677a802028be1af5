// expect: ridgewalk: add `static constexpr auto sense = ridgewalk::Sense::minimize;`
#include <ridgewalk/searches/descent.hpp>

using namespace ridgewalk;

struct Mine {
    using Solution = Permutation;
    std::size_t size() const;
    int evaluate(const Solution&) const;
};

Descent<Mine> search;
