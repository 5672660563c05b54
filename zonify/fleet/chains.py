"""Join the blocks' edges into chains, each from one place where three blocks meet to the next.

A border takes a chain whole or not at all, and never runs up a dead end, so the search can treat
each chain as one edge. Chains have two halves, numbered as those of edges are.
"""

from typing import NamedTuple

import numpy as np

from zonify.city.model import Blocks
from zonify.numeric.arrays import Array, Flags, Floats, Ints, Ragged, components, ranks, sums
from zonify.numeric.half_edges import edge_of, is_backward, twin
from zonify.numeric.lines import both_ways

PASSING = 2  # The edges at a vertex where a border has no choice.


class Chains(NamedTuple):
    steps: Ragged  # The half-edges of each chain's forward half, in order.
    # By half-chain.
    first: Ints  # Its first half-edge.
    following: Ints  # The next half-chain around the same block.

    def total(self, by_edge: Array) -> Floats:
        return sums(self.steps.owners, by_edge[edge_of(self.steps.items)], len(self.steps.sizes))

    def lines(self, edge_lines: Ragged) -> Ragged:
        halves, edges = self.steps.items, edge_of(self.steps.items)
        sizes = edge_lines.sizes[edges]
        step, rank = np.repeat(np.arange(len(edges)), sizes), ranks(sizes)
        along = np.where(is_backward(halves)[step], sizes[step] - 1 - rank, rank)
        # An edge starts at the point where the one before it ends.
        is_new = (rank > 0) | (ranks(self.steps.sizes) == 0)[step]
        points = edge_lines.items[edge_lines.starts[edges][step] + along][is_new]
        return Ragged.grouped(points, self.steps.owners[step][is_new], len(self.steps.sizes))


def chains_of(blocks: Blocks) -> Chains:
    divides = blocks.block != blocks.opposite
    onward = _onward(blocks.following, divides)
    is_fork = _forks(blocks, divides)
    current = np.flatnonzero(divides & is_fork[blocks.tail])
    walk, count = np.arange(len(current)), len(current)
    halves, walks = [], []
    while len(current):
        halves.append(current)
        walks.append(walk)
        goes_on = ~is_fork[blocks.head[current]]
        current, walk = onward[current[goes_on]], walk[goes_on]
    # Each chain has now been walked from both its ends.
    walked = Ragged.grouped(np.concatenate(halves), np.concatenate(walks), count)
    start, end = walked.items[walked.starts[:-1]], walked.items[walked.starts[1:] - 1]
    kept = np.flatnonzero(start < twin(end))
    first, last = both_ways(start[kept], twin(end[kept])), both_ways(end[kept], twin(start[kept]))
    starting_with = np.zeros(len(divides), np.int64)
    starting_with[first] = np.arange(len(first))
    return Chains(walked.take(kept), first, starting_with[onward[last]])


def _onward(following: Ints, divides: Flags) -> Ints:
    """The next half-edge around the same block, passing over those that divide nothing."""
    onward, pending = following.copy(), np.flatnonzero(divides)
    while len(pending := pending[~divides[onward[pending]]]):
        onward[pending] = following[twin(onward[pending])]
    return onward


def _forks(blocks: Blocks, divides: Flags) -> Flags:
    """The vertices at which chains end. A closed ring with no fork ends at its first vertex."""
    vertices = blocks.tail.max() + 1
    is_fork = np.bincount(blocks.tail[divides], minlength=vertices) != PASSING
    group = components(vertices, blocks.tail[divides], blocks.head[divides])
    first_vertex = np.unique(group, return_index=True)[1]
    is_fork[first_vertex[np.bincount(group, is_fork) == 0]] = True
    return is_fork
