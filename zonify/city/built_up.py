"""The default service area: where junctions are close together."""

from dataclasses import replace

import numpy as np
import shapely

from zonify.city.model import Blocks, Streets
from zonify.city.spans import edge_spans, runs_of
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, ranks, sums
from zonify.numeric.nearest import tree_of

NEIGHBOURHOOD_M = 400.0
FEWEST_NEIGHBOURS = 4
LONGEST_TOWN_STREET_M = 700.0
LONGEST_GAP_M = 550.0
SAMPLE_STEP_M = 80.0
MARGIN_M = 40.0
LONGEST_STUB_M = 150.0  # A road may cross the margin at a slant.
MITRE_LIMIT = 1.5
LEAST_TOWN_SHARE = 0.2  # Of the streets. With fewer there is no town, and all are served.
SMALLEST_HOLE_M2 = 4e6
SMALLEST_PART_SHARE = 0.03
VILLAGE_POINTS = 100  # About 6 km of streets.


def built_up_area(streets: Streets) -> shapely.Geometry:
    """Wrap the town streets closely, leaving out long rural roads and lone hamlets."""
    in_town = _town_streets(streets)
    points = _points_along(streets, in_town)
    core = _wrapped(points) if in_town.sum() > LEAST_TOWN_SHARE * streets.served.sum() else None
    if core is None:
        hull = shapely.multilinestrings(streets.shapes[streets.served]).convex_hull
        return hull.buffer(
            MARGIN_M, join_style="mitre", mitre_limit=MITRE_LIMIT, cap_style="square"
        )
    padded = core.buffer(MARGIN_M, join_style="mitre", mitre_limit=MITRE_LIMIT).simplify(
        MARGIN_M / 2
    )
    parts = shapely.get_parts(padded)
    inside = shapely.STRtree(shapely.points(points)).query(parts, "intersects")[0]
    size = sums(inside, np.ones(len(inside)), len(parts))
    return shapely.union_all(
        [
            shapely.Polygon(
                part.exterior,
                [hole for hole in part.interiors if shapely.Polygon(hole).area > SMALLEST_HOLE_M2],
            )
            for part in parts[size >= min(SMALLEST_PART_SHARE * size.max(), VILLAGE_POINTS)]
        ]
    )


def without_stubs(streets: Streets, blocks: Blocks) -> Blocks:
    """A road out of town is not served just because its first metres lie in the area's margin."""
    spans, edges = edge_spans(streets, blocks), np.flatnonzero(blocks.street_m > 0)
    street, length = blocks.street[edges], blocks.length[edges]
    run = runs_of(street, spans.from_m[edges], spans.to_m[edges])
    run_m = np.bincount(run, length)[run]
    outside_m = (streets.length - sums(blocks.street, blocks.length, len(streets.ends)))[street]
    is_stub = np.zeros(len(blocks.street), bool)
    is_stub[edges] = (run_m < LONGEST_STUB_M) & (outside_m > run_m)
    return replace(blocks, kerb_m=blocks.kerb_m * np.repeat(~is_stub, 2))


def _town_streets(streets: Streets) -> Flags:
    points = streets.junction_points
    meeting = np.bincount(streets.ends[streets.served].ravel(), minlength=len(points)) > 2
    nearby = tree_of(points[meeting]).query_ball_point(points, NEIGHBOURHOOD_M, return_length=True)
    dense = (nearby >= FEWEST_NEIGHBOURS)[streets.ends]
    short = streets.length < LONGEST_TOWN_STREET_M
    very_short = streets.length < LONGEST_TOWN_STREET_M / 2
    return streets.served & ((dense.all(axis=1) & short) | (dense.any(axis=1) & very_short))


def _points_along(streets: Streets, chosen: Flags) -> Floats:
    steps = np.ceil(streets.length[chosen] / SAMPLE_STEP_M).astype(np.int64) + 1
    street = np.repeat(np.flatnonzero(chosen), steps)
    share = ranks(steps) / np.repeat(np.maximum(steps - 1, 1), steps)
    points = lines.points_at(streets.lines, street, share * streets.length[street])
    return np.unique(np.round(points, 1), axis=0)


def _wrapped(points: Floats) -> shapely.Geometry | None:
    """The union of the Delaunay triangles that span no wide gap."""
    from scipy.spatial import Delaunay, QhullError  # Only a city with no boundary waits for it.

    try:
        mesh = Delaunay(points)
    except (QhullError, ValueError):
        return None
    corners = points[mesh.simplices]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    kept = np.append(longest < LONGEST_GAP_M, False)
    triangle, facing = np.nonzero(kept[:-1, None] & ~kept[mesh.neighbors])
    if not len(triangle):
        return None
    sides = np.stack([corners[triangle, (facing + step) % 3] for step in (1, 2)], axis=1)
    area = shapely.build_area(shapely.multilinestrings(shapely.linestrings(sides)))
    return shapely.make_valid(area, method="structure") if area.area > 0 else None
