// The promises of a run, on seeded instances of every way through `solve`.
#include "../support/constrained_models.hpp"
#include "../support/every_search.hpp"
#include "../support/own_problems.hpp"
#include "../support/penalty_models.hpp"
#include "../support/planted_qaps.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

template <class P>
bool is_no_worse(const P& problem, const Result<P>& result, const typename P::Solution& than) {
    return !ranks_before(problem, than, result.solution) ||
           (result.feasible && same<ValueOf<P>>(result.value, problem.evaluate(than), 1e-9));
}

template <class P>
void check_one_setting(const P& problem, RunOptions<P> options, const char* way) {
    const Result<P> plain = solve(problem, options);
    INFO(way << ": " << plain.search << ", seed " << options.seed);
    CHECK(same<ValueOf<P>>(plain.value, problem.evaluate(plain.solution), 1e-9));
    CHECK(plain.iterations <= *options.max_iterations);
    if (options.start) CHECK(is_no_worse(problem, plain, *options.start));
    for (const auto& member : plain.kept) CHECK(is_no_worse(problem, plain, member.solution));

    RunOptions<P> watched = options;
    std::vector<typename P::Solution> heard;
    watched.observer = [&](const Improvement<P>& best) { heard.push_back(best.solution); };
    watched.time_limit = 1h;
    const Result<P> again = solve(problem, watched);
    CHECK((again.solution == plain.solution && again.iterations == plain.iterations &&
           again.kept.size() == plain.kept.size()));
    if (options.start) CHECK(heard.at(0) == *options.start);
    CHECK(std::ranges::all_of(heard, [&](const auto& x) { return is_no_worse(problem, again, x); }));
    CHECK_FALSE(ranks_before(problem, again.solution, heard.back()));

    if (!plain.feasible) return;
    options.target = plain.value;
    CHECK(solve(problem, options).stop_reason == StopReason::target);
}

/// `way` is what the name of the search mentions if that way is the favourite.
template <class P>
void check_promises(const P& problem, const char* way) {
    const auto any_value = detail::oriented<ValueOf<P>>(detail::sense_of(problem), -1'000'000'000);
    CHECK_THAT(solve(problem, {.max_iterations = 20'000, .target = any_value}).search, mentions(way));
    Random random(7);
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        RunOptions<P> options{.max_iterations = 50 + random.below(6000),
                              .seed = seed,
                              .threads = seed % 2 == 0 ? 1U : 3U,
                              .keep = seed / 2 % 2 * 4};
        if (seed >= 4) options.start = random_solution(problem, random);
        check_one_setting(problem, options, way);
    }
}

/// Blocks with no coupling between them. Cuts have many ties, and cube roots share no unit.
template <class T>
BasicBQP<T> cut_blocks(std::size_t count, std::size_t n, double density, Random& random) {
    std::vector<Term<T>> edges;
    for (std::size_t i = 0; i < count * n; ++i) {
        for (std::size_t j = i / n * n; j < i; ++j) {
            if (random.chance(density))
                edges.push_back(
                    {i, j, std::integral<T> ? T{1} : static_cast<T>(std::cbrt(1 + random.below(99)))});
        }
    }
    return BasicBQP<T>::from_max_cut(count * n, edges);
}

/// Squared equations that are too weak to hold at the optimum.
BQP weak_penalties(Random& random) {
    QuboBuilder qubo(40);
    for (std::size_t i = 0; i < 40; ++i)
        qubo.add(i, i, between(-90, 9, random)), qubo.add(i, (i + 7) % 40, 1);
    QuboBuilder::Row row;
    for (std::size_t i = 0; i < 40; ++i) row.emplace_back(i, between(1, 7, random));
    qubo.equation(10, row, 25);
    return qubo.model(0, random).problem;
}

Constraint sum_of(std::size_t first, std::size_t count, std::size_t stride, int min, int max) {
    Constraint row{.min = min, .max = max};
    for (std::size_t k = 0; k < count; ++k) row.terms.push_back({first + k * stride, 1});
    return row;
}

struct Undrawn {
    using Move = Swap;
    static void for_each(const Permutation& p, auto visit) { SwapNeighborhood::for_each(p, visit); }
    static void apply(Permutation& p, Swap move) { SwapNeighborhood::apply(p, move); }
};

template <class N>
struct Counted {
    using Solution = Permutation;
    using Neighborhood = N;
    static constexpr auto sense = Sense::minimize;
    std::uint64_t* calls;

    static std::size_t size() { return 100; }
    std::int64_t evaluate(const Permutation& p) const {
        std::size_t sum = 0;
        for (std::size_t i = 0; i < size(); ++i) sum += (i + 1) * p[i];
        return ++*calls, static_cast<std::int64_t>(sum);
    }
};

}  // namespace

TEST_CASE("Every way through solve on a BQP keeps the promises of a run", "[solve]") {
    Random random(1);
    check_promises(BQP(random_grid(60, -99, 99, random)), "memetic");
    check_promises(cut_blocks<std::int64_t>(1, 300, 0.015, random), "of low degree removed");
    check_promises(cut_blocks<std::int64_t>(3, 40, 0.5, random), "3 components");
    check_promises(cut_blocks<double>(3, 40, 0.5, random).with_fixed({{5, true}}), "3 components");
    check_promises(cut_blocks<std::int64_t>(5, 9, 0.7, random), "enumerated");
    check_promises(weak_penalties(random), "1 equation");
    check_promises(colouring_model(30, 100, random).problem, "groups of one in 4");
    check_promises(tour_model(2, 3, 500, random).problem, "on an assignment");
}

TEST_CASE("Every way through solve on a model with constraints keeps them", "[solve]") {
    Random random(2);
    const BQP objective(random_grid(36, -99, 99, random));
    std::vector<Term<std::int64_t>> costs(36);
    std::vector<Constraint> conflicts, assignment;
    for (std::size_t i = 0; i < 36; ++i) costs[i] = {i, i, i < 34 ? between(1, 99, random) : 0};
    conflicts.reserve(70);
    for (std::size_t k = 0; k < 70; ++k) conflicts.push_back(sum_of(k % 24, 2, 1 + random.below(12), 0, 1));
    for (std::size_t k = 0; k < 6; ++k)
        assignment.insert(assignment.end(), {sum_of(6 * k, 6, 1, 1, 1), sum_of(k, 6, 6, 1, 1)});
    const BQP linear = BQP::from_terms(36, costs);
    check_promises(ConstrainedBQP(objective, random_rows(36, 3, 3, random)), "sa with repairs");
    check_promises(ConstrainedBQP(objective.with_fixed({{0, true}}), {sum_of(0, 36, 1, 9, 9)}), "on subsets");
    check_promises(ConstrainedBQP(objective, {sum_of(0, 3, 1, 3, 3), sum_of(0, 30, 1, 0, 9)}),
                   "sa with repairs");
    const std::vector with_slack{sum_of(0, 36, 1, 9, 9), sum_of(0, 17, 2, 2, 4)};
    check_promises(ConstrainedBQP(linear, with_slack), "row weighting");
    check_promises(ConstrainedBQP(linear, random_rows(36, 6, 3, random)), "row weighting");
    costs.push_back({0, 1, 50});
    check_promises(ConstrainedBQP(BQP::from_terms(36, costs), with_slack), "slack bits");
    check_promises(ConstrainedBQP(linear, conflicts), "independent set");
    check_promises(ConstrainedBQP(linear, assignment), "augmenting paths");
    check_promises(
        BasicConstrainedBQP<double>(BasicBQP<double>(cube_roots(random_grid<double>(36, -99, 99, random))),
                                    {sum_of(0, 30, 1, 5, 9)}),
        "sa with repairs");
}

TEST_CASE("Every way through solve on the other problems keeps them", "[solve]") {
    Random random(3);
    const Grid<> distances = random_grid(30, 0, 99, random, distance_shape);
    const Grid<double> reals = cube_roots(random_grid<double>(30, 0, 99, random, distance_shape));
    check_promises(QAP(random_grid(25, 0, 99, random), distances).with_pins({{3, 4}}), "memetic");
    check_promises(BasicQAP<double>(reals, reals), "memetic");
    check_promises(QAP(
                       30, [](std::size_t i, std::size_t j) { return i < 9 && j < 9; },
                       [&](std::size_t a, std::size_t b) { return distances[a][b]; }),
                   "on subsets");
    check_promises(planted::layout(1, 6, 6, 0.3).problem, "sparse flows");
    check_promises(planted::clustered(2), "4 clusters");
    check_promises(MDP(reals, 8).with_fixed({{2, true}}), "memetic");
    check_promises(MaxMinMDP(reals, 8), "conflicts");
    Grid<double> points(detail::most_points_as_matrix + 1);
    for (auto& point : points) point = {random.uniform(), random.uniform()};
    check_promises(MDP::from_points(points, 6).with_fixed({{2, true}}), "on cores");
    check_promises(MaxMinMDP::from_points(points, 20).with_fixed({{2, true}}), "conflicts");
    check_promises(BitsWithDelta{distances}, "aimed sa");
    check_promises(Packing::random(30, random), "aimed sa");
}

TEST_CASE("An early stop has a good solution for every component", "[solve]") {
    Random random(4);
    const BQP problem = cut_blocks<std::int64_t>(4, 60, 0.5, random);
    const std::int64_t good =
        solve(problem, {.max_iterations = 20'000}).value * 97 / 100;  // a random cut has 85%
    const auto reached = solve(problem, {.max_iterations = 100'000'000, .target = good});
    CHECK((reached.stop_reason == StopReason::target && reached.iterations < 20'000));

    StopSource source;
    const auto cancel_when_good = [&](const auto& best) {
        if (best.value >= good) source.request_stop();
    };
    const auto cancelled =
        solve(problem, {.time_limit = 1h, .stop_token = source.get_token(), .observer = cancel_when_good});
    CHECK((cancelled.stop_reason == StopReason::cancelled && cancelled.iterations < 1'000'000));
}

TEST_CASE("A real target is seen as evaluate sees it, and an observer does not steer a real walk",
          "[solve]") {
    using P = BasicBQP<double>;
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        constexpr std::size_t n = 24;
        Random random(seed);
        std::vector<Term<double>> terms(n * n);
        for (std::size_t k = 0; k < n * n; ++k) terms[k] = {k / n, k % n, random.uniform() - 0.5};
        for (std::size_t i = 0; i < n; i += 2)
            terms.insert(terms.end(), {{i, i, 1e4}, {i + 1, i + 1, 1e4}, {i, i + 1, -2e4}, {n, n, -1e4}});
        const P problem = P::from_terms(n + 1, terms).with_fixed({{n, true}});  // whose penalties cancel
        check_one_setting(problem, {.max_iterations = 1500, .seed = seed, .analyze = false}, "reals");

        const GeneticLocalSearch<P, RobustTabu<P>> named{.population = 4};
        const auto alone = named.run(problem, {.max_iterations = 1500});
        CHECK(named.run(problem, {.max_iterations = 1500, .observer = [](const auto&) {}}).solution ==
              alone.solution);
        CHECK(named.run(problem, {.max_iterations = 1500, .target = alone.value}).stop_reason ==
              StopReason::target);
    }
}

TEST_CASE("keep finds the solutions that differ only in slack bits", "[solve]") {
    const ConstrainedBQP problem(BQP::from_terms(3, {{0, 0, 5}}), {sum_of(0, 3, 1, 0, 2)});
    const auto kept = solve(problem, {.max_iterations = 10'000, .keep = 3}).kept;
    CHECK((kept.size() == 3 && kept.back().value == 5));
}

TEST_CASE("An iteration limit bounds the evaluations of a problem of one's own", "[solve]") {
    const auto check = []<class N>(N) {
        for (const std::uint64_t limit : {300U, 2000U, 40'000U}) {
            std::uint64_t calls = 0;
            solve(Counted<N>{&calls}, {.max_iterations = limit});
            CHECK(calls <= limit + limit / 10);
        }
    };
    check(InsertNeighborhood{});
    check(Undrawn{});
}

TEST_CASE("An easy model is feasible within the tries of about a millisecond", "[solve]") {
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        Random random(seed);
        // The objective's scale must not matter.
        const std::int64_t farthest = seed % 2 == 0 ? 99 : 99'000'000'000'000;
        const BQP diversity(random_grid(90, 0, farthest, random, distance_shape));
        Constraint salaries{.max = 700};
        for (std::size_t i = 0; i < 90; ++i) salaries.terms.push_back({i, 40 + random.below(60)});
        const ConstrainedBQP team(diversity, {sum_of(0, 30, 3, 3, 5), sum_of(1, 30, 3, 3, 5),
                                              sum_of(2, 30, 3, 3, 5), sum_of(0, 90, 1, 12, 12), salaries});
        for (const std::uint64_t limit : {5000U, 1'000'000'000U}) {
            const auto result = solve(team, {.max_iterations = limit, .target = 0, .seed = seed});
            CHECK((result.feasible && result.iterations < 5000));
        }
    }
}

TEST_CASE("A thin cut is annealed in lanes, also where it is stored in full rows", "[solve]") {
    constexpr std::size_t n = 300;
    const auto cut_of_density = [](double density) {
        Random random(1);
        std::vector<Term<std::int64_t>> edges;
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (random.chance(density)) edges.push_back({i, j, 1});
            }
        }
        return BQP::from_max_cut(n, edges);
    };
    const BQP thin = cut_of_density(0.1), full = cut_of_density(0.5);
    REQUIRE(!data_of(thin)->sparse());
    Stopper stopper;
    CHECK(detail::Lanes(*data_of(thin), stopper).replicas(10'000) != nullptr);
    CHECK(detail::Lanes(*data_of(thin), stopper).replicas(100) == nullptr);
    CHECK(detail::Lanes(*data_of(full), stopper).replicas(10'000) == nullptr);

    const auto result = solve(thin, {.max_iterations = 1000 * n});
    CHECK_THAT(result.search, mentions("annealing"));
    CHECK(result.value == thin.evaluate(result.solution));
    CHECK_THAT(solve(full, {.max_iterations = 100 * n}).search, mentions("memetic"));
}
