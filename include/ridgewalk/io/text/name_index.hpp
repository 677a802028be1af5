// Numbers the names in a file, in the order in which they first appear.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace ridgewalk::detail {

class NameIndex {
public:
    template <class = void>
    std::optional<std::size_t> find(std::string_view name) const {
        const auto found = numbers_.find(name);
        return found == numbers_.end() ? std::nullopt : std::optional(found->second);
    }

    template <class = void>
    std::size_t find_or_add(std::string_view name) {
        if (const auto number = find(name)) return *number;
        return numbers_.emplace(name, numbers_.size()).first->second;
    }

private:
    /// Lets a view be looked up without a copy.
    struct Hash : std::hash<std::string_view> {
        using is_transparent = void;
    };

    std::unordered_map<std::string, std::size_t, Hash, std::equal_to<>> numbers_;
};

}  // namespace ridgewalk::detail
