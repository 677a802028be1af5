// Hints to the system and the processor about large blocks of memory.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace ridgewalk::detail {

/// With huge pages a block is quicker to fill, and reads at random seldom miss the address cache.
inline void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
    constexpr std::size_t page = 4096, huge_page = std::size_t{2} << 20;
    if (bytes <= huge_page) return;
    const std::size_t lead = page - reinterpret_cast<std::uintptr_t>(block) % page;
    madvise(static_cast<char*>(block) + lead, (bytes - lead) / page * page, MADV_HUGEPAGE);
#endif
}

void reserve_in_huge_pages(auto& vector, std::size_t count) {
    vector.reserve(count);
    prefer_huge_pages(vector.data(), count * sizeof(*vector.data()));
}

/// Asks for an item that will soon be needed. A large one may span two cache lines.
template <class T>
[[gnu::always_inline]] inline void fetch_ahead(const T* item) {
    constexpr std::size_t most_in_one_line = 16;  // in bytes, the alignment of a block
    __builtin_prefetch(item);
    if (sizeof(T) > most_in_one_line) __builtin_prefetch(reinterpret_cast<const char*>(item + 1) - 1);
}

}  // namespace ridgewalk::detail
