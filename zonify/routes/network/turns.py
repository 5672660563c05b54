"""Which way a truck turns between two arcs, and what that costs."""

from enum import IntEnum
from functools import cached_property

import numpy as np

from zonify.city.model import City, Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.numeric.half_edges import street_of, twin
from zonify.numeric.memo import Memo
from zonify.settings.routes import RouteSettings

SIGHT_M = 15.0  # A turn is judged over so much of each street.
TURN = np.radians(45)
HAIRPIN = np.radians(160)
# Roundabouts tell the side of the traffic once they add up to most of a circle.
TELLING_BEND = np.radians(180)


class Turn(IntEnum):
    STRAIGHT = 0
    RIGHT = 1
    LEFT = 2
    U_TURN = 3


class Turns:
    def __init__(self, streets: Streets) -> None:
        self._streets = streets
        self.heading = lines.headings(streets.lines, SIGHT_M)

    @cached_property
    def leaving(self) -> Ragged:
        """The arcs that set off from each junction."""
        tail = self._streets.ends.ravel()
        return Ragged.grouped(np.arange(len(tail)), tail, len(self._streets.degree))

    @cached_property
    def exits(self) -> Ragged:
        """Those that the map's one-way rules allow."""
        streets = self._streets
        arcs = np.flatnonzero(lines.both_ways(np.ones_like(streets.oneway), ~streets.oneway))
        return Ragged.grouped(arcs, streets.ends.ravel()[arcs], len(streets.degree))

    def angles(self, before: Ints, after: Ints) -> Floats:
        """In radians, and positive to the left."""
        return (self.heading[after] - self.heading[twin(before)]) % (2 * np.pi) - np.pi

    def kinds(self, before: Ints, after: Ints) -> Ints:
        """A bend where no other street meets is no turn, nor is going on along a roundabout."""
        streets, angle = self._streets, self.angles(before, after)
        is_junction = streets.degree[streets.ends.ravel()[after]] > 2
        circles = streets.roundabout[street_of(before)] & streets.roundabout[street_of(after)]
        return np.select(
            [
                after == twin(before),
                ~is_junction | circles | (np.abs(angle) <= TURN),
                np.abs(angle) > HAIRPIN,
                angle > 0,
            ],
            [Turn.U_TURN, Turn.STRAIGHT, Turn.U_TURN, Turn.LEFT],
            Turn.RIGHT,
        )

    def keeps_left(self, route_settings: RouteSettings) -> bool:
        if route_settings.drive_on != "auto":
            return route_settings.drive_on == "left"
        if abs(self._roundabouts_bend) > TELLING_BEND:
            return self._roundabouts_bend < 0
        return route_settings.collect == "left-side"

    def seconds(self, route_settings: RouteSettings) -> Floats:
        """By kind of turn."""
        seconds = np.array(
            [
                0,
                route_settings.turn_seconds,
                route_settings.turn_seconds,
                route_settings.u_turn_seconds,
            ]
        )
        seconds[Turn.RIGHT if self.keeps_left(route_settings) else Turn.LEFT] = (
            route_settings.cross_turn_seconds
        )
        return seconds

    @cached_property
    def _roundabouts_bend(self) -> float:
        """Added up over the map. Where traffic keeps left, it goes around clockwise."""
        streets = self._streets
        circling = np.flatnonzero(streets.roundabout & streets.oneway)
        onward = dict(zip(streets.ends[circling, 0].tolist(), circling.tolist(), strict=True))
        bend = 0.0
        for street in circling.tolist():
            points = streets.lines.row(street)
            if (following := onward.get(int(streets.ends[street, 1]))) is not None:
                points = np.vstack([points, streets.lines.row(following)[1]])
            east, north = np.diff(points, axis=0).T
            heading = np.unwrap(np.arctan2(north, east))
            bend += heading[-1] - heading[0]
        return bend


_turns: Memo[Turns] = Memo(1)


def turns_of(city: City) -> Turns:
    return _turns.get((city.key, city.streets.roundabout.tobytes()), lambda: Turns(city.streets))
