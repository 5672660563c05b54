"""Split a region of blocks among its trucks, one simple cut at a time."""

import numpy as np

from zonify.fleet.goal import Goal, miss
from zonify.fleet.mesh import Mesh
from zonify.fleet.paths import find_paths
from zonify.fleet.scratch import (
    MOST_WAYS,
    SHORTLIST,
    WORK,
    Scratch,
    mark_blocks,
    new_stamp,
    uniform,
)
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import lean_kernel
from zonify.numeric.half_edges import is_backward, twin

CORNERS_PER_WIDTH = 3.0


@lean_kernel
def split_region(
    mesh: Mesh, goal: Goal, work: Scratch, region: Ints, bounds: Ints, weight: float, noise: float
) -> bool:
    """Reorder the region so that zone i is region[bounds[i]:bounds[i + 1]].

    Fails only if the region is not connected, or has fewer blocks with a street than zones.
    """
    zones = len(bounds) - 1
    bounds[:] = -1
    bounds[0], bounds[zones] = 0, len(region)
    first = 0
    while first < zones:
        last = first + 1
        while bounds[last] < 0:
            last += 1
        if last == first + 1:
            first = last
            continue
        part = region[bounds[first] : bounds[last]]
        size, share = _bisect(mesh, goal, work, part, last - first, weight, noise)
        if size == 0:
            return False
        bounds[first + share] = bounds[first] + size
    return True


@lean_kernel
def _bisect(
    mesh: Mesh, goal: Goal, work: Scratch, region: Ints, zones: int, weight: float, noise: float
) -> tuple[int, int]:
    """Move one side's blocks to the front; return how many they are, and their trucks."""
    stamp = mark_blocks(work.block_mark, work.counters, region)
    if not _span(mesh, goal, work, region, stamp):
        return 0, 0
    count, housed, area = 0, 0, 1.0
    for block in region:
        housed += mesh.housed[block]
        area += mesh.area_m2[block]
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            half = mesh.sides[position]
            if work.block_mark[mesh.opposite[half]] == stamp and mesh.opposite[half] != block:
                work.edge_mark[half], work.inner[count] = stamp, half
                count += 1
    work.counters[WORK] += count + 50
    if housed < zones:
        return 0, 0
    thrift = CORNERS_PER_WIDTH * np.exp(noise * (3 * uniform(work.random) - 2))
    find_paths(mesh, work, work.inner[:count], region, stamp, thrift / np.sqrt(area / zones), noise)

    # A cut that parts more trucks has to be longer, so it is forgiven that much.
    bias = work.bias[: zones + 1]
    for share in range(1, zones // 2 + 1):
        bias[share] = 3 * noise * uniform(work.random) - thrift * np.sqrt(2 * share)
        bias[zones - share] = bias[share]
    total = work.subtree[work.queue[0]]
    scores, cuts = work.scores, work.cuts
    _shortlist(mesh, goal, work, work.inner[:count], stamp, total, bias, weight, noise)
    for rank in range(SHORTLIST):
        if scores[rank] < np.inf:
            size = _apply_cut(mesh, work, region, stamp, cuts[rank], zones)
            if size:
                return size, cuts[rank, 3]
    return _cut_tree(mesh, goal, work, region, stamp, zones, housed)


@lean_kernel
def _span(mesh: Mesh, goal: Goal, work: Scratch, region: Ints, stamp: int) -> bool:
    """Span the blocks with a tree, and give each tree edge the amounts below it as its flow.

    Then the flows along any cut add up to the amounts on its left, less the region's total if
    the root is on the left.
    """
    seen = new_stamp(work.counters)
    queue, subtree, flow = work.queue, work.subtree, work.flow
    queue[0] = region[int(uniform(work.random) * len(region))]
    work.flood_mark[queue[0]] = seen
    done, size = 0, 1
    while done < size:
        block = queue[done]
        done += 1
        subtree[block, 0], subtree[block, 1] = goal.amounts[block, 0], goal.amounts[block, 1]
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            half = mesh.sides[position]
            other = mesh.opposite[half]
            flow[half, 0] = flow[half, 1] = 0.0
            if work.block_mark[other] == stamp and work.flood_mark[other] != seen:
                work.flood_mark[other], work.parent[other], queue[size] = seen, twin(half), other
                size += 1
    for index in range(size - 1, 0, -1):
        block = queue[index]
        half = work.parent[block]
        for measure in range(2):
            flow[half, measure] = subtree[block, measure]
            flow[twin(half), measure] = -subtree[block, measure]
            subtree[mesh.opposite[half], measure] += subtree[block, measure]
    return size == len(region)


@lean_kernel
def _shortlist(
    mesh: Mesh,
    goal: Goal,
    work: Scratch,
    inner: Ints,
    stamp: int,
    total: Floats,
    bias: Floats,
    weight: float,
    noise: float,
) -> None:
    """Fill work.cuts with rows of: way in, middle half-edge, way in from the far end, trucks on
    the left. A way of -1 means that the middle starts on the outline."""
    zones = len(bias) - 1
    scores, amounts, cuts = work.scores, work.cut_amounts, work.cuts
    scores[:], amounts[:] = np.inf, -1.0
    ways, costs, counts = work.ways, work.way_costs, work.way_counts
    distance, carried, least_bias = work.distance, work.carried, 0.0
    for share in range(1, zones):
        least_bias = min(least_bias, bias[share])
    for middle in inner:
        if is_backward(middle) or distance[middle] == np.inf:
            continue
        for end in range(2):
            back = twin(middle) ^ end
            counts[end] = 0
            if work.vertex_mark[mesh.head[back]] == stamp:
                ways[end, 0], costs[end, 0], counts[end] = -1, work.entry[twin(back)], 1
                continue
            for turn in range(mesh.turn_starts[back], mesh.turn_starts[back + 1]):
                way = twin(mesh.turn_to[turn])
                if work.previous[way] != back and counts[end] < MOST_WAYS:
                    ways[end, counts[end]] = way
                    costs[end, counts[end]] = distance[way] + mesh.turn_cost[turn]
                    counts[end] += 1
        base = work.toll[middle] + noise * uniform(work.random)
        for near in range(counts[0]):
            for far in range(counts[1]):
                score = base + costs[0, near] + costs[1, far]
                a, b = ways[0, near], ways[1, far]
                if score + least_bias >= scores[-1]:
                    continue
                if a >= 0 and b >= 0 and work.origin[a] == work.origin[b]:
                    continue
                first, second = work.flow[middle, 0], work.flow[middle, 1]
                if a >= 0:
                    first, second = first + carried[a, 0], second + carried[a, 1]
                if b >= 0:
                    first, second = first - carried[b, 0], second - carried[b, 1]
                if first < 0:
                    first, second = first + total[0], second + total[1]
                share = min(zones - 1, max(1, int(zones * first / (total[0] + 1e-12) + 0.5)))
                score += bias[share]
                for m in range(2):
                    if score < scores[-1] and total[m] > 0:
                        left = second if m else first
                        band = goal.mean[m], goal.low[m], goal.high[m], goal.limit[m]
                        score += weight * miss(left, share, *band)
                        score += weight * miss(total[m] - left, zones - share, *band)
                if score >= scores[-1]:
                    continue
                # The same cut is met from each of its edges: keep it once.
                smaller, place = min(first, total[0] - first), SHORTLIST - 1
                for rank in range(SHORTLIST):
                    if abs(amounts[rank] - smaller) < 1e-9 * total[0]:
                        place = rank
                if score < scores[place]:
                    while place and scores[place - 1] > score:
                        scores[place], amounts[place] = scores[place - 1], amounts[place - 1]
                        for column in range(4):
                            cuts[place, column] = cuts[place - 1, column]
                        place -= 1
                    scores[place], amounts[place] = score, smaller
                    cuts[place, 0], cuts[place, 1] = a, middle
                    cuts[place, 2], cuts[place, 3] = b, share


@lean_kernel
def _apply_cut(mesh: Mesh, work: Scratch, region: Ints, stamp: int, cut: Ints, zones: int) -> int:
    """Put the left side first and return its size, or 0 unless the cut leaves two fit parts."""
    wall, middle = new_stamp(work.counters), cut[1]
    work.edge_mark[middle] = work.edge_mark[twin(middle)] = wall
    for half in (cut[0], cut[2]):
        while half >= 0:
            work.edge_mark[half] = work.edge_mark[twin(half)] = wall
            half = work.previous[half]
    right, housed = flood(mesh, work, mesh.opposite[middle], stamp, wall)
    if right == len(region) or housed < zones - cut[3]:
        return 0
    left, housed = flood(mesh, work, mesh.block[middle], stamp, wall)
    if left + right != len(region) or housed < cut[3]:
        return 0
    return _flooded_first(work, region)


@lean_kernel
def flood(mesh: Mesh, work: Scratch, start: int, stamp: int, wall: int) -> tuple[int, int]:
    """Count the marked blocks reached without crossing a wall, and those that have a street."""
    seen = new_stamp(work.counters)
    work.queue[0], work.flood_mark[start] = start, seen
    done, size, housed = 0, 1, 0
    while done < size:
        block = work.queue[done]
        done += 1
        housed += mesh.housed[block]
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            half = mesh.sides[position]
            other = mesh.opposite[half]
            fresh = work.block_mark[other] == stamp and work.flood_mark[other] != seen
            if fresh and work.edge_mark[half] != wall:
                work.flood_mark[other], work.queue[size] = seen, other
                size += 1
    return size, housed


@lean_kernel
def _flooded_first(work: Scratch, region: Ints) -> int:
    seen, size = work.flood_mark[work.queue[0]], 0
    for index in range(len(region)):
        if work.flood_mark[region[index]] == seen:
            region[size], region[index] = region[index], region[size]
            size += 1
    return size


@lean_kernel
def _cut_tree(
    mesh: Mesh, goal: Goal, work: Scratch, region: Ints, stamp: int, zones: int, housed: int
) -> tuple[int, int]:
    """The last resort: part the spanning tree at its best edge, whatever the outline."""
    _span(mesh, goal, work, region, stamp)
    total = work.subtree[work.queue[0], 0] + 1e-12
    for block in region:
        work.subtree[block, 1] = mesh.housed[block]
    least, chosen, chosen_share = np.inf, -1, 0
    for index in range(len(region) - 1, 0, -1):
        block = work.queue[index]
        below = int(work.subtree[block, 1])
        work.subtree[mesh.opposite[work.parent[block]], 1] += below
        if 0 < below < housed:
            due = zones * work.subtree[block, 0] / total
            share = max(min(int(due + 0.5), below, zones - 1), zones - (housed - below), 1)
            error = (abs(share - due) + 0.1) / min(share, zones - share)
            if error < least:
                least, chosen, chosen_share = error, block, share
    seen = new_stamp(work.counters)
    work.flood_mark[chosen] = seen
    for index in range(1, len(region)):
        block = work.queue[index]
        if work.flood_mark[mesh.opposite[work.parent[block]]] == seen:
            work.flood_mark[block] = seen
    work.queue[0] = chosen
    return _flooded_first(work, region), chosen_share
