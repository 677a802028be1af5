// Table 1 of Iimura, Ishibashi and Nakayama: four variants of the MAX-MIN ant system, and its open readings.
#include "protocol.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

struct Row {
    const char* name;
    std::int64_t optimum;
    std::array<double, 4>
        gaps;  // the paper's: plain, with random walk, and both again with 2-opt; -1 if none
    bool quick = false;
};

constexpr std::array<Row, 30> table_1{{
    {"tai20a", 703482, {0.953, 0.941, 0.061, 0}, true},
    {"tai25a", 1167256, {1.561, 1.494, 0, 0}},
    {"tai30a", 1818146, {1.814, 1.667, 0.041, 0}, true},
    {"tai35a", 2422002, {2.394, 2.393, 0.264, 0}},
    {"tai40a", 3139370, {-1, -1, 0.564, 0.236}},
    {"tai50a", 4938796, {-1, -1, 0.793, 0.344}},
    {"nug20", 2570, {1.454, 1.356, 0, 0}, true},
    {"nug25", 3744, {0.337, 0.285, 0, 0}},
    {"nug30", 6124, {2.103, 1.675, 0, 0}, true},
    {"sko42", 15812, {-1, -1, 0, 0}},
    {"sko49", 23386, {-1, -1, 0.060, 0.051}},
    {"sko56", 34458, {-1, -1, 0.002, 0}},
    {"bur26a", 5426670, {0.209, 0.177, 0, 0}},
    {"bur26b", 3817852, {0.208, 0.158, 0, 0}},
    {"bur26c", 5426795, {0.373, 0.304, 0, 0}},
    {"bur26d", 3821225, {0.325, 0.239, 0, 0}},
    {"bur26e", 5386879, {0.341, 0.269, 0, 0}},
    {"bur26f", 3782044, {0.366, 0.263, 0, 0}},
    {"bur26g", 10117172, {0.383, 0.258, 0, 0}, true},
    {"bur26h", 7098658, {0.514, 0.353, 0, 0}},
    {"kra30a", 88900, {3.412, 2.740, 0, 0}},
    {"kra30b", 91420, {3.633, 3.103, 0, 0}, true},
    {"ste36a", 9526, {-1, -1, 0.090, 0}},
    {"ste36b", 15852, {-1, -1, 0, 0}},
    {"tai20b", 122455319, {2.238, 1.886, 0, 0}, true},
    {"tai25b", 344355646, {2.703, 2.102, 0, 0}},
    {"tai30b", 637117113, {2.835, 1.302, 0, 0}, true},
    {"tai35b", 283315445, {2.452, 2.230, 0, 0}},
    {"tai40b", 637250948, {-1, -1, 0, 0}},
    {"tai50b", 458821517, {-1, -1, 0, 0}},
}};

const Row& row_of(std::string_view name) { return *std::ranges::find(table_1, name, &Row::name); }

/// A QAP with the heuristic of the older Ant System: facilities with much flow are drawn to central places.
/// Each is ranked by its row sum, and the appeal of a place falls with the difference of the two ranks.
struct RankedQAP {
    using Solution = Permutation;
    static constexpr auto sense = Sense::minimize;
    QAP qap;
    Sample flow_ranks = ranks([&](std::size_t i, std::size_t j) { return -qap.flow(i, j); });
    Sample place_ranks = ranks([&](std::size_t a, std::size_t b) { return qap.distance(a, b); });

    std::size_t size() const { return qap.size(); }
    std::int64_t evaluate(const Permutation& p) const { return detail::value_of(qap, p); }
    auto gain_table(SwapNeighborhood swaps, Stopper& stopper) const { return qap.gain_table(swaps, stopper); }
    double heuristic(std::size_t i, std::size_t place) const {
        return 1 / (1 + std::abs(flow_ranks[i] - place_ranks[place]));
    }

    Sample ranks(const std::function<std::int64_t(std::size_t, std::size_t)>& entry) const {
        std::vector<std::int64_t> sums(size());
        for (std::size_t k = 0; k < size() * size(); ++k) sums[k / size()] += entry(k / size(), k % size());
        Sample ranks;
        for (const std::int64_t sum : sums)
            ranks.push_back(
                static_cast<double>(std::ranges::count_if(sums, [&](auto x) { return x < sum; })));
        return ranks;
    }
};

struct Protocol {
    std::uint64_t generations_per_n;
    std::size_t runs_alone, runs_with_2_opt;
};

/// Variants 0 to 3 are the columns of the table.
template <class P>
Runs run_variant(const P& problem, const Row& row, std::size_t variant, Protocol protocol,
                 MaxMinAntSystem<P> search = {}) {
    const bool two_opt = variant >= 2;
    search.improved = two_opt ? ImprovedAnts::best : ImprovedAnts::none;
    search.random_walk = std::array{0.0, 0.01, 0.0, 0.13}[variant];
    search.smoothing = two_opt ? 0.12 : 0.04;
    search.generations = protocol.generations_per_n * problem.size();
    return over_seeds(search, problem, two_opt ? protocol.runs_with_2_opt : protocol.runs_alone,
                      {.target = row.optimum});
}

double gap_of(const Runs& runs, const Row& row) {
    return percent_off(mean(runs.values), static_cast<double>(row.optimum));
}

void compare_variants(bool full, Protocol protocol) {
    std::puts("Mean gaps in percent, without / with random walk, and the p of the t-test between the two.\n");
    std::puts(
        "| Instance | Paper | Ours | p | Paper, 2-opt | Ours, 2-opt | p |\n|---|--:|--:|--:|--:|--:|--:|");
    for (const Row& row : table_1) {
        if (!full && !row.quick) continue;
        const QAP problem = qaplib(row.name);
        std::printf("| %s |", row.name);
        for (const std::size_t plain : {0U, 2U}) {
            if (row.gaps[plain] < 0) {
                std::printf(" | | |");
                continue;
            }
            const Runs without = run_variant(problem, row, plain, protocol),
                       with = run_variant(problem, row, plain + 1, protocol);
            std::printf(" %.3f / %.3f | %.3f / %.3f | %.3f |", row.gaps[plain], row.gaps[plain + 1],
                        gap_of(without, row), gap_of(with, row), t_test(without.values, with.values));
        }
        std::puts("");
    }
}

void compare_readings(Protocol protocol) {
    std::puts("\nThe open readings, with random walk: mean gaps in percent, without / with 2-opt.\n");
    std::puts(
        "| Instance | 0.7 persists | 0.7 evaporates | 0.7 persists, η | 0.7 evaporates, η "
        "|\n|---|--:|--:|--:|--:|");
    for (const char* name : {"tai20a", "nug30", "kra30b", "tai30b"}) {
        const Row& row = row_of(name);
        const RankedQAP problem{qaplib(name)};
        std::printf("| %s |", name);
        for (const double beta : {0, 1}) {
            for (const double persistence : {0.7, 0.3}) {
                const auto gap = [&](std::size_t variant) {
                    return gap_of(run_variant(problem, row, variant, protocol,
                                              {.beta = beta, .persistence = persistence}),
                                  row);
                };
                std::printf(" %.2f / %.3f |", gap(1), gap(3));
            }
        }
        std::puts("");
    }
}

void race_to_the_optimum() {
    std::puts(
        "\nThe default search, 10 runs of at most 10 s.\n\n| Instance | Optimal runs | Median s | Longest s "
        "|\n|---|--:|--:|--:|");
    for (const char* name : {"tai20a", "nug30", "bur26g", "kra30b", "ste36b", "tai35b"}) {
        const Runs runs = over_seeds(MaxMinAntSystem<QAP>{}, qaplib(name), 10,
                                     {.time_limit = 10s, .target = row_of(name).optimum});
        std::printf("| %s | %zu | %.3f | %.3f |\n", name, runs.hits, median(runs.seconds),
                    std::ranges::max(runs.seconds));
    }
}

void experiment(bool full) {
    const Protocol papers{10'000, 50, 10};
    compare_variants(full, full ? papers : Protocol{1000, 20, 10});
    compare_readings(full ? papers : Protocol{500, 10, 10});
    race_to_the_optimum();
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
