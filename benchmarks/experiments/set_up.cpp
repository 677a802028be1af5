// Time and memory from the lists of a large model with constraints to the first move of `solve`.
#include <fstream>

#include "protocol.hpp"

namespace {

using namespace ridgewalk;
using namespace ridgewalk::bench;

double peak_megabytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    double kilobytes = 0;
    status >> kilobytes;
    return kilobytes / 1024;
}

/// From the user's lists to the first move: n rows of five terms, and a cost or else three couplings a
/// variable. Those of one row or coupling lie within `reach` of each other.
void set_up(std::size_t n, bool is_linear, std::size_t reach) {
    std::ofstream("/proc/self/clear_refs") << 5;  // resets the peak
    Random random(1);
    const auto beside = [&](std::size_t i) { return (i + random.below(reach)) % n; };
    std::vector<Term<std::int64_t>> terms;
    terms.reserve(3 * n);
    std::vector<Constraint> rows(n, {.max = 12});
    for (std::size_t i = 0; is_linear && i < n; ++i)
        terms.push_back({i, i, 1 + static_cast<int>(random.below(99))});
    for (std::size_t k = 0; !is_linear && k < 3 * n; ++k)
        terms.push_back({k / 3, beside(k / 3), static_cast<int>(random.below(19)) - 9});
    for (std::size_t k = 0; k < 5 * n; ++k) rows[k / 5].terms.push_back({beside(k / 5), 1 + random.below(9)});
    const auto start = std::chrono::steady_clock::now();
    const ConstrainedBQP problem(BQP::from_terms(n, std::move(terms)), rows);
    solve(problem, {.max_iterations = 1});
    std::printf("%s, %s, %zu variables and rows: set up in %.2f s and %.0f MB\n",
                is_linear ? "linear" : "quadratic", reach < n ? "banded" : "random", n,
                Seconds(std::chrono::steady_clock::now() - start).count(), peak_megabytes());
}

void experiment(bool /*full*/) {
    constexpr std::size_t band = 1000;
    for (const std::size_t n : {200'000U, 2'000'000U}) {
        for (const bool is_linear : {true, false}) set_up(n, is_linear, n), set_up(n, is_linear, band);
    }
}

}  // namespace

int main(int argc, char** argv) { return run_experiment(argc, argv, experiment); }
