"""Median strips and small islands, which belong to the block beside them.

As a block by itself, a strip could be left behind as a sliver. It is cut across wherever a
line meets the avenue, so that each piece lies beside one block, and gives that block no tail.
"""

from dataclasses import replace

import numpy as np
import shapely

from zonify.city.noding import Drawing
from zonify.numeric import lines
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Ragged,
    components,
    heading_of,
    to_the_left,
    turn_between,
    unit_vectors,
)
from zonify.numeric.half_edges import edge_of, twin

WIDEST_STRIP_M = 35.0  # Twice its area over its outline.
LEAST_DOORLESS_SHARE = 0.4  # Of its outline. The cross streets at its ends have kerbs.
STRAIGHT_ON = np.radians(40)
SNAP_M = 3.0  # A cut across that ends so near a vertex ends at it.
OFF_THE_LINE_M = 0.02
# All along an avenue, strips join the blocks on one side: that of the carriageway which,
# followed with the median on its left, gains ground in this direction.
PREFERRED_COURSE = (-0.9, 0.45)
OTHER_SIDE_SHARE = 0.6


def are_strips(face: Ints, length: Floats, doorless: Floats, area_m2: Floats) -> Flags:
    """Which faces are strips. The first three arguments are by half-segment."""
    outline_m = np.bincount(face, length)
    is_narrow = (area_m2 > 0) & (2 * area_m2 < WIDEST_STRIP_M * outline_m)
    return is_narrow & (np.bincount(face, length * doorless) > LEAST_DOORLESS_SHARE * outline_m)


def cut_across(drawing: Drawing, strip_walks: Ragged) -> tuple[Drawing, int]:
    """Carry each line that meets a strip from outside on to the strip's far side.

    Also returns how many lines it added, last.
    """
    if not len(strip_walks.items):
        return drawing, 0
    tail = drawing.ends.ravel()
    step = drawing.xy[drawing.ends[:, ::-1].ravel()] - drawing.xy[tail]
    leaving = strip_walks.items
    arriving = np.roll(leaving, 1)
    arriving[strip_walks.starts[:-1]] = leaving[strip_walks.starts[1:] - 1]
    is_straight = turn_between(heading_of(step[arriving]), heading_of(step[leaving])) < STRAIGHT_ON
    met = is_straight & (np.bincount(tail)[tail[leaving]] > 2)
    met &= drawing.doorless.ravel()[leaving] + drawing.doorless.ravel()[arriving] > 0
    start = tail[leaving[met]]
    along = unit_vectors(step[arriving[met]]) + unit_vectors(step[leaving[met]])
    cut, segment, share = _first_hits(drawing, start, to_the_left(unit_vectors(along)), leaving)
    if not len(cut):
        return drawing, 0
    start = start[cut]
    kept = _apart(drawing.xy[start], _points_on(drawing, segment, share))
    drawing, end = _with_vertices(drawing, segment[kept], share[kept])
    return drawing.with_lines(np.empty((0, 2)), np.column_stack([start[kept], end])), len(end)


def cut_into_sectors(drawing: Drawing, island_walks: Ragged) -> tuple[Drawing, int]:
    """Draw a spoke to each island's centre from every line that meets its roundabout, so that a
    border can run straight through. Also returns how many lines it added, last."""
    tail, drawn = drawing.ends.ravel(), len(drawing.ends)
    is_junction = np.bincount(tail) > 2
    centres, spokes = [np.empty((0, 2))], [np.empty((0, 2), np.int64)]
    for island in range(len(island_walks.sizes)):
        ring = tail[island_walks.row(island)]
        centre, met = drawing.xy[ring].mean(axis=0), ring[is_junction[ring]]
        bearing = heading_of(drawing.xy[ring] - centre)
        step = (np.roll(bearing, -1) - bearing) % (2 * np.pi)
        # Spokes cross nothing if the ring goes once round its centre, and never turns back.
        if len(met) > 1 and step.min() > 0 and step.max() < np.pi and step.sum() < 3 * np.pi:
            hub = len(drawing.xy) + len(centres) - 1
            centres.append(centre[None])
            spokes.append(np.column_stack([met, np.full(len(met), hub)]))
    drawing = drawing.with_lines(np.vstack(centres), np.vstack(spokes))
    return drawing, len(drawing.ends) - drawn


def preferred_sides(edge_lines: Ragged, ends: Ints, faces_median: Flags) -> Flags:
    """By half-edge: whether its carriageway is the one across which the median should join."""
    halves = np.flatnonzero(faces_median)
    tail, head = ends.ravel()[halves], ends[:, ::-1].ravel()[halves]
    heading = lines.headings(edge_lines)
    onward = Ragged.grouped(np.arange(len(halves)), tail, ends.max() + 1).take(head)
    before, after = onward.owners, onward.items
    goes_on = (
        turn_between(heading[twin(halves[before])] + np.pi, heading[halves[after]]) < STRAIGHT_ON
    )
    carriageway = components(len(halves), before[goes_on], after[goes_on])
    start = lines.first_points(edge_lines)
    progress = (start[twin(halves)] - start[halves]) @ PREFERRED_COURSE
    is_preferred = np.zeros(len(faces_median), bool)
    is_preferred[halves] = np.bincount(carriageway, progress)[carriageway] > 0
    return is_preferred


def strips_attached(
    face: Ints, is_strip: Flags, is_real: Flags, street_m: Floats, is_preferred: Flags
) -> tuple[Ints, Ints]:
    """Pairs of a strip and the face that it joins: the one that it shares most street with.

    `face` and `is_preferred` are by half-edge, and `street_m` by edge.
    """
    here, there = face, face[twin(np.arange(len(face)))]
    pull = np.repeat(street_m, 2) * np.where(is_preferred, 1, OTHER_SIDE_SHARE)
    pairs = np.empty((0, 2), np.int64)
    is_loose = is_strip.copy()
    # A strip among other strips waits until one of them has joined a block.
    while (facing := is_loose[here] & is_real[there] & ~is_loose[there] & (pull > 0)).any():
        options, option = np.unique(
            np.column_stack([here, there])[facing], axis=0, return_inverse=True
        )
        options = options[np.argsort(-np.bincount(option.ravel(), pull[facing]), kind="stable")]
        strips, best = np.unique(options[:, 0], return_index=True)
        pairs = np.vstack([pairs, options[best]])
        is_loose[strips] = False
    return pairs[:, 0], pairs[:, 1]


def _first_hits(
    drawing: Drawing, start: Ints, across: Floats, walls: Ints
) -> tuple[Ints, Ints, Floats]:
    """The rays that meet a wall, the segment that each meets first, and how far along it."""
    segments = np.unique(edge_of(walls))
    shapes = shapely.linestrings(drawing.xy[drawing.ends[segments]])
    origin = drawing.xy[start]
    ends = [origin + across * OFF_THE_LINE_M, origin + across * WIDEST_STRIP_M]
    rays = shapely.linestrings(np.stack(ends, axis=1))
    ray, wall = shapely.STRtree(shapes).query(rays, "intersects")
    meeting = shapely.centroid(shapely.intersection(rays[ray], shapes[wall]))
    order = np.argsort(shapely.distance(shapely.points(origin[ray]), meeting), kind="stable")
    ray, first = np.unique(ray[order], return_index=True)
    wall, meeting = wall[order[first]], meeting[order[first]]
    length = shapely.length(shapes[wall])
    along = shapely.line_locate_point(shapes[wall], meeting)
    share = np.where(
        np.minimum(along, length - along) < SNAP_M, np.round(along / length), along / length
    )

    # Snapping has moved some ends, so check that those cuts still cross nothing.
    reach = _points_on(drawing, segments[wall], share) - origin[ray]
    margin = unit_vectors(reach) * OFF_THE_LINE_M
    bodies = shapely.linestrings(np.stack([origin[ray] + margin, origin[ray] + reach - margin], 1))
    clear = np.hypot(*reach.T) > SNAP_M
    clear[shapely.STRtree(shapes).query(bodies, "dwithin", OFF_THE_LINE_M / 10)[0]] = False
    return ray[clear], segments[wall][clear], share[clear]


def _points_on(drawing: Drawing, segment: Ints, share: Floats) -> Floats:
    start, end = drawing.xy[drawing.ends[segment].T]
    return start + (end - start) * share[:, None]


def _apart(start: Floats, end: Floats) -> Flags:
    """Of cuts that touch or nearly do, as from the two sides of one crossing, keep the first."""
    cuts = shapely.linestrings(np.stack([start, end], axis=1))
    one, other = shapely.STRtree(cuts).query(cuts, "dwithin", SNAP_M)
    return ~np.isin(np.arange(len(cuts)), one[one > other])


def _with_vertices(drawing: Drawing, segment: Ints, share: Floats) -> tuple[Drawing, Ints]:
    """Split segments so far along them. Also returns the vertex at each of those places."""
    vertex = drawing.ends[segment, np.round(share).astype(np.int64)]
    new = np.flatnonzero((share > 0) & (share < 1))
    new = new[np.lexsort((share[new], segment[new]))]
    vertex[new] = len(drawing.xy) + np.arange(len(new))
    tail = np.insert(drawing.ends[:, 0], segment[new] + 1, vertex[new])
    head = np.insert(drawing.ends[:, 1], segment[new], vertex[new])
    whole = np.insert(np.arange(len(drawing.ends)), segment[new], segment[new])
    split = replace(
        drawing,
        xy=np.vstack([drawing.xy, _points_on(drawing, segment[new], share[new])]),
        ends=np.column_stack([tail, head]),
        source=drawing.source[whole],
        doorless=drawing.doorless[whole],
    )
    return split, vertex
