// A large neighbourhood of a point: some variables are freed, and the others keep their values.
#pragma once

#include "dual_bound.hpp"

namespace ridgewalk::detail::mip {

template <class = void>
class LargeNeighborhood {
public:
    /// Of the first two kinds the zeros are all free, as far as propagation leaves them so.
    enum Kind { random_nonzeros, linked_nonzeros, linked_variables };

    /// It frees that share of the variables of its kind, and those of any broken row.
    LargeNeighborhood(Kind kind, double share, const Scored& center, Domains<>& domains,
                      const DualBound<>& dual, Effort& effort)
        : kind_(kind),
          x_(center.solution),
          domains_(domains),
          dual_(dual),
          effort_(effort),
          is_free_(x_.size()) {
        for (std::uint32_t j = 0; j < x_.size(); ++j) {
            if (is_of_kind(j)) candidates_.push_back(j);
        }
        effort.random().shuffle(candidates_);
        effort.work += 10 * x_.size();
        for (std::size_t r = 0;
             center.violation > 0 && r < model_.rows.size() && effort.spend(model_.row(r).size()); ++r) {
            if (!model_.holds(r, x_)) free_row(r, 0);
        }
        wanted_ = std::min(
            freed_.size() + static_cast<std::size_t>(share * static_cast<double>(candidates_.size())) + 2,
            candidates_.size());
        for (std::size_t next = 0, idle = 0; freed_.size() < wanted_ && effort.spend(0);) {
            const std::size_t before = freed_.size();
            (kind == random_nonzeros || freed_.empty() || idle > patience) ? free(candidates_[next++])
                                                                           : spread();
            idle = freed_.size() > before ? 0 : idle + 1;
        }
    }

    /// Sets a few of the freed bits to 0, so that the point cannot come back.
    void exclude_center() {
        constexpr std::size_t most = 3;
        for (std::size_t left = 1 + effort_.random().below(most); const std::uint32_t j : candidates_) {
            if (left > 0 && is_free_[j] && model_.is_bit(j)) domains_.fix(j, 0), --left;
        }
    }

    /// Half of the time integers stay free, and always those that stand in many rows, such as a makespan.
    void fix_others() {
        const bool fixes_integers = effort_.random().chance(0.5);
        const std::size_t many = 20 + 10 * model_.entry_count() / model_.size();
        for (const std::uint32_t j : candidates_) {
            const bool stays_free =
                is_free_[j] || (!model_.is_bit(j) && (!fixes_integers || model_.column(j).size() > many));
            if (!stays_free && domains_[j].distance(x_[j]) == 0 && effort_.spend(0)) domains_.fix(j, x_[j]);
        }
    }

private:
    static constexpr std::size_t patience = 20;  // attempts to spread, before it begins elsewhere

    bool is_of_kind(std::size_t j) const {
        return domains_[j].width() > 0 && (kind_ == linked_variables || x_[j] != 0);
    }

    void free(std::uint32_t j) {
        if (freed_.size() < wanted_ && is_of_kind(j) && !is_free_.test_set(j)) freed_.push_back(j);
    }

    void free_row(std::size_t r, std::size_t first) {
        if (is_row_free_.test_set(r)) return;
        const auto row = model_.row(r);
        for (std::size_t k = 0; k < row.size(); ++k) free(row[(first + k) % row.size()].index);
        effort_.work += row.size();
    }

    /// Frees a row of a freed variable. A row may have just one nonzero, so for those it goes on to another
    /// row, by way of a variable of small reduced cost.
    void spread() {
        constexpr int tournament = 3;
        Random& random = effort_.random();
        std::uint32_t j = freed_[random.below(freed_.size())];
        for (int hops = kind_ == linked_nonzeros ? 2 : 1; hops > 0 && !model_.column(j).empty(); --hops) {
            const std::uint32_t r = model_.column(j)[random.below(model_.column(j).size())].index;
            const auto row = model_.row(r);
            free_row(r, random.below(row.size()));
            for (int k = 0; k < tournament; ++k) {
                const std::uint32_t other = row[random.below(row.size())].index;
                if (k == 0 || std::abs(dual_[other].reduced_cost) < std::abs(dual_[j].reduced_cost))
                    j = other;
            }
        }
    }

    Kind kind_;
    const Point& x_;
    Domains<>& domains_;
    const LinearModel& model_ = domains_.model();
    const DualBound<>& dual_;
    Effort& effort_;
    Buffer<std::uint32_t> candidates_, freed_;
    BitString is_free_, is_row_free_ = BitString(model_.rows.size());
    std::size_t wanted_ = SIZE_MAX;
};

}  // namespace ridgewalk::detail::mip
