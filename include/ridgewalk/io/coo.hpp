// dimod's coordinate files: "i j bias" from 0, each counting once, with repeats adding up.
// A comment "# vartype=SPIN" before the data makes it an Ising model.
#pragma once

#include "instances/build.hpp"
#include "tables/entries.hpp"

namespace ridgewalk {
namespace detail {

/// The type of variable that a comment in the coming lines declares, in lower case.
template <class = void>
[[gnu::cold]] std::optional<std::string> declared_vartype(Tokenizer& in) {
    constexpr std::string_view key = "vartype";
    constexpr std::size_t lines_searched = 1000;  // They are held in memory, so not the whole file.
    for (const std::string& line : in.peek(lines_searched)) {
        const std::string text = lowercase(trim(line));
        const std::size_t at = text.find(key);
        if (!starts_comment(text) || at == std::string::npos) continue;
        const std::string_view rest = trim(std::string_view(text).substr(at + key.size()));
        if (rest.starts_with('=') || rest.starts_with(':')) return std::string(trim(rest.substr(1)));
    }
    return std::nullopt;
}

/// The vartype that is `given` is for a file that declares none.
template <class = void>
Instance parse_coo(Tokenizer& in, Sense sense, std::optional<Vartype> given) {
    const auto vartype = declared_vartype(in);
    const bool spin = vartype ? vartype->starts_with("spin") : given == Vartype::spin;
    if (vartype && !spin && !vartype->starts_with("binary")) {
        fail(in.name(), ": the vartype ", excerpt(*vartype), " is unknown; write BINARY or SPIN");
    }
    if (given && spin != (given == Vartype::spin))
        fail(in.name(), ": the file declares the vartype ", excerpt(*vartype),
             "; correct that, or remove --vartype");
    Entries entries(in, max_sparse_size, max_sparse_size, 0, 0, Repeats::add);
    for (bool more = in.skip_title("i j bias"); more; more = in.next_row()) entries.add_pair();
    if (entries.count() == 0 && !vartype) in.fail("the file has no data; expected \"i j bias\"");

    Grid grid = entries.as_listed();
    std::size_t n = 0;
    for (const Cell& cell : *grid.cells) n = std::max(n, std::size_t{cell.j} + 1);
    grid.rows = grid.columns = n;
    Instance instance{in.name(), spin ? Model::ising : Model::bqp, sense, std::move(grid)};
    if (!vartype && !given)
        instance.guesses.emplace_back(
            "the file declares no vartype, and is taken for binary; give --vartype binary or --vartype spin "
            "to settle it");
    return instance;
}

}  // namespace detail

template <Number T>
BasicBQP<T> read_coo(Source source, Sense sense, std::optional<Vartype> vartype) {
    return detail::build_bqp<T>(detail::parse_as<T>(std::move(source), detail::parse_coo<>, sense, vartype));
}

}  // namespace ridgewalk
