// A model with a linear objective, whose only rule is that some pairs may not both be 1, is an independent
// set problem. So is its mirror image, a vertex cover, in which some pairs may not both be 0. In a QUBO a
// coupling is such a rule if it costs at least what one of its ends gains, since then no optimum needs to
// break it.
#pragma once

#include <optional>

#include "../problems/constrained_bqp.hpp"
#include "../problems/independent_set.hpp"
#include "in_scores.hpp"

namespace ridgewalk::detail {

struct Conflicts {
    std::shared_ptr<const IndependentSet> graph;
    bool mirrored;  // whether a chosen vertex is a 0

    BitString lift(const BitString& chosen) const { return project(graph->counted(chosen)); }
    BitString project(const BitString& x) const { return mirrored ? ~x : x; }
};

template <Number T>
using AsIndependentSet = Restated<IndependentSet, InScores<T, Conflicts>>;

/// The graph and the score of the empty set, if every coupling is a conflict, or a cover if `mirrored`.
[[gnu::cold]] inline std::optional<std::pair<IndependentSet, std::int64_t>> conflicts_in(
    const ScoreView& form, bool mirrored, Stopper& clock) {
    IndependentSet graph;
    std::int64_t empty_score = form.constant();
    LinkList links;
    for (std::uint32_t i = 0; i < form.size(); ++i) {
        form.load(i, links);
        std::int64_t weight = form.linear()[i];
        if (mirrored) empty_score += weight;
        for (const auto& [j, coupling] : links) {
            if (mirrored) weight += coupling;
            if (mirrored && j < i) empty_score += coupling;
            graph.all_rivals.push_back(j);
        }
        graph.weights.push_back(mirrored ? -weight : weight);
        graph.starts.push_back(graph.all_rivals.size());
        const auto is_weak = [&](const Link& link) {
            return link.weight > 0 ||
                   (link.to < i && -link.weight < std::min(graph.weights[i], graph.weights[link.to]));
        };
        if (std::ranges::any_of(links, is_weak) || clock.should_stop()) return std::nullopt;
    }
    return {{std::move(graph), empty_score}};
}

template <Number T>
AsIndependentSet<T> restated_as(const IndependentSet& graph, bool mirrored, std::int64_t empty_score,
                                const BasicBQP<T>& objective) {
    const Conflicts map{std::make_shared<const IndependentSet>(graph), mirrored};
    return in_scores(objective, map, empty_score, graph);
}

/// Whether sums of weights are within the range of a form's.
inline bool has_modest_weights(const IndependentSet& graph) {
    double total = 0;
    for (const std::int64_t weight : graph.weights) total += std::abs(static_cast<double>(weight));
    return total < max_form_total;
}

template <Number T>
[[gnu::cold]] std::optional<AsIndependentSet<T>> as_independent_set(const BasicBQP<T>& problem,
                                                                    Stopper& clock) {
    for (const bool mirrored : {false, true}) {
        const auto found = conflicts_in(ScoreView(*data_of(problem)), mirrored, clock);
        if (found && has_modest_weights(found->first))
            return restated_as(found->first, mirrored, found->second, problem);
    }
    return std::nullopt;
}

/// The graph, if each row allows at most one of its variables to be 1, or to be 0 if `mirrored`.
[[gnu::cold]] inline std::optional<IndependentSet> conflicts_in(const ConstraintRows& rows, std::size_t n,
                                                                bool mirrored, Stopper& clock) {
    constexpr std::size_t most_links_an_entry = 64;
    std::size_t links = 0;
    for (std::size_t r = 0; r < rows.size(); ++r) {
        const auto row = rows.row(r);
        if (row.empty()) continue;
        const std::int64_t each = row[0].coefficient, all = each * std::ssize(row),
                           empty = mirrored ? all : 0;
        const std::int64_t one = mirrored ? all - each : each;
        if (std::ranges::any_of(row, [&](const auto& entry) { return entry.coefficient != each; }) ||
            rows.low(r) != std::min(empty, one) || rows.high(r) != std::max(empty, one))
            return std::nullopt;
        links += row.size() * (row.size() - 1);
    }
    if (links == 0 || links > most_links_an_entry * rows.entry_count()) return std::nullopt;

    IndependentSet graph;
    std::vector<std::uint32_t> rivals;
    for (std::size_t i = 0; i < n; ++i, rivals.clear()) {
        if (clock.should_stop()) return std::nullopt;
        for (const auto& row : rows.column(i)) {
            for (const auto& entry : rows.row(row.index)) {
                if (entry.index != i) rivals.push_back(entry.index);
            }
        }
        std::ranges::sort(rivals);
        graph.all_rivals.insert(graph.all_rivals.end(), rivals.begin(),
                                std::unique(rivals.begin(), rivals.end()));
        graph.starts.push_back(graph.all_rivals.size());
    }
    return graph;
}

template <Number T>
[[gnu::cold]] std::optional<AsIndependentSet<T>> as_independent_set(const BasicConstrainedBQP<T>& problem,
                                                                    Stopper& clock) {
    const Score& score = data_of(problem.objective())->score();
    if (score.largest() != 0) return std::nullopt;
    for (const bool mirrored : {false, true}) {
        auto graph = conflicts_in(*rows_of(problem), problem.size(), mirrored, clock);
        if (!graph) continue;
        std::int64_t empty_score = score.constant;
        graph->weights = score.linear;
        for (std::int64_t& weight : graph->weights) {
            if (mirrored) empty_score += std::exchange(weight, -weight);
        }
        return restated_as(*graph, mirrored, empty_score, problem.objective());
    }
    return std::nullopt;
}

}  // namespace ridgewalk::detail
