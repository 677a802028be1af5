// The cells of a table that have no number. Only distances may have any: on the diagonal, and a whole
// triangle.
#pragma once

#include "../text/tokenizer.hpp"
#include "grid.hpp"

namespace ridgewalk::detail {

class Gaps {
public:
    /// `complaint()` is the message for that cell, should it turn out to need a number.
    void add(std::size_t i, std::size_t j, std::size_t line, const auto& complaint) {
        Part& part = parts_[i == j ? diagonal : i < j ? upper : lower];
        if (part.count++ == 0) part = {1, line, complaint()};
    }

    /// The grid has zeros in the gaps. Unless it is known to be of `distances`, its diagonal must show that.
    [[gnu::cold]] void check(const Tokenizer& in, const Grid& grid, bool distances) const {
        bool suits = grid.rows == grid.columns;
        for (std::size_t i = 0; suits && !distances && i < grid.rows; ++i)
            suits = std::abs(grid.at(i, i).real) < diagonal_noise;
        const std::size_t triangle = grid.rows * (grid.rows - 1) / 2;
        const std::size_t blank = parts_[upper].count == triangle ? upper : lower;
        for (const std::size_t k : {upper, lower, diagonal}) {
            const bool allowed = suits && (k == diagonal || (k == blank && parts_[k].count == triangle));
            if (parts_[k].count > 0 && !allowed) in.fail_at(parts_[k].line, parts_[k].complaint);
        }
    }

private:
    static constexpr std::size_t upper = 0, lower = 1, diagonal = 2;
    static constexpr double diagonal_noise = 1e-6;  // Above a rounding error, and below usual data.

    struct Part {
        std::size_t count = 0, line = 0;
        std::string complaint{};
    };

    std::array<Part, 3> parts_;
};

}  // namespace ridgewalk::detail
