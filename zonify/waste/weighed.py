"""Scale a city's waste, zone by zone, to what the weighbridge shows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from zonify.city.model import City, Waste
from zonify.errors import InputError
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, sums
from zonify.schedule.days import WEEK, weekdays
from zonify.settings import checked_number
from zonify.text.messages import Message, first_few
from zonify.waste import weekly as estimates
from zonify.waste.claims import kerb_claims, stop_zones
from zonify.waste.kerbs import kerb_beyond_m
from zonify.waste.log import Log, zones_of_routes
from zonify.waste.weekly import Days, Weekly

# Zones keep their own number of collections if so many, and such a share, have it.
LEAST_CLASS, LEAST_CLASS_SHARE = 3, 0.05
OWN_SPREAD_DAYS = 30  # A zone with so many weighed days has half the say in its heavy day.
SHORTEST_LOG_DAYS = 4  # From its first day to its last: a working week.
NOTICEABLE_PULL, FEW_WEIGHINGS = 0.2, 10
WHOLE_SHARE = 0.9  # A zone with more of its streets in the service area counts in full.
BOUNDS = {
    "heavy_day": (Message("Heavy day (percentile)"), (50.0, 99.9)),
    "growth": (Message("Growth (%)"), (-90.0, 1000.0)),
    "collections": (Message("Collections a week"), (0.1, 21.0)),
}


@dataclass(frozen=True, eq=False)
class Weighings:
    """A log, and what is to be planned for."""

    log: Log
    heavy_day: float | None = None
    growth: float = 0.0
    collections: float | None = None

    def __post_init__(self) -> None:
        for name, (label, bounds) in BOUNDS.items():
            if getattr(self, name) is not None or name == "growth":
                checked_number(label, getattr(self, name), *bounds)


class ZoneWeights(NamedTuple):
    """What the weighings say of each zone."""

    weekly: Weekly
    weights: Ragged  # Those of its days.
    days: Days | None
    zone_of: dict[str, int]
    slips: int


def zone_weights(log: Log, names: tuple[str, ...], schedules: tuple[str, ...]) -> ZoneWeights:
    zone_of = zones_of_routes(log.route, names)
    zone = np.array([zone_of.get(route, -1) for route in log.route])
    if np.isnan(log.kg[zone >= 0]).all():
        raise InputError("No weighing belongs to any of today's zones; check the zones' names.")
    known = zone >= 0
    if log.day.max() < 0:
        known &= ~np.isnan(log.kg)
        weights, planned = (
            Ragged.grouped(log.kg[known], zone[known], len(names)),
            _planned(schedules),
        )
        outings = np.where(
            planned, planned, np.median(planned[planned > 0]) if planned.any() else 1
        )
        return ZoneWeights(estimates.weekly_of_means(weights, outings), weights, None, zone_of, 0)
    days = estimates.days_of(zone[known], log.day[known], log.kg[known], len(names))
    days, slips = estimates.without_slips(days, len(names))
    return ZoneWeights(
        estimates.weekly_of(days, len(names)), days.weights(len(names)), days, zone_of, slips
    )


def weighed(
    city: City,
    shapes: Shapes,
    names: tuple[str, ...],
    schedules: tuple[str, ...],
    weighings: Weighings,
) -> City:
    city = replace(city, waste=city.waste.unweighed or city.waste)
    plain, found = city.waste, zone_weights(weighings.log, names, schedules)
    owners = kerb_claims(city, shapes).owners
    zone, amounts = (
        (stop_zones(city, shapes), plain.stops.load) if plain.stops else (owners, plain.load)
    )
    basis, inside = sums(zone, amounts, len(names)), _share_inside(city, shapes, owners)
    weekly = found.weekly._replace(kg=found.weekly.kg * inside)
    if not ((basis > 0) & (weekly.weighed > 0)).any():
        raise InputError("No weighed zone has any waste to spread its weight by; check the waste.")
    kg_a_week, pull = estimates.pulled_to_the_city(weekly, basis)
    collections, usual = _collections(weekly, schedules, weighings.collections)
    load = (
        kg_a_week
        / collections
        * _heavy_day(found, weighings.heavy_day)
        * (1 + weighings.growth / 100)
    )
    # The last rate is the city's, for what is in no zone.
    rate = np.append(load / np.where(basis, basis, 1), load.sum() / basis.sum())
    scaled, stops = amounts * rate[zone], plain.stops
    waste = Waste(
        load=sums(stops.kerb, scaled, len(plain.load)) if stops else scaled,
        unit="kg",
        source=_source(plain, weighings, collections, usual),
        notes=(
            *plain.notes,
            *weighings.log.notes,
            *_log_notes(weighings.log, found),
            *_zone_notes(names, weekly, basis, pull, inside),
            *_rest_notes(amounts[zone < 0].sum() / amounts.sum()),
        ),
        left_out=plain.left_out,
        recipe=plain.recipe,
        stops=stops and stops._replace(load=scaled),
        unweighed=plain,
        precision_pct=estimates.precision_pct(found.weekly, found.days),
        gap_days=WEEK / float(np.median(collections)),
    )
    return replace(city, waste=waste)


def grown(city: City, percent: float) -> City:
    label, bounds = BOUNDS["growth"]
    factor, waste = 1 + checked_number(label, percent, *bounds) / 100, city.waste
    stops = waste.stops and waste.stops._replace(load=waste.stops.load * factor)
    source = Message("{source} With {percent}% of growth.", source=waste.source, percent=percent)
    return replace(city, waste=replace(waste, load=waste.load * factor, stops=stops, source=source))


def _planned(schedules: tuple[str, ...]) -> Floats:
    return np.array([len(weekdays(schedule)) for schedule in schedules], float)


def _collections(
    weekly: Weekly, schedules: tuple[str, ...], given: float | None
) -> tuple[Floats, float]:
    """What each zone's week is divided by, and the usual number.

    A zone that goes out more often than others like it has too much waste, and must look heavy. So
    only a whole class of zones, such as those collected twice a week, keeps a number of its own.
    """
    planned = _planned(schedules)
    usual = given or max(0.5, round(float(np.median(weekly.outings[weekly.weighed > 0]))))
    alike = (planned[:, None] == planned).sum(axis=1)
    is_class = (planned > 0) & (alike >= max(LEAST_CLASS, LEAST_CLASS_SHARE * len(planned)))
    return np.where(is_class & (given is None), planned, usual), usual


def _heavy_day(found: ZoneWeights, percentile: float | None) -> Floats:
    """How many times its mean day each zone's is. One with few days goes by the city's."""
    weights, zones = found.weights, len(found.weights.sizes)
    if percentile is None:
        return np.ones(zones)
    if found.days is None:
        raise InputError(
            "A heavy day can be told only from a log of days; leave it out, or give one."
        )
    mean = sums(weights.owners, weights.items, zones) / weights.sizes.clip(1)
    ratios = weights._replace(items=weights.items / mean[weights.owners])
    own = [
        np.percentile(ratios.row(z), percentile) if weights.sizes[z] else 0 for z in range(zones)
    ]
    say = weights.sizes / (weights.sizes + OWN_SPREAD_DAYS)
    return say * own + (1 - say) * np.percentile(ratios.items, percentile)


def _share_inside(city: City, shapes: Shapes, owners: Ints) -> Floats:
    inside_m = sums(owners, city.blocks.kerb_m, len(shapes))
    share = inside_m / (inside_m + kerb_beyond_m(city, shapes)).clip(1)
    return np.where(share > WHOLE_SHARE, 1, share)


def _source(plain: Waste, weighings: Weighings, collections: Floats, usual: float) -> Message:
    said = Message(
        "Weighed: {log}. Weekly weight = mean weighed day × days a week. Load = weekly "
        "weight ÷ {count} collection a week",
        "Weighed: {log}. Weekly weight = mean weighed day × days a week. Load = weekly "
        "weight ÷ {count} collections a week",
        log=weighings.log.source,
        count=usual,
    )
    if others := int((collections != usual).sum()):
        said = Message(
            "{said}, or over their own number in the {count} zones whose days say so",
            said=said,
            count=others,
        )
    if weighings.heavy_day:
        said = Message(
            "{said}, on a day as heavy as percentile {n}", said=said, n=weighings.heavy_day
        )
    if weighings.growth:
        said = Message("{said}, with {n}% of growth", said=said, n=weighings.growth)
    return Message(
        "{said}. It is spread within each zone like this: {basis}", said=said, basis=plain.source
    )


def _log_notes(log: Log, found: ZoneWeights) -> Iterator[Message]:
    if strangers := sorted(set(log.route) - set(found.zone_of)):
        yield Message(
            "Routes of the log that match no zone, and were left out: {count} ({names}).",
            count=len(strangers),
            names=first_few(strangers),
        )
    if missing := int(np.isnan(log.kg).sum()):
        yield Message(
            "{count} weight, {percent}% of all, is zero or blank. It counts as missing, and "
            "not as an empty truck.",
            "{count} weights, {percent}% of all, are zero or blank. They count as missing, "
            "and not as empty trucks.",
            count=missing,
            percent=round(100 * missing / len(log.kg)),
        )
    if found.slips:
        yield Message(
            "Days that weigh over {times} times their zone's usual one, and count as missing: "
            "{count}.",
            times=estimates.ABSURD_TIMES,
            count=found.slips,
        )
    if found.days is not None and np.ptp(found.days.day) < SHORTEST_LOG_DAYS:
        yield Message(
            "The log covers less than a week, so it may not show how often each route goes out."
        )


def _zone_notes(
    names: tuple[str, ...], weekly: Weekly, basis: Floats, pull: Floats, inside: Floats
) -> Iterator[Message]:
    def listed(chosen: np.ndarray) -> list[str]:
        return first_few([names[zone] or str(zone + 1) for zone in np.flatnonzero(chosen)])

    is_weighed, has_waste = weekly.weighed > 0, basis > 0
    is_seldom = weekly.weighed < FEW_WEIGHINGS
    for note in (
        Message(
            "Never weighed, and given the city's rate: {names}.",
            names=listed(~is_weighed & has_waste),
        ),
        Message(
            "Seldom weighed, and pulled toward the city's rate: {names}.",
            names=listed(is_weighed & has_waste & is_seldom & (pull > NOTICEABLE_PULL)),
        ),
        Message(
            "Weighed, but left out, as they have no waste to spread the weight by: {names}.",
            names=listed(is_weighed & ~has_waste),
        ),
        Message(
            "Partly outside the service area, and counted by their share of streets in it: "
            "{names}.",
            names=listed(is_weighed & has_waste & (inside < 1)),
        ),
    ):
        if note.values["names"]:
            yield note


def _rest_notes(share: float) -> Iterator[Message]:
    if percent := round(100 * share, 1):
        yield Message(
            "{percent}% of what the weights are spread by is in none of today's zones, and was "
            "given the city's rate.",
            percent=percent,
        )
