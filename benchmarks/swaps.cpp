// QAP: the gain update after a swap, the hash check, the choice of a move under it, and building an ant.
#include <ridgewalk/memory/triple_hash.hpp>
#include <ridgewalk/methods/qap/permuted_distances.hpp>
#include <ridgewalk/problems/qap.hpp>
#include <ridgewalk/searches/parts/trails.hpp>

#include "support.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

QAP random_qap(std::size_t n, std::int64_t largest_flow, std::int64_t largest_distance) {
    return {n, random_entries(0, largest_flow), random_entries(0, largest_distance, 1 << 30)};
}

void swap_update(benchmark::State& state, std::int64_t largest_flow, std::int64_t largest_distance) {
    const QAP problem = random_qap(row_size(state), largest_flow, largest_distance);
    Stopper stopper;
    Random random(1);
    detail::SwapTable table(data_of(problem), layout_of(problem), stopper, row_instruction_set(state));
    table.reset(random_solution(problem, random));
    for ([[maybe_unused]] auto step : state) table.apply(*SwapNeighborhood::draw(table.solution(), random));
    benchmark::DoNotOptimize(table.value());
}

/// The price of a swap where there is no table.
void swap_price(benchmark::State& state) {
    const QAP problem = random_qap(row_size(state), 99, 99);
    Stopper stopper;
    Random random(1);
    detail::PermutedDistances distances(std::get<0>(layout_of(problem)->matrices),
                                        random_solution(problem, random), stopper,
                                        row_instruction_set(state));
    for ([[maybe_unused]] auto step : state) {
        const auto [r, s] = detail::two_apart(problem.size(), random);
        benchmark::DoNotOptimize(distances.gain(r, s));
    }
}

/// After a walk of 10^5 moves. A hit is one of the visited neighbours, and a miss a random neighbour.
void hash_check(benchmark::State& state, HashWeights weights, bool hit) {
    Random random(1);
    Permutation p = random_solution(random_qap(row_size(state), 1, 1), random);
    TripleHashMemory<1e8> memory(weights, 1);
    const auto make = [&](Swap move) {
        memory.insert(SwapNeighborhood::changes(p, move));
        SwapNeighborhood::apply(p, move);
    };
    memory.reset(p);
    for (int step = 0; step < 100'000; ++step) make(*SwapNeighborhood::draw(p, random));
    std::vector<Swap> moves(hit ? 16 : 1 << 16);
    for (Swap& move : moves) {
        move = *SwapNeighborhood::draw(p, random);
        for (int there_and_back = 0; hit && there_and_back < 2; ++there_and_back) make(move);
    }
    std::size_t asked = 0, hits = 0;
    for ([[maybe_unused]] auto step : state) {
        hits += memory.contains(SwapNeighborhood::changes(p, moves[asked++ & (moves.size() - 1)])) ? 1U : 0U;
    }
    state.counters["hit_share"] = static_cast<double>(hits) / static_cast<double>(asked);
}

/// The check itself reads three bits and has no vector form. What vectors speed up is the search for the few
/// moves that are worth checking, so this times a whole move of solution-based tabu.
void hash_checked_move(benchmark::State& state) {
    const QAP problem = random_qap(row_size(state), 99, 99);
    Stopper stopper;
    Random random(1);
    detail::SwapTable table(data_of(problem), layout_of(problem), stopper, row_instruction_set(state));
    TripleHashMemory<1e8> memory;
    table.reset(random_solution(problem, random));
    memory.reset(table.solution());
    double checks = 0;
    for ([[maybe_unused]] auto step : state) {
        const auto changes = [&](Swap move) { return SwapNeighborhood::changes(table.solution(), move); };
        const Swap move =
            table.best_move([&](Swap m) { return ++checks, !memory.contains(changes(m)); }).value();
        memory.insert(changes(move));
        table.apply(move);
    }
    state.counters["checks"] = benchmark::Counter(checks, benchmark::Counter::kAvgIterations);
}

/// `others` is the weight of each place but an item's favourite, which has 1.
void build_ant(benchmark::State& state, double others) {
    const std::size_t n = row_size(state);
    detail::Ants ants(n);
    for (std::size_t i = 0; i < n; ++i)
        ants.weigh(i, [&](std::size_t place) { return place == i ? 1 : others; });
    Random random(1);
    Permutation p;
    for ([[maybe_unused]] auto step : state) {
        ants.build(p, 0.13, random);
        benchmark::DoNotOptimize(p.data());
    }
}

}  // namespace

BENCHMARK_CAPTURE(swap_update, int16, 99, 99)->Apply(on_every_instruction_set<25, 50, 100, 256, 1000>);
BENCHMARK_CAPTURE(swap_update, int32, 50'000, 99)->Apply(on_every_instruction_set<100>);
BENCHMARK_CAPTURE(swap_update, int64, 1'000'000, 1'000'000)->Apply(on_every_instruction_set<100>);
BENCHMARK(swap_price)->Apply(on_every_instruction_set<256, 1024>);
BENCHMARK_CAPTURE(hash_check, power_hit, HashWeights::power, true)->Arg(25)->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(hash_check, power_miss, HashWeights::power, false)->Arg(25)->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(hash_check, random_hit, HashWeights::random, true)->Arg(25)->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(hash_check, random_miss, HashWeights::random, false)->Arg(25)->Arg(100)->Arg(1000);
BENCHMARK(hash_checked_move)->Apply(on_every_instruction_set<25, 50, 100, 256, 1000>);
BENCHMARK_CAPTURE(build_ant, even_trails, 1.0)->Arg(25)->Arg(100)->Arg(256);
BENCHMARK_CAPTURE(build_ant, converged_trails, 1e-6)->Arg(25)->Arg(100)->Arg(256);
