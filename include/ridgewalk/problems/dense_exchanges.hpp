// The engine of MDP under exchanges. An exchange costs one vector pass over two rows.
// It gains gain(out) + gain(in) - coupling(out, in), so only elements near the best of their side can win.
#pragma once

#include "dense_fields.hpp"
#include "shortlist.hpp"

namespace ridgewalk::detail {

template <class Rows>
class DenseExchanges : public DenseFields<Rows> {
    using Fields = DenseFields<Rows>;

public:
    DenseExchanges(const Rows& rows, const Score& score, InstructionSet set)
        : Fields(rows, score, set), leaving_(rows.stride()), joining_(rows.stride()) {}

    std::int64_t gain(const BitString&, Exchange move) const {
        return std::int64_t{this->field(move.in)} - this->field(move.out) - this->coupling(move.out, move.in);
    }

    void apply(const BitString& x, Exchange move) { this->template flip_all<2>(x, {move.out, move.in}); }

    void thaw(const BitString& x, std::uint64_t now, std::int64_t wanted) {
        const auto [zero, one] = this->best();
        std::array<std::int64_t, 2> best{zero, one};  // by bit, the frozen included
        for (const Frozen& f : this->frozen()) {
            const bool bit = x[f.index];
            best[bit] = std::max<std::int64_t>(best[bit], Fields::gain(f.index, bit));
        }
        const std::int64_t bar = wanted + this->score().low;
        const bool in_reach = best[0] + best[1] > bar;
        Fields::thaw(x, [&](const Frozen& f) {
            return f.until <= now ||
                   (in_reach && Fields::gain(f.index, x[f.index]) + best[!x[f.index]] > bar);
        });
    }

    std::optional<Exchange> best_move(Admit<Exchange> admit) {
        const auto best = this->best();
        if (std::min(best.zero, best.one) <= -Fields::limit) return std::nullopt;
        const std::int64_t low = this->score().low;
        const std::int64_t bottom = -3 * std::int64_t{Fields::limit};
        return shortlist_.best(best.zero - low + best.one, bottom, admit, [&](auto& contest) {
            const std::int64_t bar =
                std::max<std::int64_t>(contest.bar(), -2 * std::int64_t{Fields::limit}) + low;
            std::size_t leaving = 0, joining = 0;
            for (const std::uint32_t i : this->above(bar - best.one, bar - best.zero)) {
                leaving_[leaving] = joining_[joining] = {this->free_gain(i), i};
                ++(this->free_bit(i) ? leaving : joining);
            }
            for (const auto [out_gain, out] : std::span(leaving_.data(), leaving)) {
                if (out_gain - low + best.zero <= contest.bar()) continue;
                for (const auto [in_gain, in] : std::span(joining_.data(), joining)) {
                    contest.offer(std::int64_t{out_gain} + in_gain - this->coupling(out, in),
                                  Exchange{out, in});
                }
            }
        });
    }

    /// A step of the k-flip chain: the member that is best to drop, then its best partner. O(n).
    std::optional<Exchange> chain_step() {
        const auto best = this->best();
        if (std::min(best.zero, best.one) <= -Fields::limit) return std::nullopt;
        const auto listed =
            this->above(best.zero - (this->score().high - this->score().low) - 1, best.one - 1);
        const std::size_t out =
            *std::ranges::find_if(listed, [&](std::size_t i) { return this->free_bit(i); });
        std::optional<Exchange> step;
        std::int64_t step_gain = no_gain<std::int64_t>;
        for (const std::size_t in : listed) {
            const std::int64_t gain = std::int64_t{this->free_gain(in)} - this->coupling(out, in);
            if (this->free_bit(in) || gain <= step_gain) continue;
            step = Exchange{out, in};
            step_gain = gain;
        }
        return step;
    }

private:
    struct Element {
        typename Rows::Field gain;
        std::uint32_t index;
    };

    Shortlist<std::int64_t> shortlist_;
    Array<Element> leaving_, joining_;
};

}  // namespace ridgewalk::detail
