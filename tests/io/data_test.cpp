// The public benchmark files, and the generators that must agree with them.
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <set>
#include <string>

#include "../support/catch.hpp"
#include "../support/data.hpp"
#include "samples.hpp"

using namespace ridgewalk;
namespace fs = std::filesystem;

namespace {

/// The sum of the third column of the "i j value" lines, read without the library.
double sum_of_entries(const fs::path& path, double off_diagonal_factor) {
    std::ifstream in(path);
    double sum = 0;
    for (std::string line; std::getline(in, line);) {
        std::size_t i = 0, j = 0;
        double value = 0;
        if (std::istringstream(line) >> i >> j >> value) sum += i == j ? value : off_diagonal_factor * value;
    }
    return sum;
}

template <Problem P>
double value_of_all_ones(const P& problem) {
    return static_cast<double>(problem.evaluate(BitString(problem.size()).set()));
}

std::vector<fs::path> files_in(const std::string& folder) {
    std::vector<fs::path> files(fs::directory_iterator(data_path(folder)), {});
    REQUIRE_FALSE(files.empty());
    return files;
}

Permutation inverse(const Permutation& p) {
    Permutation q(p.size());
    for (std::size_t i = 0; i < p.size(); ++i) q[p[i]] = i;
    return q;
}

bool same_matrices(const QAP& a, const QAP& b) {
    bool same = a.size() == b.size();
    for (std::size_t i = 0; same && i < a.size(); ++i) {
        for (std::size_t j = 0; j < a.size(); ++j) {
            same = same && a.flow(i, j) == b.flow(i, j) && a.distance(i, j) == b.distance(i, j);
        }
    }
    return same;
}

Values off_diagonal_entries(const detail::Grid& grid) {
    Values entries;
    grid.for_each_nonzero([&](std::size_t i, std::size_t j, const detail::Scalar& entry) {
        if (i != j) entries.push_back(entry.real);
    });
    return entries;
}

}  // namespace

TEST_CASE("every QAP file reads, and every solution has its stated cost", "[io][data]") {
    if (!has_data()) return;
    const std::set<std::string> inverted{"esc128", "kra30a", "kra30b", "ste36c",
                                         "tai60a", "tai80a", "tho30",  "tho150"};
    for (const char* folder : {"qaplib", "qap-hard"}) {
        for (fs::path path : files_in(folder)) {
            if (path.extension() == ".sln") continue;
            CAPTURE(path);
            const QAP problem = read_qaplib(path);
            std::size_t stated_size = 0;
            std::ifstream(path) >> stated_size;
            CHECK(problem.size() == stated_size);

            if (!fs::exists(path.replace_extension(".sln"))) continue;
            const auto [p, cost] = read_qaplib_solution(path, problem.size());
            const std::int64_t value = problem.evaluate(inverted.contains(path.stem()) ? inverse(p) : p);
            CHECK(value == (path.stem() == "kra32" ? 88700 : cost.value()));
        }
    }
    CHECK(same_matrices(read_qaplib(data_path("qaplib/nug12.qap")),
                        read_qaplib(data_path("qaplib/nug12.dat"))));
    CHECK(optimum(read_qaplib(data_path("qaplib/esc8a.dat"))) == 2);
}

TEST_CASE("every BQP file has the sum of its entries", "[io][data]") {
    if (!has_data()) return;
    for (const fs::path& path : files_in("orlib")) {
        if (path.extension() != ".txt") continue;
        CAPTURE(path);
        double sum = 0;
        for (std::size_t k = 1; k <= (path.stem() == "bqp50" ? 10 : 1); ++k)
            sum += value_of_all_ones(read_orlib(path, k));
        CHECK(sum == sum_of_entries(path, 2));
    }
    for (const fs::path& path : files_in("biqmac")) {
        CAPTURE(path);
        CHECK(value_of_all_ones(read_biqmac(path)) == sum_of_entries(path, 2));
    }
    for (const fs::path& path : files_in("qbsolv")) {
        CAPTURE(path);
        CHECK(value_of_all_ones(read_qbsolv<double>(path)) == Approx(sum_of_entries(path, 1)).epsilon(1e-12));
    }
}

TEST_CASE("bqp500.1 is one problem in two formats", "[io][data]") {
    if (!has_data()) return;
    const BQP orlib = read_orlib(data_path("orlib/bqp500_1.txt"));
    const BQP qbsolv = read_qbsolv(data_path("qbsolv/bqp500_1.qubo"), Sense::maximize);
    Random random(1);
    for (int k = 0; k < 10; ++k) {
        const BitString x = random_solution(orlib, random);
        CHECK(orlib.evaluate(x) == qbsolv.evaluate(x));
    }
}

TEST_CASE("every graph has the cuts of its edges", "[io][data]") {
    if (!has_data()) return;
    Random random(1);
    for (const fs::path& path : files_in("gset")) {
        CAPTURE(path);
        const BQP problem = read_maxcut(path);
        const BitString x = random_solution(problem, random);
        std::ifstream in(path);
        std::size_t u = 0, v = 0;
        std::int64_t cut = 0;
        in >> u >> v;
        CHECK(problem.size() == u);
        for (std::int64_t weight = 0; in >> u >> v >> weight;) cut += x[u - 1] != x[v - 1] ? weight : 0;
        CHECK(problem.evaluate(x) == cut);
    }
}

TEST_CASE("every MDPLIB file has the sum of its distances", "[io][data]") {
    if (!has_data()) return;
    for (const fs::path& path : files_in("mdplib")) {
        CAPTURE(path);
        std::size_t n = 0;
        std::ifstream(path) >> n;
        CHECK(value_of_all_ones(read_mdplib(path, n)) == Approx(sum_of_entries(path, 1)).epsilon(1e-11));
    }
    CHECK(optimum(read_mdplib(data_path("mdplib/GKD-a_1_n10_m2.txt"))) == 243.97252);
}

TEST_CASE("Taillard's generator makes tai50a and tai100a", "[io][data]") {
    CHECK(taillard_qap(4).flow(1, 0) == 21);
    CHECK_FALSE(same_matrices(taillard_qap(9), taillard_qap(9, 2)));
    CHECK_THROWS_WITH(taillard_qap(9, 0), mentions("seed"));
    if (!has_data()) return;
    CHECK(same_matrices(taillard_qap(50), read_qaplib(data_path("qaplib/tai50a.dat"))));
    CHECK(same_matrices(taillard_qap(100), read_qaplib(data_path("qaplib/tai100a.dat"))));
}

TEST_CASE("Palubeckis's generator makes the published instances", "[io][data]") {
    CHECK_THROWS_WITH(palubeckis_bqp("p3000.6"), mentions("p7000.3"));
    const detail::Grid q = detail::generate_palubeckis("p3000.1").grid;
    CHECK(Values{q.at(0, 0).real, q.at(0, 1).real, q.at(0, 2).real, q.at(0, 3).real} ==
          Values{-52, 0, 0, 57});
    if (!has_data()) return;

    std::ifstream in(data_path("palubeckis.tsv"));
    std::string name;
    std::getline(in, name);
    for (const auto& recipe : detail::palubeckis_recipes) {
        std::size_t n = 0, seed = 0, pairs = 0;
        float density = 0;
        std::int64_t best_known = 0;
        REQUIRE(in >> name >> n >> density >> seed >> pairs >> best_known);
        CHECK(std::tie(name, n, density, seed, best_known) ==
              std::tie(recipe.name, recipe.n, recipe.density_percent, recipe.seed, recipe.best_known));
        if (name == "p3000.1") CHECK(off_diagonal_entries(q).size() == pairs);
    }
}

TEST_CASE("Beasley-like instances have the density and the range asked for", "[io]") {
    const double density = GENERATE(0.02, 0.5);
    const Values entries = off_diagonal_entries(detail::generate_beasley(300, density, 7).grid);
    CHECK(static_cast<double>(entries.size()) == Approx(density * 300 * 299 / 2).epsilon(0.1));
    CHECK(std::ranges::min(entries) == -100);
    CHECK(std::ranges::max(entries) == 100);
    CHECK(all_values(beasley_bqp(6, 1, 7)) == all_values(beasley_bqp(6, 1, 7)));
    CHECK(all_values(beasley_bqp(6, 1, 7)) != all_values(beasley_bqp(6, 1, 8)));
    CHECK_THROWS_WITH(beasley_bqp(6, 1.5), mentions("density"));
}

TEST_CASE("MDG-like instances have the range and the decimals asked for", "[io]") {
    const MDP problem = mdg_mdp(30, 4, 0.3, 1);
    std::set<double> distances;
    for (std::size_t i = 1; i < problem.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) distances.insert(problem.distance(i, j));
    }
    CHECK(problem.subset_size() == 4);
    CHECK(distances == std::set{0.0, 0.1, 0.2, 0.3});
    CHECK_THROWS_WITH(mdg_mdp(3, 4), mentions("subset size"));
    CHECK_THROWS_WITH(mdg_mdp<std::int64_t>(3, 2), mentions("decimals"));
}
