"""Four-sided candidates: two seeds, and two crossings of their rays."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from zonify.city.model import Blocks, City
from zonify.cover.rays import Rays, cast_rays
from zonify.errors import InputError
from zonify.limits import limit
from zonify.messages import Message
from zonify.numeric.arrays import Array, Floats, Ints, Ragged, components, offsets
from zonify.numeric.compiled import kernel, lean_kernel
from zonify.numeric.half_edges import edge_of, twin
from zonify.progress import Monitor
from zonify.settings import CoverSettings

# A generator returns one row of block numbers for each candidate.
Generator = Callable[[City, CoverSettings, Monitor], Ragged]
RAY_REACH = 1.5  # Times the longest diagonal: the side of a skewed candidate can exceed it.
SEEDS_AT_ONCE = 128


class Faces(NamedTuple):
    """Faces are finer than blocks: a block may include the verge across its outer street."""

    of_half_edge: Ints
    starts: Ints
    half_edges: Ints
    block: Ints


def street_quadrilaterals(city: City, settings: CoverSettings, monitor: Monitor) -> Ragged:
    """The thesis's generator."""
    blocks = city.blocks
    places, rays = cast_rays(city, RAY_REACH * settings.max_km * 1000)
    faces = _faces(blocks)
    salt = np.random.default_rng(0).integers(0, 2**62, len(blocks.ends))
    known: set[int] = set()
    found, sizes, room = [np.empty(0, np.int32)], [np.empty(0, np.int64)], limit("CANDIDATE_BLOCKS")
    for done, pairs in _seed_pairs(places, settings.min_km * 1000, settings.max_km * 1000):
        monitor.report(Message("Finding candidate polygons"), 0.2 * done)
        sides, keys = _close_rings(rays, blocks.head, salt, pairs)
        distinct, first = np.unique(keys, return_index=True)
        fresh = [i for key, i in zip(distinct.tolist(), first, strict=True) if key not in known]
        known.update(distinct.tolist())
        if len(known) > limit("CANDIDATES"):
            raise _too_many(settings)
        inside = np.empty(min(room, len(fresh) * blocks.count) + len(faces.block), np.int32)
        size = _fill(
            rays.half_edges,
            sides[np.sort(np.array(fresh, np.int64))],
            faces,
            blocks.swept_m2,
            inside,
        )
        if size.sum() > room or (size == 0).any():
            raise _too_many(settings)
        found.append(inside[: size.sum()].copy())
        sizes.append(size)
        room -= size.sum()
        if known and monitor.should_stop():
            break
    return Ragged(np.concatenate(found), offsets(np.concatenate(sizes)))


def _too_many(settings: CoverSettings) -> InputError:
    return InputError(
        "A distance range of {low} to {high} km gives too many candidate polygons in this city; "
        "narrow the range, or plan by number of trucks.",
        low=settings.min_km,
        high=settings.max_km,
    )


def _seed_pairs(places: Floats, shortest: float, longest: float) -> Iterator[tuple[float, Ints]]:
    tree = KDTree(places)
    for start in range(0, len(places), SEEDS_AT_ONCE):
        batch = KDTree(places[start : start + SEEDS_AT_ONCE])
        near = batch.sparse_distance_matrix(tree, longest, output_type="ndarray")
        near = near[(near["v"] >= shortest) & (near["j"] > near["i"] + start)]
        near = near[np.argsort(near["i"] * len(places) + near["j"])]
        yield start / len(places), np.column_stack([near["i"] + start, near["j"]]).astype(np.int64)


def _faces(blocks: Blocks) -> Faces:
    halves = np.arange(len(blocks.block))
    face = components(len(halves), halves, blocks.following)
    walks = Ragged.grouped(halves, face, face.max() + 1)
    return Faces(face, walks.starts, walks.items, blocks.block[walks.items[walks.starts[:-1]]])


@kernel
def _close_rings(rays: Rays, head: Ints, salt: Ints, pairs: Ints) -> tuple[Ints, Ints]:
    """For each pair that closes a simple ring: its four sides, as first and last positions in
    the rays, and a key that is the same for the same ring. Sides 1 and 3 are walked backwards."""
    sides, keys = np.empty((len(pairs), 4, 2), np.int64), np.empty(len(pairs), np.int64)
    # For each vertex: the seed whose rays pass it, the ray, the position, and the last ring on it.
    marks = np.full((len(head), 4), -1)
    count, marked = 0, -1
    for pair in range(len(pairs)):
        seed, other = pairs[pair, 0], pairs[pair, 1]
        if seed != marked:
            marked = seed
            for ray in range(rays.seed_starts[seed], rays.seed_starts[seed + 1]):
                for position in range(rays.starts[ray], rays.starts[ray + 1]):
                    vertex = head[rays.half_edges[position]]
                    if marks[vertex, 0] != seed:
                        marks[vertex, 0], marks[vertex, 1], marks[vertex, 2] = seed, ray, position
        if _on_one_street(rays, head, marks, seed, other):
            continue
        if not _two_crossings(rays, head, marks, seed, other, sides[count]):
            continue
        key, simple = 0, True
        for side in range(4):
            for position in range(sides[count, side, 0], sides[count, side, 1] + 1):
                half = rays.half_edges[position] ^ (side & 1)
                simple &= marks[head[half], 3] != pair
                marks[head[half], 3] = pair
                key ^= salt[edge_of(half)]
        keys[count] = key
        count += simple
    return sides[:count], keys[:count]


@lean_kernel
def _on_one_street(rays: Rays, head: Ints, marks: Ints, seed: int, other: int) -> bool:
    """Neighbours are on one street too. Two streets with no name are not the same street."""
    if marks[head[twin(rays.half_edges[rays.starts[rays.seed_starts[other]]])], 0] == seed:
        return True
    for ray in range(rays.seed_starts[seed], rays.seed_starts[seed + 1]):
        for theirs in range(rays.seed_starts[other], rays.seed_starts[other + 1]):
            if rays.name[ray] > 0 and rays.name[ray] == rays.name[theirs]:
                return True
    return False


@lean_kernel
def _two_crossings(rays: Rays, head: Ints, marks: Ints, seed: int, other: int, sides: Ints) -> bool:
    """Find the two crossings, on four different rays, that the rays reach soonest."""
    soonest = next_soonest = 1 << 40
    for theirs in range(rays.seed_starts[other], rays.seed_starts[other + 1]):
        for position in range(rays.starts[theirs], rays.starts[theirs + 1]):
            vertex = head[rays.half_edges[position]]
            if marks[vertex, 0] != seed:
                continue
            start, end = rays.starts[marks[vertex, 1]], marks[vertex, 2]
            steps = max(position - rays.starts[theirs], end - start)
            same_ray = soonest < 1 << 40 and sides[0, 0] == start
            if steps < soonest:
                if not same_ray:
                    next_soonest = soonest
                    for end_of_side in range(2):
                        sides[3, end_of_side] = sides[0, end_of_side]
                        sides[2, end_of_side] = sides[1, end_of_side]
                soonest = steps
                sides[0, 0], sides[0, 1] = start, end
                sides[1, 0], sides[1, 1] = rays.starts[theirs], position
            elif steps < next_soonest and not same_ray:
                next_soonest = steps
                sides[3, 0], sides[3, 1] = start, end
                sides[2, 0], sides[2, 1] = rays.starts[theirs], position
            break
    return next_soonest < 1 << 40


@kernel
def _fill(half_edges: Ints, sides: Ints, faces: Faces, swept_m2: Floats, inside: Array) -> Ints:
    """Write each ring's blocks to `inside`; return their counts, which are 0 once it is full."""
    sizes, used = np.zeros(len(sides), np.int64), 0
    wall, flooded = np.full(len(faces.of_half_edge), -1), np.full(len(faces.block), -1)
    listed, queue = np.full(len(faces.block), -1), np.empty(len(faces.block), np.int64)
    for ring in range(len(sides)):
        if used + len(faces.block) > len(inside):
            break
        swept = 0.0
        for side in range(4):
            for position in range(sides[ring, side, 0], sides[ring, side, 1] + 1):
                wall[edge_of(half_edges[position])] = ring
                swept += swept_m2[half_edges[position] ^ (side & 1)]
        queue[0] = faces.of_half_edge[half_edges[sides[ring, 0, 0]] ^ (swept < 0)]
        flooded[queue[0]], done, size = ring, 0, 1
        while done < size:
            face = queue[done]
            done += 1
            block = faces.block[face]
            if block >= 0 and listed[block] != ring:
                listed[block], inside[used] = ring, block
                used, sizes[ring] = used + 1, sizes[ring] + 1
            for half in faces.half_edges[faces.starts[face] : faces.starts[face + 1]]:
                beyond = faces.of_half_edge[twin(half)]
                if wall[edge_of(half)] != ring and flooded[beyond] != ring:
                    flooded[beyond], queue[size] = ring, beyond
                    size += 1
    return sizes
