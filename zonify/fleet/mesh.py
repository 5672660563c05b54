"""The block map as flat arrays, priced for the search's kernels."""

from dataclasses import dataclass, replace

import numpy as np

from zonify.city.model import OUTSIDE, City
from zonify.fleet import prices
from zonify.fleet.chains import chains_of
from zonify.fleet.density import Density, density_of
from zonify.fleet.links import RoadLinks, road_links_of
from zonify.fleet.tuning import TUNING
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, renumbered
from zonify.numeric.bundles import Bundle
from zonify.numeric.compiled import pasted_kernel
from zonify.numeric.half_edges import twin
from zonify.numeric.memo import Memo
from zonify.numeric.memory import give_back_memory


@dataclass(frozen=True, eq=False)
class Mesh(Bundle):
    """Kernels only read it. A `*_starts` array indexes the one after it, as in Ragged.

    Its edges are the chains of the blocks' edges. The outside is a block after the last.
    """

    # By half-edge. The first six are as in Blocks.
    block: Ints
    opposite: Ints
    following: Ints
    head: Ints
    real: Flags
    heading: Floats
    first_word: Ints
    price: Floats  # Its length, weighed by what it runs along.
    bends: Floats  # What a border pays for the corners and changes of word within it.
    barrier_m: Floats  # Its length along a river, railway or motorway.
    waste_m: Floats  # The waste on both its sides, as kerb. It is 0 without `with_waste`.
    # By half-edge: where a border can go on to, and what that turn costs.
    turn_starts: Ints
    turn_to: Ints
    turn_cost: Floats
    # By edge: its simplified line, and its stretches of one word.
    point_starts: Ints
    points: Floats
    run_starts: Ints
    run_word: Ints
    run_m: Floats
    # By block.
    side_starts: Ints
    sides: Ints  # The half-edges that have it on their left.
    area_m2: Floats
    kerb_m: Floats
    housed: Flags  # Whether it has a kerb to serve.
    part: Ints
    places: Floats
    roads: RoadLinks
    density: Density


@pasted_kernel
def sides_of(mesh: Mesh, block: int) -> Ints:
    """A view of the half-edges around a block."""
    return mesh.sides[mesh.side_starts[block] : mesh.side_starts[block + 1]]


def half_edges_in(mesh: Mesh, blocks: Flags) -> int:
    """The size of a part of the city, by which the search's budget is set."""
    return int(np.diff(mesh.side_starts)[:-1][blocks].sum())


_meshes: Memo[Mesh] = Memo(2)


def mesh_of(city: City) -> Mesh:
    def build() -> Mesh:
        city.blocks.forget_shapes()  # The search needs none, and its threads need the room.
        give_back_memory()
        mesh = _build(city)
        give_back_memory()
        return mesh

    return _meshes.get(city.key, build)


def with_waste(mesh: Mesh, city: City) -> tuple[Mesh, float]:
    """A mesh whose shapes are judged by the waste too, and how much that counts, from 0 to 1.

    Where streets have names, their legs keep a border straight, and this would only add legs. A
    border along streets with none can wind for nothing. Waste that lies as the streets do tells no
    more than they.
    """
    blocks, kerb_m, load = city.blocks, city.blocks.kerb_m, city.waste.load
    waste_m = load * kerb_m.sum() / load.sum() if load.any() else kerb_m
    unnamed = np.average(blocks.name == 0, weights=blocks.street_m)
    if unnamed < TUNING.least_unnamed_share or np.allclose(waste_m, kerb_m):
        return mesh, 0.0
    counted_m = TUNING.waste_share * waste_m + (1 - TUNING.waste_share) * kerb_m
    unevenness = np.abs(city.blocks.total(waste_m - kerb_m)).sum() / 2 / kerb_m.sum()
    on_edges = np.repeat(chains_of(city.blocks).total(waste_m.reshape(-1, 2).sum(axis=1)), 2)
    density, is_inland = (
        density_of(city.blocks, counted_m),
        mesh.real[twin(np.arange(len(on_edges)))],
    )
    return replace(mesh, density=density, waste_m=on_edges * is_inland), float(unnamed * unevenness)


def _build(city: City) -> Mesh:
    roads = road_links_of(city)
    give_back_memory()
    blocks, chains = city.blocks, chains_of(city.blocks)
    halves = np.arange(len(chains.first))
    block = np.where(blocks.block == OUTSIDE, blocks.count, blocks.block)[chains.first]
    tail, real = renumbered(blocks.tail[chains.first]), blocks.real[chains.first]
    inland = np.all(real.reshape(-1, 2), axis=1)
    courses = chains.lines(blocks.lines)
    shapes, heading = lines.to_shapes(courses), lines.headings(courses, TUNING.heading_m)
    runs = prices.runs_of(city, chains, inland)
    turns, turn_cost = prices.turns_of(tail, heading, chains.total(blocks.length), runs, inland)
    simple = prices.simplified(shapes, TUNING.outline_wobble_m)
    sides = Ragged.grouped(halves, block, blocks.count + 1)
    kerb_m = blocks.total(blocks.kerb_m)
    return Mesh(
        block=block,
        opposite=block[twin(halves)],
        following=chains.following,
        head=tail[twin(halves)],
        real=real,
        heading=heading,
        first_word=runs.first_words,
        price=np.repeat(prices.length_prices(city, chains, inland), 2),
        bends=np.repeat(prices.bend_costs(shapes, runs) * inland, 2),
        barrier_m=np.repeat(chains.total(prices.barrier_edges(city) * blocks.length), 2),
        waste_m=np.zeros(len(halves)),
        turn_starts=turns.starts,
        turn_to=turns.items,
        turn_cost=turn_cost,
        point_starts=simple.starts,
        points=simple.items,
        run_starts=runs.words.starts,
        run_word=runs.words.items,
        run_m=runs.metres,
        side_starts=sides.starts,
        sides=sides.items,
        area_m2=blocks.area_m2,
        kerb_m=kerb_m,
        housed=kerb_m > 0,
        part=blocks.part,
        places=blocks.places,
        roads=roads,
        density=density_of(blocks, blocks.kerb_m),
    )
