// What `solve` runs on a sparse BQP in which it has found no structure: collective switched motion where the
// degrees are low and the budget is long, and otherwise annealing.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "../methods/lanes/population_annealing.hpp"
#include "../problems/bqp.hpp"
#include "../problems/quadratic/score_view.hpp"
#include "../searches/cosm.hpp"
#include "budget.hpp"

namespace ridgewalk::detail {

/// From a sample of the variables.
struct GraphFeatures {
    double degree = 0;
    double unevenness = 0;  // the mean deviation of the degrees, over their mean
    double agreement = 0;   // of the signs of the couplings, from 0 to 1
    bool one_scale = true;  // whether their mean magnitude is near their median

    [[gnu::cold]] explicit GraphFeatures(const ScoreView& form) {
        std::vector<double> degrees, magnitudes;
        double sum = 0, total = 0;
        LinkList links;
        for (const std::uint32_t i : form.sample(512)) {
            form.load(i, links);
            if (!links.empty()) degrees.push_back(static_cast<double>(links.size()));
            for (const Link& link : links) {
                sum += static_cast<double>(link.weight);
                total += magnitudes.emplace_back(std::abs(static_cast<double>(link.weight)));
            }
        }
        if (magnitudes.empty()) return;
        const auto count = static_cast<double>(magnitudes.size());
        degree = count / static_cast<double>(degrees.size());
        for (const double own : degrees) unevenness += std::abs(own - degree) / count;
        agreement = std::abs(sum) / total;
        const auto median = magnitudes.begin() + std::ssize(magnitudes) / 2;
        std::nth_element(magnitudes.begin(), median, magnitudes.end());
        one_scale = total < 4 * *median * count;
    }

    /// The sweeps from which on phases beat annealing. Hubs whose edges all pull one way never let them.
    double sweeps_for_phases() const {
        const bool hubs = unevenness > 0.42 && agreement > 0.5;
        if (!one_scale || hubs || degree == 0 || degree > 14) return 1e300;
        return degree <= 6.2 ? 1000 : 80'000;
    }
};

template <Number T>
Result<BasicBQP<T>> solve_sparse(const BasicBQP<T>& problem, const Job<BasicBQP<T>>& job) {
    using P = BasicBQP<T>;
    const GraphFeatures graph{ScoreView(*data_of(problem))};
    const std::size_t n = problem.size();
    const double sweeps = expected_moves(job, 0.5 + graph.degree / 2) / static_cast<double>(n + 1);
    const bool fits = Phases<>::fit_in_memory(n, count_links(data_of(problem)->rows(), n), true);
    if (fits && sweeps >= graph.sweeps_for_phases()) return run_job(Cosm<P>{}, problem, job);
    return run_job(PopulationAnnealing<P>{}, problem, job);
}

}  // namespace ridgewalk::detail
