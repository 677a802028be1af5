// A BQP as parts with no coupling between them, so that its score is the sum of theirs. Connected components
// that are small or narrow are solved here, by enumeration, and the others become problems of their own.
#pragma once

#include "../problems/bqp.hpp"
#include "analysis.hpp"
#include "components/enumeration.hpp"
#include "derived_form.hpp"

namespace ridgewalk::detail {

using Variables = Buffer<std::uint32_t>;

/// Some variables of the whole, in ascending order.
struct PartOfBits {
    Variables variables;

    void lift_into(BitString& x, const BitString& part) const {
        for (std::size_t k = 0; k < variables.size(); ++k) x[variables[k]] = part[k];
    }

    BitString project(const BitString& x) const {
        BitString part(variables.size());
        for (std::size_t k = 0; k < variables.size(); ++k) part[k] = x[variables[k]];
        return part;
    }
};

/// The value of the whole is that of `solved`, in which the parts are all zeros, plus those of the parts.
template <class P>
struct Components {
    Candidate<P> solved;
    std::vector<Restated<P, PartOfBits>> parts{};
};

template <class = void>
class ComponentFinder {
public:
    /// Enumeration<> may write that many cells in all.
    ComponentFinder(const ScoreView& form, double cells, Stopper& clock)
        : form_(form), clock_(&clock), cells_(cells), seen_(form.size()), solved_(form.size()) {}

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

    /// The form of whole components, whose variables ascend. Null if the run stops.
    auto form_of(const Variables& variables) {
        number(variables);
        std::vector<std::int64_t> linear(variables.size());
        for (std::size_t k = 0; k < variables.size(); ++k) linear[k] = form_.linear()[variables[k]];
        const auto load = [&](std::uint32_t k, LinkList& links) {
            load_numbered(variables[k]), links.swap(links_);
        };
        return derived_form({form_.unit(), 0, std::move(linear), load}, *clock_);
    }

private:
    /// Breadth first. A dense form is all reached after a few rows.
    Variables reach(std::uint32_t root) {
        constexpr std::size_t longest_queue =
            4 * Enumeration<>::widest;  // beyond it no frontier is narrow enough
        Variables found{root};
        seen_.set(root);
        is_narrow_ = true;
        for (std::size_t next = 0; next < found.size() && seen_count_ + found.size() < form_.size(); ++next) {
            if (clock_->should_stop()) break;
            form_.load(found[next], links_);
            for (const Link& link : links_) {
                if (!seen_.test_set(link.to)) found.push_back(link.to);
            }
            is_narrow_ = is_narrow_ && found.size() - next <= longest_queue;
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
            erase_if(links_, [&](const Link& link) { return link.to > k; });
            if (links_.size() >= Enumeration<>::widest || clock_->should_stop()) return false;
            earlier[k] = links_;
        }
        enumeration_.set_form(linear, earlier);
        const double cells = enumeration_.cells();
        const auto x = cells <= std::min(cells_, most_cells) ? enumeration_.optimum(*clock_) : std::nullopt;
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
    Stopper* clock_;
    Enumeration<> enumeration_;
    double cells_;
    BitString seen_, solved_;
    std::size_t seen_count_ = 0, solved_count_ = 0;
    std::int64_t solved_score_ = 0;
    bool is_narrow_ = false;  // whether the queue of the last search stayed short
    Variables numbers_;
    LinkList links_;
};

/// Joins small components, so that each part but the last has at least a `most_parts`-th of all variables.
template <class = void>
[[gnu::cold]] std::vector<Variables> bundled(const std::vector<Variables>& components, double most_parts) {
    double least = 0;
    for (const Variables& component : components) least += static_cast<double>(component.size()) / most_parts;
    const auto is_large = [&](const Variables& part) { return static_cast<double>(part.size()) >= least; };
    std::vector<Variables> parts;
    for (const bool large : {true, false}) {
        for (const Variables& component : components) {
            if (is_large(component) != large) continue;
            if (parts.empty() || is_large(parts.back())) parts.emplace_back();
            parts.back().append(component.data(), component.size());
        }
    }
    return parts;
}

struct Splitting {
    double cells;  ///< that enumeration may write
    double most_parts;
};

/// There is none if the problem is connected and too large to enumerate, or if there is no time.
template <std::integral T>
[[gnu::cold]] std::optional<Components<BasicBQP<T>>> as_components(const BasicBQP<T>& problem,
                                                                   Splitting splitting, Analysis& analysis) {
    constexpr double sparse_cost = 50;  // in nanoseconds an entry
    const ScoreView form(*data_of(problem));
    if (form.sparse() && !analysis.is_worth(sparse_cost * form.entry_count())) return std::nullopt;
    ComponentFinder finder(form, splitting.cells, analysis.clock());
    const auto left = finder.find();
    if (!left) return std::nullopt;
    std::vector<Variables> parts = bundled(*left, splitting.most_parts);
    if (finder.solved_count() == 0 && parts.size() == 1) return std::nullopt;
    Components<BasicBQP<T>> components{
        {{data_of(problem)->to_value(form.constant() + finder.solved_score())}, finder.solved()}};
    for (Variables& variables : parts) {
        std::sort(variables.begin(), variables.end());
        const auto part = finder.form_of(variables);
        if (!part) return std::nullopt;
        components.parts.push_back({{std::move(variables)}, BasicBQP<T>(part)});
    }
    analysis.note(finder.solved_count(), "component", " enumerated");
    analysis.note(left->size() > 1 ? left->size() : 0, "component");
    analysis.hides_solutions = true;
    return components;
}

}  // namespace ridgewalk::detail
