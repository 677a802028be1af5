// The pass that BQP and MDP share: add matrix rows to the fields, and find the extremes on the way.

/// fields += factors[k] * rows[k], for each k. `count` is a multiple of 64.
template <std::size_t Rows, class Entry, class Field>
Extremes<Field> add_rows(Tag, Field* fields, std::size_t count, std::array<const Entry*, Rows> rows,
                         std::array<Field, Rows> factors) {
    constexpr std::size_t lanes = Vec<Field>::lanes;
    Vec<Field> scales[Rows + 1]{};
    RIDGEWALK_DETAIL_UNROLL(4)
    for (std::size_t k = 0; k != Rows; ++k) {
        // In a pair, the zero upper half cancels the entry's sign extension.
        scales[k] = broadcast<Field>(in_pairs<Entry, Field> ? factors[k] & 0xffff : factors[k]);
    }
    Vec<Field> low[2]{}, high[2]{};  // two chains, to hide the latency of a minimum
    for (std::size_t i = 0; i < count;) {
        RIDGEWALK_DETAIL_UNROLL(2)
        for (std::size_t chain = 0; chain < 2; ++chain, i += lanes) {
            auto field = load(fields + i);
            RIDGEWALK_DETAIL_UNROLL(4)
            for (std::size_t k = 0; k != Rows; ++k) {
                field = multiply_add<Entry>(field, load_as<Field>(rows[k] + i), scales[k]);
            }
            if constexpr (Rows > 0) store(fields + i, field);
            low[chain] = min(low[chain], field);
            high[chain] = max(high[chain], field);
        }
    }
    return reduce(min(low[0], low[1]), max(high[0], high[1]));
}
