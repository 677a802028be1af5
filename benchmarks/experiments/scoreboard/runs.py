"""Finds or makes an instance, and runs `ridgewalk solve` on it with several seeds."""

import csv
import functools
import json
import lzma
import math
import os
import statistics
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from . import generate

ROOT = Path(__file__).resolve().parents[3]
BUILDS = Path(os.environ.get("RIDGEWALK_BUILD_DIR") or ROOT / "build")
INFEASIBLE = 3  # The command's exit status.

Row = dict[str, str]


class NoResultError(Exception):
    """An instance is missing, or the command refused it."""


def fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)


def data_file(name: str) -> Path:
    if not (folder := os.environ.get("RIDGEWALK_DATA")):
        fail(f"set RIDGEWALK_DATA to a folder that holds {name} (see docs/performance.md)")
    return Path(folder, name)


def read_table(name: str) -> list[Row]:
    try:
        with data_file(name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file, delimiter="\t", restval=""))
    except OSError as error:
        fail(f"cannot read {error.filename}: {error.strerror}")


def mentions(row: Row, columns: Iterable[str], words: Sequence[str]) -> bool:
    return any(word in row[column] for column in columns for word in words)


@functools.cache
def command() -> str:
    """RIDGEWALK_COMMAND, or else this checkout's command, brought up to date."""
    given = os.environ.get("RIDGEWALK_COMMAND")
    program = given or ROOT / "examples/run"
    try:
        subprocess.run([program, "--version"], stdout=subprocess.DEVNULL, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        fail(f"cannot run the command: {error}")
    return given or str(BUILDS / "command/ridgewalk")


def instance(name: str) -> str:
    """What the command is given for a file of the data folder, a generated instance, or one of its own names."""
    if name not in generate.INSTANCES and not name.endswith(".xz"):
        return str(data_file(name)) if "/" in name else name
    generated = name in generate.INSTANCES
    source = Path(generate.__file__) if generated else data_file(name)
    path = BUILDS / "instances" / Path(name).name.removesuffix(".xz")
    try:
        if not path.exists() or path.stat().st_mtime < source.stat().st_mtime:
            content = generate.text_of(name).encode() if generated else lzma.decompress(source.read_bytes())
            path.parent.mkdir(parents=True, exist_ok=True)
            partial = path.with_name(f"{path.name}.{os.getpid()}")  # An interrupted write must not pass for the file.
            partial.write_bytes(content)
            partial.replace(path)
    except (OSError, lzma.LZMAError) as error:
        raise NoResultError(str(error)) from error
    return str(path)


def solve(name: str, flags: Sequence[str]) -> dict[str, Any]:
    """The JSON report of one run, feasible or not."""
    arguments = [command(), "solve", instance(name), "--json", *flags]
    done = subprocess.run(arguments, capture_output=True, encoding="utf-8", errors="replace", check=False)
    if done.returncode not in (0, INFEASIBLE):
        raise NoResultError(done.stderr.strip().rpartition("\n")[2] or f"exit status {done.returncode}")
    report: dict[str, Any] = json.loads(done.stdout)
    return report


@dataclass(frozen=True)
class Run:
    value: float  # The worst infinity, if nothing feasible was found.
    seconds_to_best: float
    search: str


@dataclass(frozen=True)
class Runs:
    sign: int  # 1 where the value is minimised, and -1 where it is maximised.
    runs: list[Run]

    def median(self) -> Run:
        """The run of the median value; of an even number, the worse of the middle two."""
        return sorted(self.runs, key=lambda run: self.sign * run.value)[len(self.runs) // 2]

    def median_seconds(self) -> float:
        return statistics.median(run.seconds_to_best for run in self.runs)

    def meets(self, value: float, target: float) -> bool:
        return self.sign * value <= self.sign * target

    def gap(self, best: float | None) -> str:
        """How far the median falls short, which is negative for a new record."""
        value = self.median().value
        if best is None or math.isinf(value) or (best == 0 and value != 0):
            return ""
        share = self.sign * (value - best) / abs(best) if best else 0
        return f"{share:z.3%}"


def sign_of(row: Row) -> int:
    return 1 if row["sense"] == "min" else -1


def over_seeds(row: Row, flags: Sequence[str], seeds: int) -> Runs:
    """Seeds 1 to `seeds`, one after another."""
    sign = sign_of(row)
    runs = []
    for seed in range(1, seeds + 1):
        report = solve(row["file"], [*flags, "--seed", str(seed)])
        value = report["value"] if report["feasible"] else sign * math.inf
        runs.append(Run(value, report["seconds_to_best"], report["search"]))
    return Runs(sign, runs)


def shown(value: float) -> str:
    return "infeasible" if math.isinf(value) else f"{value:.12g}"
