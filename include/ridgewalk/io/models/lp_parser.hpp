// The grammar of an LP file: an objective, constraints, bounds, and lists of binary and general variables.
#pragma once

#include "../text/name_index.hpp"
#include "bit_model.hpp"
#include "lp_lexer.hpp"

namespace ridgewalk::detail {

/// Stands for infinity in a bound: no sum of a model reaches it, and arithmetic on it stays finite.
inline constexpr double lp_infinity = 1e300;

/// An end that is missing is infinite.
struct Interval {
    std::optional<Scalar> min{}, max{};
};

struct LpVariable {
    enum class Type { continuous, general, binary };

    std::string name;
    std::size_t line;  // where it is first used
    Type type = Type::continuous;
    Interval bounds{.min = Scalar{}};
};

struct LpExpression {
    struct Term {
        std::size_t variable;
        Scalar coefficient;
    };

    Scalar constant{};
    std::vector<Term> terms{};
    Grid products = Grid::sparse(0, 0);
};

/// bounds.min <= the sum of the terms <= bounds.max.
struct LpRow {
    std::string name;
    std::size_t line;
    std::vector<LpExpression::Term> terms{};
    Interval bounds{};

    std::string title() const {
        return concat("the constraint ", name.empty() ? "on this line" : excerpt(name));
    }
};

/// What an LP file says, in its own variables. Their types and bounds come last, so it is held whole.
struct LpModel {
    Sense sense = Sense::minimize;
    std::vector<LpVariable> variables;
    LpExpression objective;
    std::vector<LpRow> rows;
    std::optional<std::pair<LpRow, Grid>> quadratic_row;  // with its products; SCIP puts the objective there
};

[[noreturn, gnu::cold]] inline void fail_quadratic(const Lines& in, const LpRow& row) {
    in.fail_at(row.line, row.title(), " is quadratic, but only the objective may be");
}

template <class = void>
class LpParser {
public:
    explicit LpParser(Lines& in) : in_(in), token_(in) {}

    LpModel parse() && {
        if (!token_.at(LpToken::section)) token_.fail_expected("Minimize or Maximize");
        for (bool first = true;; first = false) {
            if (token_.at(LpToken::end_of_file)) token_.fail_expected("the word End");
            if (!token_.at(LpToken::section)) token_.fail_expected("+, - or a section such as Subject To");
            const LpSection section = token_.section();
            if (section == LpSection::end) break;
            read_section(section, first);
        }
        token_.advance();
        if (!token_.at(LpToken::end_of_file)) token_.fail_expected("nothing after End");
        return std::move(model_);
    }

private:
    void read_section(LpSection section, bool first) {
        const std::string keyword(token_.text());
        const std::size_t line = in_.line_number();
        token_.advance();
        switch (section) {
            case LpSection::minimize:
            case LpSection::maximize:
                if (!first) in_.fail_at(line, "there can be only one objective, and it must come first");
                model_.sense = section == LpSection::minimize ? Sense::minimize : Sense::maximize;
                if (token_.at(LpToken::label)) token_.advance();
                return read_expression(model_.objective, true);
            case LpSection::constraints:
                while (!at_section_end()) read_row();
                return;
            case LpSection::bounds:
                while (!at_section_end()) read_bound();
                return;
            case LpSection::binary: return read_types(LpVariable::Type::binary);
            case LpSection::general: return read_types(LpVariable::Type::general);
            default:
                if (at_section_end()) return;
                in_.fail_at(line, "the section ", excerpt(keyword), " is not supported; it begins with ",
                            excerpt(token_.text()));
        }
    }

    /// Writers do not stop a user from calling a variable "bin" or "max".
    bool at_name() {
        if (token_.at(LpToken::section) && names_.find(token_.text())) token_.take_as_name();
        return token_.at(LpToken::name);
    }

    bool at_section_end() { return !at_name() && token_.at_section_end(); }

    bool at_infinity() const {
        return token_.at(LpToken::name) && is_one_of(lowercase(token_.text()), {"inf", "infinity"});
    }

    std::size_t read_variable() {
        if (!at_name()) token_.fail_expected("the name of a variable");
        const std::size_t k = names_.find_or_add(token_.text());
        if (k == model_.variables.size()) {
            if (at_infinity()) token_.fail_expected("a finite number or a variable");
            model_.variables.push_back({std::string(token_.text()), in_.line_number()});
        }
        token_.advance();
        return k;
    }

    /// Any run of signs. Nothing if there is none, and else whether they make a minus.
    std::optional<bool> read_signs() {
        std::optional<bool> negative;
        for (; token_.at('+') || token_.at('-'); token_.advance())
            negative = negative.value_or(false) != token_.at('-');
        return negative;
    }

    Scalar read_number() {
        if (!token_.at(LpToken::number)) token_.fail_expected("a number");
        const auto plain = parse_plain_integer(token_.text());
        const auto number = plain ? Scalar::of(*plain) : parse_scalar(token_.text());
        if (!number) token_.fail_expected("a finite number");
        token_.advance();
        return *number;
    }

    /// A number with its sign.
    Scalar read_limit() {
        const bool negative = read_signs().value_or(false);
        const bool infinite = at_infinity();
        if (infinite) token_.advance();
        const Scalar limit = infinite ? Scalar::of(lp_infinity) : read_number();
        return negative ? -limit : limit;
    }

    /// '<', '>' or '=', however it is spelled.
    char read_relation() {
        if (!token_.at(LpToken::relation)) token_.fail_expected("+, -, <=, >= or =");
        const std::string_view text = token_.text();
        if (text.size() == 2 && text.find('=') == std::string_view::npos) token_.fail_expected("<=, >= or =");
        const std::size_t k = text.find_first_of("<>");
        const char relation = k == text.npos ? '=' : text[k];
        token_.advance();
        return relation;
    }

    static char mirrored(char relation) { return relation == '<' ? '>' : relation == '>' ? '<' : '='; }

    /// Makes `bounds` say "x relation limit".
    static void impose(Interval& bounds, char relation, const Scalar& limit) {
        if (relation != '<') bounds.min = limit.real > -lp_infinity ? std::optional(limit) : std::nullopt;
        if (relation != '>') bounds.max = limit.real < lp_infinity ? std::optional(limit) : std::nullopt;
    }

    /// Calls read_term(negative) for each term of a sum. Only the first may lack a sign.
    template <class ReadTerm>
    void read_sum(ReadTerm read_term) {
        auto negative = read_signs();
        if (!negative && (at_name() || token_.at(LpToken::number) || token_.at('['))) negative = false;
        for (; negative; negative = read_signs()) read_term(*negative);
    }

    void read_expression(LpExpression& sum, bool is_objective) {
        read_sum([&](bool negative) {
            if (token_.take('[')) return read_products(sum.products, negative, is_objective);
            const bool has_number = token_.at(LpToken::number);
            const Scalar size = has_number ? read_number() : scalar_one;
            const Scalar coefficient = negative ? -size : size;
            if (has_number && !at_name()) {
                sum.constant = sum.constant + coefficient;
            } else {
                sum.terms.push_back({read_variable(), coefficient});
            }
            if (token_.at('*') || token_.at('^')) {
                in_.fail("a product must stand in brackets, as in [ 4 x * y ] / 2; a coefficient needs no *");
            }
        });
    }

    /// What follows "[". In the objective it ends with "] / 2".
    void read_products(Grid& products, bool all_negative, bool is_objective) {
        read_sum([&](bool negative) {
            Scalar coefficient = token_.at(LpToken::number) ? read_number() : scalar_one;
            if (is_objective) coefficient = halved(coefficient);
            const std::size_t i = read_variable();
            const bool square = token_.take('^');
            if (!square && !token_.take('*')) token_.fail_expected("* or ^ 2");
            const bool other_power = square && !(read_number() == Scalar::of(2.0));
            const std::size_t j = square ? i : read_variable();
            if (other_power || token_.at('*') || token_.at('^')) {
                in_.fail("the term with ", excerpt(model_.variables[i].name),
                         " is not of degree two, which is the highest that is supported");
            }
            products.list(i, j, negative != all_negative ? -coefficient : coefficient);
        });
        if (!token_.at(']')) token_.fail_expected("+, - or ]");
        const std::size_t line = in_.line_number();
        token_.advance();
        if (is_objective && !(token_.take('/') && read_number() == Scalar::of(2.0))) {
            in_.fail_at(line, "the objective's products must end with \"] / 2\"; add it, and double them");
        }
    }

    /// "sum <= 5", "1 <= sum" or "1 <= sum <= 5".
    void read_row() {
        LpRow row{.name = token_.at(LpToken::label) ? std::string(token_.text()) : "",
                  .line = in_.line_number()};
        if (token_.at(LpToken::label)) token_.advance();
        LpExpression sum;
        const auto leading = read_leading_limit();
        read_expression(sum, false);
        if (leading) impose(row.bounds, leading->first, leading->second - sum.constant);
        if (!leading || token_.at(LpToken::relation)) {
            const char relation = read_relation();
            if (leading && (relation == '=' || relation != mirrored(leading->first))) {
                in_.fail("a range must be written as 1 <= x + y <= 2");
            }
            impose(row.bounds, relation, read_limit() - sum.constant);
        }
        check_row_ends(row);
        row.terms = std::move(sum.terms);
        if (sum.products.values.size() == 0) return model_.rows.push_back(std::move(row));
        if (model_.quadratic_row) fail_quadratic(in_, model_.quadratic_row->first);
        model_.quadratic_row.emplace(std::move(row), std::move(sum.products));
    }

    /// The "1 <=" that opens a range, as the relation of the sum to it. In "0 <= 1" the 0 is the sum.
    std::optional<std::pair<char, Scalar>> read_leading_limit() {
        const bool has_sign = token_.at('+') || token_.at('-');
        if (!has_sign && !token_.at(LpToken::number)) return std::nullopt;
        const std::string_view rest = token_.rest_of_line();
        const std::size_t relation = rest.find_first_of("<>=");
        if (relation == std::string_view::npos) return std::nullopt;
        const std::string_view left = trim(rest.substr(0, relation));
        const std::string_view right =
            trim(rest.substr(std::min(rest.find_first_not_of("<>=", relation), rest.size())));
        if (!(has_sign ? is_numeric(left) : left.empty()) || parse_scalar(right)) return std::nullopt;
        const Scalar limit = read_limit();
        return std::pair(mirrored(read_relation()), limit);
    }

    void check_row_ends(const LpRow& row) const {
        if (token_.starts_line() || token_.at(LpToken::label)) return;
        if (token_.at('-') && token_.rest_of_line().starts_with('>')) {
            in_.fail(row.title(), " is an indicator constraint, which is not supported");
        }
        in_.fail(row.title(), " goes on with ", excerpt(token_.text()),
                 " after its bound; put the variables on the left and one number on the right");
    }

    /// "x free", "x <= 5", "1 <= x" or "1 <= x <= 5".
    void read_bound() {
        std::optional<std::pair<char, Scalar>> leading;
        if (!at_name() || at_infinity()) {
            const Scalar limit = read_limit();
            leading.emplace(mirrored(read_relation()), limit);
        }
        const std::size_t k = read_variable();
        Interval& bounds = model_.variables[k].bounds;
        if (leading) impose(bounds, leading->first, leading->second);
        if (!leading && token_.at(LpToken::name) && lowercase(token_.text()) == "free") {
            bounds = {};
            token_.advance();
        } else if (!leading || token_.at(LpToken::relation)) {
            const char relation = read_relation();
            impose(bounds, relation, read_limit());
        }
    }

    void read_types(LpVariable::Type type) {
        while (!at_section_end()) {
            const std::size_t k = read_variable();
            model_.variables[k].type = std::max(model_.variables[k].type, type);
        }
    }

    Lines& in_;
    LpLexer token_;
    NameIndex names_;
    LpModel model_;
};

}  // namespace ridgewalk::detail
