// The looking for structure that comes before a search: its clock, and what it has found.
#pragma once

#include "../core/stopper.hpp"

namespace ridgewalk::detail {

/// It has no limit of its own. At each look at the clock it calls `yield`, so that it can be paused.
class Analysis {
public:
    explicit Analysis(const Budget& budget = {}, std::optional<FunctionRef<bool()>> yield = {})
        : team_{.yield = yield},
          clock_(Stopper(budget, team_).clock_alone()),
          nanoseconds_(typical_move * budget.expected_moves(typical_move)) {}
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;
    ~Analysis() = default;

    Stopper& clock() { return clock_; }

    /// The budget of the run, by a formula.
    double nanoseconds() const { return nanoseconds_; }

    /// Whether a step that only speeds a search up is worth that time.
    bool is_worth(double nanoseconds) const {
        constexpr double negligible = 2e7, share = 0.2;
        return nanoseconds <= std::max(negligible, share * nanoseconds_);
    }

    /// Counts things of a kind, whose name is `noun`, or its plural, and then `rest`.
    [[gnu::cold, gnu::noinline]] void note(std::size_t count, std::string_view noun,
                                           std::string_view rest = "") {
        for (Count& known : counts_) {
            if (known.noun == noun && known.rest == rest) known.count += std::exchange(count, 0);
        }
        if (count > 0) counts_.push_back({count, noun, std::string(rest)});
    }

    /// Such as "; 500 groups of one in 4; 3 components".
    [[gnu::cold]] std::string findings() const {
        std::string text;
        for (const auto& [count, noun, rest] : counts_)
            text += concat("; ", count, ' ', noun, count == 1 ? "" : "s", rest);
        return text;
    }

    /// Whether a restatement leaves out solutions that are good, though not the best.
    bool hides_solutions = false;

    /// Whether constraints were guessed, so that nothing that is proved of them holds for the user's problem.
    bool has_guessed = false;

    std::string proof;  ///< That no solution is feasible.

private:
    static constexpr double typical_move = 100;  // in nanoseconds

    struct Count {
        std::size_t count;
        std::string_view noun;  // a literal
        std::string rest;
    };

    Team team_;
    Stopper clock_;
    double nanoseconds_;
    std::vector<Count> counts_;
};

}  // namespace ridgewalk::detail
