// A BQP whose variables are mostly in no term and no row is solved without those, and they are 0 in every
// solution.
#include <algorithm>
#include <ridgewalk/io/instances/instance.hpp>
#include <utility>

#include "solver.hpp"

namespace cli {
namespace {

class CompactSolver final : public Solver {
public:
    /// `used` is the variable of the file for each of the solver's, in rising order.
    CompactSolver(std::unique_ptr<Solver> inner, Indices used)
        : inner_(std::move(inner)), used_(std::move(used)) {}

    Value evaluate(const Indices& solution) const override { return inner_->evaluate(project(solution)); }
    double violation(const Indices& solution) const override { return inner_->violation(project(solution)); }
    std::vector<ridgewalk::BrokenConstraint> broken_constraints(const Indices& solution) const override {
        return inner_->broken_constraints(project(solution));
    }

    Outcome run(const Plan& plan, const std::optional<Indices>& start, const ridgewalk::StopToken& stop,
                const Observer& observer) const override {
        const Observer lifting = [&](const Progress& progress,
                                     const std::function<Snapshot()>& take_snapshot) {
            observer(progress, [&]() -> Snapshot {
                return [this, snapshot = take_snapshot()] { return lift(snapshot()); };
            });
        };
        Outcome outcome = inner_->run(plan, start ? std::optional(project(*start)) : std::nullopt, stop,
                                      observer ? lifting : observer);
        outcome.solution = lift(outcome.solution);
        for (Kept& one : outcome.kept) one.solution = lift(one.solution);
        return outcome;
    }

private:
    Indices lift(Indices ones) const {
        for (std::size_t& i : ones) i = used_[i];
        return ones;
    }

    Indices project(const Indices& ones) const {
        Indices own;
        for (const std::size_t i : ones) {
            const auto at = std::ranges::lower_bound(used_, i);
            if (at != used_.end() && *at == i) own.push_back(static_cast<std::size_t>(at - used_.begin()));
        }
        return own;
    }

    std::unique_ptr<Solver> inner_;
    Indices used_;
};

}  // namespace

std::unique_ptr<Solver> compact_bqp_solver(ridgewalk::detail::Instance& instance, bool real) {
    constexpr std::size_t negligible = 1 << 16;
    const auto solver = [&](ridgewalk::detail::Instance& of) {
        return of.constraints.size() > 0 ? constrained_solver(of, real)
               : real                    ? real_bqp_solver(of)
                                         : bqp_solver(of);
    };
    auto& cells = instance.grid.cells;
    if (!cells || instance.size() < 4 * cells->size() + 2 * instance.constraints.entry_count() + negligible)
        return solver(instance);
    Indices used;
    for (const auto& [i, j] : *cells) used.insert(used.end(), {i, j});
    instance.constraints.for_each_index([&](std::uint32_t i) { used.push_back(i); });
    std::sort(used.begin(), used.end());
    used.erase(std::unique(used.begin(), used.end()), used.end());
    const auto place = [&](std::size_t i) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(used, i) - used.begin());
    };
    for (auto& cell : *cells) cell = {place(cell.i), place(cell.j)};
    instance.constraints.for_each_index([&](std::uint32_t& i) { i = place(i); });
    instance.grid.rows = instance.grid.columns = used.size();
    return std::make_unique<CompactSolver>(solver(instance), std::move(used));
}

}  // namespace cli
