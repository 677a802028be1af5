// A QAP's solution with each place's distances in the order of the facilities, so that a swap is priced by
// one vector pass over four rows. A row catches up with the swaps when it is next read, and so is in the
// cache.
#pragma once

#include "../../core/solutions.hpp"
#include "../../core/stopper.hpp"
#include "../../kernels/kernels.hpp"

namespace ridgewalk::detail {

template <std::integral Entry, std::integral Gain>
class PermutedDistances {
public:
    /// O(n^2). It is unfinished if the run stops.
    PermutedDistances(const SwapMatrices<Entry, Gain>& matrices, Permutation start, Stopper& stopper,
                      InstructionSet set = best_instruction_set())
        : m_(matrices), set_(set), p_(std::move(start)) {
        for (std::size_t i = 0; i < m_.n && !stopper.should_stop(); ++i) {
            facility_at_[p_[i]] = i;
            for (std::size_t term = 0; term < m_.terms; ++term)
                std::copy_n(&m_.flows[m_.row(term, i)], m_.n, &flows_[i * width_ + term * m_.n]);
        }
    }

    const Permutation& solution() const { return p_; }
    std::size_t facility_at(std::size_t place) const { return facility_at_[place]; }

    Gain gain(std::size_t r, std::size_t s) {
        const Entry *const from_r = &flows_[r * width_], *const from_s = &flows_[s * width_];
        const Entry *const at_r = row_at(p_[r]), *const at_s = row_at(p_[s]);
        Gain sum = with_kernels(
            set_, [&](auto tag) { return sum_of_products<Gain>(tag, from_r, from_s, at_s, at_r, width_); });
        // The pass took the flows between the two as if they would come to share a place.
        const auto mutual = [&](Entry there, Entry back) {
            return plus(times<Gain>(from_r[s], there), times<Gain>(from_s[r], back));
        };
        sum = plus(sum, mutual(at_r[s], at_s[r]));
        if (m_.terms == 2) sum = plus(sum, mutual(at_s[r], at_r[s]));
        if (m_.linear.size() == 0) return sum;
        const auto own = [&](std::size_t i, std::size_t j) { return m_.linear[p_[j] * m_.stride + i]; };
        return plus(sum, plus(own(r, s) - own(r, r), own(s, r) - own(s, s)));
    }

    void apply(std::size_t r, std::size_t s) {
        std::swap(p_[r], p_[s]);
        std::swap(facility_at_[p_[r]], facility_at_[p_[s]]);
        swaps_[made_++ & (swaps_.size() - 1)] = {static_cast<std::uint32_t>(r),
                                                 static_cast<std::uint32_t>(s)};
    }

private:
    static constexpr std::size_t line = 32;  // entries of the widest vector

    const Entry* row_at(std::size_t place) {
        Entry* const row = &distances_[place * width_];
        const std::uint64_t known = std::exchange(known_[place], made_), made = made_;
        const std::size_t n = m_.n, mask = swaps_.size() - 1;
        for (std::size_t term = 0; term < m_.terms && known != made; ++term) {
            Entry* const half = row + term * n;
            if (made - known > mask) {
                const Entry* const given = &m_.distances[m_.row(term, place)];
                for (std::size_t j = 0; j < n; ++j) half[j] = given[p_[j]];
            } else {
                for (std::uint64_t k = known; k < made; ++k)
                    std::swap(half[swaps_[k & mask][0]], half[swaps_[k & mask][1]]);
            }
        }
        return row;
    }

    const SwapMatrices<Entry, Gain>& m_;
    InstructionSet set_;
    Permutation p_, facility_at_ = Permutation(m_.n);
    std::size_t width_ = round_up(m_.terms * m_.n, line);  // of a row, which holds both terms
    Array<Entry> flows_{m_.n * width_}, distances_{m_.n * width_};
    Array<std::array<std::uint32_t, 2>> swaps_{
        std::bit_floor(m_.n / 2 + 1)};    // the latest; beyond those a row is made anew
    Array<std::uint64_t> known_{m_.n};    // the swaps that each row has seen
    std::uint64_t made_ = swaps_.size();  // so that no row is up to date at first
};

}  // namespace ridgewalk::detail
