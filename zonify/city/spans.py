"""Where each edge lies along its street. A street runs from junction to junction, and a zone or
the service area may have only some of its edges."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import Blocks, City, Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged
from zonify.numeric.half_edges import edge_of, is_backward
from zonify.numeric.memo import Memo

TOUCHING_M = 3.0  # An edge that ends so near a junction, or the next edge, ends at it.


class Spans(NamedTuple):
    """By edge, in metres from its street's start. They mean nothing for an edge off the streets."""

    from_m: Floats
    to_m: Floats
    runs_back: Flags  # Its line runs against that of its street.
    edges: Ragged  # By street, from its start.

    def are_on_right(self, kerbs: Ints) -> Flags:
        """As seen along their streets. A half-edge has its kerb on its left."""
        return is_backward(kerbs) != self.runs_back[edge_of(kerbs)]


def edge_spans(streets: Streets, blocks: Blocks) -> Spans:
    from_m, to_m = np.zeros((2, len(blocks.street)))
    runs_back = np.zeros(len(blocks.street), bool)
    edges = np.flatnonzero(blocks.street >= 0)
    street, half_m = blocks.street[edges], blocks.length[edges] / 2
    # By its middle, as the two ends of a street that is a ring cannot be told apart.
    middle, ahead = lines.places_and_courses(blocks.lines, edges, half_m)
    along = shapely.line_locate_point(streets.shapes[street], shapely.points(middle))
    _, course = lines.places_and_courses(streets.lines, street, along)
    start, end, length = along - half_m, along + half_m, streets.length[street]
    from_m[edges] = np.where(start < TOUCHING_M, 0, start)
    to_m[edges] = np.where(end > length - TOUCHING_M, length, end)
    runs_back[edges] = (ahead * course).sum(axis=1) < 0
    edges = edges[np.argsort(along, kind="stable")]
    return Spans(
        from_m, to_m, runs_back, Ragged.grouped(edges, blocks.street[edges], len(streets.ends))
    )


_spans: Memo[Spans] = Memo(2)


def spans_of(city: City) -> Spans:
    return _spans.get(city.key, lambda: edge_spans(city.streets, city.blocks))


def gaps_before(group: Ints, from_m: Floats, to_m: Floats) -> tuple[Ints, Floats]:
    """The spans' order, group after group along the street; and in that order, the metres between
    each and those before it. That is infinite for the first of a group."""
    order = np.lexsort((from_m, group))
    is_first = np.diff(group[order], prepend=-1) != 0
    # Laying the groups end to end lets one running maximum serve them all.
    shift = np.cumsum(is_first) * (to_m.max(initial=0) + 1)
    reached = np.maximum.accumulate(to_m[order] + shift)
    return order, np.where(is_first, np.inf, from_m[order] + shift - np.roll(reached, 1))


def runs_of(group: Ints, from_m: Floats, to_m: Floats) -> Ints:
    """Number the runs of spans that are of one group, and that touch."""
    order, gap_m = gaps_before(group, from_m, to_m)
    run = np.empty(len(order), np.int64)
    run[order] = np.cumsum(gap_m > TOUCHING_M) - 1
    return run
