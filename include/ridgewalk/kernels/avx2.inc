// Widening loads, lane masks and 16-bit multiply-add in AVX2.
// These are the compilers' built-ins, since <immintrin.h> takes longer to read than all the kernels.

template <class T, class Entry>
Vec<T> load_as(const Entry* entries) {
    Native<Entry, Vec<T>::lanes * sizeof(Entry)> narrow;
    std::memcpy(&narrow, entries, sizeof narrow);
#if !defined(__clang__)  // GCC would widen each half on its own
    if constexpr (sizeof(T) == 2) {
        return {__builtin_ia32_pmovsxbw256(Native<char, 16>(narrow))};
    } else if constexpr (sizeof(T) == 4 && sizeof(Entry) == 1) {
        const Native<long long, 16> padded{std::bit_cast<long long>(narrow), 0};
        return {__builtin_ia32_pmovsxbd256(Native<char, 16>(padded))};
    } else if constexpr (sizeof(T) == 4 && sizeof(Entry) == 2) {
        return {__builtin_ia32_pmovsxwd256(narrow)};
    }
#endif
    return {__builtin_convertvector(narrow, typename Vec<T>::Raw)};
}

template <class T>
std::uint64_t greater_bits(Vec<T> a, Vec<T> b) {
    const auto greater = a.raw > b.raw;
    if constexpr (sizeof(T) == 2) {
        Native<short, 16> halves[2];
        std::memcpy(halves, &greater, sizeof greater);
        return static_cast<unsigned>(
            __builtin_ia32_pmovmskb128(__builtin_ia32_packsswb128(halves[0], halves[1])));
    } else if constexpr (sizeof(T) == 4) {
        return static_cast<unsigned>(__builtin_ia32_movmskps256(Native<float, 32>(greater)));
    } else {
        return static_cast<unsigned>(__builtin_ia32_movmskpd256(Native<double, 32>(greater)));
    }
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
    return sum + Pairs{__builtin_ia32_pmaddwd256(Native<short, 32>(a.raw), Native<short, 32>(b.raw))};
}

template <class T>
bool any_greater(Vec<T> a, Vec<T> b, Vec<T> c, Vec<T> d) {
    return __builtin_ia32_pmovmskb256(Native<char, 32>((a.raw > b.raw) | (c.raw > d.raw))) != 0;
}

inline Vec<double> square_root(Vec<double> x) {
    asm("vsqrtpd %0, %0" : "+v"(x.raw));
    return x;
}
