"""For each half-edge in a region, the cheapest border that reaches it from the outline."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.goal import MEASURES
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import NONE, BucketQueue, Scratch, new_stamp
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import inner_kernel, pasted_kernel
from zonify.numeric.half_edges import twin
from zonify.numeric.random_numbers import uniform


class Aim(NamedTuple):
    """How a region is to be split."""

    weight: float  # Of the loads against the shapes.
    noise: float
    old_label: Ints  # By block. The first cut avoids running along these zones' borders alone.
    guide: Ints  # By block. A metre of cut is dearer away from these zones' borders,
    border_preference: float  # by so many times its price.


@pasted_kernel
def find_paths(
    mesh: Mesh, scratch: Scratch, inner: Ints, rim: Ints, stamp: int, per_metre: float, aim: Aim
) -> None:
    """Dijkstra from every junction on the outline at once, carrying the flow along each path.

    Reads scratch.flow, and the stamp on the region's blocks. Writes scratch.paths,
    and the stamp on the outline's vertices. A path ends when it meets the outline.
    """
    paths, noise, label = scratch.paths, aim.noise, aim.guide
    for half in inner:
        jitter = 1 + noise * (uniform(scratch.random) - 0.5)
        dearer = 1.0
        if aim.border_preference and label[mesh.block[half]] == label[mesh.opposite[half]]:
            dearer += aim.border_preference
        edge_cost = (mesh.price[half] * per_metre * dearer + mesh.bends[half]) * jitter
        paths.edge_cost[half] = paths.edge_cost[twin(half)] = edge_cost
        paths.distance[half] = paths.distance[twin(half)] = np.inf
    queued = 0
    for half in rim:
        queued = _start_paths(mesh, scratch, half, stamp, noise, queued)
    _extend_paths(mesh, scratch, stamp, queued)


@inner_kernel
def _start_paths(
    mesh: Mesh, scratch: Scratch, arriving: int, stamp: int, noise: float, queued: int
) -> int:
    """Queue a path for each inner half-edge that leaves the outline where `arriving` ends.

    Stamps that vertex, and returns how many entries have been queued in all.
    """
    paths = scratch.paths
    scratch.vertex_mark[mesh.head[arriving]] = stamp
    leaving = mesh.following[arriving]
    while scratch.block_mark[mesh.opposite[leaving]] == stamp:
        leaving = mesh.following[twin(leaving)]
    half = mesh.following[arriving]
    while half != leaving:
        # The cut makes a corner in each of its two zones, and may use up one that was there.
        corners = _corner(mesh.heading, arriving, half) + _corner(mesh.heading, twin(half), leaving)
        if mesh.real[twin(arriving)] or mesh.real[twin(leaving)]:
            corners -= _corner(mesh.heading, arriving, leaving)
        # So it is with legs.
        word, behind = mesh.first_word[half], mesh.first_word[twin(arriving)]
        ahead = mesh.first_word[leaving]
        legs = (word != behind) + (word != ahead) - (behind != ahead)
        paths.entry[half] = (
            TUNING.cut_corner_cost * max(corners, 0.0)
            + TUNING.entry_leg_cost * legs
            + TUNING.entry_noise * noise * uniform(scratch.random)
        )
        paths.distance[half], paths.previous[half] = paths.entry[half] + paths.edge_cost[half], NONE
        queued = _push(scratch.buckets, queued, _bucket(paths.distance[half]), half)
        half = mesh.following[twin(half)]
    return queued


@inner_kernel
def _extend_paths(mesh: Mesh, scratch: Scratch, stamp: int, queued: int) -> None:
    """Settle the queued half-edges and those that they lead to, leaving the queue empty.

    Costs within a bucket count as equal: that is faster than a heap, and less than the noise.
    """
    paths, buckets = scratch.paths, scratch.buckets
    settled, bucket, taken = new_stamp(scratch.counters), 0, 0
    while taken < queued:
        while buckets.first_entry[bucket] == NONE:
            bucket += 1
        entry = buckets.first_entry[bucket]
        half, buckets.first_entry[bucket] = buckets.half_edge[entry], buckets.next_entry[entry]
        taken += 1
        if scratch.edge_mark[half] == settled or scratch.vertex_mark[mesh.head[half]] == stamp:
            continue
        scratch.edge_mark[half], reached = settled, paths.distance[half]
        _carry(scratch, half)
        for turn in range(mesh.turn_starts[half], mesh.turn_starts[half + 1]):
            onward = mesh.turn_to[turn]
            cost = reached + mesh.turn_cost[turn] + paths.edge_cost[onward]
            if (cost < paths.distance[onward]) & (scratch.edge_mark[onward] != settled):
                paths.distance[onward], paths.previous[onward] = cost, half
                queued = _push(buckets, queued, max(bucket, _bucket(cost)), onward)


@inner_kernel
def _carry(scratch: Scratch, half: int) -> None:
    """Write the origin and the flows of a path, from those of the path that it extends."""
    paths, before = scratch.paths, scratch.paths.previous[half]
    paths.origin[half] = half if before == NONE else paths.origin[before]
    for measure in range(MEASURES):
        so_far = 0.0 if before == NONE else paths.carried[before, measure]
        paths.carried[half, measure] = so_far + scratch.flow[half, measure]


@inner_kernel
def _corner(heading: Floats, arriving: int, leaving: int) -> float:
    """How much of a corner, from 0 to 1, the turn between two half-edges is."""
    turn = abs(abs(heading[leaving] - heading[twin(arriving)]) - np.pi)
    share = (turn - TUNING.gentle_turn) / (TUNING.full_turn - TUNING.gentle_turn)
    return min(1.0, max(0.0, share))


@inner_kernel
def _push(buckets: BucketQueue, queued: int, bucket: int, half: int) -> int:
    """Write entry number `queued` to the front of a bucket, and return the next number."""
    buckets.half_edge[queued], buckets.next_entry[queued] = half, buckets.first_entry[bucket]
    buckets.first_entry[bucket] = queued
    return queued + 1


@inner_kernel
def _bucket(cost: float) -> int:
    """The last bucket holds every cost that is too high for the others."""
    return int(min(cost * TUNING.buckets_per_corner, TUNING.buckets - 1))
