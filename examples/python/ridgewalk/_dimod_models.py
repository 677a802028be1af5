"""dimod's models as problems, with the variables in the model's order."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import dimod
import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import number
from ._arrays import Indices
from ._frames import names_of
from ._problems import BQP, ConstrainedBQP, constraints

#: The linear biases, and the two ends and the bias of each product.
_Objective: TypeAlias = tuple[NDArray[np.float64], Indices, Indices, NDArray[np.float64]]

_TERM = [("u", np.uintp), ("v", np.uintp), ("bias", np.float64)]


def _terms(linear: Any, i: Any, j: Any, quadratic: Any, variables: Sequence[Hashable]) -> _Objective:
    """In the types that the extension takes. It refuses a bias that is not finite."""
    linear, quadratic = np.asarray(linear, np.float64), np.ascontiguousarray(quadratic, np.float64)
    for biases in (linear, quadratic):
        if not np.isfinite(biases).all():
            k = np.isfinite(biases).argmin()
            term = variables[k] if biases is linear else (variables[i[k]], variables[j[k]])
            raise ValueError(f"the bias of {term!r} is {biases[k]}: it must be finite")
    return linear, np.ascontiguousarray(i, np.uintp), np.ascontiguousarray(j, np.uintp), quadratic


def problem_of_bqm(bqm: dimod.BinaryQuadraticModel) -> BQP:
    """Without the offset."""
    vectors = bqm.to_numpy_vectors(sort_labels=False)
    linear, i, j, quadratic = _terms(vectors[0], *vectors[1], bqm.variables)
    diagonal = np.arange(len(linear), dtype=np.uintp)
    terms = np.concatenate([diagonal, i]), np.concatenate([diagonal, j]), np.concatenate([linear, quadratic])
    return BQP._of(_core.listed_bqp("ising" if bqm.vartype is dimod.SPIN else "terms", len(linear), *terms, False))


def vartypes_of(cqm: dimod.ConstrainedQuadraticModel) -> tuple[NDArray[np.bool_], list[int]]:
    """Whether each variable is a spin, and the numbers of the integers. It refuses a real variable."""
    vartypes = list(map(cqm.vartype, cqm.variables))
    if dimod.REAL in vartypes:
        variable = cqm.variables[vartypes.index(dimod.REAL)]
        raise ValueError(f"the variable {variable!r} is real, but only binary, spin and integer ones are solved")
    spins = np.array([vartype is dimod.SPIN for vartype in vartypes], bool)
    return spins, [k for k, vartype in enumerate(vartypes) if vartype is dimod.INTEGER]


def _objective(objective: Any, index: Mapping[Hashable, int]) -> _Objective:
    variables = list(objective.variables)
    places = np.fromiter(map(index.__getitem__, variables), np.uintp)
    linear = np.zeros(len(index))
    linear[places] = list(map(objective.get_linear, variables))
    if hasattr(objective, "_iquadratic"):  # What dimod writes its files with is forty times as fast.
        terms = objective._iquadratic()
        i, j = places[terms["u"]], places[terms["v"]]
    else:
        terms = np.array([(index[u], index[v], bias) for u, v, bias in objective.iter_quadratic()], _TERM)
        i, j = terms["u"], terms["v"]
    return _terms(linear, i, j, terms["bias"], list(index))


def _rows(
    cqm: dimod.ConstrainedQuadraticModel, index: Mapping[Hashable, int], spins: NDArray[np.bool_]
) -> _core.Constraints:
    listed: list[tuple[int, int, float]] = []
    for r, (label, constraint) in enumerate(cqm.constraints.items()):
        if not constraint.lhs.is_linear() and any(bias for *_, bias in constraint.lhs.iter_quadratic()):
            raise ValueError(f"the constraint {label!r} is quadratic, but only the objective may be")
        if constraint.lhs.is_soft():
            raise ValueError(f"the constraint {label!r} is soft; make it hard, or add its penalty to the objective")
        listed += [(r, index[variable], bias) for variable, bias in constraint.lhs.iter_linear()]
    terms = np.array(listed, _TERM)
    rows, columns, biases = terms["u"], terms["v"], terms["bias"]
    if not np.isfinite(biases).all():
        k = np.isfinite(biases).argmin()
        label, variable = cqm.constraint_labels[rows[k]], cqm.variables[columns[k]]
        raise ValueError(f"the constraint {label!r} has the bias {biases[k]} of {variable!r}: it must be finite")
    shifts = np.bincount(rows.astype(np.intp), np.where(spins[columns], biases, 0), len(cqm.constraints))

    lower: list[float | None] = []
    upper: list[float | None] = []
    for shift, (label, constraint) in zip(shifts, cqm.constraints.items(), strict=True):
        limit = number(f"the bound of the constraint {label!r}", constraint.rhs - constraint.lhs.offset + shift)
        lower.append(None if constraint.sense is dimod.sym.Sense.Le else limit)
        upper.append(None if constraint.sense is dimod.sym.Sense.Ge else limit)
    names = names_of(tuple(cqm.constraints), len(lower))
    return constraints((rows, columns, biases * (1 + spins[columns])), lower, upper, names)


def problem_of_cqm(
    cqm: dimod.ConstrainedQuadraticModel, spins: NDArray[np.bool_], integers: list[int]
) -> ConstrainedBQP:
    """A spin s becomes the bit x of s = 2 x - 1."""
    index = {variable: k for k, variable in enumerate(cqm.variables)}
    n = len(index)
    names = names_of(tuple(index), n)
    if len(set(names)) < n:
        names = [f"{name} (number {k})" for k, name in enumerate(names)]
    least, most = np.zeros(n), np.ones(n)
    for k in integers:
        least[k], most[k] = cqm.lower_bound(cqm.variables[k]), cqm.upper_bound(cqm.variables[k])

    linear, i, j, products = _objective(cqm.objective, index)
    offset = number("the offset", cqm.objective.offset)
    if spins.any():
        u, v = i.view(np.intp), j.view(np.intp)
        spin_u, spin_v = spins[u], spins[v]
        offset += products.sum(where=spin_u & spin_v) - linear[spins].sum()
        linear = linear - np.bincount(u, products * spin_v, n) - np.bincount(v, products * spin_u, n)
        linear, products = linear * (1 + spins), products * (np.int8(1) + spin_u) * (np.int8(1) + spin_v)
    rows = _rows(cqm, index, spins)
    return ConstrainedBQP._of(_core.integer_program(names, least, most, linear, i, j, products, offset, rows))
