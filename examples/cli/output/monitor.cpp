#include "monitor.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <utility>

#include "../input/solution_file.hpp"
#include "files.hpp"
#include "signals.hpp"

namespace cli {
namespace {

constexpr std::chrono::milliseconds tick{20};
constexpr int ticks_per_draw = 5;
constexpr int ticks_per_save = 20;
constexpr const char* erase_line = "\r\x1b[K";

bool has_terminal() {
    const char* const kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && !(kind && std::string_view(kind) == "dumb");
}

/// A longer line would wrap, and could then not be erased.
std::size_t usable_columns() {
    winsize window{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col - 1U : 79;
}

std::string abbreviated(double count) {
    return count >= 1e6   ? fixed(count / 1e6, 1) + 'M'
           : count >= 1e3 ? fixed(count / 1e3, 1) + 'k'
                          : fixed(count, 0);
}

}  // namespace

Monitor::Monitor(const Task& task, const Plan& plan, std::string title, std::string output)
    : task_(task),
      plan_(plan),
      title_(std::move(title)),
      output_(std::move(output)),
      on_terminal_(has_terminal()) {
    note_signals();
    thread_ = std::thread([this] { watch(); });
}

Monitor::~Monitor() {
    {
        const std::scoped_lock lock(mutex_);
        done_ = true;
    }
    finished_.notify_one();
    thread_.join();
    if (on_terminal_) std::cerr << erase_line;
}

void Monitor::observe(const Progress& progress, const std::function<Snapshot()>& take_snapshot) {
    const std::scoped_lock lock(mutex_);
    best_ = progress;
    if (output_.empty() || progress.seconds < next_snapshot_) return;
    unsaved_ = {progress, take_snapshot()};
    // A copy at every step would slow a large descent many times. A million variables skip 1 ms of steps.
    next_snapshot_ = progress.seconds + 1e-9 * static_cast<double>(task_.size);
}

void Monitor::watch() {
    for (std::int64_t ticks = 0;; ++ticks) {
        if (std::unique_lock lock(mutex_); finished_.wait_for(lock, tick, [&] { return done_; })) return;
        if (was_signalled()) stop_.request_stop();
        if (ticks % ticks_per_draw == 0 && on_terminal_) draw();
        if (ticks % ticks_per_save == 0) save_best();
    }
}

void Monitor::draw() {
    const auto best = [&] {
        const std::scoped_lock lock(mutex_);
        return best_;
    }();
    std::string line = concat(title_, "  ", fixed(elapsed(), 1), " s");
    if (best && best->violation > 0) {
        line += concat("  not yet feasible, violation ", best->violation);
    } else if (best) {
        line += concat("  best ", best->value);
        if (const auto gap = task_.best_known ? task_.gap(best->value, *task_.best_known) : std::nullopt) {
            line += concat("  gap ", fixed(*gap, 3), '%');
        }
        const double moves = static_cast<double>(best->iterations) * static_cast<double>(plan_.threads);
        if (moves > 0 && best->seconds > 0)
            line += concat("  ", abbreviated(moves / best->seconds), " moves/s");
    }
    std::cerr << erase_line + line.substr(0, usable_columns());
}

void Monitor::save_best() {
    const auto unsaved = [&] {
        const std::scoped_lock lock(mutex_);
        return std::exchange(unsaved_, std::nullopt);
    }();
    if (!unsaved) return;
    const Indices solution = unsaved->snapshot();
    const Outcome outcome{.value = task_.has_names() ? task_.value(solution) : unsaved->progress.value,
                          .solution = solution,
                          .search = plan_.search,
                          .stop_reason = "running",
                          .iterations = unsaved->progress.iterations,
                          .seconds = elapsed(),
                          .seconds_to_best = unsaved->progress.seconds,
                          .violation = unsaved->progress.violation};
    const std::error_code error = replace_file(output_, solution_text(output_, task_, plan_, outcome));
    if (!error) return;
    if (!std::exchange(warned_, true)) {
        if (on_terminal_) std::cerr << erase_line;
        warn(concat("cannot write ", output_, ": ", error.message(), "; the search goes on"));
    }
    const std::scoped_lock lock(mutex_);
    if (!unsaved_) unsaved_ = unsaved;
}

double Monitor::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace cli
