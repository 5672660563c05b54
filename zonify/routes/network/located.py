"""A correction is kept as a place. Find its street or its kerb, and a place for a new one."""

import numpy as np
import shapely

from zonify.city.model import KERB_OFFSET_M, City
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Shapes, to_the_left, unit_vectors
from zonify.numeric.half_edges import edge_of, is_backward
from zonify.waste.kerbs import kerbs_beside

REACH_M = 30.0  # From a place to its street.
NO_STREET = NO_KERB = -1
DECIMALS = 6
LatLon = tuple[float, float]


def streets_at(city: City, places: list[LatLon]) -> Ints:
    if not places:
        return np.empty(0, np.int64)
    return _nearest(city.streets.shapes, _in_metres(city, places))


def kerbs_at(city: City, places: list[LatLon]) -> Ints:
    """On the near side of the nearest served street."""
    found = np.full(len(places), NO_KERB)
    if not places:
        return found
    blocks, xy = city.blocks, _in_metres(city, places)
    served = np.flatnonzero(blocks.street_m > 0)
    nearest = _nearest(blocks.edge_shapes[served], xy)
    is_near = nearest != NO_STREET
    kerb = kerbs_beside(blocks, served[nearest[is_near]], xy[is_near])
    found[is_near] = np.where(blocks.kerb_m[kerb] > 0, kerb, NO_KERB)
    return found


def places_of_streets(city: City, streets: Ints) -> list[LatLon]:
    """The middle of a street is nearer to it than to any other."""
    return _in_degrees(
        city, lines.points_at(city.streets.lines, streets, city.streets.length[streets] / 2)
    )


def places_of_kerbs(city: City, kerbs: Ints) -> list[LatLon]:
    blocks, edge = city.blocks, edge_of(kerbs)
    middle, course = lines.places_and_courses(blocks.lines, edge, blocks.length[edge] / 2)
    aside_m = np.where(is_backward(kerbs), -KERB_OFFSET_M, KERB_OFFSET_M) / 2
    return _in_degrees(city, middle + to_the_left(unit_vectors(course)) * aside_m[:, None])


def _nearest(shapes: Shapes, xy: Floats) -> Ints:
    found = np.full(len(xy), NO_STREET)
    place, shape = shapely.STRtree(shapes).query_nearest(
        shapely.points(xy), REACH_M, all_matches=False
    )
    found[place] = shape
    return found


def _in_metres(city: City, places: list[LatLon]) -> Floats:
    xy = np.array([city.projection.point(place) for place in places])
    return np.where(np.isfinite(xy), xy, np.finfo(np.float32).max)


def _in_degrees(city: City, xy: Floats) -> list[LatLon]:
    return [(lat, lon) for lon, lat in city.projection.degrees(xy).round(DECIMALS).tolist()]
