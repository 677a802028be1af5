// The tuned gain table of QAP under swaps. A move costs O(n^2) in vector instructions.
#pragma once

#include <variant>

#include "../../core/neighborhood.hpp"
#include "../../kernels/kernels.hpp"
#include "../common/shortlist.hpp"
#include "../common/variants.hpp"
#include "layout.hpp"

namespace ridgewalk::detail {

/// The gains in one choice of widths.
template <class Matrices>
class SwapEngine {
    using Entry = typename Matrices::Entry;
    using Gain = typename Matrices::Gain;

public:
    [[gnu::cold]] SwapEngine(const Matrices& matrices, InstructionSet set)
        : matrices_(&matrices), set_(set), gains_{.triangle = {matrices.n}} {
        for (std::uint32_t j = 0, row = 0; j < matrices.n; j += panel) {
            for (std::uint32_t i = j; i < matrices.n; ++i) rows_[row++] = {i, j};
        }
    }

    /// O(n^3). Returns false if it was stopped before the end.
    bool build(const Permutation& p, const auto& equivalents, Stopper& stopper) {
        auto& g = gains_;
        if (used_) std::fill_n(g.cells.data(), g.cells.size(), Gain{0});
        used_ = true;
        constexpr std::size_t cells_a_poll = 200'000;  // well under a millisecond
        const std::size_t batch = 1 + cells_a_poll / (1 + g.cells.size());
        for (std::size_t r = 0; r < p.size(); ++r) {
            if (r % batch == 0 && stopper.should_stop_now()) return false;
            gather_distances(*matrices_, g, p.data(), p[r], nullptr);
            with_kernels(set_, [&](auto tag) { add_facility(tag, *matrices_, g, p[r], r); });
        }
        // A swap of equivalent facilities always gains 0, so no update moves its cell off this mark.
        for (const auto& group : equivalents) {
            for (std::size_t a = 1; a < group.size(); ++a) {
                for (std::size_t b = 0; b < a; ++b)
                    g.cells[g.triangle.cell(group[a], group[b])] = no_gain<Gain>;
            }
        }
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const std::size_t moves = std::min<std::size_t>(panel, rows_[row].i - rows_[row].first_j);
            std::fill_n(&g.cells[row * panel] + moves, panel - moves, no_gain<Gain>);
        }
        std::fill_n(g.u.data(), g.stride, Gain{0});  // a pass that adds nothing, for the top gain
        g.top = with_kernels(set_, [&](auto tag) {
            return update_pairs<false>(tag, g.triangle, g.cells.data(), g.u.data(), g.u.data());
        });
        return true;
    }

    Gain gain(Swap move) const {
        const Gain cell =
            gains_.cells[gains_.triangle.cell(std::max(move.i, move.j), std::min(move.i, move.j))];
        return holds_move(cell) ? cell : Gain{0};
    }

    /// `p` has the move in it already.
    void update(const Permutation& p, Swap move) {
        const std::size_t r = std::max(move.i, move.j), s = std::min(move.i, move.j);
        gather_distances(*matrices_, gains_, p.data(), p[r], &p[s]);
        with_kernels(set_, [&](auto tag) { update_after_swap(tag, *matrices_, gains_, p.data(), r, s); });
    }

    std::optional<Swap> best_move(Admit<Swap> admit) {
        const Gain* const cells = gains_.cells.data();
        return shortlist_.best(gains_.top, no_gain<Gain>, admit, [&](auto& contest) {
            const std::size_t count = with_kernels(set_, [&](auto tag) {
                return collect<false>(tag, cells, gains_.cells.size(), {Gain{}, contest.bar()},
                                      listed_.data());
            });
            for (const std::uint32_t cell : std::span(listed_.data(), count)) {
                const Row row = rows_[cell / panel];
                contest.offer(cells[cell], Swap{row.first_j + cell % panel, row.i});
            }
        });
    }

private:
    struct Row {
        std::uint32_t i, first_j;
    };

    const Matrices* matrices_;
    InstructionSet set_;
    SwapGains<Entry, Gain> gains_;
    Array<std::uint32_t> listed_{gains_.cells.size()};
    Array<Row> rows_{gains_.cells.size() / panel};  // what each 16 cells stand for
    Shortlist<Gain> shortlist_;
    bool used_ = false;
};

/// `best_move` leaves out swaps of interchangeable facilities: a tabu search would make nothing else.
/// What reaches the kernels is never inlined, so that a program can take it from ridgewalk::compiled.
template <Number T>
class SwapTable {
public:
    [[gnu::cold]] SwapTable(std::shared_ptr<const QapData<T>> data,
                            std::shared_ptr<const QapLayout<T>> layout, Stopper& stopper,
                            InstructionSet set = best_instruction_set())
        : data_(std::move(data)),
          layout_(std::move(layout)),
          stopper_(&stopper),
          engine_(with_held([&](const auto& m) -> Engine { return SwapEngine(m, set); }, layout_->matrices)) {
    }

    /// A near solution is reached by swaps, a far one by building the table anew.
    [[gnu::noinline]] void reset(const Permutation& solution) {
        const std::size_t n = solution.size();
        std::size_t misplaced = built_ ? 0 : n;
        for (std::size_t i = 0; built_ && i < n; ++i) misplaced += solution_[i] != solution[i] ? 1 : 0;
        if (2 * misplaced >= n) {
            solution_ = solution;
            build();
            return;
        }
        for (std::size_t i = 0; i < n; ++i) {
            if (solution_[i] == solution[i]) continue;
            if (stopper_->should_stop()) return;
            std::size_t j = i + 1;
            while (solution_[j] != solution[i]) ++j;
            apply({i, j});
        }
    }

    const Permutation& solution() const { return solution_; }
    T value() const { return value_; }

    /// Whether `value` is what `evaluate` gives, to within about 1e-13 of it.
    bool exact() const { return std::integral<T> || layout_->is_surrogate || moves_since_build_ == 0; }

    /// O(1), or O(n) for real data with huge entries.
    T gain(Swap move) const {
        if constexpr (std::floating_point<T>) {
            if (layout_->is_surrogate)
                return oriented(data_->sense, swap_change(*data_, solution_, move).change);
        }
        const T count = with_held([&](const auto& engine) -> T { return engine.gain(move); }, engine_);
        return unfused(count * layout_->unit);
    }

    [[gnu::noinline]] void apply(Swap move) {
        swap_and_update_value(move);
        with_held([&](auto& engine) { engine.update(solution_, move); }, engine_);
        // Rounding errors add up, so real gains are rebuilt now and then, for about 3% of the time.
        if (std::floating_point<T> && ++moves_since_build_ > 16 * solution_.size() + 1000) build();
    }

    std::optional<Swap> best_move(const std::predicate<Swap> auto& admit) {
        return best_admitted(Admit<Swap>(admit));
    }

private:
    using Engine = Transformed<SwapEngine, AnySwapMatrices<T>>;

    [[gnu::noinline]] std::optional<Swap> best_admitted(Admit<Swap> admit) {
        return with_held([&](auto& engine) { return engine.best_move(admit); }, engine_);
    }

    void swap_and_update_value(Swap move) {
        if constexpr (std::floating_point<T>) {
            if (layout_->is_surrogate) {
                // A huge term that leaves the value takes the rest with it, which needs a new evaluation.
                const auto [change, magnitude] = swap_change(*data_, solution_, move);
                std::swap(solution_[move.i], solution_[move.j]);
                value_ += change;
                rounding_ += (magnitude + std::abs(value_)) / 0x1p52;
                if (rounding_ > 1e-13 * std::abs(value_)) evaluate();
                return;
            }
        }
        value_ += oriented(data_->sense, gain(move));
        std::swap(solution_[move.i], solution_[move.j]);
    }

    void evaluate() {
        value_ = data_->evaluate(solution_);
        rounding_ = 0;
    }

    [[gnu::noinline]] void build() {
        moves_since_build_ = 0;
        built_ = with_held(
            [&](auto& engine) { return engine.build(solution_, layout_->equivalents, *stopper_); }, engine_);
        if (built_) evaluate();
    }

    std::shared_ptr<const QapData<T>> data_;
    std::shared_ptr<const QapLayout<T>> layout_;
    Stopper* stopper_;
    Engine engine_;
    Permutation solution_;
    T value_{};
    double rounding_ = 0;  // how far the value may be off; kept only for a surrogate
    bool built_ = false;
    std::size_t moves_since_build_ = 0;
};

}  // namespace ridgewalk::detail
