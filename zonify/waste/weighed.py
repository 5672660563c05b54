"""Scale a city's waste, zone by zone, to what the weighbridge shows."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from zonify.city.existing import ExistingZones, Log
from zonify.city.model import City
from zonify.city.waste import Waste
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.waste import IDLE_ASSUMPTION, UNUSUAL_TOTAL
from zonify.findings.weighings import (
    ABSURD_WEIGHTS,
    BLANK_WEIGHTS,
    COLLECTIONS_ASSUMED,
    NEVER_WEIGHED,
    NO_WASTE_TO_SPREAD_BY,
    PARTLY_OUTSIDE,
    ROUTES_NOT_MATCHED,
    SELDOM_WEIGHED,
    SHORT_LOG,
    WASTE_IN_NO_ZONE,
)
from zonify.numeric.arrays import Flags, Floats, Ints, Shapes, sums
from zonify.schedule.model import WEEK
from zonify.settings.waste import Planning
from zonify.text.messages import Message, first_few
from zonify.waste import weekly as estimates
from zonify.waste.claims import claims_of, stop_zones
from zonify.waste.gaps import gap_days_of
from zonify.waste.growth import grown
from zonify.waste.kerbs import kerb_beyond_m
from zonify.waste.log.periods import TICKET
from zonify.waste.route_table import day_findings
from zonify.waste.weekly import Weekly
from zonify.waste.zone_weights import ZoneWeights, planned_collections, zone_weights

OWN_SPREAD_DAYS = 30  # A zone with so many weighed days has half the say in its heavy day.
SHORTEST_LOG_DAYS = 4  # From its first day to its last: a working week.
NOTICEABLE_PULL, FEW_WEIGHINGS = 0.2, 10
WHOLE_SHARE = 0.9  # A zone with more of its streets in the service area counts in full.


def weighed(city: City, zones: ExistingZones) -> City:
    """The city with the waste that the zones' weighings show."""
    assert zones.weighings
    (log, planning), shapes, names = zones.weighings, zones.shapes, zones.keys
    city = replace(city, waste=grown(city.waste.unweighed or city.waste, 0))
    plain, found = city.waste, zone_weights(log, names, zones.schedules)
    owners = claims_of(city, zones).owners
    stops, kerbs = plain.stops, len(plain.load)
    zone, kerb = (stop_zones(city, shapes), stops.kerb) if stops else (owners, np.arange(kerbs))
    amounts = stops.load if stops else plain.load
    if isinstance(plain.gap_days, np.ndarray):  # A bin that is emptied more often has more waste.
        amounts = amounts / plain.gap_days[kerb]
    basis = sums(zone, amounts, len(names))
    inside = _share_inside(city, shapes, owners, has_waste=basis > 0)
    weekly = found.weekly._replace(kg=found.weekly.kg * inside)
    if not ((basis > 0) & (weekly.weighed > 0)).any():
        raise InputError("No weighed zone has any waste to spread its weight by; check the waste.")
    kg_a_week, pull = estimates.pulled_to_the_city(weekly, basis, found.collections)
    kg_a_week *= _heavy_day(found, planning.heavy_day) * (1 + planning.growth / 100)
    # The last of each is the city's, for what is in no zone.
    usual = planning.collections or found.usual
    collections = np.append(np.where(bool(planning.collections), usual, found.collections), usual)
    rate = np.append(kg_a_week / np.where(basis, basis, 1), kg_a_week.sum() / basis.sum())
    scaled, gap = amounts * (rate / collections)[zone], WEEK / collections
    gap_days = gap_days_of(kerb, scaled, gap[zone], gap[owners])
    is_period_known = bool(
        found.days is not None or planning.collections or planned_collections(zones.schedules).any()
    )
    waste = Waste(
        load=sums(kerb, scaled, kerbs),
        unit="kg",
        description=_source(plain, log, planning, collections[:-1], usual),
        findings=(
            *(each for each in plain.findings if not each.is_of(UNUSUAL_TOTAL, IDLE_ASSUMPTION)),
            *log.findings,
            *_log_findings(log, found),
            *[COLLECTIONS_ASSUMED()] * (not is_period_known and log.period != TICKET),
            *day_findings(found, zones, is_given=bool(planning.collections)),
            *_zone_findings(names, weekly, basis, pull, inside),
            *_rest_findings(amounts[zone < 0].sum() / amounts.sum()),
        ),
        left_out=plain.left_out,
        recipe=plain.recipe,
        stops=stops and stops._replace(load=scaled),
        homes=None if plain.homes is None else plain.homes * (1 + planning.growth / 100),
        unweighed=plain,
        weighed_zones=zones,
        precision_pct=estimates.precision_pct(found.weekly, found.days),
        gap_days=gap_days if is_period_known or log.period != TICKET else None,
    )
    return replace(city, waste=waste)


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


def _share_inside(city: City, shapes: Shapes, owners: Ints, has_waste: Flags) -> Floats:
    """A zone may hold stops and yet most of no kerb. It is inside, unless it has streets beyond."""
    inside_m, beyond_m = sums(owners, city.blocks.kerb_m, len(shapes)), kerb_beyond_m(city, shapes)
    share = inside_m / (inside_m + beyond_m).clip(1)
    return np.where((share > WHOLE_SHARE) | (has_waste & (beyond_m == 0)), 1, share)


def _source(
    plain: Waste, log: Log, planning: Planning, collections: Floats, usual: float
) -> Message:
    said = Message(
        "Weighed: {log}. Weekly weight = mean weighed day × days a week. Load = weekly "
        "weight ÷ {count} collection a week",
        "Weighed: {log}. Weekly weight = mean weighed day × days a week. Load = weekly "
        "weight ÷ {count} collections a week",
        log=log.source,
        count=usual,
    )
    if log.period != TICKET:
        said = Message(
            "Weighed: {log}. Weekly weight = a period's total ÷ its weeks. Load = weekly "
            "weight ÷ {count} collection a week",
            "Weighed: {log}. Weekly weight = a period's total ÷ its weeks. Load = weekly "
            "weight ÷ {count} collections a week",
            log=log.source,
            count=usual,
        )
    if others := int((collections != usual).sum()):
        said = Message(
            "{said}, or ÷ its own number in the {count} zone whose days say so",
            "{said}, or ÷ their own number in the {count} zones whose days say so",
            said=said,
            count=others,
        )
    if planning.heavy_day:
        said = Message(
            "{said}, on a day as heavy as percentile {n}", said=said, n=planning.heavy_day
        )
    if planning.growth:
        said = Message("{said}, with {n}% of growth", said=said, n=planning.growth)
    return Message(
        "{said}. It is spread within each zone like this: {basis}", said=said, basis=plain.source
    )


def _log_findings(log: Log, found: ZoneWeights) -> Iterator[Finding]:
    if strangers := sorted(set(log.route) - set(found.zone_of)):
        yield ROUTES_NOT_MATCHED(count=len(strangers), names=first_few(strangers))
    if missing := int(np.isnan(log.kg).sum()):
        yield BLANK_WEIGHTS(count=missing, percent=round(100 * missing / len(log.kg)))
    if found.slips:
        yield ABSURD_WEIGHTS(times=estimates.ABSURD_TIMES, count=found.slips)
    if found.days is not None and np.ptp(found.days.day) < SHORTEST_LOG_DAYS:
        yield SHORT_LOG()


def _zone_findings(
    names: tuple[str, ...], weekly: Weekly, basis: Floats, pull: Floats, inside: Floats
) -> Iterator[Finding]:
    def listed(chosen: np.ndarray) -> list[str]:
        return first_few([names[zone] for zone in np.flatnonzero(chosen)])

    is_weighed, has_waste = weekly.weighed > 0, basis > 0
    is_seldom = weekly.weighed < FEW_WEIGHINGS
    for finding in (
        NEVER_WEIGHED(names=listed(~is_weighed & has_waste)),
        SELDOM_WEIGHED(names=listed(is_weighed & has_waste & is_seldom & (pull > NOTICEABLE_PULL))),
        NO_WASTE_TO_SPREAD_BY(names=listed(is_weighed & ~has_waste)),
        PARTLY_OUTSIDE(names=listed(is_weighed & has_waste & (inside < 1))),
    ):
        if finding.values["names"]:
            yield finding


def _rest_findings(share: float) -> Iterator[Finding]:
    if percent := round(100 * share, 1):
        yield WASTE_IN_NO_ZONE(percent=percent)
