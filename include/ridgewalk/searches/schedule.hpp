// Fits a search that has a beginning and an end, such as a cooling, to a budget that it cannot know in steps.
// It lives several lives, each longer than the last, so an easy instance is solved early and a run without a
// budget never runs out. The first life that would end past a fifth of the budget is stretched over the rest.
#pragma once

#include <algorithm>

#include "../core/run.hpp"

namespace ridgewalk::detail {

template <Problem P>
class Schedule {
public:
    /// Lives that are not `elastic` all have the first length, in whatever steps the caller counts.
    Schedule(const Run<P>& run, double first_length, bool elastic)
        : run_(run), length_(first_length), elastic_(elastic), born_(run.progress()) {}

    /// From 0 at the start of a life to 1 at its end.
    double age(std::uint64_t steps) {
        const double spent = run_.progress();
        if (stretched_)
            return std::min(1.0, age_then_ + (1 - age_then_) * (spent - spent_then_) / (end - spent_then_));
        const double age = std::min(1.0, static_cast<double>(steps) / length_);
        const double lived = spent - born_;
        if (elastic_ && age < 1 && spent < end && lived > trial && lived > (early - born_) * age) {
            stretched_ = true;
            age_then_ = age;
            spent_then_ = spent;
        }
        return age;
    }

    void next_life() {
        if (elastic_) length_ *= growth;
        born_ = run_.progress();
        stretched_ = false;
    }

private:
    static constexpr double growth = 3;
    static constexpr double early = 0.2;   // the share of the budget for all lives but the last
    static constexpr double trial = 0.01;  // the share after which the pace of a life is believed
    static constexpr double end = 0.97;    // leaves time to gather the result of the last life

    const Run<P>& run_;
    double length_;
    bool elastic_;
    double born_;
    bool stretched_ = false;
    double age_then_ = 0, spent_then_ = 0;  // when the life was stretched
};

}  // namespace ridgewalk::detail
