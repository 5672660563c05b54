"""Split long, heavy or disconnected faces with straight lines across their open land."""

import numpy as np

from zonify.city.best_chord import TUNING, Ring, arrivals, best_chord
from zonify.city.noding import STEP_M, Drawing
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, heading_of, sums


def split_faces(drawing: Drawing, faces: Ragged, kerb: Floats, on_road: Flags) -> Drawing:
    """`faces` lists, in walking order, the half-segments of each face that may be split."""
    tail = drawing.ends.ravel()
    steps = drawing.xy[drawing.ends[:, ::-1].ravel()] - drawing.xy[tail]
    exits = Ragged.grouped(heading_of(steps), tail, len(drawing.xy))
    new_xy: list[Floats] = [np.empty((0, 2))]
    new_ends: list[Ints] = [np.empty((0, 2), np.int64)]
    next_vertex = len(drawing.xy)
    for face in _worth_a_look(faces, np.hypot(*steps.T), kerb, on_road):
        walk = faces.row(face)
        vertex = tail[walk]
        xy = drawing.xy[vertex]
        arrival = arrivals(vertex, xy, exits.items, exits.starts)
        rings = [Ring(vertex, xy, kerb[walk], on_road[walk], arrival)]
        while rings:
            ring = rings.pop()
            first, last = best_chord(ring)
            if first < 0:
                continue
            pieces = max(2, int(np.hypot(*(ring.xy[last] - ring.xy[first])) / STEP_M))
            points = np.linspace(ring.xy[first], ring.xy[last], pieces + 1)[1:-1]
            ids = np.arange(next_vertex, next_vertex + len(points))
            next_vertex += len(points)
            path = np.concatenate([[ring.vertex[first]], ids, [ring.vertex[last]]])
            new_xy.append(points)
            new_ends.append(np.column_stack([path[:-1], path[1:]]))
            rings.append(_closed(ring, first, last, ids[::-1], points[::-1]))
            rings.append(_closed(ring, last, first + len(ring.vertex), ids, points))
    return drawing.with_lines(np.vstack(new_xy), np.vstack(new_ends))


def _worth_a_look(faces: Ragged, length: Floats, kerb: Floats, on_road: Flags) -> Ints:
    count, owner = len(faces.sizes), faces.owners
    outline, load, off_road = (
        sums(owner, values[faces.items], count) for values in (length, kerb, length * ~on_road)
    )
    # It takes two gaps in the road, and kerb on both sides of them, for any kerb to stray.
    may_stray = (off_road > 2 * TUNING.walkable_gap_m) & (load > 2 * TUNING.stray_kerb_m)
    return np.flatnonzero(
        (load > TUNING.heavy_kerb_m) | (outline > TUNING.long_outline_m) | may_stray
    )


def _closed(ring: Ring, first: int, last: int, ids: Ints, points: Floats) -> Ring:
    """The part of the ring from `first` to `last`, closed by a chord through the given points."""
    kept = np.arange(first, last + 1) % len(ring.vertex)
    return Ring(
        np.concatenate([ring.vertex[kept], ids]),
        np.vstack([ring.xy[kept], points]),
        np.concatenate([ring.kerb[kept[:-1]], np.zeros(len(ids) + 1)]),
        np.concatenate([ring.on_road[kept[:-1]], np.zeros(len(ids) + 1, bool)]),
        np.concatenate([ring.arrival[kept], np.full(len(ids), np.nan)]),
    )
