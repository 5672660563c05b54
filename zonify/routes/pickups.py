"""What a zone's truck has to collect, and where: kerbs or stops, each on one side of a street."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import City, Streets
from zonify.city.waste import Stops
from zonify.errors import InputError
from zonify.numeric import lines
from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.half_edges import edge_of, is_backward
from zonify.routes.tuning import TUNING

NO_STOP = -1


class Pickups(NamedTuple):
    street: Ints
    on_right: Flags  # As seen along the street's line.
    along: Floats  # Metres from its start.
    load: Floats
    edge: Ints  # Of a kerb.
    stop: Ints  # Position among the waste's stops, or NO_STOP for a kerb.

    def take(self, chosen: Array) -> "Pickups":
        return Pickups._make(column[chosen] for column in self)


def stops_in(city: City) -> Stops:
    if city.waste.stops is None:
        raise InputError(
            "To visit only stops, the waste must be a table of points; load one, or visit the "
            "streets.",
            option="visit",
        )
    return city.waste.stops


def kerb_pickups(city: City, kerbs: Ints) -> Pickups:
    blocks, edge = city.blocks, edge_of(kerbs)
    street = blocks.street[edge]
    middle, ahead = lines.places_and_courses(blocks.lines, edge, blocks.length[edge] / 2)
    along, _, course = _beside(city.streets, street, middle)
    # A half-edge has its kerb on its left.
    on_right = ((ahead * course).sum(axis=1) > 0) == is_backward(kerbs)
    return Pickups(
        street, on_right, along, city.waste.load[kerbs], edge, np.full(len(edge), NO_STOP)
    )


def streets_of_stops(city: City) -> Ints:
    """The nearest street with doors to each."""
    streets = city.streets
    return _nearest(streets, streets.has_doors, shapely.points(stops_in(city).xy), None)


def stop_pickups(
    city: City, chosen: Ints, nearest: Ints, reached: Flags, not_served: Flags
) -> tuple[Pickups, Ints]:
    """Each stop at its `nearest` street, and the stops that are instead served from another close
    by, as the truck does not reach theirs."""
    streets, stops = city.streets, stops_in(city)
    points = shapely.points(stops.xy[chosen])
    street = nearest[chosen]
    lost = np.flatnonzero(~reached[street] & ~not_served[street])
    instead = _nearest(
        streets, reached & ~streets.doorless & ~not_served, points[lost], TUNING.carry_m
    )
    carried = lost[instead >= 0]
    street[carried] = instead[instead >= 0]
    along, offset, course = _beside(streets, street, stops.xy[chosen])
    on_right = course[:, 0] * offset[:, 1] < course[:, 1] * offset[:, 0]
    pickups = Pickups(
        street, on_right, along, stops.load[chosen], edge_of(stops.kerb[chosen]), chosen
    )
    return pickups, chosen[carried]


def _nearest(streets: Streets, among: Flags, points: Array, within_m: float | None) -> Ints:
    found = np.full(len(points), -1)
    if len(points):
        options = np.flatnonzero(among)
        tree = shapely.STRtree(streets.shapes[options])
        point, option = tree.query_nearest(points, within_m, all_matches=False)
        found[point] = options[option]
    return found


def _beside(streets: Streets, street: Ints, xy: Floats) -> tuple[Floats, Floats, Floats]:
    """How far along its street each point is, its offset from there, and the street's course."""
    along = shapely.line_locate_point(streets.shapes[street], shapely.points(xy))
    foot, course = lines.places_and_courses(streets.lines, street, along)
    return along, xy - foot, course
