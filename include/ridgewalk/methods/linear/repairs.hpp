// Moves that fit the constraints: a flip, and then flips that mend the rows which it breaks.
// That one idea gives the exchange in a row of one in k, exactly m or a knapsack; the four flips that swap
// two assignments; the flips that an ordering's triangles force; and adding a variable in place of its
// rivals.
#pragma once

#include "../../neighborhoods/aim/aim.hpp"
#include "../../neighborhoods/one_flip.hpp"
#include "../../problems/constraints/table.hpp"

namespace ridgewalk::detail {

struct Flips {
    static constexpr std::size_t most = 47;
    std::uint32_t count = 0;
    std::array<std::uint32_t, most> indices{};

    std::span<const std::uint32_t> all() const { return {indices.data(), count}; }
};

/// How a chain of repairs, an ejection chain, is grown.
struct ChainRule {
    /// Where further flips come from.
    enum Partners {
        broken_rows,   ///< The broken rows alone.
        any_row,       ///< First any row of the first flip, to make up for it there.
        best_partner,  ///< Where nothing is broken, whichever variable of such a row gains most.
        new_room,      ///< Each row where the first flip makes room, as a new depot does for its clients.
    };

    std::size_t flips;       // at most
    std::size_t candidates;  // for each of them, of which the one that mends most is taken, and then the best
    Partners partners = broken_rows;
};

template <Number T>
class RepairTable : public ConstrainedTable<T> {
    using Base = ConstrainedTable<T>;
    using Base::activities_;

public:
    explicit RepairTable(Base base) : Base(std::move(base)), taken_(this->solution().size()) {}

    double gain(const Flips& move) {
        if (&move != &proposal_) follow(move);
        return gain_;
    }

    Standing<T> after(const Flips& move) {
        if (&move != &proposal_) follow(move);
        return Base::after(move.all(), score_gain_);
    }

    void apply(const Flips& move) {
        for (const std::uint32_t i : move.all()) Base::apply({i});
    }

    std::optional<Flips> best_move(const auto& admit) {
        const auto single = [](Flip flip) { return Flips{1, {static_cast<std::uint32_t>(flip.i)}}; };
        const std::optional<Flip> best = Base::best_move([&](Flip flip) { return admit(single(flip)); });
        return best ? std::optional(single(*best)) : std::nullopt;
    }

    /// The best beginning of a chain of repairs from variable i. It is good until the next call.
    const Flips& propose(std::uint32_t i, ChainRule rule, Random& random) {
        proposal_.count = 1;
        proposal_.indices[0] = i;
        score_gain_ = this->score_gain(i);
        gain_ = Base::gain({i});
        ++work_;
        const double added = activities_.penalty_change(i);
        const bool is_repairable =
            added <= rows_a_flip * static_cast<double>(rule.flips) * activities_.mean_weight();
        if (rule.partners == ChainRule::new_room) {
            if (added <= 0) fill_room(rule, random);
        } else if (rule.flips > 1 && is_repairable &&
                   (added > 0 || rule.partners != ChainRule::broken_rows || this->violation() > 0)) {
            grow(rule, random);
        }
        return proposal_;
    }

    /// About how many entries have been read.
    std::uint64_t work() const { return work_; }

private:
    struct Sums {
        std::int64_t score = 0;
        double penalty = 0;
    };

    [[gnu::noinline]] void grow(ChainRule rule, Random& random) {
        const std::uint32_t first = proposal_.indices[0];
        std::uint32_t best_count = 1;
        begin();
        take(first);
        if (const auto column = activities_.rows().column(first);
            rule.partners == ChainRule::any_row && !column.empty()) {
            const auto& [r, coefficient] = column[random.below(column.size())];
            if (const auto j = partner(r, activities_.step(first) * coefficient < 0, rule.candidates, random))
                take(*j);
        }
        for (std::size_t next = 0;;) {
            if (keep_if_better()) best_count = proposal_.count;
            auto mending =
                proposal_.count < rule.flips ? repair(next, rule.candidates, random) : std::nullopt;
            if (!mending && rule.partners == ChainRule::best_partner && proposal_.count < rule.flips)
                mending = best_partner(first, random);
            if (!mending) break;
            take(*mending);
        }
        take_back();
        proposal_.count = best_count;
    }

    /// In each row of the first flip it tries a partner with one repair, and keeps the two if they gain.
    [[gnu::noinline]] void fill_room(ChainRule rule, Random& random) {
        const std::uint32_t first = proposal_.indices[0];
        const auto column = activities_.rows().column(first);
        begin();
        take(first);
        const std::size_t offset = column.empty() ? 0 : random.below(column.size());
        for (std::size_t k = 0; k < std::min(column.size(), longest_scan); ++k) {
            if (proposal_.count + 2 > rule.flips) break;
            const auto& [r, coefficient] = column[(offset + k) % column.size()];
            const auto j = partner(r, activities_.step(first) * coefficient < 0, 1, random);
            if (!j) continue;
            const std::uint32_t count = proposal_.count;
            const Sums sums = sums_;
            std::size_t next = 0;
            wanted_count_ = 0;
            take(*j);
            if (const auto mending = repair(next, rule.candidates, random)) take(*mending);
            if (keep_if_better()) continue;
            take_back(count);
            proposal_.count = count;
            sums_ = sums;
        }
        take_back();
    }

    /// A flip that mends the first wanted row from `next` on that is broken and can be mended.
    std::optional<std::uint32_t> repair(std::size_t& next, std::size_t candidates, Random& random) {
        for (; next < wanted_count_; ++next) {
            const Activities<>::Row& row = activities_.row(wanted_[next]);
            if (row.excess() <= 0) continue;
            if (const auto j = partner(wanted_[next], row.activity < row.low, candidates, random)) return j;
        }
        return std::nullopt;
    }

    /// Prices a move that was not proposed here.
    void follow(const Flips& move) {
        begin();
        for (const std::uint32_t i : move.all()) take(i);
        gain_ = gain_so_far();
        score_gain_ = sums_.score;
        take_back();
    }

    /// The first variables of row r from a random place on, not yet taken, whose flips raise it or lower it.
    /// Which do is hard to predict, so they are listed without a branch.
    std::span<const std::uint32_t> movers(std::size_t r, bool raise, std::size_t most, Random& random) {
        const auto entries = activities_.rows().row(r);
        const std::size_t most_seen = std::min(entries.size(), longest_scan);
        std::size_t at = random.below(entries.size()), seen = 0, count = 0;
        for (; seen < most_seen && count < most; ++seen) {
            const auto& [j, coefficient] = entries[at];
            at = at + 1 < entries.size() ? at + 1 : 0;
            const bool moves = (activities_.step(j) * coefficient > 0) == raise, is_free = !taken_[j];
            movers_[count] = j;
            count += moves && is_free ? 1 : 0;
        }
        work_ += seen / 2 + 4;
        return {movers_.data(), count};
    }

    /// Of that many movers, the one that mends most, and then gains most. A lone one need not be priced.
    std::optional<std::uint32_t> partner(std::size_t r, bool raise, std::size_t candidates, Random& random) {
        const auto listed = movers(r, raise, candidates, random);
        if (listed.size() <= 1) return listed.empty() ? std::nullopt : std::optional(listed[0]);
        std::uint32_t best = listed[0];
        Sums best_sums{this->score_gain(best, proposal_.all()), penalty_change(best)};
        for (const std::uint32_t j : listed.subspan(1)) {
            const double added = penalty_change(j);
            if (added > best_sums.penalty) continue;
            const std::int64_t score = this->score_gain(j, proposal_.all());
            if (added < best_sums.penalty || score > best_sums.score) best = j, best_sums = {score, added};
        }
        return best;
    }

    /// The variable that gains most next, in a random row of variable i.
    std::optional<std::uint32_t> best_partner(std::size_t i, Random& random) {
        const ConstraintRows& rows = activities_.rows();
        const auto column = rows.column(i);
        if (column.empty()) return std::nullopt;
        const auto entries = rows.row(column[random.below(column.size())].index);
        const std::size_t count = std::min(entries.size(), longest_scan);
        std::optional<std::uint32_t> best;
        double most = 0;
        for (const auto& entry : entries.subspan(random.below(entries.size() - count + 1), count)) {
            const std::uint32_t j = entry.index;
            const double gain = this->to_gain(this->score_gain(j, proposal_.all()));
            if (taken_[j]) continue;
            const double priced = gain - rounded(this->price() * penalty_change(j));
            if (best && priced <= most) continue;
            best = j;
            most = priced;
        }
        work_ += count * proposal_.count;
        return best;
    }

    double penalty_change(std::size_t j) {
        const auto column = activities_.rows().column(j);
        double added = 0;
        for (const auto& [r, coefficient] : column)
            added += activities_.row(r).penalty_change(activities_.step(j) * coefficient);
        work_ += column.size() + 2;
        return added;
    }

    // Between `begin` and `take_back`, the activities alone stand as if the proposal were made.

    void begin() {
        proposal_.count = 0;
        sums_ = {};
        wanted_count_ = 0;
    }

    void take(std::uint32_t i) {
        const auto column = activities_.rows().column(i);
        sums_.score += this->score_gain(i, proposal_.all());

        double penalty = sums_.penalty;  // these two stay in registers
        std::size_t wanted = wanted_count_;
        for (const std::int64_t step = activities_.step(i); const auto& [r, coefficient] : column) {
            Activities<>::Row& row = activities_.row(r);
            const double added = row.penalty_change(step * coefficient);
            row.activity += step * coefficient;
            penalty += added;
            wanted_[wanted] = r;
            wanted += added > 0 && wanted < most_wanted ? 1 : 0;
        }
        sums_.penalty = penalty, wanted_count_ = wanted;
        taken_[i] = true;
        proposal_.indices[proposal_.count++] = i;
        work_ += 2 * column.size() + proposal_.count + 4;
    }

    void take_back(std::size_t from = 0) {
        for (const std::uint32_t i : proposal_.all().subspan(from)) {
            activities_.take_back(i);
            taken_[i] = false;
        }
    }

    double gain_so_far() const { return this->to_gain(sums_.score) - rounded(this->price() * sums_.penalty); }

    /// Makes the gain so far that of the proposal, if it is more.
    bool keep_if_better() {
        const double gained = gain_so_far();
        if (gained <= gain_) return false;
        gain_ = gained;
        score_gain_ = sums_.score;
        return true;
    }

    static constexpr std::size_t longest_scan = 1024;  // of a row: more finds better partners, and slower
    static constexpr std::size_t most_wanted = 4 * Flips::most;
    static constexpr double rows_a_flip = 1.5;  // that a chain can hope to mend; more is not tried

    Flips proposal_;
    double gain_ = 0;  // of the proposal
    std::int64_t score_gain_ = 0;
    Sums sums_;
    Array<bool> taken_;
    std::array<std::uint32_t, most_wanted + 1> wanted_{};  // the rows that a flip has made worse
    std::size_t wanted_count_ = 0;
    std::array<std::uint32_t, longest_scan> movers_{};
    std::uint64_t work_ = 0;
};

/// Only single flips are listed here. The others come from the table, through `Aim`.
struct Repairs {
    using Solution = BitString;
    using Move = Flips;

    static void for_each(const BitString& x, auto visit) {
        Flips move{1};
        for (std::uint32_t& i = move.indices[0]; i < x.size() && visit(std::as_const(move));) ++i;
    }

    static void apply(BitString& x, const Flips& move) {
        for (const std::uint32_t i : move.all()) x.flip(i);
    }

    template <Problem P>
    RepairTable<ValueOf<P>> gain_table(const P& problem, Stopper& stopper) const {
        return RepairTable(problem.gain_table(OneFlipNeighborhood{}, stopper));
    }
};

/// A burst is a fixed amount of work, since the ways differ much in cost.
template <Problem P>
class Aim<P, Repairs> {
public:
    Aim(const P& problem, Repairs, Stopper&) : n_(size_of(problem)) {}

    void use(RepairTable<ValueOf<P>>& table) { table_ = &table; }

    static std::size_t ways() { return all_ways.size(); }
    static double size(std::size_t way) { return all_ways[way].weight; }
    void reset(const BitString&) {}
    void follow(const BitString&, const Flips&) {}

    /// A move that a cheaper way could have made is no credit to this one.
    static bool credits(std::size_t way, const Flips& move) { return move.count >= all_ways[way].shortest; }

    void propose(std::size_t way, const BitString&, Random& random, auto attempt) {
        const std::uint64_t end = table_->work() + (way == 0 ? single_work : chain_work);
        while (table_->work() < end) {
            const auto i = static_cast<std::uint32_t>(random.below(n_));
            if (!attempt(table_->propose(i, all_ways[way].rule, random))) return;
        }
    }

private:
    static constexpr std::uint64_t single_work = 200, chain_work = 1000;  // longer bursts adapt more slowly

    struct Way {
        ChainRule rule;
        std::size_t shortest;  // move that it gets credit for
        double weight;         // long chains are rare, but alone get anywhere where they are needed
    };

    static constexpr std::array<Way, 7> all_ways{{{{1, 0}, 1, 1},
                                                  {{2, 1, ChainRule::any_row}, 2, 4},
                                                  {{4, 2}, 2, 16},
                                                  {{6, 1024}, 2, 36},
                                                  {{Flips::most, 1024}, 5, 2200},
                                                  {{4, 1024, ChainRule::best_partner}, 2, 190},
                                                  {{Flips::most, 1024, ChainRule::new_room}, 5, 2200}}};

    std::size_t n_;
    RepairTable<ValueOf<P>>* table_ = nullptr;
};

}  // namespace ridgewalk::detail
