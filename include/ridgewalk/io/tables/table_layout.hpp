// How a table was saved, and which of its lines are comments.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../table_options.hpp"
#include "records.hpp"
#include "sheet.hpp"

namespace ridgewalk::detail {

enum class Content { nothing, numbers, truths, text };

struct TableLayout {
    char separator = ' ';
    std::size_t first_line = 0;  // of the data
    bool header = false;
    bool triangular = false;   // each row is one cell longer than the last, as in a lower triangle
    bool zero_corner = false;  // the first row begins as one of distances does
    Strings names{};           // one for each column; empty where there is none
    std::vector<Content> contents{};
    std::optional<std::size_t> label{};
    Strings guesses{};

    /// Whether a record that begins like a comment has the shape of a row, with the mark in its label.
    [[gnu::cold]] bool has_row_shape(const Cells& cells) const {
        if (cells.size() < 2 || contents.empty() || contents[0] != Content::text) return false;
        if (cells.size() > contents.size() && !triangular) return false;
        bool some = false;
        for (std::size_t c = 1; c < contents.size(); ++c) {
            if (contents[c] != Content::numbers) continue;
            if (c < cells.size() ? kind_of(cells[c]) == CellKind::text : !zero_corner) return false;
            some = some || (c < cells.size() && kind_of(cells[c]) != CellKind::empty);
        }
        return some;
    }

    /// "# " is how a row is put out of use, unless the header names it. "#1,0,5" is always a row.
    bool is_comment(std::string_view text, const Cells& cells) const {
        text = trim(text);
        if (!starts_comment(text)) return false;
        if (text.size() > 1 && is_digit(text[1]) && text.find_first_of(",;\t") != text.npos) return false;
        if (header && !cells.empty() && std::count(names.begin() + 1, names.end(), cells[0]) > 0)
            return false;
        const bool bare_mark =
            text.starts_with("# ") || (separator == ' ' && cells[0].find_first_not_of("#%/") == text.npos);
        return bare_mark || !has_row_shape(cells);
    }
};

}  // namespace ridgewalk::detail
