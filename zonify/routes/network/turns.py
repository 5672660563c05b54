"""Which way a truck turns between two arcs, and what that costs."""

from enum import IntEnum
from functools import cached_property

import numpy as np

from zonify.city.model import City, Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.numeric.half_edges import street_of, twin
from zonify.numeric.memo import Memo
from zonify.routes.network.traffic_side import traffic_side
from zonify.settings.routes import RouteSettings

SIGHT_M = 15.0  # A turn is judged over so much of each street.
TURN = np.radians(45)
HAIRPIN = np.radians(160)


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

    def wide_angles(self, before: Ints, after: Ints) -> Floats:
        """As they look from farther off."""
        heading = self._wide_heading
        return (heading[after] - heading[twin(before)]) % (2 * np.pi) - np.pi

    @cached_property
    def _wide_heading(self) -> Floats:
        return lines.headings(self._streets.lines, 2 * SIGHT_M)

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


def turn_seconds(city: City, route_settings: RouteSettings) -> Floats:
    """By kind of turn."""
    seconds = np.zeros(len(Turn))
    seconds[[Turn.RIGHT, Turn.LEFT]] = route_settings.turn_seconds
    across = Turn.RIGHT if traffic_side(city, route_settings).is_left else Turn.LEFT
    seconds[across] = route_settings.cross_turn_seconds
    seconds[Turn.U_TURN] = route_settings.u_turn_seconds
    return seconds


_turns: Memo[Turns] = Memo(1)


def turns_of(city: City) -> Turns:
    return _turns.get((city.key, city.streets.roundabout.tobytes()), lambda: Turns(city.streets))
