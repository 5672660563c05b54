"""Where a number is on one street, by what the map knows of that street's numbers."""

import math
from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from zonify.addresses.house_numbers import NUMBERS_A_BLOCK, HouseNumber, block_of
from zonify.city.addresses import Doubt, How
from zonify.numeric.arrays import Floats
from zonify.readers.numbering import LEFT, RIGHT, NumberRange

DOOR_M = 8.0  # From the middle of the street.
CLEAR_OF_CORNER_M = 10.0
MOST_NUMBERS_BEYOND = 30  # Past the last one that is known. Nothing tells where a higher one is.
Vector = tuple[float, float]
AS_IT_LIES: Vector = (0.0, 0.0)


class Spot(NamedTuple):
    how: How
    xy: Vector = (0.0, 0.0)
    # If it is given, the point is only near the street, and this points to the side of its door.
    outward: Vector = AS_IT_LIES
    doubts: Doubt = Doubt.NONE


class Known(NamedTuple):
    """A house, or the end of a range."""

    value: int
    xy: Vector
    outward: Vector
    street: int  # From junction to junction.


@dataclass
class StreetNumbers:
    """Fill it, and then ask."""

    houses: dict[str, Known] = field(default_factory=dict)  # By the key of their number.
    ranges: list[NumberRange] = field(default_factory=list)
    known: list[Known] = field(default_factory=list)
    corners: dict[str, Vector] = field(default_factory=dict)  # By the cross street's number.

    def add_house(self, number: HouseNumber, house: Known) -> None:
        self.houses[number.key] = house
        for value in (number.value, *number.joined):
            self.known.append(house._replace(value=value))
            if not number.corner:
                self.houses.setdefault(str(value), house)

    def find(self, number: HouseNumber) -> Spot | None:
        """12a is with 12, if only that is known."""
        if house := self.houses.get(number.key) or self.houses.get(str(number.value)):
            return Spot(How.KNOWN_ADDRESS, house.xy)
        return (
            self._in_range(number.value)
            or self._between_neighbours(number)
            or self._from_corner(number)
            or self._beside_nearest(number)
        )

    @cached_property
    def _sides(self) -> tuple[list[Known], list[Known]]:
        """The even numbers and the odd ones, each in their order."""
        in_order = sorted(self.known)
        return [k for k in in_order if k.value % 2 == 0], [k for k in in_order if k.value % 2]

    def _in_range(self, value: int) -> Spot | None:
        holding = [
            each
            for each in self.ranges
            if (each.first <= value <= each.last or each.last <= value <= each.first)
            and value % 2 in (each.first % 2, each.last % 2)
        ]
        if not holding:
            return None
        own = min(holding, key=lambda each: abs(each.last - each.first))
        # A range from an odd number to an even one says nothing of the side.
        is_unsure = len(holding) > 1 and (own.first - own.last) % 2
        return Spot(
            How.RANGE, point_in(own, value), doubts=Doubt.ROUGH_PLACE if is_unsure else Doubt.NONE
        )

    def _neighbours(self, value: int, side: int) -> list[Known]:
        own = self._sides[side]
        at = bisect_left(own, value, key=lambda each: each.value)
        return own[max(0, at - 1) : at + 1]

    def _between_neighbours(self, number: HouseNumber) -> Spot | None:
        value, pair = number.value, self._neighbours(number.value, number.value % 2)
        if len(pair) < 2:
            return None
        low, high = pair
        if number.corner and low.value // NUMBERS_A_BLOCK != high.value // NUMBERS_A_BLOCK:
            return None
        share = (value - low.value) / (high.value - low.value)
        x, y = (a + share * (b - a) for a, b in zip(low.xy, high.xy, strict=True))
        # With a junction between the two, the house may be in either block.
        doubts = Doubt.NONE if low.street == high.street else Doubt.ROUGH_PLACE
        return Spot(How.NEIGHBOURS, (x, y), (low if share < 0.5 else high).outward, doubts)

    def _from_corner(self, number: HouseNumber) -> Spot | None:
        """In Colombia 15-23 is 23 m from the cross street 15, towards the higher ones."""
        if number.corner not in self.corners or len(self.corners) < 2:
            return None
        order = sorted(self.corners, key=block_of)
        at = order.index(number.corner)
        last = min(at + 1, len(order) - 1)
        start = np.array(self.corners[number.corner])
        ahead = np.subtract(self.corners[order[last]], self.corners[order[last - 1]])
        if not (block_m := float(np.hypot(*ahead))):
            return None
        metres = min(max(number.metres, CLEAR_OF_CORNER_M), max(block_m - CLEAR_OF_CORNER_M, 1))
        x, y = start + ahead / block_m * metres
        neighbour, is_across = self._nearest(number.value)
        if neighbour:
            return Spot(How.CORNER, (x, y), _turned(neighbour.outward, is_across))
        side = LEFT if number.value % 2 else RIGHT  # As in Bogotá.
        return Spot(How.CORNER, (x, y), (-side * ahead[1], side * ahead[0]), Doubt.ROUGH_PLACE)

    def _beside_nearest(self, number: HouseNumber) -> Spot | None:
        for side in (number.value % 2, 1 - number.value % 2):
            for each in sorted(
                self._neighbours(number.value, side), key=lambda k: abs(k.value - number.value)
            ):
                if abs(each.value - number.value) <= MOST_NUMBERS_BEYOND:
                    outward = _turned(each.outward, side != number.value % 2)
                    return Spot(How.NEAREST_NUMBER, each.xy, outward, Doubt.ROUGH_PLACE)
        return None

    def _nearest(self, value: int) -> tuple[Known | None, bool]:
        """And whether it is across the street."""
        near = [*self._neighbours(value, 0), *self._neighbours(value, 1)]
        nearest = min(near, key=lambda each: abs(each.value - value), default=None)
        return nearest, bool(nearest and (nearest.value - value) % 2)


def point_in(numbers: NumberRange, value: int) -> Vector:
    """Each number of the range has an equal share of its line."""
    share = (abs(value - numbers.first) + 1) / (abs(numbers.last - numbers.first) + 2)
    points: Floats = numbers.line
    steps = [(a, b, math.dist(a, b)) for a, b in pairwise(points.tolist()) if a != b]
    length_m = sum(metres for _, _, metres in steps)
    clear_m = min(CLEAR_OF_CORNER_M, length_m / 2) * abs(numbers.side)
    left_m = min(max(share * length_m, clear_m), length_m - clear_m)
    for (x, y), (next_x, next_y), metres in steps:
        if left_m <= metres:
            east, north, aside_m = (
                (next_x - x) / metres,
                (next_y - y) / metres,
                numbers.side * DOOR_M,
            )
            return x + east * left_m - north * aside_m, y + north * left_m + east * aside_m
        left_m -= metres
    x, y = points[-1]
    return x, y


def _turned(outward: Vector, is_across: bool) -> Vector:
    east, north = outward
    return (-east, -north) if is_across else outward
