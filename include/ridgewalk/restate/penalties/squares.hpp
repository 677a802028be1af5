// Finds a squared linear equation from two variables that stand in no other, such as two of its slack bits.
// Their couplings are then in proportion to each other, and to the coefficients of the equation.
#pragma once

#include "residual.hpp"

namespace ridgewalk::detail {

template <class = void>
class SquareFinder {
public:
    explicit SquareFinder(Residual<>& residual) : residual_(&residual) {}

    /// Follows the heaviest coupling from i a few times. The top bits of a slack are where that leads.
    std::uint32_t climb(std::uint32_t i) {
        for (int step = 0; step < 2; ++step) {
            residual_->load(i, first_);
            if (!first_.empty()) i = strongest(first_).to;
        }
        return i;
    }

    /// Tries i with its heaviest and its lightest neighbour, and says whether it took a penalty.
    bool take_at(std::uint32_t i) {
        residual_->load(i, first_);
        if (first_.size() < 2) return false;
        const auto extremes = std::minmax_element(first_.begin(), first_.end(), is_weaker);
        const Link lightest = *extremes.first, heaviest = *extremes.second;
        return take_at(i, heaviest) || take_at(i, lightest);
    }

private:
    static constexpr double most_misfit = 0.01;  // of the sum of the squares of a variable's couplings
    static constexpr int max_divisor = 2000;     // the least coefficient may be this large; each costs a pass
    static constexpr double most_remainder = 0.3;  // of a unit; at 0.5 any number would pass for a multiple
    static constexpr double max_coefficient = 0x1p28;  // so that products of two fit 64 bits

    /// The second variable's couplings are `ratio` times the first's, to within `noise`.
    struct Fit {
        double ratio, noise;
    };

    bool take_at(std::uint32_t i, Link partner) {
        residual_->load(partner.to, second_);
        const std::optional<Fit> fit = proportion(i, partner.to);
        if (!fit) return false;
        // The objective hides the small coefficients from all but the heaviest pair.
        const std::int64_t heaviest = strength(strongest(second_));
        const double rounding = 8 * (1 + std::abs(fit->ratio)) * (residual_->form().exact() ? 1e-3 : 1);
        const bool noisy = fit->noise > rounding + 1e-12 * static_cast<double>(heaviest);
        if (noisy && std::max(strength(strongest(first_)), heaviest) > strength(partner)) return false;

        // With weight w and coefficients a, the partner's couplings are w a[partner] a[j], itself included.
        const double own = fit->ratio * static_cast<double>(partner.weight);
        Penalty penalty{};
        std::vector<double> sizes{own};
        for (const Link& link : second_) {
            if (static_cast<double>(strength(link)) <= 2 * fit->noise) continue;
            penalty.members.push_back(link);
            sizes.push_back(static_cast<double>(strength(link)));
        }
        std::sort(sizes.begin(), sizes.end());
        const double unit = own > 0 && sizes.size() > 2 ? unit_of(sizes, noisy ? fit->noise : 0) : 0;
        if (unit == 0) return false;
        for (Link& link : penalty.members)
            link.weight = std::llround(static_cast<double>(link.weight) / unit);
        penalty.members.push_back({partner.to, std::llround(own / unit)});
        sort_by_variable(penalty.members);
        fit_weight(penalty, {partner.to, std::llround(own / unit)}, second_, residual_->form().exact());
        const bool alike = std::abs(std::abs(fit->ratio) - 1) < 0.01;
        return penalty.weight >= 1 && is_confirmed(penalty, i, partner.to, alike) &&
               residual_->take(std::move(penalty));
    }

    /// By least squares, over the other variables.
    std::optional<Fit> proportion(std::uint32_t i, std::uint32_t partner) const {
        const auto for_each_other = [&](auto visit) {
            for_each_of_either(first_, second_, [&](std::uint32_t j, std::int64_t a, std::int64_t b) {
                if (j != i && j != partner) visit(static_cast<double>(a), static_cast<double>(b));
            });
        };
        double aa = 0, ab = 0, bb = 0;
        for_each_other(
            [&](double a, double b) { aa += rounded(a * a), ab += rounded(a * b), bb += rounded(b * b); });
        if (ab * ab <= (1 - most_misfit) * aa * bb) return std::nullopt;
        Fit fit{ab / aa, 0};
        for_each_other([&](double a, double b) {
            fit.noise = std::max(fit.noise, std::abs(b - rounded(fit.ratio * a)));
        });
        return fit;
    }

    /// The largest number of which all sizes, which ascend, are nearly whole multiples, or 0.
    /// Each size sharpens it for the next.
    static double unit_of(const std::vector<double>& sizes, double noise) {
        const double least = sizes[0];
        for (int parts = 1; parts <= max_divisor && least > 2 * noise * parts; ++parts) {
            double unit = least / parts, last_count = parts;
            const auto fits = [&](double size) {
                const double count = std::round(size / unit);
                const double slack = std::min(
                    most_remainder, (noise + 4) * (1 + count / last_count) / unit + rounded(1e-12 * count));
                if (std::abs(size / unit - count) > slack || count > max_coefficient) return false;
                unit = size / count;
                last_count = count;
                return true;
            };
            if (std::all_of(sizes.begin(), sizes.end(), fits)) return unit;
        }
        return 0;
    }

    /// The couplings of a third member must be smaller without the penalty than with it. Two variables
    /// that are `alike` but for their signs may just stand in the same several groups, as the two ways along
    /// a road do, so then all but a sixteenth must be there.
    bool is_confirmed(const Penalty& penalty, std::uint32_t i, std::uint32_t partner, bool alike) {
        const auto is_other = [&](std::uint32_t j) { return j != i && j != partner; };
        const auto rank = [&](Link member) { return is_other(member.to) ? strength(member) : 0; };
        Link third = penalty.members[0];
        for (const Link& member : penalty.members) third = rank(member) > rank(third) ? member : third;
        residual_->load(third.to, third_);
        double shared = 0, expected = 0, missing = 0;
        for_each_of_either(
            penalty.members, third_, [&](std::uint32_t j, std::int64_t a, std::int64_t coupling) {
                if (!is_other(j) || j == third.to) return;
                const double term =
                    penalty.weight * static_cast<double>(third.weight) * static_cast<double>(a);
                shared += rounded(term * static_cast<double>(coupling));
                expected += rounded(term * term);
                missing += coupling == 0 ? rounded(term * term) : 0;
            });
        return 2 * shared >= expected && (!alike || 16 * missing <= expected);
    }

    Residual<>* residual_;
    LinkList first_, second_, third_;
};

}  // namespace ridgewalk::detail
