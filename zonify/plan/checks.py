"""Find the zones that break a rule, and say why."""

import numpy as np

from zonify.city.model import City
from zonify.city.pieces import pieces_and_parts
from zonify.numeric.arrays import Array, Floats, Ints, maxima
from zonify.plan.figures import departures
from zonify.settings import ANY_TOLERANCE, FleetSettings, Settings
from zonify.text.messages import Message, first_few

ROUNDING = 1e-6
DISTRICTS_SHARE = 0.5  # Of the tolerance. With less left, zones of whole blocks seldom fit in it.


def findings(city: City, settings: Settings, labels: Ints, loads: Floats) -> tuple[Message, ...]:
    found = _broken_up(city, labels) + across_districts(city, labels)
    if isinstance(settings, FleetSettings):
        heaviest = maxima(labels, city.blocks.total(city.waste.load), len(loads))
        found += _over_capacity(settings, loads, heaviest)
        if settings.trucks and settings.balance == "load" and settings.tolerance < ANY_TOLERANCE:
            found += _unbalanced(
                settings.tolerance, loads, heaviest, _district_miss(city, labels, loads)
            )
            found += _finer_than_known(settings.tolerance, city.waste.precision_pct)
    return tuple(found)


def numbers(labels: Array) -> list[str]:
    return first_few([str(label + 1) for label in labels], 15)


def _broken_up(city: City, labels: Ints) -> list[Message]:
    pieces, parts = pieces_and_parts(city, labels)
    found = []
    if len(split := np.flatnonzero(pieces > parts)):
        found.append(
            Message(
                "Not in one piece: zone {zones}. Move the loose blocks to a neighbour.",
                zones=numbers(split),
            )
        )
    if len(spanning := np.flatnonzero(parts > 1)):
        found.append(
            Message(
                "Joining detached parts of the service area, which do not make whole truckloads "
                "by themselves: zone {zones}.",
                zones=numbers(spanning),
            )
        )
    return found


def across_districts(city: City, labels: Ints) -> list[Message]:
    if city.districts is None:
        return []
    zoned = ~city.blocks.void & (labels >= 0)
    pairs = np.unique(np.column_stack([labels, city.districts.labels])[zoned], axis=0)
    crossing = np.flatnonzero(np.bincount(pairs[:, 0]) > 1)
    note = Message("Across the border of a district: zone {zones}.", zones=numbers(crossing))
    return [note] if len(crossing) else []


def _district_miss(city: City, labels: Ints, loads: Floats) -> float:
    """How far the mean zone of a district can be from the city's, in percent."""
    if city.districts is None:
        return 0.0
    district, zoned = np.zeros(len(loads), np.int64), ~city.blocks.void & (labels >= 0)
    district[labels[zoned]] = city.districts.labels[zoned]
    means = np.bincount(district, departures(loads)) / np.bincount(district).clip(1)
    return float(np.abs(means).max())


def _finer_than_known(tolerance: float, precision_pct: float | None) -> list[Message]:
    if precision_pct is None or tolerance >= precision_pct:
        return []
    return [
        Message(
            "The tolerance of {tolerance}% is finer than the weighings can tell: they give nine "
            "zones in ten to within about {precision}%. Next month's loads will differ by more, "
            "and a wider tolerance moves fewer households.",
            tolerance=tolerance,
            precision=round(precision_pct),
        )
    ]


def _over_capacity(settings: FleetSettings, loads: Floats, heaviest: Floats) -> list[Message]:
    over = np.flatnonzero(loads > settings.load_limit * (1 + ROUNDING))
    if not len(over):
        return []
    cause = Message("Add a truck or a trip, or move blocks to a neighbour.")
    if heaviest[over].max() > settings.load_limit:
        cause = Message(
            "One block alone holds {load}, more than a truck takes; it needs extra trips.",
            load=round(heaviest[over].max(), 1),
        )
    return [
        Message(
            "Over the capacity of {limit}: zone {zones}, with up to {load}. {cause}",
            limit=settings.load_limit,
            zones=numbers(over),
            load=round(loads.max(), 1),
            cause=cause,
        )
    ]


def _unbalanced(
    tolerance: float, loads: Floats, heaviest: Floats, district_miss: float
) -> list[Message]:
    off = np.abs(departures(loads))
    outside = np.flatnonzero(off > tolerance + ROUNDING)
    if not len(outside):
        return []
    cause = Message("Widen the tolerance, try another seed, or move blocks by hand.")
    if district_miss > tolerance * DISTRICTS_SHARE:
        cause = Message(
            "The districts do not divide into whole trucks: one is {percent}% off for each of its "
            "own. Try another number of trucks.",
            percent=round(district_miss, 1),
        )
    elif heaviest.max() > loads.mean() * (1 + tolerance / 100):
        cause = Message(
            "One block in zone {zone} holds more than a truck's share, and cannot be divided.",
            zone=str(heaviest.argmax() + 1),
        )
    elif heaviest[outside].max() > loads.mean() * 2 * tolerance / 100:
        cause = Message(
            "Single blocks weigh more than the tolerance allows; widen it, or use fewer trucks."
        )
    return [
        Message(
            "Outside the tolerance of {tolerance}%: zone {zones}, by up to {worst}% of the "
            "mean. {cause}",
            tolerance=tolerance,
            zones=numbers(outside[np.argsort(-off[outside], kind="stable")]),
            worst=round(off.max(), 1),
            cause=cause,
        )
    ]
