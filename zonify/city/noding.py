"""Lay streets, barriers and the boundary over each other as one connected planar drawing."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from zonify.city.model import KERB_OFFSET_M, Streets
from zonify.city.rim import extensions, frame_of
from zonify.numeric import lines
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Shapes,
    components,
    heading_of,
    ranks,
    turn_between,
)
from zonify.numeric.nearest import Tree, tree_of

# Vertices on this grid stay apart when they are rounded to seven decimals of a degree.
GRID_M = 0.05
ON_LINE_M = 2 * GRID_M
STEP_M = 50.0
TILE_M = 600.0
NOTHING = -1


@dataclass(frozen=True, eq=False)
class Drawing:
    """Short straight segments that meet only at their ends, listed in order along each line.

    A segment's source is a street, a barrier (numbered after the streets) or NOTHING.
    Vertices from `fixed` on only subdivide a straight line.
    """

    xy: Floats
    ends: Ints
    source: Ints
    fixed: int
    # By segment, left and right: the share of the kerb that faces a median or an island.
    doorless: Floats

    def with_lines(self, new_xy: Floats, ends: Ints) -> "Drawing":
        return Drawing(
            np.vstack([self.xy, new_xy]),
            np.vstack([self.ends, ends]),
            np.append(self.source, np.full(len(ends), NOTHING)),
            self.fixed,
            np.vstack([self.doorless, np.zeros((len(ends), 2))]),
        )


def draw(streets: Streets, barriers: Shapes, area: shapely.Geometry, cuts: Shapes) -> Drawing:
    """`cuts` are lines over open land."""
    sources = np.concatenate([streets.shapes, barriers])
    reach = area.buffer(ON_LINE_M)
    shapely.prepare(reach)
    near = np.flatnonzero(shapely.intersects(reach, sources))
    rim = frame_of(area).boundary
    inner = np.concatenate([sources[near], cuts])
    ink = [*inner, *extensions(streets, area, inner), area.boundary, rim]
    pieces = shapely.get_parts(shapely.union_all(ink, grid_size=GRID_M))

    middles = shapely.line_interpolate_point(pieces, 0.5, normalized=True)
    # Lines that are close on the map are kept close in memory, which speeds up the searches.
    x, y = shapely.get_coordinates(middles).T
    order = np.lexsort((x, y, x // TILE_M, y // TILE_M))
    pieces, middles = pieces[order], middles[order]
    shapely.prepare(rim)
    kept = shapely.intersects(reach, middles)
    kept[~kept] = shapely.dwithin(rim, middles[~kept], GRID_M)
    source = np.full(kept.sum(), NOTHING)
    piece, line = shapely.STRtree(sources[near]).query(middles[kept], "dwithin", GRID_M)
    gap = shapely.distance(middles[kept][piece], sources[near[line]])
    order = np.lexsort((line, gap))[::-1]  # The nearest is written last.
    source[piece[order]] = near[line[order]]

    drawing = _subdivided(pieces[kept], source)
    _adopt_streets_just_outside(drawing, streets, area)
    return _joined(drawing)


def _subdivided(pieces: Shapes, source: Ints) -> Drawing:
    """Split lines into segments of at most STEP_M, whose ends a chord may start from."""
    points, piece = shapely.get_coordinates(pieces, return_index=True)
    cells = np.round(points / GRID_M).astype(np.int64)
    _, first, vertex = np.unique(cells[:, 0] * 2**31 + cells[:, 1], True, True)
    xy, joined = points[first], piece[1:] == piece[:-1]
    tail, head, source = vertex[:-1][joined], vertex[1:][joined], source[piece[1:][joined]]
    steps = np.ceil(np.hypot(*(xy[head] - xy[tail]).T) / STEP_M).astype(np.int64)
    whole, rank = np.repeat(np.arange(len(tail)), steps), ranks(steps)
    added = rank > 0
    share = (rank / steps[whole])[added, None]
    new_xy = xy[tail[whole[added]]] * (1 - share) + xy[head[whole[added]]] * share
    starts = np.where(added, len(xy) + np.cumsum(added) - 1, tail[whole])
    stops = np.where(rank == steps[whole] - 1, head[whole], np.roll(starts, -1))
    return Drawing(
        np.vstack([xy, new_xy]),
        np.column_stack([starts, stops]),
        source[whole],
        len(xy),
        np.zeros((len(whole), 2)),
    )


def _adopt_streets_just_outside(drawing: Drawing, streets: Streets, area: shapely.Geometry) -> None:
    """Where the boundary runs between a street's centre line and its kerb, it is that street."""
    bare = np.flatnonzero(drawing.source == NOTHING)
    tail, head = drawing.xy[drawing.ends[bare].T]
    middles = shapely.points((tail + head) / 2)
    segment, street = shapely.STRtree(streets.shapes).query(middles, "dwithin", KERB_OFFSET_M)
    along = shapely.line_locate_point(streets.shapes[street], middles[segment])
    before, foot, after = (lines.points_at(streets.lines, street, along + m) for m in (-1, 0, 1))
    skew = turn_between(2 * heading_of(after - before), 2 * heading_of((head - tail)[segment])) / 2
    adopted = (skew < np.radians(20)) & ~shapely.intersects_xy(area, *foot.T)
    drawing.source[bare[segment[adopted]]] = street[adopted]


def _joined(drawing: Drawing) -> Drawing:
    """Tie each island of lines to its surroundings, so that no face has a hole."""
    xy = drawing.xy
    island = components(len(xy), *drawing.ends.T)
    if island.max() == 0:
        return drawing
    segments = shapely.STRtree(shapely.linestrings(xy[drawing.ends]))
    tree = tree_of(xy)
    ties: list[tuple[int, int]] = []
    drawn: list[shapely.Geometry] = []

    def is_clear(start: int, end: int) -> bool:
        margin = (xy[end] - xy[start]) * 0.01
        body = shapely.LineString([xy[start] + margin, xy[end] - margin])
        clearance = min(GRID_M, body.length / 500)
        hits = segments.query(body, "dwithin", clearance)
        return not len(hits) and not shapely.dwithin(body, drawn, clearance).any()

    while len(sizes := np.unique(island, return_counts=True)[1]) > 1:
        smallest = np.unique(island)[sizes.argmin()]
        start, end = next(t for t in _shortest_ties(xy, tree, island == smallest) if is_clear(*t))
        ties.append((start, end))
        drawn.append(shapely.LineString(xy[[start, end]]))
        island[island == smallest] = island[end]
    return drawing.with_lines(np.empty((0, 2)), np.array(ties))


def _shortest_ties(xy: Floats, tree: Tree, mine: Flags) -> Iterator[tuple[int, int]]:
    """Pairs of a vertex of the island and one off it, short ones first."""
    own = np.flatnonzero(mine)
    centre, radius = xy[own].mean(axis=0), np.hypot(*np.ptp(xy[own], axis=0)) + 2 * STEP_M
    for doubling in range(24):
        others = np.array(tree.query_ball_point(centre, radius * 2**doubling, return_sorted=True))
        others = others[~mine[others]]
        if len(others):
            gaps, nearest = tree_of(xy[own]).query(xy[others], k=[1, 2])
            for flat in np.argsort(gaps, axis=None, kind="stable"):
                yield int(own[nearest.flat[flat]]), int(others[flat // 2])
