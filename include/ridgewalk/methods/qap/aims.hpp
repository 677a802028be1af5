// Aimed moves of a sparse QAP. Nearly every move that succeeds puts an item beside one of its flow partners,
// and those are O(n) of all.
#pragma once

#include "../../neighborhoods/aim/permutations.hpp"
#include "../../problems/qap/sparse/problem.hpp"

namespace ridgewalk::detail {

/// The three ways that both aims have: to a close site, to any of the vicinity, and to any at all.
enum SiteReach : std::size_t { to_close, to_vicinity, to_anywhere, reaches };

/// One of the sites around `site`, by 16 bits of `dice`.
inline std::size_t site_around(const Vicinity& vicinity, std::size_t site, std::size_t reach,
                               std::uint64_t dice) {
    const auto sites = vicinity.sites[site];
    const std::size_t choices = reach == to_close ? vicinity.aimed[site] : sites.size();
    return sites[(dice & 0xffff) * choices >> 16];
}

/// The problem has at least 4 items, and some flow.
template <Number T>
class Aim<SparseQap<T>, SwapNeighborhood> {
public:
    Aim(const SparseQap<T>& problem, const SwapNeighborhood&, Stopper&)
        : problem_(problem), item_at_(problem.n) {
        for (std::uint32_t i = 0; i < problem.n; ++i) {
            for (Arc<T> arc : problem.arcs[i]) {
                arc.half = static_cast<std::uint32_t>(problem.width - problem.n) - arc.half;
                flows_.push_back({i, arc.partner, &problem.vicinities[problem.kind_of(arc)]});
            }
        }
    }

    static std::size_t ways() { return reaches; }
    static double size(std::size_t way) { return prior_weights[way]; }

    void reset(const Permutation& p) {
        for (std::uint32_t i = 0; i < p.size(); ++i) item_at_[p[i]] = i;
    }

    void follow(const Permutation& p, Swap move) { std::swap(item_at_[p[move.i]], item_at_[p[move.j]]); }

    /// A draw is a long chain of loads. All are drawn first and without a branch, so that they overlap.
    void propose(std::size_t way, const Permutation& p, Random& random, auto attempt) {
        std::array<std::pair<std::uint32_t, std::uint32_t>, burst> draws;  // an item, and a site for it
        std::size_t count = 0;
        const auto note = [&](std::size_t item, std::size_t site) {
            draws[count] = {static_cast<std::uint32_t>(item), static_cast<std::uint32_t>(site)};
            count += p[item] != site ? 1U : 0U;
        };
        Random dice = random;
        for (int k = 0; k < burst; ++k) {
            const std::uint64_t bits = dice.bits();
            const Flow& flow = flows_[(bits >> 32) * flows_.size() >> 32];
            note(flow.item, way == to_anywhere ? (bits & 0xffffffff) * p.size() >> 32
                                               : site_around(*flow.vicinity, p[flow.partner], way, bits));
        }
        random = dice;
        for (const auto& [item, site] : std::span(draws).first(count)) {
            if (item_at_[site] != item && !attempt(Swap{item, item_at_[site]})) return;
        }
    }

private:
    static constexpr std::array<double, reaches> prior_weights{12, 3, 1};  // far draws seldom pay

    struct Flow {
        std::uint32_t item, partner;
        const Vicinity* vicinity;  // as the partner sees the flow
    };

    const SparseQap<T>& problem_;
    Buffer<Flow> flows_;
    Buffer<std::uint32_t> item_at_;
};

/// Each way of reaching comes twice: as a trade of two stretches, and as a reversal if that is cheap.
template <Number T>
class Aim<SparseQap<T>, RejoinNeighborhood> {
public:
    Aim(const SparseQap<T>& problem, const RejoinNeighborhood&, Stopper&)
        : reversible_(problem.chain->reversible), index_of_(problem.n) {
        const auto vicinity_for = [&](std::size_t item, std::size_t partner) {
            const auto arcs = problem.arcs[item];
            const auto is_it = [&](const Arc<T>& arc) { return arc.partner == partner; };
            return &problem.vicinities[problem.kind_of(*std::find_if(arcs.begin(), arcs.end(), is_it))];
        };
        ahead_ = vicinity_for(0, 1);
        behind_ = vicinity_for(1, 0);
    }

    std::size_t ways() const { return reversible_ ? 2 * reaches : reaches; }
    static double size(std::size_t way) { return way % reaches == to_anywhere ? 1 : 4; }

    void reset(const Permutation& p) { follow(p, {0, 0, p.size()}); }

    void follow(const Permutation& p, const Rejoin& move) {
        for (std::size_t k = move.first; k < move.end; ++k) index_of_[p[k]] = static_cast<std::uint32_t>(k);
    }

    void propose(std::size_t way, const Permutation& p, Random& random, auto attempt) {
        const std::size_t n = p.size(), reach = way % reaches;
        for (int k = 0; k < burst; ++k) {
            const std::uint64_t dice = random.bits();
            const auto index_around = [&](const Vicinity* vicinity, std::size_t index, std::uint64_t bits) {
                if (reach == to_anywhere) return static_cast<std::size_t>((bits & 0xffff) * n >> 16);
                return std::size_t{index_of_[site_around(*vicinity, p[index], reach, bits)]};
            };
            // The site at i is to be followed by that at j.
            const std::size_t i = (dice >> 33) * n >> 31, j = index_around(ahead_, i, dice);
            Rejoin move{};
            if (way >= reaches) {
                const std::size_t side = (dice >> 32) % 2, first = std::min(i, j) + side;
                move = {first, first, std::max(i, j) + side};
                if (move.end < first + 2) continue;
            } else {
                // The site that followed it gets a new one before it.
                const std::size_t a = i + 1, c = index_around(behind_, a < n ? a : 0, dice >> 16) + 1;
                const std::size_t first = std::min({a, j, c}), end = std::max({a, j, c});
                move = {first, a + j + c - first - end, end};
                if (move.middle == first || move.middle == end) continue;
            }
            if (!attempt(move)) return;
        }
    }

private:
    bool reversible_;
    const Vicinity *ahead_, *behind_;
    Buffer<std::uint32_t> index_of_;  // each site
};

}  // namespace ridgewalk::detail
