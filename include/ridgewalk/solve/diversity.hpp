// The rules of `solve` for the two diversity problems.
#pragma once

#include "../methods/diversity/max_min_cores.hpp"
#include "../methods/diversity/max_sum_cores.hpp"
#include "rules.hpp"
#include "scheduler.hpp"

namespace ridgewalk::detail {
namespace diversity_rules {

inline constexpr BySize patience{1.5, 50};
inline constexpr KeepDiverse selection{0.3};
inline constexpr std::size_t population = 8, generations = 5;

inline constexpr std::int64_t most_exact_in_doubles = std::int64_t{1} << 53;

}  // namespace diversity_rules

template <std::integral T, class P = BasicMDP<T>>
std::string search_dense_mdp(Run<BasicMDP<T>>& run) {
    using namespace diversity_rules;
    return lead(Memetic<P>{{.patience = patience(run.problem().size())}, selection, population, generations},
                run);
}

template <std::integral T>
Methods as_given(Task<BasicMDP<T>> task) {
    return {method(task, search_dense_mdp<T>)};
}

/// There is no method unless the problem has kept its points.
template <Number T>
Methods on_points(Task<BasicMDP<T>> task) {
    if (!sums_of(task.problem)) return {};
    return {method(task, [](Run<BasicMDP<T>>& run) {
        if (!has_one_solution(run.problem())) MaxSumCores<T>(run, search_dense_mdp<std::int64_t>).run();
        return std::string("memetic(rots) on cores");
    })};
}

template <Number T, class P = BasicMaxMinMDP<T>>
Methods as_given(Task<BasicMaxMinMDP<T>> task) {
    if constexpr (std::integral<T>) {
        if (std::abs(data_of(task.problem)->ceiling) > diversity_rules::most_exact_in_doubles)
            return {method(task, [](Run<P>& run) { return lead(RobustTabu<P>{}, run); })};
    }
    return {method(task, [](Run<P>& run) {
        if (!has_one_solution(run.problem())) MaxMinCores<T>(run).run();
        return std::string("edge weighting on conflicts");
    })};
}

}  // namespace ridgewalk::detail
