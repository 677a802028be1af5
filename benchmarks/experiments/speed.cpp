// Moves per second: beside a textbook tabu search, beside a hand-written loop, on two threads, and for peers.
#include "protocol.hpp"
#include "textbook_tabu.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

/// Calls `step` for about `span`, and returns the calls per second.
double calls_per_second(Seconds span, auto step) {
    const auto start = std::chrono::steady_clock::now();
    Seconds spent{};
    double calls = 0;
    for (; spent < span; spent = std::chrono::steady_clock::now() - start)
        step(static_cast<std::uint64_t>(++calls));
    return calls / spent.count();
}

template <class P>
double moves_per_second(const auto& search, const P& problem, const RunOptions<P>& options) {
    const Result<P> result = search.run(problem, options);
    return static_cast<double>(result.iterations) / result.elapsed.count();
}

void beside_the_textbook(const char* name, const QAP& problem, Seconds span) {
    TextbookTabu textbook(problem, 1);
    const double base = calls_per_second(span, [&](auto) { textbook.move(); });
    if (textbook.cost() != problem.evaluate(textbook.solution()))
        throw Error("the textbook search has lost its cost");
    const double robust = moves_per_second(RobustTabu<QAP>{}, problem, {.time_limit = span});
    const double hashed = moves_per_second(SolutionBasedTabu<QAP>{}, problem, {.time_limit = span});
    std::printf("%s: textbook %.0f moves/s, robust tabu %.0f (%.0fx), solution-based tabu %.0f (%.0fx)\n",
                name, base, robust, robust / base, hashed, hashed / base);
}

/// Solution-based tabu on the bare engine, with no run, no walk and no choice of width. Returns the best
/// cost.
std::int64_t hand_written(const QAP& problem, Permutation p, std::uint64_t moves) {
    Stopper never_stops;
    detail::SwapEngine engine(std::get<0>(layout_of(problem)->matrices), detail::best_instruction_set());
    engine.build(p, layout_of(problem)->equivalents, never_stops);
    TripleHashMemory<1e8> memory;
    memory.reset(p);
    std::int64_t cost = problem.evaluate(p), best = cost;
    const auto unvisited = [&](Swap move) { return !memory.contains(SwapNeighborhood::changes(p, move)); };
    for (; moves > 0; --moves) {
        const Swap move = engine.best_move(detail::Admit<Swap>(unvisited)).value();
        memory.insert(SwapNeighborhood::changes(p, move));
        cost -= engine.gain(move);
        best = std::min(best, cost);
        std::swap(p[move.i], p[move.j]);
        engine.update(p, move);
    }
    return best;
}

void beside_a_hand_written_loop(const QAP& problem) {
    constexpr std::uint64_t moves = 100'000;
    Random random(1);
    Sample ratios;
    for (int trial = 0; trial < 15; ++trial) {
        const Permutation start = random_solution(problem, random);
        std::int64_t by_hand = 0, composed = 0;
        const double hand_rate =
            calls_per_second(1ns, [&](auto) { by_hand = hand_written(problem, start, moves); });
        ratios.push_back(
            hand_rate / calls_per_second(1ns, [&](auto) {
                composed =
                    SolutionBasedTabu<QAP>{}.run(problem, {.max_iterations = moves, .start = start}).value;
            }));
        if (by_hand != composed) throw Error("the hand-written loop took another path");
    }
    std::printf("the composed search takes %.3f times as long as a hand-written loop on the same path\n",
                median(ratios));
}

void on_two_threads(const QAP& problem, Seconds span) {
    const double one = moves_per_second(Solve{}, problem, {.time_limit = span});
    const double two = moves_per_second(Solve{}, problem, {.time_limit = span, .threads = 2});
    std::printf("solve on two threads makes %.2f times the moves of one\n", two / one);
}

void k_opt_descents(const char* name, const BQP& problem, Seconds span) {
    const Descent<BQP, VariableDepthChain<OneFlipNeighborhood, FullDepth>> k_opt;
    Sample values;
    const double rate = calls_per_second(span, [&](std::uint64_t seed) {
        values.push_back(static_cast<double>(k_opt.run(problem, {.time_limit = 1h, .seed = seed}).value));
    });
    std::printf("%s: %.1f full-depth k-opt descents/s from random starts, of mean value %.0f\n", name, rate,
                mean(values));
}

/// Set up as ACOQAP is: five ants, a full best-improvement descent on each.
void colony_generations(const char* name, const QAP& problem) {
    constexpr std::uint64_t generations = 1000;
    const MaxMinAntSystem<QAP> colony{.improver = {},
                                      .improved = ImprovedAnts::all,
                                      .ants = 5,
                                      .random_walk = 0,
                                      .alpha = 1,
                                      .persistence = 0.8,
                                      .generations = generations};
    const auto result = colony.run(problem, {.time_limit = 1h});
    std::printf("%s: %.0f generations/s of 5 ants, with %.0f swaps in a descent\n", name,
                generations / result.elapsed.count(),
                static_cast<double>(result.iterations) / (5 * generations) - 1);
}

void experiment(bool full) {
    const Seconds span = full ? 10s : 1s;
    const QAP tai100a = taillard_qap(100);
    const BQP p3000 = palubeckis_bqp("p3000.1");
    std::printf("instruction set: %s\n", std::string(name(detail::best_instruction_set())).c_str());
    beside_the_textbook("tai100a", tai100a, span);
    beside_a_hand_written_loop(tai100a);
    on_two_threads(tai100a, span);
    std::printf("p3000.1: %.0f tabu flips/s\n",
                moves_per_second(RobustTabu<BQP>{}, p3000, {.time_limit = span}));
    std::printf("MDP of n = 2000, m = 200, distances 0 to 10: %.0f tabu exchanges/s\n",
                moves_per_second(RobustTabu<MDP>{}, mdg_mdp(2000, 200, 10, 0), {.time_limit = span}));
    k_opt_descents("p3000.1", p3000, span);
    colony_generations("tai100a", tai100a);

    beside_the_textbook("tai100b", qaplib("tai100b"), span);
    k_opt_descents("bqp1000_1", read_orlib(data_file("orlib/bqp1000_1.txt")), span);
    colony_generations("sko100a", qaplib("sko100a"));
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
