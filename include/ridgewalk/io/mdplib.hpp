// MDPLIB files: "n m", then "i j distance" from 0 for every pair.
// The GKD-d set has no m, and ends with the coordinates of its points, which are ignored.
#pragma once

#include "instances/build.hpp"
#include "tables/entries.hpp"

namespace ridgewalk {
namespace detail {

/// Reads up to the end of the file or, if `coordinates_follow`, up to the last pair.
template <class = void>
Grid read_distances(Tokenizer& in, std::size_t n, bool coordinates_follow) {
    const std::size_t pairs = n * (n - 1) / 2;
    Entries entries(in, n, n, pairs, 0, Repeats::must_agree);
    while (!(coordinates_follow && entries.count() == pairs) && in.next_row()) {
        const auto [i, j] = entries.pair();
        if (i != j) {
            entries.add(i, j, in.value(2));
        } else if (in.value(2).real != 0) {
            in.fail("element ", i, " is at distance ", in[2], " from itself; write 0 or remove the line");
        }
    }
    Grid grid = entries.finish();
    if (entries.count() < pairs) in.fail_short(entries.count(), pairs, "pairs");
    grid.make_dense();
    return grid;
}

template <class = void>
Instance parse_mdplib(Tokenizer& in, std::optional<std::size_t> m) {
    in.first_row("n m");
    const bool states_m = in.size() != 1;
    if (states_m) in.expect_fields(2, "n m");
    const std::size_t n = in.whole(0, 0, max_dense_size, "the size");
    if (!m && !states_m) {
        in.fail(
            "the file does not say how many elements to select; give m to the reader, or --select M to the "
            "command");
    }
    if (!m) m = in.whole(1, 0, n, "the subset size");
    Grid grid = read_distances(in, n, !states_m);
    std::size_t points = 0;
    while (points < n && in.next_row()) ++points;
    if (points != 0 && points < n)
        in.fail("after the last pair come ", points, " rows, not the ", n, " points; remove them");
    in.expect_end("the points");
    return {in.name(), Model::mdp, Sense::maximize, std::move(grid), {}, *m};
}

}  // namespace detail

template <Number T>
BasicMDP<T> read_mdplib(Source source, std::optional<std::size_t> m) {
    return detail::build_mdp<T>(detail::parse_as<T>(std::move(source), detail::parse_mdplib<>, m));
}

}  // namespace ridgewalk
