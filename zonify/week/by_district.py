"""A week in which each district has its own rounds: which they are, and what is wrong with it."""

from collections.abc import Iterator, Sequence

import numpy as np

from zonify.city.model import City
from zonify.findings.fleet import ROUND_NOT_ALLOWED
from zonify.findings.model import Finding
from zonify.numeric.arrays import Ints
from zonify.schedule.model import Schedule
from zonify.schedule.reading import read_rounds
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.truck import TruckType
from zonify.week.checks import mixed_frequencies, too_many_trucks

Weeks = tuple[tuple[Schedule, ...], ...]


def weeks_of_districts(city: City, settings: Settings) -> Weeks:
    """The last is for the land in no district. One that was given none has the usual week."""
    if not (isinstance(settings, FleetSettings) and settings.district_weeks and city.districts):
        return ()
    given = {name.casefold(): rounds for name, rounds in settings.district_weeks}
    own = (given.get(name.casefold(), settings.week) for name in district_names(city))
    return tuple(map(read_rounds, (*own, settings.week)))


def district_names(city: City) -> list[str]:
    """One with no name goes by its number."""
    names = city.districts.names if city.districts else ()
    return [name or str(number) for number, name in enumerate(names, 1)]


def districts_of_zones(city: City, labels: Ints) -> Ints:
    """That which has most of each zone's streets."""
    kerb_m = np.zeros((labels.max() + 1, city.district_labels.max() + 1))
    np.add.at(kerb_m, (labels, city.district_labels), city.blocks.total(city.blocks.kerb_m))
    return kerb_m.argmax(axis=1)


def district_week_findings(
    city: City,
    weeks: Weeks,
    truck: TruckType,
    labels: Ints,
    schedules: Sequence[Schedule],
    trucks: Sequence[int],
) -> Iterator[Finding]:
    pairs = zip(schedules, districts_of_zones(city, labels), strict=False)
    if astray := [n for n, (own, district) in enumerate(pairs, 1) if own not in weeks[district]]:
        yield ROUND_NOT_ALLOWED(zones=astray)
    yield from too_many_trucks(truck.count, trucks)
    yield from mixed_frequencies(city, schedules)
