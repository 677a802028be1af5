// The ways in which users hand over a matrix, turned into a function of (i, j), and the check of its entries.
#pragma once

#include <ranges>

#include "../../core/problem.hpp"

namespace ridgewalk::detail {

template <class F>
concept EntryFunction = requires(const F& entry, std::size_t i) {
    { entry(i, i) } -> Arithmetic;
};

template <class R>
concept IndexedRange = std::ranges::random_access_range<const R> && std::ranges::sized_range<const R>;

template <class R>
concept FlatNumbers = IndexedRange<R> && Arithmetic<std::ranges::range_value_t<const R>>;

template <class R>
concept NestedNumbers =
    IndexedRange<R> && FlatNumbers<std::remove_cvref_t<std::ranges::range_reference_t<const R>>>;

/// The default for a nested range, so that a matrix can be written in braces.
template <class T>
using Rows = std::vector<std::vector<T>>;

std::size_t length_of(const IndexedRange auto& range) {
    return static_cast<std::size_t>(std::ranges::size(range));
}

decltype(auto) element_of(const IndexedRange auto& range, std::size_t i) {
    return std::ranges::begin(range)[static_cast<std::ptrdiff_t>(i)];
}

auto entries_of(const NestedNumbers auto& rows, std::size_t height, std::size_t width, const char* what) {
    if (length_of(rows) != height) fail(what, " has ", length_of(rows), " rows, but it needs ", height);
    for (std::size_t i = 0; i < height; ++i) {
        const std::size_t length = length_of(element_of(rows, i));
        if (length != width) fail("row ", i, " of ", what, " has ", length, " entries, but it needs ", width);
    }
    return [&rows](std::size_t i, std::size_t j) { return +element_of(element_of(rows, i), j); };
}

auto entries_of(const NestedNumbers auto& rows, const char* what) {
    return entries_of(rows, length_of(rows), length_of(rows), what);
}

/// A square matrix, row after row.
auto entries_of(const FlatNumbers auto& flat, std::size_t n, const char* what) {
    if (length_of(flat) != n * n) {
        fail(what, " has ", length_of(flat), " entries, but size ", n, " needs ", n * n);
    }
    return [&flat, n](std::size_t i, std::size_t j) { return +element_of(flat, i * n + j); };
}

/// An entry in the problem's type. Below 2^61, a sum of four integers cannot overflow.
template <Number T, Arithmetic Given>
T checked_entry(Given given, const char* what, std::size_t i, std::size_t j) {
    const auto refuse = [&](const char* reason) {
        fail("entry (", i, ", ", j, ") of ", what, " is ", +given, reason);
    };
    const auto real = static_cast<double>(given);
    if constexpr (std::floating_point<Given>) {
        if (!is_finite(real)) refuse(": entries must be finite");
        if (std::integral<T> && real != std::trunc(real)) {
            refuse(", but the problem has integer values: use its Basic...<double> form");
        }
    }
    if (std::integral<T> && !is_within(real, 0x1p61)) {
        refuse(", so values could overflow 64 bits: scale the data down or use real values");
    }
    return static_cast<T>(given);
}

/// Refuses data on which the magnitude of a value could reach `bound`, if that is too much.
template <Number T>
void check_value_bound(double bound, double integer_limit) {
    if (std::integral<T> && !is_within(bound, integer_limit)) {
        fail("values could reach ", bound,
             ", so they or their differences could overflow 64 bits: scale the ",
             "data down or use real values");
    }
    if (!is_within(bound, 1e300))
        fail("values could reach ", bound, " and overflow a double: scale the data down");
}

}  // namespace ridgewalk::detail
