// How a table was understood, and the finding of the columns that a user names.
#pragma once

#include "../table_options.hpp"
#include "../text/tokenizer.hpp"

namespace ridgewalk::detail {

using Strings = std::vector<std::string>;

inline constexpr const char* header_advice = "; give --header or --no-header to settle it";
inline constexpr const char* code_page_guess =
    "the text is not UTF-8, and is taken for Windows-1252; if its letters are wrong, save it as UTF-8";

/// A long list loses its middle.
[[gnu::cold]] inline std::string listed(const Strings& names) {
    constexpr std::size_t most = 30, leading = 3;
    std::string text;
    for (std::size_t k = 0; k < names.size(); ++k) {
        const bool shown = names.size() <= most || k < leading || k + 1 == names.size();
        if (shown || k == leading) text += concat(k == 0 ? "" : ", ", shown ? names[k] : "...");
    }
    return text;
}

/// A column without a name goes by its number from 1.
struct Reading {
    std::size_t rows = 0;
    bool header = false;
    Strings columns{};
    std::string label{};
    Strings left_out{};
    Strings guesses{};        // each names what would settle it
    std::size_t skipped = 0;  // rows in which a number is missing

    void guess(const auto&... parts) { guesses.push_back(concat(parts...)); }

    [[gnu::cold]] std::string summary() const {
        return concat(
            rows, rows == 1 ? " row" : " rows", header ? " under a header; " : ", no header; ",
            columns.size(), columns.size() == 1 ? " column read: " : " columns read: ", listed(columns),
            label.empty() ? "" : "; label: ", label, left_out.empty() ? "" : "; left out: ", listed(left_out),
            skipped == 0
                ? ""
                : concat("; ", skipped, skipped == 1 ? " incomplete row" : " incomplete rows", " skipped"));
    }
};

inline std::string column_name(const Strings& names, std::size_t c) {
    return names[c].empty() ? concat(c + 1) : names[c];
}

inline void refuse_options(const Tokenizer& in, const TableOptions& options, const char* what) {
    if (!options.columns.empty() || options.label || options.header || options.skip_incomplete)
        fail(
            in.name(), ": ", what,
            " has no header or columns to choose; remove --columns, --label, --header and --skip-incomplete");
}

/// The columns for names, numbers from 1 and ranges of either. `flag` is what gave them.
template <class = void>
[[gnu::cold]] std::vector<std::size_t> find_columns(const Tokenizer& in, const Strings& names,
                                                    const Strings& given, const char* flag) {
    const auto find = [&](std::string_view word) -> std::optional<std::size_t> {
        word = trim(word);
        if (!word.empty() && count_of(names, word) > 1)
            fail(in.name(), ": several columns are called ", excerpt(word), "; give ", flag,
                 " a number from 1");
        const auto named = std::find(names.begin(), names.end(), word);
        if (!word.empty() && named != names.end()) return static_cast<std::size_t>(named - names.begin());
        const auto number = parse_plain_integer(word).value_or(0);
        if (number < 1 || number > std::ssize(names)) return std::nullopt;
        return static_cast<std::size_t>(number - 1);
    };
    std::vector<std::size_t> columns;
    std::vector<bool> taken(names.size());
    for (const std::string_view word : given) {
        const std::size_t dash = find(word) ? word.npos : word.find('-');
        const auto first = find(word.substr(0, dash)), last = find(word.substr(dash + 1));
        if (!first || !last || *last < *first) {
            Strings all(names.size());
            for (std::size_t c = 0; c < all.size(); ++c) all[c] = column_name(names, c);
            fail(in.name(), ": ", flag, " names ", excerpt(word), ", but the columns are ", listed(all),
                 "; correct it, or give --header if the first row has the names");
        }
        for (std::size_t c = *first; c <= *last; ++c) {
            if (taken[c]) fail(in.name(), ": ", flag, " names the column ", column_name(names, c), " twice");
            taken[c] = true;
            columns.push_back(c);
        }
    }
    return columns;
}

}  // namespace ridgewalk::detail
