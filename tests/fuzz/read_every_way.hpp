// Gives one text to every reader, for the fuzzer and for the tests that replay its finds.
// Each reader must either throw `Error` or produce a problem that can be evaluated.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <ridgewalk/io/io.hpp>
#include <ridgewalk/problems/max_min_mdp.hpp>
#include <sstream>
#include <string>

namespace fuzz {

using namespace ridgewalk;
using namespace ridgewalk::detail;

/// A few bytes may rightly describe a large sparse problem, which would only slow the fuzzer down.
inline constexpr std::size_t largest_built = 200;

template <Number T>
void build_and_evaluate(Instance instance) {
    if (instance.size() > largest_built) return;
    const auto evaluate = [](const auto& problem) {
        Random random(1);
        return problem.evaluate(random_solution(problem, random));
    };
    if (instance.constraints.size() > 0) {
        const auto problem = build_constrained_bqp<T>(instance);
        const BitString x = ~BitString(problem.size());
        evaluate(problem);
        if ((problem.violation(x) == 0) != problem.broken_constraints(x).empty()) std::abort();
        return;
    }
    switch (instance.model) {
        case Model::qap: evaluate(build_qap<T>(instance)); break;
        case Model::mdp: evaluate(build_mdp<T>(instance)); break;
        case Model::points: evaluate(MaxMinMDP::from_points(instance.grid.to_rows<double>(), 1)); break;
        default: evaluate(build_bqp<T>(instance));
    }
}

inline Sheet small_table(Tokenizer& in, Use use, const TableOptions& options = {}) {
    Sheet sheet = parse_table(in, use, options);
    checked_size(std::max(sheet.grid.rows, sheet.grid.columns), largest_built, "a table");
    return sheet;
}

inline Instance small_program(const Program& program) {
    checked_size(program.bit_count, largest_built, "a model");
    check_cancellation(program, max_form_total);
    program.objective(program.values(~BitString(program.bit_count)));
    return encode_in_bits(program);
}

inline Graph small_graph(Tokenizer& in) {
    Graph graph = parse_graph(in);
    checked_size(graph.size, largest_built, "a graph");
    return graph;
}

/// The number of readers that accept `text`.
inline std::size_t read_every_way(const std::string& text) {
    std::size_t accepted = 0;
    const auto attempt = [&](auto read) {
        std::istringstream stream(text);
        try {
            read(stream);
            ++accepted;
        } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a refusal is a right answer
        }
    };
    using Parse = Instance (*)(Tokenizer&);
    for (const Parse parse : std::initializer_list<Parse>{
             parse_qaplib,
             parse_biqmac,
             [](Tokenizer& in) { return small_program(parse_lp(in)); },
             [](Tokenizer& in) { return small_program(parse_mps(in)); },
             [](Tokenizer& in) { return small_program(parse_opb(in)); },
             parse_qs,
             parse_dimacs_maxcut,
             [](Tokenizer& in) { return heaviest_set(in, small_graph(in), false); },
             [](Tokenizer& in) { return heaviest_set(in, small_graph(in), true); },
             [](Tokenizer& in) { return parse_orlib(in, 1); },
             [](Tokenizer& in) { return parse_qbsolv(in, Sense::minimize); },
             [](Tokenizer& in) { return parse_coo(in, Sense::minimize, std::nullopt); },
             [](Tokenizer& in) { return parse_maxcut(in, {}); },
             [](Tokenizer& in) { return parse_maxcut(in, {.columns = {"2", "1"}, .header = true}); },
             [](Tokenizer& in) { return parse_stacked_qap(in, {}); },
             [](Tokenizer& in) { return parse_mdplib(in, std::nullopt); },
             [](Tokenizer& in) { return parse_mdplib(in, 1); },
             [](Tokenizer& in) { return bqp_from_table(parse_table(in, Use::square), Sense::minimize); },
             [](Tokenizer& in) {
                 if (find_market_banner(in)) fail("a few lines could announce a large table");
                 return parse_distances(in, 1, {});
             },
             [](Tokenizer& in) { return bqp_from_table(small_table(in, Use::any), Sense::minimize); },
             [](Tokenizer& in) {
                 return mdp_from_points(small_table(in, Use::bits, {{"2-3"}, "1", true}), 1);
             },
             [](Tokenizer& in) { return mdp_from_points(small_table(in, Use::any, {.header = false}), 1); },
             [](Tokenizer& in) {
                 return mdp_from_points(small_table(in, Use::bits, {.skip_incomplete = true}), 1);
             },
             [](Tokenizer& in) {
                 Instance graph = parse_maxcut(in, {});
                 checked_size(graph.size(), largest_built, "a graph");
                 return heaviest_set(in, std::move(graph), true);
             },
             [](Tokenizer& in) { return mdp_from_points(small_table(in, Use::points), 1); }}) {
        attempt([&](std::istream& stream) {
            Tokenizer in(stream);
            const Instance instance = parse(in);
            instance.integral() ? build_and_evaluate<std::int64_t>(instance)
                                : build_and_evaluate<double>(instance);
        });
    }
    attempt([](std::istream& stream) { read_qaplib_solution(stream, 3); });
    return accepted;
}

}  // namespace fuzz
