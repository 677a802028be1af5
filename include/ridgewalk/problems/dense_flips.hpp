// The engine of dense BQP under flips. A flip costs one vector pass over one row.
#pragma once

#include "dense_fields.hpp"
#include "shortlist.hpp"

namespace ridgewalk::detail {

template <class Rows>
class DenseFlips : public DenseFields<Rows> {
    using Fields = DenseFields<Rows>;
    using Field = typename Rows::Field;

public:
    using Fields::Fields;

    std::int64_t gain(const BitString& x, Flip move) const { return Fields::gain(move.i, x[move.i]); }
    void apply(const BitString& x, Flip move) { this->flip(x, move.i); }

    void thaw(const BitString& x, std::uint64_t now, std::int64_t wanted) {
        Fields::thaw(x, [&](const Frozen& f) {
            // The test of the magnitude spares reading the bit, and nearly always settles it.
            return f.until <= now || (std::abs(this->field(f.index)) > wanted && gain(x, {f.index}) > wanted);
        });
    }

    std::optional<Flip> best_move(Admit<Flip> admit) {
        const auto [zero, one] = this->best();
        return shortlist_.best(std::max(zero, one), -Fields::limit, admit, [&](auto& contest) {
            for (const std::uint32_t i : this->above(contest.bar(), contest.bar()))
                contest.offer(this->free_gain(i), Flip{i});
        });
    }

private:
    Shortlist<Field> shortlist_;
};

}  // namespace ridgewalk::detail
