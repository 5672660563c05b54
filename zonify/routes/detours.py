"""Find the stretches for which a route drives far, and collects little."""

from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Floats, Ints
from zonify.routes.course import Course
from zonify.routes.day import Day
from zonify.routes.search.patch import Patch
from zonify.routes.search.tasks import Tasks

LONG_DETOUR_M = 1_000.0
TIMES_THE_USUAL = 10.0  # Metres for each unit of waste, against the rest of the route.
MOST_PASSES = 12  # In one detour.


class Detours(NamedTuple):
    tasks: Ints
    metres: float


class _Window(NamedTuple):
    gain: float
    metres: float
    first: int
    passes: int


def detours_of(
    day: Day, tour: Course, tasks: Tasks, done: Ints, patch: Patch, state_m: Floats
) -> Detours:
    """Leave out a few passes at a time, and see how much shorter the closed tour gets.

    `done` holds the tasks in their order.
    """
    at, which = np.unique(day.done_at, return_inverse=True)
    count, total_m = len(at), float(tour.driven_m.sum())
    load, collect_m = (np.bincount(which, each[done]) for each in (tasks.load, tasks.metres))
    load, collect_m = load if load.any() else collect_m, np.minimum(collect_m, tour.driven_m[at])
    # Twice round, so that a window may pass the tour's start.
    end_m = np.cumsum(np.tile(tour.driven_m, 2))[np.append(at, at + len(tour.arcs))]
    start_m = end_m - np.tile(tour.driven_m[at], 2)
    loaded, served_m = (np.append(0, np.cumsum(np.tile(each, 2))) for each in (load, collect_m))

    def gain(metres: Floats, lifted: Floats) -> Floats:
        """Over zero where the waste costs too many metres."""
        return metres * (load.sum() - lifted) - TIMES_THE_USUAL * (total_m - metres) * lifted

    found = []
    for size in range(1, min(MOST_PASSES, count - 2) + 1):
        first = np.arange(1, count + 1)
        away_m = start_m[first + size] - end_m[first - 1]
        lifted, own_m = (each[first + size] - each[first] for each in (loaded, served_m))
        for index in np.flatnonzero((away_m - own_m > LONG_DETOUR_M) & (gain(away_m, lifted) > 0)):
            before, after = (day.states[at[each % count]] for each in (index, index + 1 + size))
            saved_m = away_m[index] - state_m[patch.between(before, after)].sum()
            if (
                saved_m - own_m[index] > LONG_DETOUR_M
                and (worth := gain(saved_m, lifted[index])) > 0
            ):
                found.append(_Window(float(worth), float(saved_m), int(index) + 1, size))
    is_taken, metres = np.zeros(count, bool), 0.0
    for window in sorted(found, key=lambda each: (-round(each.gain), each.passes)):
        around = np.arange(window.first - 1, window.first + window.passes + 1) % count
        if not is_taken[around].any():
            is_taken[around[1:-1]], metres = True, metres + window.metres
    return Detours(done[is_taken[which]], metres)
