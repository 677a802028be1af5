// Improves one feasible solution with the good parts of another. The variables on which the two differ fall
// into blocks that share no row, so each block can be taken from either and the whole stays feasible. Which
// to take is a small BQP without constraints.
#pragma once

#include "../../problems/constraints/rows.hpp"
#include "../../problems/quadratic/score_view.hpp"

namespace ridgewalk::detail {

template <Number T>
class BlockMerge {
public:
    BlockMerge(const QuadraticForm<T, AnyRows>& form, const ConstraintRows& rows)
        : form_(form), rows_(rows), block_of_(form.size()) {}

    /// Returns whether x has become better. O(the entries of the variables that differ).
    bool operator()(BitString& x, const BitString& other) {
        differing_ = x;
        differing_ ^= other;
        find_blocks();
        if (blocks_.size() < 2) return false;
        price_blocks(x);
        if (!choose_blocks()) return false;
        for (const std::size_t i : members_) {
            if (blocks_[block_of_[i]].best) x.flip(i);
        }
        return true;
    }

private:
    struct Block {
        std::size_t first_member, first_link = 0, end_link = 0;
        std::int64_t gain = 0;
        bool taken = false, best = false;
        std::size_t free_at = 0;
    };

    void find_blocks() {
        blocks_.clear();
        members_.clear();
        unplaced_ = differing_;
        rows_seen_.clear();
        rows_seen_.resize(rows_.size());
        const auto place = [&](std::size_t i) {
            unplaced_.reset(members_.emplace_back(i));
            block_of_[i] = blocks_.size() - 1;
        };
        for_each_one(unplaced_, [&](std::size_t root) {
            blocks_.push_back({members_.size()});
            place(root);
            for (std::size_t k = blocks_.back().first_member; k < members_.size(); ++k) {
                for (const auto& in : rows_.column(members_[k])) {
                    if (rows_seen_.test_set(in.index)) continue;
                    for (const auto& entry : rows_.row(in.index)) {
                        if (unplaced_.test(entry.index)) place(entry.index);
                    }
                }
            }
        });
    }

    void price_blocks(const BitString& x) {
        const Score& score = form_.score();
        links_.clear();
        for (const std::size_t i : members_) {
            Block& block = blocks_[block_of_[i]];
            if (members_[block.first_member] == i) block.first_link = links_.size();
            const std::int64_t step = x[i] ? -1 : 1;
            block.gain += step * score.linear[i];
            for_each_in_row(form_.rows(), i, [&](std::size_t j, std::int64_t entry) {
                const std::int64_t coupling = step * score.factor * entry,
                                   together = x[j] ? -coupling : coupling;
                if (x[j]) block.gain += coupling;
                if (!differing_.test(j)) return;
                if (block_of_[j] == block_of_[i]) {
                    block.gain += j < i ? together : 0;
                } else if (links_.size() > block.first_link && links_.back().to == block_of_[j]) {
                    links_.back().weight += together;
                } else {
                    links_.push_back({static_cast<std::uint32_t>(block_of_[j]), together});
                }
            });
            block.end_link = links_.size();
        }
    }

    /// A short tabu search where the blocks are few, and else one greedy pass.
    bool choose_blocks() {
        constexpr std::size_t most_for_tabu = 256, steps_a_block = 4, tenure_range = 10;  // it is O(blocks^2)
        const std::size_t count = blocks_.size();
        std::int64_t gained = 0, most = 0;
        if (count > most_for_tabu) {
            for (Block& block : blocks_) {
                if (block.gain > 0) most += toggle(block);
                block.best = block.taken;
            }
            return most > 0;
        }
        for (std::size_t step = 0; step < steps_a_block * count; ++step) {
            const auto rank = [&](const Block& b) { return std::pair(b.free_at <= step, b.gain); };
            Block* next = blocks_.data();
            for (Block& block : blocks_) next = rank(*next) < rank(block) ? &block : next;
            gained += toggle(*next);
            next->free_at = step + 2 + scramble(step) % std::min(count, tenure_range);
            if (gained <= most) continue;
            most = gained;
            for (Block& block : blocks_) block.best = block.taken;
        }
        return most > 0;
    }

    /// Returns the gain.
    std::int64_t toggle(Block& block) {
        for (std::size_t k = block.first_link; k < block.end_link; ++k) {
            Block& other = blocks_[links_[k].to];
            other.gain += block.taken == other.taken ? links_[k].weight : -links_[k].weight;
        }
        block.taken = !block.taken;
        return std::exchange(block.gain, -block.gain);
    }

    const QuadraticForm<T, AnyRows>& form_;
    const ConstraintRows& rows_;
    BitString differing_, unplaced_, rows_seen_;
    std::vector<std::size_t> block_of_, members_;  // the members are listed block by block
    Buffer<Block> blocks_;
    LinkList links_;  // each with the gain of taking both blocks, beyond their own gains
};

}  // namespace ridgewalk::detail
