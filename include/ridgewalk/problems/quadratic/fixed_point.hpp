// The integers that stand for the real coefficients of a quadratic form.
#pragma once

#include "../common/magnitudes.hpp"
#include "../common/unit.hpp"
#include "given_terms.hpp"

namespace ridgewalk::detail {

/// An ordinary coefficient is a count of one unit. Huge ones, if there are any, are counted in a unit of
/// their own, in the bits above any sum of ordinary ones. So 1e20 + 0.1 - 1e20 is 0.1, and the integers
/// still rank solutions as their values do.
class FixedPoint {
public:
    FixedPoint() = default;

    [[gnu::cold]] FixedPoint(const auto& terms, TermRule rule, Sense sense) {
        UnitFinder all;
        Magnitudes magnitudes;
        for_each_given(terms, [&](double x) {
            all.add(x);
            // A product of spins pays either way round.
            magnitudes.add(x, oriented(sense, x) > 0 || rule.pair_constant != 0);
        });
        check_value_bound<double>(all.total(), max_form_total);
        ordinary_ = digit_for(all, rule.growth(), max_bits);
        const auto gap = ordinary_.exact ? std::nullopt : magnitudes.gap();
        if (!gap) return;

        UnitFinder ordinary, huge;
        double huge_count = 0;
        for_each_given(terms, [&](double x) {
            (std::abs(x) < gap->huge_from ? ordinary : huge).add(x);
            huge_count += std::abs(x) < gap->huge_from ? 0 : 1;
        });
        split(ordinary, huge, huge_count, *gap, rule.growth());
    }

    /// Whether the integers say all there is to say about the coefficients.
    bool exact() const { return ordinary_.exact && (!huge_ || huge_->exact); }
    bool has_huge() const { return huge_.has_value(); }

    /// What a count of 1 is worth.
    double resolution() const { return ordinary_.unit.size(); }

    std::int64_t encode(double x) const {
        if (!huge_ || std::abs(x) < huge_from_) return ordinary_.unit.count(x);
        const std::int64_t count = std::max<std::int64_t>(huge_->unit.count(std::abs(x)), 1) << shift_;
        return x < 0 ? -count : count;
    }

    double decode(std::int64_t sum) const {
        if (!huge_) return ordinary_.unit.value(sum);
        const std::int64_t high = huge_part(sum);
        return huge_->unit.value(high) + ordinary_.unit.value(sum - (high << shift_));
    }

    /// Whether a sum of about that many coefficients decodes to within some 1e-13 of its true value.
    /// Rounding errors are taken to be independent, so they grow with the square root of their number.
    bool precise(std::int64_t sum, double root_of_terms) const {
        if (huge_ && !huge_->exact && huge_part(sum) != 0) return false;
        return ordinary_.exact || std::abs(decode(sum)) >= 2e12 * root_of_terms * resolution();
    }

private:
    static constexpr int max_bits = 60;

    struct Digit {
        Unit unit;
        bool exact = true;
    };

    /// A common unit if there is one, or else the finest power of two at which all sums have that many bits.
    static Digit digit_for(const UnitFinder& numbers, double growth, int bits) {
        if (const auto unit = numbers.unit(std::ldexp(1.0, std::min(bits, 52)) / growth))
            return {*unit, true};
        const int exponent = std::min(bits - 1 - std::ilogb(growth * numbers.total()), 1000);
        return {{.base = std::ldexp(1.0, -exponent)}, false};
    }

    void split(const UnitFinder& ordinary, const UnitFinder& huge, double huge_count, Magnitudes::Gap gap,
               double growth) {
        const double least_unit = 2 * growth * ordinary.total();  // outweighs any change in the ordinary part
        const auto unit = huge.unit(0x1p26);
        if (unit && unit->size() > least_unit) {
            huge_ = Digit{*unit, true};
        } else if (gap.has_huge_reward) {
            return;  // good solutions have huge values, in which a double has no room for the rest either
        } else {
            huge_ = Digit{{.base = std::max(huge.total() / 0x1p20, least_unit)}, false};
        }
        huge_from_ = gap.huge_from;
        shift_ = max_bits - 1 - std::ilogb(growth * (huge.total() / huge_->unit.size() + huge_count));
        ordinary_ = digit_for(ordinary, growth, shift_ - 2);
        if (ordinary_.exact) shift_ = std::ilogb(growth * ordinary.total() / resolution()) + 3;
    }

    std::int64_t huge_part(std::int64_t sum) const { return ((sum >> (shift_ - 1)) + 1) >> 1; }

    Digit ordinary_;
    std::optional<Digit> huge_;
    double huge_from_ = 0;
    int shift_ = 0;  // of the count of huge units
};

}  // namespace ridgewalk::detail
