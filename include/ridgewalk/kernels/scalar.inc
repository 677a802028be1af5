// A "vector" of one lane in plain C++: the fallback for any compiler, and the tests' reference.

template <class T>
struct Vec {
    static constexpr std::size_t lanes = 1;
    T raw;

    Vec operator+(Vec other) const { return {plus(raw, other.raw)}; }
    Vec operator-(Vec other) const { return {minus(raw, other.raw)}; }
    Vec operator*(Vec other) const { return {times(raw, other.raw)}; }
    Vec operator&(Vec other) const { return {static_cast<T>(raw & other.raw)}; }
    Vec operator^(Vec other) const { return {static_cast<T>(raw ^ other.raw)}; }
    Vec operator>>(int bits) const { return {static_cast<T>(raw >> bits)}; }
    Vec operator>(Vec other) const { return {static_cast<T>(raw > other.raw ? -1 : 0)}; }
};

template <class T>
Vec<T> broadcast(T x) {
    return {x};
}

template <class T, class Entry>
Vec<T> load_as(const Entry* entries) {
    return {static_cast<T>(*entries)};
}

template <class Entry, class T>
void store_as(Entry* entries, Vec<T> vector) {
    *entries = static_cast<Entry>(vector.raw);
}

template <class T>
Extremes<T> reduce(Vec<T> low, Vec<T> high) {
    return {low.raw, high.raw};
}

template <class T>
Vec<T> first_lanes(std::size_t count, Vec<T> first, Vec<T> rest) {
    return count > 0 ? first : rest;
}

template <class T>
std::uint64_t greater_bits(Vec<T> a, Vec<T> b) {
    return a.raw > b.raw ? 1 : 0;
}

using Pairs = Vec<std::int32_t>;

inline Pairs make_pairs(Pairs low, Pairs high) { return {(low.raw & 0xffff) | high.raw << 16}; }

inline Pairs subtract_pairs(Pairs a, Pairs b) { return make_pairs(a - b, {(a.raw >> 16) - (b.raw >> 16)}); }

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
    return sum + Pairs{static_cast<std::int16_t>(a.raw) * static_cast<std::int16_t>(b.raw)} +
           Pairs{(a.raw >> 16) * (b.raw >> 16)};
}

template <class T>
bool any_greater(Vec<T> a, Vec<T> b, Vec<T> c, Vec<T> d) {
    return a.raw > b.raw || c.raw > d.raw;
}

inline Vec<double> square_root(Vec<double> x) { return {std::sqrt(x.raw)}; }
