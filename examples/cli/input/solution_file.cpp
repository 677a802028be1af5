#include "solution_file.hpp"

#include <algorithm>
#include <ridgewalk/io/qaplib_solution.hpp>
#include <sstream>

#include "../output/json.hpp"
#include "input_file.hpp"
#include "named_solution.hpp"
#include "sol_files.hpp"

namespace cli {
namespace {

using namespace ridgewalk::detail;

bool is_json(Tokenizer& in) {
    for (const std::string& line : in.peek(100)) {
        if (!trim(line).empty()) return trim(line).starts_with('{');
    }
    return false;
}

/// The ones of a file that is one word of n bits, if it is.
std::optional<Indices> read_bit_word(Tokenizer& in, std::size_t n) {
    std::string text;
    for (const std::string& line : in.peek(100)) {
        if (!trim(line).empty() && !starts_comment(trim(line))) text += concat(trim(line), ' ');
    }
    if (n < 2 || text.size() != n + 1 || text.find_first_not_of("01") != n) return std::nullopt;
    in.next_row();
    in.expect_end("the bits");
    Indices ones;
    for (std::size_t i = 0; i < n; ++i) {
        if (text[i] == '1') ones.push_back(i);
    }
    return ones;
}

/// Indices do not repeat, so three or more zeros and ones can only be bits.
Indices read_ones(Tokenizer& in, std::size_t n) {
    if (auto ones = read_bit_word(in, n)) return *ones;
    const std::vector<Token> tokens = read_tokens(in, n);
    const auto is_bit = [](const Token& token) { return token.value.real == 0 || token.value.real == 1; };
    if (tokens.size() < 3 || !std::ranges::all_of(tokens, is_bit)) return distinct_indices(in, tokens, n, 0);
    if (tokens.size() < n) in.fail_short(tokens.size(), n, "bits");
    Indices ones;
    for (std::size_t i = 0; i < n; ++i) {
        if (tokens[i].value.real == 1) ones.push_back(i);
    }
    return ones;
}

SavedSolution read_any(Tokenizer& in, Task& task) {
    if (is_json(in)) {
        std::string text;
        while (in.next()) text += concat(in.line(), '\n');
        return solution_from_json(text, in.name(), task);
    }
    if (task.has_names() && is_sol_file(in, task)) return read_sol_file(in, task);
    if (!task.is_qap()) return {read_ones(in, task.size)};
    auto [permutation, cost] = parse_qaplib_solution(in, task.size);
    return {std::move(permutation), cost};
}

bool fits_within_noise(const SavedSolution& saved, const Value& value) {
    constexpr double noise = 1e-6, digits = 1e-14;  // Shares of the value. Solvers print 15 digits.
    const Value stated = saved.stated_value.value_or(value);
    const double tolerance =
        (stated.whole && value.whole ? digits : noise) * std::max(1.0, std::abs(value.real));
    return saved.is_noisy && (std::abs(stated.real - value.real) <= tolerance ||
                              (saved.may_be_negated && std::abs(stated.real + value.real) <= tolerance));
}

}  // namespace

SavedSolution read_solution(const std::string& path, Task& task) {
    InputFile file(path);
    Tokenizer& in = file.text();
    SavedSolution saved = read_any(in, task);
    const std::size_t needed = task.is_qap() ? task.size : task.subset_size;
    if (task.problem != "bqp" && saved.indices.size() != needed) {
        fail(in.name(), ": the solution has ", saved.indices.size(), " indices, but the instance needs ",
             needed, "; is it the solution of another instance?");
    }
    return saved;
}

std::string solution_text(const std::string& path, const Task& task, const Plan& plan,
                          const Outcome& outcome) {
    if (path.ends_with(".sol") && task.has_names()) return sol_file_text(task, outcome);
    if (!path.ends_with(".sln")) return to_json(task, plan, outcome);
    std::ostringstream out;
    const Value& value = outcome.value;
    value.whole ? ridgewalk::write_qaplib_solution(out, outcome.solution, value.integer)
                : ridgewalk::write_qaplib_solution(out, outcome.solution, value.real);
    return out.str();
}

Indices inverse(const Indices& permutation) {
    Indices result(permutation.size());
    for (std::size_t i = 0; i < permutation.size(); ++i) result[permutation[i]] = i;
    return result;
}

Verdict judge(const Task& task, const SavedSolution& saved) {
    const Value value = task.value(saved.indices);
    const double violation = task.solver->violation(saved.indices);
    if (!saved.stated_value) return {value, "", "", violation};
    const Value& stated = *saved.stated_value;
    const auto verdict = [&](const char* finding, const std::string& reason) {
        return Verdict{value, finding, concat("the stated value, ", stated, ", ", reason), violation};
    };
    if (task.shortfall(value, stated) == 0 || fits_within_noise(saved, value))
        return verdict("right", "is right");
    if (task.is_qap() && task.shortfall(task.solver->evaluate(inverse(saved.indices)), stated) == 0) {
        return verdict("inverse", "fits only the inverse permutation");
    }
    return verdict("wrong", concat("is wrong: the solution has ", value));
}

}  // namespace cli
