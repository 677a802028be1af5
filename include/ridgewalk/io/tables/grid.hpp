// A matrix on its way from a file to a problem: every cell, row by row, or a list of cells.
// It does not yet know whether the problem has integer or real values.
#pragma once

#include <compare>
#include <cstring>

#include "../../core/platform.hpp"
#include "../text/scalar.hpp"

namespace ridgewalk::detail {

/// An array of numbers that widens as they arrive: 8, 16, 32 or 64 bits, or double.
/// So one reading serves integer and real data, and small entries cost a byte each.
class NumberArray {
    enum class Type { int8, int16, int32, int64, real };

    template <class Visit>
    [[gnu::always_inline]] auto with_type(Visit visit) const {
        switch (type_) {
            case Type::int8: return visit(std::int8_t{});
            case Type::int16: return visit(std::int16_t{});
            case Type::int32: return visit(std::int32_t{});
            case Type::int64: return visit(std::int64_t{});
            default: return visit(double{});
        }
    }

public:
    NumberArray() = default;

    /// That many zeros.
    explicit NumberArray(std::size_t size) : bytes_(size), size_(size) {}

    std::size_t size() const { return size_; }
    bool integral() const { return type_ != Type::real; }

    std::size_t bytes_each() const {
        return with_type([](auto item) { return sizeof item; });
    }

    [[gnu::always_inline]] Scalar operator[](std::size_t k) const {
        return with_type([&]<class T>(T item) {
            std::memcpy(&item, bytes_.data() + k * sizeof item, sizeof item);
            return Scalar::of(std::conditional_t<std::is_integral_v<T>, std::int64_t, double>{item});
        });
    }

    [[gnu::always_inline]] void set(std::size_t k, const Scalar& value) {
        if (const Type needed = type_of(value); needed > type_) widen(needed);
        store(k, value);
    }

    [[gnu::always_inline]] void push_back(const Scalar& value) {
        const bool is_stored = with_type([&]<class T>(T item) RIDGEWALK_DETAIL_INLINE {
            const std::size_t at = size_++ * sizeof item;
            item = value.as<T>();
            const bool fits =
                std::floating_point<T> || (value.whole && static_cast<std::int64_t>(item) == value.integer);
            if (!fits || at + sizeof item > bytes_.size()) return false;
            std::memcpy(bytes_.data() + at, &item, sizeof item);
            return true;
        });
        if (!is_stored) make_room_for_last(value.real, value.integer, value.whole);
    }

    /// One number for each character, which is 0 or 1.
    void append_bits(std::string_view bits) {
        size_ += bits.size();
        make_room();
        with_type([&]<class T>(T item) {
            unsigned char* at = bytes_.data() + (size_ - bits.size()) * sizeof item;
            for (const char bit : bits)
                item = static_cast<T>(bit - '0'), std::memcpy(at, &item, sizeof item), at += sizeof item;
        });
    }

private:
    /// Growing by a page spares most calls a resize, and touches little memory ahead of need.
    void make_room() {
        constexpr std::size_t page = 4096;
        if (size_ * bytes_each() > bytes_.size()) bytes_.resize(size_ * bytes_each() + page);
    }

    /// The value comes in its parts, so that the caller can keep them in registers.
    [[gnu::noinline]] void make_room_for_last(double real, std::int64_t integer, bool whole) {
        make_room();
        set(size_ - 1, {real, integer, whole});
    }

    static Type type_of(const Scalar& value) {
        if (!value.whole) return Type::real;
        if (std::in_range<std::int8_t>(value.integer)) return Type::int8;
        if (std::in_range<std::int16_t>(value.integer)) return Type::int16;
        return std::in_range<std::int32_t>(value.integer) ? Type::int32 : Type::int64;
    }

    [[gnu::always_inline]] void store(std::size_t k, const Scalar& value) {
        with_type([&]<class T>(T item) {
            item = value.as<T>();
            std::memcpy(bytes_.data() + k * sizeof item, &item, sizeof item);
        });
    }

    [[gnu::cold, gnu::noinline]] void widen(Type type) {
        const NumberArray narrow = std::move(*this);
        type_ = type;
        bytes_.assign(size_ * bytes_each(), 0);
        for (std::size_t k = 0; k < size_; ++k) store(k, narrow[k]);
    }

    std::vector<unsigned char> bytes_;
    std::size_t size_ = 0;
    Type type_ = Type::int8;
};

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

    template <class = void>
    static Grid sparse(std::size_t rows, std::size_t columns) {
        return {rows, columns, {}, std::vector<Cell>{}};
    }

    /// For a grid that is not sparse, as is `set`.
    Scalar at(std::size_t i, std::size_t j) const { return values[i * columns + j]; }
    void set(std::size_t i, std::size_t j, const Scalar& value) { values.set(i * columns + j, value); }

    /// For a sparse grid.
    template <class = void>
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
    template <class = void>
    void make_dense() {
        if (!cells) return;
        Grid dense = zeros(rows, columns);
        for_each_nonzero([&](std::size_t i, std::size_t j, const Scalar& value) { dense.set(i, j, value); });
        *this = std::move(dense);
    }

    /// Without one row and one column, either of which may be past the last.
    Grid without(std::size_t row, std::size_t column) const {
        Grid rest{rows - (row < rows ? 1 : 0), columns - (column < columns ? 1 : 0)};
        for (std::size_t i = 0; i < rows; ++i) {
            for (std::size_t j = 0; j < columns && i != row; ++j) {
                if (j != column) rest.values.push_back(at(i, j));
            }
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
