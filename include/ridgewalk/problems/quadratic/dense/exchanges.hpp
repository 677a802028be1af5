// The engine of MDP under exchanges. An exchange costs one vector pass over two rows.
// It gains gain(out) + gain(in) - coupling(out, in), so only elements near the best of their side can win.
#pragma once

#include "../../common/shortlist.hpp"
#include "fields.hpp"

namespace ridgewalk::detail {

template <class Rows>
class DenseExchanges : public DenseFields<Rows> {
    using Fields = DenseFields<Rows>;
    using Field = typename Rows::Field;
    using Gains = typename Fields::Gains;
    static constexpr std::int64_t limit = Fields::limit;

public:
    DenseExchanges(const Rows& rows, const Score& score, InstructionSet set, Stopper& stopper)
        : Fields(rows, score, set, stopper), set_(set), spread_(rows.stride()) {}

    std::int64_t gain(const BitString&, Exchange move) const {
        return std::int64_t{this->field(move.in)} - this->field(move.out) - this->coupling(move.out, move.in);
    }

    void apply(const BitString&, Exchange move) { this->exchange(move.out, move.in); }

    void thaw(const BitString& x, std::uint64_t now, std::int64_t wanted) {
        const Gains free = this->free_bound();
        const std::int64_t bar = wanted + this->score().low;
        Gains best{};
        const auto in_reach = [&](Gains frozen) {
            best = {std::max(free[0], frozen[0]), std::max(free[1], frozen[1])};
            return std::max(frozen[0] + best[1], best[0] + frozen[1]) > bar;
        };
        Fields::thaw(x, now, in_reach,
                     [&](std::size_t i) { return Fields::gain(i, x[i]) + best[!x[i]] > bar; });
    }

    std::optional<Exchange> best_move(Admit<Exchange> admit) {
        const Gains best = this->free_bound();
        if (std::min(best[0], best[1]) <= -limit) return std::nullopt;
        const std::int64_t low = this->score().low;
        return pairs_.best(best[0] - low + best[1], -3 * limit, admit, [&](auto& contest) {
            const std::int64_t bar = std::max(contest.bar(), -2 * limit) + low;
            std::size_t leaving = 0, joining = 0;
            for (const std::uint32_t i : this->above({bar - best[1], bar - best[0]})) {
                leaving_[leaving] = joining_[joining] = {this->free_gain(i), i};
                const std::size_t bit = this->free_bit(i) ? 1 : 0;
                leaving += bit;
                joining += 1 - bit;
            }
            // Where a few couplings dwarf the rest, the bound prunes little. A vector pass then tells which
            // rows hold a winner.
            const bool crowded = joining > 8 + spread_.size() / panel;  // the cost of that pass, in pairs
            if (crowded) spread_out({joining_.data(), joining});
            for (const auto [out_gain, out] : std::span(leaving_.data(), leaving)) {
                if (out_gain - low + best[0] <= contest.bar()) continue;
                if (crowded && out_gain + best_partner_gain(out) <= contest.bar()) continue;
                for (const auto [in_gain, in] : std::span(joining_.data(), joining)) {
                    contest.offer(std::int64_t{out_gain} + in_gain - this->coupling(out, in),
                                  Exchange{out, in});
                }
            }
        });
    }

    /// A step of the k-flip chain: the member that is best to drop, then its best partner. O(n).
    std::optional<Exchange> chain_step() {
        const Gains best = this->free_bound();
        const Admit<std::size_t> any(any_move);
        const auto out = members_.best(best[1], -limit, any, [&](auto& contest) {
            for (const std::size_t i : this->above({limit, contest.bar()})) {
                if (this->free_bit(i)) contest.offer(this->free_gain(i), i);
            }
        });
        if (!out) return std::nullopt;
        const std::int64_t low = this->score().low;
        const auto in = partners_.best(best[0] - low, -2 * limit, any, [&](auto& contest) {
            for (const std::size_t i : this->above({contest.bar() + low, limit})) {
                if (!this->free_bit(i))
                    contest.offer(std::int64_t{this->free_gain(i)} - this->coupling(*out, i), i);
            }
        });
        return in ? std::optional(Exchange{*out, *in}) : std::nullopt;
    }

private:
    struct Element {
        Field gain;
        std::uint32_t index;
    };

    void spread_out(std::span<const Element> elements) {
        std::fill_n(spread_.data(), spread_.size(), static_cast<Field>(-2 * limit));
        for (const auto [gain, index] : elements) spread_[index] = gain;
    }

    /// None of the elements that were spread out gains more by taking the place of `out`.
    std::int64_t best_partner_gain(std::size_t out) const {
        return with_kernels(set_, [&](auto tag) {
            return highest_after(tag, spread_.data(), spread_.size(), this->row(out),
                                 Field{this->score().factor});
        });
    }

    InstructionSet set_;
    Shortlist<std::int64_t> pairs_{2}, members_, partners_;
    Array<Field> spread_;  // the gains of `joining_` by index, and less than any gain for the others
    Array<Element> leaving_{spread_.size()}, joining_{spread_.size()};
};

}  // namespace ridgewalk::detail
