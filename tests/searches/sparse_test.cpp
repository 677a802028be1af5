// Collective switched motion, the annealing of a population and the contraction merge.
#include <ridgewalk/searches/cosm.hpp>

#include "../support/every_search.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

/// Each coupling and field agrees with one hidden solution, which is therefore the best.
std::pair<BQP, std::int64_t> hidden_ferromagnet(std::size_t n, std::int64_t weight, Random& random) {
    std::vector<std::int64_t> spins(n);
    for (std::int64_t& spin : spins) spin = random.chance(0.5) ? 1 : -1;
    std::vector<Term<std::int64_t>> terms;
    std::int64_t optimum = 0;
    for (std::size_t k = 0; k < 3 * n; ++k) {
        const std::size_t i = k % n, j = k % 50 == 0 ? i : random.below(n);
        const auto size = 1 + static_cast<std::int64_t>(random.below(static_cast<std::size_t>(weight)));
        terms.push_back({i, j, -size * spins[i] * (i == j ? 1 : spins[j])});
        optimum -= size;
    }
    return {BQP::from_ising(n, terms), optimum};
}

BQP spin_glass(std::size_t side, Random& random) {
    std::vector<Term<std::int64_t>> edges;
    const std::size_t n = side * side;
    for (std::size_t i = 0; i < n; ++i) {
        for (const std::size_t j : {i - i % side + (i + 1) % side, (i + side) % n})
            edges.push_back({i, j, random.chance(0.5) ? 1 : -1});
    }
    return BQP::from_max_cut(n, edges);
}

const std::vector<AnySearch<BQP>> lane_searches{
    {"cosm", true, [](const BQP& p, const RunOptions<BQP>& options) { return Cosm<BQP>{}.run(p, options); }},
    {"solve", true, [](const BQP& p, RunOptions<BQP> options) {
         options.analyze = false;
         return solve(p, options);
     }}};

}  // namespace

TEST_CASE("Cosm reaches the enumerated optimum, with fields, reals and either sense", "[searches]") {
    Random random(1);
    for (const std::size_t n : {0U, 1U, 2U, 9U, 14U}) {
        const BQP whole(random_grid(n, -9, 9, random, {.density = 0.3}),
                        n % 2 == 0 ? Sense::minimize : Sense::maximize);
        CHECK(Cosm<BQP>{}.run(whole, {.max_iterations = 30'000}).value == enumerated_optimum(whole));
        const BasicBQP<double> real(cube_roots(random_grid<double>(n, -99, 99, random)));
        CHECK(same(Cosm<BasicBQP<double>>{}.run(real, {.max_iterations = 30'000}).value,
                   enumerated_optimum(real)));
    }
    CHECK_THROWS_WITH(Cosm<BQP>{.initial_angle = 90}.run(spin_glass(3, random)), mentions("initial_angle"));
}

TEST_CASE("Lanes find a hidden solution at every width, and keep the run options", "[searches]") {
    Random random(2);
    for (const auto& search : lane_searches) {
        INFO(search.name);
        for (const std::int64_t weight : {1, 500, 1'000'000'000}) {
            const auto [problem, optimum] = hidden_ferromagnet(700, weight, random);
            CHECK(search.run(problem, {.max_iterations = 1'000'000, .target = optimum}).value == optimum);
        }
        const BQP glass = spin_glass(24, random);
        check_limits(glass, search);
        check_start(glass, search);
        check_observer(glass, search);
        check_seeds(glass, search);
        check_kept(glass, search);
    }
}

TEST_CASE("Phases move alike on every instruction set", "[searches]") {
    Random random(3);
    const BQP problem = hidden_ferromagnet(600, 500, random).first;
    Stopper stopper;
    std::vector<BitString> ends;
    for (const auto set : available_instruction_sets()) {
        detail::Lanes lanes(*data_of(problem), stopper, set);
        auto& phases = *lanes.phases();
        Random dice(1);
        phases.scatter(dice);
        for (int k = 0; k < 40; ++k) phases.propose(250, 20, dice);
        const BitString first = phases.solution(0);
        CHECK(ends.emplace_back(phases.solution(31)) != first);
        CHECK(ends.back() == ends.front());
    }
}

TEST_CASE("A contracted graph gains what the flips of its groups gain", "[searches]") {
    Random random(4);
    const BQP problem = spin_glass(24, random);
    Stopper stopper;
    detail::Lanes lanes(*data_of(problem), stopper);
    auto& replicas = *lanes.replicas();
    replicas.scatter(random);
    for (int k = 60; k >= 0; --k) replicas.propose(problem.size(), 0.02 * k, random);
    const auto& form = *data_of(problem);
    const auto graph = detail::graph_of(form.rows(), form.score(), stopper);
    const BitString x = replicas.solution(0);
    const detail::Contraction contraction(
        *graph, x, replicas.differences(x, std::array<std::uint8_t, 2>{1, 2}), stopper);
    const auto& small = contraction.graph();
    REQUIRE((small.size() > 1 && small.size() < problem.size() / 2));
    for (int trial = 0; trial < 20; ++trial) {
        BitString flips, y = x;
        detail::draw_bits(small.size(), flips, random);
        for (std::size_t i = 0; i < y.size(); ++i) y[i] ^= flips[contraction.group_of(i)];
        std::int64_t score = 0;
        for (const std::size_t group : ones(flips)) {
            score += small.linear(group);
            for (const auto& link : small.row(group))
                score += link.to < group && flips[link.to] ? link.coupling : 0;
        }
        CHECK(form.to_gain(score) == problem.evaluate(y) - problem.evaluate(x));
    }
}

TEST_CASE("solve takes phases for a lattice, and annealing for a short run or high degrees", "[searches]") {
    Random random(5);
    const auto chosen = [](const BQP& problem, std::uint64_t sweeps) {
        return solve(problem, {.max_iterations = sweeps * problem.size(), .target = 0, .analyze = false})
            .search;
    };
    CHECK(chosen(spin_glass(24, random), 5000) == "cosm");
    CHECK(chosen(spin_glass(24, random), 100) == "population annealing");
    std::vector<Term<std::int64_t>> edges(20'000);
    for (auto& edge : edges) edge = {random.below(2000), random.below(2000), 1};
    CHECK(chosen(BQP::from_max_cut(2000, edges), 1'000'000) == "population annealing");
}
