"""The block map as flat arrays, priced for the search's kernels."""

from dataclasses import dataclass

import numpy as np
import shapely

from zonify.city.model import OUTSIDE, Along, Blocks, City
from zonify.fleet.links import road_links
from zonify.fleet.tuning import TUNING
from zonify.numeric import lines
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Ragged,
    heading_of,
    sums,
    turn_between,
)
from zonify.numeric.bundles import Bundle
from zonify.numeric.compiled import pasted_kernel
from zonify.numeric.half_edges import backward, edge_of, forward, twin
from zonify.numeric.memo import Memo
from zonify.road_kinds import AVENUE_KINDS

ZONES_AT_A_BORDER = 2


@dataclass(frozen=True, eq=False)
class Mesh(Bundle):
    """Kernels only read it. A `*_starts` array indexes the one after it, as in Ragged."""

    # By half-edge. The first six are as in Blocks.
    block: Ints
    opposite: Ints
    following: Ints
    head: Ints
    real: Flags
    heading: Floats
    price: Floats  # Its length, weighed by what it runs along.
    bends: Floats  # The corners that a border gets from the bends within it.
    barrier_m: Floats  # Its length if it is a river, railway or motorway.
    kerb_m: Floats
    link: Ints  # The link of road that serves its kerb.
    # By half-edge: where a border can go on to, and the corners that this costs.
    turn_starts: Ints
    turn_to: Ints
    turn_cost: Floats
    # By edge: its simplified line.
    point_starts: Ints
    points: Floats
    # By block.
    side_starts: Ints
    sides: Ints  # The half-edges that have it on their left.
    area_m2: Floats
    housed: Flags  # Whether it has a kerb to serve.
    part: Ints
    # By block: the short links of road that touch it, followed by others close by.
    link_starts: Ints
    nearby_link_starts: Ints
    links: Ints
    # By link: its two nodes.
    link_ends: Ints


@pasted_kernel
def sides_of(mesh: Mesh, block: int) -> Ints:
    """A view of the half-edges round a block."""
    return mesh.sides[mesh.side_starts[block] : mesh.side_starts[block + 1]]


_meshes: Memo[Mesh] = Memo(2)


def mesh_of(city: City) -> Mesh:
    return _meshes.get(city.key, lambda: _build(city))


def _build(city: City) -> Mesh:
    blocks, streets = city.blocks, city.streets
    on_street = blocks.street >= 0
    barrier = np.isin(blocks.along, (Along.RIVER, Along.RAILWAY))
    barrier |= on_street & streets.of_kind("motorway")[blocks.street]
    avenue = on_street & streets.of_kind(*AVENUE_KINDS)[blocks.street]
    edges = np.arange(len(blocks.ends))
    inland = blocks.real[forward(edges)] & blocks.real[backward(edges)]
    price = np.select(
        [~inland, barrier, avenue, on_street],
        [TUNING.city_edge_price, TUNING.barrier_price, TUNING.avenue_price, TUNING.street_price],
        TUNING.open_land_price,
    )
    simple = _simplified(blocks, TUNING.outline_wobble_m)
    turns, turn_cost = _turns(blocks, inland)
    facing = np.flatnonzero(blocks.block != OUTSIDE)
    sides = Ragged.grouped(facing, blocks.block[facing], blocks.count)
    links = road_links(city)
    return Mesh(
        block=blocks.block,
        opposite=blocks.opposite,
        following=blocks.following,
        head=blocks.head,
        real=blocks.real,
        heading=blocks.heading,
        price=np.repeat(price * blocks.length, 2),
        bends=np.repeat(_bends(blocks) * inland, 2),
        barrier_m=np.repeat(barrier * blocks.length, 2),
        kerb_m=blocks.kerb_m,
        link=np.repeat(links.of_edge, 2),
        turn_starts=turns.starts,
        turn_to=turns.items,
        turn_cost=turn_cost,
        point_starts=simple.starts,
        points=simple.items,
        side_starts=sides.starts,
        sides=sides.items,
        area_m2=blocks.area_m2,
        housed=blocks.total(blocks.kerb_m) > 0,
        part=blocks.part,
        link_starts=links.of_block.starts,
        nearby_link_starts=links.of_block.starts[:-1] + links.touching,
        links=links.of_block.items,
        link_ends=links.ends,
    )


def _simplified(blocks: Blocks, wobble_m: float) -> Ragged:
    shapes = shapely.simplify(blocks.edge_shapes, wobble_m, preserve_topology=False)
    return lines.from_shapes(shapes)


def _corners(turn: Floats) -> Floats:
    """A turn in a border is a corner of both of its zones."""
    share = (turn - TUNING.gentle_turn) / (TUNING.full_turn - TUNING.gentle_turn)
    return ZONES_AT_A_BORDER * np.clip(share, 0, 1)


def _turns(blocks: Blocks, inland: Flags) -> tuple[Ragged, Floats]:
    usable = np.flatnonzero(blocks.block != blocks.opposite)
    exits = Ragged.grouped(usable, blocks.tail[usable], blocks.tail.max() + 1).take(blocks.head)
    onward = exits.items != twin(exits.owners)
    before, after = exits.owners[onward], exits.items[onward]
    cost = _corners(turn_between(blocks.heading[twin(before)] + np.pi, blocks.heading[after]))
    # A jog of a few metres, or a way round a roundabout, hardly shows in an outline.
    shorter = np.minimum(blocks.length[edge_of(before)], blocks.length[edge_of(after)])
    cost *= np.clip(shorter / TUNING.jog_m, TUNING.least_jog_share, 1)
    cost += TUNING.new_name_cost * (blocks.name[edge_of(before)] != blocks.name[edge_of(after)])
    cost *= inland[edge_of(before)] | inland[edge_of(after)]
    return Ragged.grouped(after, before, len(blocks.block)), cost


def _bends(blocks: Blocks) -> Floats:
    outline = _simplified(blocks, TUNING.bend_wobble_m)
    heading, owner = heading_of(np.diff(outline.items, axis=0)), outline.owners
    within = owner[2:] == owner[:-2]
    return sums(
        owner[2:], _corners(turn_between(heading[:-1], heading[1:])) * within, len(blocks.ends)
    )
