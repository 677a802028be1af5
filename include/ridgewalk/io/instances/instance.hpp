// What a reader or a generator produces: the numbers, what they stand for, and their labels.
// It is the same whether the problem will have integer or real values.
#pragma once

#include "../../core/solutions.hpp"
#include "../../problems/constraints/rows.hpp"
#include "../tables/grid.hpp"
#include "../tables/records.hpp"

namespace ridgewalk::detail {

/// What the grid of an instance stands for.
enum class Model {
    qap,           ///< Flows.
    bqp,           ///< Terms that count once each.
    mirrored_bqp,  ///< The upper triangle of a symmetric Q.
    max_cut,       ///< Edges.
    ising,         ///< Couplings, with fields on the diagonal.
    mdp,           ///< Distances, in the upper triangle.
    points,        ///< One point of an MDP in each row.
};

struct Instance {
    std::string name;
    Model model;
    Sense sense;
    Grid grid;
    Grid distances{};             // Of a QAP.
    std::size_t subset_size = 0;  // Of an MDP.
    std::size_t count_in_file = 1;
    std::vector<std::string> labels{};
    std::vector<std::string> place_labels{};
    Scalar constant{};  // Of a BQP, as are the constraints.
    ConstraintRows constraints{};
    std::vector<Reading> tables{};  // How each was understood.
    Strings guesses{};
    KeptRecords records{};  // Of points.

    /// Takes over what is to be said of a table.
    template <class = void>
    void add(Reading table) {
        guesses.insert(guesses.end(), table.guesses.begin(), table.guesses.end());
        if (table.rows > 0) tables.push_back(std::move(table));
    }

    std::size_t size() const { return grid.rows; }
    bool integral() const { return grid.values.integral() && distances.values.integral() && constant.whole; }
};

}  // namespace ridgewalk::detail
