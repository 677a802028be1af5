// Bytes per second of each reader, from text in memory to a problem that is ready to search.
// The texts have the sizes and the spelling of the larger public files.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ridgewalk/core/random.hpp>
#include <ridgewalk/io/io.hpp>
#include <sstream>
#include <string>
#include <utility>

namespace {

using namespace ridgewalk;
using detail::concat;

std::int64_t weight(Random& random) { return static_cast<std::int64_t>(random.below(201)) - 100; }

/// One line "i j value" for about `density` of the pairs, and the number of lines.
template <class Draw>
std::pair<std::string, std::size_t> pair_lines(std::size_t n, double density, std::size_t base, Draw draw) {
    Random random(1);
    std::string text;
    std::size_t count = 0;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i + 1; j < n; ++j) {
            if (!random.chance(density)) continue;
            text += concat(i + base, ' ', j + base, ' ', draw(random), '\n');
            ++count;
        }
    }
    return {text, count};
}

std::string counted_pairs(std::size_t n, double density) {
    const auto [lines, count] = pair_lines(n, density, 1, weight);
    return concat(n, ' ', count, '\n', lines);
}

template <class Draw>
std::string table(std::size_t rows, std::size_t columns, char separator, Draw draw) {
    Random random(1);
    std::string text;
    for (std::size_t k = 1; k <= rows * columns; ++k) {
        text += concat(draw(random), k % columns == 0 ? '\n' : separator);
    }
    return text;
}

double two_decimals(Random& random) { return static_cast<double>(random.below(1001)) / 100; }

template <class Read>
void measure(benchmark::State& state, const std::string& text, Read read) {
    std::istringstream in(text);
    for ([[maybe_unused]] auto _ : state) {
        in.clear();
        in.seekg(0);
        auto problem = read(in);
        benchmark::DoNotOptimize(problem);
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
}

void qaplib(benchmark::State& state) {
    const auto padded = [](Random& random) { return concat(' ', 10 + random.below(90)); };
    measure(state, "1000\n" + table(2000, 1000, ' ', padded), [](auto& in) { return read_qaplib(in); });
}

void orlib(benchmark::State& state) {
    measure(state, counted_pairs(2500, 0.1), [](auto& in) { return read_orlib(in); });
}

void biqmac(benchmark::State& state) {
    measure(state, counted_pairs(1500, 1), [](auto& in) { return read_biqmac(in); });
}

void maxcut(benchmark::State& state) {
    measure(state, counted_pairs(10'000, 0.004), [](auto& in) { return read_maxcut(in); });
}

void qbsolv(benchmark::State& state) {
    const auto [lines, count] = pair_lines(2500, 0.1, 0, weight);
    measure(state, concat("p qubo 0 2500 0 ", count, '\n', lines), [](auto& in) { return read_qbsolv(in); });
}

void coo(benchmark::State& state) {
    measure(state, pair_lines(2500, 0.1, 0, weight).first, [](auto& in) { return read_coo(in); });
}

void mdplib(benchmark::State& state) {
    const std::string text = "2000 200\n" + pair_lines(2000, 1, 0, two_decimals).first;
    measure(state, text, [](auto& in) { return read_mdplib(in); });
}

void matrix(benchmark::State& state) {
    measure(state, table(1500, 1500, ',', weight), [](auto& in) { return read_matrix(in, Sense::maximize); });
}

void matrix_of_reals(benchmark::State& state) {
    const auto real = [](Random& random) { return static_cast<double>(random.bits()) * 0x1p-64; };
    measure(state, table(700, 700, ',', real), [](auto& in) { return read_table(in); });
}

void matrix_market(benchmark::State& state) {
    const std::string text =
        "%%MatrixMarket matrix coordinate integer general\n2500 " + counted_pairs(2500, 0.1);
    measure(state, text, [](auto& in) { return read_matrix(in, Sense::maximize); });
}

/// An objective with a product for a tenth of the pairs, which `product` spells.
template <class Spell>
std::string products(std::size_t n, Spell product) {
    Random random(1);
    std::string text;
    for (std::size_t i = 1; i <= n; ++i) {
        for (std::size_t j = i + 1; j <= n; ++j) {
            if (random.chance(0.1)) text += product(1 + random.below(1000), i, j);
        }
    }
    return text;
}

void lp(benchmark::State& state) {
    constexpr std::size_t n = 2500;
    const auto name = [](std::size_t i) { return concat(" x[", i / 50, ',', i % 50, ']'); };
    const auto product = [&](std::size_t q, std::size_t i, std::size_t j) {
        return concat(" + ", 2 * q, name(i), " *", name(j), j % 3 == 0 ? "\n" : "");
    };
    std::string text = "Minimize\n [" + products(n, product) + " ] / 2\nSubject To\n", names;
    for (std::size_t i = 1; i <= n; ++i) {
        text += concat(" +", name(i), i % 50 == 0 ? " = 1\n" : "");
        names += name(i);
    }
    measure(state, text + "Binaries\n" + names + "\nEnd\n", [](auto& in) { return read_lp(in); });
}

/// A covering model as HiGHS writes it: each column has ten of the rows.
struct Covering {
    static constexpr std::size_t rows = 5000, columns = 50'000, rows_of_column = 10;
    std::vector<std::string> sums = std::vector<std::string>(rows);
    std::string objective, entries, names, bounds;

    Covering() {
        Random random(1);
        for (std::size_t j = 0; j < columns; ++j) {
            const std::size_t cost = 1 + random.below(100);
            objective += concat(" +", cost, " item", j, j % 40 == 0 ? "\n" : "");
            entries += concat("    item", j, "   cost      ", cost, '\n');
            for (std::size_t k = 0; k < rows_of_column; ++k) {
                const std::size_t r = k * (rows / rows_of_column) + random.below(rows / rows_of_column);
                sums[r] += concat(" +1 item", j);
                entries += concat("    item", j, "   row", r, "     1\n");
            }
            names += concat(" item", j, '\n');
            bounds += concat(" BV BOUND     item", j, '\n');
        }
    }
};

void linear_lp(benchmark::State& state) {
    const Covering model;
    std::string text = "min\n obj:" + model.objective + "\nst\n";
    for (std::size_t r = 0; r < Covering::rows; ++r)
        text += concat(" row", r, ':', model.sums[r], " >= +1\n");
    measure(state, text + "bin\n" + model.names + "end\n", [](auto& in) { return read_lp(in); });
}

void mps(benchmark::State& state) {
    const Covering model;
    std::string rows, limits;
    for (std::size_t r = 0; r < Covering::rows; ++r) {
        rows += concat(" G  row", r, '\n');
        limits += concat("    RHS_V     row", r, "     1\n");
    }
    measure(state,
            concat("NAME\nROWS\n N  cost\n", rows, "COLUMNS\n", model.entries, "RHS\n", limits, "BOUNDS\n",
                   model.bounds, "ENDATA\n"),
            [](auto& in) { return read_mps(in); });
}

void opb(benchmark::State& state) {
    constexpr std::size_t n = 2500;
    const auto product = [](std::size_t q, std::size_t i, std::size_t j) {
        return concat(" +", q, " x", i, " x", j);
    };
    std::string text = "min:" + products(n, product) + ";\n";
    for (std::size_t i = 1; i <= n; ++i) text += concat("+1 x", i, i % 50 == 0 ? " = 1;\n" : " ");
    measure(state, text, [](auto& in) { return read_opb(in); });
}

void qs(benchmark::State& state) {
    measure(state, "# ObjectiveOffset 1000\n" + counted_pairs(2500, 0.1),
            [](auto& in) { return read_qs(in); });
}

void dimacs(benchmark::State& state) {
    const auto edge = [](std::size_t, std::size_t i, std::size_t j) { return concat("e ", i, ' ', j, '\n'); };
    const std::string edges = products(2500, edge);
    measure(state, concat("p edge 2500 ", std::ranges::count(edges, '\n'), '\n', edges),
            [](auto& in) { return read_dimacs_independent_set(in); });
}

}  // namespace

BENCHMARK(qaplib)->Name("read/qaplib")->Unit(benchmark::kMillisecond);
BENCHMARK(orlib)->Name("read/orlib")->Unit(benchmark::kMillisecond);
BENCHMARK(biqmac)->Name("read/biqmac")->Unit(benchmark::kMillisecond);
BENCHMARK(maxcut)->Name("read/maxcut")->Unit(benchmark::kMillisecond);
BENCHMARK(qbsolv)->Name("read/qbsolv")->Unit(benchmark::kMillisecond);
BENCHMARK(coo)->Name("read/coo")->Unit(benchmark::kMillisecond);
BENCHMARK(mdplib)->Name("read/mdplib")->Unit(benchmark::kMillisecond);
BENCHMARK(matrix)->Name("read/matrix")->Unit(benchmark::kMillisecond);
BENCHMARK(matrix_of_reals)->Name("read/matrix_of_reals")->Unit(benchmark::kMillisecond);
BENCHMARK(matrix_market)->Name("read/matrix_market")->Unit(benchmark::kMillisecond);
BENCHMARK(lp)->Name("read/lp")->Unit(benchmark::kMillisecond);
BENCHMARK(linear_lp)->Name("read/linear_lp")->Unit(benchmark::kMillisecond);
BENCHMARK(mps)->Name("read/mps")->Unit(benchmark::kMillisecond);
BENCHMARK(opb)->Name("read/opb")->Unit(benchmark::kMillisecond);
BENCHMARK(qs)->Name("read/qs")->Unit(benchmark::kMillisecond);
BENCHMARK(dimacs)->Name("read/dimacs")->Unit(benchmark::kMillisecond);
