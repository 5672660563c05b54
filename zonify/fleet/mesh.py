"""The block map as flat arrays, priced for the search's kernels."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import OUTSIDE, Along, Blocks, City
from zonify.numeric import lines
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Ragged,
    heading_of,
    offsets,
    ranks,
    renumbered,
    sums,
    turn_between,
)
from zonify.numeric.half_edges import edge_of, twin
from zonify.numeric.memo import Memo
from zonify.road_kinds import AVENUE_KINDS

# What a metre of border costs, by what it runs along.
BARRIER_PRICE, AVENUE_PRICE, STREET_PRICE, OPEN_LAND_PRICE = 0.4, 0.7, 1.0, 1.5
GENTLE_TURN, FULL_TURN = np.radians(12), np.radians(37)
NEW_NAME_COST = 0.1
JOG_M = 40.0
LINK_M = 40.0
TOUCHING_M = 12.0
DETOUR_M = 60.0  # How far a truck may leave its zone to get from one of its streets to another.


class Mesh(NamedTuple):
    # By half-edge.
    block: Ints
    opposite: Ints
    following: Ints
    head: Ints
    real: Flags
    heading: Floats
    price: Floats
    bends: Floats
    barrier_m: Floats
    kerb_m: Floats
    link: Ints
    # By half-edge: where a border can go on to, and the corners that this costs.
    turn_starts: Ints
    turn_to: Ints
    turn_cost: Floats
    # By edge.
    point_starts: Ints
    points: Floats
    # By block.
    side_starts: Ints
    sides: Ints
    area_m2: Floats
    housed: Flags
    part: Ints
    # Two rows a block: the short links of road that touch it, then others close by.
    link_starts: Ints
    links: Ints
    link_ends: Ints


_meshes: Memo[Mesh] = Memo(2)


def mesh_of(city: City) -> Mesh:
    return _meshes.get(city.key, lambda: _build(city))


def _build(city: City) -> Mesh:
    blocks, streets = city.blocks, city.streets
    on_street = blocks.street >= 0
    barrier = np.isin(blocks.along, (Along.RIVER, Along.RAILWAY))
    barrier |= on_street & streets.of_kind("motorway")[blocks.street]
    avenue = on_street & streets.of_kind(*AVENUE_KINDS)[blocks.street]
    inland = blocks.real[::2] & blocks.real[1::2]
    price = np.select(
        [~inland, barrier, avenue, on_street],
        [0.05, BARRIER_PRICE, AVENUE_PRICE, STREET_PRICE],
        OPEN_LAND_PRICE,
    )
    simple = lines.from_shapes(shapely.simplify(blocks.edge_shapes, 8, preserve_topology=False))
    turns, turn_cost = _turns(blocks, inland)
    facing = np.flatnonzero(blocks.block != OUTSIDE)
    sides = Ragged.grouped(facing, blocks.block[facing], blocks.count)
    link, links, link_ends = _links(city)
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
        link=np.repeat(link, 2),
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
        link_starts=links.starts,
        links=links.items,
        link_ends=link_ends,
    )


def _corners(turn: Floats) -> Floats:
    """A turn in a border is a corner of two zones."""
    return 2 * np.clip((turn - GENTLE_TURN) / (FULL_TURN - GENTLE_TURN), 0, 1)


def _turns(blocks: Blocks, inland: Flags) -> tuple[Ragged, Floats]:
    usable = np.flatnonzero(blocks.block != blocks.opposite)
    exits = Ragged.grouped(usable, blocks.tail[usable], blocks.tail.max() + 1).take(blocks.head)
    onward = exits.items != twin(exits.owners)
    before, after = exits.owners[onward], exits.items[onward]
    cost = _corners(turn_between(blocks.heading[twin(before)] + np.pi, blocks.heading[after]))
    # A jog of a few metres, or a way round a roundabout, hardly shows in an outline.
    shorter = np.minimum(blocks.length[edge_of(before)], blocks.length[edge_of(after)])
    cost *= np.clip(shorter / JOG_M, 0.3, 1)
    cost += NEW_NAME_COST * (blocks.name[edge_of(before)] != blocks.name[edge_of(after)])
    cost *= inland[edge_of(before)] | inland[edge_of(after)]
    return Ragged.grouped(after, before, len(blocks.block)), cost


def _bends(blocks: Blocks) -> Floats:
    outline = lines.from_shapes(shapely.simplify(blocks.edge_shapes, 20, preserve_topology=False))
    heading, owner = heading_of(np.diff(outline.items, axis=0)), outline.owners
    within = owner[2:] == owner[:-2]
    return sums(
        owner[2:], _corners(turn_between(heading[:-1], heading[1:])) * within, len(blocks.ends)
    )


def _links(city: City) -> tuple[Ints, Ragged, Ints]:
    """Cut streets into links. Returns each edge's link, each block's links, and their ends."""
    blocks, streets = city.blocks, city.streets
    points, owner = streets.lines.items, streets.lines.owners
    travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    first, last = streets.lines.starts[:-1], streets.lines.starts[1:] - 1
    is_node = np.diff((travelled - travelled[first][owner]) // LINK_M, prepend=-1) != 0
    is_node[first] = is_node[last] = True
    node = len(streets.degree) + np.arange(len(points))
    node[first], node[last] = streets.ends.T
    stops = np.flatnonzero(is_node)
    ends = np.column_stack([stops[:-1], stops[1:]])[owner[stops[:-1]] == owner[stops[1:]]]

    sizes = ends[:, 1] - ends[:, 0] + 1
    courses = Ragged(points[np.repeat(ends[:, 0], sizes) + ranks(sizes)], offsets(sizes))
    tree = shapely.STRtree(lines.to_shapes(courses))
    block, nearby = tree.query(blocks.shapes, "dwithin", DETOUR_M)
    shapely.prepare(blocks.shapes)
    apart = ~shapely.dwithin(blocks.shapes[block], tree.geometries[nearby], TOUCHING_M)
    shapely.destroy_prepared(blocks.shapes)

    edge = np.flatnonzero(blocks.street_m > 0)
    street = blocks.street[edge]
    middles = shapely.points(lines.points_at(blocks.lines, edge, blocks.length[edge] / 2))
    along = shapely.line_locate_point(streets.shapes[street], middles)
    position = travelled[first[street]] + along.clip(1e-3, streets.length[street] - 1e-3)
    link = np.zeros(len(blocks.ends), np.int64)
    link[edge] = np.maximum(np.searchsorted(travelled[ends[:, 0]], position) - 1, 0)
    rows = Ragged.grouped(nearby, 2 * block + apart, 2 * blocks.count)
    return link, rows, renumbered(node[ends].ravel()).reshape(-1, 2)
