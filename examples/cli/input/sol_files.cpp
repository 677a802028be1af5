#include "sol_files.hpp"

#include <algorithm>

#include "named_solution.hpp"

namespace cli {
namespace {

using namespace ridgewalk::detail;

/// Removes the first word of `text`, and returns it.
std::string_view take_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text = trim(text.substr(word.size()));
    return word;
}

std::string_view last_word(std::string_view text) { return text.substr(text.find_last_of(" \t") + 1); }

bool has_phrase(std::string_view line, std::string_view phrase) {
    return lowercase(line).find(phrase) != std::string::npos;
}

class SolReader {
public:
    SolReader(Tokenizer& in, Task& task) : in_(in), task_(task), assignment_(task) {}

    SavedSolution read() && {
        if (has_literals()) {
            read_literals();
        } else if (!next_line()) {
            in_.fail("the file is empty; expected \"name value\" lines");
        } else if (line_ == "Model status") {
            read_highs();
        } else if (line_ == "Columns") {
            read_highs_table();
        } else if (has_phrase(line_, " - objective value")) {
            read_cbc();
        } else {
            do read_pair();
            while (next_line());
        }
        saved_.indices = assignment_.finish(in_.name());
        return std::move(saved_);
    }

private:
    /// Passes over blank ones.
    bool next_line() {
        while (in_.next()) {
            if (line_ = trim(in_.line()); !line_.empty()) return true;
        }
        return false;
    }

    [[noreturn]] void fail_no_solution() const {
        in_.fail("the file holds no solution: it says ", excerpt(line_));
    }

    void give(std::string_view name, std::string_view number, std::string_view layout) {
        const auto value = parse_scalar(number);
        if (!value) in_.fail("expected \"", layout, "\" but found ", excerpt(line_));
        assignment_.give(concat(in_.name(), ':', in_.line_number()), name, *value);
    }

    void state_last_word() {
        saved_.stated_value = parse_scalar(line_.substr(line_.find_last_of(" \t=:") + 1));
    }

    /// A line of SCIP, Gurobi or MIPLIB. A name from a fixed MPS file may hold blanks.
    void read_pair() {
        const auto& names = task_.program->names;
        const std::string lower = lowercase(line_.substr(0, 30));
        if (lower.starts_with("# objective value") || lower.starts_with("objective value") ||
            lower.starts_with("=obj="))
            return state_last_word();
        if (lower.starts_with("no solution") || lower.starts_with("=infeas=")) fail_no_solution();
        std::string_view pair = trim(line_.substr(0, std::min(line_.rfind("(obj:"), line_.find(" #")))),
                         rest = pair;
        const std::string_view number = last_word(pair),
                               name = trim(pair.substr(0, pair.size() - number.size()));
        if (names.find(name)) return give(name, number, "name value");
        const std::string_view first = take_word(rest);
        if (!names.find(first) && (first.starts_with('#') || lower.starts_with("solution status"))) return;
        give(first, rest, "name value");
    }

    /// "# Columns 3", or "# Columns -2" before only those that are not 0, each with its index last.
    void read_highs() {
        while (!line_.starts_with("# Columns")) {
            const bool is_status = line_.starts_with("# Primal");
            if (!next_line()) in_.fail_expected("\"# Columns\"", "");
            if (is_status && line_ == "None") fail_no_solution();
            if (line_.starts_with("Objective ")) state_last_word();
        }
        std::string_view rest = line_.substr(std::string_view("# Columns").size());
        const auto count = parse_plain_integer(take_word(rest));
        if (!count) in_.fail_expected("\"# Columns\" and their number", line_);
        for (std::int64_t k = 0; k < std::abs(*count); ++k) {
            if (!next_line()) in_.fail_expected("\"name value\"", "");
            if (*count < 0) line_.remove_suffix(last_word(line_).size());
            read_pair();
        }
    }

    /// Its style for people. A value ends where the heading "Primal" does.
    void read_highs_table() {
        constexpr std::string_view heading = "Primal";
        const std::size_t at = next_line() ? in_.line().find(heading) : std::string_view::npos;
        if (at == std::string_view::npos) in_.fail_expected("the headings of HiGHS's columns", line_);
        while (next_line() && line_ != "Rows")
            give(last_word(line_), last_word(in_.line().substr(0, at + heading.size())),
                 "a row of HiGHS's table");
        if (line_ != "Rows") in_.fail_expected("\"Rows\"", "");
        while (next_line()) {
            if (line_.starts_with("Objective value")) state_last_word();
        }
    }

    /// "index name value cost", with "**" before one that is out of bounds. If CBC lists the rows, they come
    /// first, and the indices then begin anew.
    void read_cbc() {
        state_last_word();
        saved_.may_be_negated = true;
        std::size_t count = 0, first_variable = 0;
        std::int64_t last = -1;
        const auto take_index = [](std::string_view& line) {
            line = trim(line);
            line.remove_prefix(line.starts_with("**") ? 2 : 0);
            return parse_plain_integer(take_word(line)).value_or(-1);
        };
        in_.look_ahead([&](std::string_view line) {
            if (trim(line).empty()) return true;
            if (const std::int64_t index = take_index(line);
                std::exchange(last, index) >= index && index >= 0)
                first_variable = count;
            return ++count, true;
        });
        for (count = 0; next_line(); ++count) {
            std::string_view rest = line_;
            if (take_index(rest) < 0) in_.fail_expected("\"index name value cost\"", line_);
            const std::string_view name = take_word(rest);
            if (count >= first_variable) give(name, take_word(rest), "index name value cost");
        }
    }

    /// Whether there is a line such as "s OPTIMUM FOUND" or "v x1 -x2".
    bool has_literals() {
        bool found = false;
        in_.look_ahead([&](std::string_view line) {
            const std::string_view letter = take_word(line), word = take_word(line);
            found = (letter == "s" || letter == "v") && !word.empty() && !is_numeric(word);
            return !found && letter.size() <= 1;
        });
        return found;
    }

    /// A solver's output, of which "v" lines list the literals that hold and the last "o" line has their
    /// value.
    void read_literals() {
        bool has_values = false;
        while (next_line()) {
            std::string_view rest = line_;
            const std::string_view letter = take_word(rest);
            if (letter == "s" && rest.starts_with("UNSAT")) fail_no_solution();
            if (letter == "o" && !task_.program->is_rescaled)
                saved_.stated_value = parse_scalar(take_word(rest));
            has_values = has_values || letter == "v";
            while (letter == "v" && !rest.empty()) {
                const std::string_view literal = take_word(rest);
                const bool negated = literal.starts_with('-') || literal.starts_with('~');
                give(literal.substr(negated ? 1 : 0), negated ? "0" : "1", "");
            }
        }
        if (!has_values) in_.fail("the file holds no solution: it has no line that begins with \"v\"");
    }

    Tokenizer& in_;
    const Task& task_;
    Assignment assignment_;
    SavedSolution saved_{.indices = {}, .is_noisy = true};
    std::string_view line_;
};

/// SCIP adds variables for the products of an objective, and takes one that a start lacks for 0.
std::string variables_of_scip(const Task& task, const std::vector<Value>& values) {
    const Program& program = *task.program;
    std::string text;
    for (std::size_t k = 0; k < program.conjunctions.size(); ++k) {
        const auto holds = [&](Program::Literal literal) {
            return (values[literal.variable].real == 0) == literal.negated;
        };
        if (std::ranges::all_of(program.conjunctions[k], holds))
            text += concat("andresultant_obj_", k, " 1\n");
    }
    const Grid& products = program.stated_products ? *program.stated_products : program.products;
    const char* const name = task.format == "lp" ? "quadobjvar" : "qmatrixvar";
    if (task.format != "opb" && products.values.size() > 0 && !program.names.find(name))
        text += concat(name, ' ', Program::sum_of(products, values), '\n');
    return text;
}

}  // namespace

bool is_sol_file(Tokenizer& in, const Task& task) {
    for (const std::string& line : in.peek(100)) {
        std::vector<std::string_view> fields;
        split_fields(line, fields);
        if (!fields.empty())
            return !is_numeric(fields[0]) || (fields.size() == 2 && task.program->names.find(fields[0]));
    }
    return true;
}

SavedSolution read_sol_file(Tokenizer& in, Task& task) { return SolReader(in, task).read(); }

std::string sol_file_text(const Task& task, const Outcome& outcome) {
    const std::vector<Value> values = task.values(outcome.solution);
    std::string text = concat("=obj= ", outcome.value, '\n');
    if (outcome.violation > 0) text += concat("# Not feasible: the violation is ", outcome.violation, '\n');
    for (const auto& [name, value] : named_variables(task, values)) text += concat(name, ' ', value, '\n');
    return text + variables_of_scip(task, values);
}

}  // namespace cli
