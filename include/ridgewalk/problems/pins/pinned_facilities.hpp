// A QAP with pins or spare places, restated as a square one over the free facilities and free places.
// Flows to pinned facilities become linear costs, and spare places get facilities without any flow.
#pragma once

#include "../qap/data.hpp"
#include "../qap_reduction.hpp"
#include "pins.hpp"

namespace ridgewalk::detail {

template <class = void>
class QapPins {
public:
    std::vector<Pin> pins;

    [[gnu::cold]] QapPins(std::size_t facilities, std::size_t places, std::vector<Pin> given)
        : pins(std::move(given)), place_of_(facilities, none) {
        std::vector<std::size_t> holder(places, none);
        for (const auto [i, a] : pins) {
            if (i >= facilities)
                fail("facility ", i, " is pinned, but there are only ", facilities, ", from 0");
            if (a >= places)
                fail("facility ", i, " is pinned to place ", a, ", but there are only ", places, ", from 0");
            if (place_of_[i] != none && place_of_[i] != a) {
                fail("facility ", i, " is pinned to both place ", place_of_[i], " and place ", a);
            }
            if (holder[a] != none && holder[a] != i) {
                fail("facilities ", holder[a], " and ", i, " are both pinned to place ", a);
            }
            place_of_[i] = a;
            holder[a] = i;
        }
        for (std::size_t i = 0; i < facilities; ++i) (place_of_[i] == none ? free_ : pinned_).push_back(i);
        for (std::size_t a = 0; a < places; ++a) {
            if (holder[a] == none) vacant_.push_back(a);
        }
    }

    template <Number T>
    [[gnu::cold]] QapData<T> reduce(const QapData<T>& whole) const {
        const std::size_t n = vacant_.size();
        const auto flow = [&](std::size_t i, std::size_t j) {
            return i < free_.size() && j < free_.size() ? whole.flows(free_[i], free_[j]) : T{0};
        };
        const auto distance = [&](std::size_t a, std::size_t b) {
            return whole.distances(vacant_[a], vacant_[b]);
        };
        const auto linear = [&](std::size_t index, std::size_t place) {
            if (index >= free_.size()) return T{0};
            const std::size_t i = free_[index], a = vacant_[place];
            T cost = whole.linear_cost(i, a);
            for (const std::size_t k : pinned_) {
                cost += unfused(whole.flows(i, k) * whole.distances(a, place_of_[k])) +
                        unfused(whole.flows(k, i) * whole.distances(place_of_[k], a));
            }
            return cost;
        };
        T constant = whole.constant;
        for (const std::size_t i : pinned_) {
            constant += whole.linear_cost(i, place_of_[i]);
            for (const std::size_t k : pinned_)
                constant += unfused(whole.flows(i, k) * whole.distances(place_of_[i], place_of_[k]));
        }
        return {{n, n, flow}, {n, n, distance}, whole.sense, {n, n, linear}, constant};
    }

    /// From the reduced problem's numbering to the user's.
    Permutation lift(const Permutation& reduced) const {
        Permutation p = place_of_;
        for (std::size_t i = 0; i < free_.size(); ++i) p[free_[i]] = vacant_[reduced[i]];
        return p;
    }

    /// From the user's numbering to the reduced problem's.
    [[gnu::cold]] Permutation project(const Permutation& p) const {
        check_assignment(p, place_of_.size(), vacant_.size() + pinned_.size(), "the start solution");
        for (const std::size_t i : pinned_) {
            if (p[i] != place_of_[i]) {
                fail("the start solution has facility ", i, " at place ", p[i], ", but it is pinned to ",
                     place_of_[i]);
            }
        }
        Permutation reduced;
        BitString taken(vacant_.size());
        for (const std::size_t i : free_) {
            reduced.push_back(static_cast<std::size_t>(
                std::lower_bound(vacant_.begin(), vacant_.end(), p[i]) - vacant_.begin()));
            taken[reduced.back()] = true;
        }
        for (std::size_t a = 0; a < taken.size(); ++a) {
            if (!taken[a]) reduced.push_back(a);
        }
        return reduced;
    }

private:
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

    Permutation place_of_;
    std::vector<std::size_t> free_, pinned_;  // facilities
    std::vector<std::size_t> vacant_;         // places that no pin takes
};

}  // namespace ridgewalk::detail
