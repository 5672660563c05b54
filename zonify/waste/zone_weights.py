"""What a log says of each zone: its weights, its waste a week, and how often it goes out."""

from typing import NamedTuple

import numpy as np

from zonify.city.existing import Log
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.schedule.model import WEEK, Schedule
from zonify.waste import weekly as estimates
from zonify.waste.cycles import (
    Cycles,
    covered_share,
    cycles_of,
    scheduled_cycles,
    without_idle_weeks,
)
from zonify.waste.log.matching import zones_of_routes
from zonify.waste.log.periods import TICKET, periods_of
from zonify.waste.log.reading import no_weighing
from zonify.waste.weekly import Days, Weekly


class ZoneWeights(NamedTuple):
    weekly: Weekly
    weights: Ragged  # Those of its collections.
    days: Days | None
    zone_of: dict[str, int]
    slips: int
    cycles: Cycles
    collections: Floats  # A week: those of its schedule, or else the usual number.
    usual: float


def zone_weights(log: Log, names: tuple[str, ...], schedules: tuple[Schedule, ...]) -> ZoneWeights:
    zone_of = zones_of_routes(log.route, names)
    zone = np.array([zone_of.get(route, -1) for route in log.route])
    if np.isnan(log.kg[zone >= 0]).all():
        raise no_weighing()
    known = zone >= 0
    if log.day.max() < 0 or log.period != TICKET:
        return _of_totals(log, zone, zone_of, schedules)
    days = estimates.days_of(zone[known], log.day[known], log.kg[known], len(names))
    days, slips = estimates.without_slips(without_idle_weeks(days, schedules), len(names))
    # In the weeks in which each goes out.
    weekly, cycles = estimates.weekly_of(days, len(names)), cycles_of(days, schedules)
    is_weighed, planned = weekly.weighed > 0, planned_collections(schedules)
    usual_days = max(1, round(float(np.median(weekly.collections_per_week[is_weighed]))))
    usual_share = float(np.quantile(cycles.share[is_weighed], 0.5, method="higher"))
    # "Monday" does not say which Mondays, so there the log may tell.
    says_weeks = np.array([each.cycle > 1 for each in schedules])
    own = np.where(says_weeks, planned, planned * cycles.share)
    others = usual_days * np.where(is_weighed, cycles.share, usual_share)
    scale = cycles.seen_share / covered_share(days, schedules)
    weekly = weekly._replace(
        kg=weekly.kg * scale, collections_per_week=weekly.collections_per_week * scale
    )
    collections, usual = np.where(planned, own, others), usual_days * usual_share
    weights = days.weights(len(names))
    return ZoneWeights(weekly, weights, days, zone_of, slips, cycles, collections, usual)


def planned_collections(schedules: tuple[Schedule, ...]) -> Floats:
    return np.array([schedule.collections_per_week for schedule in schedules], float)


def _of_totals(
    log: Log, zone: Ints, zone_of: dict[str, int], schedules: tuple[Schedule, ...]
) -> ZoneWeights:
    """From weights that do not show the days: means of one collection, or totals of a period."""
    planned = planned_collections(schedules)
    usual = float(np.median(planned[planned > 0])) if planned.any() else 1.0
    collections = np.where(planned, planned, usual)
    known = (zone >= 0) & ~np.isnan(log.kg)
    zone, day, kg, slips = zone[known], log.day[known], log.kg[known], 0
    if log.period != TICKET:
        number, length = periods_of(day, log.period)
        kg = kg * WEEK / length / collections[zone]
        if day.max() > 0:
            totals = estimates.days_of(zone, number, kg, len(schedules))
            (zone, _, kg), slips = estimates.without_slips(totals, len(schedules))
    cycles = scheduled_cycles(schedules)
    if log.period == "week" and day.max() > 0:
        # Weeks with no collection have no row, or one of zero.
        cycles = cycles_of(Days(zone, totals.day * WEEK + 1, kg), schedules)
        kg = kg * cycles.seen_share[zone]
    weights = Days(zone, zone, kg).weights(len(schedules))
    weekly = estimates.weekly_of_means(weights, collections)
    return ZoneWeights(weekly, weights, None, zone_of, slips, cycles, collections, usual)
