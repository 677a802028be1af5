"""Kinds of QUBO and QAP that no rule of `solve` was made for."""

import itertools
import random
from collections import Counter
from collections.abc import Callable, Iterable

from .generate import Lines, hidden_spins, qap

Sum = list[tuple[int | None, int]]  # Variables with their coefficients; None stands for the constant 1.


class Qubo:
    def __init__(self, variables: int = 0) -> None:
        self.terms: Counter[tuple[int, int]] = Counter()
        self.variables = itertools.count(variables)

    def add_product(self, left: Sum, right: Sum) -> None:
        for (i, a), (j, b) in itertools.product(left, right):
            if ends := [k for k in (i, j) if k is not None]:
                self.terms[min(ends), max(ends)] += a * b

    def conjunction(self, x: Sum, y: Sum, weight: int) -> int:
        """A new variable that is x and y, or else pays Rosenberg's penalty."""
        z = next(self.variables)
        self.add_product(x, [(j, weight * b) for j, b in y])
        self.add_product([(z, -2 * weight)], x + y)
        self.terms[z, z] += 3 * weight
        return z

    def lines(self) -> Lines:
        yield "# vartype=BINARY"
        yield from (f"{i} {j} {bias}" for (i, j), bias in self.terms.items() if bias)


def factoring(bits: int, rng: random.Random) -> Lines:
    """A multiplier of full adders, whose output is the product of two hidden odd numbers."""
    product = (rng.getrandbits(bits) | 1 | 1 << bits - 1) * (rng.getrandbits(bits) | 1 | 1 << bits - 1)
    model = Qubo(2 * bits)
    columns: list[list[int]] = [[] for _ in range(2 * bits + 1)]
    for i, j in itertools.product(range(bits), repeat=2):
        columns[i + j].append(model.conjunction([(i, 1)], [(bits + j, 1)], 1))
    for k, column in enumerate(columns[:-1]):
        while len(column) > 1:
            total, carry = next(model.variables), next(model.variables)
            adder: Sum = [*((i, 1) for i in column[:3]), (total, -1), (carry, -2)]
            model.add_product(adder, adder)
            column[:] = [*column[3:], total]
            columns[k + 1].append(carry)
        output: Sum = [*((i, 1) for i in column), (None, -(product >> k & 1))]
        model.add_product(output, output)
    return model.lines()


def satisfiability(n: int, rng: random.Random) -> Lines:
    """Random 3-SAT at the threshold, with a variable for each clause."""
    model = Qubo(n)
    for _ in range(round(4.26 * n)):
        false: list[Sum] = [[(i, 1)] if rng.random() < 0.5 else [(None, 1), (i, -1)] for i in rng.sample(range(n), 3)]
        model.add_product([(model.conjunction(false[0], false[1], 1), 1)], false[2])
    return model.lines()


def parity(n: int, rng: random.Random) -> Lines:
    """3-regular XORSAT with a planted solution."""
    model = Qubo(n)
    planted = [rng.randrange(2) for _ in range(n)]
    for clause in zip(*(rng.sample(range(n), n) for _ in range(3)), strict=True):
        odd = sum(planted[i] for i in clause) % 2
        row: Sum = [*((i, 1) for i in clause), (next(model.variables), -2), (None, -odd)]
        model.add_product(row, row)
    return model.lines()


def wishart(n: int, rng: random.Random) -> Lines:
    """The planted ensemble of Hamze and others, with n / 2 patterns."""
    drawn = [[rng.gauss(0, 10) for _ in range(n)] for _ in range(n // 2)]
    patterns = [[x - mean for x in row] for row in drawn for mean in [sum(row) / n]]
    pairs = itertools.combinations(range(n), 2)
    return hidden_spins(n, {(i, j): round(sum(row[i] * row[j] for row in patterns)) for i, j in pairs}, rng)


def chimera(side: int, inside: Callable[[], int], between: Callable[[], int]) -> dict[tuple[int, int], int]:
    couplings: dict[tuple[int, int], int] = {}
    for row, column, k in itertools.product(range(side), range(side), range(4)):
        cell = 8 * (row * side + column)
        couplings |= {(cell + k, cell + 4 + other): inside() for other in range(4)}
        if row + 1 < side:
            couplings[cell + k, cell + 8 * side + k] = between()
        if column + 1 < side:
            couplings[cell + 4 + k, cell + 12 + k] = between()
    return couplings


def hardware(side: int, rng: random.Random) -> Lines:
    """A Chimera graph with three times the couplings between its cells as within them."""
    return hidden_spins(8 * side**2, chimera(side, lambda: rng.choice((-1, 1)), lambda: rng.choice((-3, 3))), rng)


def embedded(side: int, rng: random.Random) -> Lines:
    """A complete bipartite spin glass on a Chimera graph, in chains of strong couplings."""
    return hidden_spins(8 * side**2, chimera(side, lambda: rng.randint(-9, 9), lambda: -40), rng)


def heavy_tails(n: int, rng: random.Random) -> Lines:
    """A complete graph with Cauchy couplings."""
    pairs = itertools.combinations(range(n), 2)
    return hidden_spins(n, {pair: round(100 * rng.gauss(0, 1) / rng.gauss(0, 1)) for pair in pairs}, rng)


def proximity(n: int, rng: random.Random) -> Lines:
    """Points in a square, which repel their neighbours."""
    points = [complex(rng.random(), rng.random()) for _ in range(n)]
    gaps = ((i, j, abs(points[i] - points[j])) for i, j in itertools.combinations(range(n), 2))
    return hidden_spins(n, {(i, j): round(1000 - 10_000 * gap) for i, j, gap in gaps if gap < 0.1}, rng)


def flows_of(n: int, wires: Iterable[tuple[int, int, int]], rng: random.Random) -> list[list[int]]:
    name = rng.sample(range(n), n)
    flows = [[0] * n for _ in name]
    for i, j, width in wires:
        flows[name[i]][name[j]] = flows[name[j]][name[i]] = width * (i != j)
    return flows


def netlist(side: int, rng: random.Random) -> Lines:
    """Cells on a grid. A wire is the likelier the smaller the block that holds both its ends, as by Rent's rule."""
    n = side * side
    ends = ((i, i ^ rng.randrange(2 << min(int(rng.expovariate(0.5)), 8))) for i in range(n) for _ in range(3))
    flows = flows_of(n, ((i, j % n, rng.choice((1, 1, 2, 8))) for i, j in ends), rng)
    return qap(flows, [[abs(i // side - j // side) + abs(i % side - j % side) for j in range(n)] for i in range(n)])


def mapping(n: int, rng: random.Random) -> Lines:
    """Processes that talk in teams, on a machine of nodes and racks."""
    wires = ((i, j, rng.randint(1, 50)) for i in range(n) for j in (rng.randrange(n), *range(i // 6 * 6, i)))
    hops = [[(i != j) + 4 * (i // 8 != j // 8) + 10 * (i // 32 != j // 32) for j in range(n)] for i in range(n)]
    return qap(flows_of(n, wires, rng), hops)


KINDS: dict[str, tuple[Callable[[int, random.Random], Lines], int]] = {
    "factoring": (factoring, 14),
    "satisfiability": (satisfiability, 500),
    "parity": (parity, 200),
    "wishart": (wishart, 100),
    "hardware": (hardware, 16),
    "embedded": (embedded, 16),
    "heavy_tails": (heavy_tails, 500),
    "proximity": (proximity, 1000),
    "netlist": (netlist, 15),
    "mapping": (mapping, 192),
}
