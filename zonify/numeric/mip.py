"""Hand a mixed-integer program in matrix form to SCIP."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from threading import Event, Thread
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from zonify.numeric.arrays import Flags, Floats

PSEUDO_COST_BRANCHING = {"branching/pscost/priority": 100_000}
STOP_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Program:
    """Minimise cost @ x, where low <= matrix @ x <= high and 0 <= x <= ceiling."""

    cost: Floats
    matrix: Any
    low: Floats
    high: Floats
    ceiling: Floats
    whole: Flags


@dataclass(frozen=True)
class Solution:
    values: Floats | None
    bound: float
    optimal: bool


def minimise(
    program: Program,
    parameters: Mapping[str, Any],
    *,
    start: Floats | None = None,
    should_stop: Callable[[], bool] = lambda: False,
    switched_off: tuple[str, ...] = (),
) -> Solution:
    """Solve within SCIP's own `parameters`, without any of "presolve", "heuristics" and "cuts"."""
    from pyscipopt.scip import PY_SCIP_PARAMSETTING  # Most plans by trucks never need SCIP.

    model, variables = _build(program)
    switches = {
        "presolve": model.setPresolve,
        "heuristics": model.setHeuristics,
        "cuts": model.setSeparating,
    }
    for name in switched_off:
        switches[name](PY_SCIP_PARAMSETTING.OFF)
    model.setParams({"misc/catchctrlc": False, "misc/usesymmetry": 0, **parameters})
    if start is not None:
        known = model.createSol()
        for index in np.flatnonzero(start):
            model.setSolVal(known, variables[index], start[index])
        model.addSol(known)
    _optimise(model, should_stop)
    values = None
    if model.getNSols():
        best = model.getBestSol()
        values = np.array([model.getSolVal(best, variable) for variable in variables])
    solution = Solution(values, model.getDualbound(), model.getStatus() == "optimal")
    model.freeProb()  # The model and its variables form a cycle, which Python frees late.
    return solution


def _build(program: Program) -> tuple[Any, list[Any]]:
    from pyscipopt.scip import Expr, ExprCons, Model, Term

    model = Model()
    model.hideOutput()
    variables = [
        model.addVar(
            vtype="C" if not whole else "B" if ceiling == 1 else "I",
            ub=None if ceiling == np.inf else ceiling,
            obj=cost,
        )
        for cost, ceiling, whole in zip(
            program.cost.tolist(), program.ceiling.tolist(), program.whole.tolist(), strict=True
        )
    ]
    terms = [Term(variable) for variable in variables]
    matrix = csr_array(program.matrix)
    columns, factors = [terms[i] for i in matrix.indices.tolist()], matrix.data.tolist()
    for row, (low, high) in enumerate(zip(program.low, program.high, strict=True)):
        span = slice(matrix.indptr[row], matrix.indptr[row + 1])
        total = Expr(dict(zip(columns[span], factors[span], strict=True)))
        bounds = (None if np.isinf(bound) else float(bound) for bound in (low, high))
        model.addCons(ExprCons(total, *bounds))
    return model, variables


def _optimise(model: Any, should_stop: Callable[[], bool]) -> None:
    finished = Event()

    def interrupt_on_stop() -> None:
        while not finished.wait(STOP_POLL_SECONDS):
            if should_stop():
                model.interruptSolve()

    watcher = Thread(target=interrupt_on_stop, daemon=True)
    watcher.start()
    try:
        model.optimizeNogil()
    finally:
        finished.set()
        watcher.join()
