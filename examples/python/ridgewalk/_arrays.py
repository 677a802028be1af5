"""Arrays of any type, order and stride, as the contiguous int64 or float64 arrays that the extension takes."""

from array import array as typed_array
from contextlib import suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arguments import INT64, number

Indices: TypeAlias = NDArray[np.uintp]
Numbers: TypeAlias = NDArray[np.int64 | np.float64]
Terms: TypeAlias = tuple[Indices, Indices, Numbers]

#: Nested lists, a NumPy array, a SciPy sparse matrix or a data frame.
Table: TypeAlias = Any

_MOST_BITS = 1 << 20


def is_sparse(table: Table) -> bool:
    return hasattr(table, "tocoo")


def first_place(mask: NDArray[np.bool_]) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(mask.argmax(), mask.shape)))


def _from_objects(cells: NDArray[np.object_], name: str) -> Numbers:
    kinds = set(map(type, cells.flat))
    for kind in kinds:
        if issubclass(kind, Real | Decimal | np.bool_):
            continue
        place = next(place for place, cell in np.ndenumerate(cells) if type(cell) is kind)
        is_missing = kind.__name__ in ("NoneType", "NAType")
        error = ValueError if is_missing else TypeError
        raise error(f"{name} has {cells[place]!r} at {list(place)}, where a number must be")
    whole = all(issubclass(kind, Integral | np.bool_) for kind in kinds)
    try:
        return cells.astype(np.int64 if whole else np.float64)
    except OverflowError:
        place, _ = max(np.ndenumerate(cells), key=lambda entry: abs(entry[1]))
        raise ValueError(
            f"{name} has a number past 64 bits at {list(place)}: scale the data down or use real values"
        ) from None


def as_array(table: Table, name: str, dimensions: int) -> NDArray[Any]:
    """In its own type, which is one of booleans, integers or reals."""
    if np.ma.is_masked(table):
        raise ValueError(f"{name} is masked at {list(first_place(np.ma.getmaskarray(table)))}, where a number must be")
    try:
        array = np.asarray(table.toarray() if is_sparse(table) else table)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths") from None
    if array.shape == (0,):
        return np.zeros((0,) * dimensions, np.int64)
    if array.ndim != dimensions:
        wanted = "a matrix, as a list of rows" if dimensions == 2 else "a list of numbers"
        if array.ndim == 0:
            raise TypeError(f"{name} must be {wanted}, not {type(table).__name__}")
        raise ValueError(f"{name} must be {wanted}, but has the shape {array.shape}")
    # NumPy makes floats of integers that share no type, and text of numbers that stand beside text.
    is_rounded = (
        array.dtype.kind == "f" and not isinstance(table, np.ndarray) and (abs(array) >= np.float64(2**53)).any()
    )
    if array.dtype.kind in "OUS" or (is_rounded and not is_sparse(table)):
        return _from_objects(np.asarray(table.astype(object) if hasattr(table, "astype") else table, object), name)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array


def contiguous(array: NDArray[Any], dtype: type[np.generic]) -> NDArray[Any]:
    return np.require(array, dtype, ["C_CONTIGUOUS", "ALIGNED"])


def numbers(table: Table, name: str, dimensions: int = 2) -> Numbers:
    """Integers and booleans stay exact."""
    array = as_array(table, name, dimensions)
    if array.dtype.kind == "u" and int(array.max(initial=0)) not in INT64:
        return _from_objects(array.astype(object), name)
    return contiguous(array, np.float64 if array.dtype.kind == "f" else np.int64)


def indices(values: Table, name: str) -> Indices:
    if isinstance(values, list):
        with suppress(TypeError, OverflowError):  # Whole numbers are read three times as fast as NumPy reads them.
            values = np.asarray(typed_array("Q", values))
    array = numbers(values, name, 1)
    is_wrong = array < 0 if array.dtype.kind == "i" else ~((array >= 0) & (array < 2**62) & (array == np.floor(array)))
    if is_wrong.any():
        k = is_wrong.argmax()
        raise ValueError(f"{name} has {array[k]} at [{k}], where an index from 0 must be")
    return array.astype(np.uintp)


def check_bits(array: NDArray[Any], name: str) -> None:
    if array.dtype.kind != "f" and array.min(initial=0) >= 0 and array.max(initial=0) <= 1:
        return
    is_wrong = (array != 0) & (array != 1)
    if is_wrong.any():
        place = first_place(is_wrong)
        raise ValueError(f"{name} has {array[place]} at {list(place)}, where 0 or 1 must be")


def _from_bit_strings(rows: list[Any], name: str) -> NDArray[np.uint8]:
    if not isinstance(rows[0], str):
        if len(rows[0]) > _MOST_BITS or not all(hasattr(row, "ToBitString") for row in rows):
            raise ValueError(f"{name} needs a fingerprint in every row, folded to at most {_MOST_BITS} bits")
        rows = [row.ToBitString() for row in rows]
    for k, row in enumerate(rows):
        if not isinstance(row, str) or len(row) != len(rows[0]) or row.strip("01"):
            raise ValueError(f"{name} has no string of {len(rows[0])} bits at [{k}]")
    return (np.frombuffer("".join(rows).encode(), np.uint8) - ord("0")).reshape(len(rows), len(rows[0]))


def fingerprints(table: Table, name: str) -> NDArray[np.uint64]:
    """Each row as words of 64 bits. Rows may also be strings of 0 and 1, or RDKit's bit vectors."""
    is_list = isinstance(table, list | tuple) or (getattr(table, "ndim", 0) == 1 and not is_sparse(table))
    first = next(iter(table), None) if is_list else None
    if isinstance(first, str) or hasattr(first, "ToBitString"):
        table = _from_bit_strings(list(table), name)
    bits = as_array(table, name, 2)
    check_bits(bits, name)
    in_bytes = np.packbits(bits != 0 if bits.dtype.kind == "f" else bits, axis=1)
    words = np.zeros((len(bits), -(-bits.shape[1] // 64)), np.uint64)
    words.view(np.uint8)[:, : in_bytes.shape[1]] = in_bytes
    return words


def entries(table: Table, name: str) -> tuple[tuple[int, ...], Terms]:
    """The shape of a matrix, and the row, column and value of each entry that is stored or is not 0."""
    if is_sparse(table):
        if len(table.shape) != 2:
            raise ValueError(f"{name} must be a matrix, but has the shape {table.shape}")
        listed = (table.tocsr() if table.dtype == bool else table).tocoo()  # True twice is True.
        shape, i, j, values = table.shape, listed.row, listed.col, listed.data
    else:
        array = as_array(table, name, 2)
        i, j = np.nonzero(array)
        shape, values = array.shape, array[i, j]
    return shape, (i.astype(np.uintp), j.astype(np.uintp), numbers(values, name, 1))


def bounds(given: Any, name: str, size: int) -> list[float | None]:
    """One for each row, or one for all. None is no bound."""
    listed = np.asarray(given, object)
    if listed.shape not in ((), (size,)):
        raise ValueError(f"{name} has the shape {listed.shape}, but there are {size} constraints")
    values = [None if bound is None else number(f"{name}[{k}]", bound) for k, bound in enumerate(listed.flat)]
    return values if listed.ndim else values * size
