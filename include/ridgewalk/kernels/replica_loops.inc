// The Metropolis step on many replicas of a sparse BQP at once, without a branch on any outcome, and their
// scores. Both kernels take the variables from `first` to `last`. `link` is the first link of the first one,
// and the index after their last link is returned.

template <class Lane>
using ReplicaFields = std::array<Vec<Lane>, ReplicaLanes<Lane>::count / Vec<Lane>::lanes>;

/// Sums the field of a variable afresh, modulo the width of a lane, and moves `link` past its links.
template <class Lane, class Variable, class Neighbor>
[[gnu::always_inline]] inline void sum_fields(ReplicaFields<Lane>& fields, Variable variable,
                                              const Neighbor*& link, const Lane* bits) {
    constexpr std::size_t lanes = Vec<Lane>::lanes, parts = ReplicaLanes<Lane>::count / lanes;
    RIDGEWALK_DETAIL_UNROLL(4)
    for (std::size_t k = 0; k < parts; ++k) fields[k] = broadcast(variable.linear);
    for (const Neighbor* const end = link + variable.degree; link < end; ++link) {
        const auto coupling = broadcast(link->coupling);
        const Lane* const other = bits + link->lanes;
        RIDGEWALK_DETAIL_UNROLL(4)
        for (std::size_t k = 0; k < parts; ++k) fields[k] = fields[k] + (load(other + k * lanes) & coupling);
    }
}

/// Proposes to flip each variable in turn, with `share` / 256 of its reaction term added to the gain.
template <class Lane>
std::size_t propose_flips(Tag, ReplicaLanes<Lane>& replicas, std::size_t first, std::size_t last,
                          std::size_t link, std::uint64_t dice, std::int64_t share) {
    constexpr std::size_t count = ReplicaLanes<Lane>::count, lanes = Vec<Lane>::lanes, parts = count / lanes;
    const auto* const variables = replicas.variables.data();
    const auto* next = replicas.links.data() + link;
    const Lane* const thresholds = replicas.thresholds.data();
    Lane* const bits = replicas.bits.data();
    for (std::size_t i = first; i < last; ++i) {
        ReplicaFields<Lane> fields;
        sum_fields<Lane>(fields, variables[i], next, bits);
        // Knuth's generator; only its top bits are used.
        dice = dice * 6364136223846793005 + 1442695040888963407;
        const Lane* const threshold = thresholds + (dice >> (64 - ReplicaLanes<Lane>::threshold_bits));
        const auto reaction = broadcast(static_cast<Lane>(variables[i].reaction * share >> reaction_bits));
        RIDGEWALK_DETAIL_UNROLL(4)
        for (std::size_t k = 0; k < parts; ++k) {
            const auto x = load(bits + i * count + k * lanes);
            const auto gain = (fields[k] ^ x) - x;  // minus the field where x is -1
            // Thresholds are negative, so any gain passes as 0 does, and the sum cannot overflow.
            const auto corrected = min(gain, broadcast(Lane{0})) + reaction;
            store(bits + i * count + k * lanes, x ^ (corrected > load(threshold + k * lanes)));
        }
    }
    return static_cast<std::size_t>(next - replicas.links.data());
}

/// Adds the field and the linear term of each one to its replica's sum, which over all variables makes twice
/// the score. Takes at most 2^14 variables.
template <class Lane>
std::size_t add_scores(Tag, const ReplicaLanes<Lane>& replicas, std::size_t first, std::size_t last,
                       std::size_t link, std::int64_t* sums) {
    using Sum = std::conditional_t<sizeof(Lane) < 4, std::int32_t, std::int64_t>;
    constexpr std::size_t count = ReplicaLanes<Lane>::count, lanes = Vec<Lane>::lanes, parts = count / lanes;
    const auto* next = replicas.links.data() + link;
    const Lane* const bits = replicas.bits.data();
    alignas(64) Sum part[count]{};
    for (std::size_t i = first; i < last; ++i) {
        ReplicaFields<Lane> fields;
        sum_fields<Lane>(fields, replicas.variables[i], next, bits);
        alignas(64) Lane field[count];
        RIDGEWALK_DETAIL_UNROLL(4)
        for (std::size_t k = 0; k < parts; ++k) store(field + k * lanes, fields[k]);
        const auto linear = broadcast(Sum{replicas.variables[i].linear});
        RIDGEWALK_DETAIL_UNROLL(4)
        for (std::size_t k = 0; k < count; k += Vec<Sum>::lanes) {
            const auto x = load_as<Sum>(bits + i * count + k);
            store(part + k, load(part + k) + ((load_as<Sum>(field + k) + linear) & x));
        }
    }
    for (std::size_t k = 0; k < count; ++k) sums[k] += part[k];
    return static_cast<std::size_t>(next - replicas.links.data());
}
