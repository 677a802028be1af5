// The format of the pseudo-Boolean competitions: "min: 3 x1 x2 -2 ~x3;", then rows such as "1 x1 +2 x3 >=
// 1;". The objective may have products of two literals.
#pragma once

#include "models/bit_model.hpp"

namespace ridgewalk {
namespace detail {

/// The grammar of an OPB file: statements that end with ";", made of terms such as "+3 x1 ~x2".
template <class = void>
class OpbParser {
public:
    explicit OpbParser(Lines& in) : in_(in), bits_(in) { advance(); }

    Instance parse() && {
        if (word_.empty() && !stated_rows_)
            in_.fail("the file has no data; expected \"min:\" or a constraint");
        const std::string head = lowercase(word_);
        if (head == "min" || head == "max") read_objective();
        while (!word_.empty()) read_constraint();
        if (stated_rows_.value_or(bits_.constraint_count()) != bits_.constraint_count()) {
            in_.fail("the file has ", bits_.constraint_count(), " constraints, but its header states ",
                     *stated_rows_, "; it is cut short or its header is wrong");
        }
        return bits_.finish(size_, head == "max" ? Sense::maximize : Sense::minimize);
    }

private:
    struct Literal {
        std::size_t index = 0;
        bool negated = false;  // It stands for 1 - x.
    };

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

    /// The header is a comment: "* #variable= 5 #constraint= 4".
    [[gnu::cold]] void read_comment(std::string_view comment) {
        const auto count_after = [&](std::string_view key) -> std::optional<std::size_t> {
            const std::size_t at = comment.find(key);
            if (at == std::string_view::npos) return std::nullopt;
            const std::string_view text = trim(comment.substr(at + key.size()));
            const auto count = parse_plain_integer(text.substr(0, text.find_first_of(" \t")));
            if (!count || *count < 0) in_.fail("expected a count after ", key);
            return static_cast<std::size_t>(*count);
        };
        if (stated_rows_ || size_ > 0) return;
        stated_rows_ = count_after("#constraint=");
        size_ = count_after("#variable=").value_or(0);
        if (size_ > max_model_size) in_.fail(size_, " variables are too many: the limit is ", max_model_size);
    }

    [[noreturn]] void fail_expected(std::string_view what) const { in_.fail_expected(what, word_); }

    void expect(std::string_view word) {
        if (word_ != word) fail_expected(excerpt(word));
        advance();
    }

    bool at_literal() const { return word_.starts_with('x') || word_.starts_with('~'); }
    bool at_term() const { return !word_.empty() && !is_mark(word_.front()); }

    Scalar read_number() {
        const bool negative = word_ == "-";
        if (negative || word_ == "+") advance();
        const auto plain = parse_plain_integer(word_.substr(word_.size() > 1 && word_[0] == '+' ? 1 : 0));
        const auto number = plain ? Scalar::of(*plain) : parse_scalar(word_);
        if (!number) fail_expected("a finite number, as in \"+3 x1\",");
        advance();
        return negative ? -*number : *number;
    }

    Literal read_literal() {
        const bool negated = word_.starts_with('~');
        const std::string_view name = word_.substr(negated ? 1 : 0);
        const auto number = name.starts_with('x') ? parse_plain_integer(name.substr(1)) : std::nullopt;
        if (!number || *number < 1 || std::cmp_greater(*number, max_model_size)) {
            fail_expected(concat("a variable from x1 to x", max_model_size));
        }
        const auto index = static_cast<std::size_t>(*number - 1);
        size_ = std::max(size_, index + 1);
        advance();
        return {index, negated};
    }

    Monomial read_term() {
        Monomial term{read_number()};
        for (; at_literal(); ++term.degree) {
            if (term.degree == 2) {
                in_.fail("the term with x", term.literals[0].index + 1, ", x", term.literals[1].index + 1,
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
            const auto [coefficient, degree, literals] = read_term();
            if (degree == 0) bits_.add_constant(coefficient);
            if (degree > 0) add_product(literals[0], literals[degree - 1], coefficient);
        }
        expect(";");
    }

    /// A bit is its own square, so this serves for one literal too.
    void add_product(Literal a, Literal b, const Scalar& coefficient) {
        if (a.negated) {  // (1 - x) b = b - x b
            if (b.negated) bits_.add_constant(coefficient);
            bits_.add_term(b.index, b.index, b.negated ? -coefficient : coefficient);
        }
        const Scalar rest = a.negated ? -coefficient : coefficient;
        if (b.negated) bits_.add_term(a.index, a.index, rest);
        bits_.add_term(a.index, b.index, b.negated ? -rest : rest);
    }

    void read_constraint() {
        const std::size_t line = in_.line_number();
        row_.terms.clear();
        row_.name.clear();
        Scalar offset;
        while (at_term()) {
            const auto [coefficient, degree, literals] = read_term();
            const auto [index, negated] = literals[0];
            if (degree == 0) fail_expected("a variable such as x1");
            if (degree == 2) {
                in_.fail_at(line, "the constraint with x", index + 1, " x", literals[1].index + 1,
                            " is quadratic, but only the objective may be");
            }
            if (negated) offset = offset + coefficient;
            row_.terms.push_back({index, to_amount(negated ? -coefficient : coefficient)});
        }
        const bool has_min = word_ == ">=" || word_ == "=", has_max = word_ == "<=" || word_ == "=";
        if (!has_min && !has_max) fail_expected(">=, <= or =");
        advance();
        const Amount bound = to_amount(read_number() - offset);
        row_.min = has_min ? std::optional(bound) : std::nullopt;
        row_.max = has_max ? std::optional(bound) : std::nullopt;
        expect(";");
        round_if_huge(line);
        bits_.add_constraint(row_, line, offset);
    }

    /// Sums past 64 bits make a real row, unless its tolerance would hide a whole term.
    void round_if_huge(std::size_t line) {
        constexpr double least_share = 1e-8;  // Of the total. A smaller term is too near the tolerance.
        double total = 0, least = std::numeric_limits<double>::max();
        for (const auto& [index, coefficient] : row_.terms) {
            total += std::abs(coefficient);
            if (coefficient != 0.0) least = std::min(least, std::abs(coefficient));
        }
        if (total < max_row_reach) return;
        if (least < least_share * total) {
            in_.fail_at(
                line, "this constraint has sums past 64 bits, and rounding them would lose its coefficient ",
                least, "; make the large ones smaller");
        }
        for (auto& term : row_.terms) term.coefficient = double{term.coefficient};
    }

    Lines& in_;
    BitModel<> bits_;
    std::string_view rest_, word_;
    Constraint row_;  // It is kept for its storage.
    std::size_t size_ = 0;
    std::optional<std::size_t> stated_rows_;
};

template <class = void>
Instance parse_opb(Tokenizer& in) {
    return OpbParser(in).parse();
}

}  // namespace detail

template <Number T>
BasicConstrainedBQP<T> read_opb(Source source) {
    return detail::read_model<T>(std::move(source), detail::parse_opb<>).problem;
}

}  // namespace ridgewalk
