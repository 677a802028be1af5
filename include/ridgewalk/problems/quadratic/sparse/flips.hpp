// The engine of sparse BQP under flips. A flip costs O(degree), the choice of the best one included.
#pragma once

#include "../../../core/neighborhood.hpp"
#include "../../../kernels/dispatch.hpp"
#include "../frozen.hpp"
#include "../score.hpp"
#include "max_tree.hpp"

namespace ridgewalk::detail {

template <class Rows>
class SparseFlips {
    using Field = typename Rows::Field;

public:
    SparseFlips(const Rows& rows, const Score& score, InstructionSet, Stopper& stopper)
        : rows_(&rows), score_(&score), stopper_(&stopper) {
        frozen_.reserve(n_);
        refused_.reserve(n_);
    }

    void clear() {
        for_each_index(n_, *stopper_, [&](std::size_t i) {
            fields_[i] = static_cast<Field>(score_->linear[i]);
            bits_[i] = false;
        });
        for (const Frozen& f : frozen_) hidden_[f.index] = false;
        frozen_.clear();
        ranked_ = false;
    }

    std::int64_t gain(const BitString&, Flip move) const { return gain(move.i); }

    void apply(const BitString& x, Flip move) { flip(x, move.i); }

    /// Thaws everything, ahead of some flips. If they are many, it is cheaper to build the tree afterwards.
    void prepare_for(const BitString& x, std::size_t flips) {
        constexpr std::size_t keys_a_flip = 32;  // that a rebuild ranks in the time of one update
        if (keys_a_flip * (flips + frozen_.size()) > n_) ranked_ = false;
        thaw(x, never, 0);
        turn_ = 0;
    }

    /// Flips variable i and returns the gain.
    std::int64_t flip(const BitString&, std::size_t i) {
        const Field gained = gain(i);
        const Field factor = bits_[i] ? -score_->factor : score_->factor;
        bits_[i] = !bits_[i];
        Field* const fields = fields_.data();
        for (const auto& link : rows_->row(i)) fields[link.to] += factor * link.entry;
        if (ranked_) {
            rank(i);
            for (const auto& link : rows_->row(i)) rank(link.to);
        }
        return gained;
    }

    void freeze(std::size_t i, std::uint64_t until) {
        frozen_.push_back({until, i});
        hide(i, true);
    }

    /// A tabu search calls this before each move, which also varies how ties are broken. If the first of them
    /// always won, the search would stay on one corner of the vast plateaus of a sparse problem.
    void thaw(const BitString&, std::uint64_t now, std::int64_t wanted) {
        turn_ = scramble(now);
        thaw_if(frozen_, [&](const Frozen& f) {
            const bool thaws = f.until <= now || gain(f.index) > wanted;
            if (thaws) hide(f.index, false);
            return thaws;
        });
    }

    /// There is none if the run stops while all flips are being ranked.
    std::optional<Flip> best_move(Admit<Flip> admit) {
        if (!ranked_) ranked_ = tree_.assign(n_, [&](std::size_t i) { return key(i); }, *stopper_);
        if (!ranked_) return std::nullopt;
        std::optional<Flip> best;
        while (!best && tree_.top() != no_gain<Field>) {
            const Flip move{tree_.top_index(turn_)};
            if (admit(move)) {
                best = move;
            } else {
                tree_.set(refused_.emplace_back(move.i), no_gain<Field>);
            }
        }
        for (const std::size_t i : refused_) rank(i);
        refused_.clear();
        return best;
    }

private:
    Field gain(std::size_t i) const { return bits_[i] ? -fields_[i] : fields_[i]; }
    Field key(std::size_t i) const { return hidden_[i] ? no_gain<Field> : gain(i); }
    void rank(std::size_t i) { tree_.set(i, key(i)); }

    void hide(std::size_t i, bool hidden) {
        hidden_[i] = hidden;
        if (ranked_) rank(i);
    }

    const Rows* rows_;
    const Score* score_;
    Stopper* stopper_;
    std::size_t n_ = score_->linear.size();
    Array<Field> fields_{n_};
    Array<bool> bits_{n_}, hidden_{n_};
    MaxTree<Field> tree_{n_};
    bool ranked_ = false;
    std::uint64_t turn_ = 0;
    Buffer<Frozen> frozen_;
    std::vector<std::size_t> refused_;
};

}  // namespace ridgewalk::detail
