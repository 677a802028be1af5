// The search for a linear model: an adaptive large neighbourhood search, after Ropke and Pisinger, whose
// steps share the work by their recent success. Each narrows the domains in its own way, and gives what is
// left to row weighting or to a dive. The relaxation guides them, and its bound may prove a point optimal.
#pragma once

#include "dive.hpp"
#include "guide.hpp"
#include "large_neighborhood.hpp"
#include "row_weighting.hpp"

namespace ridgewalk::detail::mip {

/// It goes on where its last turn ended.
template <class = void>
class LinearSearch {
public:
    using Listener = FunctionRef<void(const Point&)>;

    /// It is of no use if the run has stopped by the end of this.
    LinearSearch(const LinearModel& model, RunControl& run)
        : model_(model), effort_(run), domains_(model, effort_), guide_(model, effort_) {
        domains_.propagate();
        for (const auto& variable : model.variables) {
            cost_step_ = std::gcd(cost_step_, variable.cost);
            least_cost_ += variable.domain.times(variable.cost).low;
        }
    }

    /// `listener` hears of the best point so far, and of each better one.
    void take_turn(RunControl& run, const std::optional<Point>& known, Listener listener) {
        effort_.attach(run);
        listener_ = listener;
        if (best_.violation < unknown) listener(best_.solution);
        if (const Point& x = known ? *known : best_.solution; model_.is_feasible(x))
            offer({{model_.cost(x)}, x});
        while (!is_proven() && !effort_.stopped()) take(next_step());
        whole_.reset();  // the stop may have left it unfinished
    }

    /// Whether the best point is optimal.
    bool is_proven() const {
        return best_.violation == 0 &&
               (best_.value == least_cost_ || guide_.dual().exceeds(best_.value - cost_step_));
    }

private:
    using Neighborhood = LargeNeighborhood<>;

    /// The first three are the kinds of neighbourhood.
    enum Step : std::size_t { weigh_whole = 3, relax, weigh_core, dive_whole, step_count };

    struct Record {
        double due = 0;      // its work so far, over its shares
        double success = 0;  // it fades as any step works
        std::size_t calls = 0;
        double freed =
            0.2;  // the share of a neighbourhood, at which about half of its dives come to their end
    };

    static constexpr double unknown = 1e300;  // the violation before there is a point
    static constexpr std::int64_t no_limit = LinearModel::open;
    static constexpr double plain_share = 0.5, dive_share = 1, success_share = 3;
    static constexpr double memory = 0.1;          // the share of all work over which success fades
    static constexpr double less_violation = 0.3;  // counts as that much of a success
    static constexpr std::size_t patience = 100;   // steps without progress, before the centre is given up
    static constexpr double leave_again = 0.7;  // the chance that it does not then go back to the best point
    static constexpr double adaptation = 1.1, least_freed = 1e-4, most_freed = 0.9;
    static constexpr double repair_share = 0.3;  // of a dive's work, for row weighting from its end
    // In passes over the nonzeros: a spell of weighting, the least between two reports, and the longest
    // dives.
    static constexpr std::size_t spell = 20, report_interval = 10, whole_dive = 2000, neighborhood_dive = 300;
    static constexpr std::size_t failures = 10,
                                 more_failures = 20;  // in a dive; and with each of the whole model

    double share(std::size_t step) const {
        if (step == relax) return guide_.share();
        const bool needs_feasible = step < Neighborhood::linked_variables;
        if (step != weigh_whole && (!guide_.is_ready() || (needs_feasible && best_.violation > 0))) return 0;
        return (step == dive_whole ? dive_share : plain_share) +
               rounded(success_share * std::min(records_[step].success, 1.0));
    }

    std::size_t next_step() {
        std::size_t next = weigh_whole;
        for (std::size_t k = weigh_whole + 1; k != weigh_whole; k = (k + 1) % step_count) {
            if (share(k) > 0 && records_[k].due < records_[next].due) next = k;
        }
        for (Record& record : records_) record.due = std::max(record.due, records_[next].due);
        return next;
    }

    void take(std::size_t step) {
        const std::uint64_t before = effort_.work;
        const Standing<std::int64_t> best = best_, center = center_;
        const std::size_t mark = domains_.mark();
        switch (step) {
            case weigh_whole: weigh_on(); break;
            case relax: guide_.refine(domains_); break;
            case weigh_core: weigh_on_core(); break;
            case dive_whole: dive_in_whole(); break;
            default: search_neighborhood(static_cast<Neighborhood::Kind>(step), false);
        }
        domains_.undo(mark);
        idle_ = is_cheaper(center_, center) ? 0 : idle_ + 1;
        if (idle_ > patience && best_.violation == 0 && guide_.is_ready()) move_center(), domains_.undo(mark);

        const auto work = static_cast<double>(effort_.work - before + 1);
        for (Record& record : records_)
            record.success /= 1 + work / (memory * static_cast<double>(effort_.work + 1));
        Record& record = records_[step];
        if (is_cheaper(best_, best)) record.success += best_.violation == 0 ? 1 : less_violation;
        if (share(step) > 0) record.due += work / share(step);
        ++record.calls;
    }

    /// Some work: that many passes over the nonzeros, and more as the run goes on.
    std::uint64_t work_of(std::size_t passes) const {
        constexpr std::size_t overhead = 1000, spells_so_far = 60;
        return passes * (model_.entry_count() + overhead) + effort_.work / spells_so_far;
    }

    void offer(const Scored& found) {
        if (!is_cheaper(center_, found)) center_ = found;
        if (is_cheaper(best_, found)) return;
        const bool is_better = is_cheaper(found, best_);
        best_ = found;
        if (is_better) (*listener_)(best_.solution);
    }

    /// Of `rest`, which is what the domains leave, or else the whole model.
    void offer(const Scored& found, const LinearModel& rest) {
        if (is_cheaper(center_, found)) return;
        &rest == &model_ ? offer(found) : offer({found, domains_.lift(found.solution, rest)});
    }

    /// For that much work; if it is to `persist`, after its last success.
    void weigh(RowWeighting<>& search, const LinearModel& rest, std::uint64_t work, bool persist) {
        for (std::uint64_t end = effort_.work + work;
             effort_.work < end && rest.size() > 0 && !is_proven() && !effort_.stopped();) {
            search.run(end, effort_.work + report_interval * model_.entry_count(), best_);
            const bool is_better = is_cheaper(search.best(), best_);
            if (persist && is_better && search.best().violation == 0) end = effort_.work + work;
            if (persist || is_better) offer(search.best(), rest);
        }
    }

    void weigh(const LinearModel& rest, const Point& start, const Iterate<>& at, std::uint64_t work) {
        if (effort_.stopped()) return;
        RowWeighting<> search(rest, start, at.prices, effort_);
        weigh(search, rest, work, true);
    }

    /// One long search, which restarts ever more rarely, half of the time with prices.
    void weigh_on() {
        const std::size_t calls = records_[weigh_whole].calls;
        if (!whole_ || (guide_.is_ready() && calls >= next_restart_)) {
            const bool has_prices = guide_.is_ready() && effort_.random().chance(0.5);
            whole_.emplace(model_, best_.solution,
                           has_prices ? guide_.at().prices : std::vector<double>(model_.rows.size()),
                           effort_);
            if (!guide_.is_ready() && best_.violation > 0) whole_->seek_feasible_first();
            next_restart_ = calls + calls / 2 + 3;
        }
        weigh(*whole_, model_, work_of(spell), false);
    }

    /// Narrows the domains to what could be as good as the centre.
    bool cut_off() {
        if (center_.violation == 0) guide_.dual().narrow(domains_, center_.value);
        return domains_.propagate();
    }

    /// It starts from the best point, or from a random rounding of the relaxation.
    void weigh_on_core() {
        constexpr std::array<double, 4> factors{3, 10, 1.5, 30};
        if (!cut_off()) return;
        guide_.fix_all_but_core(domains_, factors[records_[weigh_core].calls % factors.size()],
                                best_.violation == 0 ? &best_.solution : nullptr);
        if (!domains_.propagate()) return;
        const LinearModel rest = domains_.rest();
        const Iterate<> at = guide_.at().on(rest, domains_);
        Point start = domains_.project(best_.solution, rest);
        if (best_.violation > 0 || effort_.random().chance(0.5)) {
            for (std::size_t j = 0; j < rest.size(); ++j)
                start[j] = rest.variables[j].domain.clamp(
                    static_cast<std::int64_t>(at.x[j] + effort_.random().uniform()));
        }
        weigh(rest, start, at, work_of(spell));
    }

    /// In what the domains leave. Returns whether that was searched to its end.
    bool dive(const DivePlan& plan, std::int64_t most) {
        if (!domains_.propagate()) return true;
        domains_.fix_dominated();
        if (!domains_.propagate()) return true;
        const LinearModel rest = domains_.rest();
        if (effort_.stopped()) return false;
        const Iterate<> at = guide_.at().on(rest, domains_);
        const std::uint64_t before = effort_.work;
        Dive<> search(rest, at, most, effort_);
        const bool is_complete = search.run(plan);
        if (search.is_feasible()) offer({{rest.cost(search.end())}, search.end()}, rest);
        if (!is_complete)
            weigh(rest, search.end(), at,
                  static_cast<std::uint64_t>(repair_share * static_cast<double>(effort_.work - before)));
        return is_complete;
    }

    std::int64_t below(const Scored& point) const {
        return point.violation == 0 ? point.value - cost_step_ : no_limit;
    }

    /// The first dives are hasty. Half of the later ones need not beat the best point.
    void dive_in_whole() {
        constexpr std::size_t fewest_steps = 32, doublings = 4;
        constexpr double first_batch = 0.2;
        const std::size_t calls = records_[dive_whole].calls;
        const bool by_stakes = calls > 1 && effort_.random().chance(0.5),
                   must_win = effort_.random().chance(0.5);
        if (!cut_off()) return;
        dive({fewest_steps << calls % doublings, first_batch / static_cast<double>(calls + 1), by_stakes,
              failures + more_failures * calls, effort_.work + effort_.work / 4 + work_of(whole_dive)},
             must_win ? below(best_) : no_limit);
    }

    /// A `kick` leaves the centre for the best point that it finds, even if that is worse.
    void search_neighborhood(Neighborhood::Kind kind, bool kick) {
        constexpr std::size_t steps = 48;
        constexpr double batch = 0.1;
        double& freed = records_[kind].freed;
        if (!kick && !cut_off()) return;
        Neighborhood neighborhood(kind, freed, center_, domains_, guide_.dual(), effort_);
        if (kick) neighborhood.exclude_center(), center_.violation = unknown;
        neighborhood.fix_others();
        const bool by_stakes = effort_.random().chance(0.5);
        const bool is_complete = dive(
            {steps, batch, by_stakes, failures, effort_.work + work_of(neighborhood_dive)}, below(center_));
        if (!kick)
            freed =
                std::clamp(is_complete ? freed * adaptation : freed / adaptation, least_freed, most_freed);
    }

    void move_center() {
        const bool leaves = !is_cheaper(best_, center_) || effort_.random().chance(leave_again);
        idle_ = 0;
        center_ = best_;
        if (leaves) search_neighborhood(Neighborhood::linked_nonzeros, true);
        if (center_.violation > 0) center_ = best_;
    }

    const LinearModel& model_;
    Effort effort_;
    Domains<> domains_;
    Guide<> guide_;
    std::optional<RowWeighting<>> whole_;
    std::optional<Listener> listener_;
    std::array<Record, step_count> records_{};
    Scored best_{{0, unknown}, Point(model_.size())};
    Scored center_ = best_;  // of the neighbourhoods
    std::int64_t least_cost_ = model_.constant;
    std::int64_t cost_step_ = 0;  // two costs differ by a multiple of it
    std::size_t idle_ = 0, next_restart_ = 0;
};

}  // namespace ridgewalk::detail::mip
