// A vector of `vector_bytes` bytes, on the vector extensions of GCC and Clang.
// The operations that those lack come from portable.inc, avx2.inc or avx512.inc.

template <class T>
struct Vec {
    static constexpr std::size_t lanes = vector_bytes / sizeof(T);
    using Raw = Native<T, vector_bytes>;
    using Wrapped = Native<Wrapping<T>, vector_bytes>;
    Raw raw;

    Vec operator+(Vec other) const { return {Raw(Wrapped(raw) + Wrapped(other.raw))}; }
    Vec operator-(Vec other) const { return {Raw(Wrapped(raw) - Wrapped(other.raw))}; }
    Vec operator*(Vec other) const {
        auto product = Raw(Wrapped(raw) * Wrapped(other.raw));
        if constexpr (std::floating_point<T>) RIDGEWALK_DETAIL_OPAQUE(product);  // see unfused.hpp
        return {product};
    }
    Vec operator&(Vec other) const { return {raw & other.raw}; }
    Vec operator^(Vec other) const { return {raw ^ other.raw}; }
    Vec operator>>(int bits) const { return {raw >> bits}; }
    Vec operator>(Vec other) const { return {Raw(raw > other.raw)}; }  // -1 or 0 in each lane
};

template <class T>
Vec<T> broadcast(T x) {
    return {x - typename Vec<T>::Raw{}};
}

template <class Entry, class T>
void store_as(Entry* entries, Vec<T> vector) {
    const auto narrow = __builtin_convertvector(vector.raw, Native<Entry, Vec<T>::lanes * sizeof(Entry)>);
    std::memcpy(entries, &narrow, sizeof narrow);
}

template <class T, std::size_t Bytes>
[[gnu::always_inline]] inline Extremes<T> reduce_halves(const Native<T, Bytes>& low,
                                                        const Native<T, Bytes>& high) {
    if constexpr (Bytes == 2 * sizeof(T)) {
        return {std::min<T>(+low[0], +low[1]), std::max<T>(+high[0], +high[1])};
    } else {
        Native<T, Bytes / 2> lows[2], highs[2];
        std::memcpy(lows, &low, Bytes);
        std::memcpy(highs, &high, Bytes);
        return reduce_halves<T, Bytes / 2>(lows[0] < lows[1] ? lows[0] : lows[1],
                                           highs[0] > highs[1] ? highs[0] : highs[1]);
    }
}

/// The least lane of `low` and the greatest of `high`.
template <class T>
[[gnu::always_inline]] inline Extremes<T> reduce(Vec<T> low, Vec<T> high) {
    return reduce_halves<T, vector_bytes>(low.raw, high.raw);
}

/// The first `count` lanes of `first`, and the others of `rest`.
template <class T>
Vec<T> first_lanes(std::size_t count, Vec<T> first, Vec<T> rest) {
    static constexpr std::array<T, panel> numbers{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    typename Vec<T>::Raw lane;
    std::memcpy(&lane, numbers.data(), vector_bytes);
    return {lane < broadcast(static_cast<T>(count)).raw ? first.raw : rest.raw};
}

/// Each 32-bit lane holds two 16-bit numbers. `add_pair_products` adds both products to a lane.
using Pairs = Vec<std::int32_t>;

inline Pairs make_pairs(Pairs low, Pairs high) {
    return {(low.raw & 0xffff) | Pairs::Raw(Pairs::Wrapped(high.raw) << 16)};
}

inline Pairs subtract_pairs(Pairs a, Pairs b) {
    using Halves = Native<std::uint16_t, vector_bytes>;
    return {Pairs::Raw(Halves(a.raw) - Halves(b.raw))};
}
