"""Take the map's own house numbers as the addresses."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zonify.addresses.doors import doors_of
from zonify.addresses.gazetteer import Gazetteer
from zonify.addresses.house_numbers import leading_number
from zonify.addresses.street_numbers import Vector, point_in
from zonify.city.addresses import Addresses, Doubt, How
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.addresses import HOUSEHOLDS_ASSUMED, HOUSES_FROM_RANGES
from zonify.numeric.text_column import TextColumn
from zonify.readers.numbering import NumberRange
from zonify.waste.kerbs import NOWHERE

FRONTAGE_M = 12.0  # A range has more numbers than houses. A house is taken to be at least so wide.


class _Door(NamedTuple):
    piece: int
    number: str
    xy: Vector
    flats: int
    how: How


def addresses_of_map(city: City) -> Addresses:
    """Those in the service area. A shop and its building have one number, and are one address."""
    gazetteer = Gazetteer(city)
    distinct: dict[tuple[int, str], _Door] = {}
    for door in sorted(_doors(gazetteer), key=lambda each: -each.flats):
        if number := gazetteer.number_on(door.piece, door.number):
            distinct.setdefault((door.piece, number.key), door)
    every = sorted(distinct.values(), key=lambda each: _in_order(gazetteer, each))
    piece = np.array([door.piece for door in every], np.int64)
    xy = np.array([door.xy for door in every]).reshape(-1, 2)
    kerb, xy, is_off_street = doors_of(gazetteer.pieces, piece, xy)
    inside = np.flatnonzero(kerb != NOWHERE)
    if not (kept := [every[row] for row in inside]):
        raise InputError(
            "The map has no house numbers in the service area; give your own list of addresses, "
            "or download the place with its house numbers."
        )
    how = np.array([door.how for door in kept], np.int64)
    made_up, assumed = int((how == How.RANGE).sum()), sum(not door.flats for door in kept)
    blank = TextColumn.of([""] * len(kept))
    return Addresses(
        rows=np.arange(1, len(kept) + 1),
        street=TextColumn.of(gazetteer.names[door.piece] for door in kept),
        number=TextColumn.of(leading_number(door.number) for door in kept),
        xy=xy[inside],
        kerb=kerb[inside],
        homes=np.array([door.flats or 1 for door in kept], float),
        how=how,
        doubts=np.where(is_off_street[inside], Doubt.OFF_STREET, Doubt.NONE).astype(np.int64),
        notes=blank,
        unmatched=blank,
        findings=(
            *[HOUSES_FROM_RANGES(count=made_up, metres=FRONTAGE_M)] * bool(made_up),
            *[HOUSEHOLDS_ASSUMED(count=assumed)] * bool(assumed),
        ),
    )


def _in_order(gazetteer: Gazetteer, door: _Door) -> tuple[str, int, int, str]:
    number = gazetteer.number_on(door.piece, door.number)
    assert number
    return gazetteer.names[door.piece], door.piece, number.value, number.key


def _doors(gazetteer: Gazetteer) -> Iterator[_Door]:
    houses = gazetteer.city.numbering.houses
    columns = (gazetteer.piece_of_house.tolist(), houses.number.texts(), houses.points.tolist())
    for piece, number, (x, y), flats in zip(*columns, houses.flats.tolist(), strict=True):
        yield _Door(piece, number, (x, y), flats, How.KNOWN_ADDRESS)
    for piece, numbers in zip(gazetteer.piece_of_range.tolist(), gazetteer.ranges, strict=True):
        for value in _houses_of(numbers):
            yield _Door(piece, str(value), point_in(numbers, value), 0, How.RANGE)


def _houses_of(numbers: NumberRange) -> list[int]:
    """Its ends are always among them, so that any number of the range lies between two."""
    low, high = sorted((numbers.first, numbers.last))
    values = range(low, high + 1, 1 if (high - low) % 2 else 2)
    room = int(np.hypot(*np.diff(numbers.line, axis=0).T).sum() / FRONTAGE_M)
    count = min(len(values), max(2, room))
    return [values[at] for at in np.linspace(0, len(values) - 1, count).round().astype(int)]
