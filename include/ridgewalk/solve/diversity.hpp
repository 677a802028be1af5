// The rules of `solve` for the two diversity problems.
#pragma once

#include "../methods/diversity/conflict_tabu.hpp"
#include "../problems/mdp.hpp"
#include "rules.hpp"
#include "scheduler.hpp"

namespace ridgewalk::detail {
namespace diversity_rules {

inline constexpr BySize patience{1.5, 50};
inline constexpr KeepDiverse selection{0.3};
inline constexpr std::size_t population = 8, generations = 5;

inline constexpr Range max_min_tenure{1, 5};

}  // namespace diversity_rules

template <std::integral T, class P = BasicMDP<T>>
Methods as_given(Task<BasicMDP<T>> task) {
    using namespace diversity_rules;
    return {method(task, [](Run<P>& run) {
        return lead(
            Memetic<P>{{.patience = patience(run.problem().size())}, selection, population, generations},
            run);
    })};
}

template <Number T>
Methods as_given(Task<BasicMaxMinMDP<T>> task) {
    return {method(task, [](Run<BasicMaxMinMDP<T>>& run) {
        return lead(ConflictTabu<T>{{.tenure = diversity_rules::max_min_tenure}}, run);
    })};
}

}  // namespace ridgewalk::detail
