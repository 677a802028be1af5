// A model with a linear objective, whose only rule is that some pairs may not both be 1, is an independent
// set problem. So is its mirror image, a vertex cover, in which some pairs may not both be 0. In a QUBO a
// coupling is such a rule if it costs at least what one of its ends gains, since then no optimum needs to
// break it.
#pragma once

#include "../problems/constrained_bqp.hpp"
#include "../problems/independent_set.hpp"
#include "../problems/quadratic/score_view.hpp"

namespace ridgewalk::detail {

struct AsIndependentSet {
    IndependentSet problem;
    bool mirrored;  // whether a chosen vertex is a 0

    BitString lift(const BitString& chosen) const { return project(problem.counted(chosen)); }
    BitString project(const BitString& x) const { return mirrored ? ~x : x; }

    /// The graph has counted in the score of a form so far. Returns false if its sums could overflow.
    bool count_in(ScoreUnit unit) {
        double total = std::abs(static_cast<double>(problem.constant));
        for (const std::int64_t weight : problem.weights) total += std::abs(static_cast<double>(weight));
        if (total * static_cast<double>(unit.step) >= max_form_total) return false;
        problem.unit = oriented(unit.sense, unit.step);
        problem.constant *= problem.unit;
        return true;
    }
};

/// Returns whether every coupling is a conflict, or a cover if the set is mirrored.
template <class = void>
[[gnu::cold]] bool list_conflicts(const ScoreView& form, AsIndependentSet& set, Stopper& clock) {
    IndependentSet& graph = set.problem;
    graph.constant = form.constant();
    LinkList links;
    for (std::uint32_t i = 0; i < form.size(); ++i) {
        form.load(i, links);
        std::int64_t weight = form.linear()[i];
        if (set.mirrored) graph.constant += weight;
        for (const auto& [j, coupling] : links) {
            if (set.mirrored) weight += coupling;
            if (set.mirrored && j < i) graph.constant += coupling;
            graph.all_rivals.push_back(j);
        }
        graph.weights.push_back(set.mirrored ? -weight : weight);
        graph.starts.push_back(graph.all_rivals.size());
        for (const auto& [j, coupling] : links) {
            if (coupling > 0 || (j < i && -coupling < std::min(graph.weights[i], graph.weights[j])))
                return false;
        }
        if (clock.should_stop()) return false;
    }
    return set.count_in(form.unit());
}

/// Returns whether the objective is linear, and each row allows at most one of its variables to be 1, or to
/// be 0 if the set is mirrored.
template <std::integral T>
[[gnu::cold]] bool list_conflicts(const BasicConstrainedBQP<T>& problem, AsIndependentSet& set,
                                  Stopper& clock) {
    constexpr std::size_t most_links_an_entry = 64;
    const ConstraintRows& rows = *rows_of(problem);
    const auto& form = *data_of(problem.objective());
    if (form.score().largest() != 0) return false;
    std::size_t links = 0;
    for (std::size_t r = 0; r < rows.size(); ++r) {
        const auto row = rows.row(r);
        if (row.empty()) continue;
        const std::int64_t each = row[0].coefficient, all = each * std::ssize(row),
                           empty = set.mirrored ? all : 0;
        const std::int64_t one = set.mirrored ? all - each : each;
        if (rows.low(r) != std::min(empty, one) || rows.high(r) != std::max(empty, one)) return false;
        for (const auto& entry : row) {
            if (entry.coefficient != each) return false;
        }
        links += row.size() * (row.size() - 1);
    }
    if (links == 0 || links > most_links_an_entry * rows.entry_count()) return false;

    IndependentSet& graph = set.problem;
    graph.constant = form.score().constant;
    Buffer<std::uint32_t>& rivals = graph.all_rivals;
    for (std::size_t i = 0; i < problem.size(); ++i) {
        if (clock.should_stop()) return false;
        const std::ptrdiff_t first = std::ssize(rivals);
        for (const auto& row : rows.column(i)) {
            for (const auto& entry : rows.row(row.index)) {
                if (entry.index != i) rivals.push_back(entry.index);
            }
        }
        std::sort(rivals.begin() + first, rivals.end());
        rivals.erase(std::unique(rivals.begin() + first, rivals.end()), rivals.end());
        graph.starts.push_back(rivals.size());
        const std::int64_t weight = form.score().linear[i];
        graph.weights.push_back(set.mirrored ? -weight : weight);
        graph.constant += set.mirrored ? weight : 0;
    }
    return set.count_in(form.unit());
}

/// For a `ScoreView` or a BQP with constraints.
[[gnu::cold]] std::optional<AsIndependentSet> as_independent_set(const auto& model, Stopper& clock) {
    for (const bool mirrored : {false, true}) {
        if (AsIndependentSet set{{}, mirrored}; list_conflicts(model, set, clock)) return set;
    }
    return std::nullopt;
}

}  // namespace ridgewalk::detail
