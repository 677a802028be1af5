// Variable-depth search (Kernighan and Lin) as a neighbourhood: take the best step again and again, losing or
// not, never moving an element twice; the move is the best prefix of that chain.
// Over 1-flips it is k-opt (Merz and Freisleben), and over 2-flips k-flip (Katayama and Narihisa).
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "cutoffs.hpp"
#include "make_table.hpp"

namespace ridgewalk {
namespace detail {

/// The inner table is left at the end of each chain, and goes back only when another chain is asked for.
/// So the last chain of a descent, which fails, is never undone.
template <Problem P, class Step, CutoffRule C>
class ChainTable {
    using Solution = typename P::Solution;
    using Value = ValueOf<P>;
    using StepMove = typename Step::Move;
    using Move = std::span<const StepMove>;
    using Inner = TableOf<P, Step>;

public:
    static constexpr Trust trust = trust_in<Inner>();

    ChainTable(const P& problem, const Step& step, C cutoff, Stopper& stopper)
        : step_(step),
          cutoff_(cutoff),
          stopper_(stopper),
          sense_(sense_of(problem)),
          inner_(make_table(problem, step, stopper)),
          moved_(size_of(problem)) {
        steps_.reserve(moved_.size());
        values_.reserve(moved_.size());
    }

    void reset(const Solution& solution) {
        solution_ = solution;
        inner_.reset(solution);
        value_ = inner_.value();
        inner_is_current_ = true;
        previous_length_ = 0;
        values_.clear();
    }

    const Solution& solution() const { return solution_; }
    Value value() const { return value_; }
    Value gain(Move move) { return oriented(sense_, value_after(move) - value_); }

    void apply(Move move) {
        value_ = value_after(move);
        for (const StepMove& step : move) step_.apply(solution_, step);
        inner_is_current_ = false;
        values_.clear();
    }

    /// The move is good until the next call.
    std::optional<Move> best_move(const std::predicate<Move> auto& admit) {
        grow_chain();
        std::size_t best = 0;
        for (std::size_t length = 1; length <= steps_.size(); ++length) {
            const bool wins = best == 0 || better(sense_, values_[length - 1], values_[best - 1]);
            if (wins && admit(Move(steps_.data(), length))) best = length;
        }
        if (best == 0) return std::nullopt;
        return Move(steps_.data(), best);
    }

private:
    void grow_chain() {
        rewind();
        steps_.clear();
        values_.clear();
        moved_.reset();
        auto ends = end_rule(cutoff_, solution_.size(), previous_length_);
        ChainState chain;
        Value best = value_, last = value_;
        while (chain.length < solution_.size() && !stopper_.should_stop()) {
            const std::optional<StepMove> step = best_step();
            if (!step) break;
            take(*step);
            const Value value = values_.emplace_back(inner_.value());
            chain.length = steps_.size();
            chain.rising = better(sense_, value, std::exchange(last, value));
            if (better(sense_, value, best)) {
                best = value;
                chain.best_length = chain.length;
            }
            if (ends(chain)) break;
        }
        previous_length_ = chain.length;
    }

    std::optional<StepMove> best_step() {
        if constexpr (requires { inner_.chain_step(); }) {
            return inner_.chain_step();
        } else if constexpr (Freezes<Inner>) {
            return inner_.best_move(any_move);
        } else {
            return inner_.best_move([&](const StepMove& step) {
                return std::ranges::none_of(changes_(step_, inner_.solution(), step),
                                            [&](const Change& change) { return moved_.test(change.index); });
            });
        }
    }

    void take(const StepMove& step) {
        const auto changes = changes_(step_, inner_.solution(), step);
        for (const Change& change : changes) {
            if constexpr (Freezes<Inner>) {
                inner_.freeze(change.index, never);
            } else {
                moved_.set(change.index);
            }
        }
        inner_.apply(steps_.emplace_back(step));
    }

    /// Brings the inner table to the current solution, which the caller is about to leave.
    void rewind() {
        if (!std::exchange(inner_is_current_, false)) inner_.reset(solution_);
        if (trust != Trust::exact && !stopper_.should_stop()) value_ = inner_.value();
    }

    Value value_after(Move move) {
        if (move.empty()) return value_;
        if (move.data() == steps_.data() && move.size() <= values_.size()) return values_[move.size() - 1];
        rewind();
        for (const StepMove& step : move) inner_.apply(step);
        return inner_.value();
    }

    Step step_;
    C cutoff_;
    Stopper& stopper_;
    Sense sense_;
    Inner inner_;
    bool inner_is_current_ = false;
    ChangeFinder<Step, Solution> changes_;
    Solution solution_;
    Value value_{};
    BitString moved_;
    std::vector<StepMove> steps_;  // the last chain
    std::vector<Value> values_;    // after each of its steps
    std::size_t previous_length_ = 0;
};

}  // namespace detail

template <detail::HasMove Step, detail::CutoffRule Cutoff = FixedPatience>
struct VariableDepthChain {
    Step step{};
    Cutoff cutoff{};

    using Move = std::span<const typename Step::Move>;

    template <detail::SolutionKind Solution>
    void apply(Solution& solution, Move move) const {
        for (const auto& one : move) step.apply(solution, one);
    }

    template <Problem P>
        requires detail::CheckedNeighborhood<Step, P>
    detail::ChainTable<P, Step, Cutoff> gain_table(const P& problem, Stopper& stopper) const {
        static_assert(detail::Lists<Step, P>, "ridgewalk: the step of a chain cannot itself be a chain");
        return {problem, step, cutoff, stopper};
    }
};

}  // namespace ridgewalk
