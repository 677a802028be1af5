// An independent set that changes by one kind of move: a vertex comes in, and its rivals go.
#pragma once

#include "../../problems/independent_set.hpp"

namespace ridgewalk::detail {

class ChosenSet {
public:
    explicit ChosenSet(const IndependentSet& graph)
        : graph_(&graph), gains_(graph.weights), chosen_(graph.size()) {}

    const BitString& solution() const { return chosen_; }
    std::int64_t value() const { return value_; }

    /// What bringing each vertex in would gain. It is far below 0 for one that is in.
    const std::vector<std::int64_t>& gains() const { return gains_; }

    /// About how many entries have been read.
    std::uint64_t work() const { return work_; }
    void add_work(std::uint64_t entries) { work_ += entries; }

    void bring_in(std::uint32_t v) {
        for (auto rival = graph_->rivals(v).begin(); gains_[v] != graph_->weights[v]; ++rival) {
            if (gains_[*rival] <= -inside / 2) toggle(*rival, -1);
        }
        toggle(v, 1);
    }

private:
    static constexpr std::int64_t inside = INT64_MAX / 4 * 3;  // over three times the sum of all weights
    static constexpr std::size_t overhead = 16;                // of a toggle, in entries

    void toggle(std::uint32_t v, std::int64_t sign) {
        const std::int64_t weight = sign * graph_->weights[v];
        std::int64_t* const gains = gains_.data();
        for (const std::uint32_t rival : graph_->rivals(v)) gains[rival] -= weight;
        gains[v] -= sign * inside;
        chosen_.flip(v);
        value_ += weight;
        work_ += graph_->rivals(v).size() + overhead;
    }

    const IndependentSet* graph_;
    std::vector<std::int64_t> gains_;
    BitString chosen_;
    std::int64_t value_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace ridgewalk::detail
