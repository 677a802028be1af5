// Genetic renormalisation, after Houdayer and Martin, for a few heavy couplings among many light ones. A
// child is the best solution of its parents' contraction, in which whole groups flip at once.
#pragma once

#include "../../core/run.hpp"
#include "../../searches/annealing/loop.hpp"
#include "contraction.hpp"

namespace ridgewalk::detail {

/// One solution on a graph, with the gain of each flip. As draws it gives each variable the temperature times
/// its weight norm, so that heavy and light ones freeze together.
template <class = void>
class GraphWalk {
public:
    GraphWalk(const ScoreGraph& graph, RunControl& run) : graph_(graph), run_(run) {
        for (std::size_t i = 0; i < graph.size() && !run.should_stop(); ++i)
            fields_[i] = graph.linear(i), norms_[i] = graph.weight_norm(i);
    }

    const Array<double>& norms() const { return norms_; }

    /// The local optimum below x.
    const Evaluated<BitString, std::int64_t>& descend_from(const BitString& x) {
        for (std::size_t i = 0; i < x.size() && !run_.should_stop(); ++i) {
            if (x[i] != std::as_const(at_.solution)[i]) flip(i);
        }
        end();
        return at_;
    }

    /// A short cooling, and a descent.
    const Evaluated<BitString, std::int64_t>& anneal() {
        RestartSchedule schedule(run_, sweeps * static_cast<double>(graph_.size()), no_growth);
        cool(*this, [](double age) { return Geometric{}(age, hot, cold); }, schedule);
        return at_;
    }

    void begin(Thermostat&) {
        for (std::size_t i = 0; i < graph_.size() && !run_.should_stop(); ++i) {
            if (run_.random().chance(0.5)) flip(i);
        }
    }

    void propose(Thermostat& thermostat) { sweep(thermostat.temperature()); }

    void end() {
        while (sweep(0)) {
        }
    }

private:
    static constexpr double sweeps = 30, hot = 0.2, cold = 0.03;

    std::int64_t gain(std::size_t i) const { return at_.solution[i] ? -fields_[i] : fields_[i]; }

    void flip(std::size_t i) {
        at_.value += gain(i);
        const std::int64_t step = std::as_const(at_.solution.flip(i))[i] ? 1 : -1;
        std::int64_t* const fields = fields_.data();
        for (const auto& [j, coupling] : graph_.row(i)) fields[j] += step * coupling;
    }

    /// Returns whether it has flipped any.
    bool sweep(double temperature) {
        const Exponentials& noise = exponentials();
        bool has_flipped = false;
        for (std::size_t i = 0; i < graph_.size() && !run_.should_stop(); ++i) {
            run_.count();
            const double luck = temperature > 0 ? noise[run_.random().bits() >> (64 - exponential_bits)] : 0;
            if (static_cast<double>(gain(i)) > -temperature * norms_[i] * luck) flip(i), has_flipped = true;
        }
        return has_flipped;
    }

    const ScoreGraph& graph_;
    RunControl& run_;
    Array<std::int64_t> fields_{graph_.size()};
    Array<double> norms_{graph_.size()};
    Evaluated<BitString, std::int64_t> at_{{}, BitString(graph_.size())};
};

template <class = void>
class Renormalization {
public:
    static constexpr const char* name = "genetic renormalisation";

    /// `report` hears of each solution whose score is the highest so far.
    Renormalization(const ScoreGraph& graph, RunControl& run, FunctionRef<void(const BitString&)> report)
        : graph_(graph), run_(run), report_(report), walk_(graph, run) {}

    /// A first population tries each threshold. The better one goes on, with twice the members each time.
    void run(const BitString& start) {
        const std::int64_t low = evolve(first_size, low_threshold, &start);
        const std::int64_t high = evolve(first_size, high_threshold, nullptr, low);
        const double threshold = high > low ? high_threshold : low_threshold;
        for (std::size_t size = 2 * first_size; !run_.should_stop(); size = std::min(2 * size, largest_size))
            evolve(size, threshold, nullptr);
    }

private:
    using Member = Evaluated<BitString, std::int64_t>;

    static constexpr std::size_t first_size = 8, largest_size = 256, parents = 4;
    static constexpr std::size_t patience = 3;  // generations without a better member

    // How heavy an edge must be to join its ends: where weights fall with distance, and where they have heavy
    // tails.
    static constexpr double low_threshold = 0.1, high_threshold = 0.45;

    /// Children replace the population until it has converged. Gains count only above `bar`, so a trial that
    /// is losing ends early. Returns the best score.
    std::int64_t evolve(std::size_t size, double threshold, const BitString* start,
                        std::int64_t bar = INT64_MIN) {
        std::vector<Member> members, children;
        if (start && !run_.should_stop()) add(members, walk_.descend_from(*start));
        while (members.size() < size && !run_.should_stop()) add(members, walk_.anneal());
        for (std::size_t idle = 0; idle < patience && !run_.should_stop() && !has_converged(members);) {
            const std::int64_t before = std::max(best_of(members), bar);
            children.clear();
            while (children.size() < size && !run_.should_stop())
                add(children, child_of(members, children.size(), threshold));
            members.swap(children);
            idle = best_of(members) > before ? 0 : idle + 1;
        }
        return best_of(members);
    }

    static std::int64_t best_of(const std::vector<Member>& members) {
        std::int64_t best = INT64_MIN;
        for (const Member& member : members) best = std::max(best, member.value);
        return best;
    }

    static bool has_converged(const std::vector<Member>& members) {
        return std::all_of(members.begin(), members.end(),
                           [&](const Member& member) { return member.value == members[0].value; });
    }

    void add(std::vector<Member>& members, const Member& member) {
        members.push_back(member);
        if (member.value > record_) record_ = member.value, report_(member.solution);
    }

    /// On the contraction it descends from each parent, and anneals once.
    const Member& child_of(const std::vector<Member>& members, std::size_t first, double threshold) {
        BitString x = members[first].solution;
        Array<std::uint8_t> differences(x.size());
        for (std::size_t k = 1; k < parents; ++k) {
            const std::size_t other = (first + 1 + run_.random().below(members.size() - 1)) % members.size();
            for_each_one(x ^ members[other].solution,
                         [&](std::size_t i) { differences[i] |= static_cast<std::uint8_t>(1U << k); });
        }
        const Contraction<> contraction(graph_, x, differences, run_, &walk_.norms(), threshold);
        if (run_.should_stop()) return members[first];
        GraphWalk<> small(contraction.graph(), run_);
        Member best = small.anneal();
        BitString flips(contraction.graph().size());
        for (std::size_t k = 0; k < parents; ++k) {
            for (std::size_t i = 0; i < x.size(); ++i)
                flips[contraction.group_of(i)] = (differences[i] >> k & 1) != 0;
            if (const Member& end = small.descend_from(flips); end.value > best.value) best = end;
        }
        for (std::size_t i = 0; i < x.size(); ++i)
            x[i] ^= std::as_const(best.solution)[contraction.group_of(i)];
        return walk_.descend_from(x);
    }

    const ScoreGraph& graph_;
    RunControl& run_;
    FunctionRef<void(const BitString&)> report_;
    GraphWalk<> walk_;
    std::int64_t record_ = INT64_MIN;
};

}  // namespace ridgewalk::detail
