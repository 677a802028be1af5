// Widening loads, lane masks and 16-bit multiply-add in AVX-512 with VNNI.

template <class T, class Entry>
Vec<T> load_as(const Entry* entries) {
    using Raw = typename Vec<T>::Raw;
    Native<Entry, Vec<T>::lanes * sizeof(Entry)> narrow;
    std::memcpy(&narrow, entries, sizeof narrow);
#if !defined(__clang__)  // GCC would widen each half on its own
    if constexpr (sizeof(T) == 2) {
        return {__builtin_ia32_pmovsxbw512_mask(Native<char, 32>(narrow), Raw{}, 0xffff'ffff)};
    } else if constexpr (sizeof(T) == 4 && sizeof(Entry) == 1) {
        return {__builtin_ia32_pmovsxbd512_mask(Native<char, 16>(narrow), Raw{}, 0xffff)};
    } else if constexpr (sizeof(T) == 4 && sizeof(Entry) == 2) {
        return {__builtin_ia32_pmovsxwd512_mask(narrow, Raw{}, 0xffff)};
    }
#endif
    return {__builtin_convertvector(narrow, Raw)};
}

template <class T>
std::uint64_t greater_bits(Vec<T> a, Vec<T> b) {
    constexpr int greater = 6, greater_and_ordered = 30, current_rounding = 4;
    if constexpr (std::floating_point<T>) {
        return __builtin_ia32_cmppd512_mask(a.raw, b.raw, greater_and_ordered, 0xff, current_rounding);
    } else if constexpr (sizeof(T) == 2) {
        return __builtin_ia32_cmpw512_mask(a.raw, b.raw, greater, 0xffff'ffff);
    } else if constexpr (sizeof(T) == 4) {
        return __builtin_ia32_cmpd512_mask(a.raw, b.raw, greater, 0xffff);
    } else {
        return __builtin_ia32_cmpq512_mask(Native<long long, 64>(a.raw), Native<long long, 64>(b.raw),
                                           greater, 0xff);
    }
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
#if defined(__clang__)
    return {__builtin_ia32_vpdpwssd512(sum.raw, a.raw, b.raw)};
#else
    return {__builtin_ia32_vpdpwssd_v16si(sum.raw, a.raw, b.raw)};
#endif
}

template <class T>
bool any_greater(Vec<T> a, Vec<T> b, Vec<T> c, Vec<T> d) {
    return (greater_bits(a, b) | greater_bits(c, d)) != 0;
}

inline Vec<double> square_root(Vec<double> x) {
    asm("vsqrtpd %0, %0" : "+v"(x.raw));
    return x;
}
