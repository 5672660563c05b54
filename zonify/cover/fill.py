"""Find the blocks inside each ring."""

from typing import NamedTuple

import numpy as np

from zonify.city.model import Blocks
from zonify.cover.rings import FIRST, LAST, NONE, SEED_OUT, SIDES, as_walked
from zonify.numeric.arrays import Array, Floats, Ints, Ragged, components, maxima
from zonify.numeric.compiled import inner_kernel, kernel
from zonify.numeric.half_edges import edge_of, twin


class Faces(NamedTuple):
    """Faces are finer than blocks: a block may include a verge or a median across its street."""

    of_half_edge: Ints
    starts: Ints
    half_edges: Ints
    block: Ints  # NONE for all but the largest face of each.


class Flood(NamedTuple):
    """Each mark holds the number of the latest ring that set it, so none is ever cleared."""

    wall_mark: Ints  # By edge.
    face_mark: Ints
    block_mark: Ints
    queue: Ints


def faces_of(blocks: Blocks) -> Faces:
    halves = np.arange(len(blocks.block))
    face = components(len(halves), halves, blocks.following)
    walks = Ragged.grouped(halves, face, face.max() + 1)
    block, area_m2 = (
        blocks.block[walks.items[walks.starts[:-1]]],
        np.bincount(face, blocks.swept_m2),
    )
    is_main = area_m2 >= maxima(block, area_m2, blocks.count)[block]
    return Faces(face, walks.starts, walks.items, np.where(is_main, block, NONE))


@kernel
def fill_rings(
    half_edges: Ints, rings: Ints, faces: Faces, swept_m2: Floats, inside: Array
) -> Ints:
    """Write each ring's blocks to `inside`; return their counts, which are NONE once it is full."""
    count = len(faces.block)
    flood = Flood(
        wall_mark=np.full(len(faces.of_half_edge), NONE),
        face_mark=np.full(count, NONE),
        block_mark=np.full(count, NONE),
        queue=np.empty(count, np.int64),
    )
    sizes, used = np.full(len(rings), NONE), 0
    for number in range(len(rings)):
        if used + count > len(inside):
            break
        facing_in = _raise_wall(half_edges, rings[number], swept_m2, flood.wall_mark, number)
        sizes[number] = _flood(faces, flood, faces.of_half_edge[facing_in], number, inside[used:])
        used += sizes[number]
    return sizes


@inner_kernel
def _raise_wall(
    half_edges: Ints, ring: Ints, swept_m2: Floats, wall_mark: Ints, number: int
) -> int:
    """Mark a ring's edges, and return a half-edge that has the inside on its left."""
    area_m2 = 0.0
    for side in range(SIDES):
        for position in range(ring[side, FIRST], ring[side, LAST] + 1):
            wall_mark[edge_of(half_edges[position])] = number
            area_m2 += swept_m2[as_walked(half_edges[position], side)]
    first = half_edges[ring[SEED_OUT, FIRST]]
    is_clockwise = area_m2 < 0
    return twin(first) if is_clockwise else first


@inner_kernel
def _flood(faces: Faces, flood: Flood, start: int, number: int, blocks: Array) -> int:
    """Write, once each, the blocks of the faces reached without crossing the wall; count them."""
    flood.queue[0], flood.face_mark[start] = start, number
    done, queued, found = 0, 1, 0
    while done < queued:
        face = flood.queue[done]
        done += 1
        block = faces.block[face]
        if block >= 0 and flood.block_mark[block] != number:
            flood.block_mark[block], blocks[found] = number, block
            found += 1
        for half in faces.half_edges[faces.starts[face] : faces.starts[face + 1]]:
            beyond = faces.of_half_edge[twin(half)]
            if flood.wall_mark[edge_of(half)] != number and flood.face_mark[beyond] != number:
                flood.face_mark[beyond], flood.queue[queued] = number, beyond
                queued += 1
    return found
