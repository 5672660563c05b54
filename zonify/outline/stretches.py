"""Which zone serves each part of a street, as a resident would ask: between what, on which side."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from zonify.city.model import City
from zonify.numeric import lines
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Ragged,
    Shapes,
    components,
    sums,
    to_the_left,
    unit_vectors,
)
from zonify.numeric.half_edges import edge_of, twin
from zonify.outline.compass import compass_point, compass_word
from zonify.outline.cross_streets import CrossStreets, names_at_junctions
from zonify.text.messages import Message
from zonify.text.names import natural_order

GAP_M = 40.0  # A street goes on across a gap of this much, as at a divided avenue.
MEDIAN_M = 70.0  # The two carriageways of one avenue may be so far apart.
SQUARE_M = 300.0  # And across this much, if no other part of it lies between.
STRIP_M = 35.0  # Between two roadways of one street that are so close, nobody lives.
LINK_M = 60.0  # The longest link between two of its roadways.
JOG_M = 20.0
FACING = -0.7  # The cosine between two kerbs that face each other, at most.
SAME_SIDE = 0.5  # And that between a kerb and the side that it is said to be on, at least.
LEAST_REST_M = 60.0  # Less of a street than this, outside the service area, is not worth a line.
NO_KERB, OUTSIDE_THE_AREA = -2, -3


class Stretch(NamedTuple):
    """Kerbs of one street that follow each other, and have one owner."""

    owner: int
    kerbs: Ints
    where: str  # Empty if it is the whole street.


class _Run(NamedTuple):
    kerbs: Ints
    side: Message


def stretches_of(city: City, owners: Ints) -> dict[int, list[Stretch]]:
    """By the position of each street's name, from one end of the street to the other.

    The streets with no name have one for each owner, with no words. A street that goes on outside
    the service area ends with a stretch of no kerbs, for the rest of it.
    """
    finder, kerbs = _Finder(city, owners), np.flatnonzero(city.blocks.kerb_m > 0)
    names = city.blocks.name[edge_of(kerbs)]
    by_name = Ragged.grouped(kerbs, names, len(city.names))
    found, goes_on = {}, _unserved_m(city) > LEAST_REST_M
    for name in sorted(set(names.tolist()), key=lambda name: natural_order(city.names[name])):
        own = by_name.row(name)
        present = np.unique(owners[own]).tolist()
        if name and (len(present) > 1 or goes_on[name]):
            rest = Stretch(OUTSIDE_THE_AREA, own[:0], Message("The rest of the street"))
            found[name] = finder.along(name, own) + [rest] * bool(goes_on[name])
        else:
            found[name] = [Stretch(owner, own[owners[own] == owner], "") for owner in present]
    return found


def _unserved_m(city: City) -> Floats:
    """By name: the length of street that has doors, and no kerb to serve."""
    streets, blocks, count = city.streets, city.blocks, len(city.names)
    # A closed street has doors too, though no truck comes.
    has_doors = streets.has_doors | (streets.closed & ~streets.doorless)
    whole_m = sums(streets.name, streets.length * has_doors, count)
    return whole_m - sums(blocks.name, blocks.length * (blocks.street_m > 0), count)


class _Finder:
    def __init__(self, city: City, owners: Ints) -> None:
        self.city, self.owners, self.names_at = city, owners, names_at_junctions(city)
        # By half-edge.
        self.start = lines.first_points(city.blocks.lines)
        self.end = self.start[twin(np.arange(len(self.start)))]
        self.outward = to_the_left(self.end - self.start)  # To the houses, as long as the kerb.

    def along(self, name: int, kerbs: Ints) -> list[Stretch]:
        kerbs = self._with_room_for_houses(kerbs)
        corners, owners = CrossStreets(self.city, self.names_at, name), self.owners[kerbs]
        is_both = self._facing_owners(kerbs) == owners
        ends = self._ends(kerbs)
        axis = ends[1] - ends[0]
        axis = axis if axis[0] > axis[1] else -axis  # From the west, or from the north.
        merged: dict[tuple[int, str], Stretch] = {}
        placed = (
            (owner, group, side)
            for owner in np.unique(owners).tolist()
            for group, side in self._without_links(
                list(self._groups(kerbs, owners == owner, is_both))
            )
        )
        for owner, group, side in sorted(placed, key=lambda at: self._place(at[1], axis)):
            first, last = (corners.at(end) for end in sorted(self._ends(group), key=axis.dot))
            between = Message("Between {first} and {last}", first=first, last=last)
            if first == last:
                between = Message("At {place}", place=first)
            where = Message("{between}, {side}", between=between, side=side)
            earlier = merged.get((owner, where))
            group = np.append(earlier.kerbs, group) if earlier else group
            merged[owner, where] = Stretch(owner, group, where)
        return list(merged.values())

    def _place(self, kerbs: Ints, axis: Floats) -> float:
        return float(((self.start[kerbs] + self.end[kerbs]) @ axis).mean())

    def _with_room_for_houses(self, kerbs: Ints) -> Ints:
        """The strip between an avenue and its service road is neither side of that avenue."""
        shapes, middles = self._shapes_and_middles(kerbs)
        start, side = shapely.get_coordinates(middles), unit_vectors(self.outward[kerbs])
        rays = shapely.linestrings(np.stack([start + side, start + STRIP_M * side], axis=1))
        kerb, hit = shapely.STRtree(shapes).query(rays, "intersects")
        is_alongside = np.abs((side[kerb] * side[hit]).sum(axis=1)) > -FACING
        is_other = edge_of(kerbs[kerb]) != edge_of(kerbs[hit])
        housed = np.delete(kerbs, kerb[is_alongside & is_other])
        return housed if len(housed) else kerbs

    def _shapes_and_middles(self, kerbs: Ints) -> tuple[Shapes, Shapes]:
        shapes = self.city.blocks.shapes_of_edges(edge_of(kerbs))
        return shapes, shapely.line_interpolate_point(shapes, 0.5, normalized=True)

    def _facing_owners(self, kerbs: Ints) -> Ints:
        """Who serves the other side of the street, which may be beyond a median."""
        has_twin = np.isin(twin(kerbs), kerbs)
        facing = np.where(has_twin, self.owners[twin(kerbs)], NO_KERB)
        if len(lone := kerbs[~has_twin]):
            shapes, middles = self._shapes_and_middles(lone)
            side = unit_vectors(self.outward[lone])
            apart = shapely.distance(middles[:, None], shapes)
            apart[side @ side.T > FACING] = np.inf
            across = self.owners[lone[apart.argmin(axis=1)]]
            facing[~has_twin] = np.where(apart.min(axis=1) < MEDIAN_M, across, NO_KERB)
        return facing

    def _groups(self, kerbs: Ints, is_own: Flags, is_both: Flags) -> Iterator[_Run]:
        """The runs of one owner's kerbs. A side is named anew where the street bends away."""
        both, single = kerbs[is_own & is_both], kerbs[is_own & ~is_both]
        for run in self._across_squares(self._runs(both, one_side=False), kerbs, one_side=False):
            yield _Run(run, Message("both sides"))
        for run in self._across_squares(self._runs(single, one_side=True), kerbs, one_side=True):
            outward, parts = self.outward[run], [run]
            mean = unit_vectors(outward.sum(axis=0)[None])[0]
            is_astray = unit_vectors(outward) @ mean < SAME_SIDE
            if np.hypot(*outward[is_astray].T).sum() > JOG_M:
                quarter = compass_point(outward, 4)
                parts = [p for q in np.unique(quarter) for p in self._runs(run[quarter == q], True)]
            for part in parts:
                direction = compass_word(self.outward[part].sum(axis=0))
                yield _Run(part, Message("{direction} side", direction=direction))

    def _without_links(self, runs: list[_Run]) -> list[_Run]:
        """A short link beside a long run of the same owner would only lengthen the list."""
        ends = [self._ends(run.kerbs) for run in runs]
        is_short = [np.hypot(*(last - first)) < LINK_M for first, last in ends]

        def is_beside(short: int, long: int) -> bool:
            middle = ends[short].mean(axis=0)
            shapes = self.city.blocks.shapes_of_edges(edge_of(runs[long].kerbs))
            apart_m = shapely.distance(shapely.Point(middle), shapes).min()
            return bool(apart_m < min(MEDIAN_M, np.hypot(*(ends[long] - middle).T).min() - JOG_M))

        long_runs = [number for number, short in enumerate(is_short) if not short]
        return [
            run
            for number, run in enumerate(runs)
            if not (is_short[number] and any(is_beside(number, long) for long in long_runs))
        ]

    def _runs(self, kerbs: Ints, one_side: bool) -> list[Ints]:
        if not len(kerbs):
            return []
        start, end = self.start[kerbs], self.end[kerbs]
        follows = cdist(end, start) < GAP_M
        if one_side:
            follows &= self.outward[kerbs] @ self.outward[kerbs].T > 0
        else:
            follows |= cdist(start, start) < GAP_M
        run = components(len(kerbs), *np.nonzero(follows))
        return [kerbs[run == number] for number in range(run.max() + 1)]

    def _across_squares(self, runs: list[Ints], street: Ints, one_side: bool) -> list[Ints]:
        """Join the runs that have only a square or a roundabout between them."""
        if len(runs) < 2:
            return runs
        ends = [self._ends(run) for run in runs]
        sides = unit_vectors(np.array([self.outward[run].sum(axis=0) for run in runs]))
        others = np.setdiff1d(street, np.concatenate(runs))
        middles = (self.start[others] + self.end[others]) / 2
        joins = np.eye(len(runs), dtype=bool)
        for one, other in combinations(range(len(runs)), 2):
            apart = cdist(ends[one], ends[other])
            if apart.min() > SQUARE_M or (one_side and sides[one] @ sides[other] < SAME_SIDE):
                continue
            near, far = np.unravel_index(apart.argmin(), apart.shape)
            centre = (ends[one][near] + ends[other][far]) / 2
            is_between = np.hypot(*(middles - centre).T) <= apart.min() / 2
            if one_side:
                is_between &= self.outward[others] @ sides[one] > 0
            joins[one, other] = not is_between.any()
        joined = components(len(runs), *np.nonzero(joins))
        return [
            np.concatenate([runs[run] for run in np.flatnonzero(joined == number)])
            for number in range(joined.max() + 1)
        ]

    def _ends(self, kerbs: Ints) -> Floats:
        """The two loose ends that are farthest apart; of a ring, any two such points."""
        edges = np.unique(edge_of(kerbs))
        nodes = self.city.blocks.ends[edges].ravel()
        points = self.start.reshape(-1, 2, 2)[edges].reshape(-1, 2)
        is_loose = np.bincount(nodes)[nodes] == 1
        points = points[is_loose] if is_loose.sum() > 1 else points
        apart = cdist(points, points)
        return points[list(np.unravel_index(apart.argmax(), apart.shape))]
