// A matrix on its way from a file to a problem: every cell, row by row, or a list of cells.
// It does not yet know whether the problem has integer or real values.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "number_array.hpp"

namespace ridgewalk::detail {

struct Cell {
    std::uint32_t i, j;

    static Cell at(std::size_t i, std::size_t j) {
        return {static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j)};
    }

    friend auto operator<=>(const Cell&, const Cell&) = default;
};

struct Grid {
    std::size_t rows = 0;
    std::size_t columns = 0;
    NumberArray values{};
    std::optional<std::vector<Cell>> cells{};  // Where each value stands, if the grid is sparse.

    static Grid zeros(std::size_t rows, std::size_t columns) {
        return {rows, columns, NumberArray(rows * columns)};
    }

    static Grid sparse(std::size_t rows, std::size_t columns) {
        return {rows, columns, {}, std::vector<Cell>{}};
    }

    /// For a grid that is not sparse, as is `set`.
    Scalar at(std::size_t i, std::size_t j) const { return values[i * columns + j]; }
    void set(std::size_t i, std::size_t j, const Scalar& value) { values.set(i * columns + j, value); }

    /// For a sparse grid.
    void list(std::size_t i, std::size_t j, const Scalar& value) {
        cells->push_back(Cell::at(i, j));
        values.push_back(value);
    }

    template <class Visit>
    void for_each_nonzero(Visit visit) const {
        const auto offer = [&](std::size_t i, std::size_t j, const Scalar& value) {
            if (value.real != 0) visit(i, j, value);
        };
        if (cells) {
            for (std::size_t k = 0; k < cells->size(); ++k) offer((*cells)[k].i, (*cells)[k].j, values[k]);
            return;
        }
        for (std::size_t i = 0; i < rows; ++i) {
            for (std::size_t j = 0; j < columns; ++j) offer(i, j, at(i, j));
        }
    }

    std::size_t count_nonzero() const {
        std::size_t count = 0;
        for_each_nonzero([&](std::size_t, std::size_t, const Scalar&) { ++count; });
        return count;
    }

    /// For a grid that lists no cell twice.
    void make_dense() {
        if (!cells) return;
        Grid dense = zeros(rows, columns);
        for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar& value) { dense.set(i, j, value); });
        *this = std::move(dense);
    }

    /// Without one row and one column, either of which may be past the last.
    Grid without(std::size_t row, std::size_t column) const {
        Grid rest{rows - (row < rows ? 1 : 0), columns - (column < columns ? 1 : 0)};
        for (std::size_t k = 0; k < rows * columns; ++k) {
            if (k / columns != row && k % columns != column) rest.values.push_back(values[k]);
        }
        return rest;
    }

    template <class T>
    std::vector<std::vector<T>> to_rows() const {
        std::vector<std::vector<T>> table(rows, std::vector<T>(columns));
        for_each_nonzero(
            [&](std::size_t i, std::size_t j, const Scalar& value) { table[i][j] = value.as<T>(); });
        return table;
    }
};

}  // namespace ridgewalk::detail
