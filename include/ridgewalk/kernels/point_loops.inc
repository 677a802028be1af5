// The distances from one point to many. Each is summed in the order of metrics.hpp, and so has the same bits.

/// `panels` holds `count` times 16 points, coordinate by coordinate. For `Form::angle`, each point's length
/// follows its d coordinates.
template <DistanceForm Form>
void distances_to_panels(Tag, const double* point, std::size_t d, const double* panels, std::size_t count,
                         double* distances) {
    constexpr std::size_t lanes = Vec<double>::lanes, vectors = panel / lanes;
    const auto zero = broadcast(0.0);
    for (; count > 0; --count, distances += panel) {
        std::array<Vec<double>, vectors> sums{};
        for (std::size_t k = 0; k < d; ++k, panels += panel) {
            const auto x = broadcast(point[k]);
            RIDGEWALK_DETAIL_UNROLL(8)
            for (std::size_t v = 0; v < vectors; ++v) {
                const auto y = load(panels + v * lanes), step = x - y;
                if constexpr (Form == DistanceForm::squares) sums[v] = sums[v] + step * step;
                if constexpr (Form == DistanceForm::magnitudes) sums[v] = sums[v] + max(step, zero - step);
                if constexpr (Form == DistanceForm::angle) sums[v] = sums[v] + x * y;
            }
        }
        RIDGEWALK_DETAIL_UNROLL(8)
        for (std::size_t v = 0; v < vectors; ++v) {
            Vec<double> distance = sums[v];
            if constexpr (Form == DistanceForm::squares) distance = square_root(distance);
            if constexpr (Form == DistanceForm::angle) {
                const auto lengths = broadcast(point[d]) * load(panels + v * lanes);
                distance =
                    min(max(broadcast(1.0) - Vec<double>{distance.raw / lengths.raw}, zero), broadcast(2.0));
            }
            store(distances + v * lanes, distance);
        }
        if constexpr (Form == DistanceForm::angle) panels += panel;
    }
}

/// The ones that two fingerprints share. The words of the second lie `stride` apart.
template <class = void>
std::uint64_t common_ones(Tag, const std::uint64_t* a, const std::uint64_t* b, std::size_t words,
                          std::size_t stride) {
    std::uint64_t count = 0;
    RIDGEWALK_DETAIL_UNROLL(8)
    for (std::size_t w = 0; w < words; ++w)
        count += static_cast<unsigned>(std::popcount(a[w] & b[w * stride]));
    return count;
}

/// The same for 16 fingerprints, which stand word by word. Only some processors with AVX-512 count in
/// vectors.
template <class Count = std::uint64_t>
void common_ones_in_panel(Tag tag, const Count* own, const Count* others, std::size_t words, Count* counts) {
#if defined(RIDGEWALK_DETAIL_X86)
    if constexpr (constexpr std::size_t lanes = Vec<Count>::lanes; 2 * lanes == panel) {
        if (__builtin_cpu_supports("avx512vpopcntdq")) {
            Vec<Count> low{}, high{};
            for (std::size_t w = 0; w < words; ++w, others += panel) {
                auto a = broadcast(own[w]) & load(others), b = broadcast(own[w]) & load(others + lanes);
                asm("vpopcntq %0, %0\nvpopcntq %1, %1" : "+v"(a.raw), "+v"(b.raw));
                low = low + a, high = high + b;
            }
            return store(counts, low), store(counts + lanes, high);
        }
    }
#endif
    for (std::size_t k = 0; k < panel; ++k) counts[k] = common_ones(tag, own, others + k, words, panel);
}

/// Tanimoto's distance, to `count` panels of fingerprints. Each one's count of ones follows its words.
template <class = void>
void distances_to_fingerprints(Tag tag, const std::uint64_t* own, std::size_t words,
                               const std::uint64_t* panels, std::size_t count, double* distances) {
    for (; count > 0; --count, panels += (words + 1) * panel, distances += panel) {
        std::array<std::uint64_t, panel> shared;  // NOLINT(*-member-init): it is filled next
        common_ones_in_panel(tag, own, panels, words, shared.data());
        for (std::size_t k = 0; k < panel; k += Vec<double>::lanes) {
            const auto both = load_as<double>(shared.data() + k);
            const auto either = broadcast(static_cast<double>(own[words])) +
                                load_as<double>(panels + words * panel + k) - both;
            store(distances + k, Vec<double>{(either - both).raw / max(either, broadcast(1.0)).raw});
        }
    }
}
