// The gain table of a BQP with constraints, its moves of several flips, and the merge of two solutions.
#include <ridgewalk/methods/linear/block_merge.hpp>
#include <ridgewalk/methods/linear/repairs.hpp>

#include "../support/catch.hpp"
#include "../support/constrained_models.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("The constrained table agrees with re-evaluation, on every instruction set", "[problems]") {
    Random random(1);
    const auto [n, largest, density] = GENERATE(table<std::size_t, std::int64_t, double>(
        {{21, 9, 1}, {37, 1 << 12, 1}, {16, 1 << 20, 1}, {19, 1LL << 40, 1}, {200, 9, 0.002}}));
    const ConstrainedBQP problem(
        BQP(random_grid(n, -largest, largest, random, {.density = density}), Sense::minimize),
        random_rows(n, 10, 0, random));
    const auto close = [](double a, double b) { return a == Approx(b).margin(1e-7); };
    const BitString start = random_solution(problem, random);
    std::vector<BitString> ends;
    for (const auto set : available_instruction_sets()) {
        Stopper stopper;
        detail::ConstrainedTable<std::int64_t> table(data_of(problem.objective()), rows_of(problem), stopper,
                                                     set);
        table.reset(start);
        table.set_price(static_cast<double>(largest));
        for (std::size_t step = 0; step < 60; ++step) {
            table.adapt_row_weights(0.2);  // moves the weights
            const Flip move = table.best_move([&](Flip flip) { return flip.i % 3 == step % 3; }).value();
            for (std::size_t i = step % 3; i < n; i += 3) REQUIRE(table.gain({i}) <= table.gain(move));
            const auto [value, violation] = table.after(move);
            const double gain = table.gain(move), penalty = table.penalty();
            const std::int64_t before = table.value();
            table.apply(move);
            REQUIRE((value == problem.evaluate(table.solution()) && value == table.value()));
            REQUIRE((close(violation, problem.violation(table.solution())) &&
                     close(violation, table.violation())));
            REQUIRE((table.violation() == 0) == (problem.violation(table.solution()) == 0));
            REQUIRE(close(gain,
                          static_cast<double>(before - value) - table.price() * (table.penalty() - penalty)));

            auto fresh = table;
            fresh.reset(table.solution());
            REQUIRE(close(fresh.penalty(), table.penalty()));
            for (std::size_t i = 0; i < n; ++i)
                REQUIRE(close(fresh.activities().penalty_change(i), table.activities().penalty_change(i)));
        }
        ends.push_back(table.solution());
    }
    CHECK(std::ranges::count(ends, ends.front()) == std::ssize(ends));
}

TEST_CASE("A chain of repairs gains what its flips gain one by one", "[problems]") {
    Random random(2);
    const ConstrainedBQP problem(BQP(random_grid(24, -9, 9, random)), random_rows(24, 12, 0, random));
    Stopper stopper;
    detail::RepairTable table(problem.gain_table({}, stopper));
    auto single = problem.gain_table({}, stopper);
    table.set_price(40);
    single.set_price(40);
    table.reset(BitString(24));
    single.reset(BitString(24));
    std::size_t longest = 0;
    for (std::uint32_t step = 0; step < 600; ++step) {
        const auto partners = static_cast<detail::ChainRule::Partners>(step % 3);
        const detail::Flips move = table.propose(step / 3 % 24, {10, 5, partners}, random);
        const double gain = table.gain(move);
        const auto [value, violation] = table.after(move);
        double sum = 0;
        for (const std::uint32_t i : move.all()) {
            sum += single.gain({i});
            single.apply({i});
        }
        table.apply(move);
        REQUIRE((gain == Approx(sum).margin(1e-7) && value == problem.evaluate(table.solution())));
        REQUIRE(violation == Approx(problem.violation(table.solution())).margin(1e-9));
        longest = std::max<std::size_t>(longest, move.count);
    }
    CHECK(longest >= 4);
}

TEST_CASE("A merge takes the best mixture of two solutions, block by block", "[problems]") {
    Random random(3);
    std::vector<Constraint> rows(5, {.min = 1, .max = 1});
    for (std::size_t i = 0; i < 15; ++i) rows[i / 3].terms.push_back({i, 1});
    const ConstrainedBQP problem(BQP(random_grid(15, -99, 99, random)), rows);
    detail::BlockMerge merge(*data_of(problem.objective()), *rows_of(problem));
    int optimal = 0;
    for (int trial = 0; trial < 40; ++trial) {
        BitString x(15), other(15);
        for (std::size_t r = 0; r < 5; ++r) {
            x.set(3 * r + r % 2);
            other.set(3 * r + (r < 2 ? 2 : random.below(3)));
        }
        const std::int64_t before = problem.evaluate(x);
        std::int64_t best = before;
        for (unsigned taken = 0; taken < 32; ++taken) {
            BitString mixed = x;
            for (std::size_t i = 0; i < 15; ++i) mixed[i] = (taken >> i / 3 & 1) != 0 ? other[i] : x[i];
            best = std::max(best, problem.evaluate(mixed));
        }
        const bool improved = merge(x, other);
        REQUIRE((problem.violation(x) == 0 && improved == (problem.evaluate(x) > before)));
        optimal += problem.evaluate(x) == best ? 1 : 0;
    }
    CHECK(optimal >= 38);
}
