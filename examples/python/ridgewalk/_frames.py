"""The labels of data frames and series. They are told by their attributes, so pandas need not be installed."""

from collections.abc import Hashable
from typing import TypeAlias

from ._arguments import text
from ._arrays import Table

Labels: TypeAlias = tuple[Hashable, ...] | None

ROWS, COLUMNS = 0, 1


def labels_of(table: Table, axis: int) -> Labels:
    return tuple(table.axes[axis].tolist()) if hasattr(table, "iloc") and axis < table.ndim else None


def names_of(labels: Labels, size: int) -> list[str]:
    """For messages."""
    names = [""] * size if labels is None else list(map(str, labels))
    return names if "".join(names).isascii() else list(map(text, names))


def in_order(table: Table, axis: int, wanted: Labels, name: str) -> Table:
    """Orders the rows or columns by their labels. If they share none with `wanted`, they go by position."""
    own = labels_of(table, axis) if wanted is not None else None
    if own is None or wanted is None or own == wanted or len(own) != len(wanted):
        return table
    # A table that is read from text has the label 7 in its index, and "7" in its header.
    place, place_as_text = {label: k for k, label in enumerate(own)}, {str(label): k for k, label in enumerate(own)}
    order = [place.get(label, place_as_text.get(str(label))) for label in wanted]
    if set(order) == {None}:
        return table
    kind = ("row", "column")[axis]
    if None in order:
        if own == tuple(range(len(own))) or wanted == tuple(range(len(own))):
            return table  # Those are only positions.
        raise ValueError(f"{name} has no {kind} with the label {wanted[order.index(None)]!r}")
    if len(set(order)) < len(order):
        raise ValueError(f"{name} has several {kind}s with one label, so their order cannot be told")
    return table.take(order, axis=axis)


def square(table: Table, name: str) -> tuple[Table, Labels]:
    """With its columns in the order of its rows. A side that is numbered from 0 takes the labels of the other."""
    if labels_of(table, COLUMNS) is None:
        return table, None
    is_numbered = [set(side.tolist()) == set(range(len(side))) for side in table.axes]
    if is_numbered[ROWS] != is_numbered[COLUMNS]:
        table = table.sort_index(axis=is_numbered.index(True))
    table = in_order(table, COLUMNS, labels_of(table, ROWS), name)
    return table, labels_of(table, COLUMNS if is_numbered[ROWS] else ROWS)


def stacked(rows: Table) -> Table:
    """A list of series as a frame, which matches their labels."""
    is_listed = isinstance(rows, list | tuple) and rows and hasattr(rows[0], "to_frame")
    return type(rows[0].to_frame())(rows) if is_listed else rows


def check_columns(table: Table, name: str) -> None:
    """A frame's column of text is most often meant as its labels."""
    if labels_of(table, COLUMNS) is None or len(table) == 0:
        return
    for label, cell in zip(table.columns, table.iloc[0], strict=True):
        if isinstance(cell, str):
            raise TypeError(f"{name} has text in the column {label!r}; drop it, or make it the labels with set_index")
