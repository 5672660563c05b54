"""For each half-edge in a region, the cheapest border that reaches it from the outline."""

import numpy as np

from zonify.fleet.mesh import FULL_TURN, GENTLE_TURN, Mesh
from zonify.fleet.scratch import BUCKETS, Scratch, new_stamp, uniform
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import lean_kernel
from zonify.numeric.half_edges import is_backward, twin

BUCKETS_PER_CORNER = 10


@lean_kernel
def find_paths(
    mesh: Mesh, work: Scratch, inner: Ints, region: Ints, stamp: int, per_metre: float, noise: float
) -> None:
    """Dijkstra from every junction on the outline at once, carrying the flow along each path.

    Costs within a bucket count as equal: that is faster than a heap, and less than the noise.
    """
    distance, previous, origin, toll = work.distance, work.previous, work.origin, work.toll
    buckets, entries, carried, flow = work.buckets, work.entries, work.carried, work.flow
    for half in inner:
        distance[half] = np.inf
        if is_backward(half):
            jitter = 1 + noise * (uniform(work.random) - 0.5)
            toll[half] = toll[twin(half)] = (
                mesh.price[half] * per_metre + mesh.bends[half]
            ) * jitter
    used = 0
    for block in region:
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            arriving = mesh.sides[position]
            if work.block_mark[mesh.opposite[arriving]] == stamp:
                continue
            work.vertex_mark[mesh.head[arriving]] = stamp
            leaving = mesh.following[arriving]
            while work.block_mark[mesh.opposite[leaving]] == stamp:
                leaving = mesh.following[twin(leaving)]
            half = mesh.following[arriving]
            while half != leaving:
                if work.edge_mark[half] == stamp:
                    cost = _corner(mesh.heading, arriving, half) + _corner(
                        mesh.heading, twin(half), leaving
                    )
                    if mesh.real[twin(arriving)] or mesh.real[twin(leaving)]:
                        cost -= _corner(mesh.heading, arriving, leaving)
                    work.entry[half] = max(cost, 0.0) + 2 * noise * uniform(work.random)
                    distance[half] = work.entry[half] + toll[half]
                    previous[half], origin[half] = -1, half
                    carried[half, 0], carried[half, 1] = flow[half, 0], flow[half, 1]
                    used = _push(buckets, entries, used, _bucket(distance[half]), half)
                half = mesh.following[twin(half)]
    settled, bucket, taken = new_stamp(work.counters), 0, 0
    while taken < used:
        while buckets[bucket] < 0:
            bucket += 1
        half, buckets[bucket] = entries[buckets[bucket], 0], entries[buckets[bucket], 1]
        taken += 1
        if work.edge_mark[half] == settled or work.vertex_mark[mesh.head[half]] == stamp:
            continue
        work.edge_mark[half], reached = settled, distance[half]
        for turn in range(mesh.turn_starts[half], mesh.turn_starts[half + 1]):
            onward = mesh.turn_to[turn]
            cost = reached + mesh.turn_cost[turn] + toll[onward]
            if cost < distance[onward] and work.edge_mark[onward] != settled:
                distance[onward], previous[onward], origin[onward] = cost, half, origin[half]
                carried[onward, 0] = carried[half, 0] + flow[onward, 0]
                carried[onward, 1] = carried[half, 1] + flow[onward, 1]
                used = _push(buckets, entries, used, max(bucket, _bucket(cost)), onward)


@lean_kernel
def _corner(heading: Floats, arriving: int, leaving: int) -> float:
    turn = abs((heading[leaving] - heading[twin(arriving)]) % (2 * np.pi) - np.pi)
    return min(1.0, max(0.0, (turn - GENTLE_TURN) / (FULL_TURN - GENTLE_TURN)))


@lean_kernel
def _push(buckets: Ints, entries: Ints, used: int, bucket: int, half: int) -> int:
    entries[used, 0], entries[used, 1] = half, buckets[bucket]
    buckets[bucket] = used
    return used + 1


@lean_kernel
def _bucket(cost: float) -> int:
    return int(min(cost * BUCKETS_PER_CORNER, BUCKETS - 1))
