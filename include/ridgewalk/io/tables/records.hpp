// The records of a table: its lines, of which a quoted cell may join several.
#pragma once

#include "../../core/solutions.hpp"
#include "../../problems/common/string_list.hpp"
#include "cells.hpp"
#include "reading.hpp"

namespace ridgewalk::detail {

/// Takes off the brackets around a row, as Python, NumPy and JSON print them, and the comma after it.
inline void strip_brackets(std::string& text) {
    std::string_view row = trim(text);
    if (row.starts_with("array([")) row.remove_prefix(std::strlen("array"));
    if (row.empty() || std::string_view("([{}])").find(row.front()) == row.npos) return;
    const std::size_t first = row.find_first_not_of("([{ \t"), last = row.find_last_not_of(")]} \t,;");
    if (first == row.npos || last == row.npos || last < first) return text.clear();
    const std::string_view inside = row.substr(first, last + 1 - first);
    if (row.find_first_of(closing_brackets, last) != row.npos &&
        inside.find_first_of("([{}])") == inside.npos)
        text = std::string(inside);
}

struct Record {
    std::string text;
    std::size_t line = 0;
    bool recoded = false;  // from Windows-1252

    /// Adds a line, and says whether the record is then whole. `open` is whether a quote was left open.
    bool take(std::string_view next, std::size_t number, bool open) {
        if (!open) {
            text.clear();
            line = number;
            recoded = false;
        }
        const std::size_t first = text.size();
        const bool legacy = !is_utf8(next);
        recoded = recoded || legacy;
        text.append(open ? 1 : 0, '\n').append(legacy ? from_windows_1252(next) : next);
        for (auto at = text.find('"', first); at != std::string::npos; at = text.find('"', at + 1)) {
            const std::size_t before = at == 0 ? text.npos : text.find_last_not_of(' ', at - 1);
            open =
                !open && (before == text.npos || std::string_view(",;\t|\"").find(text[before]) != text.npos);
        }
        if (!open) strip_brackets(text);
        return !open || starts_comment(trim(text));
    }
};

inline bool is_comment(const Record& record) { return starts_comment(trim(record.text)); }

/// Moves to the next record that is not blank. False at the end of the file.
inline bool next_record(Tokenizer& in, Record& record) {
    bool open = false;
    while (in.next()) {
        open = !record.take(in.line(), in.line_number(), open);
        if (!open && !trim(record.text).empty()) return true;
    }
    if (open) in.fail_at(record.line, "a quote opens here and is never closed; close it or remove it");
    return false;
}

/// Whether a line has nothing but separators, as a spreadsheet saves an empty row.
inline bool is_empty_row(std::string_view line) {
    return trim(line).find_first_not_of(",;|\t \"") == std::string_view::npos;
}

/// Some of the coming records, which stay unread. None is an empty row.
template <class = void>
[[gnu::cold]] std::vector<Record> peek_records(Tokenizer& in) {
    constexpr std::size_t wanted = 24;
    for (std::size_t count = 2 * wanted;; count *= 4) {
        const std::vector<std::string> lines = in.peek(count);
        std::vector<Record> records;
        Record record;
        std::size_t number = in.line_number(), plain = 0;
        bool open = false;
        for (const std::string& line : lines) {
            open = !record.take(line, ++number, open);
            if (open || is_empty_row(record.text)) continue;
            plain += is_comment(record) ? 0U : 1U;
            records.push_back(record);
        }
        if (plain < wanted && lines.size() == count) continue;
        if (open && records.empty()) records.push_back(record);  // reading it gives the error
        return records;
    }
}

/// Cuts a record into cells, up to any remark. Between blanks a remark is any " # ". Elsewhere it must follow
/// a number, since a label may hold one too.
inline void split_record(std::string_view text, char separator, Cells& cells) {
    if (text.find('#') == text.npos) return split_cells(text, separator, cells);
    for (auto at = text.find(" # ", text.rfind('"') + 1); at != text.npos; at = text.find(" # ", at + 1)) {
        split_cells(text.substr(0, at), separator, cells);
        if (separator == ' ') return;
        const bool ends_header = !has_number(cells) && text.find(separator, at) == text.npos;
        if (cells.size() > 1 && (is_number(cells.back()) || ends_header)) return;
        if (text.find(" # ", at + 1) != text.rfind(" # ")) break;  // or it would be quadratic
    }
    split_cells(text, separator, cells);
}

/// The rows of a table of points as the file has them, so that the chosen ones can be written out.
struct KeptRecords {
    Strings header{};
    StringList rows{};  // The first of them may have turned out to be the header.
    char separator = ' ';
    BitString has_numbers{};  // for each column

    /// Numbers get a decimal point, and labels lose their quotes.
    template <class = void>
    std::string cell(std::size_t k, std::size_t c) const {
        Cells given;
        split_record(rows[k], separator, given);
        return plain(given, c);
    }

    template <class = void>
    Strings cells(std::size_t k) const {
        Cells given;
        split_record(rows[k], separator, given);
        Strings cells(has_numbers.size());
        for (std::size_t c = 0; c < cells.size(); ++c) cells[c] = plain(given, c);
        return cells;
    }

private:
    std::string plain(const Cells& row, std::size_t c) const {
        return has_numbers[c] ? with_decimal_point(unquoted(cell_at(row, c))) : label_of(cell_at(row, c));
    }
};

/// The greatest, on a tie. There must be some.
template <class = void>
std::size_t commonest(const std::vector<std::size_t>& sizes) {
    const auto rank = [&](std::size_t size) { return std::pair(count_of(sizes, size), size); };
    return *std::max_element(sizes.begin(), sizes.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
}

/// The separator that cuts out most numbers and, among equals, gives most rows one length.
template <class = void>
[[gnu::cold]] char find_separator(const std::vector<Record>& records) {
    char best = ' ';
    std::pair<std::ptrdiff_t, std::ptrdiff_t> top{0, 0};
    Cells cells, words;
    const auto is_several_numbers = [&](std::string_view cell) {
        split_cells(cell, ' ', words);
        return words.size() > 1 && has_only_numbers(words, 0);
    };
    for (const char separator : {';', '\t', ',', '|', ' '}) {
        std::ptrdiff_t numbers = 0;
        std::vector<std::size_t> sizes;
        for (const Record& record : records) {
            split_record(record.text, separator, cells);
            // Blanks part the words of a label too, so beside another separator they must leave only numbers.
            const bool splits_label =
                separator == ' ' && best != ' ' && cells.size() > 1 && !has_only_numbers(cells, 1);
            const bool parted =
                cells.size() > 1 || (separator != ' ' && trim(record.text).ends_with(separator));
            if (!parted || splits_label) continue;
            sizes.push_back(cells.size());
            for (const std::string_view cell : cells)
                numbers += int{is_number(cell)} - int{is_several_numbers(cell)};
        }
        const std::pair score(numbers, sizes.empty() ? 0 : count_of(sizes, sizes.back()));
        if (score <= top || (numbers <= 0 && 2 * sizes.size() <= records.size())) continue;
        top = score;
        best = separator;
    }
    return best;
}

}  // namespace ridgewalk::detail
