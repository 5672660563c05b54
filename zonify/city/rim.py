"""The lines that are laid over the streets to close the block map at the city's edge."""

import numpy as np
import shapely
from scipy.sparse.csgraph import minimum_spanning_tree

from zonify.city.model import Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ragged, Shapes, turn_between

NEAR_EDGE_M = 45.0
LONGEST_EXTENSION_M = 600.0
OVERSHOOT_M = 0.2
STRAIGHT_ON = np.radians(35)


def frame_of(area: shapely.Geometry) -> shapely.Geometry:
    """One polygon without holes: the area, with thin corridors between its detached parts."""
    parts = _filled(_filled_union(area))
    if len(parts) == 1:
        return parts[0]
    gaps = shapely.distance(parts[:, None], parts[None, :]) + 1
    first, second = minimum_spanning_tree(np.triu(gaps, 1)).nonzero()
    corridors = shapely.buffer(shapely.shortest_line(parts[first], parts[second]), 1, quad_segs=1)
    return _filled_union(shapely.union_all([*parts, *corridors]))


def extensions(streets: Streets, area: shapely.Geometry, obstacles: Shapes) -> Shapes:
    """Lines from streets that stop short of the edge, so that a border can run on to reach it."""
    edge = _segments(area.boundary)
    edge_tree = shapely.STRtree(edge)
    points = streets.junction_points
    inside = shapely.contains_xy(area, *points.T)

    close = shapely.points(points[inside & (streets.degree > 2)])
    junction, nearest = edge_tree.query_nearest(close, NEAR_EDGE_M, all_matches=False)
    stubs = shapely.shortest_line(close[junction], edge[nearest])
    links = np.concatenate([stubs, _rays(streets, inside, edge, edge_tree)])
    links = links[shapely.length(links) > OVERSHOOT_M]
    links = links[np.argsort(shapely.length(links), kind="stable")]

    start, end = shapely.get_coordinates(links).reshape(-1, 2, 2).transpose(1, 0, 2)
    margin = (end - start) / shapely.length(links)[:, None] * OVERSHOOT_M
    clear = np.ones(len(links), bool)
    bodies = shapely.linestrings(np.stack([start + margin / 2, end], axis=1))
    clear[shapely.STRtree(obstacles).query(bodies, "intersects")[0]] = False
    links, start, end, margin = links[clear], start[clear], end[clear], margin[clear]
    longer, shorter = shapely.STRtree(links).query(links, "dwithin", 1.0)
    kept = ~np.isin(np.arange(len(links)), longer[longer > shorter])
    return shapely.linestrings(np.stack([start, end + margin], axis=1)[kept])


def _rays(streets: Streets, inside: np.ndarray, edge: Shapes, edge_tree: shapely.STRtree) -> Shapes:
    """Carry straight on, as far as the edge, from each street that has no street ahead of it."""
    tail, heading = streets.ends.ravel(), lines.headings(streets.lines)
    siblings = Ragged.grouped(np.arange(len(tail)), tail, len(inside)).take(tail)
    goes_on = np.zeros(len(tail), bool)
    straight = turn_between(heading[siblings.owners] + np.pi, heading[siblings.items]) < STRAIGHT_ON
    goes_on[siblings.owners[straight]] = True
    # A dead end stays whole, unless it is a grid street that runs out.
    runs_out = streets.degree[streets.head] > 3
    arc = np.flatnonzero(inside[tail] & ~goes_on & ((streets.degree[tail] > 1) | runs_out))
    start = streets.junction_points[tail[arc]]
    ahead = -np.column_stack([np.cos(heading[arc]), np.sin(heading[arc])])
    rays = shapely.linestrings(np.stack([start, start + ahead * LONGEST_EXTENSION_M], axis=1))
    ray, hit = edge_tree.query(rays, "intersects")
    crossings = shapely.intersection(rays[ray], edge[hit])
    reach = np.full(len(rays), np.inf)
    np.fmin.at(reach, ray, shapely.distance(shapely.points(start[ray]), crossings))
    found = np.isfinite(reach)
    end: Floats = start[found] + ahead[found] * reach[found, None]
    return shapely.linestrings(np.stack([start[found], end], axis=1))


def _segments(outline: shapely.Geometry) -> Shapes:
    points, ring = shapely.get_coordinates(shapely.get_parts(outline), return_index=True)
    return shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)[ring[1:] == ring[:-1]])


def _filled(area: shapely.Geometry) -> Shapes:
    return shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(area)))


def _filled_union(area: shapely.Geometry) -> shapely.Geometry:
    return shapely.union_all(_filled(area))
