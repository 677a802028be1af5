// What the microbenchmarks share: one row for each instruction set, and random matrices.
#pragma once

#include <benchmark/benchmark.h>

#include <ridgewalk/core/random.hpp>
#include <ridgewalk/kernels/dispatch.hpp>

namespace ridgewalk::bench {

/// Adds a row for each size and each instruction set that the processor has, scalar first.
template <std::int64_t... Sizes>
void on_every_instruction_set(benchmark::internal::Benchmark* rows) {
    rows->ArgNames({"n", "isa"});
    for (const std::int64_t n : {Sizes...}) {
        for (int set = 0; set <= static_cast<int>(detail::widest_instruction_set()); ++set)
            rows->Args({n, set});
    }
}

inline std::size_t row_size(const benchmark::State& state) {
    return static_cast<std::size_t>(state.range(0));
}

/// Also labels the row with its name.
inline detail::InstructionSet row_instruction_set(benchmark::State& state) {
    const auto set = static_cast<detail::InstructionSet>(state.range(1));
    state.SetLabel(std::string(name(set)));
    return set;
}

/// A symmetric matrix of numbers from `low` to `high` that needs no storage.
inline auto random_entries(std::int64_t low, std::int64_t high, std::uint64_t salt = 0) {
    return [=](std::size_t i, std::size_t j) {
        const std::uint64_t bits = detail::scramble(salt + (std::min(i, j) << 32 | std::max(i, j)));
        return low + static_cast<std::int64_t>(bits % static_cast<std::uint64_t>(high - low + 1));
    };
}

}  // namespace ridgewalk::bench
