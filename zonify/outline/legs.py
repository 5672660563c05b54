"""The legs of an outline: its stretches along one street, or river, or the city's edge."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import City
from zonify.city.words import (
    CITY_EDGE,
    OPEN_LAND,
    RAILWAY,
    RIVER,
    UNNAMED_STREET,
    UNSAID,
    edge_words,
)
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Shapes, ranks, sums
from zonify.numeric.half_edges import edge_of, twin
from zonify.outline.spellings import as_streets

NEAR_M = 30.0
CRUMB_M2 = 500.0
# A leg shorter than this share of the outline, within these bounds, is a jog and goes unsaid.
JOG_SHARE, JOG_M = 0.035, (55.0, 80.0)
OPEN_LAND_JOG = 1.5  # Its ends lie beside the streets that it joins, so it may be longer.
FEWEST_LEGS = 2
MARK_STEP_M = 15.0


class Leg(NamedTuple):
    word: int
    steps: list[int]
    metres: float


class Ring(NamedTuple):
    """A zone's outline, or that of a hole or a piece of it. The steps are half-edges, clockwise."""

    zone: int
    legs: list[Leg]
    jog_m: float


def rings_of(city: City, labels: Ints) -> list[Ring]:
    """Each zone's largest ring comes first."""
    blocks, side = city.blocks, city.blocks.sides(labels)
    halves = np.arange(len(side))
    words, metres = as_streets(city, edge_words(city))[edge_of(halves)], np.repeat(blocks.length, 2)
    is_outer = ~blocks.real[twin(halves)]
    rings = []
    for ring in _walks(blocks.following, side, side[twin(halves)]):
        area_m2 = blocks.swept_m2[ring].sum()
        if area_m2 < 0 and is_outer[ring].all():  # A hole in the service area.
            continue
        steps = (ring[words[ring] != UNSAID] if (words[ring] != UNSAID).any() else ring)[::-1]
        jog_m = _jog_m(metres[steps].sum())
        legs = legs_along(steps, np.where(is_outer[steps], CITY_EDGE, words[steps]), metres, jog_m)
        legs = _joined([_named_if_one_street(leg, words, metres, jog_m) for leg in legs])
        rings.append((-area_m2, Ring(int(side[ring[0]]), legs, jog_m)))
    return [ring for _, ring in sorted(rings, key=lambda entry: entry[0])]


def leg_counts(rings: list[Ring], zones: int) -> Ints:
    zone, legs = np.array([(ring.zone, len(ring.legs)) for ring in rings]).T
    return sums(zone, legs, zones).astype(np.int64)


def drawn_leg_counts(city: City, shapes: Shapes) -> Ints:
    """For zones that are not made of blocks: each bit of outline follows what is nearest to it."""
    parts, owner = shapely.get_parts(shapes, return_index=True)
    sizeable = shapely.area(parts) >= CRUMB_M2
    outlines, part = shapely.get_rings(parts[sizeable], return_index=True)
    zone, is_hole = owner[sizeable][part], np.diff(part, prepend=-1) == 0
    sizes = np.ceil(shapely.length(outlines) / MARK_STEP_M).astype(np.int64)
    ring = np.repeat(np.arange(len(outlines)), sizes)
    along_m = ranks(sizes).astype(float) * MARK_STEP_M
    marks = shapely.points(lines.points_at(lines.from_shapes(outlines), ring, along_m))
    near_zone, mark = shapely.STRtree(marks).query(shapes, "dwithin", NEAR_M)
    is_shared = np.bincount(mark[near_zone != zone[ring[mark]]], minlength=len(marks)) > 0
    words = np.full(len(marks), CITY_EDGE)
    words[is_shared] = _nearest_words(city, marks[is_shared])
    metres, counts = np.full(len(marks), MARK_STEP_M), np.zeros(len(shapes), np.int64)
    for index, steps in enumerate(np.split(np.arange(len(marks)), np.cumsum(sizes))[:-1]):
        if not is_hole[index] or is_shared[steps].any():
            legs = legs_along(steps, words[steps], metres, _jog_m(metres[steps].sum()))
            counts[zone[index]] += len(legs)
    return counts


def legs_along(steps: Ints, words: Ints, metres: Floats, jog_m: float) -> list[Leg]:
    """Join a ring's steps of one word, and leave out its jogs. `metres` is indexed by the steps."""

    def in_jogs(leg: Leg) -> float:
        return leg.metres / (jog_m * (OPEN_LAND_JOG if leg.word == OPEN_LAND else 1))

    legs = _joined(_runs(steps, words, metres))
    while len(legs) > FEWEST_LEGS and in_jogs(shortest := min(legs, key=in_jogs)) < 1:
        legs = _joined([leg for leg in legs if leg is not shortest])
    return legs


def parts_of(leg: Leg, words: Ints, metres: Floats, jog_m: float) -> list[int]:
    """The different `words` along a leg, in order, but for jogs. Both arrays are by half-edge."""
    steps = np.array(leg.steps)
    runs = _runs(steps, words[steps], metres)
    return list(dict.fromkeys(run.word for run in runs if run.metres >= jog_m))


def _named_if_one_street(leg: Leg, words: Ints, metres: Floats, jog_m: float) -> Leg:
    if leg.word != CITY_EDGE:
        return leg
    parts = parts_of(leg, words, metres, jog_m)
    return leg._replace(word=parts[0]) if len(parts) == 1 and is_landmark(parts[0]) else leg


def is_landmark(word: int) -> bool:
    return word > 0 or word in (RIVER, RAILWAY)


def _jog_m(outline_m: float) -> float:
    return float(np.clip(JOG_SHARE * outline_m, *JOG_M))


def _runs(steps: Ints, words: Ints, metres: Floats) -> list[Leg]:
    starts = np.flatnonzero(np.append(True, words[1:] != words[:-1]))
    lengths, in_order = np.add.reduceat(metres[steps], starts).tolist(), steps.tolist()
    bounds = pairwise([*starts.tolist(), len(steps)])
    return [
        Leg(int(words[start]), in_order[start:end], length)
        for (start, end), length in zip(bounds, lengths, strict=True)
    ]


def _joined(legs: list[Leg]) -> list[Leg]:
    """Join neighbours of the same word, round the ring."""
    start = next((i for i, leg in enumerate(legs) if leg.word != legs[i - 1].word), 0)
    joined: list[Leg] = []
    for leg in legs[start:] + legs[:start]:
        if joined and joined[-1].word == leg.word:
            last = joined.pop()
            leg = Leg(leg.word, last.steps + leg.steps, last.metres + leg.metres)
        joined.append(leg)
    return joined


def _walks(following: Ints, side: Ints, other: Ints) -> Iterator[Ints]:
    """The half-edges round each ring, anticlockwise."""
    pending = dict.fromkeys(np.flatnonzero((side >= 0) & (side != other)).tolist(), True)
    for start in pending:
        half, ring = start, []
        while pending[half]:
            pending[half] = False
            ring.append(half)
            half = int(following[half])
            while half not in pending:
                half = int(following[twin(half)])
        if ring:
            yield np.array(ring)


def _nearest_words(city: City, marks: Shapes) -> Ints:
    """Streets outside the service area count too, as drawn zones may reach past it."""
    streets, by_edge = city.streets, edge_words(city)
    is_barrier = np.isin(by_edge, (RIVER, RAILWAY))
    landmarks = np.append(streets.shapes, city.blocks.edge_shapes[is_barrier])
    known = np.append(np.where(streets.name > 0, streets.name, UNNAMED_STREET), by_edge[is_barrier])
    mark, nearest = shapely.STRtree(landmarks).query_nearest(marks, NEAR_M, all_matches=False)
    words = np.full(len(marks), OPEN_LAND)
    words[mark] = as_streets(city, known)[nearest]
    return words
