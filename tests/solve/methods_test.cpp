// The methods that have no walk, against full re-evaluation, enumeration and planted optima.
#include <ridgewalk/methods/lanes/lone_replica.hpp>
#include <ridgewalk/methods/lanes/renormalization.hpp>
#include <ridgewalk/methods/qap/group_moves.hpp>
#include <ridgewalk/methods/qap/permuted_distances.hpp>
#include <ridgewalk/problems/bqp.hpp>
#include <ridgewalk/restate/qap_as_sparse.hpp>

#include "../support/catch.hpp"

using namespace ridgewalk;
using namespace ridgewalk::detail;

namespace {

std::int64_t draw(std::int64_t most, Random& random) {
    return static_cast<std::int64_t>(random.below(2 * static_cast<std::size_t>(most) + 1)) - most;
}

Rows<std::int64_t> random_matrix(std::size_t n, std::int64_t most, bool symmetric, Random& random) {
    Rows<std::int64_t> matrix(n, std::vector<std::int64_t>(n));
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j)
            matrix[i][j] = symmetric && j < i ? matrix[j][i] : draw(most, random);
    }
    return matrix;
}

template <class Search>
std::int64_t best_by(const BQP& problem, std::uint64_t iterations, std::uint64_t seed = 1) {
    const Team team;
    RunControl run({.iterations = iterations, .seed = seed}, team);
    std::int64_t best = INT64_MIN;
    const auto graph = graph_of(data_of(problem)->rows(), data_of(problem)->score(), run);
    Search(*graph, run, [&](const BitString& x) {
        best = std::max(best, problem.evaluate(x));
    }).run(BitString(problem.size()));
    CHECK(run.iterations() == iterations);
    return best;
}

}  // namespace

TEST_CASE("a swap is priced without a table as a full evaluation does", "[solve]") {
    Random random(1);
    for (const std::int64_t most : {9, 20'000, 5'000'000}) {
        for (const int symmetries : {0, 1, 2, 3}) {
            const std::size_t n = 5 + random.below(40);
            const QAP problem(random_matrix(n, most, symmetries % 2 == 1, random),
                              random_matrix(n, most > 20'000 ? most : 9, symmetries >= 2, random));
            const auto check = [&](const auto& matrices) {
                for (const InstructionSet set : instruction_sets) {
                    Stopper stopper;
                    PermutedDistances state(matrices, random_solution(problem, random), stopper,
                                            std::min(set, widest_instruction_set()));
                    for (int move = 0; move < 60; ++move) {
                        const auto [r, s] = two_apart(n, random);
                        const std::int64_t expected =
                            problem.evaluate(state.solution()) - state.gain(r, s) * layout_of(problem)->unit;
                        state.apply(r, s);
                        REQUIRE(problem.evaluate(state.solution()) == expected);
                    }
                }
            };
            std::visit(check, layout_of(problem)->matrices);
        }
    }
}

TEST_CASE("renormalisation and one replica find the optimum of a small BQP", "[solve]") {
    constexpr std::size_t n = 12;
    Random random(2);
    for (int trial = 0; trial < 5; ++trial) {
        const BQP problem(random_matrix(n, 99, true, random));
        std::int64_t optimum = INT64_MIN;
        for (unsigned long bits = 0; bits < 1UL << n; ++bits)
            optimum = std::max(optimum, problem.evaluate(BitString(n, bits)));
        CHECK(best_by<Renormalization<>>(problem, 20'000) == optimum);
        // It is made for one quick cooling, so it gets several.
        std::int64_t best = INT64_MIN;
        for (std::uint64_t seed = 0; seed < 40; ++seed)
            best = std::max(best, best_by<LoneReplica<>>(problem, 2000, seed));
        CHECK(best == optimum);
    }
}

TEST_CASE("renormalisation satisfies a path of heavy blocks with light edges between them", "[solve]") {
    Random random(3);
    std::vector<Term<std::int64_t>> edges(400);
    std::int64_t total = 0;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        edges[i] = {i, i + 1, (i % 20 == 0 ? 10 : 1000) + draw(5, random)};
        total += edges[i].value;
    }
    CHECK(best_by<Renormalization<>>(BQP::from_max_cut(edges.size() + 1, edges), 500'000) == total);
}

TEST_CASE("group moves bring each team to a node of its own", "[solve]") {
    constexpr std::size_t n = 48, team = 6;
    Rows<std::int64_t> flows(n, std::vector<std::int64_t>(n)), hops = flows;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            flows[i][j] = i != j && i % (n / team) == j % (n / team) ? 1 : 0;
            hops[i][j] = i == j ? 0 : i / team == j / team ? 1 : 10 + static_cast<std::int64_t>((i + j) % 3);
        }
    }
    const QAP problem(flows, hops);
    const Team threads;
    RunControl run({.iterations = 100'000}, threads);
    const auto sparse = as_sparse(problem, run);
    REQUIRE((sparse && GroupMoves<std::int64_t>::suit(sparse->problem)));
    std::int64_t best = INT64_MAX;
    const auto report = [&](const Permutation& p) {
        REQUIRE(problem.evaluate(sparse->lift(p)) < best);
        best = problem.evaluate(sparse->lift(p));
    };
    GroupMoves<std::int64_t>(sparse->problem, identity_permutation(n), run, report).run();
    CHECK(best == n * (team - 1));
}
