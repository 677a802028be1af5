// Widening loads, lane masks and 16-bit multiply-add in AVX-512 with VNNI.

template <class T, class Entry>
Vec<T> load_as(const Entry* entries) {
    using Raw = typename Vec<T>::Raw;
    constexpr __mmask16 all = 0xffff;  // the unmasked forms draw a false warning from GCC 12
    if constexpr (sizeof(T) == 2) {
        return {Raw(_mm512_maskz_cvtepi8_epi16(
            ~__mmask32{}, _mm256_loadu_si256(reinterpret_cast<const __m256i*>(entries))))};
    } else if constexpr (sizeof(Entry) == 1) {
        return {
            Raw(_mm512_maskz_cvtepi8_epi32(all, _mm_loadu_si128(reinterpret_cast<const __m128i*>(entries))))};
    } else if constexpr (sizeof(Entry) == 2) {
        return {Raw(
            _mm512_maskz_cvtepi16_epi32(all, _mm256_loadu_si256(reinterpret_cast<const __m256i*>(entries))))};
    } else {
        return {Raw(_mm512_loadu_si512(entries))};
    }
}

template <class T>
std::uint64_t greater_bits(Vec<T> a, Vec<T> b) {
    if constexpr (std::floating_point<T>) {
        return _mm512_cmp_pd_mask(a.raw, b.raw, _CMP_GT_OQ);
    } else if constexpr (sizeof(T) == 2) {
        return _mm512_cmpgt_epi16_mask(__m512i(a.raw), __m512i(b.raw));
    } else if constexpr (sizeof(T) == 4) {
        return _mm512_cmpgt_epi32_mask(__m512i(a.raw), __m512i(b.raw));
    } else {
        return _mm512_cmpgt_epi64_mask(__m512i(a.raw), __m512i(b.raw));
    }
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
    return {Pairs::Raw(_mm512_dpwssd_epi32(__m512i(sum.raw), __m512i(a.raw), __m512i(b.raw)))};
}

template <class T>
bool any_greater(Vec<T> a, Vec<T> b, Vec<T> c, Vec<T> d) {
    return (greater_bits(a, b) | greater_bits(c, d)) != 0;
}
