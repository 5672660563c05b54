"""Dead ends that are collected from their mouth, so that the truck stays out."""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Floats, Ints, Ragged
from zonify.numeric.half_edges import street_of, twin

NO_MOUTH = AT_THE_MOUTH = -1


class Mouths(NamedTuple):
    """By street."""

    junction: Ints  # From which it is collected, or NO_MOUTH.
    way_out: Ints  # The next street towards there, or AT_THE_MOUTH.

    @classmethod
    def none(cls, count: int) -> "Mouths":
        return cls(np.full(count, NO_MOUTH), np.full(count, AT_THE_MOUTH))

    def with_ways_out(self, street: int) -> Iterator[int]:
        """It, and each street that a crew walks to reach it."""
        while street != AT_THE_MOUTH:
            yield street
            street = int(self.way_out[street])


class Branch(NamedTuple):
    """A street of a dead end, with all that lies beyond it."""

    street: int
    inner: int  # Its junction that is nearer to the way out.
    depth_m: float  # From there to the farthest end.


class DeadEnds:
    def __init__(self, ends: Ints, length: Floats, is_open: Flags) -> None:
        """The arguments are by street."""
        self.count, self.degree = (
            len(ends),
            np.bincount(ends[is_open].ravel(), minlength=ends.max() + 1),
        )
        self.way_out: dict[int, int] = {}  # By junction in a dead end: the street that leads out.
        self.branches = self._from_the_tips(ends, length, is_open)

    def _from_the_tips(self, ends: Ints, length: Floats, is_open: Flags) -> list[Branch]:
        """The shallowest goes first, so that a village's one road is left for the last."""
        tail, arcs = ends.ravel(), np.flatnonzero(np.repeat(is_open, 2))
        leaving = Ragged.grouped(arcs, tail[arcs], len(self.degree))
        left, is_taken = self.degree.copy(), np.zeros(self.count, bool)
        beyond_m, found = np.zeros(len(left)), []

        def entry(junction: int) -> tuple[float, int]:
            arc = next(
                arc for arc in leaving.row(junction).tolist() if not is_taken[street_of(arc)]
            )
            return float(beyond_m[junction] + length[street_of(arc)]), arc

        waiting = sorted(map(entry, np.flatnonzero(left == 1).tolist()))
        while waiting:
            depth_m, arc = heapq.heappop(waiting)
            street, inner = street_of(arc), int(tail[twin(arc)])
            if left[inner] < 2:  # It leads to nothing but other dead ends.
                continue
            found.append(Branch(street, inner, depth_m))
            self.way_out[int(tail[arc])], is_taken[street] = street, True
            left[inner] -= 1
            beyond_m[inner] = max(beyond_m[inner], depth_m)
            if left[inner] == 1:
                heapq.heappush(waiting, entry(inner))
        return found

    def mouths(self, marked: Flags, under_m: float) -> Mouths:
        """A mark holds from the last junction before its street, to every end beyond."""
        marked, (mouth, way_out) = marked.copy(), Mouths.none(self.count)
        for street, inner, _ in self.branches:
            if marked[street] and self.degree[inner] == 2 and inner in self.way_out:
                marked[self.way_out[inner]] = True
        for street, inner, depth_m in reversed(self.branches):
            if inner in self.way_out and mouth[self.way_out[inner]] != NO_MOUTH:
                mouth[street], way_out[street] = mouth[self.way_out[inner]], self.way_out[inner]
            elif marked[street] or (depth_m < under_m and self.degree[inner] > 2):
                mouth[street] = inner
        return Mouths(mouth, way_out)
