// Slack bits are variables that stand in one row, have no couplings, and together can add any whole number
// between two ends to it. Without them the row is a range, which a search need not keep in step bit by bit.
// In an equation they may have a cost in proportion to what they add, which the other variables then take on.
// The result is again a BQP with constraints, which may be a QAP, a subset or an independent set.
#pragma once

#include "../problems/constrained_bqp.hpp"
#include "derived_form.hpp"

namespace ridgewalk::detail {

struct Slacks {
    using Entry = ConstraintRows::Entry;

    struct OfRow {
        std::size_t row;
        Buffer<Entry> bits;  // by ascending magnitude
    };

    std::shared_ptr<const ConstraintRows> rows;
    std::vector<OfRow> slacks;
    BitString kept;

    /// Where the slack cannot mend its row, it comes as near as it can.
    BitString lift(const BitString& reduced) const {
        BitString x(kept.size());
        std::size_t next = 0;
        for_each_one(kept, [&](std::size_t i) { x[i] = reduced[next++]; });
        for (const auto& [r, bits] : slacks) {
            for (const auto& [i, coefficient] : bits) x[i] = coefficient < 0;
            std::int64_t missing = rows->low(r) - rows->activity(r, x);
            for (std::size_t k = bits.size(); k-- > 0;) {
                if (std::abs(bits[k].coefficient) > missing) continue;
                missing -= std::abs(bits[k].coefficient);
                x.flip(bits[k].index);
            }
        }
        return x;
    }

    BitString project(const BitString& x) const {
        BitString reduced;
        for_each_one(kept, [&](std::size_t i) { reduced.push_back(x[i]); });
        return reduced;
    }
};

/// The slack bits of row r, and in `cost` what they add to the score for each unit that they add to the row.
template <class = void>
[[gnu::cold]] Buffer<Slacks::Entry> slack_bits(const ConstraintRows& rows, const ScoreView& form,
                                               std::size_t r, std::int64_t& cost, Stopper& stopper) {
    constexpr double most_cost = 0x1p50;  // of the whole row, so that sums over many rows cannot overflow
    Buffer<Slacks::Entry> bits;
    LinkList links;
    double reach = 0;
    for (const auto& entry : rows.row(r)) {
        reach += std::abs(static_cast<double>(entry.coefficient));
        if (rows.column(entry.index).size() > 1 || stopper.should_stop()) continue;
        form.load(entry.index, links);
        if (links.empty()) bits.push_back(entry);
    }
    std::sort(bits.begin(), bits.end(), [](const auto& a, const auto& b) {
        return std::pair(std::abs(a.coefficient), a.index) < std::pair(std::abs(b.coefficient), b.index);
    });

    // Any bit that adds 1 may be the lowest of the slack, or else an item that happens to be as light.
    constexpr std::size_t most_guesses = 16;
    Buffer<Slacks::Entry> best;
    std::int64_t best_sum = 0;
    for (std::size_t k = 0; k < std::min(bits.size(), most_guesses) && std::abs(bits[k].coefficient) == 1;
         ++k) {
        const std::int64_t guess =
            rows.low(r) == rows.high(r) ? form.linear()[bits[k].index] * bits[k].coefficient : 0;
        if (std::abs(static_cast<double>(guess)) * reach > most_cost) continue;
        Buffer<Slacks::Entry> slack;
        std::int64_t sum = 0;
        for (const auto& bit : bits) {
            if (std::abs(bit.coefficient) > sum + 1 || form.linear()[bit.index] != guess * bit.coefficient)
                continue;
            slack.push_back(bit);
            sum += std::abs(bit.coefficient);
        }
        if (sum > best_sum) best = std::move(slack), best_sum = sum, cost = guess;
    }
    return best;
}

template <std::integral T>
[[gnu::cold]] std::optional<Restated<BasicConstrainedBQP<T>, Slacks>> without_slacks(
    const BasicConstrainedBQP<T>& problem, Stopper& stopper) {
    const ConstraintRows& rows = *rows_of(problem);
    const ScoreView form(*data_of(problem.objective()));
    Slacks map{rows_of(problem), {}, ~BitString(problem.size())};
    std::vector<std::int64_t> linear = form.linear();
    std::int64_t constant = form.constant();
    BitString has_lone_bit(rows.size());
    for (std::size_t i = 0; i < problem.size(); ++i) {
        if (rows.column(i).size() == 1) has_lone_bit.set(rows.column(i)[0].index);
    }
    for (auto r = has_lone_bit.find_first(); r != BitString::npos; r = has_lone_bit.find_next(r)) {
        if (stopper.should_stop()) return std::nullopt;
        std::int64_t cost = 0;
        Buffer<Slacks::Entry> bits = slack_bits(rows, form, r, cost, stopper);
        if (bits.empty()) continue;
        for (const auto& bit : bits) map.kept.reset(bit.index);
        map.slacks.push_back({r, std::move(bits)});
        constant += cost * rows.low(r);
        for (const auto& [i, coefficient] : rows.row(r)) linear[i] -= cost * coefficient;
    }
    const auto objective =
        map.slacks.empty() ? nullptr : restricted_form(form, map.kept, constant, linear, stopper);
    if (!objective) return std::nullopt;
    return {{map, {BasicBQP<T>(objective), rows.restricted(map.kept, BitString(problem.size()), ~map.kept)}}};
}

}  // namespace ridgewalk::detail
