// Many short strings, end to end in one.
#pragma once

#include "../../core/platform.hpp"

namespace ridgewalk::detail {

class StringList {
public:
    std::size_t size() const { return ends_.size(); }

    /// It is good until another is added.
    std::string_view operator[](std::size_t k) const {
        const std::size_t first = k == 0 ? 0 : ends_[k - 1];
        return {text_.data() + first, ends_[k] - first};
    }

    /// Returns its number.
    template <class = void>
    std::uint32_t add(std::string_view text) {
        ends_.push_back((text_ += text).size());
        return static_cast<std::uint32_t>(size() - 1);
    }

private:
    std::string text_;
    std::vector<std::size_t> ends_;
};

}  // namespace ridgewalk::detail
