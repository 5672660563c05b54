"""Choose the street and the spot of each typed address."""

import math
import re
from collections.abc import Callable
from functools import cache, cached_property

import numpy as np

from zonify.addresses.gazetteer import Gazetteer
from zonify.addresses.house_numbers import counts_from_corners
from zonify.addresses.namesakes import NO_PIECE, OTHER_VILLAGE_M
from zonify.addresses.street_numbers import Spot
from zonify.addresses.typed import Reading
from zonify.city.addresses import Doubt, How
from zonify.numeric.arrays import Flags, Ragged, sums
from zonify.numeric.half_edges import edge_of
from zonify.text.names import folded
from zonify.waste.kerbs import kerb_samples

WHOLLY_SERVED = 0.9  # Of a street's length. With less, a house on it may be outside the area.
SCATTER = 0.618  # Steps of this share spread any run of numbers evenly.
FAR_FROM_VILLAGE = 3  # Times its radius. In another village, once is enough.
FLAT_AND_HOUSE = re.compile(r"(\d+)[a-z]? ?[-/] ?(\d+)[a-z]?", re.I)
LONGEST_RUN_OF_HOUSES = 12  # 10-18 is one building.


class Placer:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer, self._by_name = gazetteer, gazetteer.by_name()
        self._folded = cache(lambda text: f" {folded(text)} ")

    def place(self, reading: Reading, town: str, row: int) -> tuple[int, Spot]:
        """The piece of street, and the spot on it."""
        if reading.has_rival:
            return NO_PIECE, Spot(How.SEVERAL_STREETS)
        named = [piece for name in sorted(reading.names) for piece in self._by_name[name]]
        if not named:
            return NO_PIECE, Spot(How.NO_SUCH_STREET)
        locality = self._folded(f"{town} {reading.split.rest}")
        pieces = self._in_locality(named, locality) if len(named) > 1 else named
        spots = {piece: self._spot(piece, reading.split.number, row) for piece in pieces}
        piece, *others = sorted(spots, key=lambda each: spots[each].how)
        spot = spots[piece]
        elsewhere = [other for other in others if self._are_apart(piece, other)]
        as_good = [other for other in others if spots[other].how == spot.how < How.NO_ADDRESS]
        if set(as_good) & set(others if spot.how <= How.RANGE else elsewhere):
            return NO_PIECE, Spot(How.SEVERAL_STREETS)
        doubts = Doubt.NEAR_NAME if reading.is_near else Doubt.NONE
        if self._may_have_flat_first(piece, reading.split.number):
            doubts |= Doubt.FLAT_FIRST
        has_namesake = any(self._may_hold(spots[other], other) for other in elsewhere)
        if has_namesake or self._is_far_from(piece, locality):
            doubts |= Doubt.NAMESAKE
        return piece, spot._replace(doubts=spot.doubts | doubts) if doubts else spot

    def _may_have_flat_first(self, piece: int, number: str) -> bool:
        two = FLAT_AND_HOUSE.fullmatch(number)
        if not two or ("-" in number and counts_from_corners(self.gazetteer.names[piece])):
            return False
        return int(two[2]) - int(two[1]) > LONGEST_RUN_OF_HOUSES

    def _are_apart(self, one: int, other: int) -> bool:
        """Or else they are taken for parts of one street."""
        names, villages, middles = (
            self.gazetteer.names,
            self.gazetteer.villages,
            self.gazetteer.middles,
        )
        if names[one] != names[other] or villages[one] != villages[other]:
            return True
        return not villages[one] and math.dist(middles[one], middles[other]) > OTHER_VILLAGE_M

    def _may_hold(self, spot: Spot, piece: int) -> bool:
        """A piece whose own numbers are far from this one is the same street, further on."""
        if piece >= self.gazetteer.pieces.count:  # Only a row's stray point may have made it.
            return spot.how == How.KNOWN_ADDRESS
        return spot.how <= How.NEAREST_NUMBER or not self.gazetteer.numbers_of(piece).known

    def _in_locality(self, pieces: list[int], locality: str) -> list[int]:
        """Those that the row's village and postcode fit best. It may name none."""

        def fit(piece: int) -> int:
            names = {folded(self.gazetteer.villages[piece]), *self.gazetteer.localities[piece]}
            return sum(f" {name} " in locality for name in names if name)

        if not locality.strip():
            return pieces
        fits = list(map(fit, pieces))
        return [piece for piece, own in zip(pieces, fits, strict=True) if own == max(fits)]

    def _is_far_from(self, piece: int, locality: str) -> bool:
        """Whether the row names a village of the map, and this street is not in it."""
        if not locality.strip() or not (named := self._villages_in(locality)):
            return False
        if any(f" {name} " in locality for name in self.gazetteer.localities[piece]):
            return False
        is_in_another = self._folded(self.gazetteer.villages[piece]) not in locality
        villages = self.gazetteer.city.numbering.villages
        apart_m = np.hypot(*(villages.points[named] - self.gazetteer.middles[piece]).T)
        far_m = villages.radius_m[named] * (1 if is_in_another else FAR_FROM_VILLAGE)
        return bool((apart_m > far_m).all())

    @cached_property
    def _villages_in(self) -> Callable[[str], list[int]]:
        names = list(map(self._folded, self.gazetteer.city.numbering.villages.names))
        return cache(lambda text: [at for at, name in enumerate(names) if name in text])

    def _spot(self, piece: int, text: str, row: int) -> Spot:
        number = self.gazetteer.number_on(piece, text)
        if number and (spot := self.gazetteer.numbers_of(piece).find(number)):
            return spot
        if piece >= len(self._is_served) or not self._is_served[piece]:
            return Spot(How.NO_SUCH_NUMBER)
        beside = self._kerb_points.row(piece)
        x, y = beside[int((number.value if number else row) * SCATTER % 1 * len(beside))]
        return Spot(How.STREET_ONLY, (x, y), doubts=Doubt.ROUGH_PLACE)

    @cached_property
    def _is_served(self) -> Flags:
        """By piece."""
        pieces, city = self.gazetteer.pieces, self.gazetteer.city
        served_m = sums(pieces.of_edge, city.blocks.street_m, pieces.count)
        housed_m = sums(
            pieces.of_street, city.streets.length * ~city.streets.doorless, pieces.count
        )
        return (served_m > 0) & (served_m >= WHOLLY_SERVED * housed_m)

    @cached_property
    def _kerb_points(self) -> Ragged:
        pieces = self.gazetteer.pieces
        xy, kerb, _ = kerb_samples(pieces.city.blocks)
        piece = pieces.of_edge[edge_of(kerb)]
        return Ragged.grouped(xy[piece >= 0], piece[piece >= 0], pieces.count)
