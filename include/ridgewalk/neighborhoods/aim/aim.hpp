// Ways to draw moves that are likelier to succeed than uniform ones. Each neighbourhood offers a few, and the
// annealing that uses them finds out which pay.
#pragma once

#include <tuple>

#include "../any_of.hpp"

namespace ridgewalk::detail {

/// Moves are drawn in bursts of this many, all in one way.
inline constexpr int burst = 64;

/// An aim has:
///     ways(), size(way)   how many ways it has, and about how many moves each stands for
///     reset(x)            the walk has jumped to x
///     follow(x, move)     the walk has come to x by this move of the aim's neighbourhood
///     propose(way, x, random, attempt)   calls `attempt` with a burst of moves, until it returns false.
///                         It may make the move, which changes x.
/// This one, for a neighbourhood of the user's own, draws uniformly.
template <Problem P, class N>
class Aim {
    using Solution = typename P::Solution;

public:
    Aim(const P& problem, const N& neighborhood, Stopper&)
        : neighborhood_(neighborhood), n_(size_of(problem)) {}

    static std::size_t ways() { return 1; }
    double size(std::size_t) const { return static_cast<double>(n_ * n_) / 2 + 1; }
    void reset(const Solution&) {}
    void follow(const Solution&, const typename N::Move&) {}

    void propose(std::size_t, const Solution& x, Random& random, auto attempt) {
        for (int k = 0; k < burst; ++k) {
            const std::optional<typename N::Move> move = draw_move(neighborhood_, x, random);
            if (move && !attempt(*move)) return;
        }
    }

private:
    const N& neighborhood_;
    std::size_t n_;
};

template <class A, class Solution, class Move>
concept Follows = requires(A& aim, const Solution& x, Move move) { aim.follow(x, move); };

/// All the ways of all the parts.
template <Problem P, class... Parts>
class Aim<P, AnyOf<Parts...>> {
    using Solution = typename P::Solution;
    using Move = typename AnyOf<Parts...>::Move;
    static constexpr std::size_t count = sizeof...(Parts);

public:
    Aim(const P& problem, const AnyOf<Parts...>& all, Stopper& stopper)
        : aims_(std::apply(
              [&](const auto&... part) { return std::tuple(Aim<P, Parts>(problem, part, stopper)...); },
              all.parts)) {
        for (std::size_t part = 0; part < count; ++part) {
            const std::size_t ways =
                with_index<count>(part, [&](auto k) { return std::get<k>(aims_).ways(); });
            for (std::size_t way = 0; way < ways; ++way) ways_.emplace_back(part, way);
        }
    }

    std::size_t ways() const { return ways_.size(); }

    double size(std::size_t way) const {
        return with_index<count>(ways_[way].first,
                                 [&](auto k) { return std::get<k>(aims_).size(ways_[way].second); });
    }

    void reset(const Solution& x) {
        std::apply([&](auto&... aim) { (aim.reset(x), ...); }, aims_);
    }

    /// An aim that cannot follow the move of another part reads the solution afresh.
    void follow(const Solution& x, const Move& move) {
        with_index<count>(move.index(), [&](auto k) {
            const auto& plain = *std::get_if<k>(&move);
            const auto tell = [&]<class Part>(Part& aim) {
                if constexpr (Follows<Part, Solution, decltype(plain)>) {
                    aim.follow(x, plain);
                } else {
                    aim.reset(x);
                }
            };
            std::apply([&](auto&... aim) { (tell(aim), ...); }, aims_);
        });
    }

    void propose(std::size_t way, const Solution& x, Random& random, auto attempt) {
        with_index<count>(ways_[way].first, [&](auto k) {
            std::get<k>(aims_).propose(ways_[way].second, x, random,
                                       [&](const auto& move) RIDGEWALK_DETAIL_INLINE {
                                           return attempt(Move(std::in_place_index<k>, move));
                                       });
        });
    }

private:
    std::tuple<Aim<P, Parts>...> aims_;
    Buffer<std::pair<std::size_t, std::size_t>> ways_;  // a part, and one of its ways
};

}  // namespace ridgewalk::detail
