"""End-to-end tests of the ridgewalk command.

RIDGEWALK_COMMAND is the path of the command, and RIDGEWALK_DATA the folder of public benchmark files.
"""

import csv
import itertools
import json
import os
import pty
import signal
import unittest
from xml.etree import ElementTree

from models import Models, PublicModels  # noqa: F401 (they run with the tests of this file)
from support import DATA, HERE, PATIENCE, SEARCHES, CommandTest, needs_data
from tables import Surroundings, Tables  # noqa: F401

TRIANGLE = "3 3\n1 2 5\n1 3 7\n2 3 -2\n"  # Its maximum cut is 12.
FLOWS = [[0, 5, 2, 4], [1, 0, 3, 0], [2, 3, 0, 9], [4, 0, 1, 7]]
DISTANCES = [[0, 1, 2, 3], [1, 0, 8, 2], [2, 1, 3, 1], [6, 2, 1, 0]]


def table(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def cost(p):
    return sum(FLOWS[i][j] * DISTANCES[p[i]][p[j]] for i in range(4) for j in range(4))


QAP = "4\n" + table(FLOWS) + table(DISTANCES)
COSTS = [cost(p) for p in itertools.permutations(range(4))]


class Solving(CommandTest):
    def test_every_search_reports_the_value_of_its_solution(self):
        instances = [
            self.file("real.dat", QAP.replace(" 9", " 9.5")),
            "tai9a",
            "beasley30",
            "mdg14m4",
            self.file("real.coo", "0 0 -0.4\n0 1 0.25\n1 2 -3\n2 2 1\n"),
        ]
        for instance in instances:
            for search in SEARCHES + ["mmas"] * (instance in instances[:2]) + ["cosm"] * (instance in instances[2::2]):
                with self.subTest(instance=instance, search=search):
                    result = self.json_of(
                        "solve", instance, "--search", search, "--iterations", 300, "--output", "out.json"
                    )
                    self.assertEqual(result, json.loads((self.folder / "out.json").read_text()))
                    self.assertEqual(self.json_of("evaluate", instance, "out.json")["stated_value_is"], "right")

    def test_the_result_has_its_keys_and_the_optimum_in_either_sense(self):
        result = self.solve(QAP, "--search", "rots", "--seed", 2**64 - 1)
        self.assertEqual((result["value"], cost(result["solution"])), (min(COSTS), min(COSTS)))
        self.assertEqual(
            [result[key] for key in ("search", "seed", "iterations", "stop_reason")],
            ["rots", 2**64 - 1, 2000, "max_iterations"],
        )
        self.assertLessEqual(result["seconds_to_best"], result["seconds"])
        self.assertEqual(self.solve(QAP, "--maximize")["value"], max(COSTS))
        self.assertEqual(self.solve("2 1\n1 2 -4\n", "--format", "maxcut", "--minimize")["value"], -4)

    def test_kept_solutions_are_true_in_order_and_apart(self):
        for distance in (1, 4):
            result = self.solve(QAP, "--keep", 3, "--min-distance", distance)
            kept = result["kept"]
            self.assertEqual((len(kept), kept[0]["solution"]), (3, result["solution"]))
            self.assertEqual([one["value"] for one in kept], sorted(cost(one["solution"]) for one in kept))
            for a, b in itertools.combinations(kept, 2):
                self.assertGreaterEqual(
                    sum(x != y for x, y in zip(a["solution"], b["solution"], strict=True)), distance
                )
        self.assertRegex(self.run_command("solve", "-", "--iterations", 99, "--keep", 2, stdin=QAP).stdout, "kept 2 ")
        self.refused(["solve", "tai9a", "--min-distance", 2], "needs --keep")

    def test_the_analysis_is_reported_and_can_be_turned_off(self):
        terms = "0 0 -9\n0 1 2\n1 2 -3\n2 2 1\n"
        self.assertRegex(self.solve(terms)["search"], "; .*variable")
        self.assertNotIn(";", self.solve(terms, "--no-analyze")["search"])

    def test_a_seed_gives_one_result(self):
        runs = [
            self.json_of("solve", "tai30a", "--iterations", 500, "--threads", 2, "--seed", seed)["solution"]
            for seed in (1, 1, 2)
        ]
        self.assertEqual(runs[0], runs[1])
        self.assertNotEqual(runs[0], runs[2])

    def test_each_limit_ends_a_run(self):
        for flags, reason in [
            (["--time", 0.01], "time_limit"),
            (["--stagnation", 50], "stagnation"),
            (["--target", 1e30], "target"),
            ([], "time_limit"),
        ]:
            self.assertEqual(self.json_of("solve", "tai12a", *flags)["stop_reason"], reason)
        self.assertEqual(self.solve(QAP, "--target", min(COSTS) + 0.5)["stop_reason"], "target")
        self.assertEqual(self.solve(QAP, "--target", min(COSTS) - 0.5)["stop_reason"], "max_iterations")

    def test_every_parameter_reaches_its_search(self):
        def outcome(search, *flags):
            result = self.json_of("solve", "tai25a", "--search", search, "--iterations", 3000, *flags)
            return result["solution"], result["iterations"]

        changes = {
            "sbts": ["--patience 3"],
            "rots": ["--tenure 1:2", "--aspiration 5", "--patience 3"],
            "descent": ["--first-improvement", "--sample 0.1"],
            "chain": ["--depth 1"],
            "gls": ["--population 2", "--generations 1", "--mutation-rate 1"],
            "mmas": ["--ants 2", "--improve all", "--random-walk 1", "--alpha 0", "--persistence 0.1"],
            "ils": ["--kick 1", "--accept-worse 1"],
            "sa": ["--sweeps 1", "--initial-temperature 1e9"],
        }
        for search, variants in changes.items():
            default = outcome(search)
            for flags in variants:
                with self.subTest(search=search, flags=flags):
                    self.assertNotEqual(outcome(search, *flags.split()), default)

    def test_the_text_report_is_clean_and_shows_the_gap(self):
        done = self.run_command("solve", "tai100a", "--time", 0.1)
        self.assertRegex(done.stdout, r"format +qaplib, minimize\n")
        self.assertRegex(done.stdout, r"gap +\d+\.\d+% to the best-known value, 21040996\n")
        self.assertEqual(done.stderr, "")
        self.assertNotIn("best_known", self.json_of("solve", "tai100a", "--iterations", 0, "--maximize"))
        self.assertNotIn("gap_percent", self.solve(QAP, "--best-known", 0))


class Reading(CommandTest):
    def test_formats_are_detected_however_the_file_is_saved(self):
        samples = [
            (QAP, [], "qaplib", min(COSTS)),
            ("2\n0 50000\n50000 0\n0 50000\n50000 0\n", [], "qaplib", 5_000_000_000),
            ("2\n1 1\n1 1 4\n2 1\n1 2 3\n", ["--instance", 2], "orlib", 6),
            ("c note\np qubo 0 1 1 0\n0 0 -0.4\n", [], "qbsolv", -0.4),
            ("# vartype=SPIN\n0 0 1\n0 1 5\n", [], "coo", -6),
            ("0 0 -1\n0 1 3\n", [], "coo", -1),
            ("3 2\n0 1 5\n0 2 7.5\n1 2 -2\n", [], "mdplib", 7.5),
            ("1 3\n0 -1\n", ["--minimize"], "matrix", -1),
            ("0 5 7\n5 0 2\n7 2 0\n", ["--select", 2], "matrix", 7),
            (table(FLOWS, ",") + "\n" + table(DISTANCES, ","), ["--problem", "qap"], "matrix", min(COSTS)),
            ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4\n", ["--maximize"], "matrix", 8),
        ]
        for text, flags, name, value in samples:
            for content in (text, ("Results of May\n\n" + text.rstrip()).replace("\n", "\r\n").encode("utf-16")):
                with self.subTest(content=content):
                    result = self.json_of("solve", self.file("in", content), "--iterations", 500, *flags)
                    self.assertEqual((result["format"], result["value"]), (name, value))

    def test_an_ambiguous_file_names_the_flag_that_settles_it(self):
        self.refused(["solve", "-"], "--format orlib", "--format biqmac", "--format maxcut", stdin=TRIANGLE)
        self.refused(["solve", "-"], "--format matrix", "--format coo", stdin="0 1 2\n1 0 3\n2 3 0\n")
        self.refused(["solve", "-"], "--minimize", "--select", "--problem qap", stdin="1,2\n3,4\n")
        self.refused(["solve", "-", "--points", "--select", 2], '"Total"', stdin="a,1,2\nb,3,4\nTotal,4,6\n")
        self.refused(["solve", "-", "--points", "--select", 2], '"Total"', stdin="id,name,x\n7,a,1\n8,b,3\nTotal,,4\n")
        for name, sense, value in [("maxcut", "maximize", 12), ("orlib", "maximize", 20), ("biqmac", "minimize", -4)]:
            result = self.solve(TRIANGLE, "--format", name)
            self.assertEqual((result["sense"], result["value"]), (sense, value))

    def test_labels_appear_in_the_answer(self):
        points = 'name;x;y\n"Köln ""1""";0;0\n007;1,5;2\n=far;3;4\n'
        result = self.solve(points, "--points", "--select", 2)
        self.assertEqual((result["value"], result["labels"]), (5, ['Köln "1"', "=far"]))
        flows = self.file("flows.csv", ",mill,shop\nmill,0,9\nshop,1,0\n")
        places = self.file("places.csv", ",up,down\nup,0,5\ndown,2,0\n")
        text = self.run_command("solve", flows, "--distances", places, "--iterations", 50).stdout
        self.assertIn("mill -> down", text)
        legacy = self.file("legacy.csv", "a\x1b,0,1\nK\xf6ln,1,0\n".encode("latin-1"))
        self.assertEqual(self.json_of("solve", legacy, "--select", 2)["labels"][1], "Köln")

    def test_bad_input_is_refused_with_its_place(self):
        self.refused(["solve", self.file("cut.dat", QAP[:-8])], "cut.dat:8:", "28 of 32")
        self.refused(["solve", self.file("nan.dat", QAP.replace(" 9", " nan"))], "nan.dat:4:", '"nan"')
        self.refused(["solve", "-", "--select", 1], "mirror", stdin="0,1\n2,0\n")
        self.refused(["solve", "-", "--select", 1], "diagonal", stdin="3,1\n1,0\n")
        self.refused(["solve", "-"], "standard input")
        self.refused(["solve", "missing.dat"], "missing.dat", "no such file")
        self.refused(["solve", "."], "folder")
        huge = "2\n" + table([[0, 2**32], [2**32, 0]] * 2)
        self.refused(["solve", "-"], "overflow", "--real", stdin=huge)
        self.assertEqual(self.solve(huge, "--real")["value"], 2.0**65)

    def test_generated_files_read_back_as_the_same_instance(self):
        for name in ("tai12a", "beasley40.2", "mdg15m4.3"):
            from_file = self.solve(self.run_command("generate", name).stdout)
            direct = self.json_of("solve", name, "--iterations", 2000)
            self.assertEqual((from_file["value"], from_file["solution"]), (direct["value"], direct["solution"]))

    @needs_data
    def test_public_files_are_detected(self):
        with open(DATA / "best_known.tsv", newline="") as listing:
            rows = list(csv.DictReader(listing, delimiter="\t"))
        for row in rows:
            with self.subTest(file=row["file"]):
                arguments = ["solve", DATA / row["file"], "--iterations", 0]
                if row["format"] in ("orlib", "biqmac", "maxcut"):
                    self.refused(arguments, "--format " + row["format"])
                else:
                    result = self.json_of(*arguments)
                    self.assertEqual((result["format"], result["size"]), (row["format"], int(row["n"])))
        self.refused(["solve", DATA / "mdplib/GKD_d_1_n25_coor.txt"], "--select")
        self.assertIn("1 of 10", self.run_command("solve", DATA / "orlib/bqp50.txt", "--iterations", 0).stdout)


class Usage(CommandTest):
    def test_help_has_examples(self):
        for arguments in (["--help"], ["solve", "--help"]):
            self.assertIn("ridgewalk solve tai100a", self.run_command(*arguments).stdout)

    def test_version(self):
        self.assertRegex(self.run_command("--version").stdout, r"^ridgewalk \d+\.\d+")

    def test_mistakes_get_the_valid_choices(self):
        for arguments, phrase in [
            ("", "solve, evaluate"),
            ("slove x", "solve, evaluate"),
            ("generate tai", "p3000.1"),
            ("generate p3000.6", "p7000.3"),
            ("solve tai9a --tim 1", "--time"),
            ("solve tai9a --search tabu", "sbts, rots"),
            ("solve tai9a --format csv", "mdplib, matrix"),
            ("solve tai9a --tenure 3", "--search rots"),
            ("solve beasley9 --search mmas", "QAP"),
            ("solve tai9a --search cosm", "BQP"),
            ("solve beasley9 --search cosm --final-angle 30", "final_angle"),
            ("solve tai9a --search gls --population 1", "population"),
            ("solve tai9a --time -1", "--time"),
            ("solve tai9a --time nan", '"nan"'),
            ("solve tai9a --iterations -1", '"-1"'),
            ("solve tai9a --threads 0", "--threads"),
            ("solve tai9a --select 2", "--select"),
            ("solve tai9a --minimize --maximize", "not both"),
            ("solve tai99999a", "limit"),
            ("solve beasley9 --output x.sln", ".json"),
            ("compare tai9a beasley9 --search mmas --time 99", "QAP"),
        ]:
            with self.subTest(arguments=arguments):
                self.refused(arguments.split(), phrase)


class Solutions(CommandTest):
    def test_a_version_1_file_still_reads(self):
        result = self.json_of("evaluate", "tai6a", HERE / "version1.json")
        self.assertEqual(result["stated_value_is"], "right")
        newer = (HERE / "version1.json").read_text().replace('"format_version":1', '"format_version":2')
        self.refused(["evaluate", "tai6a", self.file("new.json", newer)], "version is 2")

    def test_a_stated_value_is_checked(self):
        instance, p, inverse = self.file("in.dat", QAP), [1, 2, 0, 3], [2, 0, 1, 3]
        for stated, phrase in [(cost(p), "is right"), (cost(inverse), "only the inverse"), (1, "is wrong")]:
            text = self.run_command("evaluate", instance, self.file("s.sln", f"4 {stated}\n2 3 1 4\n")).stdout
            self.assertIn(phrase, text)
            self.assertRegex(text, rf"value +{cost(p)}\n")
        start = self.file("s.sln", f"4 {cost(inverse)}\n2 3 1 4\n")
        self.assertEqual(self.json_of("solve", instance, "--start", start, "--iterations", 0)["solution"], inverse)

    def test_ones_may_be_indices_or_bits(self):
        instance = self.file("in.mc", TRIANGLE)
        for text in ("1 2\n", "0 1 1\n", "011\n", '{"solution": [2, 1]}'.encode("utf-16")):
            self.assertEqual(
                self.json_of("evaluate", instance, self.file("s", text), "--format", "maxcut")["value"], 12
            )

    def test_an_invalid_solution_is_refused(self):
        for instance, text, phrase in [
            ("tai3a", "1 2 2", "twice"),
            ("tai3a", '{"solution": [0, 1]}', "needs 3"),
            ("tai3a", '{"solution": [0, 1, -2]}', "-2"),
            ("tai3a", '{"solution": [0, 1,', "bad JSON"),
            ("tai3a", '{"size": 4, "solution": [0, 1, 2]}', "size 4"),
            ("beasley3", "3", "3 is not one"),
            ("mdg5m2", "0 2 4", "needs 2"),
            ("tai3a", '{"solution":' + "[" * 100_000, "nested"),
        ]:
            with self.subTest(text=text[:40]):
                self.refused(["solve", instance, "--start", self.file("start", text)], "start", phrase)

    def test_a_start_that_meets_the_target_takes_no_iterations(self):
        value = self.json_of("solve", "tai12a", "--iterations", 500, "--output", "best.sln")["value"]
        result = self.json_of("solve", "tai12a", "--start", "best.sln", "--target", value)
        self.assertEqual((result["value"], result["iterations"], result["stop_reason"]), (value, 0, "target"))

    @needs_data
    def test_published_solutions(self):
        for name, finding in [
            ("nug12", "right"),
            ("tai40a", "right"),
            ("ste36a", "right"),
            ("kra30a", "inverse"),
            ("kra32", "wrong"),
        ]:
            result = self.json_of("evaluate", DATA / f"qaplib/{name}.dat", DATA / f"qaplib/{name}.sln")
            self.assertEqual(result["stated_value_is"], finding)


class LongRuns(CommandTest):
    def start_saving(self):
        process = self.start("solve", "tai60a", "--time", 1000, "--output", "best.json", "--json")
        self.wait_for((self.folder / "best.json").exists)
        return process

    def saved(self):
        return json.loads((self.folder / "best.json").read_text())

    def test_a_signal_prints_the_best_so_far(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start_saving()
            process.send_signal(number)
            result = json.loads(process.communicate(timeout=PATIENCE)[0])
            self.assertEqual((process.returncode, result["stop_reason"]), (0, "cancelled"))
            self.assertEqual(self.saved(), result)
            self.assertEqual(os.listdir(self.folder), ["best.json"])
            (self.folder / "best.json").unlink()

    def test_a_killed_run_can_be_resumed(self):
        process = self.start_saving()
        process.kill()
        process.wait()
        saved = self.saved()
        self.assertEqual(saved["stop_reason"], "running")
        resumed = self.json_of("solve", "tai60a", "--start", "best.json", "--output", "best.json", "--iterations", 0)
        self.assertEqual((resumed["value"], resumed["solution"]), (saved["value"], saved["solution"]))

    def test_a_failed_write_is_reported_and_the_result_printed(self):
        done = self.run_command("solve", "tai9a", "--time", 0.1, "--output", "no/folder.json", "--json", status=1)
        self.assertIn("cannot write no/folder.json", done.stderr)
        self.assertEqual(len(json.loads(done.stdout)["solution"]), 9)

    def test_output_spares_the_instance_and_keeps_a_link(self):
        self.refused(["solve", self.file("in.dat", QAP), "--output", "./in.dat"], "overwrite")
        (self.folder / "link").symlink_to(self.file("best.json", "old"))
        self.run_command("solve", "in.dat", "--iterations", 9, "--output", "link")
        self.assertEqual(self.saved()["size"], 4)

    def test_a_terminal_gets_a_progress_line(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start("solve", "tai50a", "--time", PATIENCE, "--json", stderr=terminal)
        os.close(terminal)
        shown = b""
        while b"moves/s" not in shown:
            shown += os.read(screen, 4096)
        process.terminate()
        self.assertRegex(shown.decode(), r"\d\.\d s  best \d+  gap [\d.]+%  [\d.]+[kM]? moves/s")
        self.assertIn("value", json.loads(process.communicate(timeout=PATIENCE)[0]))


class Comparing(CommandTest):
    def test_the_table_sums_up_the_single_runs(self):
        odd = self.file('=a,"<b>&.dat', QAP)
        text = self.run_command(
            "compare",
            "tai20a",
            odd,
            "--search",
            "rots,descent",
            "--seeds",
            3,
            "--iterations",
            200,
            "--csv",
            "table.csv",
            "--plot",
            "plot.svg",
        ).stdout
        with open(self.folder / "table.csv", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["instance"] for row in rows], ["tai20a"] * 2 + ["'" + odd] * 2)

        values = {
            search: [
                self.json_of("solve", "tai20a", "--search", search, "--iterations", 200, "--seed", seed)["value"]
                for seed in (1, 2, 3)
            ]
            for search in ("rots", "descent")
        }
        reference = min(min(runs) for runs in values.values())
        for row in rows[:2]:
            runs = values[row["search"]]
            self.assertEqual((int(row["best"]), int(row["hits"])), (min(runs), runs.count(reference)))
            self.assertAlmostEqual(float(row["mean_gap_percent"]), 100 * (sum(runs) / 3 / reference - 1))
            self.assertRegex(text, rf"{row['search']} +{min(runs)} +{sum(runs) / 3:.1f} .* {row['hits']}/3")

        plot = ElementTree.parse(self.folder / "plot.svg").getroot()
        self.assertLessEqual({odd, "tai20a", "rots", "descent"}, {element.text for element in plot.iter()})
        self.assertNotRegex(" ".join(element.get("d", "") for element in plot.iter()), "nan|inf")


if __name__ == "__main__":
    unittest.main()
