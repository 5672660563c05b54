"""Say where a point of a street is, by the streets that it meets."""

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ragged
from zonify.outline.compass import compass_word
from zonify.outline.spellings import as_streets
from zonify.text.messages import Message

AT_CORNER_M = 30.0
RIGHT_AT_CORNER_M = 8.0  # For those who are told a stretch's length too.
DISTANCE_STEP_M = 10


def names_at_junctions(city: City) -> Ragged:
    streets = city.streets
    return Ragged.grouped(np.repeat(streets.name, 2), streets.ends.ravel(), len(streets.degree))


class CrossStreets:
    """The places where a street meets another that has a name."""

    def __init__(
        self, city: City, names_at: Ragged, name: int, at_corner_m: float = AT_CORNER_M
    ) -> None:
        """A point within `at_corner_m` of a corner is said to be at it."""
        self.at_corner_m = at_corner_m
        self.city, streets = city, city.streets
        junctions, times = np.unique(streets.ends[streets.name == name], return_counts=True)
        met = names_at.take(junctions)
        crosses = (met.items > 0) & (
            as_streets(city, met.items) != as_streets(city, np.array(name))
        )
        self.names = met.items[crosses]
        self.places = streets.junction_points[junctions[met.owners[crosses]]]
        self.tips = streets.junction_points[junctions[times == 1]]
        self.middle = streets.junction_points[junctions].mean(axis=0)

    def at(self, point: Floats) -> str:
        apart_m = np.hypot(*(self.places - point).T)
        if len(apart_m) and apart_m.min() <= self.at_corner_m:
            return self.city.names[self.names[apart_m.argmin()]]
        if not len(apart_m):
            return self._with_no_corner(point)
        return Message(
            "a point {metres} m {direction} of {street}",
            metres=DISTANCE_STEP_M * round(apart_m.min() / DISTANCE_STEP_M),
            direction=compass_word(point - self.places[apart_m.argmin()]),
            street=self.city.names[self.names[apart_m.argmin()]],
        )

    def _with_no_corner(self, point: Floats) -> Message:
        tips = self.tips if len(self.tips) else point[None]
        apart_m = np.hypot(*(tips - point).T)
        end = Message(
            "its {direction} end", direction=compass_word(tips[apart_m.argmin()] - self.middle)
        )
        if apart_m.min() <= self.at_corner_m:
            return end
        metres = DISTANCE_STEP_M * round(apart_m.min() / DISTANCE_STEP_M)
        return Message("a point {metres} m from {end}", metres=metres, end=end)
