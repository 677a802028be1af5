// Draws for a graph that is too large for lanes. One replica, of a byte a spin, stays in the cache, and each
// field is summed anew from links that stream past, with no branch on the spins.
#pragma once

#include "../../core/metropolis.hpp"
#include "../../problems/common/polling.hpp"
#include "../../searches/annealing/loop.hpp"
#include "lane_fit.hpp"
#include "sweep_order.hpp"

namespace ridgewalk::detail {

/// Each variable has the temperature times its weight norm. Weights are rounded to floats, which only steer.
template <class = void>
class LoneReplica {
public:
    static constexpr const char* name = "sa on one replica";

    /// `report` hears of the end of each cooling.
    LoneReplica(const ScoreGraph& graph, RunControl& run, FunctionRef<void(const BitString&)> report)
        : run_(run),
          report_(report),
          order_(sweep_order(graph, run)),
          links_(graph.link_count() + look_ahead),
          batch_(batch_size(order_.size(), graph.link_count())) {
        Array<std::uint32_t> places(order_.size());
        links_.prefer_huge_pages();
        for_each_index(order_.size(), run,
                       [&](std::size_t k) { places[order_[k]] = static_cast<std::uint32_t>(k); });
        for (std::size_t k = 0, at = 0; k < order_.size() && !run.should_stop(); ++k) {
            const auto row = graph.row(order_[k]);
            const double norm = std::max(graph.weight_norm(order_[k]), 1.0);
            variables_[k] = {static_cast<std::uint32_t>(row.size()), in_steps(graph.field(order_[k]), norm)};
            for (const auto& link : row) links_[at++] = {places[link.to], in_steps(link.coupling, norm)};
        }
    }

    /// Linear coolings of growing length, each from a random solution.
    void run(const BitString& /*start*/) {
        if (run_.should_stop()) return;
        RestartSchedule schedule(run_, first_sweeps * static_cast<double>(order_.size()), Growth{});
        anneal(
            *this, [](double age) { return hot - rounded((hot - cold) * age); },
            schedule.fit_to_stagnation());
    }

    void begin(Thermostat&) {
        for_each_index(spins_.size(), run_,
                       [&](std::size_t k) { spins_[k] = run_.random().chance(0.5) ? 1 : -1; });
        next_ = link_ = 0;
    }

    /// The gain of a flip is -spin * (field + sum of coupling * spin) / 2.
    void propose(Thermostat& thermostat) {
        if (thermostat.temperature() != std::exchange(temperature_, thermostat.temperature())) {
            for (std::size_t k = 0; k < thresholds_.size(); ++k)
                thresholds_[k] = static_cast<std::int32_t>(2 * steps * temperature_ * exponentials()[k]);
        }
        const std::size_t last = std::min<std::size_t>(
            order_.size(), next_ + std::min<std::uint64_t>(run_.iterations_left(), batch_));
        std::int8_t* const spins = spins_.data();
        const Link* link = &links_[link_];
        const Variable* const variables = variables_.data();
        const std::int32_t* const thresholds = thresholds_.data();
        std::size_t luck = run_.random().below(thresholds_.size());
        for (std::size_t k = next_; k < last; ++k) {
            __builtin_prefetch(link + look_ahead), __builtin_prefetch(variables + k + look_ahead);
            std::int32_t field = variables[k].field;
            for (const Link* const end = link + variables[k].degree; link != end; ++link)
                field += link->weight * spins[link->to];
            const int spin = spins[k],
                      flips = spin * field <= thresholds[luck++ % std::tuple_size_v<Exponentials>] ? 1 : 0;
            spins[k] = static_cast<std::int8_t>(spin - 2 * spin * flips);
        }
        run_.count(last - next_);
        link_ = last == order_.size() ? 0 : static_cast<std::size_t>(link - links_.data());
        next_ = last == order_.size() ? 0 : last;
    }

    void end() {
        BitString x(order_.size());
        for (std::size_t k = 0; k < order_.size(); ++k) x[order_[k]] = spins_[k] > 0;
        report_(x);
    }

private:
    static constexpr double first_sweeps = 100, hot = 0.22, cold = 0.06;
    static constexpr double steps = 1 << 16;  // in a variable's weight norm
    // Links and variables are asked for this many early, and their arrays are that much longer.
    static constexpr std::size_t look_ahead = 256;

    struct Variable {
        std::uint32_t degree;
        std::int32_t field;
    };

    struct Link {
        std::uint32_t to;
        std::int32_t weight;
    };

    static std::int32_t in_steps(std::int64_t weight, double norm) {
        return static_cast<std::int32_t>(static_cast<double>(weight) * (steps / norm));
    }

    RunControl& run_;
    FunctionRef<void(const BitString&)> report_;
    Array<std::uint32_t> order_;
    Array<Variable> variables_{order_.size() + look_ahead};
    Array<Link> links_;
    Array<std::int8_t> spins_{order_.size()};
    Array<std::int32_t> thresholds_{std::tuple_size_v<Exponentials>};
    std::size_t batch_, next_ = 0, link_ = 0;  // where the sweep stands
    double temperature_ = -1;                  // that the thresholds are for
};

}  // namespace ridgewalk::detail
