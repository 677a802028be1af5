// What a reader of tables is told, where it should not go by the content.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ridgewalk {

/// A column is given by its name in the header, or by its number from 1.
struct TableOptions {
    std::vector<std::string> columns{};  ///< Those to read, in this order. "3-7" is a range.
    std::optional<std::string> label{};  ///< The one that names the rows.
    std::optional<bool> header{};        ///< Whether the first row names the columns.
    bool skip_incomplete = false;        ///< Leave out the rows in which a number is missing.
};

}  // namespace ridgewalk
