"""Split long, heavy or disconnected faces with straight lines across their open land."""

from typing import NamedTuple

import numpy as np

from zonify.city.noding import STEP_M, Drawing
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, heading_of, sums
from zonify.numeric.compiled import kernel

HEAVY_KERB_M = 1_300.0
LONG_OUTLINE_M = 2_500.0
# Outline with no road on it counts for less: empty land is best crossed in few, long lines.
OFF_ROAD_SHARE = 0.15
STRAY_KERB_M = 120.0
# A dead end with less kerb than this stays whole, with the street that it meets.
DEAD_END_KERB_M = 900.0
WALKABLE_GAP_M = 60.0
CLEARANCE_M = 12.0
MOST_ANCHORS = 130


class Ring(NamedTuple):
    """The walk round a face, land on the left. Step i runs from vertex i to vertex i + 1."""

    vertex: Ints
    xy: Floats
    kerb: Floats
    on_road: Flags
    # The heading in which a line from outside the face arrives at the vertex, or NaN.
    arrival: Floats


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
        arrival = _arrivals(vertex, xy, exits.items, exits.starts)
        rings = [Ring(vertex, xy, kerb[walk], on_road[walk], arrival)]
        while rings:
            ring = rings.pop()
            first, last = _best_chord(ring)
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
    may_stray = (off_road > 2 * WALKABLE_GAP_M) & (load > 2 * STRAY_KERB_M)
    return np.flatnonzero((load > HEAVY_KERB_M) | (outline > LONG_OUTLINE_M) | may_stray)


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


@kernel
def _arrivals(vertex: Ints, xy: Floats, exit_headings: Floats, exit_starts: Ints) -> Floats:
    count = len(vertex)
    arrival = np.empty(count)
    for i in range(count):
        arrival[i] = np.nan
        if exit_starts[vertex[i] + 1] - exit_starts[vertex[i]] > 2:
            for position in range(exit_starts[vertex[i]], exit_starts[vertex[i] + 1]):
                heading = exit_headings[position] + np.pi
                if _points_inward(xy, i, np.cos(heading), np.sin(heading), 0.5):
                    arrival[i] = heading
    return arrival


@kernel
def _points_inward(xy: Floats, i: int, dx: float, dy: float, margin: float) -> bool:
    """Whether a direction leaves vertex i into the face, by `margin` radians at least."""
    after = (i + 1) % len(xy)
    ahead = np.arctan2(xy[after, 1] - xy[i, 1], xy[after, 0] - xy[i, 0])
    back = np.arctan2(xy[i - 1, 1] - xy[i, 1], xy[i - 1, 0] - xy[i, 0])
    opening = 2 * np.pi - (ahead - back) % (2 * np.pi)
    return margin < (np.arctan2(dy, dx) - ahead) % (2 * np.pi) < opening - margin


@kernel
def _best_chord(ring: Ring) -> tuple[int, int]:
    """The positions of the best chord's ends, or (-1, -1) if the face should stay whole."""
    count, xy = len(ring.vertex), ring.xy
    walked, loaded, fronted = np.zeros(count + 1), np.zeros(count + 1), np.zeros(count + 1)
    for i in range(count):
        after = (i + 1) % count
        step = np.hypot(xy[after, 0] - xy[i, 0], xy[after, 1] - xy[i, 1])
        walked[i + 1] = walked[i] + step
        fronted[i + 1] = fronted[i] + step * (1.0 if ring.on_road[i] else OFF_ROAD_SHARE)
        loaded[i + 1] = loaded[i] + ring.kerb[i]
    breaks = _road_breaks(ring, walked)
    outline, load = walked[count], loaded[count]
    stray = _stray(loaded, breaks, 0, count)
    oversized = load > HEAVY_KERB_M or fronted[count] > LONG_OUTLINE_M
    if not oversized and stray < STRAY_KERB_M:
        return -1, -1

    anchors = _anchors(ring, walked, loaded)
    scores = np.empty((len(anchors), len(anchors)))
    for a in range(len(anchors)):
        for b in range(len(anchors)):
            i, j = anchors[a], anchors[b]
            scores[a, b] = np.inf
            dx, dy = xy[j, 0] - xy[i, 0], xy[j, 1] - xy[i, 1]
            if j <= i or dx * dx + dy * dy < 1:
                continue
            around, kerb = walked[j] - walked[i], loaded[j] - loaded[i]
            neck = np.hypot(dx, dy) / min(around, outline - around)
            left = _stray(loaded, breaks, i, j) + _stray(loaded, breaks, j, i + count)
            share = (kerb / HEAVY_KERB_M + (fronted[j] - fronted[i]) / LONG_OUTLINE_M) / (
                load / HEAVY_KERB_M + fronted[count] / LONG_OUTLINE_M
            )
            useful = abs(share - 0.5) < 0.47 if oversized else left < stray / 2
            if neck > 0.85 or not useful or not _points_inward(xy, i, dx, dy, 0.3):
                continue
            if _points_inward(xy, j, -dx, -dy, 0.3):
                heading = np.arctan2(dy, dx)
                carries_on = int(np.cos(heading - ring.arrival[i]) > 0.95)
                carries_on += int(np.cos(heading - ring.arrival[j]) < -0.95)
                scores[a, b] = neck + abs(share - 0.5) - 0.12 * carries_on
                scores[a, b] += 1.5 * (left - stray) / (load + STRAY_KERB_M)
    best, first, last = np.inf, -1, -1
    for a in range(len(anchors)):
        for b in range(a + 1, len(anchors)):
            if scores[a, b] < best and _is_clear(ring, anchors[a], anchors[b]):
                best, first, last = scores[a, b], anchors[a], anchors[b]
    return first, last


@kernel
def _road_breaks(ring: Ring, walked: Floats) -> Ints:
    """The steps at which the road round the face has just broken off for a long stretch."""
    count = len(ring.vertex)
    breaks, found, gap = np.empty(count, np.int64), 0, 0.0
    for lap in range(2):
        for i in range(count):
            before = gap
            gap = 0.0 if ring.on_road[i] else gap + walked[i + 1] - walked[i]
            if lap == 1 and before <= WALKABLE_GAP_M < gap:
                breaks[found] = i
                found += 1
    return breaks[:found]


@kernel
def _stray(loaded: Floats, breaks: Ints, first: int, last: int) -> float:
    """Kerb between two positions that lies off the largest run of road. `last` may wrap round."""
    count = len(loaded) - 1
    total = loaded[min(last, count)] - loaded[first] + loaded[max(last - count, 0)]
    previous, largest, opening = 0.0, 0.0, -1.0
    for lap in range(2):
        for position in breaks:
            if first <= position + lap * count < last:
                so_far = loaded[position] + lap * loaded[count] - loaded[first]
                largest = max(largest, so_far - previous)
                opening = so_far if opening < 0 else opening
                previous = so_far
    # Round a whole ring, the last run goes on into the first.
    closing = total - previous + (max(opening, 0.0) if last - first == count else 0.0)
    return total - max(largest, closing)


@kernel
def _anchors(ring: Ring, walked: Floats, loaded: Floats) -> Ints:
    """Well spaced positions for a chord to end at, none of them on a light dead end."""
    count = len(ring.vertex)
    allowed = np.ones(count, np.bool_)
    for i in range(count):
        kerb = 0.0
        for j in range(i + 1, i + count):
            kerb += ring.kerb[(j - 1) % count]
            if not ring.on_road[(j - 1) % count] or kerb > DEAD_END_KERB_M:
                break
            if ring.vertex[j % count] == ring.vertex[i]:
                for hanging in range(i + 1, j):
                    allowed[hanging % count] = False
    spacing = max(STEP_M / 2, walked[count] / MOST_ANCHORS)
    anchors, found, latest = np.empty(count, np.int64), 0, -np.inf
    for i in range(count):
        due = spacing if np.isnan(ring.arrival[i]) else spacing / 4
        if allowed[i] and walked[i] - latest >= due:
            anchors[found], latest = i, walked[i]
            found += 1
    return anchors[:found]


@kernel
def _is_clear(ring: Ring, first: int, last: int) -> bool:
    """Whether the chord crosses nothing, and keeps its distance except close to its ends."""
    xy = ring.xy
    dx, dy = xy[last, 0] - xy[first, 0], xy[last, 1] - xy[first, 1]
    length = np.hypot(dx, dy)
    previous_along, previous_aside, previous_is_end = 0.0, 0.0, True
    for step in range(len(xy) + 1):
        i = (first + step) % len(xy)
        px, py = xy[i, 0] - xy[first, 0], xy[i, 1] - xy[first, 1]
        along, aside = (px * dx + py * dy) / length, (py * dx - px * dy) / length
        is_end = ring.vertex[i] == ring.vertex[first] or ring.vertex[i] == ring.vertex[last]
        if not is_end:
            room = min(CLEARANCE_M, 0.05 + 0.25 * min(along, length - along))
            if abs(aside) < room:
                return False
            if not previous_is_end and aside * previous_aside <= 0:
                share = previous_aside / (previous_aside - aside)
                if -0.05 < previous_along + share * (along - previous_along) < length + 0.05:
                    return False
        previous_along, previous_aside, previous_is_end = along, aside, is_end
    return True


@kernel
def cycles(following: Ints) -> tuple[Ints, Ints]:
    """Each half-segment's face, and all half-segments in walking order, face after face."""
    face, order = np.empty(len(following), np.int64), np.empty(len(following), np.int64)
    face[:] = -1
    faces, placed = 0, 0
    for start in range(len(following)):
        if face[start] < 0:
            current = start
            while face[current] < 0:
                face[current], order[placed] = faces, current
                placed += 1
                current = following[current]
            faces += 1
    return face, order
