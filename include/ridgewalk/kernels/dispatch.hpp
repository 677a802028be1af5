// The instruction sets that the kernels are compiled for, and the choice among them at run time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>

#if defined(__GNUC__)
#define RIDGEWALK_DETAIL_VECTORS
#if defined(__x86_64__)
#define RIDGEWALK_DETAIL_X86
#endif
#endif

namespace ridgewalk::detail {

/// Each one runs wherever a later one does. `portable` is 128-bit vectors: SSE2 or NEON.
enum class InstructionSet { scalar, portable, avx2, avx512 };

inline constexpr std::array instruction_sets{InstructionSet::scalar, InstructionSet::portable,
                                             InstructionSet::avx2, InstructionSet::avx512};

constexpr std::string_view name(InstructionSet set) {
    constexpr std::array names{"scalar", "portable", "avx2", "avx512"};
    return names[static_cast<std::size_t>(set)];
}

inline InstructionSet widest_instruction_set() {
#if defined(RIDGEWALK_DETAIL_X86)
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2")) return InstructionSet::portable;
    const bool avx512 = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vnni");
    return avx512 ? InstructionSet::avx512 : InstructionSet::avx2;
#elif defined(RIDGEWALK_DETAIL_VECTORS)
    return InstructionSet::portable;
#else
    return InstructionSet::scalar;
#endif
}

/// The widest set that the processor has and that the environment variable RIDGEWALK_ISA allows.
[[gnu::cold]] inline InstructionSet best_instruction_set() {
    const char* const cap = std::getenv("RIDGEWALK_ISA");
    if (!cap || !*cap) return widest_instruction_set();
    for (const InstructionSet set : instruction_sets) {
        if (name(set) == cap) return std::min(set, widest_instruction_set());
    }
    throw std::invalid_argument("RIDGEWALK_ISA is '" + std::string(cap) +
                                "': use scalar, portable, avx2 or avx512");
}

}  // namespace ridgewalk::detail
