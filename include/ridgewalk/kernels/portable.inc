// Widening loads, lane masks and 16-bit multiply-add for any processor with 128-bit vectors.

/// Loads numbers of any type that is no wider, and converts them.
template <class T, class Entry>
Vec<T> load_as(const Entry* entries) {
    Native<Entry, Vec<T>::lanes * sizeof(Entry)> narrow;
    std::memcpy(&narrow, entries, sizeof narrow);
    return {__builtin_convertvector(narrow, typename Vec<T>::Raw)};
}

/// Bit k is set where lane k of `a` is greater than that of `b`.
template <class T>
std::uint64_t greater_bits(Vec<T> a, Vec<T> b) {
    const auto greater = a.raw > b.raw;
    if constexpr (Vec<T>::lanes == 2) {
        return static_cast<std::uint64_t>((greater[0] & 1) | (greater[1] & 2));
    } else if constexpr (Vec<T>::lanes == 8) {
        const auto bits = Native<std::uint64_t, 16>(greater & Native<T, 16>{1, 2, 4, 8, 16, 32, 64, 128});
        return (bits[0] | bits[1]) * 0x0001'0001'0001'0001 >> 48;  // the sum of the four quarters
    } else {
        const auto bits = greater & Pairs::Raw{1, 2, 4, 8};
        return static_cast<std::uint64_t>(bits[0] | bits[1] | bits[2] | bits[3]);
    }
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
    const auto low = [](Pairs x) { return Pairs{Pairs::Raw(Pairs::Wrapped(x.raw) << 16) >> 16}; };
    return sum + low(a) * low(b) + Pairs{a.raw >> 16} * Pairs{b.raw >> 16};
}

/// Whether a > b or c > d in any lane.
template <class T>
bool any_greater(Vec<T> a, Vec<T> b, Vec<T> c, Vec<T> d) {
    const auto halves = Native<std::uint64_t, 16>((a.raw > b.raw) | (c.raw > d.raw));
    return (halves[0] | halves[1]) != 0;
}

inline Vec<double> square_root(Vec<double> x) {
    return {Vec<double>::Raw{std::sqrt(x.raw[0]), std::sqrt(x.raw[1])}};
}
