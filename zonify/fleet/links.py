"""Streets cut into short links, by which the search tells whether a zone hangs together by road."""

from dataclasses import dataclass

import numpy as np
import shapely

from zonify.city.model import Blocks, City
from zonify.fleet.tuning import TUNING
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, offsets, ranks, renumbered
from zonify.numeric.bundles import Bundle
from zonify.numeric.half_edges import edge_of
from zonify.numeric.threads import side_by_side

TILE_M = 2000.0
OFF_THE_END_M = 1e-3  # Keeps a position on its own street, and off the next one's first link.


@dataclass(frozen=True, eq=False)
class RoadLinks(Bundle):
    """Kernels only read it. A `*_starts` array indexes the one after it, as in Ragged."""

    # By block: the links that touch it, followed by others within a detour of it.
    nearby_link_starts: Ints
    link_starts: Ints
    links: Ints
    link_ends: Ints  # By link: its two nodes.
    # By block: its kerbs, each with a node of the link that passes its middle.
    kerb_starts: Ints
    kerb_node: Ints
    kerb_m: Floats


def road_links_of(city: City) -> RoadLinks:
    streets = city.streets
    points, street = streets.lines.items, streets.lines.owners
    travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    first, last = streets.lines.starts[:-1], streets.lines.starts[1:] - 1
    is_node = np.diff((travelled - travelled[first][street]) // TUNING.link_m, prepend=-1) != 0
    is_node[first] = is_node[last] = True
    # Streets share the nodes at their junctions; every other point is a node of its own.
    node = len(streets.degree) + np.arange(len(points))
    node[first], node[last] = streets.ends.T
    stops = np.flatnonzero(is_node)
    on_one_street = street[stops[:-1]] == street[stops[1:]]
    start, end = stops[:-1][on_one_street], stops[1:][on_one_street]

    sizes = end - start + 1
    courses = Ragged(points[np.repeat(start, sizes) + ranks(sizes)], offsets(sizes))
    of_block, touching = _links_by_block(city.blocks, courses)
    ends = renumbered(np.column_stack([node[start], node[end]]).ravel()).reshape(-1, 2)
    served = np.flatnonzero(city.blocks.kerb_m > 0)
    kerbs = Ragged.grouped(served, city.blocks.block[served], city.blocks.count)
    link = _at_edges(city, travelled[first], travelled[start])[edge_of(kerbs.items)]
    return RoadLinks(
        nearby_link_starts=of_block.starts[:-1] + touching,
        link_starts=of_block.starts,
        links=of_block.items,
        link_ends=ends,
        kerb_starts=kerbs.starts,
        kerb_node=ends[link, 0],
        kerb_m=city.blocks.kerb_m[kerbs.items],
    )


def _links_by_block(blocks: Blocks, courses: Ragged) -> tuple[Ragged, Ints]:
    """Each block's links, the touching ones first, and how many of them touch.

    Shapes take much memory, so those of one tile are made at a time.
    """
    low, high = (
        pick.reduceat(courses.items, courses.starts[:-1]) for pick in (np.minimum, np.maximum)
    )
    halves = np.flatnonzero(blocks.real)
    sides = Ragged.grouped(edge_of(halves), blocks.block[halves], blocks.count)

    def near(own: Ints) -> tuple[Ints, Ints, Flags]:
        edges = sides.take(own)
        edge_lines = blocks.lines.take(edges.items)
        outlines = shapely.multilinestrings(lines.to_shapes(edge_lines), indices=edges.owners)
        is_past_low = (high >= edge_lines.items.min(axis=0) - TUNING.detour_m).all(axis=1)
        is_before_high = (low <= edge_lines.items.max(axis=0) + TUNING.detour_m).all(axis=1)
        links = np.flatnonzero(is_past_low & is_before_high)
        shapes = lines.to_shapes(courses.take(links))
        shapely.prepare(outlines)
        block, link = shapely.STRtree(shapes).query(outlines, "dwithin", TUNING.detour_m)
        touches = shapely.dwithin(outlines[block], shapes[link], TUNING.touching_m)
        return own[block], links[link], touches

    real = np.flatnonzero(sides.sizes)
    tiles, tile = np.unique(blocks.places[real] // TILE_M, axis=0, return_inverse=True)
    by_tile = Ragged.grouped(real, tile.ravel(), len(tiles))
    found = side_by_side(near, map(by_tile.row, range(len(tiles))))
    block, link, touches = (np.concatenate(column) for column in zip(*found, strict=True))
    order = np.argsort(~touches, kind="stable")
    of_block = Ragged.grouped(link[order], block[order], blocks.count)
    return of_block, np.bincount(block[touches], minlength=blocks.count)


def _at_edges(city: City, street_starts_m: Floats, link_starts_m: Floats) -> Ints:
    """The starts are distances along all the streets, laid end to end."""
    blocks, streets = city.blocks, city.streets
    edge = np.flatnonzero(blocks.street_m > 0)
    street = blocks.street[edge]
    middles = shapely.points(lines.points_at(blocks.lines, edge, blocks.length[edge] / 2))
    along = shapely.line_locate_point(streets.shapes[street], middles)
    along = along.clip(OFF_THE_END_M, streets.length[street] - OFF_THE_END_M)
    link = np.zeros(len(blocks.ends), np.int64)
    link[edge] = np.maximum(np.searchsorted(link_starts_m, street_starts_m[street] + along) - 1, 0)
    return link
