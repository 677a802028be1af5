// A penalty QUBO as the model with constraints that it was made from. Whatever satisfies the constraints has
// its value there, so a wrong guess costs time and never gives a wrong number. But the QUBO's optimum need
// not satisfy them, and so this restatement only guides a search.
#pragma once

#include <optional>
#include <vector>

#include "../problems/constrained_bqp.hpp"
#include "analysis.hpp"
#include "in_scores.hpp"
#include "penalties/groups.hpp"
#include "penalties/implications.hpp"
#include "penalties/pairs.hpp"
#include "penalties/squares.hpp"
#include "penalties/totals.hpp"

namespace ridgewalk::detail {

/// Each kind of penalty is first looked for at a few variables, and only then at all.
class PenaltyRecovery {
public:
    PenaltyRecovery(const ScoreView& form, Stopper& clock)
        : residual_(form), clock_(&clock), sample_(form.sample(48)) {}

    /// Whether the penalties that are found reach a fair share of the variables. A form that is known to be
    /// all conflicts has a good search already, and only equations over nearly all of it can better that.
    bool recover(bool all_conflicts) {
        take_squares();
        take_groups();
        if (!penalties().empty()) TotalFinder(residual_).settle(*clock_);
        if (std::ranges::all_of(penalties(), &Penalty::is_range)) residual_.give_back(0);
        if (!all_conflicts) take_implications();
        if (!all_conflicts && !take_pairs(false)) take_pairs(true);
        std::size_t reached = 0;
        for (std::uint32_t i = 0; i < size() && !penalties().empty(); ++i)
            reached += residual_.column(i).empty() ? 0U : 1U;
        return 8 * reached > (all_conflicts ? 7 : 1) * std::size_t{size()} && !clock_->should_stop_now();
    }

    std::vector<Penalty>& penalties() { return residual_.penalties(); }

    /// There is none if the run stops, or if it is too large for a problem.
    std::optional<ScoreTerms> objective() {
        ScoreTerms score{.constant = -residual_.constant()};
        LinkList links;
        for (std::uint32_t i = 0; i < size(); ++i) {
            if (clock_->should_stop()) return std::nullopt;
            residual_.load(i, links);
            for (Link& link : links) link.weight = -link.weight;
            score.append(-residual_.linear(i), links);
        }
        double total = std::abs(static_cast<double>(score.constant));
        for (const auto& term : score.terms) total += std::abs(static_cast<double>(term.value));
        return total < max_form_total ? std::optional(std::move(score)) : std::nullopt;
    }

    ConstraintRows rows() {
        ConstraintRows rows;
        Constraint row;
        for (const Penalty& penalty : penalties()) {
            row.terms.clear();
            for (const auto& [i, coefficient] : penalty.members) row.terms.push_back({i, coefficient});
            row.min = penalty.total;
            row.max = penalty.total + (penalty.is_range ? 1 : 0);
            rows.add(row, size());
        }
        return rows;
    }

private:
    std::uint32_t size() const { return residual_.form().size(); }

    /// Slack bits stand in no penalty yet. An equation without any may show once others are out of its way.
    void take_squares() {
        SquareFinder finder(residual_);
        if (std::ranges::none_of(sample_, [&](std::uint32_t i) {
                return finder.take_at(i) || finder.take_at(finder.climb(i));
            }))
            return;
        for (std::uint32_t i = 0; i < size() && !clock_->should_stop(); ++i) {
            if (residual_.column(i).empty()) finder.take_at(i);
        }
        for (std::size_t r = 0, count = penalties().size(); r < count && !clock_->should_stop(); ++r) {
            const LinkList& members = penalties()[r].members;
            const double weight = penalties()[r].weight;
            const std::size_t before = penalties().size();
            if (finder.take_at(finder.climb(members[members.size() / 2].to)) &&
                16 * penalties().back().weight < weight)
                residual_.give_back(before);
        }
    }

    void take_groups() {
        GroupFinder finder(residual_);
        if (std::ranges::none_of(
                sample_, [&](std::uint32_t i) { return !finder.has_given_up() && finder.take_at(i); }))
            return;
        for (std::uint32_t i = 0; i < size() && !finder.has_given_up() && !clock_->should_stop(); ++i)
            finder.take_at(i);
    }

    /// A few variables of any sparse problem look like premises by chance.
    void take_implications() {
        ImplicationFinder finder(residual_);
        if (std::ranges::none_of(sample_, [&](std::uint32_t i) { return finder.is_premise(i); })) return;
        const std::size_t before = penalties().size();
        if (2 * finder.take_all(*clock_) < size()) residual_.give_back(before);
    }

    bool take_pairs(bool mirrored) {
        PairFinder finder(residual_, mirrored);
        const auto promising =
            std::ranges::count_if(sample_, [&](std::uint32_t i) { return finder.is_promising(i); });
        if (3 * promising < std::ssize(sample_)) return false;
        finder.take_all(*clock_);
        return true;
    }

    Residual<> residual_;
    Stopper* clock_;
    std::vector<std::uint32_t> sample_;
};

[[gnu::cold]] inline void note_penalties(const std::vector<Penalty>& penalties, Analysis& analysis) {
    std::size_t groups = 0, least = SIZE_MAX, most = 0;
    for (const Penalty& penalty : penalties) {
        const std::size_t size = penalty.members.size();
        if (penalty.is_range && penalty.total < 0) {
            analysis.note(1, "implication");
        } else if (penalty.is_range) {
            analysis.note(1,
                          size > 2             ? "group"
                          : penalty.total == 0 ? "conflict"
                                               : "cover",
                          size > 2 ? " of at most one" : "");
        } else if (penalty.total == 1 && penalty.has_unit_coefficients()) {
            ++groups, least = std::min(least, size), most = std::max(most, size);
        } else {
            analysis.note(1, "equation");
        }
    }
    analysis.note(groups, "group", least == most ? concat(" of one in ", most) : " of one in several");
}

struct SameBits {
    static BitString lift(const BitString& x) { return x; }
    static BitString project(const BitString& x) { return x; }
};

/// There is none if no penalties are found, or if there is no time.
template <Number T>
[[gnu::cold]] std::optional<Restated<ConstrainedBQP, InScores<T, SameBits>>> with_recovered_constraints(
    const BasicBQP<T>& problem, bool all_conflicts, Analysis& analysis) {
    if (analysis.clock().should_stop_now()) return std::nullopt;
    PenaltyRecovery recovery(ScoreView(*data_of(problem)), analysis.clock());
    std::optional<ScoreTerms> score = recovery.recover(all_conflicts) ? recovery.objective() : std::nullopt;
    // It may be built twice more, when it is restated in turn.
    if (!score || !analysis.affords_terms(3 * score->terms.size() + 10 * recovery.penalties().size()))
        return std::nullopt;
    note_penalties(recovery.penalties(), analysis);
    const std::int64_t offset = score->constant;
    return in_scores(problem, SameBits{}, offset, ConstrainedBQP(bqp_of(std::move(*score)), recovery.rows()));
}

}  // namespace ridgewalk::detail
