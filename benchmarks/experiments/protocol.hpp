// What the experiments share: their one flag, the data folder, runs over seeds on all cores, and statistics.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <future>
#include <numbers>
#include <numeric>
#include <ridgewalk/ridgewalk.hpp>
#include <string>
#include <thread>
#include <vector>

namespace ridgewalk::bench {

using namespace std::chrono_literals;

/// The body of `main`. Calls `experiment(full)`, where `full` says whether --full was given.
inline int run_experiment(int argc, char** argv, void (*experiment)(bool)) {
    const bool full = argc == 2 && std::string(argv[1]) == "--full";
    if (argc > 1 && !full) {
        std::fputs("The only option is --full, for the whole protocol in place of the quick one.\n", stderr);
        return 2;
    }
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    try {
        experiment(full);
    } catch (const Error& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
    return 0;
}

inline std::string data_file(const std::string& file) {
    const char* const folder = std::getenv("RIDGEWALK_DATA");
    if (!folder)
        throw Error("set RIDGEWALK_DATA to a folder that holds " + file + " (see docs/performance.md)");
    return folder + ("/" + file);
}

inline QAP qaplib(const std::string& name) { return read_qaplib(data_file("qaplib/" + name + ".dat")); }

using Sample = std::vector<double>;

inline double mean(const Sample& xs) {
    return std::accumulate(xs.begin(), xs.end(), 0.0) / static_cast<double>(xs.size());
}

inline double median(Sample xs) {
    std::ranges::sort(xs);
    return (xs[(xs.size() - 1) / 2] + xs[xs.size() / 2]) / 2;
}

inline double percent_off(double value, double best) {
    return value == best ? 0 : 100 * std::abs(value - best) / std::abs(best);
}

struct Runs {
    Sample values, seconds;
    std::size_t hits = 0;  ///< Runs that met their target.

    double lowest() const { return std::ranges::min(values); }
    double highest() const { return std::ranges::max(values); }
};

/// For `over_seeds`: a run has the machine to itself.
inline constexpr std::size_t alone = 1;

/// Runs `search.run(problem, options)` with seeds 1 to `seeds`, by default one on each core at a time.
template <class P>
Runs over_seeds(const auto& search, const P& problem, std::size_t seeds, const RunOptions<P>& options,
                std::size_t at_once = std::thread::hardware_concurrency()) {
    Runs runs{Sample(seeds), Sample(seeds)};
    std::atomic<std::size_t> next = 0, hits = 0;
    const auto work = [&] {
        RunOptions<P> own = options;
        while ((own.seed = ++next) <= seeds) {
            const Result<P> result = search.run(problem, own);
            runs.values[own.seed - 1] = static_cast<double>(result.value);
            runs.seconds[own.seed - 1] = result.elapsed.count();
            hits += result.stop_reason == StopReason::target ? 1 : 0;
        }
    };
    std::vector<std::future<void>> others;
    for (std::size_t k = 1; k < at_once; ++k) others.push_back(std::async(std::launch::async, work));
    work();
    for (auto& other : others) other.get();
    runs.hits = hits;
    return runs;
}

/// The two-sided p-value of Student's t-test on two samples of one size, by integrating the density.
inline double t_test(const Sample& a, const Sample& b) {
    const auto n = static_cast<double>(a.size());
    double squares = 0;
    for (const Sample* xs : {&a, &b}) {
        for (const double x : *xs) squares += (x - mean(*xs)) * (x - mean(*xs));
    }
    if (squares == 0) return mean(a) == mean(b) ? 1 : 0;
    const double freedom = 2 * n - 2,
                 t = std::abs(mean(a) - mean(b)) / std::sqrt(2 * squares / (freedom * n));
    // With t = sqrt(freedom) tan(angle), the density is in proportion to cos(angle)^(freedom - 1).
    constexpr int steps = 20'000;
    double tail = 0, whole = 0;
    for (int k = 0; k < steps; ++k) {
        const double angle = (k + 0.5) * std::numbers::pi / (2 * steps),
                     density = std::pow(std::cos(angle), freedom - 1);
        whole += density;
        tail += std::sqrt(freedom) * std::tan(angle) > t ? density : 0;
    }
    return tail / whole;
}

/// `solve`, with the call shape of a search.
struct Solve {
    template <class P>
    Result<P> run(const P& problem, const RunOptions<P>& options) const {
        return solve(problem, options);
    }
};

}  // namespace ridgewalk::bench
