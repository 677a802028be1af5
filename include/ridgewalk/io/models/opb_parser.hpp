// The grammar of an OPB file: statements that end with ";", made of terms such as "+3 x1 ~x2".
#pragma once

#include "lp_lexer.hpp"
#include "program.hpp"

namespace ridgewalk::detail {

/// The 7 of "x7".
inline std::optional<std::size_t> opb_number(std::string_view name) {
    if (name.size() < 2 || name[0] != 'x' || !is_digit(name[1])) return std::nullopt;
    const auto number = parse_plain_integer(name.substr(1));
    return number ? std::optional(static_cast<std::size_t>(*number)) : std::nullopt;
}

/// Whether so few of n variables are used that the others should cost nothing.
constexpr bool is_mostly_unused(std::size_t n, std::size_t used) {
    constexpr std::size_t negligible = 1 << 16;
    return n >= 2 * used + negligible;
}

template <class = void>
class OpbParser {
    using Literal = Program::Literal;

public:
    explicit OpbParser(Lines& in) : in_(in), program_{in.name()} { advance(); }

    Program parse() && {
        if (word_.empty() && !stated_rows_)
            in_.fail("the file has no data; expected \"min:\" or a constraint");
        const std::string head = lowercase(word_.substr(0, 4));
        program_.sense = (head == "max") != (scale_.real < 0) ? Sense::maximize : Sense::minimize;
        program_.constant = offset_ * scale_;
        program_.is_rescaled = scale_.real != 1 || offset_.real != 0;
        if (head == "min" || head == "max") read_objective();
        while (!word_.empty()) read_constraint();
        if (stated_rows_.value_or(program_.rows.size()) != program_.rows.size()) {
            in_.fail("the file has ", program_.rows.size(), " constraints, but its header states ",
                     *stated_rows_, "; it is cut short or its header is wrong");
        }
        number_bits();
        return std::move(program_);
    }

private:
    struct Monomial {
        Scalar coefficient;
        std::size_t degree = 0;
        std::array<Literal, 2> literals{};
    };

    static constexpr bool is_mark(char c) { return c >= ':' && c <= '>'; }  // one of : ; < = >

    /// Moves to the next word, which is empty at the end of the file.
    void advance() {
        while (!rest_.empty() && is_blank(rest_.front())) rest_.remove_prefix(1);
        while (rest_.empty() && in_.next()) {
            rest_ = trim(in_.line());
            if (rest_.starts_with('*')) read_comment(std::exchange(rest_, {}));
        }
        std::size_t length = std::min<std::size_t>(rest_.size(), 1);
        if (length > 0 && is_mark(rest_[0])) {
            if (is_relation(rest_[0]) && rest_.substr(1).starts_with('=')) ++length;
        } else {
            while (length < rest_.size() && !is_blank(rest_[length]) && !is_mark(rest_[length])) ++length;
        }
        word_ = rest_.substr(0, length);
        rest_.remove_prefix(length);
    }

    /// The header is a comment: "* #variable= 5 #constraint= 4". SCIP has others, which say that the true
    /// objective is scale * (the stated one + offset).
    [[gnu::cold]] void read_comment(std::string_view comment) {
        const auto number_after = [&](std::string_view key) -> std::optional<Scalar> {
            const std::size_t at = comment.find(key);
            if (at == std::string_view::npos) return std::nullopt;
            std::string_view text = trim(comment.substr(at + key.size()));
            if (text.starts_with(':')) text = trim(text.substr(1));
            const auto number = parse_scalar(text.substr(0, text.find_first_of(" \t")));
            if (!number || (key.starts_with('#') && (!number->whole || number->integer < 0)))
                in_.fail("expected a number after ", key);
            return number;
        };
        if (!program_.variables.empty()) return;
        scale_ = number_after("Obj. scale").value_or(scale_);
        offset_ = number_after("Obj. offset").value_or(offset_);
        if (stated_rows_ || stated_size_ > 0) return;
        if (const auto rows = number_after("#constraint="))
            stated_rows_ = static_cast<std::size_t>(rows->integer);
        stated_size_ = static_cast<std::size_t>(number_after("#variable=").value_or(Scalar{}).integer);
        if (stated_size_ > max_model_size)
            in_.fail(stated_size_, " variables are too many: the limit is ", max_model_size);
    }

    [[noreturn]] void fail_expected(std::string_view what) const { in_.fail_expected(what, word_); }

    void expect(std::string_view word) {
        if (word_ != word) fail_expected(excerpt(word));
        advance();
    }

    bool at_literal() const { return !word_.empty() && (word_.front() & 0xff) >= 'A'; }
    bool at_term() const { return !word_.empty() && !is_mark(word_.front()); }

    Scalar read_number() {
        const bool negative = word_ == "-";
        if (negative || word_ == "+") advance();
        const auto plain = parse_plain_integer(word_.substr(word_.size() > 1 && word_[0] == '+' ? 1 : 0));
        const auto number = plain ? Scalar::of(*plain) : parse_scalar(word_);
        if (!number && !word_.empty() && !stated_rows_)
            in_.fail("expected a finite number, as in \"+3 x1\", but found ", excerpt(word_), ". ",
                     lp_solve_advice);
        if (!number) fail_expected("a finite number, as in \"+3 x1\",");
        advance();
        return negative ? -*number : *number;
    }

    Literal read_literal() {
        const bool negated = word_.starts_with('~');
        const std::string_view name = word_.substr(negated ? 1 : 0);
        const auto known = program_.names.find(name);
        const std::size_t k = known ? *known : add_variable(name);
        advance();
        return {static_cast<std::uint32_t>(k), negated};
    }

    /// x007 is x7.
    [[gnu::noinline]] std::size_t add_variable(std::string_view name) {
        if (name.empty() || name.find_first_of("+-*") != name.npos)
            fail_expected("a variable such as x1, with a blank after it,");
        const auto number = opb_number(name);
        return program_.variable(number ? concat('x', *number) : name, in_.line_number());
    }

    std::string name_of(Literal literal) const { return in_quotes(program_.names[literal.variable]); }

    Monomial read_term() {
        Monomial term{read_number()};
        for (; at_literal(); ++term.degree) {
            if (term.degree == 2) {
                in_.fail("the term with ", name_of(term.literals[0]), ", ", name_of(term.literals[1]),
                         " and ", excerpt(word_),
                         " is of degree three or more, but two is the highest that is supported");
            }
            term.literals[term.degree] = read_literal();
        }
        return term;
    }

    void read_objective() {
        advance();
        expect(":");
        while (at_term()) {
            const auto [stated, degree, literals] = read_term();
            const Scalar coefficient = stated * scale_;
            if (degree == 0) add_constant(coefficient);
            if (degree == 1) add_literal(literals[0], coefficient);
            if (degree == 2) add_product(literals[0], literals[1], coefficient);
            if (degree == 2) program_.conjunctions.push_back(literals);
        }
        expect(";");
    }

    void add_constant(const Scalar& value) { program_.constant = program_.constant + value; }

    void add_literal(Literal a, const Scalar& coefficient) {
        if (a.negated) add_constant(coefficient);
        program_.add_cost(a.variable, a.negated ? -coefficient : coefficient);
    }

    void add_product(Literal a, Literal b, const Scalar& coefficient) {
        if (a.negated) add_literal(b, coefficient);  // (1 - x) b = b - x b
        const Scalar rest = a.negated ? -coefficient : coefficient;
        if (b.negated) program_.add_cost(a.variable, rest);
        program_.products.list(a.variable, b.variable, b.negated ? -rest : rest);
    }

    void read_constraint() {
        Program::Row& row = program_.add_row("", in_.line_number());
        Scalar offset;
        while (at_term()) {
            const auto [coefficient, degree, literals] = read_term();
            const auto [index, negated] = literals[0];
            if (degree == 0) fail_expected("a variable such as x1");
            if (degree == 2) {
                in_.fail_at(row.line, "the constraint with ", name_of(literals[0]), " and ",
                            name_of(literals[1]), " is quadratic, but only the objective may be");
            }
            if (negated) offset = offset + coefficient;
            program_.add_term(index, negated ? -coefficient : coefficient);
        }
        if (word_ != ">=" && word_ != "<=" && word_ != "=") fail_expected(">=, <= or =");
        const char relation = word_.front();
        advance();
        row.bounds.impose(relation, read_number() - offset);
        row.last = program_.terms.size();
        row.offset = offset.real;
        expect(";");
        round_if_huge(row);
    }

    /// Sums past 64 bits make a real row, unless its tolerance would hide a whole term.
    void round_if_huge(const Program::Row& row) {
        constexpr double least_share = 1e-8;  // Of the total. A smaller term is too near the tolerance.
        double total = 0, least = std::numeric_limits<double>::max();
        for (const auto& [index, coefficient] : program_.terms_of(row)) {
            total += std::abs(coefficient);
            least = std::min(least, std::abs(coefficient));
        }
        if (total < max_row_reach) return;
        if (least < least_share * total) {
            in_.fail_at(
                row.line,
                "this constraint has sums past 64 bits, and rounding them would lose its coefficient ", least,
                "; make the large ones smaller");
        }
        for (std::size_t t = row.first; t < row.last; ++t)
            program_.terms[t].coefficient = double{program_.terms[t].coefficient};
    }

    /// If all names are such as x7, their numbers order the bits, gaps included. Else they come as they
    /// appear.
    void number_bits() {
        auto& variables = program_.variables;
        const std::size_t base = program_.names.find("x0") ? 0 : 1;
        std::size_t size = stated_size_, numbered = 0;
        for (; numbered < variables.size(); ++numbered) {
            const auto number = opb_number(program_.names[numbered]);
            if (!number) break;
            if (*number - base >= max_model_size)
                program_.fail_variable(numbered, " is past the limit of ", max_model_size, " bits");
            size = std::max(size, *number - base + 1);
            variables[numbered].code.first_bit = *number - base;
        }
        const bool has_numbers = numbered == variables.size();
        for (std::size_t i = 0; has_numbers && variables.size() < size && !is_mostly_unused(size, numbered);
             ++i) {
            const std::size_t k = program_.variable(concat('x', i + base), 1);
            variables[k].code.first_bit = i;
        }
        for (std::size_t k = 0; k < variables.size(); ++k) {
            variables[k].type = Program::Type::binary;
            variables[k].max = 1;
            variables[k].code = {0, 1, has_numbers ? variables[k].code.first_bit : k};
        }
        program_.bit_count = has_numbers ? size : variables.size();
    }

    Lines& in_;
    Program program_;
    std::string_view rest_, word_;
    Scalar scale_ = scalar_one, offset_;
    std::size_t stated_size_ = 0;
    std::optional<std::size_t> stated_rows_;
};

}  // namespace ridgewalk::detail
