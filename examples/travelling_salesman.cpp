// A neighbourhood of your own, with a delta: a travelling salesman who reverses segments of the tour.
// The cities lie on a circle, so the shortest tour is known.
#include <algorithm>
#include <complex>
#include <iostream>
#include <numbers>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;

struct Reversal {
    struct Move {
        std::size_t first, last;
    };

    static void for_each(const Permutation& tour, auto visit) {
        for (std::size_t first = 1; first < tour.size(); ++first) {
            for (std::size_t last = first + 1; last < tour.size(); ++last) {
                if (!visit(Move{first, last})) return;
            }
        }
    }

    static void apply(Permutation& tour, Move move) { std::reverse(&tour[move.first], &tour[move.last] + 1); }
};

struct Salesman {
    using Solution = Permutation;
    using Neighborhood = Reversal;
    static constexpr auto sense = Sense::minimize;
    std::vector<std::complex<double>> cities;

    std::size_t size() const { return cities.size(); }

    double leg(const Permutation& tour, std::size_t from, std::size_t to) const {
        return std::sqrt(std::norm(cities[tour[from]] - cities[tour[to % size()]]));
    }

    double evaluate(const Permutation& tour) const {
        double length = 0;
        for (std::size_t k = 0; k < size(); ++k) length += leg(tour, k, k + 1);
        return length;
    }

    double delta(const Permutation& tour, Reversal::Move move) const {
        const auto [first, last] = move;
        return leg(tour, first - 1, last) + leg(tour, first, last + 1) - leg(tour, first - 1, first) -
               leg(tour, last, last + 1);
    }
};

int main() {
    constexpr int n = 100;
    Salesman problem;
    for (int k = 0; k < n; ++k) problem.cities.push_back(std::polar(1.0, 2 * std::numbers::pi * k / n));
    check_delta(problem);

    const double shortest = 2 * n * std::sin(std::numbers::pi / n);
    const auto result = solve(problem, {.max_iterations = 10'000'000, .target = shortest + 1e-9});

    std::cout << "length " << result.value << " by " << result.search << "; the shortest is " << shortest
              << '\n';
    return result.stop_reason == StopReason::target ? 0 : 1;
}
