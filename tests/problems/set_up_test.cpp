// A run that has stopped does not wait for the set-up of a large problem.
#include <ridgewalk/methods/lanes/lanes.hpp>
#include <ridgewalk/problems/bqp.hpp>
#include <ridgewalk/problems/mdp.hpp>
#include <ridgewalk/problems/qap.hpp>

#include "../support/catch.hpp"
#include "../support/stoppers.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

namespace {

int entry(std::size_t i, std::size_t j) { return static_cast<int>((i * j + i) % 7); }

BQP chain(std::size_t n) {
    std::vector<Term<std::int64_t>> edges(n - 1);
    for (std::size_t i = 0; i + 1 < n; ++i) edges[i] = {i, i + 1, 1};
    return BQP::from_max_cut(n, std::move(edges));
}

/// Returns whether a stopped run is given another start.
template <class P>
bool replaces_start(const P& problem) {
    Random random(1);
    const auto start = random_solution(problem, random);
    auto x = start;
    Stopper running;
    CHECK(data_of(problem)->evaluate_in_time(x, running) == problem.evaluate(start));
    CHECK((x == start));
    Stopped stopped;
    const auto value = data_of(problem)->evaluate_in_time(x, stopped);
    CHECK(value == problem.evaluate(x));  // which also refuses an invalid solution
    return x != start;
}

}  // namespace

TEST_CASE("A stopped run gets a start of known value on a large problem only", "[problems]") {
    CHECK(replaces_start(chain(130'000)));
    CHECK(replaces_start(BasicMDP<std::int64_t>(1450, entry, 1401)));
    CHECK(replaces_start(QAP(1001, entry, entry)));
    CHECK(!replaces_start(chain(20'000)));
    CHECK(!replaces_start(BQP(200, entry)));
    CHECK(!replaces_start(MDP(200, entry, 20)));
    CHECK(!replaces_start(QAP(100, entry, entry)));
}

TEST_CASE("A stopped run neither fills nor ranks a large sparse table", "[problems]") {
    const BQP problem = chain(50'000);
    Stopped stopped;
    auto table = problem.gain_table({}, stopped);
    table.reset(~BitString(50'000));
    CHECK(table.solution().none());
    CHECK(table.gain({49'000}) == 0);  // it would be 2
    CHECK(!table.best_move(detail::any_move));
    CHECK(detail::Lanes(table.form(), stopped).replicas() == nullptr);
}
