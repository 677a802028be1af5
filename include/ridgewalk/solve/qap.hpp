// What `solve` runs on a QAP: it looks for a choice of places, for clusters and for a sparse matrix.
#pragma once

#include "../methods/qap/sparse_annealing.hpp"
#include "../restate/analysis.hpp"
#include "../restate/qap_as_sparse.hpp"
#include "../restate/qap_as_subset.hpp"
#include "clustered_qap.hpp"

namespace ridgewalk::detail {

template <Number T>
Result<BasicQAP<T>> solve_free(const BasicQAP<T>& problem, const Job<BasicQAP<T>>& job) {
    using P = BasicQAP<T>;
    if (!job.analyze) return solve_dense(problem, job);
    const std::size_t n = problem.size();
    Analysis analysis(job, 0.5);
    if constexpr (std::integral<T>) {
        if (const auto subset = as_subset(problem, analysis.clock())) {
            const Memetic<PlaceChoice> search{
                .improver = {.tenure = Range{2, 8}, .patience = std::max<std::size_t>(n / 20, 10)},
                .population = 30,
                .generations = 5};
            Result<P> result = run_restated(
                problem, *subset, job,
                [&](const auto& places, const auto& inner) { return run_job(search, places, inner); });
            result.search += " on subsets";
            return result;
        }
    }
    const std::size_t entries = layout_of(problem)->sparser().entries;
    if (n >= 30 && entries <= (n < 50 ? 6 * n : n * n / 4)) {
        if (const auto sparse = as_sparse(problem, analysis.clock())) {
            const Plan<P> dense = [&](const Job<P>& leg) { return solve_dense(problem, leg); };
            return race<P>(problem, {through(problem, *sparse, plan_sparse(sparse->problem)), dense})(job);
        }
    }
    if (n >= 100) {
        if (const auto clusters = clusters_of(*data_of(problem), analysis.clock())) {
            Result<P> result = solve_clustered(problem, *clusters, job);
            result.search += concat("; ", clusters->places.size(), " clusters");
            return result;
        }
    }
    return solve_dense(problem, job);
}

}  // namespace ridgewalk::detail
