"""What the settings of the cover method mean on a map, found at once and without solving."""

from collections.abc import Iterator
from typing import Any, cast

import numpy as np
import shapely

from zonify.city.model import City
from zonify.cover.neighbourhoods import quadrant_m
from zonify.cover.rays import Rays, cast_rays
from zonify.cover.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints, Shapes
from zonify.numeric.half_edges import edge_of
from zonify.numeric.memo import Memo
from zonify.settings.cover import CoverSettings

SHOWN = 6
SEEDS_TRIED, PARTNERS_TRIED = 150, 20
_samples: Memo[Shapes] = Memo(8)


def quadrant_lines(city: City, settings: CoverSettings) -> shapely.Geometry:
    """The grid of the first pass."""
    low, high = np.reshape(city.area.bounds, (2, 2))
    size = quadrant_m(settings)
    xs, ys = (
        np.append(np.arange(start, end, step), end)
        for start, end, step in zip(low, high, size, strict=True)
    )
    upright = [[(x, ys[0]), (x, ys[-1])] for x in xs]
    return shapely.MultiLineString(upright + [[(xs[0], y), (xs[-1], y)] for y in ys])


def sample_candidates(city: City, settings: CoverSettings) -> Shapes:
    """A few candidates that do not touch. There may be none, though the whole search finds some."""
    key = (city.key, settings.min_km, settings.max_km)
    return _samples.get(key, lambda: _sample(city, settings.min_km * 1000, settings.max_km * 1000))


def _sample(city: City, shortest_m: float, longest_m: float) -> Shapes:
    places, rays = cast_rays(city, TUNING.ray_reach * longest_m)
    random, found = np.random.default_rng(0), list[shapely.Geometry]()
    for seed in random.permutation(len(places))[:SEEDS_TRIED]:
        partners = random.permutation(_in_range(places, seed, shortest_m, longest_m))
        pairs = np.column_stack(np.broadcast_arrays(seed, partners[:PARTNERS_TRIED]))
        # The search goes for large candidates, so they are the ones to show.
        largest = max(_closed(city, rays, np.sort(pairs, axis=1)), key=shapely.area, default=None)
        if largest and not shapely.intersects(largest, found).any():
            found.append(largest)
        if len(found) == SHOWN:
            break
    return np.array(found, object)


def _in_range(places: Floats, seed: int, shortest_m: float, longest_m: float) -> Ints:
    gap_m = np.hypot(*(places - places[seed]).T)
    return np.flatnonzero((gap_m >= shortest_m) & (gap_m <= longest_m))


def _closed(city: City, rays: Rays, pairs: Ints) -> Iterator[shapely.Geometry]:
    from zonify.cover.rings import close_rings  # Numba is slow to import, and pages are not.

    blocks, no_keys = city.blocks, np.zeros(len(city.blocks.ends), np.int64)
    # As plain Python, so that a page never waits for the compiler.
    rings, _ = cast(Any, close_rings).py_func(rays, blocks.head, no_keys, pairs)
    for ring in rings:
        halves = np.concatenate([rays.half_edges[first : last + 1] for first, last in ring])
        shape = shapely.build_area(shapely.multilinestrings(blocks.edge_shapes[edge_of(halves)]))
        if not shape.is_empty:
            yield shape
