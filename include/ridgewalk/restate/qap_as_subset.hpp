// A QAP in which some facilities all have the same flow with each other, and the rest have none, only asks
// which places those facilities take. That is a subset problem, where a move costs O(n) and not O(n^2).
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "../neighborhoods/two_flip.hpp"
#include "../problems/qap.hpp"
#include "../problems/quadratic/dense/exchanges.hpp"
#include "../problems/quadratic/table.hpp"
#include "restatement.hpp"

namespace ridgewalk::detail {

/// An MDP in a single width, which spares every program that solves a QAP from compiling all four.
/// It is a template so that a program that does not use it compiles none.
template <std::integral T>
struct BasicPlaceChoice {
    using Solution = Subset;
    using Storage = std::variant<DenseRows<std::int32_t, std::int32_t>>;
    using Form = QuadraticForm<T, Storage>;
    using Table = QuadraticTable<T, Storage, TwoFlipNeighborhood, DenseExchanges>;

    std::shared_ptr<const Form> form;
    std::size_t taken;

    std::size_t size() const { return form->size(); }
    std::size_t subset_size() const { return taken; }
    Sense sense() const { return form->sense(); }
    T evaluate(const Subset& places) const { return form->evaluate(places); }
    Table gain_table(TwoFlipNeighborhood, Stopper& stopper) const { return {form, stopper}; }
};

using PlaceChoice = BasicPlaceChoice<std::int64_t>;

struct PlacesAsSubset {
    std::vector<std::size_t> busy, idle;  // facilities

    Permutation lift(const Subset& taken) const {
        Permutation p(taken.size());
        auto next_busy = busy.begin(), next_idle = idle.begin();
        for (std::size_t place = 0; place < p.size(); ++place) {
            p[*(taken[place] ? next_busy : next_idle)++] = place;
        }
        return p;
    }

    Subset project(const Permutation& p) const {
        const std::size_t n = busy.size() + idle.size();
        check_assignment(p, n, n, "the start solution");
        Subset taken(n);
        for (const std::size_t i : busy) taken.set(p[i]);
        return taken;
    }
};

/// What it costs to take two places, as a source of terms. Once the run has stopped it gives no more.
struct PlaceCosts {
    const Matrix<std::int64_t>& distances;
    std::int64_t flow;
    Stopper& stopper;

    std::size_t size() const { return distances.height(); }
    void for_each_single(auto, auto) const {}

    void for_each_pair(auto convert, auto visit) const {
        for (std::size_t a = 0; a < size() && !stopper.should_stop(); ++a) {
            for (std::size_t b = a + 1; b < size(); ++b)
                visit(a, b, convert(flow * (distances(a, b) + distances(b, a))));
        }
    }
};

/// For a square QAP without pins. O(n^2) if it is such a problem, and O(1) if not.
/// There is no result once the run has stopped.
template <std::same_as<QAP> P>
[[gnu::cold]] std::optional<Restated<PlaceChoice, PlacesAsSubset>> as_subset(const P& problem,
                                                                             Stopper& stopper) {
    const auto& data = *data_of(problem);
    const auto& layout = *layout_of(problem);
    const bool has_own_costs = std::visit([](const auto& m) { return m.linear.size() > 0; }, layout.matrices);
    if (layout.equivalents.size() != 2 || has_own_costs || data.constant != 0) return std::nullopt;

    const auto flow_within = [&](const auto& group) {
        return group.size() > 1 ? data.flows(group[0], group[1]) : 0;
    };
    const bool first_is_busy = flow_within(layout.equivalents[0]) != 0;
    const auto &busy = layout.equivalents[first_is_busy ? 0 : 1],
               &idle = layout.equivalents[first_is_busy ? 1 : 0];
    const std::int64_t flow = flow_within(busy);
    const bool idle_has_flow =
        flow_within(idle) != 0 || data.flows(busy[0], idle[0]) != 0 || data.flows(idle[0], busy[0]) != 0;
    if (flow == 0 || idle_has_flow || stopper.should_stop_now()) return std::nullopt;

    const auto n = static_cast<double>(problem.size());
    const double largest_cost = 2 * std::abs(static_cast<double>(flow)) * data.distances.largest_magnitude();
    const double largest_field =
        largest_cost / static_cast<double>(layout.unit) * static_cast<double>(busy.size() + 1);
    if (largest_field >= max_narrow_field || largest_cost * n * n >= max_form_total) return std::nullopt;

    const auto form = std::make_shared<const PlaceChoice::Form>(
        data.sense, PlaceCosts{data.distances, flow, stopper}, product_rule, busy.size());
    if (stopper.should_stop_now()) return std::nullopt;
    return {{{busy, idle}, {form, busy.size()}}};
}

}  // namespace ridgewalk::detail
