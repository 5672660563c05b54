"""Gather OpenStreetMap's house numbers, its lines of interpolated numbers, and its villages."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from zonify.numeric.arrays import Floats, Ints, Ragged, sums
from zonify.readers.numbering import (
    LARGEST_NUMBER,
    ON_THE_LINE,
    House,
    Houses,
    Numbering,
    NumberRange,
    Ranges,
    Villages,
)
from zonify.readers.tags import Tags
from zonify.text.names import one_line

NUMBER, INTERPOLATION, PLACE = "addr:housenumber", "addr:interpolation", "place"
ADDRESS_NODE_KEYS = frozenset((NUMBER, PLACE))
LOCALITY_KEYS = ("addr:city", "addr:suburb", "addr:postcode")
VILLAGE_RADIUS_M = {"city": 4000, "town": 2000, "suburb": 1200, "village": 1200, "hamlet": 500}
MOST_FLATS = 5000
_tidied = lru_cache(maxsize=10_000)(one_line)  # A street's name comes once for each house.


class AddressTags:
    """It holds the elements' ids, as their positions may come later in the file."""

    def __init__(self) -> None:
        self._on_nodes: dict[int, House] = {}
        self._on_ways: dict[int, House] = {}
        self._interpolated: dict[int, str] = {}  # By way: its street, if it names one.
        self._villages: dict[int, tuple[str, int]] = {}

    def add_node(self, node: int, tags: Tags) -> None:
        if NUMBER in tags:
            self._on_nodes[node] = _house(tags)
        if (radius_m := VILLAGE_RADIUS_M.get(tags.get(PLACE, ""))) and tags.get("name"):
            self._villages[node] = one_line(tags["name"]), radius_m

    def add_way(self, way: int, tags: Tags) -> None:
        if INTERPOLATION in tags:
            self._interpolated[way] = _house(tags).street
        elif NUMBER in tags:
            self._on_ways[way] = _house(tags)

    def assembled(
        self,
        lonlat: Floats,
        find_nodes: Callable[[Ints], Ints],
        nodes_of_ways: Callable[[Sequence[int]], Ragged],
    ) -> Numbering:
        """Both functions give positions in `lonlat`, or -1 for a node that the file lacks."""
        nodes = find_nodes(np.array(list(self._on_nodes), np.int64))
        at_node = dict(zip(nodes.tolist(), self._on_nodes.values(), strict=True))
        at_node.pop(-1, None)
        lines = nodes_of_ways(list(self._interpolated))
        ranges = [
            each
            for row, street in enumerate(self._interpolated.values())
            for each in _ranges_along(lines.row(row), street, at_node, lonlat)
        ]
        outlines = nodes_of_ways(list(self._on_ways))
        points = np.vstack([lonlat[list(at_node)], _middles(outlines, lonlat)])
        houses = Houses.of(points, [*at_node.values(), *self._on_ways.values()])
        has_street = np.array(list(map(bool, houses.street.distinct)), bool)[houses.street.position]
        houses = houses.take(has_street & np.isfinite(points).all(axis=1))
        return Numbering(houses, Ranges.of(ranges), self._assembled_villages(lonlat, find_nodes))

    def _assembled_villages(self, lonlat: Floats, find_nodes: Callable[[Ints], Ints]) -> Villages:
        nodes = find_nodes(np.array(list(self._villages), np.int64))
        kept = [
            each for each, node in zip(self._villages.values(), nodes, strict=True) if node >= 0
        ]
        return Villages(
            lonlat[nodes[nodes >= 0]],
            tuple(name for name, _ in kept),
            np.array([radius_m for _, radius_m in kept], float),
        )


def _house(tags: Tags) -> House:
    flats = tags.get("building:flats", "")
    return House(
        street=_tidied(tags.get("addr:street") or tags.get("addr:place") or ""),
        number=_tidied(tags.get(NUMBER, "")),
        locality=_tidied(";".join(tags[key] for key in LOCALITY_KEYS if key in tags)),
        flats=_whole_number(flats, MOST_FLATS) or 0,
    )


def _whole_number(text: str, largest: int) -> int | None:
    is_short = text.isdecimal() and len(text) <= len(str(largest))
    return int(text) if is_short and int(text) <= largest else None


def _ranges_along(
    nodes: Ints, street: str, at_node: dict[int, House], lonlat: Floats
) -> Iterator[NumberRange]:
    """From each node of the line that has a number to the next."""
    numbered = [
        (at, number)
        for at, node in enumerate(nodes.tolist())
        if node in at_node
        and (number := _whole_number(at_node[node].number, LARGEST_NUMBER)) is not None
    ]
    for (start, first), (end, last) in pairwise(numbered):
        run = nodes[start : end + 1]
        if (name := street or at_node[nodes[start]].street) and run.min() >= 0:
            yield NumberRange(lonlat[run], name, first, last, ON_THE_LINE)


def _middles(outlines: Ragged, lonlat: Floats) -> Floats:
    """NaN for an outline that has none of its nodes."""
    count, nodes = len(outlines.sizes), outlines.items
    owner = np.where(nodes >= 0, outlines.owners, -1)
    corners = sums(owner, np.ones(len(nodes)), count)
    totals = np.column_stack([sums(owner, axis, count) for axis in lonlat[nodes].T])
    return totals / np.where(corners > 0, corners, np.nan)[:, None]
