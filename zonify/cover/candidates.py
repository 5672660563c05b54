"""Four-sided candidates: two seeds, and two crossings of their rays."""

from collections.abc import Callable, Iterator

import numpy as np

from zonify.city.model import City
from zonify.cover import stages
from zonify.cover.fill import faces_of, fill_rings
from zonify.cover.rays import cast_rays
from zonify.cover.rings import close_rings
from zonify.cover.tuning import TUNING
from zonify.errors import InputError
from zonify.numeric.arrays import Floats, Ints, Ragged, offsets, salts
from zonify.numeric.nearest import tree_of
from zonify.settings.cover import CoverSettings
from zonify.support.limits import limit
from zonify.support.progress import Monitor
from zonify.text.messages import Message

# A generator returns one row of block numbers for each candidate.
Generator = Callable[[City, CoverSettings, Monitor], Ragged]
KEYS_AT_ONCE = 10_000  # Bounds the memory that comparing candidates takes.


def street_quadrilaterals(city: City, settings: CoverSettings, monitor: Monitor) -> Ragged:
    """The thesis's generator."""
    blocks = city.blocks
    places, rays = cast_rays(city, TUNING.ray_reach * settings.max_km * 1000)
    faces, edge_salts = faces_of(blocks), salts(len(blocks.ends))
    known: set[int] = set()
    found, sizes = [np.empty(0, np.int32)], [np.empty(0, np.int64)]
    room = limit("CANDIDATE_BLOCKS")
    for done, pairs in _seed_pairs(places, settings.min_km * 1000, settings.max_km * 1000):
        monitor.report(Message("Finding candidate polygons"), stages.CHOOSING * done)
        rings = _unseen(*close_rings(rays, blocks.head, edge_salts, pairs), known)
        if len(known) > limit("CANDIDATES"):
            raise _too_many(settings)
        inside = np.empty(min(room, len(rings) * blocks.count) + len(faces.block), np.int32)
        size = fill_rings(rays.half_edges, rings, faces, blocks.swept_m2, inside)
        if size.sum() > room or (size < 0).any():
            raise _too_many(settings)
        found.append(inside[: size.sum()].copy())
        sizes.append(size)
        room -= size.sum()
        if known and monitor.should_stop():
            break
    return _distinct(Ragged(np.concatenate(found), offsets(np.concatenate(sizes))), blocks.count)


def _distinct(candidates: Ragged, blocks: int) -> Ragged:
    """Rings along either carriageway of an avenue hold the same blocks, and a median holds none."""
    block_salts = salts(blocks)
    filled = np.flatnonzero(candidates.sizes)
    keys = np.empty(len(filled), np.int64)
    for batch in np.array_split(np.arange(len(filled)), len(filled) // KEYS_AT_ONCE + 1):
        rows = candidates.take(filled[batch])
        keys[batch] = np.add.reduceat(block_salts[rows.items], rows.starts[:-1])
    kept = np.zeros(len(candidates.sizes), bool)
    kept[filled[np.unique(keys, return_index=True)[1]]] = True
    items = candidates.items[np.repeat(kept, candidates.sizes)]
    return Ragged(items, offsets(candidates.sizes[kept]))


def _unseen(rings: Ints, keys: Ints, known: set[int]) -> Ints:
    """The first ring with each key that is not yet known. The keys are then known."""
    distinct, first = np.unique(keys, return_index=True)
    is_new = np.array([key not in known for key in distinct.tolist()], bool)
    known.update(distinct.tolist())
    return rings[np.sort(first[is_new])]


def _too_many(settings: CoverSettings) -> InputError:
    return InputError(
        "A distance range of {low} to {high} km gives too many candidate polygons in this city; "
        "narrow the range, or plan by number of trucks.",
        low=settings.min_km,
        high=settings.max_km,
    )


def _seed_pairs(places: Floats, shortest: float, longest: float) -> Iterator[tuple[float, Ints]]:
    """The share done, and a batch of the pairs of seeds whose distance is in the range."""
    tree = tree_of(places)
    for start in range(0, len(places), TUNING.seeds_at_once):
        batch = tree_of(places[start : start + TUNING.seeds_at_once])
        near = batch.sparse_distance_matrix(tree, longest, output_type="ndarray")
        near = near[(near["v"] >= shortest) & (near["j"] > near["i"] + start)]
        near = near[np.argsort(near["i"] * len(places) + near["j"])]
        yield start / len(places), np.column_stack([near["i"] + start, near["j"]]).astype(np.int64)
