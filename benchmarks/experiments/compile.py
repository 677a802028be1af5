"""Processor time of six builds, beside that of an earlier revision. The last two take half an hour."""

import argparse
import os
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BASELINE = "efb22ea"  # The floors are shares of its times.
LINE = "{:<9} {:<42} {:>9} {:>9} {:>6} {:>6} {}"

UMBRELLA = "#include <ridgewalk/ridgewalk.hpp>\n"
SOLVE = UMBRELLA + "auto best(const ridgewalk::BQP& problem) { return ridgewalk::solve(problem).value; }\n"


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Tree:
    """A source tree, with an empty folder to build in."""

    def __init__(self, source: Path, scratch: Path) -> None:
        self.source = source
        self.scratch = scratch
        self.failures = 0
        scratch.mkdir()

    def time(self, command: Sequence[str | Path]) -> float:
        """User and system time. A failure is shown and counted, since the other builds may still be of use."""
        settings = {"RIDGEWALK_BUILD_DIR": str(self.scratch), "RIDGEWALK_COMBINE_SOURCES": "", "CCACHE_DISABLE": "1"}
        start = children_seconds()
        done = subprocess.run(
            command, env=os.environ | settings, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False
        )
        if done.returncode:
            self.failures += 1
            ending = done.stdout.decode(errors="replace").splitlines()[-30:]
            print(f"{shlex.join(map(str, command))} failed:", *ending, sep="\n", file=sys.stderr)
        return children_seconds() - start

    def compile(self, program: str, *flags: str) -> float:
        file = self.scratch / "program.cpp"
        file.write_text(program, encoding="utf-8")
        compiler = [*shlex.split(os.environ.get("CXX") or "g++"), "-std=c++20", "-O2", f"-I{self.source}/include"]
        return self.time([*compiler, *flags, "-c", file, "-o", file.with_suffix(".o")])

    def readme_program(self) -> str:
        blocks = re.findall(r"^```cpp\n(.*?)^```", (self.source / "README.md").read_text("utf-8"), re.S | re.M)
        return str(next(block for block in blocks if "int main(" in block))

    @cached_property
    def command_seconds(self) -> float:
        return self.time([self.source / "examples/run", "--version"])

    def tests_seconds(self) -> float:
        """`tests/run` builds the command in the same folder with the same flags, so that part is not repeated."""
        return self.command_seconds + self.time([self.source / "tests/run"])


@dataclass(frozen=True)
class Build:
    title: str
    floor: float  # The greatest ratio that is allowed.
    seconds: Callable[[Tree], float]
    repeats: int = 1  # The trees take turns, and the least time counts, since other work can only add to it.


BUILDS = {
    "readme": Build("The README's program", 0.6, lambda tree: tree.compile(tree.readme_program()), 5),
    "umbrella": Build("The umbrella header and nothing else", 0.6, lambda tree: tree.compile(UMBRELLA), 3),
    "solve": Build("`solve` on a BQP, header-only", 0.7, lambda tree: tree.compile(SOLVE), 2),
    "compiled": Build(
        "The same with RIDGEWALK_COMPILED", 0.5, lambda tree: tree.compile(SOLVE, "-DRIDGEWALK_COMPILED"), 3
    ),
    "command": Build("The command, on a fresh checkout", 0.5, lambda tree: tree.command_seconds),
    "tests": Build("`tests/run`, on a fresh checkout", 0.5, Tree.tests_seconds),
}


def export(revision: str, folder: Path) -> None:
    archive = subprocess.run(["git", "-C", ROOT, "archive", revision], stdout=subprocess.PIPE, check=False)
    if archive.returncode:
        sys.exit(f"cannot export {revision}: choose a revision of this repository with --against")
    folder.mkdir()
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmarks/run compile", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help=f"only these builds: {', '.join(BUILDS)}")
    parser.add_argument("--against", default=BASELINE, metavar="REVISION", help=f"{BASELINE} by default")
    options = parser.parse_args()
    if unknown := [word for word in options.words if word not in BUILDS]:
        parser.error(f"there is no build named '{unknown[0]}'; choose from {', '.join(BUILDS)}")

    all_met = True
    with tempfile.TemporaryDirectory(prefix="ridgewalk-compile-") as name:
        folder = Path(name)
        export(options.against, folder / "source")
        old, new = Tree(folder / "source", folder / "old"), Tree(ROOT, folder / "new")
        print(LINE.format("", "Processor seconds of", options.against, "This tree", "Ratio", "Floor", ""), flush=True)
        for word, build in BUILDS.items():
            if options.words and word not in options.words:
                continue
            old.failures = new.failures = 0
            times = [(build.seconds(old), build.seconds(new)) for _ in range(build.repeats)]
            before, now = map(min, zip(*times, strict=True))
            ratio = now / before
            verdict = "FAILED" if old.failures or new.failures else "SHORT" if ratio > build.floor else ""
            cells = word, build.title, f"{before:.1f}", f"{now:.1f}", f"{ratio:.2f}", build.floor, verdict
            print(LINE.format(*cells), flush=True)
            all_met = all_met and not verdict
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
