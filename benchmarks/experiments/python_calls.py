"""What the Python package costs beyond the search. It must be installed, with dimod and SciPy.

Each figure is a median. The time of the run itself is taken off a call that solves.
"""

import os
import signal
import statistics
import threading
import time
from collections.abc import Callable
from functools import partial

import dimod
import numpy as np
import ridgewalk as rw
import scipy.sparse
from ridgewalk._dimod_models import problem_of_bqm, problem_of_cqm, vartypes_of
from ridgewalk.dimod import Sampler

COUPLINGS, SPARSE_SIZE, DENSE_SIZE = 10**6, 10**5, 1415


def report(name: str, call: Callable[[], object], repeats: int = 5) -> None:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        answer = call()
        seconds = time.perf_counter() - began
        run = answer.info["elapsed"] if isinstance(answer, dimod.SampleSet) else getattr(answer, "elapsed", 0)
        times.append(seconds - run)
    print(f"{name:<44} {statistics.median(times) * 1e3:9.3f} ms", flush=True)


def report_ctrl_c(name: str, problem: rw.Problem) -> None:
    delays = []
    for after in (0.02, 0.1, 0.3, 1, 2):
        began = time.perf_counter()
        threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()
        rw.solve(problem, time_limit=30)
        delays.append(time.perf_counter() - began - after)
    print(f"{'Ctrl-C, at worst: ' + name:<44} {max(delays) * 1e3:9.3f} ms", flush=True)


def convert_cqm(cqm: dimod.ConstrainedQuadraticModel) -> rw.Problem:
    return problem_of_cqm(cqm, *vartypes_of(cqm))


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores the signal.
    random = np.random.default_rng(1)
    small = random.normal(size=(20, 20))
    report("solve, n = 20", partial(rw.solve, rw.BQP(small), max_iterations=1), 1000)
    report("sample, n = 20", partial(Sampler().sample, dimod.BQM(small, "BINARY"), max_iterations=1), 1000)

    dense = np.triu(random.normal(size=(DENSE_SIZE, DENSE_SIZE)))
    i, steps = random.integers(1, SPARSE_SIZE, (2, COUPLINGS))
    j, values = (i + steps) % SPARSE_SIZE, random.normal(size=COUPLINGS)
    sparse = scipy.sparse.csr_array((values, (i, j)), (SPARSE_SIZE, SPARSE_SIZE))
    rows = list(zip(i.tolist(), j.tolist(), values.tolist(), strict=True))
    report("10^6 couplings, dense array", partial(rw.BQP, dense))
    report("10^6 couplings, SciPy matrix", partial(rw.BQP, sparse))
    report("10^6 couplings, list of tuples", partial(rw.BQP.from_terms, SPARSE_SIZE, rows))
    spins = dimod.BQM.from_numpy_vectors(np.ones(SPARSE_SIZE), (i, j, values), 0, dimod.SPIN)
    for name, bqm in (("dense", dimod.BQM(dense, "BINARY")), ("sparse", spins)):
        report(f"10^6 couplings, {name} BQM", partial(problem_of_bqm, bqm))
        report(f"10^6 couplings, {name} BQM to a sample set", partial(Sampler().sample, bqm, max_iterations=0))
        cqm = dimod.CQM.from_bqm(bqm)
        report(f"10^6 couplings, {name} CQM", partial(convert_cqm, cqm))
        report(f"10^6 couplings, {name} CQM to a sample set", partial(Sampler().sample_cqm, cqm, max_iterations=0))

    report_ctrl_c("that SciPy matrix", rw.BQP(sparse))
    report_ctrl_c("tai1000a", rw.read("tai1000a"))
    report_ctrl_c("10^6 points", rw.MaxMinMDP.from_points(random.normal(size=(10**6, 10)), 100))


if __name__ == "__main__":
    main()
