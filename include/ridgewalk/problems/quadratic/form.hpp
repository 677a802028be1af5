// What BQP and MDP have in common:
//     constant + sum of linear[i] x[i] + sum over i < j of coupling(i, j) x[i] x[j].
// It is kept as a score in integers and, only if those are not exact, in doubles too.
#pragma once

#include <variant>

#include "fixed_point.hpp"
#include "given_terms.hpp"
#include "reals.hpp"
#include "score.hpp"

namespace ridgewalk::detail {

/// What a score of 1 is worth in an integer form.
struct ScoreUnit {
    Sense sense;
    std::int64_t step = 1;
    bool rounded = false;  ///< As in `Score`.
};

/// What flipping some of n bits at once adds to a form, by equation 4 of Katayama and Narihisa (2002): the
/// sum of their own changes, and a correction for each pair of them.
template <Number T>
T change_by_flips(const BitString& x, std::size_t n, std::span<const std::size_t> flips, auto field_of,
                  auto coupling) {
    check_length(x.size(), n, "the solution");
    const auto direction = [&](std::size_t i) { return x[i] ? T{-1} : T{1}; };
    T change = 0;
    for (std::size_t a = 0; a < flips.size(); ++a) {
        const std::size_t i = flips[a];
        if (i >= n) fail("bit ", i, " is to be flipped, but there are only ", n, ", from 0");
        T field = field_of(i);
        for (const std::size_t j : flips.first(a)) {
            if (j == i) fail("bit ", i, " is listed twice among the flips");
            field += direction(j) * coupling(i, j);
        }
        change += direction(i) * field;
    }
    return change;
}

/// `Storage` is `AnyRows`, or only dense ones for a problem whose table needs any entry in O(1).
template <Number T, class Storage>
class QuadraticForm {
    static constexpr bool real = std::floating_point<T>;

public:
    /// `terms` is a source from given_terms.hpp. With a `subset_size`, every solution has that many ones.
    template <class Terms>
    QuadraticForm(Sense sense, const Terms& terms, TermRule rule, std::optional<std::size_t> subset_size = {})
        : sense_(sense) {
        if constexpr (real) fixed_point_ = FixedPoint(terms, rule, sense);
        auto integers =
            multiply_out<std::int64_t>(terms, rule, [&](T x) { return oriented(sense, encode(x)); });
        const Survey survey(integers);
        if constexpr (!real) check_value_bound<T>(survey.total, max_form_total);
        set_score(std::move(integers), survey, subset_size);
        if constexpr (real) {
            score_.rounded = !exact();
            if (!exact()) reals_.emplace(multiply_out<LongSum>(terms, rule, [](T x) { return x; }), sparse());
        }
        prepare_spare_start(subset_size, survey.pairs);
    }

    /// A part of `whole`, in the same integers. part_of(constant, linear, row) makes its `Polynomial` from
    /// that of the whole, where row(i, visit) calls visit(j, coupling(i, j)).
    template <class PartOf>
    QuadraticForm(const QuadraticForm& whole, const PartOf& part_of, std::optional<std::size_t> subset_size)
        : sense_(whole.sense_), fixed_point_(whole.fixed_point_) {
        const Score& score = whole.score_;
        auto integers = part_of(score.constant, score.linear, [&](std::size_t i, auto visit) {
            for_each_in_row(whole.rows(), i,
                            [&](std::size_t j, std::int64_t entry) { visit(j, score.factor * entry); });
        });
        const Survey survey(integers);
        set_score(std::move(integers), survey, subset_size);
        step_ *= whole.step_;
        score_.rounded = whole.score_.rounded;
        if constexpr (real) {
            if (const auto& reals = whole.reals_) {
                const auto row = [&](std::size_t i, auto visit) { for_each_in_row(reals->rows, i, visit); };
                reals_.emplace(part_of(reals->constant, reals->linear, row), sparse());
            }
        }
        prepare_spare_start(subset_size, survey.pairs);
    }

    /// A score that was derived from another, and counts in its unit. It is unfinished if the run stops.
    template <class Pairs>
    QuadraticForm(ScoreUnit unit, Polynomial<std::int64_t, Pairs>&& integers, const Survey& survey,
                  std::optional<std::size_t> subset_size, Stopper& stopper)
        : sense_(unit.sense) {
        set_score(std::move(integers), survey, subset_size);
        step_ *= unit.step;
        score_.rounded = unit.rounded;
        if (!stopper.should_stop_now()) prepare_spare_start(subset_size, survey.pairs);
    }

    /// The score of a real form as a form of its own, to be maximised. It shares the rows, and so takes O(n).
    template <std::floating_point Real>
    explicit QuadraticForm(const QuadraticForm<Real, Storage>& form)
        : sense_(Sense::maximize),
          score_(form.score_),
          rows_(form.rows_),
          spare_start_(form.spare_start_),
          spare_value_(form.spare_score_) {}

    std::size_t size() const { return score_.linear.size(); }
    ScoreUnit unit() const { return {sense_, step_, score_.rounded}; }
    Sense sense() const { return sense_; }
    const Score& score() const { return score_; }
    const Storage& rows() const { return *rows_; }
    bool sparse() const {
        return with_held([](const auto& rows) { return !rows.dense; }, *rows_);
    }

    /// Whether `to_value` of a solution's score is its value: of every solution, or of one with that score.
    bool exact() const { return !real || fixed_point_.exact(); }
    bool exact_at(std::int64_t score) const {
        return exact() || fixed_point_.precise(step_ * score, root_of_terms_);
    }

    /// How far the roundings of `evaluate` may take it from the score, with room to spare: in scores, whose
    /// magnitudes add up to 2^60 or so, and in values.
    std::int64_t rounding_in_scores() const { return exact() ? 0 : 1 << 14; }
    double rounding_error() const { return static_cast<double>(rounding_in_scores()) / scale(); }

    /// The score of a gain of 1.
    double scale() const { return 1 / (fixed_point_.resolution() * static_cast<double>(step_)); }

    T to_gain(std::int64_t score) const { return decode(step_ * score); }
    T to_value(std::int64_t score) const { return to_gain(oriented(sense_, score)); }
    std::int64_t to_score(T gain) const { return step_ == 1 ? encode(gain) : encode(gain) / step_; }

    /// By bisection, since values need not be in proportion to scores. It is out of reach if none will do.
    [[gnu::cold]] std::int64_t least_score_for(T target) const {
        std::int64_t low = -(std::int64_t{1} << 61) / step_, high = 1 - low;
        while (low < high) {
            const std::int64_t middle = low + (high - low) / 2;
            if (falls_short(sense_, to_value(middle), target)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    T constant() const {
        if constexpr (real) {
            if (reals_) return static_cast<T>(reals_->constant);
        }
        return to_value(score_.constant);
    }

    T linear(std::size_t i) const {
        if constexpr (real) {
            if (reals_) return static_cast<T>(reals_->linear[i]);
        }
        return to_value(score_.linear[i]);
    }

    T coupling(std::size_t i, std::size_t j) const {
        return with_rows([&](const auto& rows, auto to_coupling) { return to_coupling(rows.at(i, j)); });
    }

    /// Calls visit(j, coupling(i, j)) for the couplings that are not zero.
    template <class Visit>
    void for_each_coupling(std::size_t i, Visit visit) const {
        with_rows([&](const auto& rows, auto to_coupling) {
            rows.for_each_in_row(i, [&](std::size_t j, auto entry) { visit(j, to_coupling(entry)); });
        });
    }

    T evaluate(const BitString& x) const { return evaluate(x, nullptr); }

    /// For a random start. If the run stops first, x becomes a solution whose value is known. A small
    /// problem does not ask, and leaves x alone.
    T evaluate_in_time(BitString& x, Stopper& stopper) const {
        if (spare_start_.empty()) return evaluate(x);
        const T value = evaluate(x, &stopper);
        if (!stopper.should_stop_now()) return value;
        x = spare_start_;
        return spare_value_;
    }

    T flip_gain(const BitString& x, std::span<const std::size_t> flips) const {
        const auto field_of = [&](std::size_t i) {
            T field = linear(i);
            for_each_coupling(i, [&](std::size_t j, T entry) { field += x[j] ? entry : T{0}; });
            return field;
        };
        const auto between = [&](std::size_t i, std::size_t j) { return coupling(i, j); };
        return oriented(sense_, change_by_flips<T>(x, size(), flips, field_of, between));
    }

private:
    template <Number, class>
    friend class QuadraticForm;

    std::int64_t encode(T x) const {
        if constexpr (real) {
            return fixed_point_.encode(x);
        } else {
            return x;
        }
    }

    T decode(std::int64_t sum) const {
        if constexpr (real) {
            return fixed_point_.decode(sum);
        } else {
            return sum;
        }
    }

    template <class Pairs>
    void set_score(Polynomial<std::int64_t, Pairs>&& integers, const Survey& survey,
                   std::optional<std::size_t> subset_size) {
        step_ = survey.divisor;
        score_ = survey.score(integers.constant, std::move(integers.linear));
        const std::size_t max_ones = subset_size.value_or(size());
        store_rows(rows_, integers.pairs, survey, score_, max_ones);
        root_of_terms_ =
            std::sqrt(static_cast<double>(std::min(survey.pairs, max_ones * max_ones / 2) + max_ones));
    }

    /// Only where an evaluation takes more than about a millisecond.
    [[gnu::cold]] void prepare_spare_start(std::optional<std::size_t> subset_size, std::size_t pairs) {
        constexpr std::size_t most_sparse_terms = 250'000, most_dense_ones = 1400;
        const bool slow = sparse() ? size() + pairs > most_sparse_terms
                                   : subset_size.value_or(size() / 2) > most_dense_ones;
        if (!slow) return;
        if (subset_size) {
            spare_start_.resize(*subset_size, true);
            spare_start_.resize(size());
        } else {
            Random random(0);
            draw_bits(size(), spare_start_, random);
        }
        spare_score_ = score_of(spare_start_, nullptr);
        spare_value_ = exact() ? to_value(spare_score_) : evaluate(spare_start_);
    }

    /// The result means nothing if the stopper, which may be null, has said stop.
    T evaluate(const BitString& x, Stopper* stopper) const {
        if constexpr (real) {
            if (reals_ && fixed_point_.has_huge()) return reals_->template evaluate<LongSum>(x, stopper);
            if (reals_) return reals_->template evaluate<double>(x, stopper);
        }
        return to_value(score_of(x, stopper));
    }

    [[gnu::noinline]] std::int64_t score_of(const BitString& x, Stopper* stopper) const {
        std::int64_t score =
            score_.constant + score_.factor * sum_over_ones<std::int64_t>(*rows_, x, stopper);
        for_each_one(x, stopper, [&](std::size_t i) { score += score_.linear[i]; });
        return score;
    }

    /// Calls `use` with the rows that hold the couplings exactly, and the function that gives them back.
    template <class Use>
    auto with_rows(Use use) const {
        if constexpr (real) {
            const auto as_it_is = [](T entry) { return entry; };
            if (reals_) return with_held([&](const auto& rows) { return use(rows, as_it_is); }, reals_->rows);
        }
        const auto to_coupling = [this](std::int64_t entry) { return to_value(score_.factor * entry); };
        return with_held([&](const auto& rows) { return use(rows, to_coupling); }, *rows_);
    }

    Sense sense_;
    FixedPoint fixed_point_;  // of no use to integers
    std::int64_t step_ = 1;   // the encoded form is this many times the score
    Score score_;
    std::shared_ptr<const Storage> rows_;
    std::optional<std::conditional_t<real, Reals, bool>> reals_;  // nor are these
    double root_of_terms_ = 0;  // of the most that a value can be the sum of
    BitString spare_start_;
    T spare_value_{};
    std::int64_t spare_score_ = 0;
};

}  // namespace ridgewalk::detail
