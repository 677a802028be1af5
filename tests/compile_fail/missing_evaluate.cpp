// expect: ridgewalk: add `evaluate(const Solution&) const`, returning a number
#include <ridgewalk/solve.hpp>

using namespace ridgewalk;

struct Mine {
    using Solution = Permutation;
    static constexpr auto sense = Sense::minimize;
    std::size_t size() const;
};

const auto result = solve(Mine{});
