#include "csv.hpp"

namespace cli {
namespace {

bool opens_formula(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string::npos && text.find_first_of("=+-@") == first;
}

std::string csv_row(const Names& cells) {
    Names written;
    written.reserve(cells.size());
    for (const std::string& cell : cells) {
        const bool is_number = ridgewalk::detail::parse_scalar(cell).has_value();
        const bool plain = !opens_formula(cell) && cell.find_first_of(",;\"\t\n#%") == std::string::npos &&
                           !cell.starts_with("//");
        written.push_back(is_number || plain ? cell : csv_text(cell));
    }
    return join(written, ",") + '\n';
}

}  // namespace

std::string csv_text(const std::string& text) {
    std::string cell = opens_formula(text) ? "\"'" : "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
}

std::string chosen_rows(const Task& task, const Indices& solution) {
    const auto& records = task.records;
    const std::size_t first = records.rows.size() - task.size;
    std::string text = first > 0                ? csv_row(records.cells(0))
                       : records.header.empty() ? ""
                                                : csv_row(records.header);
    for (const std::size_t i : solution) text += csv_row(records.cells(first + i));
    return text;
}

}  // namespace cli
