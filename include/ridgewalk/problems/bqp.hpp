// The binary quadratic problem, also called QUBO: find the bit string x with the best value of x'Qx.
// Max-Cut and Ising models convert to it and keep their own values.
#pragma once

#include "../neighborhoods/one_flip.hpp"
#include "pins/fixed_variables.hpp"
#include "quadratic/dense/flips.hpp"
#include "quadratic/sparse/flips.hpp"
#include "quadratic/table.hpp"
#include "terms.hpp"

namespace ridgewalk {
namespace detail {

template <class Rows>
using FlipEngine = std::conditional_t<Rows::dense, DenseFlips<Rows>, SparseFlips<Rows>>;

template <Number T>
using FlipTable = QuadraticTable<T, AnyRows, OneFlipNeighborhood, FlipEngine>;

template <Number T>
std::shared_ptr<const QuadraticForm<T, AnyRows>> form_of_terms(std::size_t n, std::vector<Term<T>> terms,
                                                               TermRule rule, Sense sense, T constant = 0) {
    return std::make_shared<QuadraticForm<T, AnyRows>>(
        sense, TermList<T>(n, std::move(terms), rule, constant), rule);
}

}  // namespace detail

/// Immutable, and cheap to copy. Q may be symmetric, triangular or neither: each entry counts where it
/// stands.
template <Number T>
class BasicBQP final {
public:
    using Solution = BitString;

    /// From a square matrix as a range of rows.
    template <detail::NestedNumbers Rows = detail::Rows<T>>
    explicit BasicBQP(const Rows& q, Sense sense = Sense::maximize)
        : BasicBQP(detail::length_of(q), detail::entries_of(q, "Q"), sense) {}

    /// From a flat range of n * n entries, row after row.
    template <detail::FlatNumbers Flat = std::vector<T>>
    BasicBQP(std::size_t n, const Flat& q, Sense sense = Sense::maximize)
        : BasicBQP(n, detail::entries_of(q, n, "Q"), sense) {}

    /// From a function of (i, j), which is asked for each entry more than once.
    BasicBQP(std::size_t n, const detail::EntryFunction auto& q, Sense sense = Sense::maximize)
        : BasicBQP(dense_form(n, q, sense)) {}

    /// From the entries of Q in any order. Entries at the same position add up.
    static BasicBQP from_terms(std::size_t n, std::vector<Term<T>> terms, Sense sense = Sense::maximize) {
        return from_rule(n, std::move(terms), detail::product_rule, sense);
    }

    /// The value is the weight of the edges that join a 0 to a 1.
    static BasicBQP from_max_cut(std::size_t n, std::vector<Term<T>> edges, Sense sense = Sense::maximize) {
        return from_rule(n, std::move(edges), detail::cut_rule, sense);
    }

    /// The value is the sum of value * s[i] * s[j], or value * s[i] where i == j. Spin +1 is bit 1.
    static BasicBQP from_ising(std::size_t n, std::vector<Term<T>> terms, Sense sense = Sense::minimize) {
        return from_rule(n, std::move(terms), detail::spin_rule, sense);
    }

    /// For the library's own use. It is a template so that no braces can mean it.
    explicit BasicBQP(
        std::same_as<std::shared_ptr<const detail::QuadraticForm<T, detail::AnyRows>>> auto form)
        : form_(std::move(form)) {}

    /// This problem with some more variables held at given values.
    [[nodiscard]] BasicBQP with_fixed(const std::vector<FixedBit>& fixed) const {
        BasicBQP problem = *this;
        const auto map = pins_.plus(fixed, size());
        problem.pins_.set(map, BasicBQP(map.reduce(*form_)));
        return problem;
    }

    std::size_t size() const { return form_->size(); }
    Sense sense() const { return form_->sense(); }

    T evaluate(const BitString& x) const {
        detail::check_length(x.size(), size(), "the solution");
        return form_->evaluate(x);
    }

    /// The gain of flipping the given bits of x at once: positive for an improvement.
    T flip_gain(const BitString& x, std::span<const std::size_t> flips) const {
        return form_->flip_gain(x, flips);
    }

    detail::FlipTable<T> gain_table(OneFlipNeighborhood, Stopper& stopper) const { return {form_, stopper}; }

private:
    using Form = detail::QuadraticForm<T, detail::AnyRows>;

    template <detail::EntryFunction Entry>
    static std::shared_ptr<const Form> dense_form(std::size_t n, const Entry& q, Sense sense) {
        detail::checked_size(n, detail::max_dense_size, "a BQP from a full matrix");
        return std::make_shared<Form>(sense, detail::FullMatrix<T, Entry>{n, q}, detail::product_rule);
    }

    static BasicBQP from_rule(std::size_t n, std::vector<Term<T>> terms, detail::TermRule rule, Sense sense) {
        return BasicBQP(detail::form_of_terms(n, std::move(terms), rule, sense));
    }

    // For the library's own use, which finds them by argument-dependent lookup.
    friend const auto& unpinned(const BasicBQP& problem) { return problem.pins_.unpinned; }
    friend const auto& data_of(const BasicBQP& problem) { return problem.form_; }

    std::shared_ptr<const Form> form_;
    detail::Pins<BasicBQP, detail::FixedBits<BitString>> pins_;
};

using BQP = BasicBQP<std::int64_t>;

namespace detail {

template <Number T>
BasicBQP<T> bqp_with_constant(std::size_t n, std::vector<Term<T>> terms, T constant, Sense sense) {
    return BasicBQP<T>(form_of_terms(n, std::move(terms), product_rule, sense, constant));
}

}  // namespace detail

}  // namespace ridgewalk
