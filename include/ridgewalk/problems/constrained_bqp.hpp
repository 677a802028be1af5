// A binary quadratic problem with linear equations and ranges.
// The constraints are kept apart from the objective, so a value never includes a penalty.
#pragma once

#include "bqp.hpp"
#include "constraints/table.hpp"

namespace ridgewalk {

/// Immutable, and cheap to copy. T is the type of the objective's values; the constraints may have any.
template <Number T>
class BasicConstrainedBQP final {
public:
    using Solution = BitString;

    /// Variables that are fixed in `objective` stay fixed.
    BasicConstrainedBQP(const BasicBQP<T>& objective, const std::vector<Constraint>& constraints)
        : BasicConstrainedBQP(objective, normalized(constraints, objective.size())) {}

    /// For the library's own use. It is a template so that no braces can mean it.
    BasicConstrainedBQP(const BasicBQP<T>& objective, std::same_as<detail::ConstraintRows> auto rows)
        : objective_(objective) {
        rows.index_columns(size());
        rows_ = std::make_shared<const detail::ConstraintRows>(std::move(rows));
        reduce();
    }

    /// For the library's own use: the same rows under another objective, which has no fixed variables.
    BasicConstrainedBQP(const BasicBQP<T>& objective,
                        std::same_as<std::shared_ptr<const detail::ConstraintRows>> auto rows)
        : objective_(objective), rows_(std::move(rows)) {}

    /// This problem with some more variables held at given values.
    [[nodiscard]] BasicConstrainedBQP with_fixed(const std::vector<FixedBit>& fixed) const {
        BasicConstrainedBQP problem = *this;
        problem.objective_ = objective_.with_fixed(fixed);
        problem.reduce();
        return problem;
    }

    std::size_t size() const { return objective_.size(); }
    Sense sense() const { return objective_.sense(); }
    const BasicBQP<T>& objective() const { return objective_; }

    /// The value of the objective, whether or not x is feasible.
    T evaluate(const BitString& x) const { return objective_.evaluate(x); }

    /// By how much the sums miss their bounds, in all. It is exactly 0 if x is feasible.
    double violation(const BitString& x) const {
        detail::check_length(x.size(), size(), "the solution");
        return rows_->violation(x);
    }

    std::vector<BrokenConstraint> broken_constraints(const BitString& x) const {
        detail::check_length(x.size(), size(), "the solution");
        return rows_->broken(x);
    }

    detail::ConstrainedTable<T> gain_table(OneFlipNeighborhood, Stopper& stopper) const {
        return {data_of(objective_), rows_, stopper};
    }

private:
    static detail::ConstraintRows normalized(const std::vector<Constraint>& constraints, std::size_t n) {
        detail::ConstraintRows rows;
        std::size_t entries = 0;
        for (const Constraint& constraint : constraints) entries += constraint.terms.size();
        rows.reserve(constraints.size(), entries);
        for (const Constraint& constraint : constraints) rows.add(constraint, n);
        return rows;
    }

    /// The objective knows which variables are fixed, and the rows follow it.
    void reduce() {
        if (const auto& fixed = unpinned(objective_))
            pins_.set(*fixed, {fixed->problem, rows_->restricted(fixed->free(), fixed->values())});
    }

    // For the library's own use, which finds them by argument-dependent lookup.
    friend const auto& unpinned(const BasicConstrainedBQP& problem) { return problem.pins_.unpinned; }
    friend const auto& rows_of(const BasicConstrainedBQP& problem) { return problem.rows_; }

    BasicBQP<T> objective_;
    std::shared_ptr<const detail::ConstraintRows> rows_;
    detail::Pins<BasicConstrainedBQP, detail::FixedBits<BitString>> pins_;
};

using ConstrainedBQP = BasicConstrainedBQP<std::int64_t>;

}  // namespace ridgewalk
