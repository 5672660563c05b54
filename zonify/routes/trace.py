"""A route's line, and the pieces of it in which the truck does one thing."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from zonify.city.model import City
from zonify.city.spans import TOUCHING_M, Spans, spans_of
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, offsets
from zonify.numeric.half_edges import backward, forward, is_backward, street_of
from zonify.routes.course import Course, Side

HAIR_M = 0.01


class Piece(NamedTuple):
    position: int
    # In metres from the route's start.
    from_m: float
    to_m: float
    side: int  # Where the truck collects, or 0.
    doors: int  # The sides that have doors, whoever collects there.


class Trace:
    def __init__(self, city: City, course: Course) -> None:
        self.city, self.course = city, course
        # From the route's start to that of each position, and then to its end.
        self.start_m: Floats = np.append(0, np.cumsum(course.driven_m))

    @cached_property
    def _has_doors(self) -> Flags:
        return self.city.streets.has_doors

    @cached_property
    def _spans(self) -> Spans:
        return spans_of(self.city)

    @cached_property
    def _rows(self) -> list[Floats]:
        streets, course, rows = self.city.streets, self.course, []
        is_whole = course.driven_m > streets.length[street_of(course.arcs)] - HAIR_M
        for position, arc in enumerate(course.arcs.tolist()):
            row = streets.lines.row(street_of(arc))[:: -1 if is_backward(arc) else 1]
            if not is_whole[position]:
                row = lines.between(row, course.from_m[position], course.to_m[position])
            rows.append(row)
        return rows

    @cached_property
    def points(self) -> Floats:
        rows = self._rows
        return np.vstack([rows[0][:1], *(row[1:] for row in rows)]) if rows else np.empty((0, 2))

    @cached_property
    def first_point(self) -> Ints:
        """That of each position, and then the last. Each shares its first with the one before."""
        return offsets([len(row) - 1 for row in self._rows])

    def points_of(self, positions: slice) -> Floats:
        first, end, _ = positions.indices(len(self.course.arcs))
        if first >= end:
            return np.empty((0, 2))
        return self.points[self.first_point[first] : self.first_point[end] + 1]

    def points_in(self, first: Piece, last: Piece) -> Floats:
        row, start_m = (
            self.points_of(slice(first.position, last.position + 1)),
            self.start_m[first.position],
        )
        return lines.between(row, first.from_m - start_m, last.to_m - start_m)

    @cached_property
    def pieces(self) -> list[list[Piece]]:
        """By position."""
        course = self.course
        kerbs = Ragged.grouped(course.kerbs, course.kerb_at, len(course.arcs))
        return [list(self._pieces_at(at, kerbs.row(at).tolist())) for at in range(len(course.arcs))]

    def _pieces_at(self, position: int, kerbs: list[int]) -> Iterator[Piece]:
        course, arc = self.course, int(self.course.arcs[position])
        start_m, end_m = self.start_m[position : position + 2].tolist()
        doors = int(Side.BOTH) if self._has_doors[street_of(arc)] else 0
        if not kerbs:
            yield Piece(position, start_m, end_m, int(course.side[position]), doors)
            return
        tail_m, reached_m = start_m - float(course.from_m[position]), start_m
        for from_m, to_m, right, left in self._edges_along(arc):
            from_m, to_m = max(tail_m + from_m, reached_m), min(tail_m + to_m, end_m)
            side = Side.RIGHT * (right in kerbs) + Side.LEFT * (left in kerbs)
            if not side or to_m <= from_m:
                continue
            if from_m > reached_m + TOUCHING_M:
                yield Piece(position, reached_m, from_m, 0, doors)
                reached_m = from_m
            to_m = end_m if to_m > end_m - TOUCHING_M else to_m
            has_right, has_left = (self.city.blocks.kerb_m[[right, left]] > 0).tolist()
            yield Piece(
                position, reached_m, to_m, side, Side.RIGHT * has_right + Side.LEFT * has_left
            )
            reached_m = to_m
        if reached_m < end_m or reached_m == start_m:
            yield Piece(position, reached_m, end_m, 0, doors)

    def _edges_along(self, arc: int) -> Iterator[tuple[float, float, int, int]]:
        """Each edge's metres from the arc's tail, and its kerbs on the right and on the left."""
        spans, length = self._spans, float(self.city.streets.length[street_of(arc)])
        for edge in spans.edges.row(street_of(arc)).tolist()[:: -1 if is_backward(arc) else 1]:
            from_m, to_m = float(spans.from_m[edge]), float(spans.to_m[edge])
            if is_backward(arc):
                from_m, to_m = length - to_m, length - from_m
            # A half-edge has its kerb on its left.
            is_ahead = spans.runs_back[edge] == is_backward(arc)
            left, right = (forward(edge), backward(edge))[:: 1 if is_ahead else -1]
            yield from_m, to_m, right, left
