"""A village along one road. Its blocks are slices across that road, each with both kerbs.

Otherwise the road would be the only border on offer, and two trucks would drive all of it.
"""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Shapes, components, ranks, sums

SLICE_M = 50.0
SHORTEST_RIBBON_M = 500.0
LONGEST_CLOSE_M = 300.0  # A shorter dead end stays whole, in the slice that it leaves from.
# A town is divided along its streets, whatever roads lead out of it.
LARGEST_VILLAGE_M = 100_000.0
LEAST_RIBBON_SHARE = 0.2
BLOCK_REACH_M = 200.0  # The streets that close a block may lie so far outside the area.
OVERSHOOT_M = 0.2


class Ribbons(NamedTuple):
    streets: Ints  # The two sides of these belong together.
    cuts: Shapes


NO_RIBBONS = Ribbons(np.empty(0, np.int64), np.empty(0, object))


def ribbons_of(streets: Streets, area: shapely.Geometry) -> Ribbons:
    """A slice is the land that is nearest to one piece of the road."""
    inside = np.flatnonzero(streets.served & shapely.intersects(area, streets.shapes))
    if streets.length[inside].sum() > LARGEST_VILLAGE_M:
        return NO_RIBBONS
    street, places = _samples(streets, inside, area)
    is_ribbon, is_close = _ribbons_and_closes(streets, area, street)
    if is_ribbon[street].sum() <= LEAST_RIBBON_SHARE * len(street):
        return NO_RIBBONS
    street, places = street[~is_close[street]], places[~is_close[street]]
    borders, pieces = _borders_between(places, area)
    # A close joins the slices that it runs through, and the village's blocks are not sliced.
    crossed = shapely.STRtree(borders).query(streets.shapes[is_close], "intersects")[1]
    is_joined = np.count_nonzero(is_ribbon[street[pieces]], axis=1) == 0
    is_joined[crossed] = True
    one, other = components(len(places), *pieces[is_joined].T)[pieces].T
    cuts = shapely.intersection(borders[one != other], area.buffer(OVERSHOOT_M))
    return Ribbons(np.flatnonzero(is_ribbon | is_close), cuts[shapely.length(cuts) > 0])


def _borders_between(places: Floats, area: shapely.Geometry) -> tuple[Shapes, Ints]:
    """The lines that lie as near to one place as to another, and those two places."""
    from scipy.spatial import Voronoi  # Only a village waits for it.

    # Four more places, far out, close the lines that would run on for ever.
    far_out = area.envelope.buffer(area.envelope.length).envelope
    diagram = Voronoi(np.vstack([places, shapely.get_coordinates(far_out)[:-1]]))
    is_own = (diagram.ridge_points < len(places)).all(axis=1)
    ends = diagram.vertices[np.array(diagram.ridge_vertices)[is_own]]
    return shapely.linestrings(ends), diagram.ridge_points[is_own]


def _samples(streets: Streets, chosen: Ints, area: shapely.Geometry) -> tuple[Ints, Floats]:
    """The middle of each piece of street in the area, after its street."""
    count = np.round(streets.length[chosen] / SLICE_M).astype(np.int64).clip(1)
    street = np.repeat(chosen, count)
    along = (ranks(count) + 0.5) / np.repeat(count, count) * streets.length[street]
    places = lines.points_at(streets.lines, street, along)
    is_inside = shapely.contains_xy(area, *places.T)
    return street[is_inside], places[is_inside]


def _ribbons_and_closes(
    streets: Streets, area: shapely.Geometry, sampled: Ints
) -> tuple[Flags, Flags]:
    """By street: the long roads that go round no block, and the short dead ends off those."""
    count, junctions = len(streets.ends), len(streets.degree)
    inside, around = np.unique(sampled), shapely.dwithin(area, streets.shapes, BLOCK_REACH_M)
    blocks = shapely.get_parts(shapely.polygonize(streets.shapes[around]))
    in_blocks = shapely.union_all(shapely.buffer(blocks, OVERSHOOT_M))
    is_open = np.zeros(count, bool)
    is_open[inside] = ~shapely.covers(in_blocks, streets.shapes[inside])
    degree = streets.degree[streets.ends]
    is_close = (degree.min(axis=1) == 1) & (degree.max(axis=1) > 2)
    is_close &= is_open & (streets.length < LONGEST_CLOSE_M)
    is_road = is_open & ~is_close
    road = components(junctions, *streets.ends[is_road].T)
    road_m = sums(road[streets.ends[sampled, 0]], SLICE_M * is_road[sampled], junctions)
    is_on_a_ribbon = (road_m[road[streets.ends]] >= SHORTEST_RIBBON_M).any(axis=1)
    return is_road & is_on_a_ribbon, is_close & is_on_a_ribbon
