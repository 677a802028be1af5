// Robust tabu search (Taillard, 1991): always make the best move that does not undo a recent one. Tenures are
// random, a move to a new best is always allowed, and placements that have long gone unused are forced.
#pragma once

#include "../memory/tenure.hpp"
#include "range.hpp"
#include "search.hpp"

namespace ridgewalk {
namespace detail {

template <Problem P>
Range default_tenure(const P& problem) {
    constexpr Range of_subsets{10, 40}, of_bits{1, 10}, of_others{2, 12};
    // One more for each 100 items. The cap keeps the list of bans, which is read at each move, from growing
    // with n.
    constexpr std::size_t items_to_a_move = 100, cap = 200;
    const std::size_t n = size_of(problem), extra = std::min(n / items_to_a_move, cap);
    const auto within = [](std::size_t min, std::size_t max, std::size_t limit) {
        return Range{std::clamp<std::size_t>(limit / 4, 1, min), std::clamp<std::size_t>(limit, 1, max)};
    };
    if constexpr (Over<P, Permutation>) {
        return {9 * n / 10, (11 * n + 9) / 10};
    } else if constexpr (Over<P, Subset>) {
        const std::size_t m = subset_size_of(problem);
        return within(of_subsets.min, of_subsets.max, (std::min(m, n - m) + 1) / 2);
    } else if constexpr (Over<P, BitString>) {
        return within(of_bits.min + extra, of_bits.max + extra, (n + 1) / 2);
    } else {
        return within(of_others.min, of_others.max + extra, n);
    }
}

/// How many values an entry of a solution can have.
template <Problem P>
std::size_t value_count(const P& problem) {
    constexpr std::size_t unknown = 1024;
    if constexpr (Over<P, Labels>) return label_count_of(problem);
    return Over<P, Permutation> ? size_of(problem) : unknown;
}

}  // namespace detail

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>>
struct RobustTabu {
    N neighborhood{};
    /// For how many moves a change may not be undone. By default 0.9 n to 1.1 n for permutations, n/100 plus
    /// 1 to 10 for bit strings, 10 to 40 for subsets, and else 2 to 12 + n/100; less on small problems.
    std::optional<Range> tenure{};
    /// After how many moves an unused placement is forced. By default 5 n^2.
    std::optional<std::uint64_t> aspiration{};
    /// End after this many moves without a new best. By default: never, or 10 n as an improver.
    std::optional<std::uint64_t> patience{};

    static constexpr bool ends_by_itself = true;
    static std::string name() { return "rots"; }

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return ridgewalk::run_search(*this, problem, options);
    }

    void check_parameters() const {
        if (tenure) detail::check_range(*tenure, "tenure");
        detail::check_positive(patience.value_or(1), "patience");
    }

    void improve(detail::WalkOn<P> auto& walk) const {
        const std::size_t n = std::max<std::size_t>(detail::size_of(walk.problem()), 1);
        Bans& bans = walk.template scratch<Bans>(n, detail::value_count(walk.problem()));
        const Range tenures = tenure.value_or(detail::default_tenure(walk.problem()));
        const std::uint64_t span = aspiration.value_or(5 * n * n),
                            limit = detail::tabu_patience(patience, walk);
        walk.table();
        bans.forget();
        while (!walk.should_stop() && walk.moves_since_best() < limit) {
            auto move = overdue_move(walk, bans, span);
            if (!move) move = best_allowed_move(walk, bans);
            if (!move) move = best_move_regardless(walk, bans);
            if (!move) break;
            forbid_undoing(*move, walk, bans, tenures);
            walk.apply(*move);
        }
    }

private:
    using Move = typename N::Move;
    using Bans = detail::TenureMemory<typename P::Solution>;

    template <class W>
    static constexpr bool freezes = detail::Freezes<typename W::Table>;

    /// One random move is looked at each time, which finds unused placements without a scan.
    static std::optional<Move> overdue_move(auto& walk, const Bans& bans, std::uint64_t span) {
        if constexpr (detail::Draws<N, typename P::Solution>) {
            if (bans.age() <= span) return std::nullopt;
            const std::optional<Move> move = walk.neighborhood().draw(walk.solution(), walk.random());
            if (!move) return std::nullopt;
            const auto changes = walk.changes(*move);
            if (bans.overdue(changes, span) && !bans.forbids(changes)) return move;
        }
        return std::nullopt;
    }

    template <class W>
    static std::optional<Move> best_allowed_move(W& walk, const Bans& bans) {
        if constexpr (freezes<W>) walk.table().thaw(bans.now(), walk.gap_to_best());
        return walk.best_move([&](const Move& move) {
            return !bans.forbids(walk.changes(move)) || walk.leads_to_new_best(move);
        });
    }

    /// For when every move is tabu.
    template <class W>
    static std::optional<Move> best_move_regardless(W& walk, Bans& bans) {
        bans.forget();
        if constexpr (freezes<W>) walk.table().thaw(detail::never, 0);
        return walk.best_move();
    }

    template <class W>
    static void forbid_undoing(const Move& move, W& walk, Bans& bans, Range tenures) {
        bans.tick();
        for (const Change& change : walk.changes(move)) {
            [[maybe_unused]] const std::uint64_t until =
                bans.forbid(change, detail::draw_from(tenures, walk.random()));
            if constexpr (freezes<W>) walk.table().freeze(change.index, until);
        }
    }
};

}  // namespace ridgewalk
