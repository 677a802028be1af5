// The optimum of a small or narrow quadratic form, by enumeration along a frontier. Variables join in order,
// a table holds the best score for each setting of the frontier, and a variable leaves it once all of its
// neighbours have joined. So a tiny form costs 2^n, and a long strip 2^width a variable.
#pragma once

#include "../../problems/quadratic/score_view.hpp"

namespace ridgewalk::detail {

template <class = void>
class Enumeration {
public:
    static constexpr std::size_t widest = 21;  // a table of 16 MB; each more doubles it

    /// `earlier[k]` links variable k to variables before it. The memory of the last form is used again, since
    /// fresh pages would cost more than the work on them.
    void set_form(std::vector<std::int64_t> linear, std::vector<LinkList> earlier) {
        linear_ = std::move(linear);
        earlier_ = std::move(earlier);
        leaves_after_.resize(linear_.size());
        for (std::size_t k = 0; k < linear_.size(); ++k) {
            leaves_after_[k] = k;
            for (const Link& link : earlier_[k]) leaves_after_[link.to] = k;
        }
    }

    /// How many entries of the table are written, or infinitely many if the frontier is too wide.
    double cells() const {
        std::vector<std::size_t> leaving(linear_.size());
        for (const std::size_t k : leaves_after_) ++leaving[k];
        double sum = 0;
        std::size_t width = 0;
        for (const std::size_t count : leaving) {
            if (++width > widest) return 1e300;
            sum += std::ldexp(1.0, static_cast<int>(width));
            width -= count;
        }
        return sum;
    }

    /// There is none if the run stops.
    std::optional<BitString> optimum(Stopper& stopper) {
        table_.assign(1, 0);
        frontier_.clear();
        choices_.clear();
        steps_.clear();
        for (std::uint32_t k = 0; k < linear_.size(); ++k) {
            if (stopper.should_stop_now()) return std::nullopt;
            join(k);
            for (std::size_t slot = frontier_.size(); slot-- > 0;) {
                if (leaves_after_[frontier_[slot]] == k) leave(slot);
            }
        }
        return retrace();
    }

private:
    /// Bit `slot` of an index into the table belongs to the variable.
    struct Step {
        std::uint32_t variable;
        std::size_t slot;
        std::optional<std::size_t> choices{};  // where those of a variable that leaves begin
    };

    static std::size_t with_bit(std::size_t index, std::size_t slot, bool bit) {
        const std::size_t low = index & ((std::size_t{1} << slot) - 1);
        return (index - low) << 1 | std::size_t{bit} << slot | low;
    }

    /// The new upper half first gets the variable's field in each setting, by doubling.
    [[gnu::hot, gnu::noinline]] void join(std::uint32_t k) {
        const std::size_t half = table_.size();
        table_.resize(2 * half);
        std::int64_t* const upper = table_.data() + half;
        upper[0] = linear_[k];
        for (std::size_t slot = 0, done = 1; slot < frontier_.size(); ++slot, done *= 2) {
            std::int64_t coupling = 0;
            for (const Link& link : earlier_[k]) coupling += link.to == frontier_[slot] ? link.weight : 0;
            for (std::size_t m = 0; m < done; ++m) upper[done + m] = upper[m] + coupling;
        }
        for (std::size_t m = 0; m < half; ++m) upper[m] += table_[m];
        steps_.push_back({k, frontier_.size()});
        frontier_.push_back(k);
    }

    [[gnu::hot, gnu::noinline]] void leave(std::size_t slot) {
        const std::size_t half = table_.size() / 2, first = choices_.size();
        choices_.resize(first + half);
        std::int64_t* const table = table_.data();
        std::uint8_t* const choices = choices_.data() + first;
        for (std::size_t m = 0; m < half; ++m) {
            const std::int64_t off = table[with_bit(m, slot, false)], on = table[with_bit(m, slot, true)];
            choices[m] = on > off ? 1 : 0;
            table[m] = std::max(off, on);
        }
        table_.resize(half);
        steps_.push_back({frontier_[slot], slot, first});
        frontier_.erase(frontier_.begin() + slot, frontier_.begin() + slot + 1);
    }

    BitString retrace() const {
        BitString x(linear_.size());
        std::size_t index = 0;
        for (std::size_t k = steps_.size(); k-- > 0;) {
            if (steps_[k].choices) {
                x[steps_[k].variable] = choices_[*steps_[k].choices + index] != 0;
                index = with_bit(index, steps_[k].slot, x[steps_[k].variable]);
            } else {
                index &= (std::size_t{1} << steps_[k].slot) - 1;
            }
        }
        return x;
    }

    std::vector<std::int64_t> linear_;
    std::vector<LinkList> earlier_;
    std::vector<std::size_t> leaves_after_;
    Buffer<std::uint32_t> frontier_;
    std::vector<std::int64_t> table_;
    Buffer<std::uint8_t> choices_;  // the better value of each variable that left, for each setting
    Buffer<Step> steps_;
};

}  // namespace ridgewalk::detail
