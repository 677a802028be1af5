// How soon solve() reaches the best-known value of each public file; with --full, of Palubeckis's 21 too.
#include <fstream>
#include <set>

#include "protocol.hpp"

using namespace ridgewalk;
using namespace ridgewalk::bench;

namespace {

template <class P>
void race(const std::string& name, const P& problem, double best, Seconds limit, std::size_t seeds) {
    // The real values of the table are rounded to two decimals or more.
    const auto target = static_cast<ValueOf<P>>(std::integral<ValueOf<P>> ? best : best - 0.005);
    const Runs runs = over_seeds(Solve{}, problem, seeds, {.time_limit = limit, .target = target});
    std::printf("%-32s %zu of %zu runs in %g s, median %.3f s, longest %.3f s, median gap %.3f%%\n",
                name.c_str(), runs.hits, seeds, limit.count(), median(runs.seconds),
                std::ranges::max(runs.seconds), percent_off(median(runs.values), best));
}

void experiment(bool full) {
    constexpr std::size_t seeds = 6;
    const std::set<std::string> out_of_reach{"qaplib/tai40a.dat", "qaplib/tai50a.dat", "qaplib/tai60a.dat"};
    std::ifstream table(data_file("best_known.tsv"));
    std::string file, format, sense, proven;
    if (!std::getline(table, file)) throw Error("cannot read " + data_file("best_known.tsv"));
    std::size_t n = 0;
    for (double best = 0; table >> file >> format >> n >> sense >> best >> proven;) {
        const std::string path = data_file(file);
        if (format == "qaplib" && n <= 64 && !out_of_reach.contains(file))
            race(file, read_qaplib(path), best, 10s, seeds);
        if (format == "orlib") race(file, read_orlib(path), best, 200ms, seeds);
        if (format == "biqmac") race(file, read_biqmac(path), best, 200ms, seeds);
        if (format == "mdplib") race(file, read_mdplib(path), best, 200ms, seeds);
    }
    if (!full) return;
    for (const auto& recipe : detail::palubeckis_recipes) {
        race(std::string(recipe.name), palubeckis_bqp(recipe.name), static_cast<double>(recipe.best_known),
             60s, 2);
    }
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
