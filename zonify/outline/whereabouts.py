"""Say where a leg with no name lies, by a named street of its zone that is near it."""

from functools import cached_property

import numpy as np
import shapely

from zonify.city.model import City
from zonify.city.words import OPEN_LAND
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, heading_of, turn_between
from zonify.numeric.half_edges import edge_of
from zonify.outline.legs import Leg
from zonify.support.road_kinds import AVENUE_KINDS, THROUGH_KINDS
from zonify.text.messages import Message

FARTHEST_M = 600.0
ALONGSIDE = np.radians(35)
# A street that only crosses the leg says less about it, so it must be much nearer to be chosen.
CROSSING_HANDICAP_M = 100.0
AT_THE_END_M = 20.0
SIDES = (Message("east"), Message("north"), Message("west"), Message("south"))


class Whereabouts:
    def __init__(self, city: City, side: Ints) -> None:
        self.city, self.blocks, self.side = city, city.blocks, side

    def of(self, leg: Leg, zone: int) -> Message:
        edges = edge_of(np.array(leg.steps))
        travelled = np.cumsum(self.blocks.length[edges])
        middle_edge = edges[np.searchsorted(travelled, travelled[-1] / 2)]
        middle = shapely.LineString(self.blocks.lines.row(middle_edge)).interpolate(
            0.5, normalized=True
        )
        what, options = self._what(leg, middle_edge), self._named_edges.row(zone)
        gap_m = shapely.distance(middle, self.blocks.shapes_of_edges(options))
        if not (gap_m <= FARTHEST_M).any():
            return Message("{what} to the {side}", what=what, side=self._side_of(middle, zone))
        options, gap_m = options[gap_m <= FARTHEST_M], gap_m[gap_m <= FARTHEST_M]
        turn = turn_between(self._heading[options], self._heading[middle_edge])
        is_alongside = np.minimum(turn, np.pi - turn) < ALONGSIDE
        ends_here = self._gap_to_dead_end(options, middle) < gap_m + AT_THE_END_M
        best = np.argmin(gap_m + CROSSING_HANDICAP_M * ~(is_alongside | ends_here))
        street = self.city.names[self.blocks.name[options[best]]]
        if ends_here[best] and not is_alongside[best]:
            if leg.word == OPEN_LAND:
                return Message("the end of {street}", street=street)
            return Message("{what} past the end of {street}", what=what, street=street)
        if is_alongside[best]:
            return Message("{what} behind {street}", what=what, street=street)
        return Message("{what} off {street}", what=what, street=street)

    def _what(self, leg: Leg, edge: int) -> Message:
        if leg.word == OPEN_LAND:
            return Message("open land")
        is_main = self._is_main_road[self.blocks.street[edge]]
        return Message("the main road") if is_main else Message("the lane")

    def _side_of(self, point: shapely.Point, zone: int) -> Message:
        centre = self.blocks.places[self.blocks.block[self.side == zone]].mean(axis=0)
        quarter_turns = heading_of(shapely.get_coordinates(point)[0] - centre) / (np.pi / 2)
        return SIDES[round(float(quarter_turns)) % len(SIDES)]

    def _gap_to_dead_end(self, edges: Ints, point: shapely.Point) -> Floats:
        ends = self.blocks.ends[edges]
        gap_m = np.linalg.norm(self._places[ends] - shapely.get_coordinates(point), axis=2)
        return np.where(self._streets_at[ends] == 1, gap_m, np.inf).min(axis=1)

    @cached_property
    def _named_edges(self) -> Ragged:
        """By zone."""
        halves = np.flatnonzero((self.side >= 0) & np.repeat(self.blocks.name > 0, 2))
        return Ragged.grouped(edge_of(halves), self.side[halves], self.side.max() + 1)

    @cached_property
    def _places(self) -> Floats:
        places = np.zeros((len(self._streets_at), 2))
        places[self.blocks.tail] = lines.first_points(self.blocks.lines)
        return places

    @cached_property
    def _heading(self) -> Floats:
        """By edge, from end to end."""
        return heading_of(np.diff(self._places[self.blocks.ends], axis=1)[:, 0])

    @cached_property
    def _streets_at(self) -> Ints:
        """By vertex. Where the service area cuts a street off, that is not its end."""
        blocks = self.blocks
        goes_on = np.repeat(blocks.street >= 0, 2) | ~blocks.real
        return np.bincount(blocks.tail[goes_on], minlength=blocks.tail.max() + 1)

    @cached_property
    def _is_main_road(self) -> Flags:
        return self.city.streets.of_kind(*AVENUE_KINDS, *THROUGH_KINDS)
