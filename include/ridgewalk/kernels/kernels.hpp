// Compiles the kernels once for each instruction set, whatever the user's compiler flags are.
// The .inc files are the bodies of these namespaces; `with_kernels` picks one at run time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "dispatch.hpp"
#include "layouts.hpp"

#define RIDGEWALK_DETAIL_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define RIDGEWALK_DETAIL_BEGIN_TARGET(set) \
    RIDGEWALK_DETAIL_PRAGMA(clang attribute push(__attribute__((target(set))), apply_to = function))
#define RIDGEWALK_DETAIL_END_TARGET _Pragma("clang attribute pop")
#else
#define RIDGEWALK_DETAIL_BEGIN_TARGET(set) \
    _Pragma("GCC push_options") RIDGEWALK_DETAIL_PRAGMA(GCC target(set))
#define RIDGEWALK_DETAIL_END_TARGET _Pragma("GCC pop_options")
#endif

#if defined(RIDGEWALK_DETAIL_VECTORS)
#define RIDGEWALK_DETAIL_UNROLL(times) RIDGEWALK_DETAIL_PRAGMA(GCC unroll times)
#else
#define RIDGEWALK_DETAIL_UNROLL(times)
#endif

// NOLINTBEGIN(readability-duplicate-include)
// clang-format off
namespace ridgewalk::detail {

namespace scalar {
#include "scalar.inc"
#include "loops.inc"
}  // namespace scalar

#if defined(RIDGEWALK_DETAIL_VECTORS)
template <class T, std::size_t Bytes>
struct NativeVector {
    using Type [[gnu::vector_size(Bytes)]] = T;
};

template <class T, std::size_t Bytes>
using Native = typename NativeVector<T, Bytes>::Type;

namespace portable {
inline constexpr std::size_t vector_bytes = 16;
#include "vector.inc"
#include "portable.inc"
#include "loops.inc"
}  // namespace portable
#endif

#if defined(RIDGEWALK_DETAIL_X86)
RIDGEWALK_DETAIL_BEGIN_TARGET("avx2")
namespace avx2 {
inline constexpr std::size_t vector_bytes = 32;
#include "vector.inc"
#include "avx2.inc"
#include "loops.inc"
}  // namespace avx2
RIDGEWALK_DETAIL_END_TARGET

RIDGEWALK_DETAIL_BEGIN_TARGET("avx512f,avx512bw,avx512dq,avx512vl,avx512vnni")
namespace avx512 {
inline constexpr std::size_t vector_bytes = 64;
#include "vector.inc"
#include "avx512.inc"
#include "loops.inc"
}  // namespace avx512
RIDGEWALK_DETAIL_END_TARGET
#endif
// clang-format on
// NOLINTEND(readability-duplicate-include)

/// Sets `g.gathered[k]` to distance[to][p[k]], less the same for `from` if any. Each swap kernel needs this
/// first. No instruction set does it faster, so it is compiled once.
template <class Entry, class Gain>
void gather_distances(const SwapMatrices<Entry, Gain>& m, SwapGains<Entry, Gain>& g, const std::size_t* p,
                      std::size_t to, const std::size_t* from) {
    for (std::size_t term = 0, n = m.n; term < m.terms; ++term) {
        Entry* const w = &g.gathered[term * m.stride];
        const Entry* const there = &m.distances[m.row(term, to)];
        if (from) {
            const Entry* const here = &m.distances[m.row(term, *from)];
            RIDGEWALK_DETAIL_UNROLL(4)
            for (std::size_t k = 0; k < n; ++k) w[k] = minus(there[p[k]], here[p[k]]);
        } else {
            RIDGEWALK_DETAIL_UNROLL(4)
            for (std::size_t k = 0; k < n; ++k) w[k] = there[p[k]];
        }
    }
}

/// Calls `use` with the tag of an instruction set that the processor has.
template <class Use>
decltype(auto) with_kernels([[maybe_unused]] InstructionSet set, Use use) {
#if defined(RIDGEWALK_DETAIL_X86)
    if (set == InstructionSet::avx512) return use(avx512::Tag{});
    if (set == InstructionSet::avx2) return use(avx2::Tag{});
#endif
#if defined(RIDGEWALK_DETAIL_VECTORS)
    if (set != InstructionSet::scalar) return use(portable::Tag{});
#endif
    return use(scalar::Tag{});
}

}  // namespace ridgewalk::detail
