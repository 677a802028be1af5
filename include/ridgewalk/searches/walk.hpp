// A walk from solution to solution on a gain table. It counts the moves, keeps the best solution on the way,
// and offers that to the run.
#pragma once

#include <vector>

#include "../neighborhoods/make_table.hpp"

namespace ridgewalk::detail {

template <Problem P, class N>
class Walk {
public:
    using Solution = typename P::Solution;
    using Move = typename N::Move;
    using Value = ValueOf<P>;
    using Table = TableOf<P, N>;

    Walk(const N& neighborhood, Run<P>& run)
        : neighborhood_(neighborhood),
          run_(run),
          table_(make_table(run.problem(), neighborhood, run)),
          journal_(size_of(run.problem()) / (BitsLike<Solution> ? 64 : 4)) {}

    /// Returns false if the run stopped before the table was ready.
    [[nodiscard]] bool start(const Solution& solution) {
        run_.settle();
        table_.reset(solution);
        if (run_.stopped()) return false;
        journaled_ = journal_.size() + 1;
        keep_as_best();
        return true;
    }

    /// Leaves the best solution since the start in `candidate`.
    void finish(Candidate<P>& candidate) {
        run_.settle();
        if constexpr (trust == Trust::none) best_.value = value_of(run_.problem(), best_.solution);
        candidate = best_;
    }

    void apply(const Move& move) {
        note(move);
        table_.apply(move);
        run_.count();
        ++moves_since_best_;
        if (run_.better(value(), best_.value)) keep_as_best();
    }

    Table& table() { return table_; }
    const Solution& solution() { return table_.solution(); }
    Value value() { return table_.value(); }
    Value gain(const Move& move) { return table_.gain(move); }
    auto changes(const Move& move) { return changes_(neighborhood_, solution(), move); }
    std::optional<Move> best_move(const auto& admit) { return table_.best_move(admit); }

    /// What a move must gain to get back to the best value of the walk.
    Value gap_to_best() { return run_.gain(value(), best_.value); }

    bool leads_to_new_best(const Move& move) {
        const Value gained = gain(move), gap = gap_to_best();
        return gained > gap && improves(gained - gap, best_.value);
    }

    std::uint64_t moves_since_best() const { return moves_since_best_; }

private:
    static constexpr Trust trust = trust_in<Table>();

    // The journal lists the entries that changed since the best solution, until a full copy is cheaper.
    // So a new best costs O(1) a move and not O(n), which would swamp the moves of a large sparse problem.
    void note(const Move& move) {
        if (journaled_ > journal_.size()) return;
        if constexpr (TellsChanges<N, Solution>) {
            for (const Change& change : changes(move)) {
                if (journaled_ < journal_.size()) journal_[journaled_] = change.index;
                ++journaled_;
            }
        } else {
            journaled_ = journal_.size() + 1;
        }
    }

    void keep_as_best() {
        const Solution& current = solution();
        if (journaled_ > journal_.size()) {
            best_.solution = current;
        } else {
            for (const std::size_t i : std::span(journal_.data(), journaled_)) best_.solution[i] = current[i];
        }
        best_.value = value();
        journaled_ = moves_since_best_ = 0;
        run_.record(best_, trust);
    }

    const N& neighborhood_;
    Run<P>& run_;
    Table table_;
    ChangeFinder<N, Solution> changes_;
    Candidate<P> best_;
    std::vector<std::size_t> journal_;
    std::size_t journaled_ = 0;
    std::uint64_t moves_since_best_ = 0;
};

/// How many moves without a new best a tabu search makes before it ends.
template <Problem P>
std::uint64_t tabu_patience(std::optional<std::uint64_t> given, const P& problem, bool lead) {
    return given.value_or(lead ? never : 10 * size_of(problem));
}

}  // namespace ridgewalk::detail
