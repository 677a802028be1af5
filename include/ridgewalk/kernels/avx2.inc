// Widening loads, lane masks and 16-bit multiply-add in AVX2.

template <class T, class Entry>
Vec<T> load_as(const Entry* entries) {
    using Raw = typename Vec<T>::Raw;
    const auto* const source = reinterpret_cast<const __m128i*>(entries);
    if constexpr (sizeof(T) == 2) {
        return {Raw(_mm256_cvtepi8_epi16(_mm_loadu_si128(source)))};
    } else if constexpr (sizeof(Entry) == 1) {
        return {Raw(_mm256_cvtepi8_epi32(_mm_loadl_epi64(source)))};
    } else if constexpr (sizeof(Entry) == 2) {
        return {Raw(_mm256_cvtepi16_epi32(_mm_loadu_si128(source)))};
    } else {
        return {Raw(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(entries)))};
    }
}

template <class T>
std::uint64_t greater_bits(Vec<T> a, Vec<T> b) {
    if constexpr (sizeof(T) == 2) {
        const auto greater = __m256i(a.raw > b.raw);
        const auto bytes =
            _mm_packs_epi16(_mm256_castsi256_si128(greater), _mm256_extracti128_si256(greater, 1));
        return static_cast<unsigned>(_mm_movemask_epi8(bytes));
    } else if constexpr (sizeof(T) == 4) {
        return static_cast<unsigned>(_mm256_movemask_ps(__m256(a.raw > b.raw)));
    } else {
        return static_cast<unsigned>(_mm256_movemask_pd(__m256d(a.raw > b.raw)));
    }
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
    return sum + Pairs{Pairs::Raw(_mm256_madd_epi16(__m256i(a.raw), __m256i(b.raw)))};
}

template <class T>
bool any_greater(Vec<T> a, Vec<T> b, Vec<T> c, Vec<T> d) {
    return _mm256_movemask_epi8(__m256i((a.raw > b.raw) | (c.raw > d.raw))) != 0;
}
