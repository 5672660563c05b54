"""Which type of a mixed fleet serves each zone, and a roster in which a truck has one type."""

from collections.abc import Sequence
from itertools import compress, count

import numpy as np

from zonify.numeric.arrays import Floats, Ints
from zonify.schedule.model import Schedule
from zonify.week.fewest import fewest_trucks
from zonify.week.rounds import rounds_of
from zonify.week.trucks import NO_TRUCK, with_trucks

NO_TYPE = -1
# Each far above the next. The last is the square of the fill.
LACKING_TRUCK_COST, OVERLOAD_COST, BARRED_COST = 1e9, 1e4, 10.0


def trucks_in_use(schedules: Sequence[Schedule], types: Ints, kinds: int) -> Ints:
    """By type. Where no zone has days, each has a truck of its own."""
    if not any(each.days for each in schedules):
        return np.bincount(types[types != NO_TYPE], minlength=kinds)
    of_each = (list(compress(schedules, types == kind)) for kind in range(kinds))
    return np.array(list(map(fewest_trucks, of_each)))


def with_free_types(
    types: Ints, schedules: Sequence[Schedule], counts: Ints, fills: Floats, barred_km: Floats
) -> Ints:
    """Give each zone that has no type one that is free on its days, the largest to the heaviest.

    `fills` and `barred_km` are by zone and type. If none is free, it gets the best all the same.
    """
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    types = types.copy()
    costs = fills**2 + OVERLOAD_COST * np.maximum(fills - 1, 0) + BARRED_COST * barred_km
    for each in rounds_of(schedules):
        zones = [number - 1 for number in each.zones if types[number - 1] == NO_TYPE]
        if not zones:
            continue
        meets = [other == each.schedule or other.clashes_with(each.schedule) for other in schedules]
        busy = [schedule for schedule, does in zip(schedules, meets, strict=True) if does]
        free = (counts - trucks_in_use(busy, types[meets], len(counts))).clip(0, len(zones))
        trucks = np.repeat(np.arange(len(counts)), free)
        lacking = np.repeat(costs[zones].min(axis=1, keepdims=True), len(zones), axis=1)
        choices = np.hstack([costs[zones][:, trucks], lacking + LACKING_TRUCK_COST])
        for row, column in zip(*linear_sum_assignment(choices), strict=True):
            zone = zones[row]
            types[zone] = trucks[column] if column < len(trucks) else costs[zone].argmin()
    return types


def within_counts(types: Ints, schedules: Sequence[Schedule], counts: Ints, loads: Floats) -> Ints:
    """Where a type has more zones at one time than trucks, the lightest lose it."""
    kept = np.full(len(types), NO_TYPE)
    for zone in np.argsort(-loads, kind="stable").tolist():
        kept[zone] = kind = types[zone]
        if trucks_in_use(schedules, np.where(kept == kind, 0, NO_TYPE), 1)[0] > counts[kind]:
            kept[zone] = NO_TYPE
    return kept


def with_trucks_by_type(
    schedules: Sequence[Schedule], amounts: Floats, kept: Sequence[int], types: Ints
) -> tuple[int, ...]:
    """As `with_trucks`. A truck keeps only the zones of the type that most of its zones have."""
    if not any(schedules) or any(schedule.unread for schedule in schedules):
        return ()
    trucks = np.array(list(kept) or [NO_TRUCK] * len(types))
    for truck in set(kept) - {NO_TRUCK}:
        own = trucks == truck
        trucks[own & (types != np.bincount(types[own]).argmax())] = NO_TRUCK
    taken = set(trucks.tolist())
    unused = (number for number in count(1) if number not in taken)
    for kind in np.unique(types):
        zones = np.flatnonzero(types == kind)
        numbers = sorted({NO_TRUCK, *trucks[zones].tolist()})
        own_schedules = list(compress(schedules, types == kind))
        dealt = with_trucks(own_schedules, amounts[zones], list(map(numbers.index, trucks[zones])))
        numbers += [next(unused) for _ in range(len(numbers), max(dealt, default=0) + 1)]
        trucks[zones] = [numbers[truck] for truck in dealt] or NO_TRUCK
    return tuple(trucks.tolist())
