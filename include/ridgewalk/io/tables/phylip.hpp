// PHYLIP's distances: their count n, and then a name and its row for each element. Rows may wrap, and may be
// those of either triangle.
#pragma once

#include "sheet.hpp"

namespace ridgewalk::detail {

/// A count alone on its line, above a name or above one cell more than that count.
template <class = void>
[[gnu::cold]] bool is_phylip(Tokenizer& in) {
    const std::vector<Record> records = peek_records(in);
    const auto n = records.size() < 2 ? std::nullopt : parse_plain_integer(trim(records[0].text));
    if (!n || *n < 2) return false;
    Cells cells;
    split_cells(records[1].text, ' ', cells);
    return !cells.empty() && records[1].text.find_first_of(",;") == std::string::npos &&
           !is_comment(records[1]) &&
           (kind_of(cells[0]) == CellKind::text || (*n > 2 && std::ssize(cells) == *n + 1));
}

template <class = void>
class PhylipReader {
public:
    explicit PhylipReader(Tokenizer& in) : in_(in) {
        in.first_row("n");
        n_ = in.whole(0, 2, max_dense_size, "the number of elements");
        in.next_row();
    }

    Sheet read() && {
        Sheet sheet{in_.name()};
        NumberArray values;
        for (std::size_t i = 0; i < n_; ++i) {
            if (in_.size() == 0) in_.fail_short(i, n_, "rows");
            sheet.row_labels.push_back(read_row(i, values));
        }
        if (in_.size() > 0) in_.fail_extra("the last row");
        sheet.grid = Grid::zeros(n_, n_);
        for (std::size_t i = 0, k = 0; i < n_; ++i) {
            for (std::size_t j = first_column(i); j < first_column(i) + length(i); ++j)
                sheet.grid.set(i, j, values[k++]);
        }
        return sheet;
    }

private:
    static constexpr std::size_t name_width = 10;  // A name that fills it may touch the first number.

    /// The first row shows the shape: square, lower with or without its diagonal, or upper.
    std::size_t length(std::size_t i) const {
        return first_length_ == n_ ? n_ : is_lower() ? i + first_length_ : n_ - 1 - i;
    }
    std::size_t first_column(std::size_t i) const { return first_length_ == n_ || is_lower() ? 0 : i + 1; }
    bool is_lower() const {
        return first_length_ == 0 || (first_length_ == 1 && (n_ > 2 || begins_with_zero_));
    }

    /// The words of the row, over all of its lines.
    Strings take_words(std::size_t most_numbers) {
        Strings words;
        // The word that crosses `name_width`, and where it does.
        std::optional<std::pair<std::size_t, std::size_t>> joint;
        for (std::size_t k = 0; k < in_.size(); ++k) {
            const auto column = static_cast<std::size_t>(in_[k].data() - in_.line().data());
            if (column < name_width && column + in_[k].size() > name_width) joint = {k, name_width - column};
            words.emplace_back(in_[k]);
        }
        for (std::size_t count = count_numbers(words);
             in_.next_row() && count < most_numbers && is_numeric(in_[0]) && is_blank(in_.line().front());
             count += in_.size()) {
            for (std::size_t k = 0; k < in_.size(); ++k) words.emplace_back(in_[k]);
        }
        if (!joint || is_numeric(words[joint->first])) return words;
        const std::string number = words[joint->first].substr(joint->second);
        if (is_real(number) && count_numbers(words) < most_numbers) {
            words[joint->first].resize(joint->second);
            words.insert(words.begin() + static_cast<std::ptrdiff_t>(joint->first) + 1, number);
        }
        return words;
    }

    /// Returns its name, which is all that stands before its distances. A whole number may be part of that.
    std::string read_row(std::size_t i, NumberArray& values) {
        const std::size_t line = in_.line_number();
        const Strings words = take_words(i == 0 ? n_ : length(i));
        const std::size_t count = count_numbers(words);
        if (i == 0)
            first_length_ = std::min(count, n_), begins_with_zero_ = parse_scalar(words.back()) == Scalar{};
        if (count < length(i) || (count > length(i) && is_real(words[words.size() - length(i) - 1])))
            in_.fail_at(line, "the row of ", excerpt(words[0]), " has ", count, " distances, but needs ",
                        length(i));
        std::string name = words[0];
        for (std::size_t k = 1; k < words.size(); ++k)
            k + length(i) < words.size() ? void(name += ' ' + words[k])
                                         : values.push_back(in_.value_of(words[k]));
        return name;
    }

    static bool is_real(std::string_view word) { return is_numeric(word) && word.find('.') != word.npos; }

    /// At the end of the words, of which the first is a name.
    static std::size_t count_numbers(const Strings& words) {
        return static_cast<std::size_t>(std::find_if_not(words.rbegin(), words.rend() - 1, is_numeric) -
                                        words.rbegin());
    }

    Tokenizer& in_;
    std::size_t n_ = 0, first_length_ = 0;
    bool begins_with_zero_ = false;
};

}  // namespace ridgewalk::detail
