"""Working memory for one thread of the search."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.mesh import Mesh
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import lean_kernel

STAMP, WORK = 0, 1
SHORTLIST = 8
MOST_WAYS = 8
BUCKETS = 4096
MOST_UNITED = 6


class Scratch(NamedTuple):
    """A `*_mark` entry counts only if it equals the latest stamp, so nothing is ever cleared.

    Block arrays have a last entry for the outside, which is never marked.
    """

    counters: Ints
    random: np.ndarray
    block_mark: Ints
    flood_mark: Ints
    queue: Ints
    parent: Ints
    subtree: Floats
    vertex_mark: Ints
    edge_mark: Ints
    inner: Ints
    flow: Floats
    carried: Floats
    toll: Floats
    entry: Floats
    distance: Floats
    previous: Ints
    origin: Ints
    buckets: Ints
    entries: Ints
    ring: Floats
    ring_stack: Ints
    node_mark: Ints
    node_parent: Ints
    node_kerb: Floats
    bias: Floats
    scores: Floats
    cut_amounts: Floats
    cuts: Ints
    ways: Ints
    way_costs: Floats
    way_counts: Ints
    region: Ints
    united: Ints
    bounds: Ints
    fresh: Floats


def new_scratch(mesh: Mesh, seed: int) -> Scratch:
    blocks, halves = len(mesh.part) + 1, len(mesh.block)
    turns, nodes = len(mesh.turn_to) + halves + 2, int(mesh.link_ends.max()) + 1
    points = 2 * len(mesh.points) + 4

    def ints(*shape: int) -> Ints:
        return np.zeros(shape, np.int64)

    return Scratch(
        counters=ints(2),
        random=np.array([seed], np.uint64),
        block_mark=ints(blocks),
        flood_mark=ints(blocks),
        queue=ints(blocks),
        parent=ints(blocks),
        subtree=np.zeros((blocks, 2)),
        vertex_mark=ints(int(mesh.head.max()) + 1),
        edge_mark=ints(halves),
        inner=ints(halves),
        flow=np.zeros((halves, 2)),
        carried=np.zeros((halves, 2)),
        toll=np.zeros(halves),
        entry=np.zeros(halves),
        distance=np.zeros(halves),
        previous=ints(halves),
        origin=ints(halves),
        buckets=ints(BUCKETS) - 1,
        entries=ints(turns, 2),
        ring=np.zeros((points, 4)),
        ring_stack=ints(points),
        node_mark=ints(nodes),
        node_parent=ints(nodes),
        node_kerb=np.zeros(nodes),
        bias=np.zeros(blocks),
        scores=np.zeros(SHORTLIST),
        cut_amounts=np.zeros(SHORTLIST),
        cuts=ints(SHORTLIST, 4),
        ways=ints(2, MOST_WAYS),
        way_costs=np.zeros((2, MOST_WAYS)),
        way_counts=ints(2),
        region=ints(blocks),
        united=ints(MOST_UNITED),
        bounds=ints(MOST_UNITED + 1),
        fresh=np.zeros((MOST_UNITED, 2)),
    )


@lean_kernel
def mark_blocks(block_mark: Ints, counters: Ints, region: Ints) -> int:
    stamp = new_stamp(counters)
    for block in region:
        block_mark[block] = stamp
    return stamp


@lean_kernel
def new_stamp(counters: Ints) -> int:
    counters[STAMP] += 1
    return counters[STAMP]


@lean_kernel
def uniform(state: np.ndarray) -> float:
    """A linear congruential generator: each thread has its own, so runs repeat exactly."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return ((state[0] >> np.uint64(12)) + 0.5) / 2.0**52
