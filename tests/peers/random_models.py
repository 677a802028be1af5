"""Seeded random models, and each one as HiGHS, SCIP, PuLP and dimod hold it."""

import math
import random
from dataclasses import dataclass, field

import dimod
import highspy
import pulp
import pyscipopt

NAMES = ["a", "gen", "x_1", "e2", "bin", "load", "n", "st", "y(1,2)", "max", "w"]


@dataclass
class Variable:
    name: str
    low: float
    high: float
    cost: float
    integer: bool = True


@dataclass
class Row:
    terms: dict
    low: float
    high: float


@dataclass
class Model:
    maximize: bool
    constant: float
    variables: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    products: dict = field(default_factory=dict)

    @property
    def is_binary(self):
        return all(v.integer and (v.low, v.high) == (0, 1) for v in self.variables)


def random_model(seed, binary=False, quadratic=False, keywords=False):
    """It is feasible at a planted point. Some integers are bounded by a row alone, or by their cost."""
    draw = random.Random(seed)
    step = draw.choice([1, 1, 0.25, 0.1])

    def number(least=-9):
        return round(draw.choice([k for k in range(least, 10) if k]) * step, 2)

    model = Model(draw.random() < 0.5, draw.choice([0, number()]))
    names = draw.sample(NAMES, 6) if keywords else [f"v{k}" for k in range(6)]
    point = []
    for name in names:
        low = 0 if binary else draw.choice([0, 0, -3, 2])
        high = 1 if binary else low + draw.choice([1, 1, 3, 6])
        model.variables.append(Variable(name, low, high, number()))
        point.append(draw.randint(low, high))

    def add_row(terms, below, above):
        total = sum(a * point[k] for k, a in terms.items())
        model.rows.append(Row(terms, round(total - below, 6), round(total + above, 6)))

    def some_terms():
        return {k: number() for k in draw.sample(range(6), 3)}

    for _ in range(3):
        add_row(some_terms(), *draw.choice([(math.inf, 3), (2, math.inf), (0, 0), (4, 5)]))
    if quadratic:
        model.products = {(draw.randrange(3), draw.randrange(2, 6)): number() for _ in range(4)}
    if binary:
        return model

    def add_variable(name, low, high, cost, integer, value):
        model.variables.append(Variable(name, low, high, cost, integer))
        point.append(value)
        return len(point) - 1

    if draw.random() < 0.5:
        k = add_variable("capped", 0, draw.choice([math.inf, 1e9]), number(), True, 1)
        add_row(some_terms() | {k: number(3)}, math.inf, 4)
    if draw.random() < 0.5:
        k = add_variable("cover", 0, math.inf, number(1) * (-1 if model.maximize else 1), True, 2)
        add_row(some_terms() | {k: number(3)}, 0, math.inf)
    if draw.random() < 0.5:
        k = add_variable("defined", draw.choice([-math.inf, -4]), draw.choice([math.inf, 9]), number(), False, 1.5)
        add_row(some_terms() | {k: number()}, 0, 0)
        add_row(some_terms() | {k: number()}, math.inf, 5)
    if draw.random() < 0.5:
        k = add_variable("spare", 0, draw.choice([math.inf, 6]), 0, False, 2.5)
        add_row(some_terms() | {k: number()}, 0, 0)
    return model


def finite(bound):
    return None if math.isinf(bound) else bound


def in_highs(model):
    highs = quiet_highs()
    for k, v in enumerate(model.variables):
        highs.addCol(v.cost, v.low, v.high, 0, [], [])
        highs.passColName(k, v.name)
        if v.integer:
            highs.changeColIntegrality(k, highspy.HighsVarType.kInteger)
    for row in model.rows:
        highs.addRow(row.low, row.high, len(row.terms), list(row.terms), list(row.terms.values()))
    highs.changeObjectiveOffset(model.constant)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize if model.maximize else highspy.ObjSense.kMinimize)
    return highs


def quiet_highs():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("threads", 1)
    return highs


def quiet_scip():
    scip = pyscipopt.Model()
    scip.hideOutput()
    return scip


def in_scip(model):
    scip = quiet_scip()
    x = [
        scip.addVar(v.name, "B" if model.is_binary else "I" if v.integer else "C", finite(v.low), finite(v.high))
        for v in model.variables
    ]
    for row in model.rows:
        total = pyscipopt.quicksum(a * x[k] for k, a in row.terms.items())
        scip.addCons(pyscipopt.scip.ExprCons(total, finite(row.low), finite(row.high)))
    objective = pyscipopt.quicksum(v.cost * y for v, y in zip(model.variables, x, strict=True)) + model.constant
    if model.products:
        proxy = scip.addVar("proxy", lb=None)
        products = pyscipopt.quicksum(q * x[i] * x[j] for (i, j), q in model.products.items())
        scip.addCons(proxy <= products if model.maximize else proxy >= products)
        objective += proxy
    scip.setObjective(objective, "maximize" if model.maximize else "minimize")
    return scip


def add_rows(model, x, add):
    for row in model.rows:
        total = sum(a * x[k] for k, a in row.terms.items())
        if row.low == row.high:
            add(total == row.low)
            continue
        if row.low > -math.inf:
            add(total >= row.low)
        if row.high < math.inf:
            add(total <= row.high)


def in_pulp(model):
    """Without the constant, which PuLP does not write."""
    problem = pulp.LpProblem("random", pulp.LpMaximize if model.maximize else pulp.LpMinimize)
    x = [
        problem.add_variable(v.name, finite(v.low), finite(v.high), "Integer" if v.integer else "Continuous")
        for v in model.variables
    ]
    problem.setObjective(pulp.lpSum(v.cost * y for v, y in zip(model.variables, x, strict=True)))
    add_rows(model, x, problem.addConstraint)
    return problem


def in_dimod(model):
    """It minimises, so a maximum is negated."""
    x = [
        (dimod.Integer if v.integer else dimod.Real)(
            v.name, lower_bound=max(v.low, -1e30), upper_bound=min(v.high, 2**53 - 1 if v.integer else 1e30)
        )
        for v in model.variables
    ]
    objective = sum(v.cost * y for v, y in zip(model.variables, x, strict=True)) + model.constant
    objective += sum(q * x[i] * x[j] for (i, j), q in model.products.items())
    cqm = dimod.CQM()
    cqm.set_objective(-objective if model.maximize else objective)
    add_rows(model, x, lambda row: cqm.add_constraint(row, label=f"c{len(cqm.constraints)}"))
    return cqm
