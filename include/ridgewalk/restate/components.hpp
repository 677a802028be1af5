// A BQP as parts with no coupling between them, so that its score is the sum of theirs. Connected components
// that are small or narrow are solved here, by enumeration, and the others become problems of their own.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis.hpp"
#include "components/enumeration.hpp"
#include "in_scores.hpp"

namespace ridgewalk::detail {

/// A problem that is the sum of others, each over its own stretch of the bits.
template <class Part>
struct SumOfParts {
    using Solution = BitString;

    std::vector<Part> parts;
    std::vector<std::size_t> starts{0};  // with the end of the last

    std::size_t size() const { return starts.back(); }
    static Sense sense() { return Sense::maximize; }

    BitString part_of(const BitString& x, std::size_t k) const {
        BitString part(parts[k].size());
        for (std::size_t i = 0; i < part.size(); ++i) part[i] = x[starts[k] + i];
        return part;
    }

    void put_part(BitString& x, std::size_t k, const BitString& part) const {
        for (std::size_t i = 0; i < part.size(); ++i) x[starts[k] + i] = part[i];
    }

    std::int64_t evaluate(const BitString& x) const {
        std::int64_t sum = 0;
        for (std::size_t k = 0; k < parts.size(); ++k) sum += parts[k].evaluate(part_of(x, k));
        return sum;
    }
};

/// The variables of the parts, one part after another, and the values of all others.
struct Components {
    std::vector<std::uint32_t> order;
    BitString solved;

    BitString lift(const BitString& parts) const {
        BitString x = solved;
        for_each_one(parts, [&](std::size_t k) { x.set(order[k]); });
        return x;
    }

    BitString project(const BitString& x) const {
        BitString parts(order.size());
        for (std::size_t k = 0; k < order.size(); ++k) parts[k] = x[order[k]];
        return parts;
    }
};

class ComponentFinder {
public:
    using Variables = std::vector<std::uint32_t>;

    /// Enumeration may write that many cells in all.
    ComponentFinder(const ScoreView& form, double cells, Analysis& analysis)
        : form_(form),
          clock_(&analysis.clock()),
          early_clock_(&analysis.early_clock()),
          cells_(cells),
          seen_(form.size()),
          solved_(form.size()) {}

    /// The components that enumeration leaves. There are none if the run stops.
    std::optional<std::vector<Variables>> find() {
        std::vector<Variables> left;
        for (std::uint32_t root = 0; root < form_.size(); ++root) {
            if (seen_[root]) continue;
            Variables component = reach(root);
            if (clock_->should_stop()) return std::nullopt;
            if (!is_narrow_ || !enumerate(component)) left.push_back(std::move(component));
        }
        return left;
    }

    std::size_t solved_count() const { return solved_count_; }
    const BitString& solved() const { return solved_; }
    std::int64_t solved_score() const { return solved_score_; }

    /// The score of whole components, whose variables ascend.
    ScoreTerms score_of(const Variables& variables) {
        number(variables);
        ScoreTerms score;
        for (const std::uint32_t i : variables) {
            if (clock_->should_stop()) break;
            load_numbered(i);
            score.append(form_.linear()[i], links_);
        }
        return score;
    }

private:
    /// Breadth first. A dense form is all reached after a few rows.
    Variables reach(std::uint32_t root) {
        Variables found{root};
        seen_.set(root);
        is_narrow_ = true;
        for (std::size_t next = 0; next < found.size() && seen_count_ + found.size() < form_.size(); ++next) {
            if (clock_->should_stop()) break;
            form_.load(found[next], links_);
            for (const Link& link : links_) {
                if (!seen_.test_set(link.to)) found.push_back(link.to);
            }
            is_narrow_ = is_narrow_ && found.size() - next <= 4 * Enumeration<>::widest;
        }
        seen_count_ += found.size();
        return found;
    }

    /// From the variable that was reached last, which is an end if the component is a strip.
    bool enumerate(const Variables& component) {
        constexpr double most_cells = 1 << 26;  // each takes a byte
        for (const std::uint32_t i : component) seen_.reset(i);
        seen_count_ -= component.size();
        const Variables order = reach(component.back());
        if (order.size() < component.size()) return false;
        number(order);
        std::vector<std::int64_t> linear(order.size());
        std::vector<LinkList> earlier(order.size());
        for (std::size_t k = 0; k < order.size(); ++k) {
            linear[k] = form_.linear()[order[k]];
            load_numbered(order[k]);
            std::erase_if(links_, [&](const Link& link) { return link.to > k; });
            if (links_.size() >= Enumeration<>::widest || clock_->should_stop()) return false;
            earlier[k] = links_;
        }
        enumeration_.set_form(linear, earlier);
        const double cells = enumeration_.cells();
        const auto x =
            cells <= std::min(cells_, most_cells) ? enumeration_.optimum(*early_clock_) : std::nullopt;
        if (!x) return false;
        cells_ -= cells;
        ++solved_count_;
        for_each_one(*x, [&](std::size_t k) {
            solved_.set(order[k]);
            solved_score_ += linear[k];
            for (const auto& [j, weight] : earlier[k]) solved_score_ += (*x)[j] ? weight : 0;
        });
        return true;
    }

    void number(const Variables& variables) {
        numbers_.resize(form_.size());
        for (std::uint32_t k = 0; k < variables.size(); ++k) numbers_[variables[k]] = k;
    }

    void load_numbered(std::uint32_t i) {
        form_.load(i, links_);
        for (Link& link : links_) link.to = numbers_[link.to];
    }

    ScoreView form_;
    Stopper *clock_, *early_clock_;
    Enumeration<> enumeration_;
    double cells_;
    BitString seen_, solved_;
    std::size_t seen_count_ = 0, solved_count_ = 0;
    std::int64_t solved_score_ = 0;
    bool is_narrow_ = false;  // whether the queue of the last search stayed short
    Variables numbers_;
    LinkList links_;
};

/// Joins components, the largest first, into parts of at least a `most_parts`-th of all their variables.
[[gnu::cold]] inline std::vector<ComponentFinder::Variables> bundled(
    std::vector<ComponentFinder::Variables> components, std::size_t most_parts) {
    std::ranges::sort(components, [](const auto& a, const auto& b) {
        return a.size() != b.size() ? a.size() > b.size() : a[0] < b[0];
    });
    std::size_t total = 0;
    for (const auto& component : components) total += component.size();
    std::vector<ComponentFinder::Variables> parts;
    for (const auto& component : components) {
        if (parts.empty() || parts.back().size() * most_parts >= total) parts.emplace_back();
        parts.back().insert(parts.back().end(), component.begin(), component.end());
    }
    for (auto& part : parts) std::ranges::sort(part);
    return parts;
}

struct Splitting {
    double cells;  ///< that enumeration may write
    std::size_t most_parts;
};

/// There is none if the problem is connected and too large to enumerate, or if there is no time.
template <Number T>
[[gnu::cold]] std::optional<Restated<SumOfParts<BQP>, InScores<T, Components>>> as_components(
    const BasicBQP<T>& problem, Splitting splitting, Analysis& analysis) {
    const ScoreView form(*data_of(problem));
    ComponentFinder finder(form, splitting.cells, analysis);
    auto left = finder.find();
    if (!left) return std::nullopt;
    const std::size_t count = left->size();
    const auto parts = bundled(std::move(*left), splitting.most_parts);
    if (finder.solved_count() == 0 && parts.size() == 1) return std::nullopt;

    Components map{{}, finder.solved()};
    SumOfParts<BQP> sum;
    for (const auto& variables : parts) {
        ScoreTerms score = finder.score_of(variables);
        if (!analysis.affords_terms(score.terms.size())) return std::nullopt;
        sum.parts.push_back(bqp_of(std::move(score)));
        map.order.insert(map.order.end(), variables.begin(), variables.end());
        sum.starts.push_back(map.order.size());
    }
    analysis.note(finder.solved_count(), "component", " enumerated");
    analysis.note(count > 1 ? count : 0, "component");
    return in_scores(problem, std::move(map), form.constant() + finder.solved_score(), std::move(sum));
}

}  // namespace ridgewalk::detail
