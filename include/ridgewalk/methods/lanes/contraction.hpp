// The contraction merge: joins the ends of each edge on which some good solutions agree, and solves the small
// graph that is left. Its variables say which of the joined groups to flip, so it holds each of the parents.
#pragma once

#include "phases.hpp"

namespace ridgewalk::detail {

template <class = void>
class Contraction {
public:
    /// The parents are x and up to 8 others: `differences` has a bit for each one that differs from x. With
    /// the variables' weight `norms`, only an edge that they all satisfy, and that weighs more than `heavy`
    /// times the lesser norm, joins its ends. Light edges agree by chance, and would join everything. O(n +
    /// links).
    [[gnu::noinline]] Contraction(const ScoreGraph& graph, const BitString& x,
                                  const Array<std::uint8_t>& differences, Stopper& stopper,
                                  const Array<double>* norms = nullptr, double heavy = 0)
        : stopper_(&stopper),
          whole_cost_(cost_of(graph)),
          groups_(graph.size()),
          small_(graph.size(), graph.link_count()) {
        const auto joins = [&](std::size_t i, const ScoreGraph::Neighbor& link) {
            if (norms) {  // The weight first: most edges are light, so this branch is predicted.
                const double least = heavy * std::min((*norms)[i], (*norms)[link.to]);
                if (std::abs(static_cast<double>(link.coupling)) <= least) return false;
                if ((x[i] == x[link.to]) != (link.coupling > 0)) return false;
            }
            return differences[link.to] == differences[i];
        };
        if (group(graph, joins)) add_rows(graph, x);
    }

    /// Its score is what the flips of the groups gain. It is unfinished if the run has stopped.
    const ScoreGraph& graph() const { return small_; }
    std::size_t group_of(std::size_t i) const { return groups_[i] - 1; }

    /// Searches the small graph by collective switched motion, which needs no temperature, in the time of
    /// that many sweeps of the whole one. x gets no worse. Returns false if the graph has hardly shrunk.
    [[gnu::noinline]] bool improve(BitString& x, double whole_sweeps, InstructionSet set, Random& random) {
        if (stopper_->should_stop_now() || cost_of(small_) > largest_share * whole_cost_) return false;
        Phases<> phases(small_, set, *stopper_);
        if (phases.size() == 0) return false;
        const auto n = static_cast<double>(small_.size());
        const double sweeps = std::min(whole_sweeps * whole_cost_ / cost_of(small_), sweeps_a_variable * n);
        const auto length = static_cast<std::uint64_t>(sweeps * n);
        phases.scatter(random);
        for (std::uint64_t done = 0; done < length;) {
            if (stopper_->should_stop()) return false;
            const double left = static_cast<double>(length - done) / static_cast<double>(length);
            done += phases.propose(length - done, widest_angle * left, random);
        }
        SparseReplicas<>& replicas = phases.settle();
        replicas.measure();
        BitString flips(small_.size());
        for (const std::size_t replica : replicas.ranking().first(merged_replicas)) {
            if (stopper_->should_stop_now()) break;
            replicas.merge_into(flips, replica);
        }
        for (std::size_t i = 0; i < x.size(); ++i) x[i] ^= std::as_const(flips)[group_of(i)];
        return true;
    }

private:
    static constexpr double largest_share = 0.4;  // of the whole; a larger graph is hardly easier to search
    static constexpr double sweeps_a_variable = 20;    // at most: more are wasted on a tiny graph
    static constexpr double widest_angle = 24;         // in degrees, as Cosm starts
    static constexpr std::size_t merged_replicas = 8;  // the best ones; each costs a pass

    static double cost_of(const ScoreGraph& graph) {
        return static_cast<double>(graph.size() + graph.link_count());
    }

    /// Lists the members group after group. Returns false if the run stops.
    bool group(const ScoreGraph& graph, auto joins) {
        std::size_t listed = 0;
        std::uint32_t count = 0;
        for (std::uint32_t k = 0, root = 0; k < graph.size(); ++k) {
            if (stopper_->should_stop()) return false;
            if (k == listed) {
                while (groups_[root] != 0) ++root;
                groups_[members_[listed++] = root] = ++count;
            }
            for (const auto& link : graph.row(members_[k])) {
                if (joins(members_[k], link) && groups_[link.to] == 0)
                    groups_[members_[listed++] = link.to] = count;
            }
        }
        return true;
    }

    /// Flips gain what each would alone, and for each pair of them its coupling, negated if their bits
    /// differ.
    void add_rows(const ScoreGraph& graph, const BitString& x) {
        const std::size_t n = graph.size();
        Array<std::int64_t> couplings(n);                  // of the present group
        Array<std::uint32_t> met(graph.link_count() + 1);  // the groups beside it, some more than once
        std::size_t met_count = 0;
        std::int64_t gain = 0;
        for (std::size_t k = 0; k < n && !stopper_->should_stop(); ++k) {
            const std::size_t i = members_[k], own = group_of(i);
            std::int64_t field = graph.linear(i);
            for (const auto& link : graph.row(i)) {
                const std::size_t other = group_of(link.to);
                const std::int64_t joint = x[link.to] == x[i] ? link.coupling : -link.coupling;
                field += x[link.to] ? link.coupling : 0;
                if (other == own) {
                    gain += link.to < i ? joint : 0;
                } else {
                    couplings[other] += joint;
                    met[met_count++] = static_cast<std::uint32_t>(other);
                }
            }
            gain += x[i] ? -field : field;
            if (k + 1 < n && group_of(members_[k + 1]) == own) continue;
            for (const std::size_t other : std::span(met.data(), std::exchange(met_count, 0))) {
                if (couplings[other] != 0) small_.add_link(other, std::exchange(couplings[other], 0));
            }
            small_.end_row(std::exchange(gain, 0));
        }
    }

    Stopper* stopper_;
    double whole_cost_;
    Array<std::uint32_t> groups_;  // of each variable, from 1
    Array<std::uint32_t> members_{groups_.size()};
    ScoreGraph small_;
};

}  // namespace ridgewalk::detail
