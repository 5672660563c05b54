"""Let SCIP improve a cover on the full objective, a quadrant at a time with the rest fixed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zonify.cover.coverage import Coverage, breach_cost, window_program
from zonify.cover.first_cover import FirstCover
from zonify.cover.polish import polish
from zonify.messages import Message
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import side_by_side
from zonify.numeric.mip import minimise
from zonify.progress import Monitor
from zonify.settings import CoverSettings

SHIFTS = (0.0, 0.5, 0.25, 0.75)
PASSES = 2
SMALL_MODEL_COLUMNS = 150
STAND_INS, BARGAINS = 7, 4  # Columns offered for each polygon that is set free.
# Pseudo-cost branching: SCIP's default spends most of its time probing the weak overlap rows.
WINDOW = {"limits/nodes": 15, "lp/iterlim": 20_000, "branching/pscost/priority": 100_000}
WHOLE = WINDOW | {"limits/nodes": 300, "separating/maxroundsroot": 4, "separating/maxrounds": 0}


class Selection(NamedTuple):
    chosen: Ints
    optimal: bool


def improve(
    coverage: Coverage, first: FirstCover, settings: CoverSettings, monitor: Monitor
) -> Selection:
    stage, columns = (
        Message("Reducing overlap, quadrant by quadrant"),
        np.arange(len(coverage.centres)),
    )
    monitor.report(stage, 0.45)
    chosen = polish(coverage, first.chosen, settings, monitor)
    if len(columns) <= SMALL_MODEL_COLUMNS and not monitor.should_stop():
        return _solve_window(coverage, columns, chosen, chosen, settings, monitor)
    cost = coverage.cost(chosen, settings)
    for number, shift in enumerate(SHIFTS):
        if number >= PASSES and coverage.times_covered(chosen).max() <= settings.max_overlap:
            break
        quadrant = quadrant_of(coverage.centres, settings, shift)
        order = np.unique(quadrant[chosen])
        for done, pair in _far_apart(order):
            if monitor.should_stop():
                return Selection(chosen, False)
            monitor.report(stage, 0.45 + 0.35 * min(1, (number + done) / PASSES), len(chosen))
            freed = [chosen[quadrant[chosen] == label] for label in pair]

            def rework(free: Ints, chosen: Ints = chosen) -> Ints:
                offered = _offer(coverage, first.prices, chosen, free, settings)
                return _solve_window(coverage, offered, chosen, free, settings, monitor).chosen

            freed = [free for free in freed if len(free)]
            for free, taken in zip(freed, side_by_side(rework, freed), strict=True):
                # Both started from one cover, so each answer is checked against the whole.
                trial = np.union1d(np.setdiff1d(chosen, free), taken)
                if (trial_cost := coverage.cost(trial, settings)) < cost - 1e-9:
                    chosen, cost = trial, trial_cost
    return Selection(chosen, False)


def quadrant_of(centres: Floats, settings: CoverSettings, shift: float) -> Ints:
    """A candidate is set free with the quadrant of its centre, but may cover any street."""
    size = np.array([settings.quadrant_width_km, settings.quadrant_height_km]) * 1000
    cell = np.floor(
        (centres - centres.min(axis=0)) / size + shift * (np.ptp(centres, axis=0) > size)
    )
    return (cell[:, 0] * (cell[:, 1].max() + 1) + cell[:, 1]).astype(np.int64)


def _far_apart(order: Ints) -> Iterator[tuple[float, Ints]]:
    half = (len(order) + 1) // 2
    for index in range(half):
        yield index / half, order[index::half]


def _offer(
    coverage: Coverage, prices: Floats, chosen: Ints, free: Ints, settings: CoverSettings
) -> Ints:
    """The columns worth handing to SCIP: stand-ins for each freed polygon, and good bargains."""
    times = coverage.times_covered(chosen)
    fixed = times - coverage.times_covered(free)
    nearby = np.unique(coverage.by_row[np.flatnonzero(fixed == 0)].indices)
    if len(nearby) <= (STAND_INS + BARGAINS) * len(free):
        return np.union1d(nearby, free)
    local = coverage.by_column[nearby]

    def overlap_cost(others: Ints) -> Floats:
        breach = breach_cost(settings) * (others >= settings.max_overlap)
        return coverage.streets * (settings.alpha * (others == 1) + breach)

    reduced = local @ (overlap_cost(fixed) - (prices + 1e-3 * coverage.streets) * (fixed == 0))
    offered = [free, nearby[np.argsort(reduced, kind="stable")[: BARGAINS * len(free)]]]
    for column in free:
        others = times - coverage.times_covered(np.array([column]))
        worth = coverage.streets * (others == 0) * (0.02 + 2 * settings.alpha)
        value = local @ (overlap_cost(others) - worth)
        covered = local @ (others == 0).astype(np.float32)
        value[covered == 0] = np.inf
        exact = np.flatnonzero(covered == (others == 0).sum())
        offered.append(nearby[exact[np.argsort(value[exact], kind="stable")[:2]]])
        offered.append(nearby[np.argsort(value, kind="stable")[: STAND_INS - 2]])
    return np.unique(np.concatenate(offered))


def _solve_window(
    coverage: Coverage,
    columns: Ints,
    chosen: Ints,
    free: Ints,
    settings: CoverSettings,
    monitor: Monitor,
) -> Selection:
    """Choose among the columns what should replace the freed polygons."""
    fixed = coverage.times_covered(np.setdiff1d(chosen, free))
    program, start = window_program(coverage, columns, fixed, free, settings)
    whole = len(columns) == len(coverage.centres)
    solution = minimise(
        program,
        WHOLE if whole else WINDOW,
        start=start,
        should_stop=monitor.should_stop,
        switched_off=() if whole else ("heuristics", "cuts"),
    )
    values = start if solution.values is None else solution.values
    return Selection(columns[values[: len(columns)] > 0.5], whole and solution.optimal)
