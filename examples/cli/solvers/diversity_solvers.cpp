// The searches for an MDP with either objective, on the distances or the points that the flags define.
#include "named_metric.hpp"
#include "typed_solver.hpp"

namespace cli {
namespace {

using detail::Instance;

std::string row_name(const Instance& instance, std::size_t i) {
    return concat("row ", i + 1, instance.labels.empty() ? "" : concat(" (", instance.labels[i], ')'));
}

std::vector<BitString> fingerprints_of(const Instance& instance) {
    const detail::Grid& grid = instance.grid;
    std::vector<BitString> all;
    std::vector<std::uint64_t> words;
    for (std::size_t i = 0; i < grid.rows; ++i) {
        words.assign((grid.columns + 63) / 64, 0);
        for (std::size_t k = 0; k < grid.columns; ++k) {
            const Value bit = grid.at(i, k);
            if (bit.real != 0 && bit.real != 1)
                fail(row_name(instance, i), " has ", bit, " in the column ",
                     instance.tables.empty() ? concat(k + 1) : instance.tables[0].columns[k],
                     ", but --metric tanimoto needs 0 or 1; choose the bits with --columns");
            words[k / 64] |= std::uint64_t{bit.real == 1} << k % 64;
        }
        all.emplace_back(words.begin(), words.end()).resize(grid.columns);
    }
    return all;
}

/// make(points, metric) builds the problem.
auto from_points(const Instance& instance, const InputOptions& options, auto make) {
    if (options.metric == "tanimoto") return make(fingerprints_of(instance), Tanimoto{});
    std::vector<std::vector<double>> points = instance.grid.to_rows<double>();
    if (options.standardize) points = standardized(points);
    for (std::size_t i = 0; i < points.size() && options.metric == "cosine"; ++i) {
        if (std::ranges::all_of(points[i], [](double x) { return x == 0; }))
            fail(row_name(instance, i),
                 " is all zeros, and has no cosine distance; remove it or change --metric");
    }
    return with_metric(options.metric, [&](auto metric) { return make(points, metric); });
}

/// A label comes before a number.
std::vector<FixedBit> required_rows(const Instance& instance, const Names& required) {
    constexpr std::size_t none = SIZE_MAX, several = SIZE_MAX - 1;
    detail::NameIndex names;
    for (const std::string& name : required) names.find_or_add(name);
    std::vector<std::size_t> rows(names.size(), none);
    for (std::size_t i = 0; i < instance.labels.size() && !required.empty(); ++i) {
        if (const auto k = names.find(instance.labels[i])) rows[*k] = rows[*k] == none ? i : several;
    }
    BitString members(instance.size());
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const std::string name = detail::in_quotes(names[k]);
        const auto number = detail::parse_plain_integer(names[k]).value_or(-1);
        const bool counts_rows =
            instance.tables.empty() || instance.tables[0].skipped == 0 || !instance.tables[0].label.empty();
        if (rows[k] == several)
            fail("--require names ", name,
                 ", but several rows have that label; give the number of one, from 0");
        if (rows[k] == none &&
            (!counts_rows || number < 0 || std::cmp_greater_equal(number, instance.size())))
            fail("--require names ", name, ", but none of the ", instance.size(),
                 " rows that were read has that label or number");
        members.set(rows[k] == none ? static_cast<std::size_t>(number) : rows[k]);
    }
    if (members.count() > instance.subset_size)
        fail("--require names ", members.count(), " rows, but --select is ", instance.subset_size,
             "; raise it");
    std::vector<FixedBit> pins;
    for (const std::size_t i : ones(members)) pins.push_back({i, true});
    return pins;
}

template <Problem P>
std::unique_ptr<Solver> diversity_solver(const Instance& instance, const InputOptions& options,
                                         auto... sense) {
    return make_solver(detail::blaming(instance.name, [&] {
        const std::size_t m = instance.subset_size;
        const std::vector<FixedBit> pins = required_rows(instance, options.required);
        const auto make = [&](const auto& points, auto metric) {
            return P::from_points(points, m, metric, sense...);
        };
        const P problem = instance.model == detail::Model::points
                              ? from_points(instance, options, make)
                              : P(instance.size(), detail::entries_of<double>(instance.grid), m, sense...);
        return pins.empty() ? problem : problem.with_fixed(pins);
    }));
}

}  // namespace

std::unique_ptr<Solver> mdp_solver(const Instance& instance, const InputOptions& options) {
    return diversity_solver<MDP>(instance, options, instance.sense);
}

std::unique_ptr<Solver> max_min_solver(const Instance& instance, const InputOptions& options) {
    return diversity_solver<MaxMinMDP>(instance, options);
}

}  // namespace cli
