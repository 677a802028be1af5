// Draws that move a whole group of a sparse QAP's items, of any size, to another region of the sites. No
// short chain of swaps does that, since each would tear one item from its partners.
#pragma once

#include "../../core/metropolis.hpp"

#include "../../problems/qap/sparse/problem.hpp"
#include "../../searches/annealing/loop.hpp"
#include "nearest_places.hpp"

namespace ridgewalk::detail {

/// A draw swaps a group onto the sites nearest to a random one, and descends around the items that have
/// moved. The Metropolis rule judges the whole.
template <Number T>
class GroupMoves {
public:
    /// Every flow must pull its ends together.
    static bool suit(const SparseQap<T>& problem) {
        const auto counts = problem.arcs_by_kind();
        return !problem.chain && counts[2] + counts[3] == 0;
    }

    /// `report` hears of each solution that is the best so far.
    GroupMoves(const SparseQap<T>& problem, Permutation start, RunControl& run,
               FunctionRef<void(const Permutation&)> report)
        : problem_(problem),
          run_(run),
          report_(report),
          p_(std::move(start)),
          nearest_(nearest_places(
              n_, largest_,
              [&](std::size_t a, std::size_t b) {
                  return static_cast<double>(problem.distances[a * problem.width + b]);
              },
              run)) {
        for (std::uint32_t i = 0; i < n_; ++i) item_at_[p_[i]] = i;

        for (std::uint32_t i = 0; i < n_; ++i) wake(i);
        descend();
        best_ = gained_;
        report_(p_);
    }

    /// Coolings of growing length. The temperatures are shares of the mean cost of an item's flows.
    void run() {
        double cost = 0;
        for (std::size_t i = 0; i < n_; ++i) {
            for (const auto& [j, half, flow] : problem_.arcs[i])
                cost += std::abs(
                    rounded(static_cast<double>(flow) *
                            static_cast<double>(problem_.distances[p_[i] * problem_.width + half + p_[j]])));
        }
        cost /= 2 * static_cast<double>(n_);
        RestartSchedule schedule(run_, first_tries * static_cast<double>(n_), Growth{});
        anneal(
            *this, [&](double age) { return Geometric{}(age, hot * cost, cold * cost); },
            schedule.fit_to_stagnation());
    }

    static void begin(Thermostat&) {}
    static void end() {}

    void propose(Thermostat& thermostat) {
        const T before = gained_;
        draw();
        const float luck = exponentials()[run_.random().bits() >> (64 - exponential_bits)];
        if (static_cast<double>(gained_ - before) < -thermostat.temperature() * luck) undo(before);
        if (gained_ > best_) best_ = gained_, report_(p_);
    }

private:
    static constexpr double first_tries = 1000, hot = 1.5, cold = 0.1;
    static constexpr std::size_t tried_sites = 10;

    void draw() {
        Random& random = run_.random();
        swaps_.clear();
        const auto size =
            static_cast<std::size_t>(2 * portable_pow(static_cast<double>(largest_) / 2, random.uniform()));
        grow_group(size);
        const std::uint32_t* const sites = &nearest_[random.below(n_) * largest_];
        for (std::size_t k = 0; k < group_.size(); ++k) {
            const Swap move{group_[k], item_at_[sites[k]]};
            if (move.i != move.j) apply(move, gain(move));
        }
        run_.count();
        descend();
    }

    /// From a random item, by the strongest flow to the group.
    void grow_group(std::size_t size) {
        group_.clear();
        fringe_.assign(1, static_cast<std::uint32_t>(run_.random().below(n_)));
        pull_[fringe_[0]] = 1;
        while (group_.size() < size && !fringe_.empty()) {
            std::iter_swap(std::max_element(fringe_.begin(), fringe_.end(),
                                            [&](auto a, auto b) { return pull_[a] < pull_[b]; }),
                           fringe_.end() - 1);
            const std::uint32_t i = group_.emplace_back(fringe_.back());
            fringe_.pop_back();
            for (const Arc<T>& arc : problem_.arcs[i]) {
                if (pull_[arc.partner] == 0 && arc.flow != 0) fringe_.push_back(arc.partner);
                pull_[arc.partner] += std::abs(arc.flow);
            }
        }
        for (const std::uint32_t i : group_) pull_[i] = 0;
        for (const std::uint32_t i : fringe_) pull_[i] = 0;
    }

    T gain(Swap move) const { return oriented(problem_.sense(), problem_.delta(p_, move)); }

    void swap(Swap move) {
        std::swap(p_[move.i], p_[move.j]);
        std::swap(item_at_[p_[move.i]], item_at_[p_[move.j]]);
    }

    void apply(Swap move, T gain) {
        swap(move);
        swaps_.push_back(move);
        gained_ += gain;
        for (const std::size_t i : {move.i, move.j}) {
            wake(static_cast<std::uint32_t>(i));
            for (const Arc<T>& arc : problem_.arcs[i]) wake(arc.partner);
        }
    }

    void undo(T gained) {
        for (; !swaps_.empty(); swaps_.pop_back()) swap(swaps_.back());
        gained_ = gained;
    }

    void wake(std::uint32_t i) {
        if (!std::exchange(is_awake_[i], true)) awake_.push_back(i);
    }

    /// Mostly the strongest.
    std::size_t partner_of(std::size_t i) {
        constexpr double any_partner = 0.3;
        const auto arcs = problem_.arcs[i];
        if (run_.random().chance(any_partner)) return arcs[run_.random().below(arcs.size())].partner;
        const auto is_weaker = [](const Arc<T>& a, const Arc<T>& b) {
            return std::abs(a.flow) < std::abs(b.flow);
        };
        return std::max_element(arcs.begin(), arcs.end(), is_weaker)->partner;
    }

    /// Each item that is awake makes its best swap to a site beside a partner.
    void descend() {
        for (std::size_t next = 0; next < awake_.size(); ++next) {
            const std::uint32_t i = awake_[next];
            is_awake_[i] = false;
            if (run_.should_stop()) continue;
            run_.count();
            Swap best{i, i};
            T most = 0;
            const auto offer = [&](std::size_t j) {
                if (const T own = j == i ? 0 : gain({i, j}); own > most && improves(own, scale_))
                    most = own, best.j = j;
            };
            if (problem_.arcs[i].empty()) continue;
            const std::uint32_t* const sites = &nearest_[p_[partner_of(i)] * largest_];
            for (std::size_t k = 0; k < std::min(largest_, tried_sites); ++k) offer(item_at_[sites[k]]);
            if (most > 0) apply(best, most);
        }
        awake_.clear();
    }

    const SparseQap<T>& problem_;
    RunControl& run_;
    FunctionRef<void(const Permutation&)> report_;
    std::size_t n_ = problem_.n, largest_ = n_ / 4;
    Permutation p_;
    Array<std::uint32_t> item_at_{n_}, nearest_;
    Array<T> pull_{n_};
    Array<bool> is_awake_{n_};
    Buffer<std::uint32_t> group_, fringe_, awake_;
    Buffer<Swap> swaps_;               // of the present draw
    T scale_ = problem_.evaluate(p_);  // below its rounding error, a real gain is none
    T gained_ = 0, best_ = 0;
};

}  // namespace ridgewalk::detail
