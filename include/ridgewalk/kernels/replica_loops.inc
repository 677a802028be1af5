// The Metropolis step on many replicas of a sparse BQP at once, without a branch on any outcome.

/// Proposes to flip the variables from `first` to `last` in turn. `link` is the first link of the first one,
/// and the index after their last link is returned. Fields are summed afresh, modulo the width of a lane.
template <class Lane>
std::size_t propose_flips(Tag, ReplicaLanes<Lane>& replicas, std::size_t first, std::size_t last,
                          std::size_t link, std::uint64_t dice) {
    constexpr std::size_t count = ReplicaLanes<Lane>::count, lanes = Vec<Lane>::lanes, parts = count / lanes;
    const auto* const variables = replicas.variables.data();
    const auto* const links = replicas.links.data();
    const Lane* const bars = replicas.bars.data();
    Lane* const bits = replicas.bits.data();
    for (std::size_t i = first; i < last; ++i) {
        Vec<Lane> fields[parts];
        RIDGEWALK_DETAIL_UNROLL(4)
        for (std::size_t k = 0; k < parts; ++k) fields[k] = broadcast(variables[i].linear);
        for (const std::size_t end = link + variables[i].degree; link < end; ++link) {
            const auto coupling = broadcast(links[link].coupling);
            const Lane* const other = bits + links[link].lanes;
            RIDGEWALK_DETAIL_UNROLL(4)
            for (std::size_t k = 0; k < parts; ++k)
                fields[k] = fields[k] + (load(other + k * lanes) & coupling);
        }
        dice = dice * 6364136223846793005 +
               1442695040888963407;  // Knuth's generator; only its top bits are used
        const Lane* const bar = bars + (dice >> (64 - ReplicaLanes<Lane>::bar_bits));
        RIDGEWALK_DETAIL_UNROLL(4)
        for (std::size_t k = 0; k < parts; ++k) {
            const auto x = load(bits + i * count + k * lanes);
            const auto gain = (fields[k] ^ x) - x;  // minus the field where x is -1
            store(bits + i * count + k * lanes, x ^ (gain > load(bar + k * lanes)));
        }
    }
    return link;
}
