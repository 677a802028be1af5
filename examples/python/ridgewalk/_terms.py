"""Lists of terms and of pairs, in the forms in which Python holds them."""

from collections.abc import Mapping
from operator import itemgetter
from typing import Any

import numpy as np

from ._arrays import Table, Terms, entries, indices, is_sparse, numbers

_EDGE_COLUMNS = ["source", "target", "weight"]
_ROUNDING = 1e-9


def _columns(rows: Any, name: str, widths: tuple[int, ...]) -> list[Any]:
    """Each column has a type of its own, so that real values leave the indices whole."""
    shape = " or ".join(("(i, j)", "(i, j, value)")[width - 2] for width in widths)
    if hasattr(rows, "columns"):
        rows = rows[_EDGE_COLUMNS] if set(_EDGE_COLUMNS) <= set(rows.columns) else rows
        columns = [column for _, column in rows.items()]
    elif isinstance(rows, np.ndarray) and rows.ndim == 2:
        columns = list((rows.A if isinstance(rows, np.matrix) else rows).T)
    else:
        try:
            rows = rows if isinstance(rows, list) else list(rows)
            width, *others = set(map(len, rows)) or {widths[0]}
            columns = [] if others or width not in widths else [list(map(itemgetter(k), rows)) for k in range(width)]
        except (TypeError, KeyError):
            raise TypeError(f"{name} must be rows of {shape}") from None
    if len(columns) not in widths:
        raise ValueError(f"{name} must be rows of {shape}")
    return columns


def _is_symmetric(n: int, terms: Terms) -> bool:
    i, j, values = terms
    if (i < j).sum() != (i > j).sum():
        return False
    keys, mirrored = i * np.uintp(n) + j, j * np.uintp(n) + i
    order, mirrored_order = keys.argsort(), mirrored.argsort()
    difference = abs(values[order] - values[mirrored_order])
    allowed = _ROUNDING * abs(values[order]) if values.dtype.kind == "f" else 0
    return bool((keys[order] == mirrored[mirrored_order]).all() and (difference <= allowed).all())


def _is_matrix(given: Any, n: int, of_edges: bool) -> bool:
    """Up to n = 3, an array of n by n may also be n rows of terms."""
    if not isinstance(given, np.ndarray) or given.shape != (n, n):
        return is_sparse(given)
    return n > 3 or (of_edges and not given.diagonal().any() and bool((given == given.T).all()))


def terms(given: Any, n: int, name: str, *, of_edges: bool) -> Terms:
    """An edge has the weight 1 by default, and counts once in a symmetric matrix."""
    if _is_matrix(given, n, of_edges):
        shape, (i, j, stored) = entries(given, name)
        if shape != (n, n):
            raise ValueError(f"{name} must have {n} rows and {n} columns, but the shape is {shape}")
        counts = i < j if of_edges and _is_symmetric(n, (i, j, stored)) else slice(None)
        return i[counts], j[counts], stored[counts]

    if hasattr(given, "edges"):  # a graph of networkx
        given = given.edges
    if isinstance(given, Mapping) and callable(given):  # its edges
        given = given(data="weight", default=1)
    values: Table
    if isinstance(given, Mapping):
        rows, columns, values = *_columns(given.keys(), f"the keys of {name}", (2,)), list(given.values())
    else:
        rows, columns, *rest = _columns(given, name, (2, 3) if of_edges else (3,))
        values = rest[0] if rest else np.ones(len(rows), np.int64)
    return (
        indices(rows, f"column i of {name}"),
        indices(columns, f"column j of {name}"),
        numbers(values, f"the value column of {name}", 1),
    )


def pairs(given: Any, name: str) -> list[tuple[int, int]]:
    """From a mapping, a series, or rows of two indices."""
    is_mapping = hasattr(given, "items") and not hasattr(given, "columns")
    columns = _columns(given.items() if is_mapping else given, name, (2,))
    return list(zip(*(indices(column, name).tolist() for column in columns), strict=True))
