// QAPLIB solution files: "n cost", then the permutation.
// Real ones count from 0 or from 1, and some leave out n or the cost.
#pragma once

#include "declarations.hpp"
#include "text/tokenizer.hpp"

namespace ridgewalk {
namespace detail {

struct Token {
    Scalar value;
    std::size_t line;
};

/// All the numbers in a file that should have no more than `limit`.
template <class = void>
[[gnu::cold]] std::vector<Token> read_tokens(Tokenizer& in, std::size_t limit) {
    std::vector<Token> tokens;
    for (bool more = in.skip_title("numbers"); more; more = in.next_row()) {
        for (std::size_t k = 0; k < in.size(); ++k) tokens.push_back({in.value(k), in.line_number()});
        if (tokens.size() > limit)
            in.fail("more than ", limit, " numbers; is this the solution of another instance?");
    }
    return tokens;
}

/// The tokens as distinct indices below n, which the file counts from `base`.
template <class = void>
std::vector<std::size_t> distinct_indices(const Tokenizer& in, const std::vector<Token>& tokens,
                                          std::size_t n, std::size_t base) {
    std::vector<std::size_t> indices;
    std::vector<bool> taken(n);
    for (const auto& [value, line] : tokens) {
        const std::size_t index = static_cast<std::size_t>(value.integer) - base;
        if (!value.whole || index >= n) {
            in.fail_at(line, value, " is not one of the ", n, " indices from ", base, "; correct it");
        }
        if (taken[index]) in.fail_at(line, value, " appears twice; give each index once");
        taken[index] = true;
        indices.push_back(index);
    }
    return indices;
}

/// The permutation and the stated cost.
template <class = void>
std::pair<Permutation, std::optional<Scalar>> parse_qaplib_solution(Tokenizer& in, std::size_t n) {
    std::vector<Token> tokens = read_tokens(in, n + 2);
    if (tokens.size() < n) in.fail_short(tokens.size(), n, "places");
    const std::size_t header = tokens.size() - n;
    const bool states_size = header > 0 && tokens[0].value.real == static_cast<double>(n);
    const bool two_on_first_line =
        tokens.size() > 2 && tokens[1].line == tokens[0].line && tokens[2].line != tokens[0].line;
    if (header == 1 && two_on_first_line) in.fail_short(n - 1, n, "places");
    if (header == 2 && !states_size)
        in.fail_at(tokens[0].line, "the solution has size ", tokens[0].value, " but the instance has size ",
                   n);
    std::optional<Scalar> cost;
    if (header > (states_size ? 1 : 0)) cost = tokens[header - 1].value;
    tokens.erase(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(header));
    const bool from_zero =
        std::any_of(tokens.begin(), tokens.end(), [](const Token& t) { return t.value.real == 0; });
    return {distinct_indices(in, tokens, n, from_zero ? 0 : 1), cost};
}

}  // namespace detail

template <Number T>
QaplibSolution<T> read_qaplib_solution(Source source, std::size_t n) {
    auto [permutation, cost] = detail::parse_as<T>(std::move(source), detail::parse_qaplib_solution<>, n);
    return {std::move(permutation), cost ? std::optional(cost->template as<T>()) : std::nullopt};
}

template <Number T>
void write_qaplib_solution(std::ostream& out, const Permutation& permutation, T cost) {
    std::string text = detail::concat(permutation.size(), ' ', cost, '\n');
    for (const std::size_t place : permutation) text += detail::concat(' ', place + 1);
    out << text << '\n';
}

}  // namespace ridgewalk
