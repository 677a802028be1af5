// The temperatures of an annealing, fitted to what moves lose at a local optimum.
#pragma once

#include "../../core/options.hpp"
#include "../walk.hpp"
#include "loop.hpp"

namespace ridgewalk::detail {

/// The first and the last temperature for the moves of one scale, and their part of a cooling.
struct Band {
    double hot = 0, cold = 0, share = 1;
};

/// A cooling that runs through each band in turn, by `rule`. Their shares add up to 1.
double temperature_in(std::span<const Band> bands, const auto& rule, double age) {
    const Band* band = bands.data();
    for (; band != &bands.back() && age > band->share; ++band) age -= band->share;
    const double temperature = rule(std::min(1.0, age / band->share), band->hot, band->cold);
    check_not_negative(temperature, "the temperature from the cooling");
    return temperature;
}

struct Landscape {
    double moves = 0;    // in a sweep
    Buffer<Band> bands;  // the hottest first; at least one if there is a move
};

/// For sorted losses above 0 and of one scale, beside which a share of the moves are `free`. A solution is
/// disordered when each element has about one move that it would accept, so the more moves an element has,
/// the colder the start. It is frozen once the cheapest move of most elements is seldom taken.
inline Band fit_band(std::span<const double> losses, double free, double per_element) {
    constexpr double hot_share = 0.4, cold_share = 0.08;  // of the mean loss, and of a typical cheapest one
    const auto count = static_cast<double>(losses.size());
    const double mean = (1 - free) * std::accumulate(losses.begin(), losses.end(), 0.0) / count;
    const double hot = hot_share * mean / (1 + portable_log(per_element));
    const auto cheapest = static_cast<std::size_t>(std::ceil(count / per_element));
    // The median. An eighth of its rank times 8 is lower only where the losses spread over decades.
    const double typical = std::min(losses[cheapest / 2], 8 * losses[cheapest / 16]);
    return {hot, std::min(hot, cold_share * typical)};
}

/// `losses` is a sample of those of `moves` moves on `n` elements; it is sorted here. Wide gaps part it into
/// scales, such as penalties and the objective under them. Which of them holds the difficulty is unknown, so
/// all get the same time, but for those that hardly any move is of.
template <class = void>
[[gnu::cold]] Landscape fit_temperatures(std::vector<double> losses, double moves, double n) {
    constexpr double gap = 8, rare = 0.03, noise = 1e-13;
    std::sort(losses.begin(), losses.end());
    if (losses.empty() || losses.back() == 0) return {moves, {Band{}}};
    const auto count = static_cast<double>(losses.size());
    const auto costly = std::upper_bound(losses.begin(), losses.end(), noise * losses[losses.size() / 4]);
    const double free = static_cast<double>(costly - losses.begin()) / count;
    Landscape landscape{moves, {}};
    double total = 0;
    for (auto last = losses.end(), first = last; last != costly; last = first) {
        for (--first; first != costly && gap * first[-1] > *first;) --first;
        Band band =
            fit_band({&*first, static_cast<std::size_t>(last - first)}, free, std::max(1.0, moves / n));
        total += band.share = std::min(rare, static_cast<double>(last - first) / count);
        landscape.bands.push_back(band);
    }
    for (Band& band : landscape.bands) band.share /= total;
    return landscape;
}

/// What a move does to the value, whatever it does to the violation.
template <Problem P, class N>
double change_in_value(Walk<P, N>& walk, const typename N::Move& move) {
    if constexpr (Constrained<P>) {
        return std::abs(static_cast<double>(walk.table().after(move).value - walk.table().value()));
    } else {
        return std::abs(static_cast<double>(walk.gain(move)));
    }
}

inline constexpr std::uint64_t survey_samples = 4096;

/// For a walk that stands at a local optimum.
template <Problem P, class N>
[[gnu::cold]] Landscape survey(Walk<P, N>& walk, std::uint64_t samples = survey_samples) {
    constexpr Band any{0.3, 0.1};  // will do where only the violation varies, since the price adapts to it
    std::uint64_t moves = 0, seen = 0;
    walk.for_each([&](const auto&) { return ++moves > 0; });
    std::vector<double> losses;
    walk.for_each([&](const typename N::Move& move) {
        if (seen++ % (moves / samples + 1) == 0) losses.push_back(change_in_value(walk, move));
        return true;
    });
    const auto n = static_cast<double>(size_of(walk.problem()));
    Landscape fitted = fit_temperatures(std::move(losses), static_cast<double>(moves), std::max(n, 1.0));
    if (Constrained<P> && fitted.bands[0].hot == 0) fitted.bands[0] = any;
    return fitted;
}

}  // namespace ridgewalk::detail
