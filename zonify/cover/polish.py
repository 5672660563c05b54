"""Lower a cover's overlap by ruin and repair, so that SCIP starts from a good one."""

from typing import NamedTuple

import numpy as np

from zonify.cover.coverage import Coverage, cost_of_one_more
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
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.compiled import inner_kernel, lean_kernel
from zonify.settings.cover import CoverSettings
from zonify.support.progress import Monitor

NONE = -1
NOT_ZERO_TEMPERATURE, NOT_ZERO_DRAW = 1e-9, 1e-12
SCRAMBLE = 97  # Makes many unrelated fractions out of one random number.


class Draft(NamedTuple):
    """A cover under change. A row that no chosen column covers is open."""

    # By column.
    chosen: Flags
    alone: Ints  # How many rows it alone covers.
    places: Floats  # Its centre, in half quadrants.
    # By row.
    times: Ints  # How many chosen columns cover it.
    column_sum: Ints  # The sum of those columns: its only one, when times is 1.
    streets: Floats
    # What one more polygon costs on a street, by how many it has.
    step_cost: Floats
    # The columns toggled in the present move, the dropped ones first.
    log: Ints
    # One number.
    open_rows: Ints


class Draws(NamedTuple):
    """Random numbers from 0 to 1, by move; the last four also by the changes made in it so far."""

    ruin_size: Floats
    acceptance: Floats
    ruined_column: Floats
    next_row: Floats
    open_row: Floats
    repair_column: Floats


# Where each kind starts in a move's row of numbers. The last is read from the far end, and may
# share numbers with the one before it: both only break ties.
DRAW_COLUMNS = {"ruin_size": 0, "acceptance": 1, "ruined_column": 2, "next_row": 6, "open_row": 11}
DRAWS_PER_MOVE = 24


def polish(coverage: Coverage, chosen: Ints, settings: CoverSettings, monitor: Monitor) -> Ints:
    """The cheapest cover seen at the end of an epoch, or else `chosen` itself."""
    matrix = incidence_of(coverage.by_row, coverage.by_column)
    draft = _empty_draft(coverage, len(chosen), settings)
    _choose(matrix, draft, chosen)
    random, cost = np.random.default_rng(settings.seed), coverage.cost(chosen, settings)
    temperatures = np.geomspace(
        TUNING.first_temperature, TUNING.last_temperature, TUNING.polish_epochs
    )
    moves_per_polygon = TUNING.moves_per_polygon * budget_share(settings)
    for temperature in temperatures * settings.alpha + NOT_ZERO_TEMPERATURE:
        if monitor.should_stop():
            break
        moves = int(moves_per_polygon * len(chosen)) // TUNING.polish_epochs + 1
        starts = random.integers(len(draft.times), size=moves)
        if len(breached := np.flatnonzero(draft.times > settings.max_overlap)):
            aimed = starts[:: TUNING.breach_move_every]
            aimed[:] = random.choice(breached, len(aimed))
        _anneal(matrix, draft, starts, _new_draws(random, moves), temperature)
        latest = np.flatnonzero(draft.chosen)
        if (latest_cost := coverage.cost(latest, settings)) < cost:
            chosen, cost = latest, latest_cost
    return chosen


def _empty_draft(coverage: Coverage, polygons: int, settings: CoverSettings) -> Draft:
    rows, columns = coverage.by_row.shape
    depth = np.arange(polygons + rows + TUNING.most_changes)
    return Draft(
        chosen=np.zeros(columns, bool),
        alone=np.zeros(columns, np.int64),
        places=in_half_quadrants(coverage.centres, settings),
        times=np.zeros(rows, np.int64),
        column_sum=np.zeros(rows, np.int64),
        streets=coverage.streets,
        step_cost=cost_of_one_more(depth, settings),
        log=np.zeros(TUNING.most_changes, np.int64),
        open_rows=np.array([rows]),
    )


def _new_draws(random: np.random.Generator, moves: int) -> Draws:
    numbers = random.random((moves, DRAWS_PER_MOVE))
    kinds = {name: numbers[:, start:].copy() for name, start in DRAW_COLUMNS.items()}
    for single in ("ruin_size", "acceptance"):
        kinds[single] = kinds[single][:, 0].copy()
    return Draws(**kinds, repair_column=numbers[:, ::-1].copy())


@lean_kernel
def _choose(matrix: Incidence, draft: Draft, columns: Ints) -> None:
    """Add the columns to an empty draft."""
    for column in columns:
        _toggle(matrix, draft, column)


@lean_kernel
def _anneal(
    matrix: Incidence, draft: Draft, starts: Ints, draws: Draws, temperature: float
) -> None:
    """Make a move from each starting row, and undo those that fail the Metropolis test.

    Writes the draft, which covers every row between moves.
    """
    for move in range(len(starts)):
        dropped, rise = _ruin(matrix, draft, starts[move], draws, move)
        changes, rise = _repair(matrix, draft, draws, move, dropped, rise)
        is_cover = draft.open_rows[0] == 0
        if is_cover:
            changes, rise = _drop_spares(matrix, draft, dropped, changes, rise)
        if not is_cover or rise > -temperature * np.log(draws.acceptance[move] + NOT_ZERO_DRAW):
            for index in range(changes - 1, -1, -1):
                _toggle(matrix, draft, draft.log[index])


@inner_kernel
def _ruin(matrix: Incidence, draft: Draft, row: int, draws: Draws, move: int) -> tuple[int, float]:
    """Drop and log a chain of overlapping polygons, all in the quadrant around the first.

    Returns how many, and the rise in cost.
    """
    dropped, rise = 0, 0.0
    for _ in range(1 + int(draws.ruin_size[move] ** TUNING.few_ruined_power * TUNING.most_ruined)):
        column = _chosen_on(matrix, draft.chosen, row, draws.ruined_column[move, dropped])
        if column != NONE and (not dropped or share_a_quadrant(draft.places, column, draft.log[0])):
            draft.log[dropped] = column
            dropped += 1
            rise += _toggle(matrix, draft, column)
            own = rows_of(matrix, column)
            row = signed(own[int(draws.next_row[move, dropped] * len(own))])
    return dropped, rise


@inner_kernel
def _repair(
    matrix: Incidence, draft: Draft, draws: Draws, move: int, dropped: int, rise: float
) -> tuple[int, float]:
    """Cover the gap greedily, if a few polygons can. Returns the log's length, and the rise."""
    log, changes = draft.log, dropped
    while draft.open_rows[0] and changes - dropped < dropped + TUNING.spare_repairs:
        row = _open_row(matrix, draft.times, log[:dropped], draws.open_row[move, changes])
        log[changes] = _best_for(matrix, draft, row, draws.repair_column[move, changes], log[0])
        rise += _toggle(matrix, draft, log[changes])
        changes += 1
    return changes, rise


@inner_kernel
def _drop_spares(
    matrix: Incidence, draft: Draft, dropped: int, changes: int, rise: float
) -> tuple[int, float]:
    """Drop the polygons that the added ones made needless. Returns what _repair does."""
    for added in draft.log[dropped:changes]:
        for row in rows_of(matrix, added):
            other = draft.column_sum[row] - added
            is_spare = draft.chosen[added] and draft.times[row] == 2 and draft.alone[other] == 0
            if is_spare and changes < len(draft.log):
                draft.log[changes] = other
                changes += 1
                rise += _toggle(matrix, draft, other)
    return changes, rise


@inner_kernel
def _toggle(matrix: Incidence, draft: Draft, column: int) -> float:
    """Add or drop a column, keeping all of the draft but its log true. Returns the rise in cost."""
    is_drop, cost = draft.chosen[column], 1.0
    change = -1 if is_drop else 1
    draft.chosen[column] = not is_drop
    for row in rows_of(matrix, column):
        others = draft.times[row] - is_drop
        cost += draft.streets[row] * draft.step_cost[others]
        if others == 0:
            draft.alone[column] += change
            draft.open_rows[0] -= change
        elif others == 1:
            only_other = draft.column_sum[row] - column * is_drop
            draft.alone[only_other] -= change
        draft.times[row] += change
        draft.column_sum[row] += change * column
    return change * cost


@inner_kernel
def _chosen_on(matrix: Incidence, chosen: Flags, row: int, draw: float) -> int:
    """Read one of the chosen columns that cover a row, or NONE."""
    options = columns_of(matrix, row)
    for step in range(len(options)):
        column = options[(int(draw * len(options)) + step) % len(options)]
        if chosen[column]:
            return signed(column)
    return NONE


@inner_kernel
def _open_row(matrix: Incidence, times: Ints, dropped: Ints, draw: float) -> int:
    """Read an open row of the dropped columns, mostly one that few columns can cover."""
    best, least = NONE, np.inf
    for column in dropped:
        for row in rows_of(matrix, column):
            if times[row] == 0:
                options = len(columns_of(matrix, row))
                noisy_options = options * (TUNING.row_noise_floor + _noise(row, draw))
                if noisy_options < least:
                    best, least = signed(row), noisy_options
    return best


@inner_kernel
def _best_for(matrix: Incidence, draft: Draft, row: int, draw: float, avoided: int) -> int:
    """Read, of a sample of the row's columns, the cheapest for the open rows that it covers."""
    options = columns_of(matrix, row)
    stride = len(options) // TUNING.most_options + 1
    best, least = signed(options[0]), np.inf
    for option in options[int(draw * stride) :: stride]:
        cost, gain = 1.0, 0
        for covered in rows_of(matrix, option):
            cost += draft.streets[covered] * draft.step_cost[draft.times[covered]]
            gain += draft.times[covered] == 0
        cost += gain < draft.open_rows[0]  # Leaving anything open takes another polygon.
        price = cost / gain * (1 + TUNING.price_noise * _noise(option, draw))
        if price < least and option != avoided:
            best, least = signed(option), price
    return best


@inner_kernel
def _noise(index: int, draw: float) -> float:
    """A number from 0 to 1 that differs from index to index."""
    return index * draw * SCRAMBLE % 1
