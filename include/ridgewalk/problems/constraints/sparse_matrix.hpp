// A sparse matrix of integers, as lists that stand end to end: its rows, or its columns.
#pragma once

#include "../../core/support/buffer.hpp"

namespace ridgewalk::detail {

struct SparseMatrix {
    struct Entry {
        std::uint32_t index;
        std::int64_t coefficient;
    };

    Buffer<Entry> entries;
    Buffer<std::size_t> starts{0};  ///< Of each list, and of the one that is being added.

    std::size_t size() const { return starts.size() - 1; }
    void close_list() { starts.push_back(entries.size()); }

    void reserve(std::size_t lists, std::size_t entry_count) {
        starts.reserve(lists + 1), entries.reserve(entry_count);
    }

    /// List k. A pass over all lists in order names the `tables` in which it looks up their indices. Those of
    /// a large matrix do not fit in the cache, so what the coming entries need of them is fetched ahead.
    template <class... Table>
    [[gnu::always_inline]] std::span<const Entry> list(std::size_t k, const Table*... tables) const {
        if (sizeof...(tables) > 0 && entries.size() > most_cached) {
            for (std::size_t e = starts[k] + lead; e < std::min(starts[k + 1] + lead, entries.size()); ++e)
                (fetch_ahead(tables + entries[e].index), ...);
        }
        return {entries.data() + starts[k], starts[k + 1] - starts[k]};
    }

    /// It has `count` lists, in ascending order. They are unfinished if goes_on(entries) returns false.
    SparseMatrix transposed(std::size_t count, auto goes_on) const {
        // The starts are counted two places ahead, and filling a list moves its start one list's length on.
        SparseMatrix other{Buffer<Entry>(entries.size()), Buffer<std::size_t>(count + 2)};
        std::size_t* const next = other.starts.data() + 1;
        for (const Entry& entry : entries) ++next[entry.index + 1];
        std::partial_sum(other.starts.begin(), other.starts.end(), other.starts.begin());
        for (std::uint32_t k = 0; k < size() && goes_on(list(k, next).size()); ++k) {
            for (std::size_t e = starts[k]; e < starts[k + 1]; ++e) {
                if (e + lead / 2 < entries.size())
                    fetch_ahead(&other.entries[next[entries[e + lead / 2].index]]);
                other.entries[next[entries[e].index]++] = {k, entries[e].coefficient};
            }
        }
        other.starts.pop_back();
        return other;
    }

private:
    static constexpr std::size_t most_cached = 1 << 18, lead = 32;  // in entries
};

}  // namespace ridgewalk::detail
