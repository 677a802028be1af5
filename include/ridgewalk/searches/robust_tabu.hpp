// Robust tabu search (Taillard, 1991): always make the best move that does not undo a recent one. Tenures are
// random, a move to a new best is always allowed, and placements that have long gone unused are forced.
#pragma once

#include <algorithm>

#include "../memory/tenure.hpp"
#include "range.hpp"
#include "search.hpp"
#include "walk.hpp"

namespace ridgewalk {

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>>
struct RobustTabu {
    N neighborhood{};
    /// For how many moves a change may not be undone. By default 0.9 n to 1.1 n for permutations, n/100 plus
    /// 1 to 10 for bit strings, and 10 to 40 for subsets; less where that would leave no move.
    std::optional<Range> tenure{};
    /// After how many moves an unused placement is forced. By default 5 n^2.
    std::optional<std::uint64_t> aspiration{};
    /// End after this many moves without a new best. By default: never, or 10 n as an improver.
    std::optional<std::uint64_t> patience{};

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return detail::run_search(*this, problem, options);
    }
};

namespace detail {

template <Problem P>
Range default_tenure(const P& problem) {
    const std::size_t n = size_of(problem);
    const auto within = [](std::size_t min, std::size_t max, std::size_t limit) {
        return Range{std::clamp<std::size_t>(limit / 4, 1, min), std::clamp<std::size_t>(limit, 1, max)};
    };
    if constexpr (std::same_as<typename P::Solution, Permutation>) {
        return {9 * n / 10, (11 * n + 9) / 10};
    } else if constexpr (std::same_as<typename P::Solution, Subset>) {
        const std::size_t m = subset_size_of(problem);
        return within(10, 40, (std::min(m, n - m) + 1) / 2);
    } else {
        // The cap keeps the list of banned bits, which is read at each move, from growing with n.
        const std::size_t base = std::min<std::size_t>(n / 100, 200);
        return within(base + 1, base + 10, (n + 1) / 2);
    }
}

template <class P, class N>
class Worker<RobustTabu<P, N>> {
    using Move = typename N::Move;
    static constexpr bool freezes = Freezes<TableOf<P, N>>;

public:
    static void check(const RobustTabu<P, N>& search) {
        if (search.tenure) check_range(*search.tenure, "tenure");
        check_positive(search.patience.value_or(1), "patience");
    }

    static std::string name(const RobustTabu<P, N>&) { return "rots"; }

    Worker(const RobustTabu<P, N>& search, Run<P>& run, Role role)
        : neighborhood_(search.neighborhood),
          run_(run),
          walk_(search.neighborhood, run),
          memory_(size_of(run.problem())),
          tenure_(search.tenure.value_or(default_tenure(run.problem()))),
          aspiration_(search.aspiration.value_or(5 * size_of(run.problem()) * size_of(run.problem()))),
          patience_(tabu_patience(search.patience, run.problem(), role == Role::lead)) {}

    void improve(Candidate<P>& candidate) {
        if (!walk_.start(candidate.solution)) return;
        memory_.forget();
        while (!run_.should_stop() && walk_.moves_since_best() < patience_) {
            auto move = overdue_move();
            if (!move) move = best_allowed_move();
            if (!move) move = best_move_regardless();
            if (!move) break;
            forbid_undoing(*move);
            walk_.apply(*move);
        }
        walk_.finish(candidate);
    }

private:
    /// One random move is looked at each time, which finds unused placements without a scan.
    std::optional<Move> overdue_move() {
        if constexpr (Draws<N, typename P::Solution>) {
            if (memory_.age() <= aspiration_) return std::nullopt;
            const std::optional<Move> move = neighborhood_.draw(walk_.solution(), run_.random());
            if (!move) return std::nullopt;
            const auto changes = walk_.changes(*move);
            if (memory_.overdue(changes, aspiration_) && !memory_.forbids(changes)) return move;
        }
        return std::nullopt;
    }

    std::optional<Move> best_allowed_move() {
        if constexpr (freezes) walk_.table().thaw(memory_.now(), walk_.gap_to_best());
        return walk_.best_move([&](const Move& move) {
            return !memory_.forbids(walk_.changes(move)) || walk_.leads_to_new_best(move);
        });
    }

    /// For when every move is tabu.
    std::optional<Move> best_move_regardless() {
        memory_.forget();
        if constexpr (freezes) walk_.table().thaw(never, 0);
        return walk_.best_move(any_move);
    }

    void forbid_undoing(const Move& move) {
        memory_.tick();
        for (const Change& change : walk_.changes(move)) {
            [[maybe_unused]] const std::uint64_t until =
                memory_.forbid(change, draw_from(tenure_, run_.random()));
            if constexpr (freezes) walk_.table().freeze(change.index, until);
        }
    }

    const N& neighborhood_;
    Run<P>& run_;
    Walk<P, N> walk_;
    TenureMemory<typename P::Solution> memory_;
    Range tenure_;
    std::uint64_t aspiration_, patience_;
};

}  // namespace detail
}  // namespace ridgewalk
