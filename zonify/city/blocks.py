"""Turn the planar drawing into edges and blocks."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.chords import split_faces
from zonify.city.medians import Avenues, doorless_shares
from zonify.city.model import KERB_OFFSET_M, OUTSIDE, Along, Blocks, Streets, next_round_face
from zonify.city.noding import NOTHING, ON_LINE_M, Drawing, draw
from zonify.city.ribbons import ribbons_of
from zonify.city.strips import (
    are_strips,
    cut_across,
    cut_into_sectors,
    preferred_sides,
    strips_attached,
)
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Ragged,
    Shapes,
    components,
    heading_of,
    maxima,
    offsets,
    renumbered,
    sums,
    to_the_left,
    turn_between,
)
from zonify.numeric.compiled import kernel
from zonify.numeric.lines import both_ways
from zonify.numeric.memory import give_back_memory

TRUE_CORNER = np.radians(50)
WHOLLY_DOORLESS_SHARE = 0.75  # The rest is where the carriageways part or meet.
VERGE_WIDTH_M = 60.0
ONE_BLOCK_SHARE = 0.9  # Of a verge's frontage, that must face the block that it joins.


class Barriers(NamedTuple):
    shapes: Shapes
    along: Ints
    name: Ints


class _Faces(NamedTuple):
    face: Ints  # Of each half-segment.
    walks: Ragged
    area_m2: Floats
    real: Flags
    strip: Flags
    kerb: Floats  # Of each half-segment.


def build_blocks(
    streets: Streets,
    barriers: Barriers,
    area: shapely.Geometry,
    avenues: Avenues,
) -> Blocks:
    shapely.prepare(area)
    ribbons = ribbons_of(streets, area)
    drawing = draw(streets, barriers.shapes, area, ribbons.cuts)
    give_back_memory()
    drawing = replace(drawing, doorless=doorless_shares(drawing, streets, avenues))
    give_back_memory()
    # One row a source, and a last one for NOTHING.
    extra = np.zeros(len(barriers.shapes) + 1, bool)
    served = np.append(streets.has_doors, extra)
    on_road = np.append(~streets.of_kind("motorway"), extra)
    faces = _faces(drawing, served, area)
    walks = faces.walks.take(np.flatnonzero(faces.real & ~faces.strip))
    drawing = split_faces(drawing, walks, faces.kerb, np.repeat(on_road[drawing.source], 2))
    del faces, walks
    faces = _faces(drawing, served, area)
    if drawing.doorless.any():
        give_back_memory()
        drawing, faces = _with_strips_cut(
            drawing, faces, np.append(streets.roundabout, extra), served, area
        )

    first, edge_lines, ends = _edges(drawing)
    edge = np.cumsum(np.isin(np.arange(len(drawing.ends)), first)) - 1
    source = drawing.source[first]
    face = faces.face.reshape(-1, 2)[first]
    kerb = np.column_stack([sums(edge, side, len(first)) for side in faces.kerb.reshape(-1, 2).T])
    along = np.concatenate([np.full(len(streets.ends), Along.STREET), barriers.along, [-1]])[source]
    inland = faces.real[face].all(axis=1)
    along[source == NOTHING] = np.where(inland, Along.OPEN_LAND, Along.BOUNDARY)[source == NOTHING]

    segment_m = np.hypot(*np.diff(drawing.xy[drawing.ends], axis=1)[:, 0].T)
    length = sums(edge, segment_m, len(first))
    doorless_m = np.column_stack(
        [sums(edge, side * segment_m, len(first)) for side in drawing.doorless.T]
    )
    kerb[doorless_m > WHOLLY_DOORLESS_SHARE * length[:, None]] = 0
    street_m = length * (along == Along.STREET)
    is_preferred = preferred_sides(edge_lines, ends, doorless_m.ravel() > 0)
    attached = np.hstack(
        [
            _verges_attached(face, faces, street_m),
            face[inland & np.isin(source, ribbons.streets)].T,
            strips_attached(face.ravel(), faces.strip, faces.real, street_m, is_preferred),
        ]
    )
    block = components(len(faces.real), *attached)
    block[faces.area_m2.argmin()] = OUTSIDE
    block = renumbered(block)
    void = np.ones(block.max() + 1, bool)
    void[block[faces.real]] = False
    return Blocks(
        lines=edge_lines,
        ends=ends,
        along=along.astype(np.int64),
        street=np.where(along == Along.STREET, source, -1),
        name=np.concatenate([streets.name, barriers.name, [0]]).astype(np.int64)[source],
        block=block[face].ravel(),
        kerb_m=kerb.ravel(),
        void=void,
    )


def _faces(drawing: Drawing, served: Flags, area: shapely.Geometry) -> _Faces:
    start = drawing.xy[drawing.ends.ravel()]
    step = drawing.xy[drawing.ends[:, ::-1].ravel()] - start
    length = np.hypot(*step.T)
    face, order = _cycles(next_round_face(drawing.ends.ravel(), heading_of(step)))
    walks = Ragged(order, offsets(np.bincount(face)))
    area_m2 = np.bincount(face, start[:, 0] * step[:, 1] - start[:, 1] * step[:, 0]) / 2
    middle, left = start + step / 2, to_the_left(step) / length[:, None]
    del start, step  # A large city has a million segments.

    # A face is real if the land just left of most of its outline is in the service area.
    inside = np.bincount(
        face, length * shapely.intersects_xy(area, *(middle + left * 2 * ON_LINE_M).T)
    )
    real = inside > np.bincount(face, length) / 2
    hairline = area_m2 < 2 * ON_LINE_M * np.bincount(face, length)
    real = (real | hairline) & (np.arange(len(real)) != area_m2.argmin())
    has_kerb = np.repeat(served[drawing.source], 2) & real[face]
    kerb_points = middle[has_kerb] + left[has_kerb] * KERB_OFFSET_M
    has_kerb[has_kerb] = shapely.intersects_xy(area, *kerb_points.T)
    doorless = drawing.doorless.ravel()
    strip = real & are_strips(face, length, doorless, area_m2)
    return _Faces(face, walks, area_m2, real, strip, length * has_kerb * (1 - doorless))


def _with_strips_cut(
    drawing: Drawing, faces: _Faces, roundabout: Flags, served: Flags, area: shapely.Geometry
) -> tuple[Drawing, _Faces]:
    """`roundabout` and `served` are by source."""
    is_inner_kerb = np.repeat(roundabout[drawing.source], 2) & (drawing.doorless.ravel() > 0)
    is_island = faces.real & (np.bincount(faces.face, ~is_inner_kerb) == 0)
    drawing, spokes = cut_into_sectors(drawing, faces.walks.take(np.flatnonzero(is_island)))
    drawing, cuts = cut_across(drawing, faces.walks.take(np.flatnonzero(faces.strip & ~is_island)))
    faces = _faces(drawing, served, area)
    # A sector or a short piece is still a strip, though cuts are most of its outline.
    first_new = len(drawing.ends) - cuts - spokes
    faces.strip[faces.face.reshape(-1, 2)[first_new:]] = True
    return drawing, faces


def _edges(drawing: Drawing) -> tuple[Ints, Ragged, Ints]:
    """Join segments into edges that end where lines meet, change or turn a true corner.

    Returns each edge's first segment, the edges' points, and their ends.
    """
    tail, head = drawing.ends.T
    heading = heading_of(drawing.xy[head] - drawing.xy[tail])
    starts = (
        (tail != np.roll(head, 1))
        | (np.bincount(drawing.ends.ravel())[tail] != 2)
        | (drawing.source != np.roll(drawing.source, 1))
        | (turn_between(np.roll(heading, 1), heading) > TRUE_CORNER)
    )
    starts[0] = True
    first = np.flatnonzero(starts)
    last = np.append(first[1:], len(tail)) - 1
    shown = (head < drawing.fixed) | np.roll(starts, -1)
    vertices = np.insert(head, first, tail[first])[np.insert(shown, first, True)]
    sizes = np.add.reduceat(shown.astype(np.int64), first) + 1
    ends = renumbered(both_ways(tail[first], head[last])).reshape(-1, 2)
    return first, Ragged(drawing.xy[vertices], offsets(sizes)), ends


def _verges_attached(face: Ints, faces: _Faces, street_m: Floats) -> tuple[Ints, Ints]:
    """Pairs of a verge, which lies between one block and the boundary, and that block."""
    count = len(faces.real)
    here, there, frontage = face.ravel(), face[:, ::-1].ravel(), np.repeat(street_m, 2)
    on_edge = np.zeros(count, bool)
    on_edge[here[~faces.real[there]]] = True
    facing = faces.real[here] & faces.real[there] & (here != there) & (frontage > 0)
    pairs, pair = np.unique(here[facing] * count + there[facing], return_inverse=True)
    shared = np.bincount(pair, frontage[facing], len(pairs))
    verge, block = np.divmod(pairs, count)
    thin = on_edge[verge] & ~faces.strip[verge] & (faces.area_m2[verge] < VERGE_WIDTH_M * shared)
    # A verge along two blocks stays apart, or a zone with one of them would grow a tail.
    inland = ~np.isin(block, verge[thin])
    attached = thin & (shared > ONE_BLOCK_SHARE * sums(verge, shared * inland, count)[verge])
    attached &= shared == maxima(verge, shared, count)[verge]
    return verge[attached], block[attached]


@kernel
def _cycles(following: Ints) -> tuple[Ints, Ints]:
    """Each half-segment's face, and all half-segments in walking order, face after face.

    Only reads `following`, which must be a permutation.
    """
    face, order = np.empty(len(following), np.int64), np.empty(len(following), np.int64)
    face[:] = -1
    faces, placed = 0, 0
    for start in range(len(following)):
        if face[start] < 0:
            current = start
            while face[current] < 0:
                face[current], order[placed] = faces, current
                placed += 1
                current = following[current]
            faces += 1
    return face, order
