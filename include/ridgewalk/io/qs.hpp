// Zimpl's QUBO files: the layout of Biq Mac's, after a comment "# ObjectiveOffset" with a constant.
#pragma once

#include "biqmac.hpp"

namespace ridgewalk {
namespace detail {

/// What follows "ObjectiveOffset" in the comments before the first row of numbers, and the number of its
/// line. Zimpl copies the whole model there, so they may be many.
template <class = void>
[[gnu::cold]] std::optional<std::pair<std::string, std::size_t>> find_objective_offset(Tokenizer& in) {
    constexpr std::string_view key = "objectiveoffset";
    std::optional<std::pair<std::string, std::size_t>> found;
    std::size_t number = 0;
    in.look_ahead([&](std::string_view line) {
        ++number;
        line = trim(line);
        if (!line.starts_with('#')) return line.empty() || !is_digit(line.front());
        const std::string_view comment = trim(line.substr(1));
        if (lowercase(comment.substr(0, key.size())) == key)
            found.emplace(trim(comment.substr(key.size())), number);
        return !found;
    });
    return found;
}

template <class = void>
Instance parse_qs(Tokenizer& in) {
    const auto offset = find_objective_offset(in);
    if (!offset) in.fail("expected \"# ObjectiveOffset\" before the data; without one, the format is biqmac");
    const auto constant = parse_scalar(offset->first);
    if (!constant)
        in.fail_at(offset->second, "the offset ", excerpt(offset->first), " is not a finite number");
    Instance instance = parse_biqmac(in);
    instance.constant = *constant;
    return instance;
}

}  // namespace detail

template <Number T>
BasicBQP<T> read_qs(Source source) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_qs<>));
}

}  // namespace ridgewalk
