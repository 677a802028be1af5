// The tuned gain table of BQP and MDP: the solution and its score, over the engine that suits the storage.
#pragma once

#include <variant>

#include "../../core/neighborhood.hpp"
#include "../../kernels/dispatch.hpp"
#include "../common/variants.hpp"
#include "form.hpp"

namespace ridgewalk::detail {

/// What reaches the kernels is never inlined, so that a program can take it from ridgewalk::compiled.
template <Number T, class Storage, class N, template <class> class EngineFor>
class QuadraticTable {
    using Form = QuadraticForm<T, Storage>;
    using Solution = typename N::Solution;
    using Move = typename N::Move;

public:
    [[gnu::cold]] QuadraticTable(std::shared_ptr<const Form> form, Stopper& stopper,
                                 InstructionSet set = best_instruction_set())
        : form_(std::move(form)),
          stopper_(&stopper),
          engine_(with_held([&]<class Rows>(const Rows& rows)
                                -> Engine { return EngineFor<Rows>(rows, form_->score(), set, stopper); },
                            form_->rows())),
          solution_(form_->size()),
          differences_(form_->size()),
          score_(form_->score().constant) {}

    /// Flips its way there from the current solution, or from all zeros if that is nearer. If the run stops
    /// on the way, the table is left unfinished.
    [[gnu::noinline]] void reset(const Solution& solution) {
        differences_ = solution_;
        differences_ ^= solution;
        with_held([&](auto& engine) { reset(engine, solution); }, engine_);
    }

    const Solution& solution() const { return solution_; }
    T value() const { return form_->to_value(score_); }

    /// Whether `value` is what `evaluate` gives, to within about 1e-13 of it.
    bool exact() const { return form_->exact_at(score_); }

    T gain(Move move) const {
        return form_->to_gain(
            with_held([&](const auto& engine) { return engine.gain(solution_, move); }, engine_));
    }

    [[gnu::noinline]] void apply(Move move) {
        with_held(
            [&](auto& engine) {
                score_ += engine.gain(solution_, move);
                engine.apply(solution_, move);
            },
            engine_);
        N::apply(solution_, move);
    }

    std::optional<Move> best_move(const std::predicate<Move> auto& admit) {
        return best_admitted(Admit<Move>(admit));
    }

    [[gnu::noinline]] std::optional<Move> chain_step()
        requires std::same_as<Move, Exchange>
    {
        return with_held([](auto& engine) { return engine.chain_step(); }, engine_);
    }

    /// For the searches that lay it out in vector lanes.
    const Form& form() const { return *form_; }

    void freeze(std::size_t i, std::uint64_t until) {
        with_held([&](auto& engine) { engine.freeze(i, until); }, engine_);
    }

    [[gnu::noinline]] void thaw(std::uint64_t now, T wanted) {
        with_held([&](auto& engine) { engine.thaw(solution_, now, form_->to_score(wanted)); }, engine_);
    }

private:
    using Engine = Transformed<EngineFor, Storage>;

    [[gnu::noinline]] std::optional<Move> best_admitted(Admit<Move> admit) {
        return with_held([&](auto& engine) { return engine.best_move(admit); }, engine_);
    }

    template <class AnEngine>
    void reset(AnEngine& engine, const Solution& solution) {
        const std::size_t flips = differences_.count();
        if (!std::exchange(started_, true) || solution.count() < flips) {
            engine.clear();
            solution_.reset();
            differences_ = solution;
            score_ = form_->score().constant;
        } else {
            engine.prepare_for(solution_, flips);
        }
        // Ones go first, so that a subset never has more members than its fields were sized for.
        for (const bool bit : {true, false}) {
            for (auto i = differences_.find_first(); i != BitString::npos; i = differences_.find_next(i)) {
                if (stopper_->should_stop()) return;
                if (solution[i] == bit) continue;
                score_ += engine.flip(solution_, i);
                solution_.flip(i);
            }
        }
    }

    std::shared_ptr<const Form> form_;
    Stopper* stopper_;

    Engine engine_;
    Solution solution_;
    BitString differences_;
    std::int64_t score_;
    bool started_ = false;  // an engine is of no use before its first `clear`
};

}  // namespace ridgewalk::detail
