"""Weigh every cut that the paths allow, and keep the best few (drawn in docs/method.md)."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.goal import LEADING, MEASURES, SECOND, Goal, band_for, miss
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import FAR, NEAR, NONE, Scratch, Shortlist
from zonify.fleet.sizes import size_of, zones_of_size
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import inner_kernel, pasted_kernel
from zonify.numeric.half_edges import twin
from zonify.numeric.random_numbers import uniform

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


class CutRequest(NamedTuple):
    """What a cut is asked to do."""

    first: int  # The position of the first of its zones, among those of the whole region.
    zones: int
    total: Floats  # The region's amounts, by measure.
    weight: float  # Of the loads against the shapes.
    noise: float


@inner_kernel
def _write_shares(goal: Goal, scratch: Scratch, request: CutRequest, length_cost: float) -> float:
    """Write scratch.shares, and return the least bias.

    A cut that parts more zones has to be longer, so is forgiven that much.
    """
    shares, total, least_bias = scratch.shares, request.total[LEADING], np.inf
    for left in range(1, request.zones):
        right = request.zones - left
        jitter = TUNING.share_noise * request.noise * uniform(scratch.random)
        shares.bias[left] = (
            shares.bias[right] if right < left else jitter - length_cost * np.sqrt(2 * left)
        )
        least_bias = min(least_bias, shares.bias[left])
        left_least, left_most = band_for(goal, LEADING, left)
        right_least, right_most = band_for(goal, LEADING, right)
        left_size = size_of(goal, shares, LEADING, request.first, left)
        right_size = size_of(goal, shares, LEADING, request.first + left, right)
        shares.least[left] = max(left_size * left_least, total - right_size * right_most)
        shares.most[left] = min(left_size * left_most, total - right_size * right_least)
        unit = TUNING.miss_unit * goal.mean[LEADING] * np.sqrt(max(left, right))
        shares.slope[left] = request.weight / unit * (total > 0)
    return least_bias


@pasted_kernel
def fill_shortlist(
    mesh: Mesh,
    goal: Goal,
    scratch: Scratch,
    inner: Ints,
    stamp: int,
    request: CutRequest,
    length_cost: float,
) -> None:
    """Reads the paths and flows; writes scratch.shortlist, whose unused scores are infinite."""
    paths, ways, shares, best = scratch.paths, scratch.ways, scratch.shares, scratch.shortlist
    best.score[:] = np.inf
    best.lighter_side[:] = NONE
    least_bias, to_beat = _write_shares(goal, scratch, request, length_cost), np.inf
    total = request.total[LEADING]
    size = size_of(goal, shares, LEADING, request.first, request.zones)
    size_per_amount = size / (total + NOT_ZERO)
    for middle in inner:
        cheapest = paths.distance[middle] + paths.distance[twin(middle)] - paths.edge_cost[middle]
        if cheapest + least_bias >= to_beat:
            continue
        room, back = to_beat - least_bias, twin(middle)
        _find_ways(mesh, scratch, NEAR, back, stamp, room - paths.distance[back])
        _find_ways(mesh, scratch, FAR, middle, stamp, room - paths.distance[middle])
        middle_cost = paths.edge_cost[middle] + request.noise * uniform(scratch.random)
        for near in range(ways.found[NEAR]):
            for far in range(ways.found[FAR]):
                left = (
                    scratch.flow[middle, LEADING]
                    + ways.carried[NEAR, near]
                    - ways.carried[FAR, far]
                )
                left += total * (left < 0)  # The tree's root is on the left.
                zones = zones_of_size(
                    goal, shares, request.first, request.zones, left * size_per_amount
                )
                score = (
                    middle_cost + ways.cost[NEAR, near] + ways.cost[FAR, far] + shares.bias[zones]
                )
                # Most cuts fail on this, which is quicker to work out than the cost of the loads.
                excess = max(max(left - shares.most[zones], shares.least[zones] - left), 0.0)
                if score + excess * shares.slope[zones] < to_beat:
                    near_way = ways.last_half_edge[NEAR, near]
                    far_way = ways.last_half_edge[FAR, far]
                    _weigh(goal, scratch, request, Cut(near_way, middle, far_way, zones), score)
                    to_beat = min(
                        best.score[TUNING.shortlist - 1], best.score[0] + TUNING.shortlist_span
                    )


@inner_kernel
def shortlisted(best: Shortlist, rank: int) -> Cut:
    """Read one cut of the list."""
    return Cut(best.near_way[rank], best.middle[rank], best.far_way[rank], best.left_zones[rank])


@inner_kernel
def _find_ways(
    mesh: Mesh, scratch: Scratch, end: int, outward: int, stamp: int, dearest: float
) -> None:
    """Write to scratch.ways[end] the paths that reach the head of `outward` without using it,
    and are cheap enough."""
    paths, ways = scratch.paths, scratch.ways
    if scratch.vertex_mark[mesh.head[outward]] == stamp:
        ways.last_half_edge[end, 0], ways.cost[end, 0] = NONE, paths.entry[twin(outward)]
        ways.carried[end, 0], ways.found[end] = 0.0, 1
        return
    found, first = 0, mesh.turn_starts[outward]
    for turn in range(first, min(mesh.turn_starts[outward + 1], first + TUNING.most_ways)):
        way = twin(mesh.turn_to[turn])
        cost = paths.distance[way] + mesh.turn_cost[turn]
        ways.last_half_edge[end, found], ways.cost[end, found] = way, cost
        ways.carried[end, found] = paths.carried[way, LEADING]
        found += (paths.previous[way] != outward) & (cost < dearest)
    ways.found[end] = found


@pasted_kernel
def _weigh(goal: Goal, scratch: Scratch, request: CutRequest, cut: Cut, score: float) -> None:
    """Add the cost of the loads to a cut's score, and write it to the shortlist if it is good."""
    origin, best, total = scratch.paths.origin, scratch.shortlist, request.total
    if cut.near_way != NONE and cut.far_way != NONE and origin[cut.near_way] == origin[cut.far_way]:
        return  # A loop, and no cut.
    leading, second = _flow_along(scratch, LEADING, cut), _flow_along(scratch, SECOND, cut)
    if leading < 0:
        leading, second = leading + total[LEADING], second + total[SECOND]
    for measure in range(MEASURES):
        if total[measure] > 0:
            left = leading if measure == LEADING else second
            right_zones, middle = request.zones - cut.left_zones, request.first + cut.left_zones
            size = size_of(goal, scratch.shares, measure, request.first, cut.left_zones)
            score += request.weight * miss(goal, measure, left, cut.left_zones, size)
            size = size_of(goal, scratch.shares, measure, middle, right_zones)
            score += request.weight * miss(goal, measure, total[measure] - left, right_zones, size)
    if score < best.score[TUNING.shortlist - 1]:
        lighter_side = min(leading, total[LEADING] - leading)
        _insert(best, cut, score, lighter_side, SAME_AMOUNT * total[LEADING])


@inner_kernel
def _flow_along(scratch: Scratch, measure: int, cut: Cut) -> float:
    """Read the sum of the flows along a cut. It runs against its far path."""
    flow = scratch.flow[cut.middle, measure]
    if cut.near_way != NONE:
        flow += scratch.paths.carried[cut.near_way, measure]
    if cut.far_way != NONE:
        flow -= scratch.paths.carried[cut.far_way, measure]
    return flow


@inner_kernel
def _insert(best: Shortlist, cut: Cut, score: float, lighter_side: float, margin: float) -> None:
    """Keeps the list in order, with each cut once, though it is met from each of its edges."""
    place = TUNING.shortlist - 1
    for rank in range(TUNING.shortlist):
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
