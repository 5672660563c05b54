"""Each route's usual weight and its days, so that the user can see whether a log was read right."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.findings.model import Finding
from zonify.findings.weighings import (
    LOG_CONTRADICTS_DAYS,
    NOT_EVERY_WEEK,
    UNUSUAL_COLLECTIONS,
    WEEKS_TAKEN_FOR_GAPS,
)
from zonify.numeric.arrays import Flags, Floats
from zonify.schedule.model import WEEK, Schedule
from zonify.schedule.shifts import NIGHT
from zonify.schedule.words import SHORT_DAY_NAMES
from zonify.text.messages import Message, first_few
from zonify.waste.weekly import Days
from zonify.waste.zone_weights import ZoneWeights, planned_collections, zone_weights

USUAL_DAY_SHARE = 0.4  # Of the waste of a route's busiest day of the week.
LEAST_SHARE_ON_TIME = 0.4  # Of a zone's waste, on its own days.
# Routes miss days and add others. So many times more or fewer is another frequency.
OTHER_FREQUENCY = 1.7


class WeighedRoute(NamedTuple):
    """What the weighings say of a zone, before any pull toward the city's rate."""

    name: str
    usual_kg: float  # The median of its collections.
    week_kg: float
    collections_a_week: float
    weekdays: tuple[int, ...]  # Monday is 0. There are none if the log has no days.
    every_weeks: float
    weighed: int  # The days or periods that it rests on.

    @property
    def days(self) -> Message:
        days = Message("{days}", days=[SHORT_DAY_NAMES[day] for day in self.weekdays])
        if self.every_weeks == 1 or not self.weekdays:
            return days
        return Message("{days}, every {weeks} weeks", days=days, weeks=self.every_weeks)

    @property
    def cells(self) -> dict[Message, str | float]:
        """Its row of the table, by header."""
        return {
            Message("Route"): self.name,
            Message("Usual weight (kg)"): round(self.usual_kg),
            Message("Days in the log"): self.days,
            Message("Days a week"): self.collections_a_week,
            Message("A week (kg)"): round(self.week_kg),
            Message("Weighings"): self.weighed,
        }


def routes_of(zones: ExistingZones) -> list[WeighedRoute]:
    assert zones.weighings
    found = zone_weights(zones.weighings.log, zones.keys, zones.schedules)
    weekly, kg = found.weekly, _kg_by_weekday(found.days, len(zones.keys))
    return [
        WeighedRoute(
            zones.keys[zone],
            float(np.median(found.weights.row(zone))),
            float(weekly.kg[zone]),
            round(float(weekly.collections_per_week[zone]), 2),
            tuple(np.flatnonzero(kg[zone] > USUAL_DAY_SHARE * kg[zone].max()).tolist()),
            round(float(1 / found.cycles.share[zone]), 1),
            int(weekly.weighed[zone]),
        )
        for zone in np.flatnonzero(weekly.weighed).tolist()
    ]


def day_findings(found: ZoneWeights, zones: ExistingZones, is_given: bool) -> Iterator[Finding]:
    """Where the log's days are not those that the loads rest on. `is_given`: their number is."""

    def listed(chosen: Flags) -> list[str]:
        return first_few([zones.keys[zone] for zone in np.flatnonzero(chosen)])

    cycles, has_days = found.cycles, planned_collections(zones.schedules) > 0
    for share in np.unique(cycles.share[cycles.is_inferred]):
        names = listed(cycles.is_inferred & (cycles.share == share))
        yield NOT_EVERY_WEEK(weeks=round(1 / share), names=names)
    if names := listed(cycles.is_in_doubt):
        yield WEEKS_TAKEN_FOR_GAPS(names=names)
    if found.days is None:
        return
    kg, is_weighed = _kg_by_weekday(found.days, len(has_days)), found.weekly.weighed > 0
    on_time = np.array([kg[z, _ticket_days(each)].sum() for z, each in enumerate(zones.schedules)])
    times = found.weekly.collections_per_week / found.collections
    # Tickets with no time put a night on two dates.
    dates = np.array([2 if each.shift == NIGHT else 1 for each in zones.schedules])
    differs = is_weighed & ((times > OTHER_FREQUENCY * dates) | (times < 1 / OTHER_FREQUENCY))
    if names := listed(has_days & (differs | (on_time < LEAST_SHARE_ON_TIME * kg.sum(axis=1)))):
        yield LOG_CONTRADICTS_DAYS(names=names)
    if not is_given and (names := listed(~has_days & differs)):
        yield UNUSUAL_COLLECTIONS(usual=found.usual, names=names)


def _ticket_days(schedule: Schedule) -> list[int]:
    mornings = {(day + 1) % WEEK for day in schedule.days if schedule.shift == NIGHT}
    return sorted(schedule.days | mornings)


def _kg_by_weekday(days: Days | None, zones: int) -> Floats:
    kg = np.zeros((zones, WEEK))
    if days is not None:
        np.add.at(kg, (days.zone, (days.day - 1) % WEEK), np.nan_to_num(days.kg))
    return kg
