"""End-to-end tests of the formats that have constraints or names."""

import bz2
import csv
import gzip
import json
import lzma
import random
import re
from xml.etree import ElementTree

from support import DATA, SEARCHES, CommandTest, needs_data

MODEL = """Maximize
 profit: 3 a + 2 b - n + [ 4 a * n ] / 2 + 10
Subject To
 budget: 2 a + 3 b + n <= 6
 pick: a + b = 1
Bounds
 -1 <= n <= 5
Binary
 a b
General
 n
End
"""
CLASH = "min: 1 x1 -2 x2;\n1 x1 +1 x2 >= 2;\n-1 x1 -1 x2 >= -1;\n"  # Each row can hold, but not both.
LOOSE = "min: 1 x1 -2 x2 -3 x2 x3;\n1 x2 +1 x3 >= 1;\n"  # The optimum is -5 with or without the row.
WIDE = """Maximize
 3 n + 2 m
Subject To
 budget: 1499.125 n + 1012.375 m <= 7000
Bounds
 n <= 1e9
 m <= 1e9
General
 n m
End
"""
PATH = "c three in a row\np edge 3 2\ne 1 2\ne 2 3\n"


class Models(CommandTest):
    def evaluate(self, model, solution, *flags):
        return self.json_of("evaluate", "-", self.file("given", solution), *flags, stdin=model)

    def test_evaluate_gives_the_value_and_each_broken_row_in_the_models_terms(self):
        report = self.evaluate(MODEL, "a 1\nn 4\n")
        self.assertEqual(
            [report[key] for key in ("format", "sense", "value", "feasible", "violation", "variables")],
            ["lp", "maximize", 17, True, 0, {"a": 1, "n": 4}],
        )
        report = self.evaluate(MODEL, '{"variables": {"a": 1, "b": 1, "n": 3}}')
        self.assertEqual([report[key] for key in ("value", "feasible", "violation")], [18, False, 3])
        self.assertEqual(
            report["broken"],
            [{"name": "budget", "activity": 8, "max": 6}, {"name": "pick", "activity": 2, "min": 1, "max": 1}],
        )
        text = self.run_command("evaluate", "-", "given", stdin=MODEL).stdout
        self.assertIn("budget: the sum is 8, but must be at most 6", text)
        self.assertIn("pick: the sum is 2, but must be 1", text)

    def test_solutions_of_other_solvers_are_read(self):
        for solution in [
            "# Solution for model m\n# Objective value = 1.3e+01\na -0\nb 0.9999999\nn -1\n",
            "solution status: optimal solution found\nobjective value:   13\nb   1 \t(obj:2)\nn -1\n",
            "# Objective value = 13\na 0\nb 1\nn -1\n",
            "objective value: 13.0000000025\nb 1 (obj:2)\nn -0.99999999975 (obj:-1)\nquadobjvar 0 (obj:1)\n",
            "=obj= 13\nb 1\nn -1\n",
            "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 13\n# Columns 3\na 0\nb 1\nn -1\n"
            "# Rows 2\nbudget 2\npick 1\n",
            "Optimal - objective value -13.00000000\n 0 budget 2 0\n 1 pick 1 0\n 0 a 0 3\n** 1 b 1 2\n 2 n -1 -1\n",
        ]:
            report = self.evaluate(MODEL, solution)
            self.assertEqual((report["variables"], report["stated_value_is"]), ({"b": 1, "n": -1}, "right"))
        for solution, phrase in [
            ("a 1\nz 1\n", 'given:2: the model has no variable "z"'),
            ("n 6", "from -1 to 5"),
            ("a 0.5", "whole number"),
            ("a 1\na 1", "twice"),
            ("a", "name value"),
            ("", "empty"),
            ("no solution available", "holds no solution"),
            ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", "holds no solution"),
            ("Model status\nOptimal\n# Columns 3\na 1\n", "cut short"),
            ('{"solution": [0], "variables": {"b": 1}}', "disagree"),
        ]:
            self.refused(["evaluate", "-", self.file("given", solution)], phrase, stdin=MODEL)

    def test_the_output_of_a_pseudo_boolean_solver_is_read(self):
        report = self.evaluate(LOOSE, "c a log\no -2\no -5\ns OPTIMUM FOUND\nv -x1 x2\nv x3\n")
        self.assertEqual((report["solution"], report["stated_value_is"]), ([1, 2], "right"))
        self.refused(["evaluate", "-", self.file("given", "s UNSATISFIABLE\n")], "holds no solution", stdin=LOOSE)

    def test_a_solution_beyond_the_derived_bounds_is_judged_on_the_files_rows(self):
        report = self.evaluate(WIDE, "n 5\nm 1000\n")
        self.assertEqual((report["value"], report["feasible"]), (2015, False))
        self.assertEqual(report["broken"], [{"name": "budget", "activity": 1019870.625, "max": 7000}])
        self.assertEqual(self.solve(WIDE, "--start", "given")["value"], 13)

    def test_a_result_with_the_bits_of_the_stated_bounds_opens(self):
        stored = {"format_version": 1, "size": 60, "value": 8, "solution": [1, 30], "variables": {"n": 2, "m": 1}}
        report = self.evaluate(WIDE, json.dumps(stored))
        self.assertEqual((report["variables"], report["stated_value_is"]), ({"n": 2, "m": 1}, "right"))

    def test_bounds_are_derived_for_the_sense_that_is_asked_for(self):
        model = "min\n n\nst\n 2 <= n <= 9\ngeneral\n n\nend"
        self.assertEqual([self.solve(model, flag)["value"] for flag in ("--minimize", "--maximize")], [2, 9])

    def test_continuous_variables_are_reported(self):
        model = "max\n z\nst\n 2 z - 3 a = 0\n a + s = 4\nbinary\n a\nend"
        result = self.solve(model, "--output", "best.json")
        self.assertEqual(result["variables"], {"z": 1.5, "a": 1, "s": 3})
        self.assertEqual(self.json_of("evaluate", "-", "best.json", stdin=model)["value"], 1.5)

    def test_unused_variables_of_an_opb_file_keep_their_numbers(self):
        result = self.solve("min: 1 x1 -1 x9999999;\n1 x1 1 x9999999 >= 1;\n")
        self.assertEqual((result["size"], result["solution"], result["value"]), (9999999, [9999998], -1))

    def test_lp_solve_is_not_taken_for_opb_in_silence(self):
        text = "max: +3 x1 +2 x2;\n+1 x1 +1 x2 <= 4;\n"
        self.refused(["solve", self.file("plan.lp", text)], "lp_solve", "--format opb")
        self.refused(["solve", "-"], "lp_solve", stdin="/* a plan */\n" + text)
        self.assertIn("lp_solve", self.run_command("solve", "-", "--iterations", 9, stdin=text).stderr)
        self.assertEqual(self.run_command("solve", self.file("plan.opb", text), "--iterations", 9).stderr, "")

    def test_packed_files_are_read(self):
        for packer in (gzip, lzma, bz2):
            model = self.file("model", packer.compress(MODEL.encode()))
            solution = self.file("solution", packer.compress(b"a 1\n") + packer.compress(b"n 4\n"))
            self.assertEqual(self.json_of("evaluate", model, solution)["value"], 17)
            self.refused(["solve", self.file("cut", packer.compress(MODEL.encode())[:-20])], "damaged or cut short")
        altered = gzip.compress(MODEL.encode(), 0).replace(b"3 a", b"4 a")
        self.refused(["solve", self.file("altered", altered)], "checksum")
        self.refused(["solve", self.file("bomb", gzip.compress(b" " * 50_000_000))], "unpacks to more than the limit")

    def test_a_start_comes_back_through_either_kind_of_output(self):
        model, start = self.file("model.lp", MODEL), self.file("start.sol", "a 1\nn 4\n")
        for output in ("best.json", "best.sol"):
            self.run_command("solve", model, "--iterations", 0, "--start", start, "--output", output)
            start = output
        self.assertEqual((self.folder / "best.sol").read_text(), "=obj= 17\na 1\nb 0\nn 4\nquadobjvar 8\n")

    def test_kept_solutions_differ_in_their_variables_and_feasible_ones_come_first(self):
        kept = self.solve(MODEL, "--keep", 40)["kept"]
        self.assertEqual((kept[0]["value"], kept[0]["variables"]), (17, {"a": 1, "n": 4}))
        self.assertEqual(len({json.dumps(one["variables"]) for one in kept}), len(kept))
        self.assertEqual(kept, sorted(kept, key=lambda one: (one["violation"], -one["value"])))

    def test_every_search_runs_on_a_model(self):
        for search in SEARCHES:
            with self.subTest(search=search):
                result = self.solve(LOOSE, "--search", search, "--start", self.file("start", "010"))
                self.assertEqual(
                    (result["value"], result["solution"], result["variables"]), (-5, [1, 2], {"x2": 1, "x3": 1})
                )

    def test_integer_values_stay_exact_past_a_double(self):
        model = f"min: {2**57 + 1} x1 +1 x2;\n1 x1 >= 1;\n"
        self.assertEqual(self.evaluate(model, "11")["value"], 2**57 + 2)
        result = self.solve(model, "--target", 2**58, "--start", "given")
        self.assertEqual(result["value"], 2**57 + 2)

    def test_nothing_feasible_is_status_3(self):
        done = self.run_command("solve", "-", "--iterations", 100, "--output", "out.json", status=3, stdin=CLASH)
        self.assertIn("no feasible solution", done.stderr)
        self.assertRegex(done.stdout, "broken +line [23]: the sum is")
        self.assertFalse(json.loads((self.folder / "out.json").read_text())["feasible"])

    def test_compare_counts_only_feasible_runs(self):
        self.run_command(
            "compare",
            self.file("clash.opb", CLASH),
            self.file("loose.opb", LOOSE),
            "--search",
            "rots",
            "--seeds",
            2,
            "--iterations",
            100,
            "--csv",
            "t.csv",
            "--plot",
            "p.svg",
            status=3,
        )
        rows = csv.DictReader((self.folder / "t.csv").read_text().splitlines())
        self.assertEqual(
            [(row["runs"], row["feasible_runs"], row["best"]) for row in rows], [("2", "0", ""), ("2", "2", "-5")]
        )
        plot = ElementTree.parse(self.folder / "p.svg")
        self.assertNotRegex(" ".join(element.get("d", "") for element in plot.iter()), "nan|inf")

    def test_a_graph_needs_its_problem(self):
        self.refused(["solve", "-"], "--problem independent-set, clique or maxcut", stdin=PATH)
        reports = [self.evaluate(PATH, "101", "--problem", name) for name in ("independent-set", "clique", "maxcut")]
        self.assertEqual(
            [(report["value"], report["feasible"]) for report in reports], [(2, True), (2, False), (2, True)]
        )

    def test_what_is_unsupported_is_status_2(self):
        self.refused(["solve", "-"], ':2: the variable "n" is continuous', stdin=MODEL.replace("General\n n\n", ""))
        self.refused(["solve", "-"], ":1:", "degree three", stdin="min: 1 x1 x2 x3;")
        self.refused(["solve", "-", "--problem", "clique"], "does not apply", stdin=MODEL)

    def test_each_opening_tells_its_format(self):
        for name, text in [
            ("lp", "\\* Pyomo *\\\n\nmin \no:\n+1 x\n\ns.t.\n\nbinary\n  x\nend\n"),
            ("lp", "\\ a note\n" * 500 + "Subject To\n c: x >= 0\nBinary\n x\nEnd"),
            ("lp", "Weekly plan\nmin\n obj: +1\n x +0\n x +0\n x +0\n x +0\n x +0\n x\nbin\n x\nend"),
            ("mps", "NAME\nROWS\n N 1\nCOLUMNS\n x 1 1\nBOUNDS\n BV b x\nENDATA"),
            ("opb", "* a note\n+1 x1 >= 0;"),
            ("opb", "* #variable= 1 #constraint= 0\n"),
            ("qs", "# ObjectiveOffset 3\n1 1\n1 1 2\n"),
        ]:
            self.assertEqual(self.evaluate(text, "0")["format"], name)

    def test_a_table_with_the_words_of_a_model_stays_a_table(self):
        for table in [
            "Maximum diversity\n1,2\n3,4\n",
            "min max\n1 2\n3 4\n",
            'Max profit\n"1","2"\n"3","4"\n',
            "max: 10;\n1;2\n3;4\n",
        ]:
            result = self.solve(table, "--maximize", "--problem", "bqp")
            self.assertEqual((result["format"], result["value"]), ("matrix", 10))


@needs_data
class PublicModels(CommandTest):
    def unpacked(self, name):
        return lzma.decompress((DATA / name).read_bytes()).decode()

    def test_every_linear_model_is_detected(self):
        files = sorted((DATA / "linear").iterdir())
        self.assertGreater(len(files), 0)
        for file in files:
            report = self.json_of("evaluate", file, self.file("none.json", '{"solution": []}'))
            self.assertEqual("." + report["format"], file.suffixes[-2])

    def test_an_lp_file_and_its_penalty_form_agree(self):
        lp, qs = (
            self.unpacked(f"portfolio/{kind}_a010_t10_orig_b004_l0.001.{end}.xz")
            for kind, end in (("bqp", "lp"), ("uqo", "qs"))
        )
        names = lp.split("General")[1].split()[:-1]  # They are in the order of the qs file.
        ones = sorted(random.Random(1).sample(range(len(names)), 200))
        model = self.json_of("evaluate", "-", self.file("x.sol", "".join(f"{names[i]} 1\n" for i in ones)), stdin=lp)
        form = self.json_of("evaluate", "-", self.file("x.txt", " ".join(map(str, ones))), stdin=qs)
        squares = sum(round(row["activity"] - row["min"]) ** 2 for row in model["broken"])
        self.assertEqual((form["format"], form["value"]), ("qs", model["value"] + 10**7 * squares))

    def test_opb_files_agree_with_sums_in_python(self):
        def total(terms, ones):
            products = re.findall(r"([-+]?\d+)((?: x\d+)+)", terms)
            return sum(int(c) for c, names in products if all(int(x[1:]) - 1 in ones for x in names.split()))

        for number in ("0067", "2359", "3587", "10072"):
            text = self.unpacked(f"qplib/QPLIB_{number}.opb.xz")
            header, objective, *rows = text.splitlines()
            n = int(header.split()[2])
            ones = set(random.Random(1).sample(range(n), 3 * n // 4))
            violation = 0
            for row in rows:
                terms, relation, bound = re.match(r"(.*) (>=|=) (\S+) ?;", row).groups()
                lack = int(bound) - total(terms, ones)
                violation += abs(lack) if relation == "=" else max(lack, 0)
            report = self.json_of("evaluate", "-", self.file("x.txt", " ".join(map(str, ones))), stdin=text)
            self.assertAlmostEqual(report["value"] / total(objective, ones), 1, places=12)
            self.assertEqual(report["violation"], violation)
