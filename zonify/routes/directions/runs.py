"""Divide a route into runs along one street. Dead ends off a run are side trips of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Ints
from zonify.numeric.half_edges import street_of, twin
from zonify.routes.course import Side
from zonify.routes.directions.bearings import Bearings
from zonify.routes.trace import HAIR_M, Trace

SHORT_M = 30.0  # Junctions nearer than this, as on the two sides of a median, count as one.
LEAST_WHOLE_SHARE = 0.98  # Of a dead end's kerbs, for the driver to be told to collect it.


class Visit(NamedTuple):
    """Into a dead end and back, collecting all of it."""

    first: int
    end: int


@dataclass(frozen=True)
class Run:
    positions: tuple[int, ...]  # Those on the street itself.
    side_trips: tuple[Visit, ...]

    @property
    def first(self) -> int:
        return self.positions[0]

    @property
    def end(self) -> int:
        return self.positions[-1] + 1


class StepRuns(NamedTuple):
    """Those of one step."""

    roundabout: Run | None  # By which the truck comes into the street.
    street: Run
    back: Run | None  # If it turns round.

    @property
    def first(self) -> int:
        return (self.roundabout or self.street).first

    @property
    def end(self) -> int:
        return (self.back or self.street).end


class RunFinder:
    def __init__(self, trace: Trace, bearings: Bearings, is_brief: bool) -> None:
        self.trace, self.bearings, self.streets = trace, bearings, trace.city.streets
        course = self.course = trace.course
        self.arcs, self.name = course.arcs, self.streets.name[street_of(course.arcs)]
        self.trip_ends = set(course.trip_ends.tolist())
        self.is_brief = is_brief
        self.visits = self._visits() if is_brief else []

    def steps(self) -> Iterator[StepRuns]:
        arcs, waiting = self.arcs, self._runs()[::-1]

        def goes_on(run: Run) -> bool:
            return bool(waiting) and run.end not in self.trip_ends

        while waiting:
            roundabout, run = None, waiting.pop()
            if goes_on(run) and self._circles(run.first) and not self._circles(run.end):
                roundabout, run = run, waiting.pop()
            turns_round = (
                self.is_brief and goes_on(run) and arcs[run.end] == twin(arcs[run.end - 1])
            )
            yield StepRuns(roundabout, run, waiting.pop() if turns_round else None)

    def _circles(self, position: int) -> bool:
        return bool(self.streets.roundabout[street_of(self.arcs[position])])

    def _runs(self) -> list[Run]:
        side_trips = [visit for group in self._side_by_side() for visit in self._on_the_way(group)]
        aside = [at for first, end in side_trips for at in range(first, end)]
        spine = np.setdiff1d(np.arange(len(self.arcs)), aside)
        starts = np.flatnonzero(self._starts(spine)).tolist()
        runs = []
        for first, end in pairwise([*starts, len(spine)]):
            own = tuple(spine[first:end].tolist())
            runs.append(
                Run(own, tuple(each for each in side_trips if own[0] < each.first <= own[-1]))
            )
        return runs

    def _starts(self, spine: Ints) -> Flags:
        """Whether each of these positions starts a run."""
        arcs = self.arcs[spine]
        starts = np.append(True, self.bearings.need_words(arcs[:-1], arcs[1:]))
        starts |= np.isin(spine, self.course.trip_ends)
        names, told = self.name[spine], 0
        under_name = np.cumsum(starts | (np.diff(names, prepend=names[0]) != 0))
        name_m = np.bincount(under_name, self.course.driven_m[spine])[under_name]
        for index, position in enumerate(spine.tolist()):
            is_renamed = self.name[position] != self.name[told]
            starts[index] |= is_renamed and not self._goes_unsaid(position, told, name_m[index])
            told = position if starts[index] else told
        return starts

    def _goes_unsaid(self, position: int, told: int, name_m: float) -> bool:
        """Whether another name straight ahead is too brief to mention, as in crossing a median."""
        side = self.course.side
        is_small = name_m < SHORT_M and (side[told] or not side[position])
        return bool(self._circles(position) or is_small)

    def _visits(self) -> list[Visit]:
        arcs, found = self.arcs, []
        goes_on = np.append(False, ~self.bearings.need_words(arcs[:-1], arcs[1:]))
        goes_on[1:] &= self.name[1:] == self.name[:-1]
        at_the_end = self.streets.degree[self.streets.head[arcs[:-1]]] == 1
        at_the_end &= (self.course.to_m > self.streets.length[street_of(arcs)] - HAIR_M)[:-1]
        for turn in (np.flatnonzero(at_the_end & (arcs[1:] == twin(arcs[:-1]))) + 1).tolist():
            first, end = turn - 1, turn + 1
            while (
                end < len(arcs)
                and goes_on[first]
                and goes_on[end]
                and arcs[first - 1] == twin(arcs[end])
            ):
                first, end = first - 1, end + 1
            is_from_a_corner = self.streets.degree[self.streets.head[arcs[end - 1]]] != 2
            if (
                is_from_a_corner
                and self._is_whole(Visit(first, end))
                and self.trip_ends.isdisjoint(range(first + 1, end))
            ):
                found.append(Visit(first, end))
        return found

    def _is_whole(self, visit: Visit) -> bool:
        # Each stop has its own words, and so has a truck that starts in the middle of a street.
        if len(self.course.stops) or self.course.from_m[visit.first]:
            return False
        pieces = [piece for own in self.trace.pieces[visit.first : visit.end] for piece in own]
        collected_m, doors_m = (
            sum(
                (piece.to_m - piece.from_m) * Side(getattr(piece, sides)).bit_count()
                for piece in pieces
            )
            for sides in ("side", "doors")
        )
        # The way back passes every door again.
        return collected_m > 0 and collected_m >= LEAST_WHOLE_SHARE * doors_m / 2

    def _side_by_side(self) -> list[list[Visit]]:
        """The visits that follow each other at one junction."""
        groups: list[list[Visit]] = []
        for visit in self.visits:
            if groups and groups[-1][-1].end == visit.first:
                groups[-1].append(visit)
            elif not groups or groups[-1][-1].end < visit.first:
                groups.append([visit])
        return groups

    def _on_the_way(self, group: list[Visit]) -> list[Visit]:
        """Those after which the truck goes on along the same street."""
        if not group or self._goes_on(group[0].first - 1, group[-1].end):
            return group
        # One of them may be the street's own last block.
        for index, visit in enumerate(group):
            if self._goes_on(group[0].first - 1, visit.first):
                later = group[index + 1 :]
                is_on_the_way_back = later and self._goes_on(visit.end - 1, later[-1].end)
                return group[:index] + (later if is_on_the_way_back else [])
        return []

    def _goes_on(self, before: int, after: int) -> bool:
        if before < 0 or after == len(self.arcs) or self.name[before] != self.name[after]:
            return False
        pair = self.arcs[before : before + 1], self.arcs[after : after + 1]
        is_one_trip = self.trip_ends.isdisjoint(range(before + 1, after + 1))
        return is_one_trip and not self._circles(before) and not self.bearings.need_words(*pair)[0]
