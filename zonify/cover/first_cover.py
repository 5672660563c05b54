"""The fewest candidates that cover every row, overlap aside, and a bound on that count."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from zonify.cover import stages
from zonify.cover.bound import new_ascent, raise_bound, step_sizes
from zonify.cover.coverage import Coverage
from zonify.cover.incidence import (
    Incidence,
    columns_of,
    incidence_of,
    rows_of,
    share_a_quadrant,
    signed,
)
from zonify.cover.neighbourhoods import budget_share, in_half_quadrants
from zonify.cover.tuning import TUNING
from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.compiled import inner_kernel, kernel, lean_kernel
from zonify.numeric.threads import side_by_side
from zonify.settings.cover import CoverSettings
from zonify.support.progress import Monitor
from zonify.text.messages import Message

NONE = -1
ADD, DROP = 1, -1
# Positions in a walk's `counts`: open rows, chosen columns, those of the best cover, steps taken.
OPEN, CHOSEN, BEST, STEP = range(4)
BOUND_ROUNDING = 1e-6


class Walk(NamedTuple):
    """A choice of columns under change. A row that none of them covers is open."""

    # By row.
    weight: Ints  # It grows while the row stays open.
    times: Ints  # How many chosen columns cover it.
    column_sum: Ints  # The sum of those columns: its only one, when times is 1.
    open_place: Ints  # Its position in `open_rows`, while it is open.
    # By column.
    score: Ints  # The weight that it alone covers if it is chosen, else that it would add.
    changed_at: Ints
    # Lists, whose lengths are in `counts`.
    open_rows: Ints
    chosen: Ints
    best: Ints
    counts: Ints
    places: Floats  # By column, and never written: its centre, in half quadrants.


class FirstCover(NamedTuple):
    chosen: Ints
    bound: int
    prices: Floats  # Lagrange multipliers, by row of the coverage.


def first_cover(coverage: Coverage, settings: CoverSettings, monitor: Monitor) -> FirstCover:
    """Row-weighting local search on one thread, and the Lagrangian bound on the other."""
    essential = np.flatnonzero(_undominated(incidence_of(coverage.by_row, coverage.by_column)))
    by_row = coverage.by_row[essential]
    matrix = incidence_of(by_row, by_row.T.tocsr())
    walk, ascent = (
        _new_walk(matrix, len(essential), in_half_quadrants(coverage.centres, settings)),
        new_ascent(len(essential)),
    )
    random, epochs = np.random.default_rng(settings.seed), TUNING.first_cover_epochs
    budget = (TUNING.budget_per_entry * by_row.nnz + TUNING.least_budget) * budget_share(settings)
    _search(matrix, walk, random.random(1), 0)
    for done, steps in enumerate(np.array_split(step_sizes(), epochs)):
        jobs = [
            partial(
                _search, matrix, walk, random.random(TUNING.first_cover_draws), int(budget / epochs)
            ),
            partial(raise_bound, matrix, ascent, steps),
        ]
        side_by_side(lambda job: job(), jobs)
        bound = max(1, math.ceil(ascent.bound[0] - BOUND_ROUNDING))
        fraction = stages.CHOOSING + (stages.REDUCING_OVERLAP - stages.CHOOSING) * done / epochs
        stage = Message("Choosing the fewest polygons")
        monitor.report(stage, fraction, int(walk.counts[BEST]), bound)
        if bound == walk.counts[BEST] or monitor.should_stop():
            break
    all_prices = np.zeros(len(coverage.streets))
    all_prices[essential] = ascent.best_prices
    return FirstCover(np.sort(walk.best[: walk.counts[BEST]]), bound, all_prices)


def _new_walk(matrix: Incidence, rows: int, places: Floats) -> Walk:
    def zeros(count: int) -> Ints:
        return np.zeros(count, np.int64)

    counts = zeros(len((OPEN, CHOSEN, BEST, STEP)))
    counts[OPEN] = rows
    counts[BEST] = rows + 1  # More than any cover needs: there is none yet.
    return Walk(
        weight=zeros(rows) + 1,
        times=zeros(rows),
        column_sum=zeros(rows),
        open_place=np.arange(rows),
        score=np.diff(matrix.column_starts).astype(np.int64),
        changed_at=zeros(len(places)),
        open_rows=np.arange(rows),
        chosen=zeros(rows + 1),
        best=zeros(rows + 1),
        counts=counts,
        places=places,
    )


@kernel
def _undominated(matrix: Incidence) -> Flags:
    """The rows worth keeping. One that has all the columns of another is covered with that one."""
    kept = np.ones(len(matrix.row_starts) - 1, np.bool_)
    for row in range(len(kept)):
        if not kept[row]:
            continue
        own = columns_of(matrix, row)
        for other in rows_of(matrix, own[0]):
            theirs = columns_of(matrix, other)
            if kept[other] and len(theirs) > len(own) and theirs[-1] >= own[-1]:
                kept[other] = not _holds_all(theirs, own)
    return kept


@inner_kernel
def _holds_all(many: Array, few: Array) -> bool:
    """Reads two lists that are in rising order."""
    matched = 0
    for column in many:
        if matched == len(few) or column > few[matched]:
            break
        matched += column == few[matched]
    return matched == len(few)


@lean_kernel
def _search(matrix: Incidence, walk: Walk, draws: Floats, budget: int) -> None:
    """Drop the column that loses least, add the best for a random open row, weigh what stays open.

    Writes the walk, whose `best` is always the smallest cover seen. Goes on past its budget until
    there is one.
    """
    counts, added = walk.counts, NONE
    while budget > 0 or counts[BEST] > len(walk.weight):
        counts[STEP] += 1
        if counts[OPEN] == 0 and counts[CHOSEN] < counts[BEST]:
            counts[BEST] = counts[CHOSEN]
            for place in range(counts[CHOSEN]):
                walk.best[place] = walk.chosen[place]
        dropped = NONE
        # Make room, so that a cover found next is smaller than the best.
        while counts[CHOSEN] >= max(1, counts[BEST] - 1) and (dropped < 0 or counts[CHOSEN] > 1):
            dropped = _take_least_useful(walk, added)
            budget -= counts[CHOSEN] + TUNING.drop_overhead
            budget -= _toggle(matrix, walk, dropped, DROP)
        if counts[OPEN] == 0:
            continue
        row = walk.open_rows[int(draws[counts[STEP] % len(draws)] * counts[OPEN])]
        added = _most_useful(matrix, walk, row, dropped)
        walk.chosen[counts[CHOSEN]] = added
        counts[CHOSEN] += 1
        budget -= _toggle(matrix, walk, added, ADD)
        if dropped != NONE:
            for row in walk.open_rows[: counts[OPEN]]:
                walk.weight[row] += 1
                budget -= _credit(matrix, walk.score, row, 1)


@inner_kernel
def _take_least_useful(walk: Walk, just_added: int) -> int:
    """Remove from the chosen list the column of lowest score, the oldest of equals; return it.

    While rows are open, it must lie in the quadrant around the column that was just added.
    """
    score, age, least = walk.score, walk.changed_at, NONE
    anywhere = just_added == NONE or walk.counts[OPEN] == 0
    for place in range(walk.counts[CHOSEN]):
        column, incumbent = walk.chosen[place], walk.chosen[least]
        if anywhere or share_a_quadrant(walk.places, column, just_added):
            is_less = (score[column], age[column]) < (score[incumbent], age[incumbent])
            if least == NONE or incumbent == just_added or (is_less and column != just_added):
                least = place
    least = max(least, 0)  # The column just added may have been dropped already.
    taken = walk.chosen[least]
    walk.counts[CHOSEN] -= 1
    walk.chosen[least] = walk.chosen[walk.counts[CHOSEN]]
    return taken


@inner_kernel
def _most_useful(matrix: Incidence, walk: Walk, row: int, just_dropped: int) -> int:
    """Read the row's column of highest score, the oldest of equals."""
    score, age, best = walk.score, walk.changed_at, NONE
    for option in columns_of(matrix, row):
        column = signed(option)
        is_more = (score[column], -age[column]) > (score[best], -age[best])
        if best in (NONE, just_dropped) or (is_more and column != just_dropped):
            best = column
    return best


@inner_kernel
def _toggle(matrix: Incidence, walk: Walk, column: int, change: int) -> int:
    """ADD or DROP a column, and return the entries visited.

    Keeps the scores, times, column sums and open rows true. The caller keeps the chosen list.
    """
    counts, own_score, visited = walk.counts, walk.score[column], 0
    for entry in rows_of(matrix, column):
        row = signed(entry)
        others = walk.times[row] - (change == DROP)
        if others == 1:
            only_other = walk.column_sum[row] - column * (change == DROP)
            walk.score[only_other] -= change * walk.weight[row]
        elif others == 0:
            visited += _credit(matrix, walk.score, row, -change * walk.weight[row])
            counts[OPEN] -= change
            if change == ADD:
                last = walk.open_rows[counts[OPEN]]
                walk.open_rows[walk.open_place[row]] = last
                walk.open_place[last] = walk.open_place[row]
            else:
                walk.open_rows[counts[OPEN] - 1], walk.open_place[row] = row, counts[OPEN] - 1
        walk.times[row] += change
        walk.column_sum[row] += change * column
    # What it would add is just what it alone then covers.
    walk.score[column], walk.changed_at[column] = own_score, counts[STEP]
    return visited


@inner_kernel
def _credit(matrix: Incidence, score: Ints, row: int, amount: int) -> int:
    """Add to the score of every column that covers a row, and return the entries visited."""
    columns = columns_of(matrix, row)
    for column in columns:
        score[column] += amount
    return len(columns)
