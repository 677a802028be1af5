// Sparse and clustered QAPs: lists give the values of the matrices, and `solve` finds what was planted.
#include <ridgewalk/methods/qap/aims.hpp>
#include <ridgewalk/restate/qap_as_sparse.hpp>

#include "../support/every_search.hpp"
#include "../support/planted_qaps.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

/// Every value, and the delta of every swap and of every move of a chain, at some random solutions.
template <class T>
void check_lists(const BasicQAP<T>& problem, bool chain, Random& random) {
    Stopper stopper;
    const auto sparse = detail::as_sparse(problem, stopper).value();
    const auto& lists = sparse.problem;
    REQUIRE(lists.chain.has_value() == chain);
    const std::size_t n = problem.size();
    for (int trial = 0; trial < 3; ++trial) {
        const Permutation p = random_solution(lists, random);
        const T value = problem.evaluate(sparse.lift(p));
        REQUIRE((same(lists.evaluate(p), value) && sparse.project(sparse.lift(p)) == p));
        const auto check = [&](auto neighborhood, auto move) {
            Permutation after = p;
            neighborhood.apply(after, move);
            REQUIRE(same(lists.delta(p, move), problem.evaluate(sparse.lift(after)) - value));
            return true;
        };
        SwapNeighborhood::for_each(p, [&](Swap move) { return check(SwapNeighborhood{}, move); });
        for (std::size_t end = 2; chain && end <= n; ++end) {
            for (std::size_t first = 0; first + 2 <= end; ++first) {
                for (std::size_t middle = first; middle < end; ++middle)
                    check(detail::RejoinNeighborhood{}, detail::Rejoin{first, middle, end});
            }
        }
    }
}

}  // namespace

TEMPLATE_TEST_CASE("Lists give the values and deltas of the matrices", "[restate]", std::int64_t, double) {
    using T = TestType;
    Random random(1);
    for (int kind = 0; kind < 16; ++kind) {
        CAPTURE(kind);
        auto thin = random_grid<T>(8, -9, 9, random, {.symmetric = (kind & 1) != 0, .density = 0.3});
        const auto full = random_grid<T>(8, -20, 50, random, {.symmetric = (kind & 2) != 0});
        for (auto& row : thin) {
            for (T& entry : row) entry += kind & 4;  // the usual entry need not be 0
        }
        const auto problem = kind < 8 ? BasicQAP<T>(thin, full) : BasicQAP<T>(full, thin, Sense::maximize);
        check_lists(problem.with_linear_costs(random_grid<T>(8, -9, 9, random, {.density = 0.1})), false,
                    random);

        std::vector<Term<T>> links;
        for (std::size_t k = 0; k < (kind < 8 ? 7U : 8U); ++k) {
            links.push_back({3 * k % 8, 3 * (k + 1) % 8, 5});
            if ((kind & 1) != 0) links.push_back({3 * (k + 1) % 8, 3 * k % 8, T(kind & 4) + 1});
        }
        check_lists(BasicQAP<T>::from_terms(8, links, full), true, random);
    }
}

TEST_CASE("A QAP from terms adds up its repeats and refuses a bad index", "[restate]") {
    const auto gap = [](std::size_t a, std::size_t b) { return a > b ? a - b : 2 * (b - a); };
    CHECK(QAP::from_terms(3, {{0, 1, 2}, {2, 0, 1}, {0, 1, 3}}, gap).evaluate({0, 1, 2}) == 12);
    CHECK_THROWS_WITH(QAP::from_terms(3, {{0, 3, 1}}, gap), mentions("(0, 3)"));
}

TEST_CASE("solve matches two graphs, lays out a mesh and finds a tour", "[restate]") {
    const auto ring = [](std::size_t a, std::size_t b) {
        return std::min((17 * a + 40 - 17 * b % 40) % 40, (17 * b + 40 - 17 * a % 40) % 40);
    };
    std::vector<Term<std::int64_t>> tour(40);
    for (std::size_t i = 0; i < 40; ++i) tour[i] = {i, (i + 1) % 40, 1};
    for (const auto& [problem, optimum] :
         {planted::graph_matching(1, 80, 0.1), planted::graph_matching(2, 80, 0.15, 0.05),
          planted::layout(3, 7, 9), planted::Instance{QAP::from_terms(40, tour, ring), 40}}) {
        const auto result = solve(problem, {.max_iterations = 2'000'000, .target = optimum});
        CHECK((result.value == optimum && problem.evaluate(result.solution) == optimum));
        CHECK(result.search.starts_with("sa on "));
    }
}

TEST_CASE("solve finds clusters, and keeps its limits whatever it finds", "[restate]") {
    const QAP clustered = planted::clustered(2);
    CHECK(solve(clustered, {.max_iterations = 10}).search.ends_with("; 4 clusters"));
    CHECK(solve(clustered, {.max_iterations = 10, .analyze = false}).search.find("clusters") ==
          std::string::npos);
    const AnySearch<QAP> search{
        "solve", false, [](const QAP& p, const RunOptions<QAP>& options) { return solve(p, options); }};
    for (const QAP& problem : {clustered, planted::layout(1, 6, 6, 0.3).problem}) {
        check_limits(problem, search);
        check_start(problem, search);
        check_observer(problem, search);
        check_seeds(problem, search);
        const auto result = solve(problem, {.max_iterations = 5000, .threads = 2, .keep = 3});
        check_consistent(problem, result);
        CHECK((result.iterations == 5000 && result.kept.size() == 3));
    }
}
