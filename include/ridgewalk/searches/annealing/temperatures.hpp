// The temperatures of an annealing: fitted to what moves lose at a local optimum, and lowered over a life.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "../../core/portable_math.hpp"
#include "../parts/lifetime.hpp"
#include "../walk.hpp"

namespace ridgewalk::detail {

struct Geometric {
    double operator()(double age, double hot, double cold) const {
        return hot == 0 ? 0 : hot * portable_pow(std::max(cold / hot, 1e-300), age);
    }
};

template <class C>
concept CoolingRule = std::is_invocable_r_v<double, const C&, double, double, double>;

template <class C>
consteval bool explain_cooling() {
    static_assert(
        CoolingRule<C>,
        "ridgewalk: a cooling needs `double operator()(double age, double hot, double cold) const`");
    return false;
}

template <class C>
concept CheckedCooling = CoolingRule<C> || explain_cooling<C>();

/// The temperatures at which the moves of one scale melt and freeze, and their part of a cooling.
struct Band {
    double hot = 0, cold = 0, share = 1;
};

/// The temperature over one life, in 200 levels. The last is 0, which ends in a local optimum.
template <Problem P, class Cooling>
class Thermostat {
public:
    Thermostat(Lifetime<P>& life, const Cooling& cooling, double hot, double cold)
        : life_(life), cooling_(cooling), only_{hot, cold} {}

    /// The cooling runs through each band in turn. Their shares add up to 1.
    Thermostat(Lifetime<P>& life, const Cooling& cooling, std::span<const Band> bands)
        : life_(life), cooling_(cooling), bands_(bands) {}

    double temperature() const { return temperature_; }

    /// Returns false once the life is over or the run has stopped. With `haste` it is over that much sooner.
    bool update(double haste = 1) {
        const double age = life_.age() * haste;
        const int due = static_cast<int>(age * levels);
        if (due != std::exchange(level_, due)) {
            temperature_ = due >= levels - 1 ? 0 : temperature_at(static_cast<double>(due) / (levels - 2));
            check_not_negative(temperature_, "the temperature from the cooling");
        }
        return age < 1 && !life_.should_stop();
    }

private:
    static constexpr int levels = 200;

    double temperature_at(double age) const {
        Band band = only_;
        for (const Band& next : bands_) {
            band = next;
            if (age <= band.share || &next == &bands_.back()) break;
            age -= band.share;
        }
        return cooling_(std::min(1.0, age / band.share), band.hot, band.cold);
    }

    Lifetime<P>& life_;
    const Cooling& cooling_;
    Band only_;
    std::span<const Band> bands_;
    double temperature_ = 0;
    int level_ = -1;
};

struct Landscape {
    double moves = 0;         // in a sweep
    std::vector<Band> bands;  // the hottest first; at least one if there is a move
};

/// For sorted losses above 0 and of one scale, beside which a share of the moves are `free`. A solution melts
/// when each element has about one move that it would accept, so the more moves an element has, the colder
/// the start. It is frozen once the cheapest move of most elements is seldom taken.
inline Band fit_band(std::span<const double> losses, double free, double per_element) {
    const auto count = static_cast<double>(losses.size());
    const double mean = (1 - free) * std::accumulate(losses.begin(), losses.end(), 0.0) / count;
    const double hot = 0.4 * mean / (1 + portable_log(per_element));
    const auto cheapest = losses.first(static_cast<std::size_t>(std::ceil(count / per_element)));
    // The second term is the lower only where the losses spread over decades.
    const double typical = std::min(cheapest[cheapest.size() / 2], 8 * cheapest[cheapest.size() / 16]);
    return {hot, std::min(hot, 0.08 * typical)};
}

/// `losses` is a sample of those of `moves` moves on `n` elements; it is sorted here. Wide gaps part it into
/// scales, such as penalties and the objective under them. Which of them holds the difficulty is unknown, so
/// all get the same time, but for those that hardly any move is of.
inline Landscape fit_temperatures(std::span<double> losses, double moves, double n) {
    constexpr double gap = 8, rare = 0.03, noise = 1e-13;
    std::sort(losses.begin(), losses.end());
    if (losses.empty() || losses.back() == 0) return {moves, {Band{}}};
    const auto count = static_cast<double>(losses.size());
    const auto costly = std::ranges::upper_bound(losses, noise * losses[losses.size() / 4]);
    const double free = static_cast<double>(costly - losses.begin()) / count;
    Landscape landscape{moves, {}};
    double total = 0;
    for (auto last = losses.end(), first = last; last != costly; last = first) {
        for (--first; first != costly && gap * first[-1] > *first;) --first;
        Band band = fit_band({first, last}, free, std::max(1.0, moves / n));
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

/// For a walk that stands at a local optimum. Where only the violation varies, any temperature will do,
/// since the price adapts to it.
template <Problem P, class N>
Landscape survey(Walk<P, N>& walk) {
    constexpr std::uint64_t max_samples = 4096;
    std::uint64_t moves = 0, seen = 0;
    walk.for_each([&](const auto&) { return ++moves > 0; });
    std::vector<double> losses;
    walk.for_each([&](const typename N::Move& move) {
        if (seen++ % (moves / max_samples + 1) == 0) losses.push_back(change_in_value(walk, move));
        return true;
    });
    const auto n = static_cast<double>(size_of(walk.problem()));
    Landscape fitted = fit_temperatures(losses, static_cast<double>(moves), std::max(n, 1.0));
    if (Constrained<P> && fitted.bands[0].hot == 0) fitted.bands[0] = {0.3, 0.1};
    return fitted;
}

}  // namespace ridgewalk::detail
