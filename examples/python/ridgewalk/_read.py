"""Problems from files, in every format that the command reads."""

import bz2
import gzip
import lzma
import os
import warnings
import zlib
from collections.abc import Iterable, Iterator
from typing import IO, Any, TypeAlias

from . import _core
from ._arguments import Sense, choice, errors_in_keywords, in_keywords, is_maximize, optional_count, switch, text
from ._problems import BQP, MDP, QAP, ConstrainedBQP, MaxMinMDP, Problem

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

_BLOCK_SIZE = 1 << 16
_PACKERS: dict[str, Any] = {"gzip": gzip, "xz": lzma, "bzip2": bz2}


def _unpacked(file: IO[bytes], packer: str, path: bytes) -> Iterator[bytes]:
    try:
        with _PACKERS[packer].open(file) as unpacked:
            size = 0
            while block := unpacked.read(_BLOCK_SIZE):
                size += len(block)
                if file.seekable():
                    _core.check_unpacked_size(path, packer, file.tell(), size)
                yield block
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise ValueError(f"{os.fsdecode(path)}: this {packer} file is damaged or cut short: {error}") from None


def _blocks(path: bytes) -> Iterator[bytes]:
    try:
        with open(path, "rb") as file:
            packer = _core.packer_of(file.peek())
            yield from _unpacked(file, packer, path) if packer else iter(lambda: file.read(_BLOCK_SIZE), b"")
    except OSError as error:
        raise ValueError(f"{os.fsdecode(path)}: cannot read the file: {error.strerror}") from None


def _encoded(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"the path {path!r} has a null character")
    return encoded


def _words(given: Any) -> list[str]:
    is_several = isinstance(given, Iterable) and not isinstance(given, str)
    return [text(word) for word in (given if is_several else [given]) if word is not None]


def _class_of(task: _core.Task) -> type[Problem]:
    if task.problem == "mdp":
        return MaxMinMDP if task.max_min else MDP
    return QAP if task.problem == "qap" else ConstrainedBQP if task.constraint_count else BQP


def read(
    path: Path,
    format: str | None = None,
    *,
    sense: Sense | None = None,
    problem: str | None = None,
    vartype: str | None = None,
    instance: int | None = None,
    real: bool = False,
    distances: Path | None = None,
    select: int | None = None,
    points: bool = False,
    objective: str | None = None,
    metric: str | None = None,
    standardize: bool = False,
    require: Iterable[str | int] = (),
    columns: Iterable[str | int] = (),
    label: str | int | None = None,
    header: bool | None = None,
    skip_incomplete: bool = False,
) -> Problem:
    """Reads a QAP, BQP, ConstrainedBQP, MDP or MaxMinMDP, as the `ridgewalk` command does. A guess is a warning.

    Args:
        path: A file, which may be packed by gzip, xz or bzip2, or a generated instance such as "tai100a" or "p3000.1".
        format: "qaplib", "orlib", "biqmac", "qbsolv", "coo", "maxcut", "mdplib", "matrix", "lp", "mps", "opb", "qs"
            or "dimacs". It is detected if it is not given.
        sense: In place of the format's own.
        problem: What a matrix is, "qap", "bqp" or "mdp", or what to find in a graph: "independent-set", "clique"
            or "maxcut".
        vartype: "binary" or "spin", for a coo file that does not say.
        instance: Which one of an orlib file, from 1.
        real: Use floats, for integers that could overflow 64 bits.
        distances: The second matrix of a QAP.
        select: How many elements an MDP chooses.
        points: The rows of the table are the points of an MDP.
        objective: "max-sum" or "max-min".
        metric: As in `MDP.from_points`.
        standardize: As in `MDP.from_points`.
        require: Rows that the choice must include: labels, or indices from 0.
        columns: Those of a table to read: names, numbers from 1, or ranges such as "3-7".
        label: The column that names the rows.
        header: Whether the first row names the columns.
        skip_incomplete: Leave out the points in which a number is missing.

    Raises:
        ValueError: The file is missing or faulty. The message names the line.
    """
    words = {"format": format, "problem": problem, "vartype": vartype, "objective": objective, "metric": metric}
    switches = {"real": real, "points": points, "standardize": standardize, "skip_incomplete": skip_incomplete}
    options = {
        **{name: "" if word is None else choice(name, word, _core.choices[name]) for name, word in words.items()},
        **{name: switch(name, value) for name, value in switches.items()},
        "maximize": sense is not None and is_maximize(sense),
        "minimize": sense == "minimize",
        "instance": optional_count("instance", instance, 1),
        "distances": _encoded(distances or ""),
        "select": optional_count("select", select),
        "require": _words(require),
        "columns": _words(columns),
        "label": None if label is None else text(label),
        "header": None if header is None else switch("header", header),
    }
    guesses: list[str] = []
    try:
        with errors_in_keywords():
            task, labels, place_labels = _core.read(_encoded(path), options, _blocks, guesses.append)
    finally:
        for guess in guesses:
            warnings.warn(in_keywords(guess), stacklevel=2)
    return _class_of(task)._of(task, labels=tuple(labels) or None, place_labels=tuple(place_labels) or None)
