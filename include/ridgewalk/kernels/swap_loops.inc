// Keeping the gain of every swap of a QAP, in O(n^2) a move with no scalar inner loop.
//
// Let L(i, a) be the value of facility i at place a, with all others where they are. Then
//     gain(i, j) = L(i, p[j]) + L(j, p[i]) - L(i, p[i]) - L(j, p[j]) + pair(i, j),
// where `pair` puts right the flow between i and j themselves. When r moves from place a to b, and s from b
// to a, let u = flow[r] - flow[s] and w[k] = distance[b][p[k]] - distance[a][p[k]]. Every gain then changes
// by (u[i] - u[j]) (w[j] - w[i]). Those of r and s also need z[k] = L(k, b) - L(k, a), and z = flow * w is a
// single product of a constant matrix and a vector.

/// z += flow * w, for one term.
template <class Entry, class Gain>
[[gnu::noinline]] void multiply(const SwapMatrices<Entry, Gain>& m, std::size_t term, const Entry* w,
                                Gain* z) {
    constexpr std::size_t step = SwapMatrices<Entry, Gain>::per_lane;
    const std::size_t depth = m.depth;
    for (std::size_t i = 0; i < m.n; i += Vec<Gain>::lanes) {
        const Entry* flows = m.flow_panels.data() + m.panel_entry(term, i, 0);
        Vec<Gain> sums[4]{load(z + i)};  // four chains, to hide the latency of a multiply-add
        for (std::size_t j = 0; j < depth; j += 4 * step) {
            RIDGEWALK_DETAIL_UNROLL(4)
            for (std::size_t k = 0; k < 4; ++k, flows += panel * step) {
                Gain factor;
                Vec<Gain> column;
                std::memcpy(&factor, w + j + k * step, sizeof factor);
                std::memcpy(&column.raw, flows, sizeof column.raw);
                if constexpr (in_pairs<Entry, Gain>) {
                    sums[k] = add_pair_products(sums[k], column, broadcast(factor));
                } else {
                    sums[k] = sums[k] + column * broadcast(factor);
                }
            }
        }
        store(z + i, (sums[0] + sums[1]) + (sums[2] + sums[3]));
    }
}

/// After `gather_distances` for the same places: sets w to those, and z to L(., to) less L(., from) if any.
template <class Entry, class Gain>
[[gnu::noinline]] void compare_places(const SwapMatrices<Entry, Gain>& m, SwapGains<Entry, Gain>& g,
                                      std::size_t to, const std::size_t* from) {
    const std::size_t stride = m.stride;
    for (std::size_t k = 0; k < stride; k += Vec<Gain>::lanes) {
        auto z = broadcast(Gain{0});
        if (m.linear.size() > 0) z = load(&m.linear[to * stride + k]);
        if (m.linear.size() > 0 && from) z = z - load(&m.linear[*from * stride + k]);
        store(&g.z[k], z);
    }
    for (std::size_t term = 0; term < m.terms; ++term) {
        const Entry* const w = &g.gathered[term * stride];
        multiply(m, term, w, g.z.data());
        for (std::size_t k = 0; k < stride; k += Vec<Gain>::lanes) {
            store(&g.w[term * stride + k], load_as<Gain>(w + k));
        }
    }
}

/// Adds sign * (z[k] - z[r] + pair(r, k)) to gain(r, k) for every k. While the table is being built, each
/// gain is reached from both of its facilities, and the pair term must be added from one only.
template <class Entry, class Gain>
[[gnu::noinline]] void correct(const SwapMatrices<Entry, Gain>& m, SwapGains<Entry, Gain>& g, std::size_t r,
                               Gain sign, bool building) {
    constexpr std::size_t lanes = Vec<Gain>::lanes;
    const Triangle triangle = g.triangle;
    const std::size_t stride = m.stride;
    const Entry* const outgoing = &m.flows[m.row(0, r)];
    const Entry* const incoming = &m.flows[m.row(m.terms - 1, r)];
    const Gain* const w = g.w.data();
    const Gain* const z = g.z.data();
    Gain* const correction = g.correction.data();
    Gain* const cells = g.cells.data();
    const auto own = broadcast(z[r]);
    for (std::size_t k = 0; k < stride; k += lanes) {
        const auto flow = load_as<Gain>(outgoing + k) + load_as<Gain>(incoming + k);
        const auto single = load(z + k) - own;
        const auto whole = broadcast(sign) * (single + flow * (load(w + k) + load(w + stride + k)));
        store(correction + k, building ? single : whole);
        if (k < r) store(cells + triangle.cell(r, k), load(cells + triangle.cell(r, k)) + whole);
    }
    Gain* column = cells + triangle.cell(r, r);
    RIDGEWALK_DETAIL_UNROLL(4)
    for (std::size_t k = r + 1; k < triangle.n; ++k) {
        column += panel;
        *column = plus(*column, correction[k]);
    }
}

/// The gains in `cell`, which pair row i with the columns j, plus (u[i] - u[j]) (w[j] - w[i]).
template <bool InPairs, class Gain>
[[gnu::always_inline]] inline Vec<Gain> updated(const Gain* cell, Gain u_i, Vec<Gain> u_j, Gain w_i,
                                                Vec<Gain> w_j) {
    if constexpr (InPairs) {
        return add_pair_products(load(cell), subtract_pairs(broadcast(u_i), u_j),
                                 subtract_pairs(w_j, broadcast(w_i)));
    } else {
        return load(cell) + (broadcast(u_i) - u_j) * (w_j - broadcast(w_i));
    }
}

/// Updates the gains of all i > j, marks the other cells, and returns the top gain.
template <bool InPairs, class Gain>
[[gnu::noinline]] Gain update_pairs(Tag, Triangle triangle, Gain* cells, const Gain* u, const Gain* w) {
    constexpr std::size_t lanes = Vec<Gain>::lanes;
    const std::size_t n = triangle.n;
    const auto none = broadcast(no_gain<Gain>);
    auto top = none;
    for (std::size_t j = 0; j < n; j += lanes) {
        const auto u_j = load(u + j), w_j = load(w + j);
        Gain* cell = cells + triangle.cell(j, j);
        std::size_t i = j;
        // The rows that cross the diagonal, and one more if that leaves an even number.
        for (const std::size_t end = std::min(n, j + lanes + (n - j - lanes) % 2); i < end;
             ++i, cell += panel) {
            const auto gain = first_lanes(i - j, updated<InPairs>(cell, u[i], u_j, w[i], w_j), none);
            store(cell, gain);
            top = max(top, gain);
        }
        for (; i < n; i += 2, cell += 2 * panel) {  // two at a time, to hide the latency of a maximum
            const auto first = updated<InPairs>(cell, u[i], u_j, w[i], w_j);
            const auto second = updated<InPairs>(cell + panel, u[i + 1], u_j, w[i + 1], w_j);
            store(cell, first);
            store(cell + panel, second);
            top = max(top, max(first, second));
        }
    }
    return reduce(top, top).high;
}

/// Adds facility r's share to a table that is being built from zeros.
template <class Entry, class Gain>
void add_facility(Tag, const SwapMatrices<Entry, Gain>& m, SwapGains<Entry, Gain>& g, std::size_t place,
                  std::size_t r) {
    compare_places(m, g, place, nullptr);
    correct(m, g, r, Gain{1}, true);
}

/// Brings the gains up to date after facilities r > s have traded places in p.
template <class Entry, class Gain>
void update_after_swap(Tag tag, const SwapMatrices<Entry, Gain>& m, SwapGains<Entry, Gain>& g,
                       const std::size_t* p, std::size_t r, std::size_t s) {
    const std::size_t stride = m.stride;
    Gain* const u = g.u.data();
    Gain* const w = g.w.data();
    Gain& swap_back = g.cells[g.triangle.cell(r, s)];
    Gain undone = holds_move(swap_back) ? -swap_back : swap_back;

    compare_places(m, g, p[r], &p[s]);
    correct(m, g, r, Gain{1}, false);
    correct(m, g, s, Gain{-1}, false);
    for (std::size_t term = 0, at = 0; term < m.terms; ++term, at += stride) {
        const Entry* const of_r = &m.flows[m.row(term, r)];
        const Entry* const of_s = &m.flows[m.row(term, s)];
        for (std::size_t k = 0; k < stride; k += Vec<Gain>::lanes) {
            store(u + at + k, load_as<Gain>(of_r + k) - load_as<Gain>(of_s + k));
        }
        std::swap(w[at + r], w[at + s]);  // z is for the new places, so the pass must be for the old ones
        undone = minus(undone, times(minus(u[at + r], u[at + s]), minus(w[at + s], w[at + r])));
    }
    swap_back = undone;  // the pass below adds back what was just taken off

    if constexpr (in_pairs<Entry, Gain>) {  // one pass serves both terms
        for (std::size_t k = 0; k < stride; k += Vec<Gain>::lanes) {
            store(u + k, make_pairs(load(u + k), load(u + stride + k)));
            store(w + k, make_pairs(load(w + k), load(w + stride + k)));
        }
    } else if (m.terms == 2) {
        update_pairs<in_pairs<Entry, Gain>>(tag, g.triangle, g.cells.data(), u + stride, w + stride);
    }
    g.top = update_pairs<in_pairs<Entry, Gain>>(tag, g.triangle, g.cells.data(), u, w);
}

/// The sum of (a[k] - b[k]) * (c[k] - d[k]), for `count` entries, a multiple of 32.
template <class Gain, class Entry>
Gain sum_of_products(Tag, const Entry* a, const Entry* b, const Entry* c, const Entry* d, std::size_t count) {
    Vec<Gain> sum{};
    for (std::size_t k = 0; k < count; k += Vec<Gain>::lanes * sizeof(Gain) / sizeof(Entry)) {
        if constexpr (in_pairs<Entry, Gain>) {
            const auto difference = [&](const Entry* x, const Entry* y) {
                Pairs first, second;
                std::memcpy(&first.raw, x + k, sizeof first.raw);
                std::memcpy(&second.raw, y + k, sizeof second.raw);
                return subtract_pairs(first, second);
            };
            sum = add_pair_products(sum, difference(a, b), difference(c, d));
        } else {
            sum = sum + (load(a + k) - load(b + k)) * (load(c + k) - load(d + k));
        }
    }
    std::array<Gain, Vec<Gain>::lanes> lanes;
    store(lanes.data(), sum);
    Gain total = 0;
    for (const Gain lane : lanes) total = plus(total, lane);
    return total;
}
