"""The waste follows the schedule: a street that is collected half as often has twice the load."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.city.waste import Waste
from zonify.numeric.arrays import Floats, Ints
from zonify.schedule.model import WEEK, Schedule
from zonify.waste.claims import claims_of


def follows_days(waste: Waste) -> bool:
    """A number of containers is the same however often they are emptied."""
    return waste.unit == "kg" and waste.gap_days is not None and not given_collections(waste)


def given_collections(waste: Waste) -> float | None:
    """The user's number to divide every weighed week by, whatever a zone's days."""
    weighings = waste.weighed_zones and waste.weighed_zones.weighings
    return weighings.planning.collections if weighings else None


def frequencies_of(schedules: Sequence[Schedule], labels: Ints) -> Floats:
    """Collections a week, for each kerb or block of these zones. It is 0 where it is not known."""
    return np.array([*(each.collections_per_week for each in schedules), 0.0])[labels]


def growth_at(waste: Waste, frequencies: Floats) -> Floats:
    """By kerb: how many times its given load it has, when it is collected so often."""
    if not follows_days(waste):
        return np.ones(len(waste.load))
    assert waste.gap_days is not None
    growth = WEEK / np.where(frequencies > 0, frequencies, np.nan) / waste.gap_days
    # A load that needs no change keeps its last digit, by which its saved route is known.
    return np.where(np.isnan(growth) | np.isclose(growth, 1), 1.0, growth)


def collected_at(city: City, frequencies: Floats) -> City:
    """The city with the loads that trucks meet, if each kerb is collected so often."""
    waste, growth = city.waste, growth_at(city.waste, frequencies)
    if (growth == 1).all():
        return city
    assert waste.gap_days is not None
    stops = waste.stops and waste.stops._replace(load=waste.stops.load * growth[waste.stops.kerb])
    grown = replace(waste, load=waste.load * growth, stops=stops, gap_days=waste.gap_days * growth)
    return replace(city, waste=grown)


def collected_as_in(city: City, zones: ExistingZones) -> City:
    """With the loads that trucks meet on those zones' days."""
    waste = city.waste
    if not (follows_days(waste) and any(zones.schedules)):
        return city
    # Zones that were weighed on unlike days hold their own loads, even where two share a kerb.
    weighed_by = waste.weighed_zones
    if isinstance(waste.gap_days, np.ndarray) and weighed_by and zones.is_same_as(weighed_by):
        return city
    return collected_at(city, frequencies_of(zones.schedules, claims_of(city, zones).owners))


def total_for_week(city: City, rounds: Sequence[Schedule]) -> float:
    """All the zones' loads added up, if they are equal and each round has as many."""
    frequency = np.mean([each.collections_per_week for each in rounds] or [0.0])
    return collected_at(city, np.full(len(city.waste.load), frequency)).waste.total


def weekly_weights(waste: Waste) -> Floats:
    """By kerb: what a unit of its load counts in the week's waste, beside those of the others."""
    gaps = waste.gap_days if follows_days(waste) else None
    return WEEK / gaps if isinstance(gaps, np.ndarray) else np.ones(len(waste.load))


def with_period_of(city: City, today: ExistingZones | None) -> City:
    """Where nothing else tells, a load is what has built up since today's last collection."""
    waste = city.waste
    if waste.gap_days is not None or waste.unit != "kg" or today is None:
        return city
    if not any(schedule.days for schedule in today.schedules):
        return city
    frequencies = frequencies_of(today.schedules, claims_of(city, today).owners)
    if not frequencies.any():
        return city
    gaps = WEEK / with_usual(frequencies, city.blocks.kerb_m)
    return replace(city, waste=replace(waste, gap_days=gaps if np.ptp(gaps) else float(gaps[0])))


def with_usual(frequencies: Floats, weights: Floats) -> Floats:
    """The commonest frequency takes the place of those that are not known."""
    known = frequencies > 0
    if not known.any():
        return frequencies
    distinct, position = np.unique(frequencies[known], return_inverse=True)
    return np.where(known, frequencies, distinct[np.bincount(position, weights[known]).argmax()])
