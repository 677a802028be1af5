"""The scoreboard: `solve` on each row of families.tsv, beside the best-known value and the floor."""

import argparse

from scoreboard.runs import NoResultError, Row, fail, mentions, over_seeds, read_table, shown

SEEDS = 3
ROUNDING = 1e-9  # The table's real values have ten digits.
LINE = "{:<6} {:<38} {:>2} {:>13} {:>13} {:>9} {:>13} {:<5} {}"


def score(row: Row) -> bool:
    """Prints the row's line, and says whether the median meets the floor."""
    name = row["file"].rpartition("/")[2].removesuffix(".xz")
    median, gap, met = "failed", "", False
    try:
        runs = over_seeds(row, [*row["flags"].split(), "--time", row["seconds"]], SEEDS)
    except NoResultError as error:
        note = str(error)
    else:
        run, floor = runs.median(), float(row["floor"])
        median, note = shown(run.value), run.search
        gap = runs.gap(float(row["best_known"]) if row["best_known"] else None)
        met = runs.meets(run.value, floor + runs.sign * ROUNDING * abs(floor))
    cells = row["set"], name, row["seconds"], median, row["best_known"], gap, row["floor"], "" if met else "SHORT", note
    print(LINE.format(*cells), flush=True)
    return met


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run families", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="only the rows whose set, family or file has one")
    words = parser.parse_args().words
    rows = [row for row in read_table("families.tsv") if not words or mentions(row, ("set", "family", "file"), words)]
    if not rows:
        fail(f"no row of families.tsv has any of: {', '.join(words)}")
    print(LINE.format("Set", "Instance", "s", "Median", "Best known", "Gap", "Floor", "", "Search"), flush=True)
    met = sum(score(row) for row in rows)
    print(f"{met} of {len(rows)} medians of seeds 1 to {SEEDS} meet their floor")


if __name__ == "__main__":
    main()
