// A quadratic form as the search for structure reads it: the integers of its score, to be maximised, a row at
// a time and whatever their storage. So that search is exact, and is compiled once.
#pragma once

#include "form.hpp"

namespace ridgewalk::detail {

struct Link {
    std::uint32_t to;
    std::int64_t weight;
};

using LinkList = Buffer<Link>;

/// The form must outlive it.
class ScoreView {
public:
    template <Number T>
    explicit ScoreView(const QuadraticForm<T, AnyRows>& form)
        : score_(&form.score()), rows_(&form.rows()), unit_(form.unit()), sparse_(form.sparse()) {}

    std::uint32_t size() const { return static_cast<std::uint32_t>(score_->linear.size()); }
    std::int64_t constant() const { return score_->constant; }
    const std::vector<std::int64_t>& linear() const { return score_->linear; }
    bool sparse() const { return sparse_; }

    /// If not, each integer is a real number, rounded.
    bool exact() const { return !unit_.rounded; }
    ScoreUnit unit() const { return unit_; }

    /// How many entries a pass over all rows reads, with one more for each row.
    double entry_count() const {
        const double n = size();
        const auto count = [&]<class Rows>(const Rows& rows) {
            if constexpr (Rows::dense) {
                return n * n;
            } else {
                return n + static_cast<double>(rows.link_count());
            }
        };
        return with_held(count, *rows_);
    }

    [[gnu::noinline]] std::int64_t coupling(std::size_t i, std::size_t j) const {
        return score_->factor *
               with_held([&](const auto& rows) -> std::int64_t { return rows.at(i, j); }, *rows_);
    }

    /// Fills `links` with the couplings of i that are not zero, in ascending order.
    [[gnu::noinline, gnu::hot]] void load(std::size_t i, LinkList& links) const {
        with_held([&](const auto& rows) { load(rows, i, links); }, *rows_);
    }

    /// Up to `count` variables from all over the form, and fewer if its rows are long: a probe that finds
    /// nothing must cost next to nothing.
    Buffer<std::uint32_t> sample(std::size_t count) const {
        constexpr double most_entries = 1 << 16, fewest = 8;
        const double affordable = std::max(fewest, most_entries * size() / std::max(entry_count(), 1.0));
        Buffer<std::uint32_t> chosen(
            std::min<std::size_t>({count, size(), static_cast<std::size_t>(affordable)}));
        for (std::size_t k = 0; k < chosen.size(); ++k) {
            const std::size_t first = k * size() / chosen.size(), last = (k + 1) * size() / chosen.size();
            chosen[k] = static_cast<std::uint32_t>(first + scramble(k) % (last - first));
        }
        return chosen;
    }

private:
    template <class Entry, class Field>
    [[gnu::hot]] void load(const SparseRows<Entry, Field>& rows, std::size_t i, LinkList& links) const {
        links.resize(rows.row(i).size());
        Link* next = links.data();
        for (const auto& [j, entry] : rows.row(i)) *next++ = {j, score_->factor * std::int64_t{entry}};
    }

    /// Even a form that is stored in full rows may be mostly zeros, so those are skipped a panel at a time.
    template <class Entry, class Field>
    [[gnu::hot]] void load(const DenseRows<Entry, Field>& rows, std::size_t i, LinkList& links) const {
        const std::int64_t factor = score_->factor;
        const Entry* entries = rows.row(i);
        std::size_t count = 0;
        for (std::uint32_t first = 0; first < size(); first += panel, entries += panel) {
            Entry any = 0;
            for (std::size_t k = 0; k < panel; ++k) any |= entries[k];
            if (any == 0) continue;
            if (links.size() < count + panel) links.resize(2 * (count + panel));
            Link* const out = links.data();
            for (std::uint32_t k = 0; k < panel; ++k) {
                out[count] = {first + k, factor * entries[k]};
                count += entries[k] != 0 ? 1 : 0;
            }
        }
        links.resize(count);
    }

    const Score* score_;
    const AnyRows* rows_;
    ScoreUnit unit_;
    bool sparse_;
};

/// Twice the field on the spin of a variable. It is 0 throughout a Max-Cut problem.
inline std::int64_t spin_field(std::int64_t linear, const LinkList& links) {
    std::int64_t field = 2 * linear;
    for (const Link& link : links) field += link.weight;
    return field;
}

}  // namespace ridgewalk::detail
