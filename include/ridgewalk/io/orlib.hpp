// OR-Library and MQLib BQP files: "n entries", then "i j q" from 1; an off-diagonal entry counts twice.
// A first line with one number says how many instances follow. They are maximised.
#pragma once

#include "instances/build.hpp"
#include "tables/entries.hpp"

namespace ridgewalk {
namespace detail {

/// `number` counts from 1. The other instances are read too, so that a damaged file is noticed.
template <class = void>
Instance parse_orlib(Tokenizer& in, std::size_t number) {
    in.first_row("n entries");
    const bool counted = in.size() == 1;
    const std::size_t count = counted ? in.whole(0, 1, max_entries, "the number of instances") : 1;
    if (number < 1 || number > count) in.fail("there is no instance ", number, "; choose from 1 to ", count);

    Instance instance{in.name(), Model::mirrored_bqp, Sense::maximize, {}};
    instance.count_in_file = count;
    for (std::size_t k = 0; k < count; ++k) {
        if (counted && !in.next_row()) in.fail_short(k, count, "instances");
        Grid grid = read_counted_pairs(in, Repeats::must_agree);
        if (k + 1 == number) instance.grid = std::move(grid);
    }
    in.expect_end("the last entry");
    return instance;
}

}  // namespace detail

template <Number T>
BasicBQP<T> read_orlib(Source source, std::size_t number) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_orlib<>, number));
}

}  // namespace ridgewalk
