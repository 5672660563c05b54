"""What a map tells of house numbers, and of the villages that tell namesake streets apart."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

import numpy as np

from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, offsets
from zonify.numeric.text_column import TextColumn

# Of a range's houses, as seen along its line. OpenStreetMap draws the line through the houses.
LEFT, ON_THE_LINE, RIGHT = 1, 0, -1
LARGEST_NUMBER = 999_999
MARGIN_M = 2_000.0  # Numbers beyond the service area tell that an address is outside it.


class House(NamedTuple):
    street: str
    number: str
    locality: str  # Its town, suburb and postcode, as far as they are given, with ; between them.
    flats: int  # 0 if the map does not say.


class Houses(NamedTuple):
    points: Floats
    street: TextColumn
    number: TextColumn
    locality: TextColumn
    flats: Ints

    @classmethod
    def of(cls, points: Floats, houses: Sequence[House]) -> Self:
        return cls(
            np.reshape(points, (-1, 2)).astype(float),
            TextColumn.of(house.street for house in houses),
            TextColumn.of(house.number for house in houses),
            TextColumn.of(house.locality for house in houses),
            np.array([house.flats for house in houses], np.int64),
        )

    def take(self, rows: Flags) -> "Houses":
        columns = (self.street, self.number, self.locality)
        street, number, locality = (column.take(rows) for column in columns)
        return Houses(self.points[rows], street, number, locality, self.flats[rows])


class NumberRange(NamedTuple):
    line: Floats
    street: str
    first: int  # At the line's start.
    last: int
    side: int


class Ranges(NamedTuple):
    lines: Ragged
    street: TextColumn
    first: Ints
    last: Ints
    side: Ints

    @classmethod
    def of(cls, ranges: Sequence[NumberRange]) -> Self:
        points = np.vstack([np.empty((0, 2)), *(each.line for each in ranges)])
        return cls(
            Ragged(points, offsets([len(each.line) for each in ranges])),
            TextColumn.of(each.street for each in ranges),
            np.array([each.first for each in ranges], np.int64),
            np.array([each.last for each in ranges], np.int64),
            np.array([each.side for each in ranges], np.int64),
        )

    def take(self, rows: Flags) -> "Ranges":
        lines, street = self.lines.take(np.flatnonzero(rows)), self.street.take(rows)
        return Ranges(lines, street, self.first[rows], self.last[rows], self.side[rows])


class Villages(NamedTuple):
    """Towns and suburbs too."""

    points: Floats
    names: tuple[str, ...]
    radius_m: Floats  # That of a usual place of its kind.


class Numbering(NamedTuple):
    """An extract has it in degrees, and a city in metres."""

    houses: Houses = Houses.of(np.empty((0, 2)), [])
    ranges: Ranges = Ranges.of([])
    villages: Villages = Villages(np.empty((0, 2)), (), np.empty(0))

    @property
    def has_numbers(self) -> bool:
        return bool(len(self.houses.points) or len(self.ranges.first))

    def moved(self, move: Callable[[Floats], Floats]) -> "Numbering":
        houses, ranges, villages = self
        return Numbering(
            houses._replace(points=move(houses.points)),
            ranges._replace(lines=ranges.lines._replace(items=move(ranges.lines.items))),
            villages._replace(points=move(villages.points)),
        )

    def near(self, bounds: Sequence[float]) -> "Numbering":
        """A village's centre may be far from its streets, so all that have a place are kept."""

        def is_near(points: Floats) -> Flags:
            low, high = np.reshape(bounds, (2, 2))
            return ((points > low - MARGIN_M) & (points < high + MARGIN_M)).all(axis=1)

        houses, ranges, villages = self
        kept = np.flatnonzero(np.isfinite(villages.points).all(axis=1))
        names = tuple(villages.names[each] for each in kept)
        return Numbering(
            houses.take(is_near(houses.points)),
            ranges.take(is_near(ranges.lines.items[ranges.lines.starts[:-1]])),
            Villages(villages.points[kept], names, villages.radius_m[kept]),
        )
