"""A zone's outline as a driver would say it."""

from dataclasses import dataclass

import numpy as np

from zonify.city.model import Along, City
from zonify.messages import Message
from zonify.numeric import lines
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of, twin
from zonify.plan.figures import Zone

# A leg shorter than this share of the outline, within these bounds, is a jog and goes unsaid.
JOG_SHARE, JOG_M = 0.035, (55.0, 80.0)
UNNAMED = {
    Along.STREET: Message("an unnamed street"),
    Along.RIVER: Message("the river"),
    Along.RAILWAY: Message("the railway"),
    Along.OPEN_LAND: Message("open land"),
    Along.BOUNDARY: Message("the city's edge"),
}


@dataclass
class _Leg:
    words: str
    metres: float
    northing: float


def describe_outlines(city: City, labels: Ints, owners: Ints | None) -> tuple[Message, ...]:
    """With `owners`, each border street also says whose truck serves it."""
    blocks = city.blocks
    side = blocks.sides(labels)
    other = side[twin(np.arange(len(side)))]
    northing = lines.first_points(blocks.lines)[:, 1].reshape(-1, 2).mean(axis=1)
    # A roundabout with no name of its own does not interrupt the street that runs through it.
    unsaid = (blocks.street >= 0) & city.streets.roundabout[blocks.street] & (blocks.name == 0)
    rings: list[list[tuple[float, list[str]]]] = [[] for _ in range(labels.max() + 1)]
    for ring in _rings(blocks.following, side, other):
        area = blocks.swept_m2[ring].sum()
        if area < 0 and (other[ring] < 0).all():  # A hole in the service area.
            continue
        legs = [
            _Leg(
                _words(city, half, side, owners),
                blocks.length[edge_of(half)],
                northing[edge_of(half)],
            )
            for half in reversed([half for half in ring if not unsaid[edge_of(half)]] or ring)
        ]
        rings[side[ring[0]]].append((-area, _said(legs)))
    return tuple(_sentence([words for _, words in sorted(zone)]) for zone in rings)


def _rings(following: Ints, side: Ints, other: Ints) -> list[list[int]]:
    pending, rings = dict.fromkeys(np.flatnonzero((side >= 0) & (side != other)).tolist(), True), []
    for start in pending:
        half, ring = start, []
        while pending[half]:
            pending[half] = False
            ring.append(half)
            half = int(following[half])
            while half not in pending:
                half = int(following[twin(half)])
        rings += [ring] if ring else []
    return rings


def _words(city: City, half: int, side: Ints, owners: Ints | None) -> str:
    blocks, edge = city.blocks, edge_of(half)
    name = city.names[blocks.name[edge]] or UNNAMED[Along(blocks.along[edge])]
    # On a divided avenue each zone has a carriageway of its own.
    is_shared = blocks.kerb_m[half] and blocks.kerb_m[twin(half)]
    if owners is None or side[twin(half)] < 0 or not is_shared:
        return name
    owner = owners[half]
    if owner == side[half]:
        return Message("{street} (both sides)", street=name)
    return Message("{street} (left to zone {zone})", street=name, zone=str(owner + 1))


def _said(legs: list[_Leg]) -> list[str]:
    jog = np.clip(JOG_SHARE * sum(leg.metres for leg in legs), *JOG_M)
    legs = _joined(legs)
    while len(legs) > 2 and (shortest := min(legs, key=lambda leg: leg.metres)).metres < jog:
        legs = _joined([leg for leg in legs if leg is not shortest])
    first = max(range(len(legs)), key=lambda index: legs[index].northing)
    return [leg.words for leg in legs[first:] + legs[:first]]


def _joined(legs: list[_Leg]) -> list[_Leg]:
    """Join runs of the same words, round the ring."""
    start = next((i for i, leg in enumerate(legs) if leg.words != legs[i - 1].words), 0)
    joined: list[_Leg] = []
    for leg in legs[start:] + legs[:start]:
        if joined and joined[-1].words == leg.words:
            last = joined[-1]
            last.northing += (
                (leg.northing - last.northing) * leg.metres / (last.metres + leg.metres)
            )
            last.metres += leg.metres
        else:
            joined.append(leg)
    return joined


def _sentence(rings: list[list[str]]) -> Message:
    said = Message("{streets}", streets=rings[0] if rings else [])
    for ring in rings[1:]:
        said = Message("{outline}; and also {streets}", outline=said, streets=ring)
    return said


def amount_of(load: float, unit: str) -> Message:
    rounded = round(load) if load >= 100 else round(load, 1)
    return Message("{n} kg", n=rounded) if unit == "kg" else Message("{n} items", n=rounded)


def zone_facts(zone: Zone, city: City) -> Message:
    return Message(
        "{area} km², {km} km of streets, {load}, {corners} corners.",
        area=round(zone.area_km2, 2),
        km=round(zone.street_km, 1),
        load=amount_of(zone.load, city.waste.unit),
        corners=zone.corners,
    )
