// The pass that BQP and MDP share: add matrix rows to the fields, and find the extremes on the way.

/// fields += factor * (plus - minus) for one vector. A row may be `nullptr`, and the factor, which is 1 or 2,
/// may be `Unscaled`.
template <class Field, class Plus, class Minus, class Factor>
[[gnu::always_inline]] inline Vec<Field> add_at(std::size_t i, Field* fields, [[maybe_unused]] Plus plus,
                                                [[maybe_unused]] Minus minus,
                                                [[maybe_unused]] Factor factor) {
    Vec<Field> change{};
    if constexpr (std::is_pointer_v<Plus>) change = load_as<Field>(plus + i);
    if constexpr (std::is_pointer_v<Minus>) change = change - load_as<Field>(minus + i);
    if constexpr (std::integral<Factor>) change = change + (change & broadcast<Field>(1 - factor));
    const auto field = load(fields + i) + change;
    store(fields + i, field);
    return field;
}

/// A row lies far from the last one, so the processor would be slow to see that it is read in order. This
/// asks for `Bytes` of it, from that far past entry i. They need not exist. Narrow vectors are too slow to
/// gain.
template <std::size_t Bytes, class Row>
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] Row row, [[maybe_unused]] std::size_t i,
                                            [[maybe_unused]] std::size_t past) {
#if defined(RIDGEWALK_DETAIL_X86)
    if constexpr (std::is_pointer_v<Row> && sizeof(Vec<std::int32_t>) > 16) {
        constexpr std::size_t line = 64;
        const auto first = reinterpret_cast<std::uintptr_t>(row + i) + past;
        for (std::size_t byte = 0; byte < Bytes; byte += line)
            __builtin_prefetch(reinterpret_cast<const void*>(first + byte));  // NOLINT(*-no-int-to-ptr)
    }
#endif
}

/// `add_at` for `count` fields, a multiple of 64.
template <class Field, class Plus, class Minus, class Factor>
Extremes<Field> add_rows(Tag, Field* fields, std::size_t count, Plus plus, Minus minus, Factor factor) {
    using Entry = std::remove_pointer_t<std::conditional_t<std::is_pointer_v<Plus>, Plus, Minus>>;
    constexpr std::size_t lanes = Vec<Field>::lanes, step = 2 * lanes * sizeof(Entry), lead = 1024;
    prefetch<lead>(plus, 0, 0), prefetch<lead>(minus, 0, 0);
    Vec<Field> low{}, high{};
    for (std::size_t i = 0; i < count; i += 2 * lanes) {  // two at a time, to hide the latency of a minimum
        prefetch<step>(plus, i, lead), prefetch<step>(minus, i, lead);
        const auto first = add_at(i, fields, plus, minus, factor);
        const auto second = add_at(i + lanes, fields, plus, minus, factor);
        low = min(low, min(first, second));
        high = max(high, max(first, second));
    }
    return reduce(low, high);
}

/// The highest of gains[i] - factor * row[i], for `count` gains, a multiple of 64.
template <class Field, class Entry>
Field highest_after(Tag, const Field* gains, std::size_t count, const Entry* row, Field factor) {
    constexpr std::size_t lanes = Vec<Field>::lanes;
    const auto after = [&](std::size_t i) {
        const auto entries = load_as<Field>(row + i);
        return load(gains + i) - entries - (entries & broadcast<Field>(1 - factor));
    };
    auto high = after(0);
    for (std::size_t i = 0; i < count; i += 2 * lanes) high = max(high, max(after(i), after(i + lanes)));
    return reduce(high, high).high;
}

/// Splits each cell, rest + (key << shift), anew. Returns the extreme cells, which the keys now count from.
template <class Field, class Key>
Extremes<Field> rekey(Tag tag, Field* rests, Key* keys, std::size_t count, KeyScale scale) {
    const Extremes<Field> anchors = add_rows(tag, rests, count, keys, nullptr, scale.shift + 1);
    const auto zero = broadcast<Field>(0), limit = broadcast(scale.limit);
    for (std::size_t i = 0; i < count; i += Vec<Field>::lanes) {
        const auto cell = load(rests + i), sign = zero > cell, magnitude = (cell ^ sign) - sign;
        const auto anchor =
            (broadcast(anchors.high) & (sign ^ broadcast<Field>(-1))) - (broadcast(anchors.low) & sign);
        const auto depth = min((anchor - magnitude) >> scale.shift, broadcast(KeyScale::depth));
        const auto key = (((broadcast(KeyScale::top) - depth) ^ sign) - sign) & (magnitude > limit);
        store_as(keys + i, key);
        store(rests + i, cell - key - (key & broadcast(-scale.shift)));
    }
    return anchors;
}
