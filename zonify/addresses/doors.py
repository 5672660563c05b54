"""From a point and the street that an address names, to its kerb and its door."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.addresses.namesakes import Pieces
from zonify.addresses.street_numbers import DOOR_M
from zonify.city.model import OUTSIDE, Blocks
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, Shapes, to_the_left, unit_vectors
from zonify.numeric.half_edges import edge_of, is_backward
from zonify.numeric.nearest import nearest_of_own
from zonify.waste.kerbs import NOWHERE, kerb_of_points, kerbs_beside

AT_THE_STREET_M = 30.0  # So near, a house is on its street wherever the blocks' borders run.
SET_BACK_M = 100.0  # It may be so far back behind a lane, if it is abreast of its street.
LONGEST_DRIVE_M = 300.0
OFF_THE_END_M = 2.0  # A door is kept so far from its kerb's ends, where a zone may end.


class Feet(NamedTuple):
    """The nearest place on a line to each point."""

    xy: Floats
    left: Floats  # A unit vector, across the line.
    is_at_end: Flags


class Doors(NamedTuple):
    kerb: Ints  # NOWHERE outside the service area.
    xy: Floats
    is_off_street: Flags


def feet_on(courses: Ragged, shapes: Shapes, line: Ints, xy: Floats, clear_m: float = 0) -> Feet:
    along_m = shapely.line_locate_point(shapes[line], shapely.points(xy))
    length_m = shapely.length(shapes)[line]
    clear = np.minimum(clear_m, length_m / 2)
    foot, course = lines.places_and_courses(courses, line, along_m.clip(clear, length_m - clear))
    return Feet(foot, to_the_left(unit_vectors(course)), (along_m <= 0) | (along_m >= length_m))


def feet_on_streets(pieces: Pieces, piece: Ints, xy: Floats) -> tuple[Ints, Feet]:
    """On each point's own piece. Where that has no street, the foot is the point itself."""
    streets, named = pieces.city.streets, np.flatnonzero(pieces.of_street >= 0)
    line, _ = nearest_of_own(streets.lines.take(named), pieces.of_street[named], xy, piece)
    street, found = np.append(named, -1)[line], line >= 0
    feet = Feet(xy.copy(), np.zeros_like(xy), np.zeros(len(xy), bool))
    on_streets = feet_on(streets.lines, streets.shapes, street[found], xy[found])
    for every, own in zip(feet, on_streets, strict=True):
        every[found] = own
    return street, feet


def on_their_sides(pieces: Pieces, piece: Ints, xy: Floats, outward: Floats) -> Floats:
    """Each point, put beside its street on the side that `outward` points to."""
    _, feet = feet_on_streets(pieces, piece, xy)
    side = np.sign((feet.left * outward).sum(axis=1))
    return feet.xy + feet.left * (DOOR_M * side)[:, None]


def doors_of(pieces: Pieces, piece: Ints, xy: Floats) -> Doors:
    """An address belongs to the street that it names. Only where that street is not served does it
    take the nearest kerb."""
    blocks = pieces.city.blocks
    block = blocks.at(xy)
    block[blocks.void[block]] = OUTSIDE
    kerb = _facing_kerbs(pieces, piece, xy, block)
    rest = np.flatnonzero((kerb == NOWHERE) & (block != OUTSIDE))
    kerb[rest] = _kerbs_round_block(pieces, piece[rest], xy[rest], block[rest])
    is_off_street = (kerb == NOWHERE) & (block != OUTSIDE)
    kerb[is_off_street] = kerb_of_points(blocks, xy[is_off_street])
    doors = np.zeros_like(xy)
    doors[kerb != NOWHERE] = doors_on(blocks, kerb[kerb != NOWHERE], xy[kerb != NOWHERE])
    return Doors(kerb, doors, is_off_street)


def doors_on(blocks: Blocks, kerb: Ints, xy: Floats) -> Floats:
    feet = feet_on(blocks.lines, blocks.edge_shapes, edge_of(kerb), xy, OFF_THE_END_M)
    return feet.xy + feet.left * np.where(is_backward(kerb), -DOOR_M, DOOR_M)[:, None]


def _facing_kerbs(pieces: Pieces, piece: Ints, xy: Floats, block: Ints) -> Ints:
    blocks = pieces.city.blocks
    edges = np.flatnonzero((blocks.street_m > 0) & (pieces.of_edge >= 0))
    line, apart_m = nearest_of_own(blocks.lines.take(edges), pieces.of_edge[edges], xy, piece)
    near = np.flatnonzero(apart_m < LONGEST_DRIVE_M)
    edge, apart_m = edges[line[near]], apart_m[near]
    facing = kerbs_beside(blocks, edge, xy[near])
    is_abreast = ~feet_on(blocks.lines, blocks.edge_shapes, edge, xy[near]).is_at_end
    is_own = (blocks.block[facing] == block[near]) | (is_abreast & (apart_m < SET_BACK_M))
    is_own |= (apart_m < AT_THE_STREET_M) & (block[near] != OUTSIDE)
    kerb = np.full(len(xy), NOWHERE)
    kerb[near] = np.where(is_own & (blocks.kerb_m[facing] > 0), facing, NOWHERE)
    return kerb


def _kerbs_round_block(pieces: Pieces, piece: Ints, xy: Floats, block: Ints) -> Ints:
    """The nearest kerb that the named street has in the point's own block."""
    blocks, piece_of_kerb = pieces.city.blocks, np.repeat(pieces.of_edge, 2)
    kerbs = np.flatnonzero((blocks.kerb_m > 0) & (piece_of_kerb >= 0))
    pairs = np.append(piece_of_kerb[kerbs], piece) * blocks.count
    group = np.unique(pairs + np.append(blocks.block[kerbs], block), return_inverse=True)[1]
    line, apart_m = nearest_of_own(
        blocks.lines.take(edge_of(kerbs)), group[: len(kerbs)], xy, group[len(kerbs) :]
    )
    return np.where(apart_m < LONGEST_DRIVE_M, np.append(kerbs, NOWHERE)[line], NOWHERE)
