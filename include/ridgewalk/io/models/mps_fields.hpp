// Cuts a line of an MPS file into fields: between blanks or, for names that hold one, at fixed columns.
#pragma once

#include "../text/lines.hpp"
#include "../text/name_index.hpp"

namespace ridgewalk::detail {

class MpsFields {
public:
    std::size_t size() const { return size_; }
    std::string_view operator[](std::size_t k) const { return fields_[k]; }

    void split_at_blanks(std::string_view line) {
        size_ = 0;
        for (const char *at = line.data(), *end = at + line.size(); at != end && size_ < fields_.size();) {
            const char* const first = at++;
            if (is_blank(*first)) continue;
            while (at != end && !is_blank(*at)) ++at;
            fields_[size_++] = {first, at};
        }
    }

    /// False, with no change, if the line has text between the fields' columns.
    [[gnu::cold]] bool split_at_columns(std::string_view line) {
        constexpr std::array<std::pair<std::size_t, std::size_t>, 6> columns{
            {{1, 3}, {4, 12}, {14, 22}, {24, 37}, {39, 47}, {49, 80}}};
        const auto part = [&](std::size_t from, std::size_t to) {
            return trim(line.substr(std::min(from, line.size()), to - from));
        };
        MpsFields found;
        std::size_t at = 0;
        for (const auto& [from, to] : columns) {
            if (!part(std::exchange(at, to), from).empty()) return false;
            if (!part(from, to).empty()) found.fields_[found.size_++] = part(from, to);
        }
        return *this = found, true;
    }

    /// After the second field, one that begins with "$" or "*" and is no name begins a comment.
    void drop_comment(const NameIndex& rows, const NameIndex& columns) {
        for (std::size_t k = 2; k < size_; ++k) {
            const std::string_view field = fields_[k];
            if ((field.front() == '$' || field.front() == '*') && !rows.find(field) && !columns.find(field))
                size_ = k;
        }
    }

private:
    std::array<std::string_view, 7> fields_{};  // One more than any line has.
    std::size_t size_ = 0;
};

}  // namespace ridgewalk::detail
