// The components of a BQP as one method, which has the scheduler share its budget among them.
#pragma once

#include "../restate/components.hpp"
#include "scheduler.hpp"

namespace ridgewalk::detail {

/// Holds the best solution of each part. A part's gain is the whole's, so nothing is evaluated anew.
template <Problem P>
class SumOfParts {
public:
    /// `nominate` gives the methods of a part.
    [[gnu::cold]] SumOfParts(Task<P> whole, Components<P> components, FunctionRef<Methods(Task<P>)> nominate)
        : whole_(whole.incumbent), best_(std::move(components.solved)) {
        const std::optional<BitString> given = whole_.start(Start::given);
        for (auto& restated : components.parts) {
            Part* const part = parts_.emplace_back(&whole_.adopt(new Part(*this, std::move(restated))));
            part->wishes.share *= static_cast<double>(part->restated.problem.size()) /
                                  static_cast<double>(whole.problem.size());
            if (given) part->given = part->restated.project(*given);
            contests_.push_back({nominate({part->restated.problem, *part}), part->restated.problem.size()});
        }
    }

    [[gnu::cold]] Outcome run(const Budget& budget) {
        if (const std::optional<BitString> known = whole_.start(Start::best)) {
            for (Part* const part : parts_) part->take_from(*known);
        }
        Outcome outcome = Scheduler(budget).run(contests_);
        if (contests_.empty()) outcome.search = "no search";
        outcome.verdict = whole_.offer(best_, Report::result, found_at_.value_or(budget.before));
        return outcome;
    }

private:
    struct Part final : IncumbentOf<P> {
        SumOfParts& sum;
        Restated<P, PartOfBits> restated;
        std::optional<BitString> given;
        std::int64_t value = 0;  // of its bits in the sum's best, which are zeros at first
        bool is_searched = false;

        Part(SumOfParts& owner, Restated<P, PartOfBits>&& part)
            : IncumbentOf<P>(owner.whole_.sense, owner.whole_.wishes), sum(owner), restated(std::move(part)) {
            this->wishes.keep = 0;
            this->wishes.min_distance = 1;
        }

        [[gnu::cold]] std::optional<std::int64_t> target() const override {
            constexpr auto most = static_cast<std::int64_t>(value_limit<std::int64_t>);
            const std::optional<std::int64_t> whole = sum.whole_.target();
            return whole ? std::optional(std::clamp(*whole, -most, most) - (sum.best_.value - value)) : whole;
        }

        [[gnu::cold]] std::optional<BitString> start(Start which) const override {
            return which == Start::best && is_searched ? restated.project(sum.best_.solution) : given;
        }

        [[gnu::cold]] bool confirms_target(const BitString& part) const override {
            BitString x = sum.best_.solution;
            restated.lift_into(x, part);
            return sum.whole_.confirms_target(x);
        }

        bool are_near(const BitString& a, const BitString& b, BitString&) const override { return a == b; }

        /// The whole hears of a result only if that may meet the target, since lifting takes O(n).
        [[gnu::cold]] Verdict offer(const Candidate<P>& found, Report report, Moment moment) override {
            const bool gains = better(this->sense, found.value, value);
            if (gains && this->wishes.observed && sum.allowance_.spend(sum.best_.solution.size(), moment)) {
                Candidate<P> shown = sum.best_;
                put(found, shown);
                sum.whole_.offer(shown, Report::progress, moment);
            }
            if (report != Report::result) return {};
            take(found);
            if (gains) sum.found_at_ = moment;
            const bool may_meet = Ranking<P>{this->sense}.meets(sum.best_, sum.whole_.target());
            return {{static_cast<double>(oriented(this->sense, found.value))},
                    gains,
                    may_meet && sum.whole_.offer(sum.best_, report, moment).meets_target};
        }

        void take_from(const BitString& x) {
            const BitString bits = restated.project(x);
            take({{value_of(restated.problem, bits)}, bits});
        }

        void take(const Candidate<P>& found) {
            is_searched = true;
            if (better(this->sense, found.value, value)) put(found, sum.best_), value = found.value;
        }

        void put(const Candidate<P>& found, Candidate<P>& whole) const {
            restated.lift_into(whole.solution, found.solution);
            whole.value += found.value - value;
        }
    };

    IncumbentOf<P>& whole_;
    Candidate<P> best_;
    std::optional<Moment> found_at_;
    std::vector<Part*> parts_;
    std::vector<Contest> contests_;
    LiftAllowance allowance_;
};

}  // namespace ridgewalk::detail
