// Shares the draws among the ways of an `Aim`, by how often each has lately changed the value.
#pragma once

#include "../../core/random.hpp"
#include "../../core/support/buffer.hpp"

namespace ridgewalk::detail {

/// A way's share is its rate of success times its size: the share of the successes that it would have under
/// uniform draws. By the rate alone, a few moves that are made and unmade again and again would get them all.
class OperatorSelection {
public:
    explicit OperatorSelection(const auto& aim) {
        for (std::size_t way = 0; way < aim.ways(); ++way) ways_.push_back({aim.size(way)});
        share_out();
    }

    std::size_t next(Random& random) {
        if (++bursts_ % bursts_an_update == 0) share_out();
        const double mark = random.uniform();
        std::size_t way = 0;
        for (std::size_t k = 0; k + 1 < ways_.size(); ++k) way += ways_[k].end <= mark ? 1U : 0U;
        return way;
    }

    void note(std::size_t way, std::uint64_t tries, std::uint64_t successes) {
        ways_[way].tries += tries;
        ways_[way].successes += successes;
    }

private:
    // These two let a failing way come back.
    static constexpr double exploration = 0.05, prior_successes = 0.1;
    // Large counts lose one part in `fading` at each update. Less of any adapts sooner, with more noise.
    static constexpr std::uint64_t bursts_an_update = 256, fading = 8, enough_successes = 50,
                                   enough_tries = 1'000'000;

    struct Way {
        double weight;
        std::uint64_t tries = 0, successes = 0;
        double end = 0;  // of its part of the interval from 0 to 1

        double merit() const {
            return weight * (static_cast<double>(successes) + prior_successes) /
                   static_cast<double>(tries + 1);
        }
    };

    [[gnu::noinline]] void share_out() {
        double total = 0, end = 0;
        for (const Way& way : ways_) total += way.merit();
        for (Way& way : ways_) {
            way.end = end +=
                (1 - exploration) * way.merit() / total + exploration / static_cast<double>(ways_.size());
            if (way.successes < enough_successes && way.tries < enough_tries) continue;
            way.successes -= way.successes / fading;
            way.tries -= way.tries / fading;
        }
    }

    Buffer<Way> ways_;
    std::uint64_t bursts_ = 0;
};

}  // namespace ridgewalk::detail
