// Remembers visited solutions in three bit vectors of L bits (Lai, Yue, Hao and Glover; Saito, Mori and
// Toyama). Hash k is the sum of weight_k(i) * entry(i), modulo L. A solution counts as visited if all three
// bits are set.
#pragma once

#include "../core/moves.hpp"
#include "../core/options.hpp"
#include "../kernels/array.hpp"

namespace ridgewalk {

enum class HashWeights {
    automatic,  ///< `power` for permutations, `random` for all else.
    power,      ///< The paper's floor(i^1.2), floor(i^1.6) and i^2, with i counted from 1.
    random,     ///< Fixed pseudo-random numbers, which spread the hashes over all L bits.
};

namespace detail {

/// base^exponent in digits of 16 bits, the highest first, so that arrays compare as numbers do.
/// The base must be below 2^48 and the power below 2^256.
template <class = void>
std::array<std::uint16_t, 16> wide_power(std::uint64_t base, int exponent) {
    std::array<std::uint16_t, 16> digits{};
    digits.back() = 1;
    for (; exponent > 0; --exponent) {
        std::uint64_t carry = 0;
        for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
            carry += *digit * base;
            *digit = static_cast<std::uint16_t>(carry);
            carry >>= 16;
        }
    }
    return digits;
}

/// floor(i^(fifths / 5)), exactly: `pow` alone can land just under a whole number, as 32^1.2 is 64.
/// For i below 2^28 and at most 8 fifths.
template <class = void>
std::uint64_t floor_power(std::uint64_t i, int fifths) {
    const double estimate = std::pow(static_cast<double>(i), fifths / 5.0);
    const double nearest = std::round(estimate);
    if (std::abs(estimate - nearest) > 1e-14 * estimate) return static_cast<std::uint64_t>(estimate);
    const auto root = static_cast<std::uint64_t>(nearest);
    return wide_power(root, 5) <= wide_power(i, fifths) ? root : root - 1;
}

/// A template argument that can be written as 1e8 or as an integer.
struct BitCount {
    std::uint64_t value = 0;  ///< 0 for a count that is out of range or not whole.

    consteval BitCount(Arithmetic auto count) {
        const auto real = static_cast<double>(count);
        if (real >= 1 && real <= 0x1p36) value = static_cast<std::uint64_t>(real);
        if (static_cast<double>(value) != real) value = 0;
    }
};

}  // namespace detail

/// It takes 3 L / 8 bytes, from the first `reset` on. A look-up and an insertion are O(1) a change.
template <detail::BitCount L = 1e8>
class TripleHashMemory {
    static_assert(L.value > 0, "ridgewalk: the number of bits must be a whole number from 1 to 2^36");

public:
    /// The memory is full, and forgets all but the current solution, once it would take about `max_error` of
    /// the unvisited solutions for visited. With 1 it never does so by itself.
    TripleHashMemory(HashWeights weights = HashWeights::automatic, double max_error = 0.02)
        : kind_(weights), max_error_(max_error) {
        detail::check_share(max_error, "max_error");
    }

    /// Forgets everything, and marks `solution`, which becomes the current one.
    template <detail::SolutionKind Solution>
    void reset(const Solution& solution) {
        constexpr bool permutation = std::same_as<Solution, Permutation>;
        const bool power = kind_ == HashWeights::power || (kind_ == HashWeights::automatic && permutation);
        if (words_.size() == 0 || weights_.size() != solution.size()) set_up(solution.size(), power);
        hashes_ = {};
        for (std::size_t i = 0; i < solution.size(); ++i) {
            const std::uint64_t entry =
                permutation ? solution[i] + std::uint64_t{1} : std::uint64_t{solution[i]};
            for (std::size_t k = 0; k < 3; ++k) hashes_[k] = (hashes_[k] + weights_[i][k] * entry) % bits;
        }
        forget();
    }

    /// A type of the user's own has no entries to read, so its hashes count from this solution.
    template <std::copyable Solution>
        requires(!detail::SolutionKind<Solution>)
    void reset(const Solution&) {
        if (words_.size() == 0 || !weights_.empty()) set_up(0, false);
        hashes_ = {};
        forget();
    }

    /// Whether the solution that these changes lead to counts as visited.
    bool contains(Changes changes) const {
        for (std::size_t k = 0; k < 3; ++k) {
            const std::uint64_t hash = hash_after(changes, k);
            if ((words_[word_of(k, hash)] >> hash % 64 & 1) == 0) return false;
        }
        return true;
    }

    /// Moves to the solution that these changes lead to, and marks it.
    void insert(Changes changes) {
        for (std::size_t k = 0; k < 3; ++k) hashes_[k] = hash_after(changes, k);
        if (++insertions_ % sampling_interval == 0 && is_full()) forget();
        mark();
    }

    /// The three hashes of the current solution.
    std::array<std::uint64_t, 3> hashes() const { return hashes_; }

private:
    static constexpr std::uint64_t bits = L.value;
    static constexpr std::size_t chunk = 64;  // words that are cleared together
    static constexpr std::size_t words_per_vector = detail::round_up(bits, 64 * chunk) / 64;
    // For `is_full`. More samples are surer, and tell later.
    static constexpr std::uint64_t sampling_interval = 16, samples = 256;

    static std::size_t word_of(std::size_t k, std::uint64_t hash) { return k * words_per_vector + hash / 64; }

    [[gnu::cold]] void set_up(std::size_t n, bool power) {
        words_ = detail::Array<std::uint64_t>(3 * words_per_vector);
        words_.prefer_huge_pages();
        dirty_ = BitString(words_.size() / chunk);
        weights_.resize(n);
        Random random(0);
        for (std::uint64_t i = 1; i <= n; ++i) {
            auto& weights = weights_[i - 1];
            weights = power ? std::array{detail::floor_power(i, 6), detail::floor_power(i, 8), i * i}
                            : std::array{random.bits(), random.bits(), random.bits()};
            for (std::uint64_t& weight : weights) weight %= bits;
        }
    }

    /// L is a constant, so the remainders compile to multiplications.
    std::uint64_t hash_after(Changes changes, std::size_t k) const {
        if (weights_.empty()) [[unlikely]]
            return unweighted_hash_after(changes, k);
        std::uint64_t hash = hashes_[k];
        for (const auto& [i, from, to] : changes) {
            const std::uint64_t weight = weights_[i][k];
            hash += weight * to + (bits - weight) * from;
            if (changes.size() > 2) hash %= bits;
        }
        return hash % bits;
    }

    /// Each value of each entry has a pseudo-random number of its own (Zobrist).
    [[gnu::noinline]] std::uint64_t unweighted_hash_after(Changes changes, std::size_t k) const {
        std::uint64_t hash = hashes_[k];
        for (const auto& [i, from, to] : changes) {
            const std::uint64_t salt = detail::scramble(3 * i + k + 1);
            hash = (hash + detail::scramble(salt + to) % bits + bits - detail::scramble(salt + from) % bits) %
                   bits;
        }
        return hash;
    }

    void mark() {
        for (std::size_t k = 0; k < 3; ++k) {
            const std::size_t word = word_of(k, hashes_[k]);
            words_[word] |= std::uint64_t{1} << hashes_[k] % 64;
            dirty_.set(word / chunk);
        }
    }

    /// Clears only what was written, so a short run does not pay for the whole memory.
    void forget() {
        detail::for_each_one(dirty_, [&](std::size_t c) { std::fill_n(&words_[c * chunk], chunk, 0); });
        dirty_.reset();
        insertions_ = crowding_ = 0;
        mark();
    }

    /// The chance of an error is the product of the three shares of set bits around the current hashes. The
    /// shares of the whole vectors would say little, because power weights use only a small part of them.
    bool is_full() {
        std::uint64_t product = 1;
        for (std::size_t k = 0; k < 3; ++k)
            product *= static_cast<unsigned>(std::popcount(words_[word_of(k, hashes_[k])]));
        crowding_ += product;
        if (insertions_ % (sampling_interval * samples) != 0) return false;
        return static_cast<double>(std::exchange(crowding_, 0)) > max_error_ * (samples * 64 * 64 * 64);
    }

    HashWeights kind_;
    double max_error_;
    std::vector<std::array<std::uint64_t, 3>> weights_;
    std::array<std::uint64_t, 3> hashes_{};
    detail::Array<std::uint64_t> words_;
    BitString dirty_;  // by chunk
    std::uint64_t insertions_ = 0, crowding_ = 0;
};

}  // namespace ridgewalk
