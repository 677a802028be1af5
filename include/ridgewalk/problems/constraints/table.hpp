// The tuned gain table of a BQP with constraints. A flip gains what it adds to the objective, less the price
// of what it adds to the rows' penalty. Both are kept for every variable, and one vector pass combines them.
#pragma once

#include "../../core/candidate.hpp"
#include "../../kernels/kernels.hpp"
#include "../common/shortlist.hpp"
#include "../quadratic/form.hpp"
#include "activities.hpp"

namespace ridgewalk::detail {

template <Number T>
class ConstrainedTable {
    using Form = QuadraticForm<T, AnyRows>;

public:
    [[gnu::cold]] ConstrainedTable(std::shared_ptr<const Form> form,
                                   std::shared_ptr<const ConstraintRows> rows, Stopper& stopper,
                                   InstructionSet set = best_instruction_set())
        : form_(std::move(form)), rows_(std::move(rows)), stopper_(&stopper), set_(set) {
        std::copy_n(form_->score().linear.data(), n_, fields_.data());
        std::fill_n(signs_.data(), n_, unit_);
    }

    /// If the run stops on the way, the table is left unfinished.
    void reset(const BitString& solution) {
        for (std::size_t i = 0; i < n_; ++i) {
            if (solution[i] != solution_[i] && !stopper_->should_stop()) flip_objective(i);
        }
        activities_.reset(solution_);
        broken_for_ = 0;
    }

    const BitString& solution() const { return solution_; }
    T value() const { return form_->to_value(score_); }
    double violation() const { return activities_.violation(); }
    bool exact() const { return form_->exact_at(score_); }

    double gain(Flip move) const {
        return objective_gain(move.i) - rounded(price_ * activities_.penalty_change(move.i));
    }

    Standing<T> after(Flip move) {
        const auto i = static_cast<std::uint32_t>(move.i);
        return after({&i, 1}, score_gain(i));
    }

    void apply(Flip move) {
        activities_.flip(move.i);
        flip_objective(move.i);
    }

    std::optional<Flip> best_move(const std::predicate<Flip> auto& admit) {
        return best_admitted(Admit<Flip>(admit));
    }

    // The price is that of the rows' penalty, and not of the violation in the user's terms.

    void set_price(double price) { price_ = price; }
    double price() const { return price_; }
    double penalty() const { return activities_.penalty(); }

    /// What a flip does to the objective, over what it does to the rows that it is in. At all zeros the gains
    /// may say nothing of the objective's scale, and then a coupling stands for each.
    [[gnu::cold]] double natural_price() const {
        double gains = 0, penalties = 0;
        for (std::size_t i = 0; i < n_; ++i) {
            gains += std::abs(objective_gain(i));
            penalties += std::max(1.0, std::abs(activities_.penalty_change(i)));
        }
        const double coupling = to_gain(form_->score().largest());
        if (gains < coupling) gains = coupling * static_cast<double>(n_);
        return gains > 0 ? gains / penalties : unit_;
    }

    /// The walk looks at the table at a steady pace. Rows gain weight once the walk has been infeasible for
    /// as long as it takes the price to move by a third.
    void adapt_row_weights(double pace) {
        constexpr double patience = 0.3, head_start = 0.2;  // the next raises come three times as fast
        broken_for_ = violation() == 0 ? 0 : broken_for_ + pace;
        if (broken_for_ < patience) return;
        broken_for_ = head_start;
        activities_.raise_weights();
    }

    // For moves of several flips.

    Activities<>& activities() { return activities_; }
    std::int64_t score_gain(std::size_t i) const { return activities_.step(i) * fields_[i]; }
    double to_gain(std::int64_t score) const { return rounded(static_cast<double>(score) * unit_); }

    /// What flip i adds to the score once the `earlier` flips are made.
    std::int64_t score_gain(std::size_t i, std::span<const std::uint32_t> earlier) const {
        std::int64_t couplings = 0;
        with_held(
            [&](const auto& rows) {
                for (const std::uint32_t j : earlier) couplings += activities_.step(j) * rows.at(j, i);
            },
            form_->rows());
        return activities_.step(i) * (fields_[i] + form_->score().factor * couplings);
    }

    Standing<T> after(std::span<const std::uint32_t> flips, std::int64_t score_gain) {
        return {form_->to_value(score_ + score_gain), activities_.violation_after(flips)};
    }

protected:
    double objective_gain(std::size_t i) const {
        return rounded(signs_[i] * static_cast<double>(fields_[i]));
    }

    void flip_objective(std::size_t i) {
        const std::int64_t step = std::as_const(solution_)[i] ? -1 : 1, factor = step * form_->score().factor;
        score_ += step * fields_[i];
        solution_.flip(i);
        signs_[i] = -signs_[i];
        with_held(
            [&]<class Rows>(const Rows& rows) {
                if constexpr (Rows::dense) {
                    with_kernels(set_, [&](auto tag) {
                        add_wide_row(tag, fields_.data(), round_up(n_, panel), rows.row(i), factor);
                    });
                } else {
                    for (const auto& link : rows.row(i)) fields_[link.to] += factor * link.entry;
                }
            },
            form_->rows());
    }

    std::optional<Flip> best_admitted(Admit<Flip> admit) {
        const std::size_t count = round_up(n_, panel);
        double highest = with_kernels(set_, [&](auto tag) {
            return price_flips(tag, gains_.data(), n_ / panel * panel, fields_.data(), signs_.data(),
                               activities_.penalty_changes(), price_);
        });
        for (std::size_t i = n_ / panel * panel; i < count; ++i)
            highest = std::max(highest, gains_[i] = i < n_ ? gain({i}) : no_gain<double>);
        return shortlist_.best(highest, no_gain<double>, admit, [&](auto& contest) {
            const std::size_t found = with_kernels(set_, [&](auto tag) {
                return collect<false>(tag, gains_.data(), count, {0.0, contest.bar()}, listed_.data());
            });
            // Ties are many, and the first of them must not always win.
            const std::size_t first = found > 1 ? scramble(++turn_) % found : 0;
            for (std::size_t k = 0; k < found; ++k) {
                const std::size_t i = listed_[first + k < found ? first + k : first + k - found];
                contest.offer(gains_[i], Flip{i});
            }
        });
    }

    std::shared_ptr<const Form> form_;
    std::shared_ptr<const ConstraintRows> rows_;
    Stopper* stopper_;
    InstructionSet set_;
    std::size_t n_ = form_->size(), stride_ = round_up(n_, 4 * panel);
    double unit_ = 1 / form_->scale();  // of the score, in the user's terms
    Activities<> activities_{*rows_, n_, stride_, *stopper_};
    Array<std::int64_t> fields_{stride_};  // what each variable's being 1 adds to the score
    Array<double> signs_{stride_};         // the unit, or minus that for a 1
    Array<double> gains_{stride_};
    Array<std::uint32_t> listed_{stride_};
    Shortlist<double> shortlist_;
    BitString solution_ = BitString(n_);
    std::int64_t score_ = form_->score().constant;
    double price_ = 1, broken_for_ = 0;
    std::uint64_t turn_ = 0;
};

}  // namespace ridgewalk::detail
