"""Exchanges models and solutions with the real HiGHS, SCIP, CBC, PuLP and dimod."""

import contextlib
import io
import json
import os
import random
import subprocess
import sys
from pathlib import Path

import dimod
import highspy
import pulp
from random_models import in_dimod, in_highs, in_pulp, in_scip, quiet_highs, quiet_scip, random_model

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))
from support import CommandTest

SEEDS = range(int(os.environ.get("RIDGEWALK_SEEDS", "25")))


class Peers(CommandTest):
    def path(self, name):
        return str(self.folder / name)

    def check_optimum(self, name, optimum, maximize):
        """The target ends the run, and a wrong reading could as well pass it as miss it."""
        target = optimum + (-1e-6 if maximize else 1e-6)
        self.run_command("solve", name, "--time", 20, f"--target={target}", "--output", "first.sol")
        self.run_command("solve", name, "--iterations", 3000, "--start", "first.sol", "--output", "ours.sol")
        self.check_solution(name, "ours.sol", optimum)

    def check_solution(self, name, solution, value):
        report = self.json_of("evaluate", name, solution)
        self.assertEqual((report["feasible"], report["stated_value_is"]), (True, "right"))
        self.assertAlmostEqual(report["value"], value, places=4)

    def exchange_with_highs(self, name, optimum):
        highs = quiet_highs()
        highs.readModel(self.path(name))
        self.assertEqual(highs.readSolution(self.path("ours.sol"), 0), highspy.HighsStatus.kOk)
        x, lp = highs.getSolution().col_value, highs.getLp()
        self.assertAlmostEqual(sum(c * v for c, v in zip(lp.col_cost_, x, strict=True)) + lp.offset_, optimum, places=4)
        highs.changeColsBounds(len(x), list(range(len(x))), x, x)
        highs.run()
        self.assertEqual(highs.getModelStatus(), highspy.HighsModelStatus.kOptimal)
        self.assertTrue(all(a - 1e-9 <= v <= b + 1e-9 for a, v, b in zip(lp.col_lower_, x, lp.col_upper_, strict=True)))
        highs.readModel(self.path(name))
        highs.run()
        for style in (0, 1, 4):
            highs.writeSolution(self.path("theirs.sol"), style)
            self.check_solution(name, "theirs.sol", optimum)

    def exchange_with_scip(self, name, optimum):
        scip = quiet_scip()
        scip.readProblem(self.path(name))
        ours = scip.readSolFile(self.path("ours.sol"))
        self.assertTrue(scip.checkSol(ours, original=True))
        self.assertAlmostEqual(scip.getSolObjVal(ours), optimum, places=4)
        scip.optimize()
        scip.writeBestSol(self.path("theirs.sol"))
        self.check_solution(name, "theirs.sol", optimum)

    def test_files_of_highs(self):
        for seed in SEEDS:
            model = random_model(seed, keywords=seed % 2)
            highs = in_highs(model)
            highs.run()
            optimum = highs.getObjectiveValue()
            for name in ("highs.lp", "highs.mps"):
                with self.subTest(seed=seed, name=name):
                    highs.writeModel(self.path(name))
                    self.check_optimum(name, optimum, model.maximize)
                    if seed % 2 == 0 or name.endswith(".mps"):  # They cannot read keywords as names.
                        self.exchange_with_highs(name, optimum)
                        self.exchange_with_scip(name, optimum)

    def test_files_of_scip(self):
        for seed in SEEDS:
            model = random_model(seed, binary=seed % 3 == 0, quadratic=seed % 3 == 1)
            scip = in_scip(model)
            names = ["scip.lp", "scip.mps"] + ["scip.opb"] * model.is_binary
            for name in names:
                scip.writeProblem(self.path(name), verbose=False)
            scip.optimize()
            for name in names:
                with self.subTest(seed=seed, name=name):
                    self.check_optimum(name, scip.getObjVal(), model.maximize)
                    self.exchange_with_scip(name, scip.getObjVal())

    def test_files_of_pulp_and_solutions_of_cbc(self):
        for seed in SEEDS:
            model = random_model(seed)
            problem = in_pulp(model)
            problem.writeLP(self.path("pulp.lp"))
            problem.writeMPS(self.path("pulp.mps"))
            # CBC's preprocessing loses the optimum of some of these, so that comes from HiGHS.
            highs = in_highs(model)
            highs.run()
            optimum = highs.getObjectiveValue() - model.constant
            for name in ("pulp.lp", "pulp.mps"):
                with self.subTest(seed=seed, name=name):
                    self.check_optimum(name, optimum, model.maximize)
                    options = ["preprocess", "off", "solve", "printingOptions", "all" if seed % 2 else "normal"]
                    sense = ["max"] * (model.maximize and name.endswith(".mps"))
                    command = [pulp.apis.coin_api.pulp_cbc_path, name, *sense, *options, "solution", "theirs.sol"]
                    subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
                    self.check_solution(name, "theirs.sol", optimum)

    def test_files_of_dimod(self):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                model = random_model(seed, quadratic=True)
                scip, cqm = in_scip(model), in_dimod(model)
                scip.optimize()
                optimum = scip.getObjVal() * (-1 if model.maximize else 1)
                self.check_optimum(self.file("dimod.lp", dimod.lp.dumps(cqm)), optimum, False)
                self.exchange_with_scip("dimod.lp", optimum)
                sample = dict.fromkeys(cqm.variables, 0) | self.json_of("evaluate", "dimod.lp", "ours.sol")["variables"]
                self.assertTrue(cqm.check_feasible(sample))
                self.assertAlmostEqual(cqm.objective.energy(sample), optimum, places=4)

    def test_products_in_mps_and_opb(self):
        for seed in SEEDS:
            draw = random.Random(seed)
            pairs = [(i, j) for i in range(1, 5) for j in range(i, 5) if draw.random() < 0.7]
            q = {pair: draw.choice([-7, -3, 2, 5]) for pair in pairs}
            head = "NAME q\nROWS\n N obj\n L cap\nCOLUMNS\n" + "".join(
                f" x{i} obj {i - 2} cap 1\n" for i in range(1, 5)
            )
            head += "RHS\n rhs cap 5\nBOUNDS\n" + "".join(f" UI bnd x{i} 3\n" for i in range(1, 5))
            full = sorted((q | {(j, i): a for (i, j), a in q.items()}).items())
            literals = "".join(f" {a:+} x{i} {draw.choice(['', '~'])}x{j + 1}" for (i, j), a in q.items())
            for name, text in {
                "triangle.mps": head
                + "QUADOBJ\n"
                + "".join(f" x{i} x{j} {a}\n" for (i, j), a in q.items())
                + "ENDATA\n",
                "matrix.mps": head + "QMATRIX\n" + "".join(f" x{i} x{j} {a}\n" for (i, j), a in full) + "ENDATA\n",
                "literals.opb": f"min:{literals} -2 ~x1;\n+1 x1 +1 x2 +1 x3 +1 x4 +1 x5 >= 2;\n",
            }.items():
                with self.subTest(seed=seed, name=name):
                    scip = quiet_scip()
                    scip.readProblem(self.path(self.file(name, text)))
                    scip.optimize()
                    self.check_optimum(name, scip.getObjVal(), False)
                    self.exchange_with_scip(name, scip.getObjVal())

    def test_the_advice_on_dimods_json_works(self):
        bqm = dimod.generators.ran_r(5, 6, seed=1)
        bqm.offset = 2.5
        name = self.file("bqm.json", json.dumps(bqm.to_serializable()))
        advice = self.run_command("solve", name, status=2).stderr.split("in Python: ")[1]
        with contextlib.redirect_stdout(io.StringIO()) as text:
            exec(advice, {"dimod": dimod, "json": json, "FILE": self.path(name)})
        self.check_optimum(self.file("bqm.lp", text.getvalue()), dimod.ExactSolver().sample(bqm).first.energy, False)
