// The many solutions of one BQP that lie side by side in vector lanes, to be searched at the price of one.
#pragma once

#include "../../core/portable_math.hpp"
#include "../../problems/quadratic/form.hpp"
#include "contraction.hpp"

namespace ridgewalk::detail {

inline double mean_degree(const Score& score) {
    return static_cast<double>(score.links) /
           static_cast<double>(std::max<std::size_t>(score.linear.size(), 1));
}

/// Whether a variable meets so few of the others that the links are worth listing, however they are stored.
inline bool is_thin(const Score& score) {
    constexpr double most_density = 1.0 / 8;
    return mean_degree(score) <= most_density * static_cast<double>(score.linear.size());
}

/// How many sweeps of lanes the budget buys.
inline double lane_sweeps(const Budget& budget, const Score& score) {
    constexpr double proposal_ns = 0.5, link_ns = 0.5;
    return budget.expected_moves(proposal_ns + rounded(link_ns * mean_degree(score))) /
           static_cast<double>(score.linear.size() + 1);
}

/// Each kind is laid out when it is first asked for, and is null if the run stops before that is done.
template <class = void>
class Lanes {
public:
    /// The form must outlive it.
    template <Number T>
    Lanes(const QuadraticForm<T, AnyRows>& form, Stopper& stopper,
          InstructionSet set = best_instruction_set())
        : score_(form.score()),
          rows_(form.rows()),
          scale_(form.scale()),
          sparse_(form.sparse()),
          stopper_(stopper),
          set_(set) {}

    /// For a cooling of that many sweeps. Also null unless they pay, and can tell the couplings apart.
    [[gnu::noinline]] SparseReplicas<>* replicas(double sweeps = least_sweeps) {
        if (!is_thin(score_) || !SparseReplicas<>::fit_the_cache(size(), score_.links)) return nullptr;
        if (mean_degree(score_) > low_degree && sweeps < least_sweeps) return nullptr;
        if (!replicas_ && graph()) replicas_.emplace(*graph_, scale_, set_, stopper_);
        return replicas_ && replicas_->size() > 0 && replicas_->are_faithful() ? &*replicas_ : nullptr;
    }

    /// For collective switched motion.
    [[gnu::noinline]] Phases<>* phases() {
        Phases<>::check_size(size(), score_.links, sparse_);
        if (!phases_ && graph()) phases_.emplace(*graph_, set_, stopper_);
        return phases_ && phases_->size() > 0 ? &*phases_ : nullptr;
    }

    /// Improves x by the contraction merge with some replicas, in the time of that many sweeps. Returns false
    /// if they agree on too little.
    [[gnu::noinline]] bool merge_by_contraction(BitString& x, const SparseReplicas<>& replicas,
                                                std::span<const std::uint8_t> parents, double sweeps,
                                                Random& random) {
        return Contraction(*graph_, x, replicas.differences(x, parents), stopper_)
            .improve(x, sweeps, set_, random);
    }

private:
    // A sweep of lanes reads every link, and one of a lone solution only those of the variables that flip. So
    // above that degree, lanes pay only in a long cooling.
    static constexpr double low_degree = 24, least_sweeps = 600;

    std::size_t size() const { return score_.linear.size(); }

    bool graph() {
        if (!graph_) graph_ = graph_of(rows_, score_, stopper_);
        return graph_ != nullptr;
    }

    const Score& score_;
    const AnyRows& rows_;
    double scale_;
    bool sparse_;
    Stopper& stopper_;
    InstructionSet set_;
    std::shared_ptr<const ScoreGraph> graph_;  // the next two point into it
    std::optional<SparseReplicas<>> replicas_;
    std::optional<Phases<>> phases_;
};

template <class Table>
concept HasLanes = requires(Table& table, Stopper& stopper) { Lanes<>(table.form(), stopper); };

Lanes<>& lanes_of(auto& walk) { return walk.template scratch<Lanes<>>(walk.table().form(), walk.run()); }

}  // namespace ridgewalk::detail
