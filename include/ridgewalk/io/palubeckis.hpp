// Palubeckis's 21 large BQP instances, p3000.1 to p7000.3, made again from their published seeds.
// Entries are uniform in [-100, 100], and the instances are maximised.
#pragma once

#include "instances/build.hpp"
#include "instances/lehmer.hpp"

namespace ridgewalk {
namespace detail {

struct PalubeckisRecipe {
    std::string_view name;
    std::size_t n;
    float density_percent;
    std::uint64_t seed;
    std::int64_t best_known;
};

inline constexpr std::array<PalubeckisRecipe, 21> palubeckis_recipes{{
    {"p3000.1", 3000, 50, 31000, 3931583},   {"p3000.2", 3000, 80, 32000, 5193073},
    {"p3000.3", 3000, 80, 33000, 5111533},   {"p3000.4", 3000, 100, 34000, 5761822},
    {"p3000.5", 3000, 100, 35000, 5675625},  {"p4000.1", 4000, 50, 41000, 6181830},
    {"p4000.2", 4000, 80, 42000, 7801355},   {"p4000.3", 4000, 80, 43000, 7741685},
    {"p4000.4", 4000, 100, 44000, 8711822},  {"p4000.5", 4000, 100, 45000, 8908979},
    {"p5000.1", 5000, 50, 51000, 8559680},   {"p5000.2", 5000, 80, 52000, 10836019},
    {"p5000.3", 5000, 80, 53000, 10489137},  {"p5000.4", 5000, 100, 54000, 12252318},
    {"p5000.5", 5000, 100, 55000, 12731803}, {"p6000.1", 6000, 50, 61000, 11384976},
    {"p6000.2", 6000, 80, 62000, 14333855},  {"p6000.3", 6000, 100, 64000, 16132915},
    {"p7000.1", 7000, 50, 71000, 14478676},  {"p7000.2", 7000, 80, 72000, 18249948},
    {"p7000.3", 7000, 100, 74000, 20446407},
}};

constexpr const PalubeckisRecipe* find_palubeckis(std::string_view name) {
    for (const PalubeckisRecipe& recipe : palubeckis_recipes) {
        if (recipe.name == name) return &recipe;
    }
    return nullptr;
}

template <class = void>
Instance generate_palubeckis(std::string_view name) {
    const PalubeckisRecipe* const recipe = find_palubeckis(name);
    if (!recipe) {
        std::string names;
        for (const PalubeckisRecipe& known : palubeckis_recipes) names += concat(' ', known.name);
        fail("there is no Palubeckis instance \"", name, "\"; the names are", names);
    }
    Lehmer random(recipe->seed);
    const auto entry = [&] { return Scalar::of((201 * random.next() >> 31) - 100); };
    // The published instances depend on this comparison being made in single precision.
    const auto present = [&] {
        return static_cast<float>(static_cast<double>(100 * random.next()) * 0x1p-31) <=
               recipe->density_percent;
    };
    Grid grid = Grid::zeros(recipe->n, recipe->n);
    for (std::size_t i = 0; i < recipe->n; ++i) {
        for (std::size_t j = i; j < recipe->n; ++j) {
            if (i == j || present()) grid.set(i, j, entry());
        }
    }
    return {std::string(name), Model::mirrored_bqp, Sense::maximize, std::move(grid)};
}

}  // namespace detail

template <Number T>
BasicBQP<T> palubeckis_bqp(std::string_view name) {
    return detail::build_bqp<T>(detail::generate_palubeckis(name));
}

}  // namespace ridgewalk
