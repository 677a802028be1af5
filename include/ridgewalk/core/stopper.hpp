// The clock and the stop rules of a run. Gain tables hold one too, so that a limit reaches long loops.
#pragma once

#include <atomic>
#include <chrono>

#include "options.hpp"
#include "support/function_ref.hpp"

namespace ridgewalk {
namespace detail {

constexpr std::uint64_t saturating_add(std::uint64_t a, std::uint64_t b) {
    return a + std::min(b, never - a);
}

/// What the threads of one run share.
struct Team {
    std::atomic<std::uint64_t> last_iteration{never};  ///< Every thread stops on reaching it.
    /// Is called at each look at the clock, may do other work, and returns true to stop.
    std::optional<FunctionRef<bool()>> yield{};

    void stop_at(std::uint64_t iteration) {
        std::uint64_t known = last_iteration;
        while (iteration < known && !last_iteration.compare_exchange_weak(known, iteration)) {
        }
    }
};

}  // namespace detail

/// Once it has said stop, it says so for good. A default-constructed one never does.
class Stopper {
public:
    Stopper() = default;

    /// For a loop of short steps. It reads the clock only every few calls, and more often if they are slow.
    bool should_stop() { return (--countdown_ <= 0 || iterations_ >= horizon_) && should_stop_now(); }

    /// For a loop of long steps. It always reads the clock, which takes about 30 ns.
    [[gnu::noinline]] bool should_stop_now() {
        if (reason_) return true;
        const Seconds now = elapsed();
        stride_ = now - last_look_ < look_interval ? std::min(2 * stride_, max_stride) : 1;
        countdown_ = stride_;
        last_look_ = now;
        if (iterations_ >= max_iterations_) return stop(StopReason::max_iterations);
        if (iterations_ >= horizon_) return stop(StopReason::stagnation);
        if (now >= time_limit_) return stop(StopReason::time_limit);
        if (token_.stop_requested()) return stop(StopReason::cancelled);
        if (team_ && (iterations_ >= team_->last_iteration || (team_->yield && (*team_->yield)())))
            return stop(StopReason::cancelled);
        return false;
    }

    Stopper(const detail::Budget& budget, const detail::Team& team)
        : max_iterations_(budget.iterations),
          max_stagnation_(budget.stagnation),
          start_(budget.start),
          time_limit_(budget.time),
          token_(budget.token),
          team_(&team) {}

    /// A stopper for work that is not counted in iterations.
    Stopper clock_alone() const {
        Stopper copy = *this;
        copy.horizon_ = copy.max_iterations_ = detail::never;
        return copy;
    }

    /// Whether steps have lately been so short that a few dozen may pass between two polls.
    bool is_brisk() const { return stride_ == max_stride; }

protected:
    Seconds elapsed() const { return team_ ? Seconds(detail::Clock::now() - start_) : Seconds(); }
    std::optional<StopReason> reason() const { return reason_; }

    std::uint64_t iterations() const { return iterations_; }
    std::uint64_t iterations_left() const { return horizon_ - std::min(horizon_, iterations_); }

    bool is_spent() const { return iterations_ >= horizon_; }

    void count(std::uint64_t iterations = 1) { iterations_ += iterations; }

    /// The share of the budget that is spent, or 0 without one. Beside an iteration limit the clock has a
    /// say only in its second half, so that a generous time limit leaves the run reproducible.
    double progress() const {
        const double time = time_limit_ > Seconds() ? last_look_ / time_limit_ : 1;
        if (max_iterations_ == detail::never) return time;
        return std::max(static_cast<double>(iterations_) / static_cast<double>(max_iterations_),
                        2 * time - 1);
    }

    void restart_stagnation() {
        if (!reason_)
            horizon_ = std::min(max_iterations_, detail::saturating_add(iterations_, max_stagnation_));
    }

    bool stop(StopReason reason) {
        reason_ = reason;
        horizon_ = 0;
        return true;
    }

private:
    static constexpr Seconds look_interval{100e-6};
    static constexpr int max_stride = 32;  // bounds the delay when short steps turn into long ones

    int countdown_ = 0;
    int stride_ = 1;
    std::uint64_t iterations_ = 0;
    std::uint64_t horizon_ = detail::never;  // the iteration at which a counting rule ends the run
    std::uint64_t max_iterations_ = detail::never;
    std::uint64_t max_stagnation_ = detail::never;
    detail::Clock::time_point start_{};
    Seconds time_limit_ = detail::forever;
    Seconds last_look_{};
    std::optional<StopReason> reason_;
    StopToken token_;
    const detail::Team* team_ = nullptr;
};

}  // namespace ridgewalk
