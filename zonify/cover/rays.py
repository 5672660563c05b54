"""Seeds, and the rays that run from them along the streets."""

from typing import NamedTuple

import numpy as np

from zonify.city.model import KERB_OFFSET_M, Blocks, City
from zonify.cover.tuning import TUNING
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged, offsets, turn_between
from zonify.numeric.half_edges import edge_of, twin
from zonify.numeric.nearest import tree_of

# The block map may have moved a junction onto a boundary that runs beside it.
SAME_JUNCTION_M = KERB_OFFSET_M + 1


class Rays(NamedTuple):
    """Seed s owns rays seed_starts[s] to seed_starts[s + 1]; a ray is a run of half-edges."""

    seed_starts: Ints
    starts: Ints
    half_edges: Ints
    name: Ints


def cast_rays(city: City, longest_m: float) -> tuple[Floats, Rays]:
    """Return the seeds' places and their rays."""
    blocks = city.blocks
    on_street = np.flatnonzero(np.repeat(blocks.street >= 0, 2))
    exits = Ragged.grouped(on_street, blocks.tail[on_street], blocks.tail.max() + 1)
    places = np.zeros((len(exits.sizes), 2))
    places[blocks.tail] = lines.first_points(blocks.lines)
    seeds = _seeds(city, exits, places)
    first = exits.take(seeds)
    ahead = _ahead(blocks, exits)

    ray, half, metres = np.arange(len(first.items)), first.items, np.zeros(len(first.items))
    rays, halves = [ray], [half]
    while len(ray) and len(rays) < len(ahead):
        metres = metres + blocks.length[edge_of(half)]
        going = (ahead[half] >= 0) & (metres < longest_m) & (ahead[half] != first.items[ray])
        ray, half, metres = ray[going], ahead[half[going]], metres[going]
        rays.append(ray)
        halves.append(half)
    runs = Ragged.grouped(np.concatenate(halves), np.concatenate(rays), len(first.items))
    return places[seeds], Rays(
        offsets(first.sizes), runs.starts, runs.items, blocks.name[edge_of(first.items)]
    )


def _seeds(city: City, exits: Ragged, places: Floats) -> Ints:
    """Junctions of three or four streets, and true corners of two. A bridge is no junction."""
    degree, heading = exits.sizes, city.blocks.heading
    bends = np.flatnonzero(degree == 2)
    one, other = (heading[exits.items[exits.starts[bends] + i]] for i in (0, 1))
    corners = bends[turn_between(one + np.pi, other) > TUNING.straight_on_at_a_bend]
    crossings = np.flatnonzero((degree == 3) | (degree == 4))
    gap = tree_of(city.streets.junction_points).query(places[crossings])[0]
    return np.sort(np.concatenate([corners, crossings[gap <= SAME_JUNCTION_M]]))


def _ahead(blocks: Blocks, exits: Ragged) -> Ints:
    """Where a ray goes after each half-edge: on by name, else straight on, else nowhere (-1)."""
    options = exits.take(blocks.head)
    before, after = options.owners, options.items
    turn = turn_between(blocks.heading[twin(before)] + np.pi, blocks.heading[after])
    name = blocks.name[edge_of(before)]
    by_name = (name > 0) & (name == blocks.name[edge_of(after)]) & (turn < TUNING.sharpest_by_name)
    widest = np.where(options.sizes[before] == 2, TUNING.straight_on_at_a_bend, TUNING.straight_on)
    allowed = np.flatnonzero((by_name | (turn <= widest)) & (after != twin(before)))
    best_last = allowed[np.argsort((by_name * 2 * np.pi - turn)[allowed], kind="stable")]
    ahead = np.full(len(blocks.block), -1)
    ahead[before[best_last]] = after[best_last]
    return ahead
