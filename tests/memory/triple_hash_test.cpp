#include <boost/multiprecision/cpp_int.hpp>
#include <ridgewalk/memory/triple_hash.hpp>
#include <ridgewalk/neighborhoods/default.hpp>
#include <set>

#include "../support/catch.hpp"
#include "../support/own_problems.hpp"

using namespace ridgewalk;
using namespace ridgewalk::test;

TEST_CASE("The power weights are exact", "[memory]") {
    using Big = boost::multiprecision::uint256_t;
    CHECK(detail::floor_power(32, 6) == 64);
    CHECK(detail::floor_power(243, 8) == 6561);
    std::size_t wrong = 0;
    for (std::uint64_t i = 1; i < 100'000'000; i += 1 + i / 2000) {
        for (const unsigned fifths : {6U, 8U}) {
            const Big root = detail::floor_power(i, static_cast<int>(fifths)), power = pow(Big(i), fifths);
            wrong += pow(root, 5) <= power && power < pow(root + 1, 5) ? 0U : 1U;
        }
    }
    CHECK(wrong == 0);
}

TEST_CASE("The hashes equal the paper's formula along a walk", "[memory]") {
    Random random(1);
    Permutation p = random_solution(PlainAssignment{Grid<>(300), {}}, random);
    TripleHashMemory<1e8> memory;
    memory.reset(p);
    for (int step = 0; step < 100; ++step) {
        std::array<std::uint64_t, 3> expected{};
        for (std::size_t k = 0; k < 3; ++k) {
            for (std::size_t i = 1; i <= p.size(); ++i) {
                const double weight =
                    std::floor(std::pow(static_cast<double>(i), 1.2 + 0.4 * static_cast<double>(k)) + 1e-7);
                expected[k] =
                    (expected[k] + static_cast<std::uint64_t>(weight) * (p[i - 1] + 1)) % 100'000'000;
            }
        }
        REQUIRE(memory.hashes() == expected);
        const Swap move = *SwapNeighborhood::draw(p, random);
        memory.insert(SwapNeighborhood::changes(p, move));
        SwapNeighborhood::apply(p, move);
    }
}

TEST_CASE("The memory holds every visited solution, the start included, until it is reset", "[memory]") {
    Random random(2);
    TripleHashMemory<1'000'003> memory(GENERATE(HashWeights::power, HashWeights::random), 1);
    BitString x(9);
    std::set<BitString> visited{x};
    memory.reset(x);
    for (int step = 0; step < 300; ++step) {
        const Flip move = *OneFlipNeighborhood::draw(x, random);
        memory.insert(OneFlipNeighborhood::changes(x, move));
        visited.insert(x.flip(move.i));
        for (std::size_t i = 0; i < x.size(); ++i) {
            if (visited.contains(BitString(x).flip(i)))
                REQUIRE(memory.contains(OneFlipNeighborhood::changes(x, {i})));
        }
    }
    memory.reset(x);
    for (std::size_t i = 0; i < x.size(); ++i)
        CHECK_FALSE(memory.contains(OneFlipNeighborhood::changes(x, {i})));
}

TEST_CASE("A memory that fills up forgets, so that its errors stay rare", "[memory]") {
    const auto error_share = [](double max_error) {
        Random random(3);
        TripleHashMemory<1e5> memory(HashWeights::random, max_error);
        BitString x(5000);
        memory.reset(x);
        int errors = 0;
        for (int step = 0; step < 200'000; ++step) {
            const Flip move = *OneFlipNeighborhood::draw(x, random);
            errors += memory.contains(OneFlipNeighborhood::changes(x, move)) ? 1 : 0;
            memory.insert(OneFlipNeighborhood::changes(x, move));
            x.flip(move.i);
        }
        return errors / 200'000.0;
    };
    CHECK(error_share(1) > 0.2);
    CHECK(error_share(0.05) < 0.05);
    CHECK_THROWS_WITH(TripleHashMemory<64>(HashWeights::power, 2), mentions("max_error is 2"));
}
