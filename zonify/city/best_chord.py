"""Choose the straight line that best splits one face. These kernels only read their arguments."""

from typing import NamedTuple

import numpy as np

from zonify.city.noding import STEP_M
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.compiled import inner_kernel, kernel, pasted_kernel

X, Y = 0, 1
NONE = -1


class ChordTuning(NamedTuple):
    """Every value by which the splitting of faces is tuned. Angles are in radians."""

    # A face is split if it passes any of these three.
    heavy_kerb_m: float = 1_300.0
    long_outline_m: float = 2_500.0
    stray_kerb_m: float = 120.0  # Kerb that is cut off from the rest
    walkable_gap_m: float = 60.0  # by a longer stretch of outline with no road.
    # Outline with no road on it counts for less: empty land is best crossed in few, long lines.
    off_road_share: float = 0.15

    # Where a chord may end.
    dead_end_kerb_m: float = 900.0  # A lighter dead end stays whole, with the street that it meets.
    most_anchors: int = 130
    least_spacing_m: float = STEP_M / 2
    arrival_spacing_divisor: int = 4  # Anchors may be closer where a street arrives.
    least_arrival_angle: float = 0.5
    least_chord_angle: float = 0.3

    # Which chords are allowed.
    widest_neck: float = 0.85  # Its length over that of the shorter way round.
    most_lopsided: float = 0.47  # How far from half of the face a side may be.
    clearance_m: float = 12.0
    least_clearance_m: float = 0.05
    clearance_slope: float = 0.25  # Clearance grows from the chord's ends at this rate.

    # A chord costs its neck plus its lopsidedness, with these two terms.
    straight_on_cosine: float = 0.95
    straight_on_gain: float = 0.12  # For each end at which it carries a street on.
    stray_cost: float = 1.5


TUNING = ChordTuning()


class Ring(NamedTuple):
    """The walk round a face, land on the left. Step i runs from vertex i to vertex i + 1."""

    vertex: Ints
    xy: Floats
    kerb: Floats
    on_road: Flags
    # The heading in which a line from outside the face arrives at the vertex, or NaN.
    arrival: Floats


class Totals(NamedTuple):
    """Metres from a ring's start to each of its vertices, and then all the way round."""

    walked: Floats
    kerb: Floats
    frontage: Floats


@kernel
def arrivals(vertex: Ints, xy: Floats, exit_headings: Floats, exit_starts: Ints) -> Floats:
    """A ring's `arrival`, from the headings of the lines that leave each vertex."""
    arrival = np.full(len(vertex), np.nan)
    for i in range(len(vertex)):
        first, end = exit_starts[vertex[i]], exit_starts[vertex[i] + 1]
        if end - first > 2:  # The ring's own two lines, and another.
            for position in range(first, end):
                heading = exit_headings[position] + np.pi
                dx, dy = np.cos(heading), np.sin(heading)
                if _points_inward(xy, i, dx, dy, TUNING.least_arrival_angle):
                    arrival[i] = heading
    return arrival


@kernel
def best_chord(ring: Ring) -> tuple[int, int]:
    """The positions of the best chord's ends, or NONE twice if the face should stay whole."""
    totals = _totals(ring)
    breaks = _road_breaks(ring, totals.walked)
    stray = _stray(totals.kerb, breaks, 0, len(ring.vertex))
    if not _is_oversized(totals) and stray < TUNING.stray_kerb_m:
        return NONE, NONE
    anchors = _anchors(ring, totals.walked)
    least, first, last = np.inf, NONE, NONE
    for index, i in enumerate(anchors):
        for j in anchors[index + 1 :]:
            cost = _chord_cost(ring, totals, breaks, stray, i, j)
            if cost < least and _is_clear(ring, i, j):
                least, first, last = cost, i, j
    return first, last


@kernel
def _totals(ring: Ring) -> Totals:
    """Add up a ring's steps."""
    count, xy = len(ring.vertex), ring.xy
    totals = Totals(np.zeros(count + 1), np.zeros(count + 1), np.zeros(count + 1))
    for i in range(count):
        after = (i + 1) % count
        step = np.hypot(xy[after, X] - xy[i, X], xy[after, Y] - xy[i, Y])
        weight = 1.0 if ring.on_road[i] else TUNING.off_road_share
        totals.walked[i + 1] = totals.walked[i] + step
        totals.frontage[i + 1] = totals.frontage[i] + step * weight
        totals.kerb[i + 1] = totals.kerb[i] + ring.kerb[i]
    return totals


@inner_kernel
def _is_oversized(totals: Totals) -> bool:
    """Whether the face has too much kerb or frontage for one block."""
    return totals.kerb[-1] > TUNING.heavy_kerb_m or totals.frontage[-1] > TUNING.long_outline_m


@inner_kernel
def _size(totals: Totals, first: int, last: int) -> float:
    """The kerb and frontage between two positions, each as a share of what a block may have."""
    kerb = totals.kerb[last] - totals.kerb[first]
    frontage = totals.frontage[last] - totals.frontage[first]
    return kerb / TUNING.heavy_kerb_m + frontage / TUNING.long_outline_m


@pasted_kernel
def _chord_cost(ring: Ring, totals: Totals, breaks: Ints, stray: float, i: int, j: int) -> float:
    """The cost of a chord between two positions; infinite if it is useless or leaves the face."""
    count, xy = len(ring.vertex), ring.xy
    dx, dy = xy[j, X] - xy[i, X], xy[j, Y] - xy[i, Y]
    if dx * dx + dy * dy < 1:
        return np.inf
    around = totals.walked[j] - totals.walked[i]
    neck = np.hypot(dx, dy) / min(around, totals.walked[-1] - around)
    still_stray = _stray(totals.kerb, breaks, i, j) + _stray(totals.kerb, breaks, j, i + count)
    lopsided = abs(_size(totals, i, j) / _size(totals, 0, count) - 0.5)
    useful = lopsided < TUNING.most_lopsided if _is_oversized(totals) else still_stray < stray / 2
    if neck > TUNING.widest_neck or not useful:
        return np.inf
    angle = TUNING.least_chord_angle
    if not (_points_inward(xy, i, dx, dy, angle) and _points_inward(xy, j, -dx, -dy, angle)):
        return np.inf
    heading = np.arctan2(dy, dx)
    carries_on = int(np.cos(heading - ring.arrival[i]) > TUNING.straight_on_cosine)
    carries_on += int(np.cos(heading - ring.arrival[j]) < -TUNING.straight_on_cosine)
    cost = neck + lopsided - TUNING.straight_on_gain * carries_on
    return cost + TUNING.stray_cost * (still_stray - stray) / (
        totals.kerb[-1] + TUNING.stray_kerb_m
    )


@inner_kernel
def _points_inward(xy: Floats, i: int, dx: float, dy: float, margin: float) -> bool:
    """Whether a direction leaves vertex i into the face, by `margin` radians at least."""
    after = (i + 1) % len(xy)
    ahead = np.arctan2(xy[after, Y] - xy[i, Y], xy[after, X] - xy[i, X])
    back = np.arctan2(xy[i - 1, Y] - xy[i, Y], xy[i - 1, X] - xy[i, X])
    opening = 2 * np.pi - (ahead - back) % (2 * np.pi)
    return margin < (np.arctan2(dy, dx) - ahead) % (2 * np.pi) < opening - margin


@kernel
def _road_breaks(ring: Ring, walked: Floats) -> Ints:
    """The steps at which the road round the face has just broken off for a long stretch."""
    count = len(ring.vertex)
    breaks, found, gap = np.empty(count, np.int64), 0, 0.0
    for lap in range(2):
        for i in range(count):
            before = gap
            gap = 0.0 if ring.on_road[i] else gap + walked[i + 1] - walked[i]
            if lap == 1 and before <= TUNING.walkable_gap_m < gap:
                breaks[found] = i
                found += 1
    return breaks[:found]


@inner_kernel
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
def _anchors(ring: Ring, walked: Floats) -> Ints:
    """Well spaced positions for a chord to end at, none of them on a light dead end."""
    count = len(ring.vertex)
    allowed = np.ones(count, np.bool_)
    for i in range(count):
        kerb = 0.0
        for j in range(i + 1, i + count):
            kerb += ring.kerb[(j - 1) % count]
            if not ring.on_road[(j - 1) % count] or kerb > TUNING.dead_end_kerb_m:
                break
            if ring.vertex[j % count] == ring.vertex[i]:
                for hanging in range(i + 1, j):
                    allowed[hanging % count] = False
    spacing = max(TUNING.least_spacing_m, walked[count] / TUNING.most_anchors)
    anchors, found, latest = np.empty(count, np.int64), 0, -np.inf
    for i in range(count):
        due = spacing if np.isnan(ring.arrival[i]) else spacing / TUNING.arrival_spacing_divisor
        if allowed[i] and walked[i] - latest >= due:
            anchors[found], latest = i, walked[i]
            found += 1
    return anchors[:found]


@inner_kernel
def _is_clear(ring: Ring, first: int, last: int) -> bool:
    """Whether the chord crosses nothing, and keeps its distance except close to its ends."""
    xy, hair = ring.xy, TUNING.least_clearance_m
    dx, dy = xy[last, X] - xy[first, X], xy[last, Y] - xy[first, Y]
    length = np.hypot(dx, dy)
    previous_along, previous_aside, previous_is_end = 0.0, 0.0, True
    for step in range(len(xy) + 1):
        i = (first + step) % len(xy)
        px, py = xy[i, X] - xy[first, X], xy[i, Y] - xy[first, Y]
        along, aside = (px * dx + py * dy) / length, (py * dx - px * dy) / length
        is_end = ring.vertex[i] == ring.vertex[first] or ring.vertex[i] == ring.vertex[last]
        if not is_end:
            room = hair + TUNING.clearance_slope * min(along, length - along)
            if abs(aside) < min(room, TUNING.clearance_m):
                return False
            if not previous_is_end and aside * previous_aside <= 0:
                share = previous_aside / (previous_aside - aside)
                if -hair < previous_along + share * (along - previous_along) < length + hair:
                    return False
        previous_along, previous_aside, previous_is_end = along, aside, is_end
    return True
