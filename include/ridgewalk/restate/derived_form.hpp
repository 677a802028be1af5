// Builds the quadratic form of a restated problem from its rows, polling the clock at each.
#pragma once

#include "../problems/quadratic/score_view.hpp"

namespace ridgewalk::detail {

/// `load(i, links)` gives the couplings of variable i that are not zero, in ascending order.
struct DerivedScore {
    ScoreUnit unit;
    std::int64_t constant;
    std::vector<std::int64_t> linear;
    FunctionRef<void(std::uint32_t, LinkList&)> load;
};

struct LoadedPairs {
    std::size_t n;
    FunctionRef<void(std::uint32_t, LinkList&)> load;
    Stopper& clock;
    LinkList& links;

    void operator()(auto visit) const {
        for (std::uint32_t i = 0; i < n && !clock.should_stop(); ++i) {
            load(i, links);
            for (const auto& [j, weight] : links) {
                if (j > i) visit(i, j, weight);
            }
        }
    }
};

/// Null if the run stops, or if its values could overflow.
template <class Storage = AnyRows>
[[gnu::noinline]] std::shared_ptr<const QuadraticForm<std::int64_t, Storage>> derived_form(
    DerivedScore score, Stopper& clock, std::optional<std::size_t> subset_size = {}) {
    LinkList links;
    const LoadedPairs pairs{score.linear.size(), score.load, clock, links};
    Polynomial<std::int64_t, LoadedPairs> integers{score.constant, std::move(score.linear), pairs};
    const Survey survey(integers);
    if (clock.should_stop_now() || survey.total * static_cast<double>(score.unit.step) >= max_form_total)
        return nullptr;
    auto form = std::make_shared<QuadraticForm<std::int64_t, Storage>>(score.unit, std::move(integers),
                                                                       survey, subset_size, clock);
    return clock.should_stop_now() ? nullptr : form;
}

/// The form over the variables in `free`, in their order, with the others at 0. `linear` is for all
/// variables.
template <class = void>
[[gnu::cold]] std::shared_ptr<const QuadraticForm<std::int64_t, AnyRows>> restricted_form(
    const ScoreView& whole, const BitString& free, std::int64_t constant,
    const std::vector<std::int64_t>& linear, Stopper& clock) {
    const std::vector<std::size_t> variables = ones(free);
    Buffer<std::uint32_t> numbers(whole.size());
    std::vector<std::int64_t> kept(variables.size());
    for (std::uint32_t k = 0; k < variables.size(); ++k)
        numbers[variables[k]] = k, kept[k] = linear[variables[k]];
    const auto load = [&](std::uint32_t k, LinkList& links) {
        whole.load(variables[k], links);
        erase_if(links, [&](const Link& link) { return !free[link.to]; });
        for (Link& link : links) link.to = numbers[link.to];
    };
    return derived_form({whole.unit(), constant, std::move(kept), load}, clock);
}

}  // namespace ridgewalk::detail
