"""Walks over the blocks of a region. They carry its stamp in scratch.block_mark."""

from zonify.fleet.goal import LEADING, MEASURES, SECOND, Goal
from zonify.fleet.mesh import Mesh, sides_of
from zonify.fleet.scratch import Scratch, new_stamp
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel
from zonify.numeric.half_edges import twin
from zonify.numeric.random_numbers import pick


@inner_kernel
def span(mesh: Mesh, goal: Goal, scratch: Scratch, region: Ints, stamp: int) -> bool:
    """Span the region with a tree from a random root; return whether it reached every block.

    Writes scratch.queue (parents before children), to_parent, subtree and flow. Each tree edge
    gets the amounts below it as its flow. So the flows along any cut add up to the amounts on its
    left, less the region's total if the root is on the left.
    """
    seen = new_stamp(scratch.counters)
    queue, subtree, flow = scratch.queue, scratch.subtree, scratch.flow
    queue[0] = pick(scratch.random, region)
    scratch.flood_mark[queue[0]] = seen
    done, size = 0, 1
    while done < size:
        block = queue[done]
        done += 1
        subtree[block, LEADING] = goal.amounts[block, LEADING]
        subtree[block, SECOND] = goal.amounts[block, SECOND]
        for half in sides_of(mesh, block):
            other = mesh.opposite[half]
            flow[half, LEADING] = flow[half, SECOND] = 0.0
            if scratch.block_mark[other] == stamp and scratch.flood_mark[other] != seen:
                scratch.flood_mark[other], scratch.to_parent[other] = seen, twin(half)
                queue[size] = other
                size += 1
    for index in range(size - 1, 0, -1):
        block = queue[index]
        half = scratch.to_parent[block]
        for measure in range(MEASURES):
            flow[half, measure] = subtree[block, measure]
            flow[twin(half), measure] = -subtree[block, measure]
            subtree[mesh.opposite[half], measure] += subtree[block, measure]
    return size == len(region)


@inner_kernel
def flood(mesh: Mesh, scratch: Scratch, start: int, stamp: int, wall: int) -> tuple[int, int]:
    """Count the region's blocks that can be reached from `start`, and those with a street.

    Edges stamped `wall` are not crossed. Writes scratch.queue, and a new stamp in
    scratch.flood_mark.
    """
    seen = new_stamp(scratch.counters)
    scratch.queue[0], scratch.flood_mark[start] = start, seen
    done, size, housed = 0, 1, 0
    while done < size:
        block = scratch.queue[done]
        done += 1
        housed += mesh.housed[block]
        for half in sides_of(mesh, block):
            other = mesh.opposite[half]
            fresh = (scratch.block_mark[other] == stamp) & (scratch.flood_mark[other] != seen)
            fresh &= scratch.edge_mark[half] != wall
            # A branch here would be guessed wrong so often that it is quicker to write anyway.
            scratch.flood_mark[other] = seen if fresh else scratch.flood_mark[other]
            scratch.queue[size] = other
            size += fresh
    return size, housed


@inner_kernel
def partition(flood_mark: Ints, seen: int, region: Ints) -> int:
    """Put first in the region the blocks that a flood has seen, and count them."""
    size = 0
    for index in range(len(region)):
        if flood_mark[region[index]] == seen:
            region[size], region[index] = region[index], region[size]
            size += 1
    return size
