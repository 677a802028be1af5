// The rules of `solve` for a QAP. It looks for a choice of places, for a sparse matrix and for clusters.
#pragma once

#include "../methods/qap/cluster_layouts.hpp"
#include "../methods/qap/dense_annealing.hpp"
#include "../methods/qap/group_moves.hpp"
#include "../methods/qap/sparse_annealing.hpp"
#include "../restate/analysis.hpp"
#include "../restate/qap_as_sparse.hpp"
#include "../restate/qap_as_subset.hpp"
#include "rules.hpp"
#include "scheduler.hpp"

namespace ridgewalk::detail {
namespace qap_rules {

inline constexpr double move_ns = 150, move_ns_a_pair = 0.1;
inline constexpr std::size_t generations = 10;

// Below both features the entries are uniform, and good solutions have little in common. A population then
// pays only on a small problem, or with that many moves for each of the n^2 pairs.
inline constexpr double uniform_spread = 0.8, uniform_structure = 4, long_run = 2000;
inline constexpr std::size_t small = 50, uniform_population = 10;
inline constexpr TabuRule uniform_tabu{{0.04, 2}, {0.13, 8}, {100, 1}};

inline constexpr TabuRule structured_tabu{{0.1, 2}, {0.3, 8}, {0.2, 10}};
inline constexpr Range structured_population{4, 200};

inline constexpr TabuRule subset_tabu{{0, 2}, {0, 8}, {0.05, 10}};
inline constexpr std::size_t subset_population = 30, subset_generations = 5;

// A matrix is sparse if so few of its entries are unusual: a row, on a small problem, or else as a share.
inline constexpr std::size_t least_sparse = 30, sparse_row = 6;
inline constexpr double sparse_share = 0.25;

// From these sizes on, annealing without a table is a rival, and the favourite unless the entries are
// uniform.
inline constexpr std::size_t least_annealed = 100, large = 400;

inline constexpr std::size_t least_clustered = 100;

}  // namespace qap_rules

inline bool is_uniform(QapFeatures features) {
    return features.spread < qap_rules::uniform_spread && features.structure < qap_rules::uniform_structure;
}

template <Number T, class P = BasicQAP<T>>
std::string search_dense_qap(Run<BasicQAP<T>>& run) {
    using namespace qap_rules;
    const P& problem = run.problem();
    const auto pairs = static_cast<double>(problem.size() * problem.size());
    const double moves = run.budget().expected_moves(move_ns + rounded(move_ns_a_pair * pairs));
    const bool uniform = is_uniform(layout_of(problem)->features);
    const RobustTabu<P> tabu = (uniform ? uniform_tabu : structured_tabu).on(problem);
    if (uniform && problem.size() >= small && moves < long_run * pairs)
        return lead(RobustTabu<P>{.tenure = tabu.tenure}, run);
    const std::size_t population =
        uniform ? uniform_population : population_for(moves, problem.size(), structured_population);
    return lead(Memetic<P>{.improver = tabu, .population = population, .generations = generations}, run);
}

template <Number T>
std::string anneal_dense_qap(Run<BasicQAP<T>>& run) {
    const auto report = [&](const Permutation& p) { run.hand_over(p); };
    const auto anneal = [&]<class Entry, class Gain>(const SwapMatrices<Entry, Gain>& matrices) {
        if constexpr (std::integral<Entry>) DenseAnnealing(matrices, run.best().solution, run, report).run();
    };
    with_held(anneal, layout_of(run.problem())->matrices);
    return "sa without a table";
}

template <Number T>
[[gnu::cold]] Methods as_given(Task<BasicQAP<T>> task) {
    const QapLayout<T>& layout = *layout_of(task.problem);
    const std::size_t n = task.problem.size();
    Methods methods{method(task, search_dense_qap<T>)};
    if (n >= qap_rules::least_annealed && layout.counts_in_integers())
        nominate(methods, reporting_seldom(method(task, anneal_dense_qap<T>)),
                 n >= qap_rules::large && !is_uniform(layout.features));
    return methods;
}

template <Number T>
std::string move_groups(Run<SparseQap<T>>& run) {
    GroupMoves<T>(run.problem(), run.best().solution, run, [&](const Permutation& p) {
        run.hand_over(p);
    }).run();
    return "sa on groups of sparse flows";
}

/// The layouts are parts for the scheduler. A short search of the whole gives them their surroundings, and
/// another mends their best arrangement.
template <Number T, class P = BasicQAP<T>>
[[gnu::cold]] Outcome search_clusters(Task<BasicQAP<T>> task, const Clusters& clusters,
                                      const Budget& budget) {
    const std::size_t count = clusters.places.size();
    const Method whole = method(task, search_dense_qap<T>);
    std::vector<Permutation> layouts;
    const auto lay_out_next = [&](const Budget& turn, Start) {
        const auto part = confined(task.problem, clusters, layouts.size() / count, layouts.size() % count,
                                   *task.incumbent.start(Start::best));
        const RunOptions<P> options;
        RootIncumbent<P> own(part.problem, options);
        Outcome outcome = method(Task<P>{part.problem, own}, search_dense_qap<T>).run(turn, Start::given);
        layouts.push_back(part.lift(*own.start(Start::best)));
        outcome.verdict = {};
        return outcome;
    };
    const auto arrange = [&](const Budget& turn, Start) {
        Analysis polled(turn);
        const Verdict verdict = task.incumbent.offer(
            arranged(task.problem, clusters, layouts, Random(turn.seed), polled.clock()), Report::result,
            {turn.before.iterations, turn.before.elapsed + (Clock::now() - turn.start)});
        Outcome outcome = whole.run(turn, Start::best);
        outcome.search += " on clusters";
        outcome.verdict.is_best |= verdict.is_best;
        return outcome;
    };
    std::vector<Contest> steps(count * count + 2,
                               {{{.run = lay_out_next, .once = true}}, task.problem.size() / count});
    steps.front().methods[0].run = whole.run;
    steps.back() = {{{arrange}}, task.problem.size()};
    return Scheduler(budget).run(steps, false);
}

/// There is none unless a matrix is sparse.
template <Number T>
[[gnu::cold]] std::optional<Task<SparseQap<T>>> on_lists(Task<BasicQAP<T>> task, Analysis& analysis) {
    using namespace qap_rules;
    const std::size_t n = task.problem.size();
    const std::size_t most_entries = n < small ? sparse_row * n : BySize{sparse_share, 0}(n * n);
    if (n < least_sparse || layout_of(task.problem)->sparser().entries > most_entries) return std::nullopt;
    auto sparse = as_sparse(task.problem, analysis.clock());
    return sparse ? std::optional(through(task, std::move(*sparse))) : std::nullopt;
}

template <Number T>
[[gnu::cold]] Methods for_sparse_flows(Task<BasicQAP<T>> task, Task<SparseQap<T>> lists) {
    const auto annealing = [](Run<SparseQap<T>>& run) {
        return run.problem().chain ? lead(ChainAnnealing<T>{}, run) : lead(SparseAnnealing<T>{}, run);
    };
    return {method(lists, annealing), method(task, search_dense_qap<T>)};
}

/// Without the methods that pay from some hundred facilities on.
template <Number T>
[[gnu::cold]] Methods analyzed_if_small(Task<BasicQAP<T>> task, Analysis& analysis) {
    const auto lists = on_lists(task, analysis);
    return lists ? for_sparse_flows(task, *lists) : Methods{method(task, search_dense_qap<T>)};
}

template <Number T>
[[gnu::cold]] Methods analyzed(Task<BasicQAP<T>> task, Analysis& analysis) {
    using namespace qap_rules;
    const std::size_t n = task.problem.size();
    if constexpr (std::integral<T>) {
        if (auto subset = as_subset(task.problem, analysis.clock())) {
            return {method(through(task, std::move(*subset), " on subsets"), [](Run<BasicMDP<T>>& run) {
                return lead(
                    Memetic<BasicMDP<T>>{
                        subset_tabu.on(run.problem()), {}, subset_population, subset_generations},
                    run);
            })};
        }
    }
    if (const auto lists = on_lists(task, analysis)) {
        Methods methods = for_sparse_flows(task, *lists);
        if (GroupMoves<T>::suit(lists->problem))
            methods.push_back(reporting_seldom(method(*lists, move_groups<T>)));
        return methods;
    }
    if (const auto found =
            n >= least_clustered ? clusters_of(*data_of(task.problem), analysis.clock()) : std::nullopt) {
        analysis.note(found->places.size(), "cluster");
        const auto run = [task, clusters = *found](const Budget& budget, Start) {
            return search_clusters(task, clusters, budget);
        };
        return {{run}, method(task, search_dense_qap<T>)};
    }
    return as_given(task);
}

}  // namespace ridgewalk::detail
