"""Tests of the command on people's own tables, and on where its results go."""

import csv
import itertools
import json
import math
import os
import resource
import signal
import socket
import statistics
import subprocess

from support import COMMAND, PATIENCE, SEARCHES, CommandTest

POINTS = [[1, 900], [8, 100], [2, 450], [7, 700], [5, 20], [9, 880], [3, 130]]
BITS = [[1, 0, 1, 0], [1, 1, 0, 0], [1, 1, 1, 0], [0, 0, 1, 1], [1, 0, 1, 1]]


def text_of(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def optimum(points, metric, combine):
    return max(
        combine(metric(a, b) for a, b in itertools.combinations(chosen, 2))
        for chosen in itertools.combinations(points, 3)
    )


class Tables(CommandTest):
    def test_required_rows_are_extended_in_the_best_way(self):
        names = ["a", '"b, c"', "d", "d", "0", "e", "f"]
        text = text_of([name, *point] for name, point in zip(names, POINTS, strict=True))
        for objective, combine in (("max-sum", sum), ("max-min", min)):
            for required, rows in (('"b, c"', {1}), ("2,f,f", {2, 6}), ("0", {4})):
                result = self.solve(text, "--points", "--select", 3, "--objective", objective, "--require", required)
                best = max(
                    combine(math.dist(POINTS[i], POINTS[j]) for i, j in itertools.combinations(chosen, 2))
                    for chosen in itertools.combinations(range(len(POINTS)), 3)
                    if rows <= set(chosen)
                )
                self.assertAlmostEqual(result["value"], best)
                self.assertLessEqual(rows, set(result["solution"]))
        for required, phrase in (("g", '"g"'), ("7", '"7"'), ("d", "several rows"), ("a,e,f", "3 rows")):
            self.refused(["solve", "-", "--points", "--select", 2, "--require", required], phrase, stdin=text)
        self.refused(["solve", "tai9a", "--require", "1"], "--require does not apply")

    def test_incomplete_rows_are_counted_and_the_others_keep_their_numbers(self):
        text = "x,y\n0,0\n,9\n1,1\nNA,9\n3,4\n"
        flags = ["solve", "-", "--points", "--select", 2]
        self.refused(flags, ":3:", "column x", "--skip-incomplete", stdin=text)
        done = self.run_command(*flags, "--skip-incomplete", "--iterations", 9, "--json", "--rows", "r.csv", stdin=text)
        result = json.loads(done.stdout)
        self.assertEqual((result["value"], result["labels"], result["tables"][0]["skipped"]), (5, ["0", "4"], 2))
        self.assertIn("2 of 5 rows", done.stderr)
        self.assertEqual((self.folder / "r.csv").read_text(), "x,y\n0,0\n3,4\n")
        self.refused([*flags, "--skip-incomplete", "--require", "1"], '"1"', stdin=text)

    def test_bit_strings_are_their_columns_of_bits(self):
        strings = "id,weight,fp\n" + "".join(f"m{k},{k}.5,{''.join(map(str, bits))}\n" for k, bits in enumerate(BITS))
        flags = ("--points", "--select", 3, "--metric", "tanimoto")
        self.assertEqual(self.solve(strings, *flags)["value"], self.solve(text_of(BITS), *flags)["value"])

    def test_other_forms_of_distances_are_detected(self):
        for text in (
            "3\n4\n5\n",
            "3 4 5\n",
            "3\nA\nB 3\nC 4 5\n",
            "[[0 3 4]\n [3 0 5]\n [4 5 0]]\n",
            "DIMENSION : 3\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n",
        ):
            self.assertEqual(self.solve(text, "--select", 3)["value"], 12, text)

    def test_any_graph_has_cliques_and_independent_sets(self):
        for text in ("a b\nb c\nc a\nc d\n", ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n"):
            self.assertEqual(self.solve(text, "--problem", "clique")["labels"], ["a", "b", "c"])
            self.assertEqual(self.solve(text, "--problem", "independent-set")["value"], 2)
        self.assertEqual(self.solve("0 1\n1 2\n5 5\n", "--problem", "independent-set")["value"], 3)

    def test_each_metric_and_objective_equals_enumeration(self):
        columns = [
            [(x - statistics.mean(column)) / statistics.pstdev(column) for x in column]
            for column in zip(*POINTS, strict=True)
        ]
        cases = [
            (POINTS, POINTS, "--metric euclidean", math.dist),
            (POINTS, list(zip(*columns, strict=True)), "--standardize", math.dist),
            (POINTS, POINTS, "--metric manhattan", lambda a, b: sum(abs(x - y) for x, y in zip(a, b, strict=True))),
            (
                POINTS,
                POINTS,
                "--metric cosine",
                lambda a, b: 1 - sum(x * y for x, y in zip(a, b, strict=True)) / math.hypot(*a) / math.hypot(*b),
            ),
            (
                [[bool(x) for x in row] for row in BITS],
                BITS,
                "--metric tanimoto",
                lambda a, b: (
                    sum(x != y for x, y in zip(a, b, strict=True)) / sum(x or y for x, y in zip(a, b, strict=True))
                ),
            ),
        ]
        for (rows, points, flags, metric), combine in itertools.product(cases, (sum, min)):
            with self.subTest(flags=flags, combine=combine):
                result = self.solve(
                    text_of(rows), "--points", "--select", 3, *flags.split(), "--objective", "max-" + combine.__name__
                )
                self.assertAlmostEqual(result["value"], optimum(points, metric, combine), places=11)
        for search in SEARCHES:
            result = self.solve(
                text_of(POINTS), "--points", "--select", 3, "--objective", "max-min", "--search", search
            )
            self.assertAlmostEqual(
                result["value"],
                min(math.dist(POINTS[i], POINTS[j]) for i, j in itertools.combinations(result["solution"], 2)),
            )

    def test_a_flag_that_cannot_apply_is_refused(self):
        for flags, phrase in [
            ("--points --metric tanimoto", "row 1 has 4 in the column 2"),
            ("--metric cosine", "--points"),
            ("--rows out.csv", "--points"),
            ("--objective max-min --minimize", "--minimize"),
            ("--header --no-header", "--no-header"),
            ("--vartype spin --format matrix", "--vartype"),
        ]:
            self.refused(["solve", "-", "--select", 2, *flags.split()], phrase, stdin="0,4\n4,0\n")

    def test_the_reading_is_reported_and_a_guess_is_said(self):
        text = "name,x,site_id,y\nmill,0,1001,0\nport,3,1040,4\n"
        done = self.run_command("solve", "-", "--points", "--select", 2, "--iterations", 9, stdin=text)
        self.assertIn("2 rows under a header; 2 columns read: x, y; label: name; left out: site_id", done.stdout)
        self.assertRegex(done.stderr, "site_id.*--columns")
        result = self.solve(text, "--points", "--select", 2, "--columns", "site_id", "--label", 4)
        self.assertEqual(
            (result["value"], result["labels"], result["tables"][0]["left_out"]), (39, ["0", "4"], ["name", "x"])
        )
        edges = "0 1 2.0\n1 2 3.0\n0 2 1.0\n2 3 1.0\n"
        self.assertRegex(
            self.run_command("solve", "-", "--iterations", 9, stdin=edges).stderr, "(?s)--vartype.*--format maxcut"
        )
        self.assertEqual(self.solve(edges, "--problem", "maxcut")["value"], 6)
        self.assertEqual(self.solve(edges, "--vartype", "spin")["value"], -5)

    def test_rows_are_saved_whole_and_run_nothing(self):
        text = 'name;x;y;note\n=1+1;-3;0;"a, ""b""\nc"\nshop;0;1;\n@far;1,5;9;-x\n'
        self.solve(text, "--points", "--select", 2, "--rows", "rows.csv")
        with open(self.folder / "rows.csv", newline="") as file:
            self.assertEqual(
                list(csv.reader(file)),
                [["name", "x", "y", "note"], ["'=1+1", "-3", "0", 'a, "b"\nc'], ["'@far", "1.5", "9", "'-x"]],
            )
        self.refused(["solve", "rows.csv", "--points", "--select", 1, "--rows", "rows.csv"], "overwrite")


class Surroundings(CommandTest):
    def within_a_gigabyte(self, *arguments):
        return subprocess.run(
            [COMMAND, "solve", *arguments, "--iterations", "99", "--json"],
            capture_output=True,
            text=True,
            cwd=self.folder,
            timeout=PATIENCE,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (10**9, 10**9)),
        )

    def test_memory_is_estimated_and_not_spent_on_idle_variables(self):
        done = self.within_a_gigabyte("tai20000a")
        self.assertEqual(done.returncode, 1)
        self.assertIn("would take at least", done.stderr)
        many = self.file("many.csv", "1.5,2\n" * 120_000 + "4.5,6\n")
        for objective in ("max-sum", "max-min"):
            done = self.within_a_gigabyte(many, "--points", "--select", "2", "--objective", objective)
            self.assertEqual(json.loads(done.stdout)["value"], 5)
        done = self.within_a_gigabyte(self.file("far.coo", "5 99999999 -1\n"), "--output", "far.json")
        self.assertEqual(
            [json.loads(done.stdout)[key] for key in ("size", "value", "solution")], [10**8, -1, [5, 10**8 - 1]]
        )
        self.assertEqual(self.json_of("evaluate", "far.coo", "far.json")["stated_value_is"], "right")

    def test_a_signal_ends_the_reading_even_if_the_caller_ignored_it(self):
        os.mkfifo(self.folder / "slow")
        for number in (signal.SIGINT, signal.SIGTERM):
            with (
                subprocess.Popen(
                    [COMMAND, "solve", "slow"],
                    cwd=self.folder,
                    preexec_fn=lambda number=number: signal.signal(number, signal.SIG_IGN),
                ) as process,
                open(self.folder / "slow", "w"),
            ):
                process.send_signal(number)
                self.assertEqual(process.wait(PATIENCE), -number)

    def test_output_goes_to_any_standard_output_and_through_a_dangling_link(self):
        arguments = [COMMAND, "solve", "tai9a", "--iterations", "9", "--output", "/dev/stdout"]
        with open(self.folder / "out", "w") as file:
            subprocess.run(arguments, stdout=file, check=True, timeout=PATIENCE)
        self.assertEqual(json.loads((self.folder / "out").read_text())["size"], 9)
        ours, theirs = socket.socketpair()
        with ours, theirs:
            subprocess.run(arguments, stdout=theirs, check=True, timeout=PATIENCE)
            self.assertEqual(json.loads(ours.recv(9999))["size"], 9)
        (self.folder / "link").symlink_to("new.json")
        self.run_command("solve", "tai9a", "--iterations", 9, "--output", "link")
        self.assertTrue((self.folder / "link").is_symlink() and (self.folder / "new.json").exists())
