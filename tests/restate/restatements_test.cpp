// What every restatement must do. A new one needs only a call of `check_restatement`.
#include <ridgewalk/restate/assignment_as_qap.hpp>
#include <ridgewalk/restate/cardinality_as_subset.hpp>
#include <ridgewalk/restate/in_integers.hpp>
#include <ridgewalk/restate/qap_as_subset.hpp>
#include <ridgewalk/restate/slacks_as_ranges.hpp>
#include <ridgewalk/solve.hpp>

#include "../support/catch.hpp"
#include "../support/oracles.hpp"
#include "../support/stoppers.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

template <class P, class Visit>
void for_each_whole_solution(const P& problem, Visit visit) {
    if constexpr (requires { problem.places(); }) {
        Permutation p(problem.places());
        std::iota(p.begin(), p.end(), std::size_t{0});
        do visit(Permutation(p.begin(), p.begin() + static_cast<std::ptrdiff_t>(problem.size())));
        while (std::next_permutation(p.begin(), p.end()));
    } else {
        for_each_solution(problem, visit);
    }
}

/// `allowed` tells the solutions of `whole` that keep to its pins.
template <class P, class Restatement>
void check_restatement(const P& whole, const Restatement& restated, auto allowed) {
    const auto& inner = restated.problem;
    for_each_solution(inner, [&](const auto& y) {
        const auto x = restated.lift(y);
        REQUIRE(same(detail::violation_of(whole, x), detail::violation_of(inner, y), 1e-9));
        if (detail::violation_of(inner, y) > 0) {
            REQUIRE(detail::violation_of(whole, x) > 0);
            return;
        }
        REQUIRE((allowed(x) && detail::violation_of(whole, x) == 0));
        REQUIRE(same(whole.evaluate(x), inner.evaluate(y), 1e-9));
        REQUIRE((restated.lift(restated.project(x)) == x));
    });
    std::optional<ValueOf<P>> optimum;
    for_each_whole_solution(whole, [&](const typename P::Solution& x) {
        if (detail::violation_of(whole, x) > 0) return;
        if (!allowed(x)) {
            REQUIRE_THROWS_AS(restated.project(x), Error);
            return;
        }
        const ValueOf<P> value = whole.evaluate(x);
        REQUIRE(same(inner.evaluate(restated.project(x)), value, 1e-9));
        if (!optimum || (whole.sense() == Sense::maximize ? value > *optimum : value < *optimum))
            optimum = value;
    });
    CHECK(same(enumerated_optimum(inner), optimum.value(), 1e-9));
}

template <class T>
void check_pins(const BasicQAP<T>& problem, const std::vector<Pin>& pins) {
    const auto pinned = problem.with_pins(pins);
    check_restatement(pinned, *unpinned(pinned), [&](const Permutation& p) {
        return std::ranges::all_of(pins, [&](Pin pin) { return p[pin.facility] == pin.place; });
    });
}

template <class P>
void check_fixed(const P& problem, const std::vector<FixedBit>& bits) {
    const P fixed = problem.with_fixed(bits);
    check_restatement(fixed, *unpinned(fixed), [&](const BitString& x) {
        return std::ranges::all_of(bits, [&](FixedBit bit) { return x[bit.index] == bit.value; });
    });
}

/// Integers, or reals that share no unit.
template <class T>
Grid<T> numbers(std::size_t n, Random& random, Shape shape = {}) {
    if constexpr (std::floating_point<T>) {
        return cube_roots(random_grid<T>(n, -50, 50, random, shape));
    } else {
        return random_grid<T>(n, -50, 50, random, shape);
    }
}

/// The first three facilities have the same flow with each other, and the rest have none.
QAP clique_qap(std::int64_t flow, Sense sense, Random& random) {
    const auto distances = random_grid(6, 0, 99, random, {.diagonal = false});
    return {6, [&](std::size_t i, std::size_t j) { return i < 3 && j < 3 ? flow : 0; },
            [&](std::size_t a, std::size_t b) { return distances[a][b]; }, sense};
}

/// Each of three facilities takes one of three places. The variables are numbered out of order.
template <class T>
BasicConstrainedBQP<T> assignment(const Grid<T>& flows, const Grid<T>& distances, const Grid<T>& linear) {
    const auto variable = [](std::size_t cell) { return (4 * cell + 2) % 9; };
    std::vector<Constraint> rows(6, {.min = 1, .max = 1});
    std::vector<Term<T>> terms;
    for (std::size_t c = 0; c < 9; ++c) {
        rows[2 * (c / 3)].terms.push_back({variable(c), 1});
        rows[2 * (c % 3) + 1].terms.push_back({variable(c), 1});
        terms.push_back({variable(c), variable(c), linear[c / 3][c % 3]});
        for (std::size_t d = 0; d < 9; ++d)
            terms.push_back({variable(c), variable(d), flows[c / 3][d / 3] * distances[c % 3][d % 3]});
    }
    return {BasicBQP<T>::from_terms(9, terms, Sense::minimize), rows};
}

/// What the analysis sees of a problem.
template <class P>
auto analysed_form(const P& problem) {
    if constexpr (std::integral<ValueOf<P>>) {
        return problem;
    } else {
        const auto integers = detail::in_integers(problem);
        for_each_solution(problem, [&](const BitString& x) {
            REQUIRE(same(data_of(problem.objective())->to_value(integers.problem.evaluate(x)),
                         problem.evaluate(x), 1e-9));
            REQUIRE(integers.problem.violation(x) == problem.violation(x));
        });
        return integers.problem;
    }
}

constexpr auto anything = [](const auto&) { return true; };

}  // namespace

TEMPLATE_TEST_CASE("Pins and fixed bits are restated value for value", "[restate]", std::int64_t, double) {
    using T = TestType;
    Random random(1);
    const Sense sense = GENERATE(Sense::minimize, Sense::maximize);
    const BasicQAP<T> square(numbers<T>(5, random), numbers<T>(5, random), sense);
    check_pins(square.with_linear_costs(numbers<T>(5, random)), {{3, 0}, {1, 4}});
    check_pins(square, {{0, 4}, {1, 3}, {2, 2}, {3, 1}, {4, 0}});
    const BasicQAP<T> roomy(numbers<T>(3, random), numbers<T>(5, random), sense);
    check_pins(roomy, {});
    check_pins(roomy, {{1, 3}});

    const std::vector<FixedBit> bits{{6, true}, {0, false}, {2, true}};
    check_fixed(BasicBQP<T>(numbers<T>(8, random), sense), bits);
    check_fixed(BasicBQP<T>(numbers<T>(2, random), sense), {{0, true}, {1, true}});
    check_fixed(BasicBQP<T>::from_ising(7, {{0, 2, 3}, {2, 2, -1}, {2, 6, 5}, {4, 6, -2}}, sense), bits);
    for (const std::size_t m : {2U, 4U, 7U})
        check_fixed(BasicMDP<T>(numbers<T>(8, random, distance_shape), m, sense), bits);
}

TEST_CASE("Whatever is accepted without pins is accepted with them", "[restate]") {
    constexpr std::int64_t large = std::int64_t{15} << 57;  // just under 2^61
    const Grid<> flows{{0, 1, 0}, {1, 0, 0}, {0, 0, 0}}, distances{{0, large, 1}, {large, 0, 2}, {3, 4, 0}};
    check_pins(QAP(flows, distances), {{0, 0}});
    check_pins(QAP(flows, distances), {{0, 0}, {1, 1}});
    check_fixed(BQP(Grid<>{{large / 2, large / 2, 1}, {0, 0, 2}, {0, 0, 3}}), {{0, true}, {1, true}});
    check_fixed(BasicMDP<std::int64_t>(Grid<>{{0, large, 1}, {0, 0, 2}, {0, 0, 0}}, 2), {{0, true}});
}

TEST_CASE("A QAP with one clique of flows is restated as a subset problem", "[restate]") {
    Random random(2);
    const QAP problem =
        clique_qap(GENERATE(1, -3, 1'000'000'000), GENERATE(Sense::minimize, Sense::maximize), random);
    Stopper running;
    check_restatement(problem, detail::as_subset(problem, running).value(), [](const auto&) { return true; });
    Stopped stopped;
    CHECK(!detail::as_subset(problem, stopped));

    const auto result = solve(problem, {.max_iterations = 500});
    CHECK_THAT(result.search, mentions("on subsets"));
    CHECK(result.value == enumerated_optimum(problem));
}

TEST_CASE("Other QAPs are not taken for subset problems", "[restate]") {
    Random random(3);
    Stopper stopper;
    CHECK(!detail::as_subset(QAP(random_grid(6, 0, 9, random), random_grid(6, 0, 9, random)), stopper));
    const QAP with_costs =
        clique_qap(1, Sense::minimize, random).with_linear_costs(Grid<>(6, {1, 2, 3, 4, 5, 6}));
    CHECK(!detail::as_subset(with_costs, stopper));
}

TEMPLATE_TEST_CASE("Constraints are restated value for value", "[restate]", std::int64_t, double) {
    using T = TestType;
    using P = BasicConstrainedBQP<T>;
    Random random(4);
    Stopper stopper;
    const auto whole_numbers = [&](std::size_t n, Shape shape = {}) {
        return random_grid<T>(n, -50, 50, random, shape);
    };
    const auto solved_by = [](const P& problem) {
        const auto result = solve(problem, {.max_iterations = 3000});
        CHECK((result.feasible && same(result.value, enumerated_optimum(problem))));
        return result.search;
    };

    SECTION("an assignment as a QAP, unless its costs are no products") {
        const P problem =
            assignment(whole_numbers(3), whole_numbers(3, {.symmetric = true}), whole_numbers(3));
        check_restatement(problem, detail::as_qap(problem, stopper).value(), anything);
        CHECK_THAT(solved_by(problem), mentions("on an assignment"));
        CHECK(solved_by(assignment(whole_numbers(3), whole_numbers(3), whole_numbers(3))) ==
              "sa with repairs");
    }
    SECTION("an assignment whose real costs share no unit") {
        CHECK_THAT(solved_by(assignment(numbers<T>(3, random, {.symmetric = true}),
                                        numbers<T>(3, random, {.symmetric = true}), numbers<T>(3, random))),
                   mentions("on an assignment"));
    }
    SECTION("one cardinality row as a subset") {
        const P problem(BasicBQP<T>::from_ising(4, {{0, 2, 3}, {2, 2, -1}, {1, 3, 5}}),
                        {{.terms = {{0, -2}, {1, -2}, {2, -2}, {3, -2}}, .min = -4, .max = -4}});
        const ConstrainedBQP seen = analysed_form(problem);
        check_restatement(seen, detail::as_subset(seen, stopper).value(), anything);
        CHECK_THAT(solved_by(problem), mentions("on subsets"));
    }
    SECTION("none where the rows only force variables") {
        const P problem(BasicBQP<T>(numbers<T>(6, random)),
                        {{.terms = {{1, 1}, {2, 1}, {3, -1}}, .max = 0},
                         {.terms = {{0, 1}, {1, -1}}, .max = 0},
                         {.terms = {{0, 5}, {4, 1}, {5, 2}}, .min = 4, .max = 7}});
        CHECK_THAT(solved_by(problem), !mentions(" on "));
    }
    SECTION("slack bits as ranges, with a cost or without") {
        const std::vector<Term<T>> terms{{0, 1, 9}, {1, 2, -7}, {2, 3, 4}, {3, 3, 2}, {4, 4, 3}, {5, 5, -6}};
        const P problem(BasicBQP<T>::from_terms(9, terms),
                        {{.terms = {{0, 2}, {1, 3}, {2, -1}, {4, 1}, {5, -2}}, .min = 2, .max = 2},
                         {.terms = {{1, 4}, {3, 5}, {6, 1}, {7, 1}, {8, 7}}, .min = 6, .max = 7}});
        const ConstrainedBQP seen = analysed_form(problem);
        const auto ranges = detail::without_slacks(seen, stopper).value();
        CHECK(ranges.problem.size() == 5);
        check_restatement(seen, ranges, anything);
        CHECK_THAT(solved_by(problem), mentions("without 4 slack bits"));
    }
}
