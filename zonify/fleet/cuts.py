"""Split a region of blocks among its trucks, one simple cut at a time."""

import numpy as np

from zonify.fleet.goal import LEADING, Goal
from zonify.fleet.mesh import Mesh, sides_of
from zonify.fleet.paths import find_paths
from zonify.fleet.regions import flood, flooded_first, span
from zonify.fleet.scratch import NONE, WORK, Scratch, mark_blocks, new_stamp, uniform
from zonify.fleet.shortlist import NOT_ZERO, Cut, Task, fill_shortlist, shortlisted
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel, lean_kernel, pasted_kernel
from zonify.numeric.half_edges import twin


@lean_kernel
def split_region(
    mesh: Mesh, goal: Goal, work: Scratch, region: Ints, bounds: Ints, weight: float, noise: float
) -> bool:
    """Reorder the region, and write `bounds`, so that zone i is region[bounds[i]:bounds[i + 1]].

    Every zone is connected and has a street. Fails only if the region is not connected, or has
    fewer blocks with a street than zones.
    """
    zones = len(bounds) - 1
    bounds[:] = NONE
    bounds[0], bounds[zones] = 0, len(region)
    first = 0
    while first < zones:
        last = first + 1
        while bounds[last] == NONE:
            last += 1
        if last == first + 1:
            first = last
            continue
        part = region[bounds[first] : bounds[last]]
        left_blocks, left_zones = _bisect(mesh, goal, work, part, last - first, weight, noise)
        if left_blocks == 0:
            return False
        bounds[first + left_zones] = bounds[first] + left_blocks
    return True


@pasted_kernel
def _bisect(
    mesh: Mesh, goal: Goal, work: Scratch, region: Ints, zones: int, weight: float, noise: float
) -> tuple[int, int]:
    """Move one side's blocks to the front; return how many they are (0 if none), and its zones."""
    stamp = mark_blocks(work.block_mark, work.counters, region)
    if not span(mesh, goal, work, region, stamp):
        return 0, 0
    inner = work.listed[: _list_inner(mesh, work, region, stamp)]
    work.counters[WORK] += len(inner) + TUNING.overhead_work
    housed, area_m2 = 0, 1.0
    for block in region:
        housed += mesh.housed[block]
        area_m2 += mesh.area_m2[block]
    if housed < zones:
        return 0, 0

    # Thrift is what length costs. Noise varies it, so that short cuts and straight ones are tried.
    swing = TUNING.thrift_noise_span * uniform(work.random) - TUNING.thrift_noise_low
    thrift = TUNING.corners_per_width * np.exp(noise * swing)
    find_paths(mesh, work, inner, region, stamp, thrift / np.sqrt(area_m2 / zones), noise)
    _draw_bias(work, zones, thrift, noise)
    task = Task(zones, work.subtree[work.queue[0]], work.bias, weight, noise)
    fill_shortlist(mesh, goal, work, inner, stamp, task)
    for rank in range(TUNING.shortlist):
        if work.shortlist.score[rank] < np.inf:
            cut = shortlisted(work.shortlist, rank)
            left_blocks = _apply_cut(mesh, work, region, stamp, cut, zones)
            if left_blocks:
                return left_blocks, cut.left_zones
    return _cut_tree(mesh, goal, work, region, stamp, zones, housed)


@inner_kernel
def _list_inner(mesh: Mesh, work: Scratch, region: Ints, stamp: int) -> int:
    """Stamp and count the half-edges inside the region, and list them in work.listed."""
    count = 0
    for block in region:
        for half in sides_of(mesh, block):
            if work.block_mark[mesh.opposite[half]] == stamp and mesh.opposite[half] != block:
                work.edge_mark[half], work.listed[count] = stamp, half
                count += 1
    return count


@inner_kernel
def _draw_bias(work: Scratch, zones: int, thrift: float, noise: float) -> None:
    """Write work.bias. A cut that parts more zones has to be longer, so is forgiven that much."""
    for fewer in range(1, zones // 2 + 1):
        jitter = TUNING.share_noise * noise * uniform(work.random)
        work.bias[fewer] = work.bias[zones - fewer] = jitter - thrift * np.sqrt(2 * fewer)


@pasted_kernel
def _apply_cut(mesh: Mesh, work: Scratch, region: Ints, stamp: int, cut: Cut, zones: int) -> int:
    """Put the cut's left side first in the region, and return its size.

    Returns 0, and leaves the region as it is, unless each side is connected and has enough
    blocks with a street for its zones.
    """
    wall = new_stamp(work.counters)
    work.edge_mark[cut.middle] = work.edge_mark[twin(cut.middle)] = wall
    for half in (cut.near_way, cut.far_way):
        while half != NONE:
            work.edge_mark[half] = work.edge_mark[twin(half)] = wall
            half = work.paths.previous[half]
    right, housed = flood(mesh, work, mesh.opposite[cut.middle], stamp, wall)
    if right == len(region) or housed < zones - cut.left_zones:
        return 0
    left, housed = flood(mesh, work, mesh.block[cut.middle], stamp, wall)
    if left + right != len(region) or housed < cut.left_zones:
        return 0
    return flooded_first(work.flood_mark, mesh.block[cut.middle], region)


@pasted_kernel
def _cut_tree(
    mesh: Mesh, goal: Goal, work: Scratch, region: Ints, stamp: int, zones: int, housed: int
) -> tuple[int, int]:
    """The last resort: part a spanning tree at its best edge, whatever the outline.

    Reorders the region and returns what _bisect does.
    """
    span(mesh, goal, work, region, stamp)
    total = work.subtree[work.queue[0], LEADING] + NOT_ZERO
    for block in region:
        work.housed_below[block] = mesh.housed[block]
    least, branch, branch_zones = np.inf, NONE, 0
    for index in range(len(region) - 1, 0, -1):
        block = work.queue[index]
        below = work.housed_below[block]
        work.housed_below[mesh.opposite[work.to_parent[block]]] += below
        if 0 < below < housed:
            due = zones * work.subtree[block, LEADING] / total
            share = max(min(int(due + 0.5), below, zones - 1), zones - (housed - below), 1)
            error = (abs(share - due) + TUNING.even_tree_cut_pull) / min(share, zones - share)
            if error < least:
                least, branch, branch_zones = error, block, share
    seen = new_stamp(work.counters)
    work.flood_mark[branch] = seen
    for block in work.queue[1 : len(region)]:
        if work.flood_mark[mesh.opposite[work.to_parent[block]]] == seen:
            work.flood_mark[block] = seen
    return flooded_first(work.flood_mark, branch, region), branch_zones
