"""`solve` in one second beside each named search in a quarter of that, on kinds that it was not tuned for."""

import argparse
import random
import tempfile
from pathlib import Path

from scoreboard.runs import NoResultError, over_seeds, shown
from scoreboard.untuned import KINDS

SEEDS = 3
SEARCHES = ("sbts", "rots", "gls", "mmas", "ils", "sa", "memetic", "cosm")
LINE = "{:<15} {:>12} {:>12} {:<8} {:<6} {}"


def compare(kind: str, path: Path) -> None:
    row = {"file": str(path), "sense": "min"}
    named = []
    for search in SEARCHES:
        try:
            named.append((over_seeds(row, ["--time", "0.25", "--search", search], SEEDS).median().value, search))
        except NoResultError:
            continue  # Some searches are for one problem.
    own, (best, search) = over_seeds(row, ["--time", "1"], SEEDS).median(), min(named)
    verdict = "BEHIND" if own.value > best else ""
    print(LINE.format(kind, shown(own.value), shown(best), search, verdict, own.search), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run untuned", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="only the kinds whose name has one")
    words = parser.parse_args().words
    print(LINE.format("Kind", "solve", "Best named", "", "", "Search"), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for kind, (make, size) in KINDS.items():
            if not words or any(word in kind for word in words):
                path = Path(folder, kind)
                path.write_text("\n".join(make(size, random.Random(1))) + "\n", encoding="utf-8")
                compare(kind, path)


if __name__ == "__main__":
    main()
