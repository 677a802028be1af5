// Cuts an LP file into tokens. Line ends matter only in that a section's keyword must begin its line.
// It follows the reference manuals of CPLEX and Gurobi, and takes the wider names that Gurobi writes.
#pragma once

#include "../text/tokenizer.hpp"

namespace ridgewalk::detail {

enum class LpSection { minimize, maximize, constraints, bounds, binary, general, unsupported, end };

/// Removes the keyword of a section from the front of `text`, if it begins with one.
inline std::optional<LpSection> take_lp_keyword(std::string_view& text) {
    using enum LpSection;
    // Of two that begin alike, the one with more words comes first.
    // clang-format off
    static constexpr std::pair<std::string_view, LpSection> keywords[] = {
        {"minimize multi-objectives", unsupported}, {"maximize multi-objectives", unsupported},
        {"general constraints", unsupported}, {"pwlobj", unsupported}, {"pwl", unsupported},
        {"semi-continuous", unsupported}, {"semis", unsupported}, {"semi", unsupported}, {"sos", unsupported},
        {"minimize", minimize}, {"minimise", minimize}, {"minimum", minimize}, {"min", minimize},
        {"maximize", maximize}, {"maximise", maximize}, {"maximum", maximize}, {"max", maximize},
        {"subject to", constraints}, {"such that", constraints}, {"s.t.", constraints}, {"st.", constraints},
        {"st", constraints}, {"lazy constraints", constraints}, {"user cuts", constraints},
        {"bounds", bounds}, {"bound", bounds},
        {"binaries", binary}, {"binary", binary}, {"bin", binary},
        {"generals", general}, {"general", general}, {"gen", general},
        {"integers", general}, {"integer", general}, {"int", general},
        {"end", end}};
    // clang-format on
    if (text.empty() || text.front() < 'A') return std::nullopt;
    for (const auto& [keyword, section] : keywords) {
        std::size_t k = 0, at = 0;
        for (; k < keyword.size() && at < text.size(); ++k) {
            if (keyword[k] == ' ' ? !is_blank(text[at]) : (text[at] | 0x20) != keyword[k]) break;
            for (++at; keyword[k] == ' ' && at < text.size() && is_blank(text[at]);) ++at;
        }
        if (k < keyword.size() || (at < text.size() && !is_blank(text[at]))) continue;
        text.remove_prefix(at);
        return section;
    }
    return std::nullopt;
}

enum class LpToken { number, name, label, section, symbol, relation, end_of_file };

/// It stands at one token, whose text is good until `advance`.
class LpLexer {
public:
    explicit LpLexer(Lines& in) : in_(in) { advance(); }

    bool at(LpToken kind) const { return kind_ == kind; }
    bool at(char symbol) const { return kind_ == LpToken::symbol && text_.front() == symbol; }
    bool at_section_end() const { return at(LpToken::section) || at(LpToken::end_of_file); }
    bool starts_line() const { return starts_line_; }

    std::string_view text() const { return text_; }
    std::string_view rest_of_line() const { return trim(rest_); }
    LpSection section() const { return section_; }

    /// Reads a keyword as the name of a variable after all.
    void take_as_name() { kind_ = LpToken::name; }

    bool take(char symbol) {
        if (!at(symbol)) return false;
        advance();
        return true;
    }

    void advance() {
        rest_ = trim(rest_);
        starts_line_ = rest_.empty();
        if (starts_line_ && !next_line()) return cut(LpToken::end_of_file, 0);
        if (starts_line_ && (cut_label() || cut_section())) return;
        const char first = rest_.front();
        if (is_digit(first) || first == '.') return cut(LpToken::number, number_length());
        if (is_relation(first))
            return cut(LpToken::relation, rest_.size() > 1 && is_relation(rest_[1]) ? 2 : 1);
        if (is_delimiter(first) || first == '/' || first == ',') return cut(LpToken::symbol, 1);
        cut(LpToken::name, name_length());
        rest_ = trim(rest_);
        if (!rest_.starts_with(':')) return;
        rest_.remove_prefix(1);
        kind_ = LpToken::label;
    }

    [[noreturn]] void fail_expected(std::string_view what) const { in_.fail_expected(what, text_); }

private:
    /// Whether a character may end a name.
    static bool is_delimiter(char c) {
        static constexpr auto table = [] {
            std::array<bool, 256> delimiters{};
            for (std::size_t k = 0; k <= ' '; ++k) delimiters[k] = true;
            for (const char k : std::string_view("+-*^:<>=[]()"))
                delimiters[static_cast<unsigned char>(k)] = true;
            return delimiters;
        }();
        return table[static_cast<unsigned char>(c)];
    }

    void cut(LpToken kind, std::size_t length) {
        kind_ = kind;
        text_ = rest_.substr(0, length);
        rest_.remove_prefix(length);
    }

    /// Moves to the next line that has more than a comment.
    bool next_line() {
        while (rest_.empty() && in_.next()) {
            const std::string_view line = in_.line();
            const std::size_t comment = line.find('\\');
            if (comment == 0 && line.starts_with("\\ LP format - for model browsing")) by_gurobi_ = true;
            rest_ = trim(line.substr(0, comment));
        }
        return !rest_.empty();
    }

    /// A label that begins a line may have any characters.
    bool cut_label() {
        const std::size_t colon = rest_.find(':');
        if (colon == std::string_view::npos) return false;
        const std::string_view label = trim(rest_.substr(0, colon));
        if (label.empty() || (!by_gurobi_ && std::any_of(label.begin(), label.end(), is_blank))) return false;
        cut(LpToken::label, colon + 1);
        text_ = label;
        return true;
    }

    bool cut_section() {
        std::string_view after = rest_;
        const auto section = take_lp_keyword(after);
        if (!section) return false;
        section_ = *section;
        cut(LpToken::section, rest_.size() - after.size());
        return true;
    }

    /// An "e" begins an exponent only before digits, as "2e" is twice the variable e.
    std::size_t number_length() const {
        const auto is_at = [&](std::size_t k, char a, char b) {
            return k < rest_.size() && (rest_[k] == a || rest_[k] == b);
        };
        const auto after_digits = [&](std::size_t k) {
            while (k < rest_.size() && (is_digit(rest_[k]) || rest_[k] == '.')) ++k;
            return k;
        };
        const std::size_t end = after_digits(0);
        if (!is_at(end, 'e', 'E')) return end;
        const std::size_t power = end + (is_at(end + 1, '+', '-') ? 2 : 1);
        return power < rest_.size() && is_digit(rest_[power]) ? after_digits(power) : end;
    }

    /// Brackets in a name pair up, and may hold signs: x[-1,2]. Gurobi puts blanks around its operators, and
    /// so may leave signs anywhere in a name.
    std::size_t name_length() const {
        std::size_t depth = 0;
        for (std::size_t k = 1; k < rest_.size(); ++k) {
            const char c = rest_[k];
            if (!is_delimiter(c) || c == '(' || c == '[') {
                depth += is_delimiter(c) ? 1U : 0U;
            } else if (c == ')' || (c == ']' && depth > 0)) {
                depth -= depth > 0 ? 1 : 0;
            } else if ((c != '+' && c != '-') || (depth == 0 && !by_gurobi_)) {
                return k;
            }
        }
        return rest_.size();
    }

    Lines& in_;
    std::string_view rest_, text_;
    LpToken kind_ = LpToken::end_of_file;
    LpSection section_ = LpSection::end;
    bool starts_line_ = false;
    bool by_gurobi_ = false;
};

}  // namespace ridgewalk::detail
