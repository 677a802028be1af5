// A BQP without the variables whose best values follow from the others'. A variable goes if its own terms
// decide it, as a huge field does, or if it has so few neighbours that its best contribution is again a
// quadratic function of those. Each solution of the rest lifts to its best completion.
#pragma once

#include "../problems/bqp.hpp"
#include "analysis.hpp"
#include "derived_form.hpp"

namespace ridgewalk::detail {

struct Eliminations {
    static constexpr std::size_t most_neighbours = 3;

    /// The variable is 1 where that gains. Links that are not needed have no weight.
    struct Step {
        std::uint32_t variable;
        std::int64_t linear;
        std::array<Link, most_neighbours> links{};
    };

    Buffer<Step> steps;
    Buffer<std::uint32_t> kept;

    BitString lift(const BitString& reduced) const {
        BitString x(steps.size() + kept.size());
        for_each_one(reduced, [&](std::size_t k) { x.set(kept[k]); });
        for (std::size_t k = steps.size(); k-- > 0;) {
            std::int64_t field = steps[k].linear;
            for (const auto& [j, weight] : steps[k].links) field += x.test(j) ? weight : 0;
            x.set(steps[k].variable, field > 0);
        }
        return x;
    }

    BitString project(const BitString& x) const {
        BitString reduced(kept.size());
        for (std::size_t k = 0; k < kept.size(); ++k) reduced.set(k, x[kept[k]]);
        return reduced;
    }
};

/// The form as it shrinks. It keeps what has changed, and reads the rest from the original.
template <class = void>
class Eliminator {
public:
    /// Only variables of at most `max_degree` neighbours are eliminated, apart from those that are decided.
    Eliminator(const ScoreView& form, std::size_t max_degree) : form_(form), max_degree_(max_degree) {}

    /// Whether there seems to be anything to do. Of a large dense form, only some rows are looked at.
    bool is_promising(Stopper& clock) {
        constexpr std::size_t small = 256, samples = 64;
        const auto goes = [&](std::size_t i) {
            form_.load(i, links_);
            const Terms terms = terms_of(form_.linear()[i], links_);
            return terms.decided() || terms.degree <= max_degree_;
        };
        if (form_.sparse() || form_.size() <= small) {
            for (std::size_t i = 0; i < form_.size() && !clock.should_stop(); ++i) {
                if (goes(i)) return true;
            }
            return false;
        }
        const auto first = form_.linear().begin();
        const auto [least, most] = std::minmax_element(first, form_.linear().end());
        for (const std::uint32_t i : form_.sample(samples)) {
            if (goes(i)) return true;
        }
        return goes(static_cast<std::size_t>(least - first)) || goes(static_cast<std::size_t>(most - first));
    }

    /// Goes on until no rule applies. Returns false if the run stops.
    bool eliminate(Stopper& clock) {
        gone_.resize(form_.size());
        terms_.reserve(form_.size());
        due_.reserve(form_.size());
        for (std::uint32_t i = 0; i < form_.size(); ++i) {
            if (clock.should_stop()) return false;
            form_.load(i, links_);
            terms_.push_back(terms_of(form_.linear()[i], links_));
            total_ += std::abs(static_cast<double>(terms_[i].linear)) +
                      static_cast<double>(terms_[i].positive - terms_[i].negative) / 2;
            due_.push_back(i);
        }
        for (std::size_t next = 0; next < due_.size(); ++next) {
            if (clock.should_stop()) return false;
            const std::uint32_t i = due_[next];
            if (gone_[i]) continue;
            if (const std::optional<bool> value = terms_[i].decided()) {
                fix(i, *value);
            } else if (terms_[i].degree <= max_degree_) {
                fold(i);
            }
        }
        return true;
    }

    std::size_t fixed_count() const { return fixed_count_; }
    std::size_t folded_count() const { return map_.steps.size() - fixed_count_; }

    /// What is left, unless the run stops.
    std::optional<Restated<BQP, Eliminations>> rest(Stopper& clock) && {
        Buffer<std::uint32_t> renumbered(form_.size());
        std::vector<std::int64_t> linear;
        for_each_one(~gone_, [&](std::size_t i) {
            renumbered[i] = static_cast<std::uint32_t>(map_.kept.size());
            map_.kept.push_back(static_cast<std::uint32_t>(i));
            linear.push_back(terms_[i].linear);
        });
        const auto load_kept = [&](std::uint32_t k, LinkList& links) {
            load(map_.kept[k]);
            for (Link& link : links_) link.to = renumbered[link.to];
            links.swap(links_);
        };
        const auto form =
            derived_form({form_.unit(), form_.constant() + gained_, std::move(linear), load_kept}, clock);
        if (!form) return std::nullopt;
        return {{std::move(map_), BQP(form)}};
    }

private:
    struct Terms {
        std::int64_t linear, positive = 0, negative = 0;  // the last two are sums of couplings
        std::size_t degree = 0;

        std::optional<bool> decided() const {
            if (linear + positive <= 0) return false;
            return linear + negative >= 0 ? std::optional(true) : std::nullopt;
        }

        void replace(std::int64_t before, std::int64_t after) {
            positive += std::max<std::int64_t>(after, 0) - std::max<std::int64_t>(before, 0);
            negative += std::min<std::int64_t>(after, 0) - std::min<std::int64_t>(before, 0);
            degree = degree + (after != 0 ? 1 : 0) - (before != 0 ? 1 : 0);
        }
    };

    static Terms terms_of(std::int64_t linear, const LinkList& links) {
        Terms terms{linear};
        for (const Link& link : links) terms.replace(0, link.weight);
        return terms;
    }

    /// The weight of the link to j in an ascending list, which gets one of weight `usual` if it has none.
    static std::int64_t& entry_for(std::uint32_t j, LinkList& links, std::int64_t usual) {
        const auto at =
            std::partition_point(links.begin(), links.end(), [&](const Link& link) { return link.to < j; });
        return (at != links.end() && at->to == j ? at : links.insert(at, {j, usual}))->weight;
    }

    /// The present links of i, in ascending order.
    void load(std::uint32_t i) {
        form_.load(i, links_);
        if (!changed_.empty()) {
            for (const Link& link : changed_[i]) entry_for(link.to, links_, 0) = link.weight;
        }
        erase_if(links_, [&](const Link& link) { return gone_.test(link.to) || link.weight == 0; });
    }

    /// Takes out the variable whose links are loaded.
    void remove(const Eliminations::Step& step) {
        map_.steps.push_back(step);
        gone_.set(step.variable);
        for (const auto& [j, weight] : links_) {
            terms_[j].replace(weight, 0);
            if (terms_[j].decided() || terms_[j].degree <= max_degree_) due_.push_back(j);
        }
    }

    void fix(std::uint32_t i, bool value) {
        load(i);
        gained_ += value ? terms_[i].linear : 0;
        for (const auto& [j, weight] : links_) terms_[j].linear += value ? weight : 0;
        remove({i, value ? 1 : 0});
        ++fixed_count_;
    }

    /// The best contribution of i is a polynomial in its neighbours. Of three, it must have no cubic term,
    /// which holds wherever there are no fields.
    void fold(std::uint32_t i) {
        load(i);
        Eliminations::Step step{i, terms_[i].linear};
        std::copy(links_.begin(), links_.end(), step.links.begin());
        std::array<std::int64_t, 8> coefficients{};  // of the product of each set of neighbours
        for (std::size_t set = 0; set < 8; ++set) {
            std::int64_t field = step.linear;
            for (std::size_t k = 0; k < 3; ++k) field += (set >> k & 1) != 0 ? step.links[k].weight : 0;
            coefficients[set] = std::max<std::int64_t>(field, 0);
        }
        for (const std::size_t bit : {1U, 2U, 4U}) {
            for (std::size_t set = bit; set < 8; set = (set + 1) | bit)
                coefficients[set] -= coefficients[set - bit];
        }
        double growth = 0;  // of the sum of all magnitudes
        for (const std::size_t pair : {3U, 5U, 6U})
            growth += std::abs(static_cast<double>(coefficients[pair]));
        if (coefficients[7] != 0 || total_ + growth > max_form_total) return;
        total_ += growth;

        gained_ += coefficients[0];
        for (std::size_t a = 0; a < links_.size(); ++a) {
            terms_[links_[a].to].linear += coefficients[1U << a];
            for (std::size_t b = 0; b < a; ++b)
                couple(links_[a].to, links_[b].to, coefficients[1U << a | 1U << b]);
        }
        remove(step);
    }

    void couple(std::uint32_t i, std::uint32_t j, std::int64_t change) {
        if (change == 0) return;
        changed_.resize(form_.size());
        std::int64_t& weight = entry_for(j, changed_[i], form_.coupling(i, j));
        terms_[i].replace(weight, weight + change);
        terms_[j].replace(weight, weight + change);
        entry_for(i, changed_[j], 0) = weight += change;
    }

    ScoreView form_;
    std::size_t max_degree_, fixed_count_ = 0;
    Buffer<Terms> terms_;
    std::vector<LinkList> changed_;  // couplings that differ from the original
    BitString gone_;
    Buffer<std::uint32_t> due_;
    LinkList links_;
    Eliminations map_;
    std::int64_t gained_ = 0;
    double total_ = 0;  // at least the sum of all magnitudes
};

/// There is none if no variable goes, or if it is not worth the time.
template <std::integral T>
[[gnu::cold]] std::optional<Restated<BQP, Eliminations>> without_easy_variables(const BasicBQP<T>& problem,
                                                                                std::size_t max_degree,
                                                                                Analysis& analysis) {
    constexpr double dense_cost = 10, sparse_cost = 40, folding_cost = 300;  // in nanoseconds an entry
    const ScoreView form(*data_of(problem));
    const double cost = !form.sparse() ? dense_cost : max_degree > 1 ? folding_cost : sparse_cost;
    Eliminator eliminator(form, max_degree);
    if (!analysis.is_worth(cost * form.entry_count()) || !eliminator.is_promising(analysis.clock()) ||
        !eliminator.eliminate(analysis.clock()))
        return std::nullopt;
    const std::size_t fixed = eliminator.fixed_count(), folded = eliminator.folded_count();
    auto rest = fixed + folded > 0 ? std::move(eliminator).rest(analysis.clock()) : std::nullopt;
    if (!rest) return std::nullopt;
    analysis.note(fixed, "variable", " fixed");
    analysis.note(folded, "variable", " of low degree removed");
    analysis.hides_solutions = true;
    return rest;
}

}  // namespace ridgewalk::detail
