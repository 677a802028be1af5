// Solution-based tabu search (Saito, Mori and Toyama, after Lai, Yue, Hao and Glover): always move to the
// best neighbour that has not been visited. There is no tenure and no aspiration.
#pragma once

#include "../memory/triple_hash.hpp"
#include "search.hpp"
#include "walk.hpp"

namespace ridgewalk {

template <detail::CheckedProblem P, detail::CheckedNeighborhood<P> N = detail::DefaultNeighborhood<P>,
          detail::CheckedMemory<P> M = TripleHashMemory<1e8>>
struct SolutionBasedTabu {
    N neighborhood{};
    M memory{};  ///< Each thread works on a copy.
    /// End after this many moves without a new best. By default: never, or 10 n as an improver.
    std::optional<std::uint64_t> patience{};

    Result<P> run(const P& problem, const RunOptions<P>& options = {}) const {
        return detail::run_search(*this, problem, options);
    }
};

template <class P, class N, class M>
class detail::Worker<SolutionBasedTabu<P, N, M>> {
    using Parameters = SolutionBasedTabu<P, N, M>;
    using Move = typename N::Move;

public:
    static void check(const Parameters& search) { check_positive(search.patience.value_or(1), "patience"); }
    static std::string name(const Parameters&) { return "sbts"; }

    Worker(const Parameters& search, Run<P>& run, Role role)
        : run_(run),
          walk_(search.neighborhood, run),
          memory_(search.memory),
          patience_(tabu_patience(search.patience, run.problem(), role == Role::lead)) {}

    void improve(Candidate<P>& candidate) {
        if (!walk_.start(candidate.solution)) return;
        memory_.reset(walk_.solution());
        while (!run_.should_stop() && walk_.moves_since_best() < patience_) {
            auto move = walk_.best_move([&](const Move& m) { return !memory_.contains(walk_.changes(m)); });
            if (!move) {  // every neighbour is tabu
                memory_.reset(walk_.solution());
                move = walk_.best_move(any_move);
                if (!move) break;
            }
            memory_.insert(walk_.changes(*move));
            walk_.apply(*move);
        }
        walk_.finish(candidate);
    }

private:
    Run<P>& run_;
    Walk<P, N> walk_;
    M memory_;
    std::uint64_t patience_;
};

}  // namespace ridgewalk
