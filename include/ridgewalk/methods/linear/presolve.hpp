// From rows over bits to the linear model that is searched, and back: it finds the integers, substitutes
// those that equations define, propagates bounds, fixes dominated variables and tightens coefficients.
#pragma once

#include "domains.hpp"
#include "integers.hpp"
#include "substitution.hpp"

namespace ridgewalk::detail::mip {

template <class = void>
class Presolve {
public:
    /// `costs` are those of the bits, and may be `rounded` reals.
    [[gnu::cold]] Presolve(const ConstraintRows& rows, const std::vector<std::int64_t>& costs, bool rounded,
                           Stopper& clock) {
        Effort effort(clock);
        LinearModel whole = integers_.find(rows, costs, rounded, effort);
        if (effort.stopped()) return;
        substitution_.apply(whole, effort);
        if (effort.stopped()) return;
        Domains<> domains(whole, effort);
        bool holds = domains.propagate();
        for (std::size_t pass = 0, known = SIZE_MAX;
             holds && pass < most_passes && std::exchange(known, domains.mark()) != domains.mark(); ++pass) {
            domains.fix_dominated();
            holds = domains.propagate();
        }
        if (holds) {
            model_ = domains.rest();
            least_ = domains.lift(Point(model_.size()), model_);
        }
        if (effort.stopped()) return;
        has_model_ = holds;
        if (!holds && is_exact()) conflict_ = domains.conflict();
    }

    /// There is none if the run has stopped, or if the rows contradict each other.
    bool has_model() const { return has_model_; }
    const LinearModel& model() const { return model_; }

    /// A row that cannot hold together with the others.
    std::optional<std::size_t> conflict() const { return conflict_; }

    /// Whether the model's rows allow just what the user's do.
    bool is_exact() const { return integers_.is_exact(); }

    BitString lift(const Point& part) const {
        Point x = least_;
        for (std::size_t k = 0; k < part.size(); ++k) x[model_.variables[k].origin] += part[k];
        substitution_.complete(x);
        return integers_.to_bits(x);
    }

    Point project(const BitString& bits) const {
        const Point x = integers_.from_bits(bits);
        Point part;
        for (const auto& [domain, cost, j] : model_.variables) part.push_back(domain.clamp(x[j] - least_[j]));
        return part;
    }

private:
    static constexpr std::size_t most_passes = 8;

    Integers<> integers_;
    Substitution<> substitution_;
    LinearModel model_;
    Point least_;  // the value of each integer at which the model's variables are 0
    std::optional<std::size_t> conflict_;
    bool has_model_ = false;
};

}  // namespace ridgewalk::detail::mip
