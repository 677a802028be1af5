// The two passes of a BQP with constraints, whose fields have 64 bits and whose gains are real.

/// fields += factor * row, for `count` fields, a multiple of 16. The factor is 1, 2, -1 or -2.
template <class Entry>
void add_wide_row(Tag, std::int64_t* fields, std::size_t count, const Entry* row, std::int64_t factor) {
    const auto twice = broadcast<std::int64_t>(factor % 2 == 0 ? -1 : 0),
               sign = broadcast<std::int64_t>(factor < 0 ? -1 : 0);
    for (std::size_t i = 0; i < count; i += Vec<std::int64_t>::lanes) {
        const auto entries = load_as<std::int64_t>(row + i);
        store(fields + i, load(fields + i) + (((entries + (entries & twice)) ^ sign) - sign));
    }
}

/// gains = signs * fields - price * costs. `costs` are changes in the penalty. Returns the highest.
template <class Real>
Real price_flips(Tag, Real* gains, std::size_t count, const std::int64_t* fields, const Real* signs,
                 const Real* costs, Real price) {
    auto top = broadcast(no_gain<Real>);
    for (std::size_t i = 0; i < count; i += Vec<Real>::lanes) {
        const auto gain = load(signs + i) * load_as<Real>(fields + i) - broadcast(price) * load(costs + i);
        store(gains + i, gain);
        top = max(top, gain);
    }
    return reduce(top, top).high;
}
