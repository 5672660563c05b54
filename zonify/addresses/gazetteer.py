"""All the numbers that are known, street by street."""

import re
from collections import defaultdict
from functools import cache, cached_property
from itertools import permutations

import numpy as np

from zonify.addresses.doors import feet_on_streets
from zonify.addresses.house_numbers import HouseNumber, counts_from_corners, house_number
from zonify.addresses.namesakes import GAP_M, NO_PIECE, Pieces, villages_at
from zonify.addresses.street_numbers import Known, StreetNumbers, point_in
from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, unit_vectors
from zonify.numeric.nearest import nearest_of_own
from zonify.readers.numbering import Houses, NumberRange
from zonify.text.names import folded
from zonify.text.street_names import StreetNames

CORNER_NUMBER = re.compile(r"(\d{1,3}) ?([a-z]?)\b")


class Gazetteer:
    """Past the map's own pieces come those of streets that only addresses name, such as squares
    and footways: one for each name and village."""

    def __init__(self, city: City) -> None:
        self.city, self.pieces = city, Pieces(city)
        self.names, self.villages = list(self.pieces.names), list(self.pieces.villages)
        self.middles = self.pieces.middles.tolist()
        self.localities: dict[int, set[str]] = defaultdict(set)  # Folded, from the houses' tags.
        self._numbers: dict[int, StreetNumbers] = defaultdict(StreetNumbers)
        self._without_street: dict[tuple[str, str], int] = {}
        self._spelled = cache(self._as_the_map_spells)
        self._map_names = StreetNames(city.names)
        self.piece_of_house = self.add_houses(city.numbering.houses)
        self.ranges, self.piece_of_range = self._add_ranges()

    def number_on(self, piece: int, text: str) -> HouseNumber | None:
        return house_number(text, counts_from_corners(self.names[piece]))

    def numbers_of(self, piece: int) -> StreetNumbers:
        numbers = self._numbers[piece]
        if counts_from_corners(self.names[piece]):
            numbers.corners = self._corners[piece]
        return numbers

    def by_name(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for piece, name in enumerate(self.names):
            found[name].append(piece)
        return found

    def add_houses(self, houses: Houses) -> Ints:
        """Returns their pieces."""
        piece = self.pieces_at(houses.street.texts(), houses.points)
        rows = zip(piece.tolist(), houses.number.texts(), strict=True)
        for (own, text), known in zip(rows, self._as_known(piece, houses.points), strict=True):
            if number := self.number_on(own, text):
                self._numbers[own].add_house(number, known)
        for own, locality in set(zip(piece.tolist(), houses.locality.texts(), strict=True)):
            self.localities[own].update(filter(None, map(folded, locality.split(";"))))
        return piece

    def pieces_near(self, streets: list[str], xy: Floats) -> Ints:
        """For each point, the piece of its street that it is near, or NO_PIECE."""
        city = self.city
        position = {name: at for at, name in enumerate(city.names) if name}
        own = np.array([position.get(self._spelled(name), -1) for name in streets], np.int64)
        street, apart_m = nearest_of_own(city.streets.lines, city.streets.name, xy, own)
        return np.where(apart_m > GAP_M, NO_PIECE, self.pieces.of_street[street])

    def pieces_at(self, streets: list[str], xy: Floats) -> Ints:
        """A point that is near no piece of its street gets one of its own."""
        city, names = self.city, list(map(self._spelled, streets))
        piece = self.pieces_near(streets, xy)
        far = np.flatnonzero(piece == NO_PIECE)
        for row, village in zip(far.tolist(), villages_at(city, xy[far]), strict=True):
            piece[row] = self._without_street.setdefault((names[row], village), len(self.names))
            if piece[row] == len(self.names):
                self.names.append(names[row])
                self.villages.append(village)
                self.middles.append(xy[row].tolist())
        return piece

    def _as_the_map_spells(self, street: str) -> str:
        return (
            street
            if street in self._city_names
            else min(self._map_names.same(street), default=street)
        )

    @cached_property
    def _city_names(self) -> set[str]:
        return set(self.city.names)

    def _add_ranges(self) -> tuple[list[NumberRange], Ints]:
        given = self.city.numbering.ranges
        columns = (
            given.street.texts(),
            *(c.tolist() for c in (given.first, given.last, given.side)),
        )
        ranges = [
            NumberRange(given.lines.row(row), *values)
            for row, values in enumerate(zip(*columns, strict=True))
        ]
        values = [value for each in ranges for value in (each.first, each.last)]
        ends = np.array([point_in(r, value) for r in ranges for value in (r.first, r.last)])
        ends = ends.reshape(-1, 2)
        piece = self.pieces_at(given.street.texts(), ends[::2])
        for own, each in zip(piece.tolist(), ranges, strict=True):
            self._numbers[own].ranges.append(each)
        twice = np.repeat(piece, 2)
        for own, value, known in zip(
            twice.tolist(), values, self._as_known(twice, ends), strict=True
        ):
            self._numbers[own].known.append(known._replace(value=value))
        return ranges, piece

    def _as_known(self, piece: Ints, xy: Floats) -> list[Known]:
        """As yet with no numbers."""
        street, feet = feet_on_streets(self.pieces, piece, xy)
        outward = unit_vectors(feet.left * ((xy - feet.xy) * feet.left).sum(axis=1)[:, None])
        rows = zip(xy.tolist(), outward.tolist(), street.tolist(), strict=True)
        return [Known(0, tuple(point), tuple(out), own) for point, out, own in rows]

    @cached_property
    def _corners(self) -> dict[int, dict[str, tuple[float, float]]]:
        """By piece: where each numbered street of another kind crosses it."""
        streets, meeting = self.city.streets, defaultdict(set)
        for piece, ends in zip(self.pieces.of_street.tolist(), streets.ends.tolist(), strict=True):
            for junction in ends if piece >= 0 and counts_from_corners(self.names[piece]) else ():
                meeting[junction].add(piece)
        corners: dict[int, dict[str, tuple[float, float]]] = defaultdict(dict)
        for junction, pieces in sorted(meeting.items()):
            for own, other in permutations(sorted(pieces), 2):
                name, crossing = folded(self.names[own]), folded(self.names[other])
                if name.split()[0] != crossing.split()[0] and (
                    found := CORNER_NUMBER.search(crossing)
                ):
                    x, y = streets.junction_points[junction]
                    corners[own].setdefault(f"{int(found[1])}{found[2]}", (x, y))
        return corners
