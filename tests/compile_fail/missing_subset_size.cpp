// expect: ridgewalk: add `std::size_t subset_size() const` to a problem over subsets
#include <ridgewalk/searches/descent.hpp>

using namespace ridgewalk;

struct Mine {
    using Solution = Subset;
    static constexpr auto sense = Sense::minimize;
    std::size_t size() const;
    int evaluate(const Solution&) const;
};

Descent<Mine> search;
