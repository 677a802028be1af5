// What the parts of the extension share. The Python side has checked the types and shapes of all that arrives
// here, and the library checks the values.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <span>

#include "../../cli/input/task.hpp"

namespace python {

namespace nb = nanobind;
using cli::Indices;
using cli::Names;
using cli::Task;
using cli::Value;

template <class T>
using Vector = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class T>
using Matrix = nb::ndarray<const T, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

using IndexArray = Vector<std::size_t>;

/// A Python int or float.
using Numeric = std::variant<std::int64_t, double>;

inline Value to_value(const Numeric& number) {
    return std::visit([](auto x) { return Value::of(x); }, number);
}

inline Numeric to_number(const Value& value, bool real) {
    return real || !value.whole ? Numeric(value.real) : Numeric(value.integer);
}

inline Indices to_indices(const IndexArray& array) { return {array.data(), array.data() + array.size()}; }

/// A file's text need not be UTF-8.
inline nb::object to_text(std::string_view text) {
    return nb::steal(
        PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace"));
}

/// take(key, field) sets a field from the keywords.
inline auto taker_of(const nb::dict& given) {
    return [&given]<class T>(const char* key, T& field) { field = nb::cast<T>(given[key]); };
}

void bind_problems(nb::module_& module);
void bind_reading(nb::module_& module);
void bind_runs(nb::module_& module);

}  // namespace python
