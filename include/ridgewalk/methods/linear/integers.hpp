// The linear model of a problem in bits. Neighbouring bits whose columns and costs are in the proportions
// 1, 2, 4... are one integer, whether a reader or the user wrote them so.
#pragma once

#include "model.hpp"

namespace ridgewalk::detail::mip {

template <class = void>
class Integers {
public:
    /// `costs` are those of the bits. If they are `rounded` reals, their proportions need only be near.
    LinearModel find(const ConstraintRows& rows, const std::vector<std::int64_t>& costs, bool rounded,
                     Effort& effort) {
        LinearModel model;
        model.reserve(costs.size(), rows.size(), rows.entry_count());
        bits_.reserve(costs.size());
        for (std::size_t r = 0; r < rows.size() && effort.spend(rows.row(r).size()); ++r) {
            Interval reach{0, 0};
            for (const auto& entry : rows.row(r)) reach += Interval{0, 1}.times(entry.coefficient);
            const Interval limits{rows.low(r) > reach.low ? rows.low(r) : -LinearModel::open,
                                  rows.high(r) < reach.high ? rows.high(r) : LinearModel::open};
            model.rows.push_back({limits, rows.unit(r), r});
        }
        for (std::size_t first = 0; first < costs.size() && effort.spend(rows.column(first).size());
             first = bits_.size()) {
            const auto j = static_cast<std::uint32_t>(model.size());
            std::int64_t most = 1;
            for (bits_.push_back({j, 1, 0}); bits_.size() < costs.size(); most += bits_.back().weight) {
                const std::size_t next = bits_.size();
                const std::int64_t weight = weight_of(rows, first, next);
                if (weight < 1 || weight > most + 1 ||
                    !is_multiple(costs[next], costs[first], weight, rounded))
                    break;
                for (const auto& entry : rows.column(next)) is_exact_ = is_exact_ && rows.exact(entry.index);
                bits_.push_back({j, weight, most});
            }
            for (const auto& entry : rows.column(first)) model.add_entry(entry);
            model.close_column({{0, most}, costs[first], first});
        }
        model.index_rows(effort);
        return model;
    }

    /// If not, the sums of its rows only come near those of the user's.
    bool is_exact() const { return is_exact_; }

    std::size_t count() const { return bits_.empty() ? 0 : bits_.back().variable + 1; }

    Point from_bits(const BitString& bits) const {
        Point x(count());
        for_each_one(bits, [&](std::size_t i) { x[bits_[i].variable] += bits_[i].weight; });
        return x;
    }

    BitString to_bits(const Point& x) const {
        Point rests = x;
        BitString bits(bits_.size());
        for (std::size_t i = bits_.size(); i-- > 0;) {
            std::int64_t& rest = rests[bits_[i].variable];
            if (rest > bits_[i].earlier) bits.set(i), rest -= bits_[i].weight;
        }
        return bits;
    }

private:
    struct Bit {
        std::uint32_t variable;
        std::int64_t weight, earlier;  // what it adds to that, and what the bits before it can
    };

    /// A real number and its multiple were each rounded.
    static bool is_multiple(std::int64_t x, std::int64_t of, std::int64_t weight, bool rounded) {
        return rounded ? std::abs(x / weight - of) <= 1 : x % weight == 0 && x / weight == of;
    }

    /// How many times column `next` is column `first`, or 0.
    static std::int64_t weight_of(const ConstraintRows& rows, std::size_t first, std::size_t next) {
        const auto a = rows.column(first), b = rows.column(next);
        if (a.empty() || a.size() != b.size()) return 0;
        const std::int64_t weight =
            std::llrint(static_cast<double>(b[0].coefficient) / static_cast<double>(a[0].coefficient));
        for (std::size_t k = 0; k < a.size(); ++k) {
            if (weight < 1 || a[k].index != b[k].index ||
                !is_multiple(b[k].coefficient, a[k].coefficient, weight, !rows.exact(a[k].index)))
                return 0;
        }
        return weight;
    }

    Buffer<Bit> bits_;
    bool is_exact_ = true;
};

}  // namespace ridgewalk::detail::mip
