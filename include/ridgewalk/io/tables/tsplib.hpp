// The coordinates of a TSPLIB or CVRPLIB file: lines of "KEY : value", and then "id x y" for each point.
#pragma once

#include "sheet.hpp"

namespace ridgewalk::detail {

/// The key of a line, in small letters, and its value.
[[gnu::cold]] inline std::pair<std::string, std::string_view> tsplib_entry(std::string_view line) {
    const std::size_t colon = std::min(line.find(':'), line.size());
    return {lowercase(trim(line.substr(0, colon))), trim(line.substr(std::min(colon + 1, line.size())))};
}

template <class = void>
[[gnu::cold]] bool is_tsplib(Tokenizer& in) {
    constexpr std::size_t most_keys = 100;
    std::size_t count = 0;
    bool found = false;
    in.look_ahead([&](std::string_view line) {
        found = is_one_of(tsplib_entry(line.substr(0, most_keys)).first,
                          {"node_coord_section", "edge_weight_section"});
        return !found && ++count < most_keys && (trim(line).empty() || line.find(':') != line.npos);
    });
    return found;
}

template <class = void>
Sheet parse_tsplib(Tokenizer& in) {
    Sheet sheet{in.name()};
    std::optional<std::int64_t> stated;
    while (in.next()) {
        const auto [key, value] = tsplib_entry(in.line());
        if (key == "node_coord_section") break;
        if (key == "edge_weight_section")
            in.fail(
                "this TSPLIB file lists distances, and only coordinates are read; save them as a square "
                "table");
        if (key == "dimension") stated = parse_plain_integer(value);
        if (key == "edge_weight_type" && !value.starts_with("EUC_") && !value.starts_with("CEIL_"))
            sheet.reading.guess("the coordinates are taken as they stand, and not by the file's own rule ",
                                excerpt(value));
    }
    Grid& grid = sheet.grid;
    while (in.next_row() && is_numeric(in[0])) {
        if (grid.rows == 0) grid.columns = in.size() == 4 ? 3 : 2;
        in.expect_fields(grid.columns + 1, grid.columns == 3 ? "id x y z" : "id x y");
        for (std::size_t k = 1; k < in.size(); ++k) grid.values.push_back(in.value(k));
        sheet.row_labels.emplace_back(in[0]);
        sheet.records.rows.add(in.line());
        ++grid.rows;
    }
    if (in.size() > 1 && in.line().find(':') == std::string_view::npos)
        in.fail_expected("a point, a section or EOF", in.line());
    if (grid.rows == 0 || (stated && std::cmp_not_equal(*stated, grid.rows)))
        in.fail("the file has ", grid.rows, " points, but its DIMENSION is ", stated.value_or(0),
                "; it is cut short or its header is wrong");
    sheet.records.header = {"id", "x", "y", "z"};
    sheet.records.header.resize(grid.columns + 1);
    sheet.records.has_numbers.resize(grid.columns + 1, true);
    sheet.reading.rows = grid.rows, sheet.reading.label = "id";
    sheet.reading.columns.assign(sheet.records.header.begin() + 1, sheet.records.header.end());
    return sheet;
}

}  // namespace ridgewalk::detail
