// The neighbourhood of labels: any one item takes another label.
#pragma once

#include "../core/neighborhood.hpp"

namespace ridgewalk {

struct RelabelNeighborhood {
    using Solution = Labels;
    using Move = Relabel;

    std::size_t label_count = 0;  ///< A search sets it to that of its problem.

    void fit_to(const Problem auto& problem) { label_count = detail::label_count_of(problem); }

    void for_each(const Labels& x, std::predicate<Relabel> auto visit) const {
        for (std::size_t i = 0; i < x.size(); ++i) {
            for (std::size_t label = 0; label < label_count; ++label) {
                if (label != x[i] && !visit(Relabel{i, label})) return;
            }
        }
    }

    std::optional<Relabel> draw(const Labels& x, Random& random) const {
        if (x.empty() || label_count < 2) return std::nullopt;
        const auto [i, other] = detail::two_below(x.size(), label_count - 1, random);
        return Relabel{i, other + (other >= x[i] ? 1 : 0)};
    }

    static void apply(Labels& x, Relabel move) { x[move.i] = move.label; }

    static std::array<Change, 1> changes(const Labels& x, Relabel move) {
        return {{{move.i, x[move.i], move.label}}};
    }
};

}  // namespace ridgewalk
