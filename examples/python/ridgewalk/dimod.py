"""A sampler for dimod's models. It needs the extra `ridgewalk[dimod]`."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

try:
    import dimod
    from dimod.core.initialized import Initialized
    from dimod.core.sampler import Sampler as DimodSampler
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("ridgewalk.dimod needs dimod: pip install dimod", name=error.name) from error

from . import _core
from ._arguments import number, optional_count
from ._dimod_models import problem_of_bqm, problem_of_cqm, vartypes_of
from ._problems import Problem
from ._results import Kept, Result
from ._solve import solve

__all__ = ["Sampler"]

# `num_reads` and `initial_states` take the place of `keep` and `start`.
_OPTIONS = [
    *(name for name in inspect.signature(solve).parameters if name not in ("problem", "keep", "start", "parameters")),
    *(flag.removeprefix("--").replace("-", "_") for flag in _core.is_switch),
]

_INFO = ("stop_reason", "iterations", "elapsed", "time_to_best", "search", "proof")


def _sample_set(make: Callable[..., dimod.SampleSet], samples: Any, model: Any, result: Result) -> dimod.SampleSet:
    info = {name: getattr(result, name) for name in _INFO}
    return make((samples, model.variables), model, info=info, sort_labels=False)


class Sampler(DimodSampler, Initialized):
    """Minimises a binary or constrained quadratic model with `ridgewalk.solve`, whose options it takes.

    It is an optimiser: `num_reads` asks for the best distinct solutions of one run, and not for independent samples.
    The `info` of a sample set has the `stop_reason`, `iterations`, `elapsed`, `time_to_best`, `search` and `proof`.
    """

    @property
    def parameters(self) -> dict[str, list[str]]:
        """The keywords that `sample` takes."""
        return {name: [] for name in ("num_reads", "initial_states", "initial_states_generator", *_OPTIONS)}

    @property
    def properties(self) -> dict[str, Any]:
        """The names that `search` takes."""
        return {"searches": list(_core.choices["search"])}

    def sample(
        self,
        bqm: dimod.BinaryQuadraticModel,
        *,
        num_reads: int | None = None,
        initial_states: Any = None,
        initial_states_generator: Any = "random",
        **options: Any,
    ) -> dimod.SampleSet:
        """Returns the best solution, or up to `num_reads` distinct ones, best first.

        The run starts from the best of `initial_states`, and so has no use for `initial_states_generator`. A `target`
        is an energy. An `observer` hears of bits in the order of `bqm.variables`, and of values without the offset.
        """
        if not isinstance(bqm, dimod.BinaryQuadraticModel):
            raise TypeError(f"sample needs a BinaryQuadraticModel, not {type(bqm).__name__}; a CQM goes to sample_cqm")
        problem, start = problem_of_bqm(bqm), None
        if initial_states is not None:
            states = self.parse_initial_states(bqm, initial_states, initial_states_generator, seed=1).initial_states
            best = states.first.sample
            start = [best[variable] > 0 for variable in bqm.variables]
        if options.get("target") is not None:
            options["target"] = number("target", options["target"]) - float(bqm.offset)

        result, solutions = self._solve(problem, num_reads, start, options)
        samples = np.array([one.solution for one in solutions], np.int8)
        if bqm.vartype is dimod.SPIN:
            samples = 2 * samples - 1
        return _sample_set(dimod.SampleSet.from_samples_bqm, samples, bqm, result)

    def sample_cqm(
        self, cqm: dimod.ConstrainedQuadraticModel, *, num_reads: int | None = None, **options: Any
    ) -> dimod.SampleSet:
        """As `sample`, for binary, spin and integer variables under linear constraints.

        If the run meets nothing feasible, the samples are the least violated, and `is_feasible` says so.

        Raises:
            ValueError: The message names a real variable, an integer that nothing bounds, or a constraint that is
                quadratic or soft or can never hold.
        """
        if not isinstance(cqm, dimod.ConstrainedQuadraticModel):
            raise TypeError(f"sample_cqm needs a ConstrainedQuadraticModel, not {type(cqm).__name__}")
        if options.pop("initial_states", None) is not None:
            raise TypeError("sample_cqm takes no initial_states")
        spins, integers = vartypes_of(cqm)
        result, solutions = self._solve(problem_of_cqm(cqm, spins, integers), num_reads, None, options)
        samples = np.array([list((one.variables or {}).values()) for one in solutions], np.int64)
        samples[:, spins] = 2 * samples[:, spins] - 1
        return _sample_set(dimod.SampleSet.from_samples_cqm, samples, cqm, result)

    def _solve(
        self, problem: Problem, num_reads: int | None, start: Any, options: dict[str, Any]
    ) -> tuple[Result, Sequence[Kept]]:
        keep = optional_count("num_reads", num_reads, 1) or 1
        known = {name: value for name, value in self.remove_unknown_kwargs(**options).items() if value is not None}
        result = solve(problem, start=start, keep=keep if keep > 1 else 0, **known)
        return result, result.kept or [result]
