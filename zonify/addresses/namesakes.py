"""A name may be that of several streets. Each run of it is a piece, and lies in a village."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial.distance import cdist

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, components, sums
from zonify.numeric.nearest import moved_apart, tree_of

GAP_M = 500.0  # A street goes on across a park or a railway of this width.
OTHER_VILLAGE_M = 2000.0  # Between two pieces, if the map names no villages.
NO_PIECE = -1


@dataclass(frozen=True)
class Pieces:
    city: City

    @cached_property
    def of_street(self) -> Ints:
        """NO_PIECE for a street with no name."""
        streets = self.city.streets
        named = np.flatnonzero(streets.name > 0)
        ends = streets.junction_points[streets.ends[named].ravel()]
        tree = tree_of(moved_apart(ends, np.repeat(streets.name[named], 2)))
        one, other = (tree.query_pairs(GAP_M, output_type="ndarray") // 2).T
        piece = np.full(len(streets.name), NO_PIECE)
        piece[named] = components(len(named), one, other)
        return piece

    @property
    def count(self) -> int:
        return int(self.of_street.max()) + 1

    @cached_property
    def of_edge(self) -> Ints:
        return np.append(self.of_street, NO_PIECE)[self.city.blocks.street]

    @cached_property
    def names(self) -> list[str]:
        named = np.flatnonzero(self.of_street >= 0)
        name = np.zeros(self.count, np.int64)
        name[self.of_street[named]] = self.city.streets.name[named]
        return [self.city.names[each] for each in name]

    @cached_property
    def middles(self) -> Floats:
        streets = self.city.streets
        middle = streets.junction_points[streets.ends].mean(axis=1)
        totals = [sums(self.of_street, axis * streets.length, self.count) for axis in middle.T]
        return np.column_stack(totals) / self.length_m[:, None]

    @cached_property
    def length_m(self) -> Floats:
        return sums(self.of_street, self.city.streets.length, self.count)

    @cached_property
    def villages(self) -> list[str]:
        return villages_at(self.city, self.middles)


def villages_at(city: City, xy: Floats) -> list[str]:
    """The nearest, by the size of each; or "" if the map names none."""
    villages = city.numbering.villages
    if not (villages.names and len(xy)):
        return [""] * len(xy)
    nearest = (cdist(xy, villages.points) / villages.radius_m).argmin(axis=1)
    return [villages.names[each] for each in nearest]
