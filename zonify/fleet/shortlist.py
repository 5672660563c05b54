"""Weigh every cut that the paths allow, and keep the best few (drawn in docs/method.md)."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.goal import LEADING, SECOND, Goal, miss
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import FAR, NEAR, NONE, Scratch, Shortlist, uniform
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import inner_kernel, pasted_kernel
from zonify.numeric.half_edges import is_backward, twin

SAME_AMOUNT = 1e-9  # Of the region's total.
NOT_ZERO = 1e-12


class Cut(NamedTuple):
    """A path in from the outline, a middle half-edge, and a path in to its far end.

    A way is a path's last half-edge, or NONE where that end of the middle is on the outline.
    """

    near_way: int
    middle: int
    far_way: int
    left_zones: int


class Task(NamedTuple):
    """What a cut is asked to do."""

    zones: int
    total: Floats  # The region's amounts, by measure.
    bias: Floats  # Added to a cut's score, by the number of zones on its left.
    weight: float  # Of the loads against the shapes.
    noise: float


@pasted_kernel
def fill_shortlist(
    mesh: Mesh, goal: Goal, work: Scratch, inner: Ints, stamp: int, task: Task
) -> None:
    """Reads work.paths and work.flow; writes work.shortlist, whose unused scores are infinite."""
    paths, ways, best = work.paths, work.ways, work.shortlist
    best.score[:] = np.inf
    best.lighter_side[:] = NONE
    least_bias = 0.0
    for left_zones in range(1, task.zones):
        least_bias = min(least_bias, task.bias[left_zones])
    for middle in inner:
        if is_backward(middle) or paths.distance[middle] == np.inf:
            continue
        _find_ways(mesh, work, NEAR, twin(middle), stamp)
        _find_ways(mesh, work, FAR, middle, stamp)
        middle_cost = paths.toll[middle] + task.noise * uniform(work.random)
        for near in range(ways.found[NEAR]):
            for far in range(ways.found[FAR]):
                score = middle_cost + ways.cost[NEAR, near] + ways.cost[FAR, far]
                if score + least_bias < best.score[-1]:
                    near_way = ways.last_half_edge[NEAR, near]
                    far_way = ways.last_half_edge[FAR, far]
                    _weigh(goal, work, task, near_way, middle, far_way, score)


@inner_kernel
def shortlisted(best: Shortlist, rank: int) -> Cut:
    """Read one cut of the list."""
    return Cut(best.near_way[rank], best.middle[rank], best.far_way[rank], best.left_zones[rank])


@inner_kernel
def _find_ways(mesh: Mesh, work: Scratch, end: int, outward: int, stamp: int) -> None:
    """Write to work.ways[end] the paths that reach the head of `outward` without using it."""
    paths, ways = work.paths, work.ways
    if work.vertex_mark[mesh.head[outward]] == stamp:
        ways.last_half_edge[end, 0], ways.cost[end, 0] = NONE, paths.entry[twin(outward)]
        ways.found[end] = 1
        return
    found = 0
    for turn in range(mesh.turn_starts[outward], mesh.turn_starts[outward + 1]):
        way = twin(mesh.turn_to[turn])
        if paths.previous[way] != outward and found < TUNING.most_ways:
            ways.last_half_edge[end, found] = way
            ways.cost[end, found] = paths.distance[way] + mesh.turn_cost[turn]
            found += 1
    ways.found[end] = found


@pasted_kernel
def _weigh(
    goal: Goal, work: Scratch, task: Task, near_way: int, middle: int, far_way: int, score: float
) -> None:
    """Add the cost of the loads to a cut's score, and write it to the shortlist if it is good."""
    origin, best, total = work.paths.origin, work.shortlist, task.total
    if near_way != NONE and far_way != NONE and origin[near_way] == origin[far_way]:
        return  # A loop, and no cut.
    leading = _flow_along(work, LEADING, near_way, middle, far_way)
    second = _flow_along(work, SECOND, near_way, middle, far_way)
    if leading < 0:  # The tree's root is on the left.
        leading, second = leading + total[LEADING], second + total[SECOND]
    fair_share = int(task.zones * leading / (total[LEADING] + NOT_ZERO) + 0.5)
    left_zones = min(task.zones - 1, max(1, fair_share))
    score += task.bias[left_zones]
    for measure in (LEADING, SECOND):
        if score < best.score[-1] and total[measure] > 0:
            left = leading if measure == LEADING else second
            right = total[measure] - left
            score += task.weight * miss(goal, measure, left, left_zones)
            score += task.weight * miss(goal, measure, right, task.zones - left_zones)
    if score < best.score[-1]:
        lighter_side = min(leading, total[LEADING] - leading)
        cut = Cut(near_way, middle, far_way, left_zones)
        _insert(best, cut, score, lighter_side, SAME_AMOUNT * total[LEADING])


@inner_kernel
def _flow_along(work: Scratch, measure: int, near_way: int, middle: int, far_way: int) -> float:
    """Read the sum of the flows along a cut. It runs against its far path."""
    flow = work.flow[middle, measure]
    if near_way != NONE:
        flow += work.paths.carried[near_way, measure]
    if far_way != NONE:
        flow -= work.paths.carried[far_way, measure]
    return flow


@inner_kernel
def _insert(best: Shortlist, cut: Cut, score: float, lighter_side: float, margin: float) -> None:
    """Keeps the list in order, with each cut once, though it is met from each of its edges."""
    place = len(best.score) - 1
    for rank in range(len(best.score)):
        if abs(best.lighter_side[rank] - lighter_side) < margin:
            place = rank
    if score < best.score[place]:
        while place and best.score[place - 1] > score:
            above = place - 1
            _write(
                best, place, shortlisted(best, above), best.score[above], best.lighter_side[above]
            )
            place = above
        _write(best, place, cut, score, lighter_side)


@inner_kernel
def _write(best: Shortlist, rank: int, cut: Cut, score: float, lighter_side: float) -> None:
    """Overwrite one cut of the list."""
    best.score[rank], best.lighter_side[rank] = score, lighter_side
    best.near_way[rank], best.far_way[rank] = cut.near_way, cut.far_way
    best.middle[rank], best.left_zones[rank] = cut.middle, cut.left_zones
