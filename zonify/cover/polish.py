"""Lower a cover's overlap by ruin and repair, so that SCIP starts from a good one."""

from typing import NamedTuple

import numpy as np

from zonify.cover.coverage import Coverage, breach_cost
from zonify.cover.first_cover import Incidence, incidence_of
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.compiled import lean_kernel
from zonify.progress import Monitor
from zonify.settings import CoverSettings

ROUNDS = 16
MOVES_PER_POLYGON = 240
MOST_OPTIONS = 120
MOST_CHANGES = 24
OPEN = 0


class Draft(NamedTuple):
    """A cover under change. `log` lists the columns toggled in the present move."""

    chosen: Flags
    times: Ints
    owner: Ints  # The sum of a row's chosen columns: its only one, when times is 1.
    alone: Ints  # How many rows each chosen column alone covers.
    streets: Floats
    step_cost: Floats  # What one more polygon costs on a street that has so many.
    log: Ints
    counts: Ints


def polish(coverage: Coverage, chosen: Ints, settings: CoverSettings, monitor: Monitor) -> Ints:
    matrix = incidence_of(coverage.by_row, coverage.by_column)
    rows, columns = coverage.by_row.shape
    depth = np.arange(len(chosen) + rows + MOST_CHANGES)
    step_cost = settings.alpha * (depth == 1) + breach_cost(settings) * (
        depth >= settings.max_overlap
    )
    times, owner, alone, log = (
        np.zeros(n, np.int64) for n in (rows, rows, columns, 2 * MOST_CHANGES)
    )
    counts = np.array([rows])
    draft = Draft(
        np.zeros(columns, bool), times, owner, alone, coverage.streets, step_cost, log, counts
    )
    _choose(matrix, draft, chosen)
    random, cost = np.random.default_rng(settings.seed), coverage.cost(chosen, settings)
    for heat in np.geomspace(8, 0.3, ROUNDS) * settings.alpha + 1e-9:
        if monitor.should_stop():
            break
        moves = MOVES_PER_POLYGON * len(chosen) // ROUNDS + 1
        starts, breached = (
            random.integers(rows, size=moves),
            np.flatnonzero(times > settings.max_overlap),
        )
        if len(breached):
            starts[::2] = random.choice(breached, len(starts[::2]))
        _anneal(matrix, draft, starts, random.random((moves, MOST_CHANGES)), heat)
        latest = np.flatnonzero(draft.chosen)
        if (latest_cost := coverage.cost(latest, settings)) < cost:
            chosen, cost = latest, latest_cost
    return chosen


@lean_kernel
def _choose(matrix: Incidence, draft: Draft, columns: Ints) -> None:
    for column in columns:
        _toggle(matrix, draft, column)


@lean_kernel
def _anneal(matrix: Incidence, draft: Draft, starts: Ints, dice: Floats, heat: float) -> None:
    """Drop a few polygons round a street, cover the gap greedily, and drop what became spare."""
    log, counts = draft.log, draft.counts
    for move in range(len(starts)):
        luck, row, changes, rise = dice[move], starts[move], 0, 0.0
        for _ in range(1 + int(luck[0] ** 2 * 4)):
            column = _chosen_on(matrix, draft.chosen, row, luck[2 + changes])
            if column >= 0:
                log[changes], changes = column, changes + 1
                rise += _toggle(matrix, draft, column)
                own = matrix.column_rows[
                    matrix.column_starts[column] : matrix.column_starts[column + 1]
                ]
                row = int(np.int64(own[int(luck[6 + changes] * len(own))]))
        dropped = changes
        while counts[OPEN] and changes < 2 * dropped + 2:
            row = _open_row(matrix, draft.times, log[:dropped], luck[11 + changes])
            log[changes] = _best_for(matrix, draft, row, luck[23 - changes], log[0])
            rise += _toggle(matrix, draft, log[changes])
            changes += 1
        for index in range(dropped, changes if counts[OPEN] == 0 else 0):
            added = log[index]
            for covered in matrix.column_rows[
                matrix.column_starts[added] : matrix.column_starts[added + 1]
            ]:
                other = draft.owner[covered] - added
                spare = (
                    draft.chosen[added] and draft.times[covered] == 2 and draft.alone[other] == 0
                )
                if spare and changes < len(log):
                    log[changes], changes = other, changes + 1
                    rise += _toggle(matrix, draft, other)
        if counts[OPEN] or rise > -heat * np.log(luck[1] + 1e-12):
            for index in range(changes - 1, -1, -1):
                _toggle(matrix, draft, log[index])


@lean_kernel
def _toggle(matrix: Incidence, draft: Draft, column: int) -> float:
    """Add or drop a column, and return the change in the objective."""
    change, cost = -1 if draft.chosen[column] else 1, 1.0
    draft.chosen[column] = change > 0
    for row in matrix.column_rows[matrix.column_starts[column] : matrix.column_starts[column + 1]]:
        others = draft.times[row] - (change < 0)
        cost += draft.streets[row] * draft.step_cost[others]
        if others == 0:
            draft.alone[column] += change
            draft.counts[OPEN] -= change
        elif others == 1:
            draft.alone[draft.owner[row] - column * (change < 0)] -= change
        draft.times[row] += change
        draft.owner[row] += change * column
    return change * cost


@lean_kernel
def _chosen_on(matrix: Incidence, chosen: Flags, row: int, luck: float) -> int:
    options = matrix.row_columns[matrix.row_starts[row] : matrix.row_starts[row + 1]]
    for step in range(len(options)):
        column = options[(int(luck * len(options)) + step) % len(options)]
        if chosen[column]:
            return int(np.int64(column))
    return -1


@lean_kernel
def _open_row(matrix: Incidence, times: Ints, dropped: Ints, luck: float) -> int:
    """An uncovered row, mostly one that few columns can cover."""
    best, least = -1, np.inf
    for column in dropped:
        for row in matrix.column_rows[
            matrix.column_starts[column] : matrix.column_starts[column + 1]
        ]:
            if times[row] == 0:
                options = (matrix.row_starts[row + 1] - matrix.row_starts[row]) * (
                    0.3 + row * luck * 97 % 1
                )
                if options < least:
                    best, least = int(np.int64(row)), options
    return best


@lean_kernel
def _best_for(matrix: Incidence, draft: Draft, row: int, luck: float, avoided: int) -> int:
    """Of a sample of the row's columns, the cheapest for the open rows that it covers."""
    options = matrix.row_columns[matrix.row_starts[row] : matrix.row_starts[row + 1]]
    stride = len(options) // MOST_OPTIONS + 1
    best, least = int(np.int64(options[0])), np.inf
    for option in options[int(luck * stride) :: stride]:
        cost, gain = 1.0, 0
        for other in matrix.column_rows[
            matrix.column_starts[option] : matrix.column_starts[option + 1]
        ]:
            cost += draft.streets[other] * draft.step_cost[draft.times[other]]
            gain += draft.times[other] == 0
        # Leaving anything open takes another polygon.
        price = (cost + (gain < draft.counts[OPEN])) / gain * (1 + 0.3 * (option * luck * 97 % 1))
        if price < least and option != avoided:
            best, least = int(np.int64(option)), price
    return best
