// Finding the few entries of an array that pass a threshold.

template <bool TwoSided, std::size_t Count, class T>
[[gnu::always_inline]] inline std::uint64_t outside_bits(const T* values, Vec<T> low, Vec<T> high) {
    std::uint64_t bits = 0;
    RIDGEWALK_DETAIL_UNROLL(8)
    for (std::size_t k = 0; k < Count; k += Vec<T>::lanes) {
        const auto value = load(values + k);
        bits |= (greater_bits(value, high) | (TwoSided ? greater_bits(low, value) : 0)) << k;
    }
    return bits;
}

/// Writes, in ascending order, the indices of the values above `high` and, if two-sided, below `low`.
/// `count` is a multiple of 16 and of the lanes. Returns how many there are.
template <bool TwoSided, class T>
std::size_t collect(Tag, const T* values, std::size_t count, Extremes<T> bounds, std::uint32_t* indices) {
    constexpr std::size_t lanes = Vec<T>::lanes, group = std::min<std::size_t>(4 * lanes, 64);
    const auto low = broadcast(bounds.low), high = broadcast(bounds.high);
    std::size_t found = 0;
    const auto write = [&](std::size_t first, std::uint64_t bits) {
        for (; bits != 0; bits &= bits - 1) {
            indices[found++] =
                static_cast<std::uint32_t>(first) + static_cast<unsigned>(std::countr_zero(bits));
        }
    };

    // Hits are rare and irregular, so a branch on each would be mispredicted. Mark the groups that have one
    // in a word, without branching, and only then look inside them.
    std::size_t i = 0;
    while (i + group <= count) {
        const std::size_t first = i;
        i += std::min<std::size_t>(64, (count - i) / group) * group;
        std::uint64_t marks = 0;
        for (const T* at = values + i; at != values + first;) {
            at -= group;
            auto least = load(at), most = least;
            RIDGEWALK_DETAIL_UNROLL(4)
            for (std::size_t k = lanes; k < group; k += lanes) {
                if constexpr (TwoSided) least = min(least, load(at + k));
                most = max(most, load(at + k));
            }
            const bool hit = TwoSided ? any_greater(most, high, low, least) : greater_bits(most, high) != 0;
            marks = 2 * marks + (hit ? 1 : 0);
        }
        for (; marks != 0; marks &= marks - 1) {
            const std::size_t at = first + static_cast<unsigned>(std::countr_zero(marks)) * group;
            write(at, outside_bits<TwoSided, group>(values + at, low, high));
        }
    }
    for (; i < count; i += Vec<T>::lanes)
        write(i, outside_bits<TwoSided, Vec<T>::lanes>(values + i, low, high));
    return found;
}
