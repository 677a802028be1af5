// The ways in which the terms of a quadratic form are given. Each source has `size()`, `constant`, and
//     for_each_single(convert, visit), which calls visit(i, value), and
//     for_each_pair(convert, visit), which calls visit(i, j, value) once for each i < j, in order.
// A value is the sum of convert(x) over the numbers x that were given for that position.
#pragma once

#include <tuple>

#include "../../core/support/buffer.hpp"
#include "../common/limits.hpp"
#include "../common/matrices.hpp"
#include "../terms.hpp"
#include "polynomial.hpp"

namespace ridgewalk::detail {

/// Terms in any order. Those at one position are added in ascending order, so that order cannot matter.
template <Number T>
class TermList {
public:
    T constant;

    TermList(std::size_t n, std::vector<Term<T>> terms, TermRule rule, T given_constant = 0)
        : constant(given_constant), n_(checked_size(n, max_sparse_size, "a BQP")), terms_(std::move(terms)) {
        double total = std::abs(static_cast<double>(constant));
        std::array<const Term<T>*, 2> last{};  // of the singles and of the pairs, which may be interleaved
        bool sorted = true;
        for (std::size_t k = 0; k < terms_.size(); ++k) {
            auto& [i, j, value] = terms_[k];
            if (i >= n || j >= n)
                fail("term ", k, " is at (", i, ", ", j, "), but there are only ", n, " variables, from 0");
            total += std::abs(static_cast<double>(checked_entry<T>(value, "the terms", i, j)));
            if (i > j) std::swap(i, j);
            const Term<T>* const previous = std::exchange(last[i == j ? 0 : 1], &terms_[k]);
            sorted = sorted && !(previous && before(terms_[k], *previous));
        }
        check_value_bound<T>(std::abs(rule.coupling) * total, max_form_total);
        if (!sorted) sort();
    }

    std::size_t size() const { return n_; }

    void for_each_single(auto convert, auto visit) const {
        for (const auto& [i, j, value] : terms_) {
            if (i == j) visit(i, convert(value));
        }
    }

    void for_each_pair(auto convert, auto visit) const {
        for (auto term = terms_.begin(); term != terms_.end();) {
            const auto [i, j, first] = *term++;
            if (i == j) continue;
            auto sum = convert(first);
            for (; term != terms_.end() && (term->i == term->j || (term->i == i && term->j == j)); ++term) {
                if (term->i != term->j) sum += convert(term->value);
            }
            visit(i, j, sum);
        }
    }

private:
    static bool before(const Term<T>& a, const Term<T>& b) {
        return std::tie(a.i, a.j, a.value) < std::tie(b.i, b.j, b.value);
    }

    /// A radix sort, by j and then by i, and last by value where a position has several terms.
    void sort() {
        Buffer<Term<T>> by_j(terms_.size());
        distribute(terms_, by_j, &Term<T>::j);
        distribute(by_j, terms_, &Term<T>::i);
        for (auto first = terms_.begin(), last = first; first != terms_.end(); first = last) {
            while (last != terms_.end() && last->i == first->i && last->j == first->j) ++last;
            if (last - first > 1) std::sort(first, last, before);
        }
    }

    void distribute(std::span<const Term<T>> from, std::span<Term<T>> to, std::size_t Term<T>::* key) const {
        Buffer<std::size_t> next(n_ + 1);
        for (const Term<T>& term : from) ++next[term.*key + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        constexpr std::size_t look_ahead = 32;  // The places are far apart.
        for (std::size_t k = 0; k < from.size(); ++k) {
            fetch_ahead(&to[next[from[std::min(k + look_ahead, from.size() - 1)].*key]]);
            to[next[from[k].*key]++] = from[k];
        }
    }

    std::size_t n_;
    std::vector<Term<T>> terms_;
};

/// A square matrix in which each entry counts where it stands.
template <Number T, EntryFunction Entry>
struct FullMatrix {
    std::size_t n;
    const Entry& entry;
    static constexpr T constant = 0;

    std::size_t size() const { return n; }
    T at(std::size_t i, std::size_t j) const { return checked_entry<T>(entry(i, j), "Q", i, j); }

    void for_each_single(auto convert, auto visit) const {
        for (std::size_t i = 0; i < n; ++i) visit(i, convert(at(i, i)));
    }

    void for_each_pair(auto convert, auto visit) const {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = i + 1; j < n; ++j) {
                const auto upper = convert(at(i, j));  // first, whichever compiler it is
                visit(i, j, upper + convert(at(j, i)));
            }
        }
    }
};

/// One number for each pair i < j.
template <EntryFunction Entry>
struct UpperTriangle {
    std::size_t n;
    Entry entry;
    static constexpr int constant = 0;

    std::size_t size() const { return n; }
    void for_each_single(auto, auto) const {}

    void for_each_pair(auto convert, auto visit) const {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = i + 1; j < n; ++j) visit(i, j, convert(entry(i, j)));
        }
    }
};

/// Calls visit(x) for each number as it was given.
template <class Terms, class Visit>
void for_each_given(const Terms& terms, Visit visit) {
    const auto look = [&](auto x) { return visit(x), 0; };
    look(terms.constant);
    terms.for_each_single(look, [](auto...) {});
    terms.for_each_pair(look, [](auto...) {});
}

}  // namespace ridgewalk::detail
