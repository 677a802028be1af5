// A solution of a model whose variables have names, as their values.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input.hpp"
#include "task.hpp"

namespace cli {

using NamedValues = std::vector<std::pair<std::string_view, Value>>;

/// The file's own variables, in its order. `values` are those of `Task::values`.
NamedValues named_variables(const Task& task, const std::vector<Value>& values);

/// Those that are not 0.
NamedValues nonzero_variables(const Task& task, const Indices& solution);

/// Collects values by name. An integer that is given none is 0, and a continuous variable follows from the
/// integers whatever it is given.
class Assignment {
public:
    explicit Assignment(Task& task);

    /// `place` opens any message.
    void give(const std::string& place, std::string_view name, const Value& value);

    /// The task grows if a value lies outside the range that was derived for it.
    Indices finish(const std::string& place);

private:
    Task& task_;
    std::vector<std::optional<std::int64_t>> values_;
};

}  // namespace cli
