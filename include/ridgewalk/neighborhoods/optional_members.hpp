// `draw` and `changes` for any neighbourhood: its own if it has them, or else derived from the rest.
#pragma once

#include <optional>
#include <vector>

#include "../core/members.hpp"
#include "../core/neighborhood.hpp"

namespace ridgewalk::detail {

template <class N, class Solution>
concept Draws = requires(const N& neighborhood, const Solution& solution, Random& random) {
    { neighborhood.draw(solution, random) } -> std::convertible_to<std::optional<typename N::Move>>;
};

template <class N, class Solution>
concept TellsChanges = requires(const N& neighborhood, const Solution& solution, typename N::Move move) {
    { neighborhood.changes(solution, move) } -> std::convertible_to<Changes>;
};

/// A uniformly random move, if there is any. Without the neighbourhood's own `draw`, it lists them all.
template <class N, class Solution>
std::optional<typename N::Move> draw_move(const N& neighborhood, const Solution& solution, Random& random) {
    static_assert(Draws<N, Solution> || !NamesDraw<N>,
                  "ridgewalk: declare the neighbourhood's draw as `static std::optional<Move> draw(const "
                  "Solution&, ridgewalk::Random&)`");
    if constexpr (Draws<N, Solution>) {
        return neighborhood.draw(solution, random);
    } else {
        std::optional<typename N::Move> drawn;
        std::size_t seen = 0;
        neighborhood.for_each(solution, [&](const typename N::Move& move) {
            if (random.below(++seen) == 0) drawn = move;
            return true;
        });
        return drawn;
    }
}

/// Applies `count` random moves.
template <class N, class Solution>
void perturb(const N& neighborhood, Solution& solution, std::size_t count, Random& random, Stopper& stopper) {
    for (; count > 0 && !stopper.should_stop(); --count) {
        if (const auto move = draw_move(neighborhood, solution, random)) neighborhood.apply(solution, *move);
    }
}

/// What a move changes. Without the neighbourhood's own `changes`, it tries the move on a copy, in O(n),
/// and the answer is good until the next call.
template <class N, class Solution>
class ChangeFinder {
    static_assert(TellsChanges<N, Solution> || !NamesChanges<N>,
                  "ridgewalk: declare the neighbourhood's changes as `static auto changes(const Solution&, "
                  "Move)`, returning an array or a vector of ridgewalk::Change");

public:
    auto operator()(const N& neighborhood, const Solution& solution, const typename N::Move& move) {
        if constexpr (TellsChanges<N, Solution>) {
            return neighborhood.changes(solution, move);
        } else {
            after_ = solution;
            neighborhood.apply(after_, move);
            changes_.clear();
            changes_.reserve(solution.size());
            for (std::size_t i = 0; i < solution.size(); ++i) {
                const std::size_t from = solution[i], to = std::as_const(after_)[i];
                if (from != to) changes_.push_back({i, from, to});
            }
            return Changes(changes_);
        }
    }

private:
    Solution after_;
    std::vector<Change> changes_;
};

}  // namespace ridgewalk::detail
