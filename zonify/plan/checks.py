"""Find the zones that break a rule, and say why."""

from collections.abc import Iterator

import numpy as np

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.city.pieces import pieces_and_parts
from zonify.findings.model import Finding
from zonify.findings.routes import OVER_SHIFT, UNLIKELY_HOURS
from zonify.findings.zones import (
    CROSSES_DISTRICT,
    FEWER_ZONES,
    JOINS_DETACHED_PARTS,
    MORE_ZONES,
    OUTSIDE_TOLERANCE,
    OVER_CAPACITY,
    PART_WITHOUT_WASTE,
    TOLERANCE_TOO_FINE,
    UNEVEN_HOURS,
    ZONE_IN_PIECES,
    ZONE_WITHOUT_KERBS,
)
from zonify.numeric.arrays import Flags, Floats, Ints, maxima, sums
from zonify.plan.figures import departures
from zonify.plan.problem import Problem
from zonify.plan.words import amount_of
from zonify.settings.fleet import Settings, tolerance_of
from zonify.settings.truck import TruckType
from zonify.text.messages import Message

ROUNDING = 1e-6
SHORTEST_LIKELY_HOURS, LONGEST_LIKELY_HOURS = 1.5, 14.0
MOST_VILLAGE_KM = 60.0  # Of streets. A village's routes are short, whatever the settings.
DISTRICTS_SHARE = 0.5  # Of the tolerance. With less left, zones of whole blocks seldom fit in it.


def zone_findings(
    problem: Problem,
    settings: Settings,
    labels: Ints,
    owners: Ints,
    loads: Floats,
    limits: Floats | None = None,
) -> list[Finding]:
    """`limits` are by zone, for a mixed fleet."""
    limits = np.full(len(loads), problem.load_limit) if limits is None else limits
    city = problem.city
    heaviest = maxima(labels, city.blocks.total(city.waste.load), len(loads))
    found = _broken_up(city, labels) + across_districts(city, labels, owners)
    if len(idle := np.flatnonzero(sums(owners, city.blocks.kerb_m, len(loads)) == 0)):
        found.append(ZONE_WITHOUT_KERBS(zones=idle + 1))
    for limit in np.unique(limits).tolist():
        found += _over_capacity(limit, loads * (limits == limit), heaviest, city.waste.unit)
    if problem.fleet:  # It is the fills that should be equal.
        loads, heaviest = loads / limits, heaviest / limits
    if (tolerance := tolerance_of(settings, "load")) is not None:
        found += _unbalanced(tolerance, loads, heaviest, _district_miss(city, labels, loads))
        found += _finer_than_known(tolerance, city.waste.precision_pct)
    return found


def naming_locks(findings: list[Finding], locked: frozenset[int]) -> Iterator[Finding]:
    """No remedy can reach a zone that is locked."""
    for finding in findings:
        held = [str(zone) for zone in finding.zones if zone - 1 in locked]
        if held and finding.is_of(OVER_CAPACITY, OUTSIDE_TOLERANCE):
            remedy = Message(
                "Zone {numbers} is locked; unlock it first.",
                "Zones {numbers} are locked; unlock them first.",
                numbers=held,
                count=len(held),
            )
            finding = finding.kind(zones=finding.zones, remedy=remedy, **finding.values)
        yield finding


def hours_findings(
    problem: Problem, settings: Settings, hours: Floats | None, are_estimates: bool
) -> Iterator[Finding]:
    if hours is None:
        return
    yield from unlikely_hours(problem.city, hours)
    remedy = None
    if are_estimates:
        remedy = Message("The hours of edited zones are estimates; find the routes to check them.")
    late = np.flatnonzero(hours > (problem.shift_limit or np.inf) + ROUNDING)
    if len(late):
        longest, shift = round(hours.max(), 2), problem.shift_limit
        yield OVER_SHIFT(zones=late + 1, remedy=remedy, shift=shift, count=shift, hours=longest)
    off, tolerance = np.abs(departures(hours)), tolerance_of(settings, "hours")
    if tolerance is not None and len(outside := np.flatnonzero(off > tolerance + ROUNDING)):
        yield UNEVEN_HOURS(zones=outside + 1, remedy=remedy, worst=round(off.max(), 1))


def unlikely_hours(city: City, hours: Floats) -> Iterator[Finding]:
    usual = float(np.median(hours))
    is_short = usual < SHORTEST_LIKELY_HOURS and city.street_km > MOST_VILLAGE_KM
    if is_short or usual > LONGEST_LIKELY_HOURS:
        yield UNLIKELY_HOURS(hours=round(usual, 1))


def count_findings(truck: TruckType, zones: int) -> list[Finding]:
    if truck.count in (None, zones):
        return []
    assert truck.count
    return [(MORE_ZONES if zones > truck.count else FEWER_ZONES)(asked=truck.count, count=zones)]


def unzoned_findings(city: City, is_unzoned: Flags) -> Iterator[Finding]:
    """`is_unzoned` is by block."""
    if is_unzoned.any():
        blocks = city.blocks
        kerb_m = blocks.total(blocks.kerb_m) * is_unzoned
        parts = np.unique(blocks.part[is_unzoned])
        first, *others = (
            city.projection.latlon(blocks.places[(blocks.part == part).argmax()]) for part in parts
        )
        km = round(float(kerb_m.sum()) / KERB_M_PER_STREET_KM, 1)
        yield PART_WITHOUT_WASTE(count=len(parts), km=km, place=first, other_places=others)


def _broken_up(city: City, labels: Ints) -> list[Finding]:
    pieces, parts = pieces_and_parts(city, labels)
    found = []
    if len(split := np.flatnonzero(pieces > parts)):
        found.append(ZONE_IN_PIECES(zones=split + 1))
    if len(spanning := np.flatnonzero(parts > 1)):
        found.append(JOINS_DETACHED_PARTS(zones=spanning + 1))
    return found


def across_districts(city: City, labels: Ints, owners: Ints) -> list[Finding]:
    """By their blocks, or by a kerb that they serve."""
    if city.districts is None:
        return []
    blocks, district = city.blocks, city.districts.labels
    zoned, served = ~blocks.void & (labels >= 0), (blocks.kerb_m > 0) & (owners >= 0)
    of_blocks = np.column_stack([labels, district])[zoned]
    of_kerbs = np.column_stack([owners, district[blocks.block]])[served]
    zone, _ = np.unique(np.vstack([of_blocks, of_kerbs]), axis=0).T
    crossing = np.flatnonzero(np.bincount(zone) > 1)
    return [CROSSES_DISTRICT(zones=crossing + 1)] if len(crossing) else []


def _district_miss(city: City, labels: Ints, loads: Floats) -> float:
    """How far the mean zone of a district can be from the city's, in percent."""
    if city.districts is None:
        return 0.0
    district, zoned = np.zeros(len(loads), np.int64), ~city.blocks.void & (labels >= 0)
    district[labels[zoned]] = city.districts.labels[zoned]
    means = np.bincount(district, departures(loads)) / np.bincount(district).clip(1)
    return float(np.abs(means).max())


def _finer_than_known(tolerance: float, precision_pct: float | None) -> list[Finding]:
    if precision_pct is None or tolerance >= precision_pct:
        return []
    return [TOLERANCE_TOO_FINE(tolerance=tolerance, precision=round(precision_pct))]


def _over_capacity(load_limit: float, loads: Floats, heaviest: Floats, unit: str) -> list[Finding]:
    over = np.flatnonzero(loads > load_limit * (1 + ROUNDING))
    if not len(over):
        return []
    remedy = None
    if heaviest[over].max() > load_limit:
        remedy = Message(
            "One block alone holds {block}, more than a truck takes; it needs extra trips.",
            block=amount_of(heaviest[over].max(), unit, exact=True),
        )
    limit, load = (amount_of(each, unit, exact=True) for each in (load_limit, loads.max()))
    return [OVER_CAPACITY(zones=over + 1, remedy=remedy, limit=limit, load=load)]


def _unbalanced(
    tolerance: float, loads: Floats, heaviest: Floats, district_miss: float
) -> list[Finding]:
    off = np.abs(departures(loads))
    outside = np.flatnonzero(off > tolerance + ROUNDING)
    if not len(outside):
        return []
    remedy = None
    if district_miss > tolerance * DISTRICTS_SHARE:
        remedy = Message(
            "The districts do not divide into whole trucks: one is {percent}% off for each of its "
            "own. Try another number of trucks.",
            percent=round(district_miss, 1),
        )
    elif heaviest.max() > loads.mean() * (1 + tolerance / 100):
        remedy = Message(
            "One block in zone {zone} holds more than a truck's share, and cannot be divided.",
            zone=str(heaviest.argmax() + 1),
        )
    elif 100 * heaviest[outside].max() / loads.mean() > max(2 * tolerance, off.max() - tolerance):
        remedy = Message(
            "Single blocks weigh more than the tolerance allows; widen it, or use fewer trucks."
        )
    worst_first = outside[np.argsort(-off[outside], kind="stable")]
    worst = round(off.max(), 1 if round(off.max(), 1) > tolerance else 2)
    return [
        OUTSIDE_TOLERANCE(zones=worst_first + 1, remedy=remedy, tolerance=tolerance, worst=worst)
    ]
