// The rules of `solve` for a BQP. It simplifies it, splits it, looks in each part for the constraints that
// were made into penalties, and searches what is left.
#pragma once

#include "../methods/lanes/lone_replica.hpp"
#include "../methods/lanes/population_annealing.hpp"
#include "../methods/lanes/renormalization.hpp"
#include "../problems/quadratic/features.hpp"
#include "../restate/eliminated_variables.hpp"
#include "../restate/recovered_constraints.hpp"
#include "../searches/cosm.hpp"
#include "../searches/parts/champions.hpp"
#include "components.hpp"
#include "constrained.hpp"

namespace ridgewalk::detail {
namespace bqp_rules {

inline constexpr double flip_ns = 50, flip_ns_a_variable = 1.0 / 12;
inline constexpr TabuRule dense_tabu{{1.0 / 300, 2}, {1.0 / 70, 12}, {0.6, 50}};
inline constexpr Range population{12, 64};
inline constexpr KeepDiverse selection{0.4};
inline constexpr std::size_t generations = 5;

// Where a variable meets few of the others, and those meet each other, parts of two solutions may fit
// together. Many generations of briefly improved children are then the favourite.
inline constexpr double local_density = 1.0 / 16, local_clustering = 0.25;
inline constexpr TabuRule brief_tabu{dense_tabu.min_tenure, dense_tabu.max_tenure, {0.05, 20}};

// On a large problem with that many moves a variable, one population would settle in the widest basin.
inline constexpr std::size_t large = 2000;
inline constexpr double long_run = 4000;

// Collective switched motion beats annealing from some number of sweeps on, which grows with the mean degree.
// It never does beyond the higher degree, nor among hubs whose edges all pull one way.
inline constexpr double low_degree = 6.2, low_degree_sweeps = 1000, high_degree = 14,
                        high_degree_sweeps = 80'000;
inline constexpr double hub_unevenness = 0.42, hub_agreement = 0.5;

// Renormalisation is a rival where few of a variable's couplings count, and the favourite if it has many
// others.
inline constexpr double few_heavy = 6, some_light = 1.3, many_light = 4;
inline constexpr std::size_t most_links = 1 << 23;  // of a graph that is copied for a rival

// Above this `field_bias`, good solutions lie between walls of penalty, which annealing may not cross at any
// temperature at which it sees the objective. Only a few moves are open, and a long tenure would close all.
inline constexpr double walled_bias = 0.35;
inline constexpr std::size_t short_tenure = 8;

// Recovered constraints that reach a smaller share of the variables may be chance, and are no favourite.
inline constexpr double telling_share = 1.0 / 3;

// The budget that buys a cell of enumeration, and a part of its own.
inline constexpr double cell_ns = 50, free_cells = 1e5, part_ns = 2e6;

}  // namespace bqp_rules

template <std::integral T, class P = BasicBQP<T>>
std::string search_dense_bqp(Run<BasicBQP<T>>& run) {
    using namespace bqp_rules;
    const std::size_t n = run.problem().size();
    const RobustTabu<P> tabu = dense_tabu.on(run.problem());
    const double moves =
        run.budget().expected_moves(flip_ns + rounded(flip_ns_a_variable * static_cast<double>(n)));
    if (n >= large && moves > long_run * static_cast<double>(n))
        return lead(Champions<P, RobustTabu<P>>{tabu}, run);
    return lead(Memetic<P>{tabu, selection, population_for(moves, n, population), generations}, run);
}

template <std::integral T, class P = BasicBQP<T>>
std::string breed_briefly(Run<BasicBQP<T>>& run) {
    return lead(Memetic<P>{bqp_rules::brief_tabu.on(run.problem())}, run);
}

/// For methods that work on the graph of the score.
template <std::integral T, class Search>
std::string search_graph(Run<BasicBQP<T>>& run) {
    const auto& form = *data_of(run.problem());
    const auto graph = form.size() > 0 ? graph_of(form.rows(), form.score(), run) : nullptr;
    if (graph) Search(*graph, run, [&](const BitString& x) { run.hand_over(x); }).run(run.best().solution);
    return Search::name;
}

inline bool suits_phases(const GraphFeatures& graph, double sweeps) {
    using namespace bqp_rules;
    return graph.one_scale && graph.degree <= high_degree &&
           sweeps >= (graph.degree <= low_degree ? low_degree_sweeps : high_degree_sweeps);
}

template <std::integral T>
std::string search_between_walls(Run<BasicBQP<T>>& run) {
    const Range tenure{1, std::clamp<std::size_t>(run.problem().size() / 3, 1, bqp_rules::short_tenure)};
    return lead(RobustTabu<BasicBQP<T>>{.tenure = tenure}, run);
}

template <std::integral T, class P = BasicBQP<T>>
[[gnu::cold]] Methods as_given(Task<BasicBQP<T>> task) {
    using namespace bqp_rules;
    const auto& form = *data_of(task.problem);
    const GraphFeatures graph = graph_features(ScoreView(form));
    const std::size_t n = form.size(), links = form.score().links;
    const Method memetic = method(task, search_dense_bqp<T>);
    if (field_bias(ScoreView(form)) > walled_bias) {
        const Method tabu = method(task, search_between_walls<T>);
        const Method annealing = method(task, [](Run<P>& run) { return lead(SimulatedAnnealing<P>{}, run); });
        return form.sparse() ? Methods{annealing, tabu} : Methods{memetic, tabu, annealing};
    }
    const Method annealing = method(task, [](Run<P>& run) { return lead(PopulationAnnealing<P>{}, run); });
    const Method phases = method(task, [](Run<P>& run) { return lead(Cosm<P>{}, run); });
    const bool has_hubs = graph.unevenness > hub_unevenness && graph.agreement > hub_agreement;
    const bool has_phases = graph.degree > 0 && !has_hubs && links <= most_links &&
                            Phases<>::fit_in_memory(n, links, form.sparse());
    const Wishes& wishes = task.incumbent.wishes;
    const bool favours_phases =
        has_phases && suits_phases(graph, wishes.share * lane_sweeps(*wishes.budget, form.score()));
    if (form.sparse() && !SparseReplicas<>::fit_the_cache(n, links))
        return {favours_phases ? phases : method(task, search_graph<T, LoneReplica<>>)};
    // Fields settle many bits, which suits tabu search wherever a flip is one vector pass.
    const bool anneals = form.sparse() || (is_thin(form.score()) && !graph.has_fields);
    Methods methods{anneals ? annealing : memetic};
    if (anneals && !form.sparse() && !graph.one_scale) methods.push_back(memetic);
    if (graph.degree > high_degree && graph.heavy_degree > few_heavy &&
        graph.degree <= local_density * static_cast<double>(n) &&
        clustering(ScoreView(form)) >= local_clustering)
        nominate(methods, method(task, breed_briefly<T>), true);
    if (has_phases && graph.heavy_degree <= high_degree)
        nominate(methods, reporting_seldom(phases), anneals && favours_phases);
    if (links <= most_links && graph.heavy_degree <= few_heavy &&
        graph.degree > some_light * graph.heavy_degree)
        nominate(methods, reporting_seldom(method(task, search_graph<T, Renormalization<>>)),
                 graph.degree >= many_light * graph.heavy_degree);
    return methods;
}

/// Recovered constraints only guide: their methods have those of the QUBO for rivals.
template <std::integral T>
[[gnu::cold]] Methods connected(Task<BasicBQP<T>> task, Analysis& analysis) {
    auto set = as_independent_set(ScoreView(*data_of(task.problem)), analysis.clock());
    if (auto model = with_recovered_constraints(task.problem, set.has_value(), analysis)) {
        const bool is_favourite = model->reach >= bqp_rules::telling_share;
        Methods methods = analyzed<ModelSource::qubo>(through(task, std::move(*model)), analysis);
        Methods rivals = set ? Methods{on_a_set(task, std::move(*set), analysis)} : as_given(task);
        if (!is_favourite) methods.swap(rivals);
        for (const Method& rival : rivals) methods.push_back(rival);
        return methods;
    }
    if (set) {
        analysis.note(set->problem.all_rivals.size() / 2, set->mirrored ? "cover" : "conflict");
        return {on_a_set(task, std::move(*set), analysis)};
    }
    // Removing a variable of two or three neighbours would have blurred the penalties.
    auto rest = without_easy_variables(task.problem, Eliminations::most_neighbours, analysis);
    return as_given(rest ? through(task, std::move(*rest)) : task);
}

template <std::integral T, class P = BasicBQP<T>>
[[gnu::cold]] Methods analyzed(Task<BasicBQP<T>> given, Analysis& analysis) {
    using namespace bqp_rules;
    auto rest = without_easy_variables(given.problem, 1, analysis);
    const Task<P> task = rest ? through(given, std::move(*rest)) : given;
    const Splitting splitting{std::max(analysis.nanoseconds() / cell_ns, free_cells),
                              std::max(analysis.nanoseconds() / part_ns, 2.0)};
    auto components = as_components(task.problem, splitting, analysis);
    if (!components) return connected(task, analysis);
    auto* const sum = &task.incumbent.adopt(new SumOfParts<P>(
        task, std::move(*components), [&](Task<P> part) { return connected(part, analysis); }));
    return {{[sum](const Budget& budget, Start) { return sum->run(budget); }}};
}

}  // namespace ridgewalk::detail
