"""What a zone's truck has to collect, and where: kerbs or stops, each on one side of a street."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import City, Streets
from zonify.city.spans import spans_of
from zonify.city.waste import Stops
from zonify.errors import InputError
from zonify.numeric import lines
from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.half_edges import edge_of
from zonify.routes.tuning import TUNING

NO_STOP = NOT_FETCHED = -1


class Pickups(NamedTuple):
    street: Ints
    on_right: Flags  # As seen along the street's line.
    # In metres from the street's start. They are the same for a stop.
    from_m: Floats
    to_m: Floats
    load: Floats
    kerb: Ints
    stop: Ints  # Position among the waste's stops, or NO_STOP for a kerb.
    fetched_from: Ints  # The dead end that it is in, if it is taken at the mouth; or NOT_FETCHED.

    @property
    def is_fetched(self) -> Flags:
        return self.fetched_from != NOT_FETCHED

    def take(self, chosen: Array) -> "Pickups":
        return Pickups._make(column[chosen] for column in self)

    def joined(self, others: "Pickups") -> "Pickups":
        return Pickups._make(map(np.append, self, others))


def stops_in(city: City) -> Stops:
    if city.waste.stops is None:
        raise InputError(
            "To visit only stops, the waste must be a table of points; load one, or visit the "
            "streets.",
            option="visit",
        )
    return city.waste.stops


def kerb_pickups(city: City, kerbs: Ints) -> Pickups:
    spans, edge = spans_of(city), edge_of(kerbs)
    return Pickups(
        street=city.blocks.street[edge],
        on_right=spans.are_on_right(kerbs),
        from_m=spans.from_m[edge],
        to_m=spans.to_m[edge],
        load=city.waste.load[kerbs],
        kerb=kerbs,
        stop=np.full(len(edge), NO_STOP),
        fetched_from=np.full(len(edge), NOT_FETCHED),
    )


def stop_pickups(city: City) -> Pickups:
    """Each stop, at the nearest street with doors."""
    stops = stops_in(city)
    street = _nearest(city.streets, city.streets.has_doors, shapely.points(stops.xy), None)
    return _at_streets(city, np.arange(len(street)), street)


def carried_pickups(city: City, lost: Ints, reached: Flags) -> Pickups:
    """Those of these stops that can be served from a street close by, at that street."""
    streets, points = city.streets, shapely.points(stops_in(city).xy[lost])
    instead = _nearest(streets, reached & ~streets.doorless, points, TUNING.carry_m)
    return _at_streets(city, lost[instead >= 0], instead[instead >= 0])


def _at_streets(city: City, chosen: Ints, street: Ints) -> Pickups:
    streets, stops = city.streets, stops_in(city)
    along = shapely.line_locate_point(streets.shapes[street], shapely.points(stops.xy[chosen]))
    foot, course = lines.places_and_courses(streets.lines, street, along)
    offset = stops.xy[chosen] - foot
    on_right = course[:, 0] * offset[:, 1] < course[:, 1] * offset[:, 0]
    load, kerb = stops.load[chosen], stops.kerb[chosen]
    return Pickups(
        street, on_right, along, along, load, kerb, chosen, np.full(len(chosen), NOT_FETCHED)
    )


def _nearest(streets: Streets, among: Flags, points: Array, within_m: float | None) -> Ints:
    found = np.full(len(points), -1)
    if len(points):
        options = np.flatnonzero(among)
        tree = shapely.STRtree(streets.shapes[options])
        point, option = tree.query_nearest(points, within_m, all_matches=False)
        found[point] = options[option]
    return found
