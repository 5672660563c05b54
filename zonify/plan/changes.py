"""The zones that a plan was changed from, and what has moved since."""

from typing import NamedTuple

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.schedule.model import Schedule
from zonify.waste.claims import claims_of, stop_zones
from zonify.week.loads import weekly_weights

NOT_ZERO = 1e-9  # So that zones with no waste are paired too.


class Holdings(NamedTuple):
    """Each stop, or else each kerb, with the zone that had it."""

    kerb: Ints
    load: Floats
    zone: Ints
    weekly: Floats  # In proportion to its waste a week.


class Changes(NamedTuple):
    holdings: Holdings
    now: Ints  # The zone that has each.
    matched_zone: Ints  # By zone of the baseline: the zone that carries it on, or -1.
    moves: Flags
    changes_days: Flags

    def percent(self, chosen: Flags) -> float:
        weekly = self.holdings.weekly
        return round(100 * float(weekly[chosen].sum() / weekly.sum()), 2)


def holdings_of(city: City, baseline: ExistingZones) -> Holdings:
    """Drawn zones cross blocks, so a stop belongs to the shape that it is in."""
    waste, owners = city.waste, claims_of(city, baseline).owners
    weights = weekly_weights(waste)
    if (stops := waste.stops) and waste.total:
        zone = stop_zones(city, baseline.shapes) if baseline.is_drawn else owners[stops.kerb]
        return Holdings(stops.kerb, stops.load, zone, stops.load * weights[stops.kerb])
    kerbs = np.flatnonzero(city.blocks.kerb_m > 0)
    load = waste.load if waste.total else city.blocks.kerb_m
    return Holdings(kerbs, load[kerbs], owners[kerbs], (load * weights)[kerbs])


def other_days(before: tuple[Schedule, ...], after: tuple[Schedule, ...]) -> Flags:
    """By zone before and zone after."""
    old, new = (list(dict.fromkeys(schedules)) for schedules in (before, after))
    differ = np.array([[one.has_other_days_than(other) for other in new] for one in old])
    return differ[np.ix_(list(map(old.index, before)), list(map(new.index, after)))]


def changes_from(
    baseline: ExistingZones, city: City, owners: Ints, schedules: tuple[Schedule, ...]
) -> Changes:
    """Zones are paired so that the most stays. What had no zone has not moved."""
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    held = holdings_of(city, baseline)
    now, had_zone = owners[held.kerb], held.zone >= 0
    shared = np.zeros((len(baseline.names), len(schedules)))
    np.add.at(shared, (held.zone[had_zone], now[had_zone]), held.weekly[had_zone] + NOT_ZERO)
    old, new = linear_sum_assignment(shared, maximize=True)
    matched_zone = np.full(len(baseline.names), -1)
    matched_zone[old] = np.where(shared[old, new] > 0, new, -1)
    moves = had_zone & (matched_zone[held.zone] != now)
    return Changes(
        held,
        now,
        matched_zone,
        moves,
        had_zone & other_days(baseline.schedules, schedules)[held.zone, now],
    )


def changed_blocks(
    baseline: ExistingZones,
    changes: Changes,
    city: City,
    owners: Ints,
    schedules: tuple[Schedule, ...],
) -> tuple[Flags, Flags]:
    """Those of whose kerbs most go to another zone, and those of whose kerbs most change days."""
    blocks = city.blocks
    old, half_m = claims_of(city, baseline).owners, blocks.total(blocks.kerb_m) / 2
    moves, new_days = (
        changes.matched_zone[old] != owners,
        other_days(baseline.schedules, schedules)[old, owners],
    )
    return (
        blocks.total(blocks.kerb_m * (moves & (old >= 0))) > half_m,
        blocks.total(blocks.kerb_m * (new_days & (old >= 0))) > half_m,
    )
