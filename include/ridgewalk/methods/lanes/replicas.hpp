// The tuned path of annealing on a sparse BQP: 64, 32 or 16 replicas in vector lanes of 8, 16 or 32 bits.
// Couplings that do not fit are rounded. That only steers the replicas: their values are worked out exactly.
#pragma once

#include <variant>

#include "../../core/metropolis.hpp"
#include "../../core/stopper.hpp"
#include "../../kernels/kernels.hpp"
#include "../../problems/common/polling.hpp"
#include "cluster_merge.hpp"
#include "lane_fit.hpp"
#include "sweep_order.hpp"

namespace ridgewalk::detail {

template <class = void>
class SparseReplicas {
public:
    static constexpr std::size_t max_count = ReplicaLanes<std::int8_t>::count;

    /// Beyond these, the lanes fall out of the cache, and one solution that anneals for longer does better.
    static bool fit_the_cache(std::size_t n, std::size_t links) { return n <= 1 << 17 && links <= 1 << 21; }

    /// A gain of 1 in the user's terms is `scale` in the graph. There are no replicas if the run stops before
    /// they are laid out.
    [[gnu::noinline]] SparseReplicas(const ScoreGraph& graph, double scale, InstructionSet set,
                                     Stopper& stopper)
        : graph_(&graph), set_(set), stopper_(&stopper), scale_(scale * fit_.scale) {
        if (stopper.should_stop_now()) return;
        if (fit_.bytes == 2) lanes_.emplace<1>();
        if (fit_.bytes == 4) lanes_.emplace<2>();
        with_held([&](auto& lanes) { lay_out(lanes, graph); }, lanes_);
    }

    std::size_t size() const { return count_; }
    bool are_faithful() const { return fit_.faithful; }

    /// A variable in every replica: -1 for a one.
    using Bits = std::array<std::int8_t, max_count>;

    /// Sets each variable i to `bits_of(i)` or, if the run stops, to something.
    void assign(auto bits_of) {
        for_each_line(lanes_, *stopper_, [&](std::size_t i, auto* line, std::size_t width) {
            std::copy_n(bits_of(i).begin(), width, line);
        });
        next_ = link_ = 0;
    }

    /// Sets every replica to x.
    void reset(const BitString& x) {
        assign([&](std::size_t i) {
            Bits bits;
            bits.fill(x[i] ? -1 : 0);
            return bits;
        });
    }

    void scatter(Random& random) {
        assign([&](std::size_t) {
            const std::uint64_t word = random.bits();
            Bits bits;
            for (std::size_t r = 0; r < max_count; ++r) bits[r] = (word >> r & 1) != 0 ? -1 : 0;
            return bits;
        });
    }

    /// Neighbours adapt to a variable and so hold it in place, which freezes a hub long before the rest. So
    /// Onsager's reaction term, as in the TAP equations, is added to a flip's gain. For couplings J and
    /// weight norms r it is share / 2 * max(0, sum over j of J(i, j)^2 / r(j) - own_share * r(i)). It counts
    /// in full at the temperature `hot`, and falls linearly to 0 at `cold`.
    [[gnu::cold]] void set_reaction_terms(double hot, double cold) {
        reaction_hot_ = hot;
        reaction_cold_ = cold;
        constexpr double share = 0.9, own_share = 0.7;  // the first frees hubs, the second spares the rest
        Array<double> norms(order_.size());
        for (std::size_t i = 0; i < norms.size() && !stopper_->should_stop(); ++i)
            norms[i] = graph_->weight_norm(i);
        const auto set_all = [&]<class Lane>(ReplicaLanes<Lane>& lanes) {
            constexpr auto most = static_cast<double>(max_lane_field(sizeof(Lane)));
            for (std::size_t k = 0; k < order_.size() && !stopper_->should_stop(); ++k) {
                double twice = -times(own_share, norms[order_[k]]);
                for (const auto& link : graph_->row(order_[k]))
                    twice += ScoreGraph::square(link.coupling) / norms[link.to];
                lanes.variables[k].reaction =
                    static_cast<Lane>(std::clamp(share * fit_.scale * twice / 2, 0.0, most));
            }
        };
        with_held(set_all, lanes_);
    }

    /// Goes on with the sweep for some variables, at most `limit`, and returns how many.
    std::size_t propose(std::uint64_t limit, double temperature, Random& random) {
        const double warmth = (temperature - reaction_cold_) / (reaction_hot_ - reaction_cold_);
        const auto share = static_cast<std::int64_t>(std::clamp(warmth, 0.0, 1.0) * (1 << reaction_bits));
        const std::size_t first = next_;
        const std::size_t last =
            std::min<std::size_t>(order_.size(), first + std::min<std::uint64_t>(limit, batch_));
        with_held(
            [&](auto& lanes) {
                if (temperature != std::exchange(temperature_, temperature)) set_thresholds(lanes);
                const std::uint64_t dice = random.bits();

                link_ = with_kernels(set_, [&](auto tag) {
                    return propose_flips(tag, lanes, first, last, link_, dice, share);
                });
            },
            lanes_);
        next_ = last;
        if (last == order_.size()) next_ = link_ = 0;
        return last - first;
    }

    /// Adds to the record of each replica its present score, or a part of it if the run stops.
    void measure() {
        const auto add_all = [&](const auto& lanes) {
            for (std::size_t first = 0, link = 0; first < order_.size(); first += batch_) {
                if (first > 0 && stopper_->should_stop_now()) return;
                const std::size_t last = std::min(order_.size(), first + batch_);
                std::array<std::int64_t, max_count> part{};
                link = with_kernels(
                    set_, [&](auto tag) { return add_scores(tag, lanes, first, last, link, part.data()); });
                for (std::size_t r = 0; r < count_; ++r) sums_[r] += static_cast<double>(part[r] - part[0]);
            }
        };
        with_held(add_all, lanes_);
    }

    void forget() { sums_ = {}; }

    /// The replicas by their records, the best first. It clears the records, and is good until the next call.
    std::span<const std::uint8_t> ranking() {
        for (std::size_t r = 0; r < count_; ++r) {
            std::size_t place = r;
            for (; place > 0 && sums_[ranking_[place - 1]] < sums_[r]; --place)
                ranking_[place] = ranking_[place - 1];
            ranking_[place] = static_cast<std::uint8_t>(r);
        }
        forget();
        return {ranking_.data(), count_};
    }

    /// Overwrites the replicas with the worst records by as many with the best: at most half of all.
    void cull(std::size_t count) {
        ranking();
        for_each_line(lanes_, *stopper_,
                      [count, ranks = ranking_](std::size_t, auto* line, std::size_t width) {
                          for (std::size_t r = 0; r < count; ++r) line[ranks[width - 1 - r]] = line[ranks[r]];
                      });
    }

    /// Calls visit(i, bits) for each variable, until the run stops. The bits are those of up to 8 replicas.
    void for_each_variable(std::span<const std::uint8_t> replicas, Stopper& stopper, auto visit) const {
        for_each_line(lanes_, stopper, [&](std::size_t i, const auto* line, std::size_t) {
            int bits = 0;
            for (const std::size_t replica : replicas) bits = 2 * bits - line[replica];
            visit(i, static_cast<std::uint8_t>(bits));
        });
    }

    /// For each variable, a bit for each of up to 8 replicas that differs from x.
    Array<std::uint8_t> differences(const BitString& x, std::span<const std::uint8_t> replicas) const {
        Array<std::uint8_t> found(x.size());
        const int all = (1 << replicas.size()) - 1;
        for_each_variable(replicas, *stopper_, [&](std::size_t i, std::uint8_t bits) {
            found[i] = static_cast<std::uint8_t>(bits ^ (all * x[i]));
        });
        return found;
    }

    /// Good until the next call. A stop cuts it short only if the lanes do not fit the cache.
    const BitString& solution(std::size_t replica) {
        solution_.resize(order_.size());
        solution_.reset();
        Stopper unstoppable;
        for_each_variable(std::array{static_cast<std::uint8_t>(replica)},
                          fit_the_cache(order_.size(), 0) ? unstoppable : *stopper_,
                          [&](std::size_t i, bool bit) { solution_[i] |= bit; });
        return solution_;
    }

    /// Makes x at least as good as it and the replica are.
    void merge_into(BitString& x, std::size_t replica) { merge_(x, solution(replica)); }

private:
    /// Calls visit(i, its lanes, their count) for each variable i, until the run stops.
    void for_each_line(auto& any_lanes, Stopper& stopper, auto visit) const {
        const auto visit_all = [&](auto& lanes) {
            for_each_index(order_.size(), stopper, [&](std::size_t k) {
                visit(order_[k], &lanes.bits[k * lanes.count], lanes.count);
            });
        };
        with_held(visit_all, any_lanes);
    }

    template <class Lane>
    void lay_out(ReplicaLanes<Lane>& lanes, const ScoreGraph& graph) {
        using Lanes = ReplicaLanes<Lane>;
        const std::size_t n = order_.size();
        const auto narrow = [&](std::int64_t x) {
            return static_cast<Lane>(times(static_cast<double>(x), fit_.scale) + (x < 0 ? -0.5 : 0.5));
        };
        lanes.variables = Array<typename Lanes::Variable>(n);
        lanes.links = Array<typename Lanes::Neighbor>(graph.link_count());
        lanes.bits = Array<Lane>(n * Lanes::count);
        lanes.bits.prefer_huge_pages();
        Array<std::uint32_t> lanes_of(n);
        for_each_index(n, *stopper_, [&](std::size_t k) {
            lanes_of[order_[k]] = static_cast<std::uint32_t>(k * Lanes::count);
        });
        for (std::size_t k = 0, at = 0; k < n; ++k) {
            if (stopper_->should_stop()) return;
            lanes.bits[k * Lanes::count] = 0;  // the pages are fetched now, and not as time runs out
            const auto row = graph.row(order_[k]);
            lanes.variables[k] = {static_cast<std::uint32_t>(row.size()), narrow(graph.linear(order_[k])), 0};
            for (const auto& link : row) lanes.links[at++] = {lanes_of[link.to], narrow(link.coupling)};
        }
        batch_ = batch_size(n, graph.link_count());
        count_ = Lanes::count;
    }

    template <class Lane>
    void set_thresholds(ReplicaLanes<Lane>& lanes) const {
        const Exponentials& noise = exponentials();
        const auto heat = static_cast<float>(std::min(temperature_ * scale_, 1e18));
        constexpr auto most = static_cast<float>(max_lane_field(sizeof(Lane)));
        for (std::size_t k = 0; k < lanes.thresholds.size(); ++k) {
            lanes.thresholds[k] =
                static_cast<Lane>(-1 - static_cast<int>(std::min(heat * noise[k % noise.size()], most)));
        }
    }

    const ScoreGraph* graph_;
    InstructionSet set_;
    Stopper* stopper_;
    LaneFit fit_ = fit_lanes(*graph_, *stopper_);
    double scale_;  // from the user's units to those of the lanes
    std::size_t count_ = 0, batch_ = 1;
    Array<std::uint32_t> order_ = sweep_order(*graph_, *stopper_);
    std::variant<ReplicaLanes<std::int8_t>, ReplicaLanes<std::int16_t>, ReplicaLanes<std::int32_t>> lanes_;
    std::size_t next_ = 0, link_ = 0;  // where the sweep stands
    double temperature_ = -1;          // that the thresholds are for
    double reaction_hot_ = 1, reaction_cold_ = 0;
    std::array<double, max_count> sums_{};  // the records, less that of the first replica
    std::array<std::uint8_t, max_count> ranking_{};
    BitString solution_;
    ClusterMerge<> merge_{*graph_, *stopper_};
};

}  // namespace ridgewalk::detail
