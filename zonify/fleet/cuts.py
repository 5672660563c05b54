"""Split a region of blocks among its trucks, one simple cut at a time."""

import numpy as np

from zonify.fleet.goal import LEADING, Goal
from zonify.fleet.mesh import Mesh, sides_of
from zonify.fleet.paths import Aim, find_paths
from zonify.fleet.regions import flood, partition, span
from zonify.fleet.scratch import NONE, SPENT, Scratch, mark_blocks, new_stamp
from zonify.fleet.shortlist import NOT_ZERO, Cut, CutRequest, fill_shortlist, shortlisted
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel, lean_kernel, pasted_kernel
from zonify.numeric.half_edges import is_backward, twin
from zonify.numeric.random_numbers import uniform


@lean_kernel
def split_region(
    mesh: Mesh, goal: Goal, scratch: Scratch, region: Ints, bounds: Ints, aim: Aim
) -> bool:
    """Reorder the region, and write `bounds`, so that zone i is region[bounds[i]:bounds[i + 1]].

    Every zone is connected and has a street. Fails only if the region is not connected, or has
    fewer blocks with a street than zones. Zones that differ in size need `write_sizes` first.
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
        is_first = last - first == zones
        left_blocks, left_zones = _bisect(
            mesh, goal, scratch, part, first, last - first, aim, is_first
        )
        if left_blocks == 0:
            return False
        bounds[first + left_zones] = bounds[first] + left_blocks
    return True


@pasted_kernel
def _bisect(
    mesh: Mesh,
    goal: Goal,
    scratch: Scratch,
    region: Ints,
    first: int,
    zones: int,
    aim: Aim,
    is_first: bool,
) -> tuple[int, int]:
    """Move one side's blocks to the front; return how many they are (0 if none), and its zones."""
    stamp = mark_blocks(scratch.block_mark, scratch.counters, region)
    if not span(mesh, goal, scratch, region, stamp):
        return 0, 0
    inner_edges, rim_edges = _list_edges(mesh, scratch, region, stamp)
    inner, rim = scratch.listed[:inner_edges], scratch.rim[:rim_edges]
    scratch.counters[SPENT] += 2 * inner_edges + TUNING.move_overhead
    housed, area_m2 = 0, 1.0
    for block in region:
        housed += mesh.housed[block]
        area_m2 += mesh.area_m2[block]
    if housed < zones:
        return 0, 0

    # Noise varies what length costs, so that short cuts and straight ones are tried.
    swing = TUNING.length_noise_span * uniform(scratch.random) - TUNING.length_noise_low
    length_cost = TUNING.corners_per_width * np.exp(aim.noise * swing)
    find_paths(mesh, scratch, inner, rim, stamp, length_cost / np.sqrt(area_m2 / zones), aim)
    request = CutRequest(first, zones, scratch.subtree[scratch.queue[0]], aim.weight, aim.noise)
    fill_shortlist(mesh, goal, scratch, inner, stamp, request, length_cost)
    # The second time through the list, a cut that changes nothing will do.
    for place in range(2 * TUNING.shortlist):
        rank, wants_new = place % TUNING.shortlist, is_first and place < TUNING.shortlist
        cut = shortlisted(scratch.shortlist, rank)
        if scratch.shortlist.score[rank] == np.inf:
            continue
        if not (wants_new and _is_old(mesh, scratch, cut, aim.old_label)):
            left_blocks = _apply_cut(mesh, scratch, region, stamp, cut, zones)
            if left_blocks:
                return left_blocks, cut.left_zones
    return _cut_tree(mesh, goal, scratch, region, stamp, zones, housed)


@inner_kernel
def _is_old(mesh: Mesh, scratch: Scratch, cut: Cut, label: Ints) -> bool:
    """Read whether all of a cut lies between zones."""
    is_old = label[mesh.block[cut.middle]] != label[mesh.opposite[cut.middle]]
    for half in (cut.near_way, cut.far_way):
        while is_old and half != NONE:
            is_old = label[mesh.block[half]] != label[mesh.opposite[half]]
            half = scratch.paths.previous[half]
    return is_old


@inner_kernel
def _list_edges(mesh: Mesh, scratch: Scratch, region: Ints, stamp: int) -> tuple[int, int]:
    """Write one half of each edge inside the region to scratch.listed, and the half-edges of
    its outline to scratch.rim. Returns how many each list has."""
    inner, rim = 0, 0
    for block in region:
        for half in sides_of(mesh, block):
            is_inner = scratch.block_mark[mesh.opposite[half]] == stamp
            scratch.listed[inner] = scratch.rim[rim] = half
            inner += is_inner & is_backward(half)
            rim += not is_inner
    return inner, rim


@pasted_kernel
def _apply_cut(mesh: Mesh, scratch: Scratch, region: Ints, stamp: int, cut: Cut, zones: int) -> int:
    """Put the cut's left side first in the region, and return its size.

    Returns 0, and leaves the region as it is, unless each side is connected and has enough
    blocks with a street for its zones.
    """
    wall = new_stamp(scratch.counters)
    scratch.edge_mark[cut.middle] = scratch.edge_mark[twin(cut.middle)] = wall
    for half in (cut.near_way, cut.far_way):
        while half != NONE:
            scratch.edge_mark[half] = scratch.edge_mark[twin(half)] = wall
            half = scratch.paths.previous[half]
    right, housed = flood(mesh, scratch, mesh.opposite[cut.middle], stamp, wall)
    if right == len(region) or housed < zones - cut.left_zones:
        return 0
    left, housed = flood(mesh, scratch, mesh.block[cut.middle], stamp, wall)
    if left + right != len(region) or housed < cut.left_zones:
        return 0
    return partition(scratch.flood_mark, scratch.flood_mark[mesh.block[cut.middle]], region)


@pasted_kernel
def _cut_tree(
    mesh: Mesh, goal: Goal, scratch: Scratch, region: Ints, stamp: int, zones: int, housed: int
) -> tuple[int, int]:
    """The last resort: part a spanning tree at its best edge, whatever the outline.

    Reorders the region and returns what _bisect does.
    """
    span(mesh, goal, scratch, region, stamp)
    total = scratch.subtree[scratch.queue[0], LEADING] + NOT_ZERO
    for block in region:
        scratch.housed_below[block] = mesh.housed[block]
    least, branch, branch_zones = np.inf, NONE, 0
    for index in range(len(region) - 1, 0, -1):
        block = scratch.queue[index]
        below = scratch.housed_below[block]
        scratch.housed_below[mesh.opposite[scratch.to_parent[block]]] += below
        if 0 < below < housed:
            due = zones * scratch.subtree[block, LEADING] / total
            share = max(min(int(due + 0.5), below, zones - 1), zones - (housed - below), 1)
            error = (abs(share - due) + TUNING.even_tree_cut_pull) / min(share, zones - share)
            if error < least:
                least, branch, branch_zones = error, block, share
    seen = new_stamp(scratch.counters)
    scratch.flood_mark[branch] = seen
    for block in scratch.queue[1 : len(region)]:
        if scratch.flood_mark[mesh.opposite[scratch.to_parent[block]]] == seen:
            scratch.flood_mark[block] = seen
    return partition(scratch.flood_mark, seen, region), branch_zones
