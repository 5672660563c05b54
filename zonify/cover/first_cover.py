"""The fewest candidates that cover every row, overlap aside, and a bound on that count."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from zonify.cover.bound import STEP_SIZES, new_ascent, raise_bound
from zonify.cover.coverage import Coverage
from zonify.messages import Message
from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.compiled import kernel, lean_kernel, side_by_side
from zonify.progress import Monitor

ROUNDS = 20
WORK_PER_ENTRY = 900


class Incidence(NamedTuple):
    row_starts: Array
    row_columns: Array
    column_starts: Array
    column_rows: Array


class Walk(NamedTuple):
    """A column's score is the weight that it alone covers if chosen, else that it would add."""

    weight: Ints
    times: Ints
    owner: Ints  # The sum of a row's chosen columns: its only one, when times is 1.
    open_rows: Ints
    open_place: Ints
    score: Ints
    changed_at: Ints
    chosen: Ints
    best: Ints
    counts: Ints


OPEN, CHOSEN, BEST, STEP = range(4)


class FirstCover(NamedTuple):
    chosen: Ints
    bound: int
    prices: Floats  # Lagrange multipliers, by row of the coverage.


def first_cover(coverage: Coverage, seed: int, monitor: Monitor) -> FirstCover:
    """Row-weighting local search on one thread, and the Lagrangian bound on the other."""
    essential = np.flatnonzero(_undominated(incidence_of(coverage.by_row, coverage.by_column)))
    by_row = coverage.by_row[essential]
    matrix = incidence_of(by_row, by_row.T.tocsr())
    rows, columns = by_row.shape
    walk = _new_walk(matrix, rows, columns)
    ascent = new_ascent(rows)
    random = np.random.default_rng(seed)
    work = (WORK_PER_ENTRY * by_row.nnz + 200_000) // ROUNDS
    _search(matrix, walk, random.random(1), 0)
    for done, steps in enumerate(np.array_split(STEP_SIZES, ROUNDS)):
        jobs = [
            partial(_search, matrix, walk, random.random(4096), work),
            partial(raise_bound, matrix.column_starts, matrix.column_rows, ascent, steps),
        ]
        side_by_side(lambda job: job(), jobs)
        bound = max(1, math.ceil(ascent.bound[0] - 1e-6))
        stage = Message("Choosing the fewest polygons")
        monitor.report(stage, 0.2 + 0.25 * done / ROUNDS, int(walk.counts[BEST]), bound)
        if bound == walk.counts[BEST] or monitor.should_stop():
            break
    all_prices = np.zeros(len(coverage.streets))
    all_prices[essential] = ascent.best
    return FirstCover(np.sort(walk.best[: walk.counts[BEST]]), bound, all_prices)


def incidence_of(by_row: Any, by_column: Any) -> Incidence:
    arrays = (by_row.indptr, by_row.indices, by_column.indptr, by_column.indices)
    return Incidence(*(array.astype(np.int32, copy=False).view(np.uint32) for array in arrays))


def _new_walk(matrix: Incidence, rows: int, columns: int) -> Walk:
    def zeros(count: int) -> Ints:
        return np.zeros(count, np.int64)

    return Walk(
        weight=zeros(rows) + 1,
        times=zeros(rows),
        owner=zeros(rows),
        open_rows=np.arange(rows),
        open_place=np.arange(rows),
        score=np.diff(matrix.column_starts).astype(np.int64),
        changed_at=zeros(columns),
        chosen=zeros(rows + 1),
        best=zeros(rows + 1),
        counts=np.array([rows, 0, rows + 1, 0]),
    )


@kernel
def _undominated(matrix: Incidence) -> Flags:
    """A row that has all the columns of another is covered whenever that one is."""
    starts, columns = matrix.row_starts, matrix.row_columns
    kept = np.ones(len(starts) - 1, np.bool_)
    for row in range(len(kept)):
        if not kept[row]:
            continue
        own = columns[starts[row] : starts[row + 1]]
        for other in matrix.column_rows[
            matrix.column_starts[own[0]] : matrix.column_starts[own[0] + 1]
        ]:
            theirs = columns[starts[other] : starts[other + 1]]
            if kept[other] and len(theirs) > len(own) and theirs[-1] >= own[-1]:
                matched = 0
                for column in theirs:
                    if matched == len(own) or column > own[matched]:
                        break
                    matched += column == own[matched]
                kept[other] = matched < len(own)
    return kept


@lean_kernel
def _search(matrix: Incidence, walk: Walk, dice: Floats, work: int) -> None:
    """Drop the column that loses least, add the best for a random open row, weigh what stays
    open. Goes on past its work until there is a first cover."""
    counts, score, age = walk.counts, walk.score, walk.changed_at
    added = -1
    while work > 0 or counts[BEST] > len(walk.weight):
        counts[STEP] += 1
        if counts[OPEN] == 0 and counts[CHOSEN] < counts[BEST]:
            counts[BEST] = counts[CHOSEN]
            for place in range(counts[CHOSEN]):
                walk.best[place] = walk.chosen[place]
        dropped = -1
        while counts[CHOSEN] >= max(1, counts[BEST] - 1) and (dropped < 0 or counts[CHOSEN] > 1):
            least = 0
            for place in range(1, counts[CHOSEN]):
                column, rival = walk.chosen[place], walk.chosen[least]
                better = (score[column], age[column]) < (score[rival], age[rival])
                if rival == added or (better and column != added):
                    least = place
            dropped = walk.chosen[least]
            counts[CHOSEN] -= 1
            walk.chosen[least] = walk.chosen[counts[CHOSEN]]
            work -= counts[CHOSEN] + 50 + _toggle(matrix, walk, dropped, -1)
        if counts[OPEN] == 0:
            continue
        row = walk.open_rows[int(dice[counts[STEP] % len(dice)] * counts[OPEN])]
        added = -1
        for option in matrix.row_columns[matrix.row_starts[row] : matrix.row_starts[row + 1]]:
            column = int(np.int64(option))
            better = (score[column], -age[column]) > (score[added], -age[added])
            if added in (-1, dropped) or (better and column != dropped):
                added = column
        walk.chosen[counts[CHOSEN]] = added
        counts[CHOSEN] += 1
        work -= _toggle(matrix, walk, added, 1)
        if dropped >= 0:
            for row in walk.open_rows[: counts[OPEN]]:
                walk.weight[row] += 1
                work -= _credit(matrix, score, row, 1)


@lean_kernel
def _toggle(matrix: Incidence, walk: Walk, column: int, change: int) -> int:
    """Add (+1) or drop (-1) a column, and return the work done."""
    counts, kept_score, work = walk.counts, walk.score[column], 0
    for entry in range(matrix.column_starts[column], matrix.column_starts[column + 1]):
        row = int(np.int64(matrix.column_rows[entry]))
        others = walk.times[row] - (change < 0)
        if others == 1:
            walk.score[walk.owner[row] - column * (change < 0)] -= change * walk.weight[row]
        elif others == 0:
            work += _credit(matrix, walk.score, row, -change * walk.weight[row])
            counts[OPEN] -= change
            if change > 0:
                last = walk.open_rows[counts[OPEN]]
                walk.open_rows[walk.open_place[row]] = last
                walk.open_place[last] = walk.open_place[row]
            else:
                walk.open_rows[counts[OPEN] - 1], walk.open_place[row] = row, counts[OPEN] - 1
        walk.times[row] += change
        walk.owner[row] += change * column
    walk.score[column], walk.changed_at[column] = kept_score, counts[STEP]
    return work


@lean_kernel
def _credit(matrix: Incidence, score: Ints, row: int, amount: int) -> int:
    columns = matrix.row_columns[matrix.row_starts[row] : matrix.row_starts[row + 1]]
    for column in columns:
        score[column] += amount
    return len(columns)
