"""Let SCIP improve a cover on the full objective, a quadrant at a time with the rest fixed."""

from itertools import product
from typing import NamedTuple

import numpy as np

from zonify.cover import stages
from zonify.cover.coverage import Coverage, cost_of_one_more, window_program
from zonify.cover.first_cover import FirstCover
from zonify.cover.neighbourhoods import grid_cells
from zonify.cover.polish import polish
from zonify.cover.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.mip import PSEUDO_COST_BRANCHING, minimise
from zonify.numeric.threads import side_by_side
from zonify.settings.cover import CoverSettings
from zonify.settings.search import EFFORTS
from zonify.support.progress import Monitor
from zonify.text.messages import Message

WINDOW = {
    "limits/nodes": TUNING.window_nodes,
    "lp/iterlim": TUNING.window_lp_iterations,
    **PSEUDO_COST_BRANCHING,  # SCIP's default spends most of its time on the weak overlap rows.
}
WHOLE = WINDOW | {
    "limits/nodes": TUNING.whole_nodes,
    "separating/maxroundsroot": TUNING.whole_separation_passes,
    "separating/maxrounds": 0,
}
LEAST_GAIN = 1e-9


class Selection(NamedTuple):
    chosen: Ints
    optimal: bool


def improve(
    coverage: Coverage, first: FirstCover, settings: CoverSettings, monitor: Monitor
) -> Selection:
    stage = Message("Reducing overlap, quadrant by quadrant")
    monitor.report(stage, stages.REDUCING_OVERLAP)
    chosen = polish(coverage, first.chosen, settings, monitor)
    columns = np.arange(len(coverage.centres))
    if len(columns) <= TUNING.small_model_columns and not monitor.should_stop():
        return _solve_window(coverage, columns, chosen, chosen, settings, monitor)
    cost = np.inf
    for number, shift in enumerate(TUNING.shifts):
        is_within_limit = coverage.times_covered(chosen).max() <= settings.max_overlap
        last_cost, cost = cost, coverage.cost(chosen, settings)
        worthwhile = TUNING.worthwhile_gain * cost / EFFORTS[settings.effort]
        if is_within_limit and last_cost - cost < worthwhile:
            break
        cells = grid_cells(coverage.centres, coverage.corner, settings, shift)
        # Polishing has tried each polygon by itself.
        batches = _batches(cells[chosen], fewest=2 if is_within_limit else 1)
        for done, batch in enumerate(batches):
            if monitor.should_stop():
                return Selection(chosen, optimal=False)
            with monitor.within(stages.REDUCING_OVERLAP, stages.OVERLAP_REDUCED):
                share = (number + done / len(batches)) / len(TUNING.shifts)
                monitor.report(stage, share, len(chosen))
            freed = [chosen[(cells[chosen] == cell).all(axis=1)] for cell in batch]
            chosen = _reworked(coverage, first.prices, chosen, freed, settings, monitor)
    return Selection(chosen, optimal=False)


def _reworked(
    coverage: Coverage,
    prices: Floats,
    chosen: Ints,
    freed: list[Ints],
    settings: CoverSettings,
    monitor: Monitor,
) -> Ints:
    """Solve each group of freed polygons again, side by side, and keep the answers that gain."""

    def rework(free: Ints) -> Ints:
        offered = _offer(coverage, prices, chosen, free, settings)
        return _solve_window(coverage, offered, chosen, free, settings, monitor).chosen

    freed = [free for free in freed if len(free)]
    best, cost = chosen, coverage.cost(chosen, settings)
    for free, taken in zip(freed, side_by_side(rework, freed), strict=True):
        # All started from one cover, so each answer is checked against the whole.
        trial = np.union1d(np.setdiff1d(best, free), taken)
        if (trial_cost := coverage.cost(trial, settings)) < cost - LEAST_GAIN:
            best, cost = trial, trial_cost
    return best


def _batches(cells: Ints, fewest: int) -> list[Ints]:
    """The quadrants that hold enough polygons, in batches of which no two touch.

    A candidate is set free with the quadrant of its centre, but may cover any street.
    """
    quadrants, polygons = np.unique(cells, axis=0, return_counts=True)
    batches, size = [], TUNING.quadrants_at_once
    for parity in product((0, 1), repeat=2):
        apart = quadrants[(quadrants % 2 == parity).all(axis=1) & (polygons >= fewest)]
        batches += [apart[start : start + size] for start in range(0, len(apart), size)]
    return batches


def _offer(
    coverage: Coverage, prices: Floats, chosen: Ints, free: Ints, settings: CoverSettings
) -> Ints:
    """The columns for SCIP: substitutes for each freed polygon, and those of least reduced cost."""
    times = coverage.times_covered(chosen)
    fixed = times - coverage.times_covered(free)
    nearby = np.unique(coverage.by_row[np.flatnonzero(fixed == 0)].indices)
    each = TUNING.exact_substitutes + TUNING.other_substitutes + TUNING.priced_columns
    if len(nearby) <= each * len(free):
        return np.union1d(nearby, free)
    local = coverage.by_column[nearby]

    def overlap_cost(others: Ints) -> Floats:
        return coverage.streets * cost_of_one_more(others, settings)

    gain = (prices + TUNING.least_street_price * coverage.streets) * (fixed == 0)
    reduced = local @ (overlap_cost(fixed) - gain)
    street_worth = TUNING.street_worth + TUNING.street_worth_alphas * settings.alpha
    offered = [
        free,
        nearby[np.argsort(reduced, kind="stable")[: TUNING.priced_columns * len(free)]],
    ]
    for column in free:
        others = times - coverage.times_covered(np.array([column]))
        worth = coverage.streets * (others == 0) * street_worth
        value = local @ (overlap_cost(others) - worth)
        covered = local @ (others == 0).astype(np.float32)
        value[covered == 0] = np.inf
        exact = np.flatnonzero(covered == (others == 0).sum())
        offered.append(
            nearby[exact[np.argsort(value[exact], kind="stable")[: TUNING.exact_substitutes]]]
        )
        offered.append(nearby[np.argsort(value, kind="stable")[: TUNING.other_substitutes]])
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
