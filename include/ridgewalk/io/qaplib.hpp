// QAPLIB instances: the size n, then the flow and the distance matrix, wrapped anywhere.
// Some files add a known cost after n, or on a last line of its own; it is ignored.
#pragma once

#include "instances/build.hpp"
#include "text/tokenizer.hpp"

namespace ridgewalk {
namespace detail {

/// Whether the row is one number, too large to be a last distance that a stray entry has pushed out.
[[gnu::cold]] inline bool states_cost(const Tokenizer& in, const Grid& distances) {
    const auto cost = parse_scalar(in[0]);
    if (!cost || in.size() != 1) return false;
    for (std::size_t k = 0; k < distances.values.size(); ++k) {
        if (std::abs(distances.values[k].real) >= std::abs(cost->real)) return false;
    }
    return true;
}

template <class = void>
Instance parse_qaplib(Tokenizer& in) {
    constexpr std::size_t longest_header = 3;
    in.first_row("n");
    const std::size_t n = in.whole(0, 0, max_qap_size, "the size");
    // A longer first line is the start of the data, as is all of "1 a b".
    const bool has_data = in.size() > longest_header || (n == 1 && in.size() == 3);
    std::size_t field = has_data ? 1 : in.size();

    Instance instance{in.name(), Model::qap, Sense::minimize, Grid{n, n}, Grid{n, n}};
    for (std::size_t k = 0; k < 2 * n * n; ++k, ++field) {
        if (field == in.size()) {
            if (!in.next_row()) in.fail_short(k, 2 * n * n, "matrix entries");
            field = 0;
        }
        (k < n * n ? instance.grid : instance.distances).values.push_back(in.value(field));
    }

    const std::string matrices = concat("two matrices of size ", n);
    if (field < in.size() || (in.next_row() && !states_cost(in, instance.distances))) in.fail_extra(matrices);
    in.expect_end(matrices);
    return instance;
}

}  // namespace detail

template <Number T>
BasicQAP<T> read_qaplib(Source source) {
    return detail::build_qap<T>(detail::parse_as<T>(std::move(source), detail::parse_qaplib<>));
}

}  // namespace ridgewalk
