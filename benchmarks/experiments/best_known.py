"""How soon `solve` reaches the best-known value of each public file, and of Palubeckis's instances."""

import argparse
import math
from collections import Counter

from scoreboard.runs import NoResultError, Row, fail, mentions, over_seeds, read_table, shown, sign_of, solve

TABLES = ("best_known.tsv", "best_known_hard.tsv")
FORMATS = {"qaplib", "orlib", "biqmac", "qbsolv", "maxcut", "mdplib", "qs", "lp", "opb"}
PALUBECKIS = {3000: 5, 4000: 5, 5000: 5, 6000: 3, 7000: 3}  # How many there are of each size.
LINE = "{:<38} {:>16} {:>8} {:>9} {:>9} {:>10}  {}"


def all_rows() -> list[Row]:
    """The rows that the command can read, each with the name of its table."""
    rows = [{**row, "table": table} for table in TABLES for row in read_table(table) if row["format"] in FORMATS]
    return rows + [
        {"table": "palubeckis", "file": f"p{n}.{k}", "format": "", "n": str(n), "sense": "max", "best_known": ""}
        for n, count in PALUBECKIS.items()
        for k in range(1, count + 1)
    ]


def rounding(row: Row, best: float) -> float:
    """How far the table's value may be from the true one: MDPs have two decimals or more, and models ten digits."""
    if row["format"] == "mdplib":
        return 0.005
    return 1e-9 * abs(best) if row["format"] in ("lp", "opb") else 0


def race(row: Row, seconds: float, seeds: int) -> Counter[str]:
    """Prints the row's line, and counts its runs that reached the value or were feasible."""
    name = row["file"].rpartition("/")[2].removesuffix(".xz")
    flags = ["--format", row["format"], f"--{row['sense']}imize"] if row["format"] else []
    try:
        best = float(row["best_known"] or solve(row["file"], ["--iterations", "1"])["best_known"])
        target = best + sign_of(row) * rounding(row, best)
        runs = over_seeds(row, [*flags, "--time", str(seconds), f"--target={target!r}"], seeds)
    except NoResultError as error:
        print(f"{name:<38} failed: {error}", flush=True)
        return Counter()
    hits = sum(runs.meets(run.value, target) for run in runs.runs)
    values = "" if hits == seeds else " ".join(shown(run.value) for run in runs.runs) + "; "
    times = f"{runs.median_seconds():.3f}", f"{max(run.seconds_to_best for run in runs.runs):.3f}"
    cells = name, shown(best), f"{hits} of {seeds}", runs.gap(best), *times, values + runs.median().search
    print(LINE.format(*cells), flush=True)
    return Counter(reached=hits, feasible=sum(math.isfinite(run.value) for run in runs.runs))


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run best_known", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="only the rows whose file, format or table has one")
    parser.add_argument("--skip", nargs="+", default=[], metavar="WORD", help="leave out those that have one")
    parser.add_argument("--max-size", type=int, default=math.inf, metavar="N", help="leave out those of a larger n")
    parser.add_argument("--time", type=float, default=10, metavar="SECONDS", help="the limit of a run; 10 by default")
    parser.add_argument("--seeds", type=int, default=3, metavar="N", help="run seeds 1 to N; 3 by default")
    options = parser.parse_args()
    if options.seeds < 1:
        parser.error("--seeds must be at least 1")
    columns = ("file", "format", "table")
    rows = [
        row
        for row in all_rows()
        if (not options.words or mentions(row, columns, options.words))
        and not mentions(row, columns, options.skip)
        and int(row["n"]) <= options.max_size
    ]
    if not rows:
        fail(f"that leaves no row of {' or '.join(TABLES)}")
    print(LINE.format("Instance", "Best known", "Reached", "Gap", "Median, s", "Longest, s", "Search"), flush=True)
    total = sum((race(row, options.time, options.seeds) for row in rows), Counter[str]())
    print(
        f"Of {len(rows) * options.seeds} runs on {len(rows)} instances, {total['reached']} reached the best-known "
        f"value and {total['feasible']} were feasible. Times are those to a run's best."
    )


if __name__ == "__main__":
    main()
