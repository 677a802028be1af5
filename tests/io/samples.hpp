// Helpers for the tests of the readers: text as a source, and a problem as the list of all its values.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <ridgewalk/io/io.hpp>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

/// A file called "sample", good until the end of the expression that makes it.
class Text {
public:
    explicit Text(const std::string& text) : stream_(text) {}
    operator ridgewalk::Source() { return {stream_, "sample"}; }

private:
    std::istringstream stream_;
};

using Values = std::vector<double>;

/// The value of every solution, so that two small problems are equal if their lists are.
template <ridgewalk::Problem P>
Values all_values(const P& problem) {
    using Solution = typename P::Solution;
    Values values;
    if constexpr (std::same_as<Solution, ridgewalk::Permutation>) {
        Solution p(problem.size());
        std::iota(p.begin(), p.end(), std::size_t{0});
        do {
            values.push_back(static_cast<double>(problem.evaluate(p)));
        } while (std::next_permutation(p.begin(), p.end()));
    } else {
        for (unsigned long bits = 0; bits < 1UL << problem.size(); ++bits) {
            const Solution x(problem.size(), bits);
            if constexpr (std::same_as<Solution, ridgewalk::Subset>) {
                if (x.count() != problem.subset_size()) continue;
            }
            values.push_back(static_cast<double>(problem.evaluate(x)));
        }
    }
    return values;
}

/// The best value, by enumeration.
template <ridgewalk::Problem P>
double optimum(const P& problem) {
    const Values values = all_values(problem);
    return problem.sense() == ridgewalk::Sense::maximize ? std::ranges::max(values)
                                                         : std::ranges::min(values);
}
