#include <ridgewalk/problems/bqp.hpp>
#include <ridgewalk/searches/simulated_annealing.hpp>

#include "../support/table_walk.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

/// Returns the index of the layout that was chosen.
template <class T>
std::size_t check_flips(const Grid<T>& q, Sense sense, Random& random) {
    const BasicBQP<T> problem(q, sense);
    std::vector<Term<T>> terms;
    for (std::size_t i = 0; i < q.size(); ++i) {
        for (std::size_t j = 0; j < q.size(); ++j) {
            if (q[i][j] != 0) terms.push_back({i, j, q[i][j]});
        }
    }
    const auto value_of = [&](const BitString& x) {
        T sum = 0;
        for (const auto& [i, j, value] : terms) sum += x[i] && x[j] ? value : 0;
        return sum;
    };
    Stopper stopper;
    std::vector<detail::FlipTable<T>> tables;
    for (const auto set : available_instruction_sets()) tables.emplace_back(data_of(problem), stopper, set);
    check_walk<OneFlipNeighborhood>(problem, tables, value_of, random, [](Flip) { return false; });
    return data_of(problem)->rows().index();
}

std::vector<Term<std::int64_t>> random_edges(std::size_t n, std::size_t count, std::int64_t weight,
                                             Random& random) {
    std::vector<Term<std::int64_t>> edges;
    edges.reserve(count);
    for (std::size_t k = 0; k < count; ++k) {
        edges.push_back(
            {random.below(n), random.below(n),
             static_cast<std::int64_t>(random.below(static_cast<std::size_t>(2 * weight + 1))) - weight});
    }
    return edges;
}

}  // namespace

TEST_CASE("Flip gains equal re-evaluation for every dense width and instruction set", "[problems]") {
    Random random(1);
    const auto [layout, entry] = GENERATE(
        table<std::size_t, std::int64_t>({{0, 63}, {1, 16'000}, {2, 1'000'000}, {3, 1'000'000'000'000}}));
    for (const std::size_t n : {0U, 1U, 2U, 15U, 16U, 17U, 63U, 64U, 65U}) {
        INFO("layout " << layout << ", n = " << n);
        const auto q = random_grid(n, -entry, entry, random, {.symmetric = n % 3 == 0});
        const std::size_t chosen = check_flips(q, n % 2 == 0 ? Sense::minimize : Sense::maximize, random);
        if (n > 2) CHECK(chosen == layout);
    }
}

TEST_CASE("Flip gains are exact on both sides of each limit of width", "[problems]") {
    Random random(2);
    for (const int bits : {6, 7, 8, 14, 15, 16, 24, 25, 26, 27, 28, 29, 31, 32, 55}) {
        for (const std::int64_t more : {-1, 0}) {
            const std::int64_t entry = (std::int64_t{1} << bits) + more;
            INFO("entries of " << entry);
            check_flips(random_grid(5, -entry, entry, random, {.symmetric = true, .extreme = true}),
                        Sense::minimize, random);
            check_flips(random_grid(5, entry - 1, entry, random), Sense::maximize, random);
        }
    }
}

TEST_CASE("Flip gains equal re-evaluation on sparse rows", "[problems]") {
    Random random(3);
    CHECK(check_flips(random_grid(257, -9, 9, random, {.density = 0.004}), Sense::maximize, random) == 4);
    CHECK(check_flips(random_grid(300, -9'000'000'000, 9'000'000'000, random, {.density = 0.004}),
                      Sense::minimize, random) == 5);
}

TEST_CASE("Flip gains of decimals and of other reals equal re-evaluation", "[problems]") {
    Random random(4);
    CHECK(check_flips(random_grid(20, -60, 60, random, {.symmetric = true}, 100.0), Sense::maximize,
                      random) == 0);
    CHECK(check_flips(random_grid(20, -999, 999, random, {}, 7.0), Sense::minimize, random) == 1);
    CHECK(check_flips(random_grid(257, -999, 999, random, {.density = 0.004}, 7.0), Sense::minimize,
                      random) == 4);
    CHECK(check_flips(cube_roots(random_grid(20, -999, 999, random, {}, 7.0)), Sense::minimize, random) == 3);
    CHECK(check_flips(cube_roots(random_grid(257, -999, 999, random, {.density = 0.004}, 7.0)),
                      Sense::minimize, random) == 5);
}

TEST_CASE("A dense value over more ones than one batch is right", "[problems]") {
    Random random(5);
    const auto q = random_grid(1100, -9, 9, random);
    const BQP problem(q);
    for (const std::size_t count : {511U, 512U, 513U, 1024U, 1100U}) {
        BitString x(1100);
        x.set(0, count, true);
        CHECK(problem.evaluate(x) == plain_quadratic_value(q, x));
    }
}

TEST_CASE("Each entry of Q counts where it stands", "[problems]") {
    for (const auto& q : {Grid<double>{{-1, 3}, {0, -1}}, Grid<double>{{-1, 0}, {3, -1}},
                          Grid<double>{{-1, 1.5}, {1.5, -1}}}) {
        const BasicBQP<double> problem(q, Sense::minimize);
        CHECK(enumerated_optimum(problem) == -1);
        CHECK(problem.evaluate(BitString(2, 3)) == 1);
    }
}

TEST_CASE("Terms, cuts and spins keep the user's values, in any order", "[problems]") {
    Random random(6);
    auto terms = random_edges(8, 40, 9, random);
    const BQP products = BQP::from_terms(8, terms);
    random.shuffle(terms);
    const BQP cut = BQP::from_max_cut(8, terms), ising = BQP::from_ising(8, terms);
    for_each_solution(products, [&](const BitString& x) {
        const auto spin = [&](std::size_t i) { return x[i] ? 1 : -1; };
        std::int64_t sum = 0, weight = 0, energy = 0;
        for (const auto& [i, j, value] : terms) {
            sum += x[i] && x[j] ? value : 0;
            weight += x[i] != x[j] ? value : 0;
            energy += value * spin(i) * (i == j ? 1 : spin(j));
        }
        REQUIRE(std::array{products.evaluate(x), cut.evaluate(x), ising.evaluate(x)} ==
                std::array{sum, weight, energy});
    });
    const auto sum_of = [](double a, double b, double c) {
        return BasicBQP<double>::from_terms(2, {{0, 1, a}, {1, 0, b}, {0, 1, c}}).evaluate(BitString(2, 3));
    };
    CHECK(sum_of(0.1, 0.2, 0.3) == sum_of(0.3, 0.2, 0.1));
}

TEST_CASE("The gain of several flips at once equals re-evaluation", "[problems]") {
    Random random(7);
    const auto q = random_grid(12, -50, 50, random);
    const BQP problem(q, Sense::minimize);
    for (int trial = 0; trial < 50; ++trial) {
        const BitString x = random_solution(problem, random), flips = random_solution(problem, random);
        CHECK(problem.flip_gain(x, ones(flips)) ==
              plain_quadratic_value(q, x) - plain_quadratic_value(q, x ^ flips));
    }
    CHECK_THROWS_WITH(problem.flip_gain(BitString(12), std::vector<std::size_t>{3, 3}),
                      mentions("listed twice"));
}

TEST_CASE("Replicas follow the Metropolis rule alike on every instruction set", "[problems]") {
    Random random(8);
    const auto [weight, lanes] =
        GENERATE(table<std::int64_t, std::size_t>({{3, 64}, {300, 32}, {300'000, 32}}));
    const BQP problem = BQP::from_max_cut(600, random_edges(600, 1500, weight, random));
    Stopper stopper;
    std::vector<BitString> ends;
    for (const auto set : available_instruction_sets()) {
        detail::FlipTable<std::int64_t> table(data_of(problem), stopper, set);
        detail::Lanes all(table.form(), stopper, set);
        auto& replicas = *all.replicas();
        REQUIRE(replicas.size() == lanes);
        Random dice(1);
        replicas.reset(BitString(600));
        for (int k = 0; k < 30; ++k) replicas.propose(170, static_cast<double>(weight), dice);
        for (int k = 0; k < 30; ++k) replicas.propose(600, 0, dice);
        const BitString second = replicas.solution(1);
        CHECK(replicas.solution(0) != second);
        table.reset(ends.emplace_back(replicas.solution(lanes - 1)));
        CHECK(ends.back() == ends.front());
        CHECK(table.gain(*table.best_move(detail::any_move)) <=
              weight / 1000);  // a local optimum, but for rounding

        BitString merged = replicas.solution(0);
        for (std::size_t k = 1; k < lanes; ++k) {
            const std::int64_t parents =
                std::max(problem.evaluate(merged), problem.evaluate(replicas.solution(k)));
            replicas.merge_into(merged, k);
            REQUIRE(problem.evaluate(merged) >= parents);
        }
        CHECK(problem.evaluate(merged) > problem.evaluate(replicas.solution(0)));
    }
}

TEST_CASE("A lone variable of the replicas is 1 as often as Boltzmann says", "[problems]") {
    std::vector<Term<std::int64_t>> terms;
    terms.reserve(1000);
    for (std::size_t i = 0; i < 1000; ++i) terms.push_back({i, i, -3});
    Stopper stopper;
    const BQP problem = BQP::from_terms(1000, terms);
    detail::Lanes lanes(*data_of(problem), stopper);
    auto& replicas = *lanes.replicas();
    Random random(9);
    replicas.reset(BitString(1000));
    for (int sweep = 0; sweep < 20; ++sweep) replicas.propose(1000, 2.0, random);
    double count = 0;
    for (std::size_t k = 0; k < replicas.size(); ++k)
        count += static_cast<double>(replicas.solution(k).count());
    CHECK(count / 64'000 == Approx(1 / (1 + std::exp(1.5))).margin(0.01));
}

TEST_CASE("A run that has stopped does not lay out replicas", "[problems]") {
    Random random(10);
    const BQP problem = BQP::from_max_cut(600, random_edges(600, 1500, 3, random));
    const detail::Team team;
    detail::RunControl run({.iterations = 0}, team);
    CHECK(detail::Lanes(*data_of(problem), run).replicas() == nullptr);
}

TEST_CASE("Annealing that is stopped in mid-cooling keeps what its replicas found", "[problems]") {
    Random random(11);
    const BQP problem = BQP::from_max_cut(2000, random_edges(2000, 5000, 3, random));
    const SimulatedAnnealing<BQP> search{
        .initial_temperature = 0.5, .final_temperature = 0.5, .sweeps = 1000};
    const auto descended = search.run(problem, {.max_iterations = 5 * 2000});
    const auto annealed = search.run(problem, {.max_iterations = 100 * 2000});
    CHECK(annealed.value > descended.value);
    CHECK(annealed.value == problem.evaluate(annealed.solution));
}

TEST_CASE("Bad BQP data is refused with its place", "[problems]") {
    CHECK_THROWS_WITH(BQP::from_terms(2, {{0, 1, 1}, {2, 0, 1}}), mentions("term 1 is at (2, 0)"));
    CHECK_THROWS_WITH(BQP(Grid<double>{{-0.4}}), mentions("is -0.4"));
    CHECK_THROWS_WITH(BQP(Grid<>(3, std::vector<std::int64_t>(3, std::int64_t{1} << 59))),
                      mentions("overflow"));
    CHECK_THROWS_WITH(BQP(Grid<>{{1}}).with_fixed({{0, true}, {0, false}}), mentions("fixed at both"));
    CHECK_THROWS_WITH(BQP::from_terms(1'000'000'000, {}), mentions("too large"));
}
