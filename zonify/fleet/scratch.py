"""Scratch memory for one thread of the search.

A `*_mark` entry counts only if it equals the stamp in hand, so nothing is ever cleared.
"""

from dataclasses import dataclass

import numpy as np

from zonify.fleet.goal import MEASURES
from zonify.fleet.mesh import Mesh
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.bundles import Bundle
from zonify.numeric.compiled import inner_kernel, read_as_constants

read_as_constants(TUNING)

NONE = -1
# Positions in `counters`: the latest stamp, and the budget spent so far.
COUNTERS = 2
STAMP, SPENT = 0, 1
# The columns of a zone's costs.
COSTS = 2
SHAPE_COST, BALANCE_COST = 0, 1
# The two ends of a cut's middle edge.
ENDS = 2
NEAR, FAR = 0, 1


@dataclass(frozen=True, eq=False)
class Paths(Bundle):
    """By half-edge: the cheapest border that comes from the region's outline and ends with it."""

    edge_cost: Floats  # What the edge itself costs.
    entry: Floats  # The corners made by leaving the outline along it.
    distance: Floats
    previous: Ints  # NONE at the outline.
    origin: Ints  # The path's first half-edge.
    carried: Floats  # The flow along the path, by measure.


@dataclass(frozen=True, eq=False)
class BucketQueue(Bundle):
    """A linked list of entries for each range of costs. Every list is empty between searches."""

    first_entry: Ints
    next_entry: Ints
    half_edge: Ints


@dataclass(frozen=True, eq=False)
class Ways(Bundle):
    """For each end of a middle edge, the paths that reach it from the outline."""

    found: Ints
    last_half_edge: Ints
    cost: Floats
    carried: Floats  # The flow of the leading measure.


@dataclass(frozen=True, eq=False)
class Shares(Bundle):
    """By the number of zones on a cut's left."""

    bias: Floats  # Added to the cut's score.
    # The leading amounts on its left that cost nothing, and the least cost of a unit beyond them.
    least: Floats
    most: Floats
    slope: Floats
    # By zone of the region and measure: the sizes of the zones before it, added up.
    size_before: Floats


@dataclass(frozen=True, eq=False)
class Shortlist(Bundle):
    """The best cuts so far, the cheapest first. See `Cut` for the last four."""

    score: Floats
    lighter_side: Floats  # It tells whether two cuts are the same.
    near_way: Ints
    middle: Ints
    far_way: Ints
    left_zones: Ints


@dataclass(frozen=True, eq=False)
class Outline(Bundle):
    """One ring of a zone's outline."""

    x: Floats
    y: Floats
    on_border: Flags  # Whether another zone is there, and not the city's edge.
    kept: Ints  # The positions that simplifying keeps.
    pending: Ints  # Its stack.
    # Its stretches of one word.
    run_word: Ints
    run_m: Floats


@dataclass(frozen=True, eq=False)
class RoadSets(Bundle):
    """A union-find forest over the ends of links, with the kerb that each root's set serves."""

    mark: Ints
    parent: Ints
    kerb_m: Floats


@dataclass(frozen=True, eq=False)
class Move(Bundle):
    """The zones that a move redraws. Zone zones[i] would get blocks[bounds[i]:bounds[i + 1]]."""

    zones: Ints
    blocks: Ints
    bounds: Ints
    costs: Floats
    penalty: Floats  # By part of the blocks, and position in `zones`.


@dataclass(frozen=True, eq=False)
class Scratch(Bundle):
    counters: Ints
    random: Array
    # By block, with a last entry for the outside, which is never marked.
    block_mark: Ints
    flood_mark: Ints
    queue: Ints
    to_parent: Ints  # The half-edge that faces the block's parent in the spanning tree.
    subtree: Floats  # The amounts of the block and all below it, by measure.
    housed_below: Ints
    # By vertex.
    vertex_mark: Ints
    # By half-edge.
    edge_mark: Ints
    flow: Floats
    # Room for two lists of half-edges.
    listed: Ints
    rim: Ints
    shares: Shares
    paths: Paths
    buckets: BucketQueue
    ways: Ways
    shortlist: Shortlist
    outline: Outline
    roads: RoadSets
    move: Move


def new_scratch(mesh: Mesh) -> Scratch:
    blocks, halves = len(mesh.part) + 1, len(mesh.block)
    entries = len(mesh.turn_to) + halves
    link_ends = int(mesh.roads.link_ends.max()) + 1
    points, runs = len(mesh.points) + 1, len(mesh.run_m)
    cuts, ways, united = TUNING.shortlist, (ENDS, TUNING.most_ways), TUNING.most_united

    def ints(*shape: int) -> Ints:
        return np.zeros(shape, np.int64)

    def floats(*shape: int) -> Floats:
        return np.zeros(shape)

    return Scratch(
        counters=ints(COUNTERS),
        random=np.zeros(1, np.uint64),
        block_mark=ints(blocks),
        flood_mark=ints(blocks),
        queue=ints(blocks),
        to_parent=ints(blocks),
        subtree=floats(blocks, MEASURES),
        housed_below=ints(blocks),
        vertex_mark=ints(int(mesh.head.max()) + 1),
        edge_mark=ints(halves),
        flow=floats(halves, MEASURES),
        listed=ints(halves),
        rim=ints(halves),
        shares=Shares(
            floats(blocks), floats(blocks), floats(blocks), floats(blocks), floats(blocks, MEASURES)
        ),
        paths=Paths(
            edge_cost=floats(halves),
            entry=floats(halves),
            distance=floats(halves),
            previous=ints(halves),
            origin=ints(halves),
            carried=floats(halves, MEASURES),
        ),
        buckets=BucketQueue(np.full(TUNING.buckets, NONE), ints(entries), ints(entries)),
        ways=Ways(ints(ENDS), ints(*ways), floats(*ways), floats(*ways)),
        shortlist=Shortlist(
            floats(cuts), floats(cuts), ints(cuts), ints(cuts), ints(cuts), ints(cuts)
        ),
        outline=Outline(
            x=floats(points),
            y=floats(points),
            on_border=np.zeros(points, bool),
            kept=ints(points),
            pending=ints(points),
            run_word=ints(runs),
            run_m=floats(runs),
        ),
        roads=RoadSets(ints(link_ends), ints(link_ends), floats(link_ends)),
        move=Move(
            ints(united), ints(blocks), ints(united + 1), new_costs(united), floats(united, united)
        ),
    )


def new_costs(zones: int) -> Floats:
    return np.zeros((zones, COSTS))


@inner_kernel
def mark_blocks(block_mark: Ints, counters: Ints, region: Ints) -> int:
    """Write a new stamp on the region's blocks, and return it."""
    stamp = new_stamp(counters)
    for block in region:
        block_mark[block] = stamp
    return stamp


@inner_kernel
def new_stamp(counters: Ints) -> int:
    """A number that no mark holds yet."""
    counters[STAMP] += 1
    return counters[STAMP]
