"""What a plan was on its way to the final zones, and which zone became which."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import Blocks
from zonify.numeric.arrays import Flags, Ints, Ragged, Shapes, sums
from zonify.numeric.half_edges import edge_of
from zonify.support.record import Record


class Merging(NamedTuple):
    """By block. All are in a zone before merging, and each zone after it is a union of those."""

    before: Ints
    too_small: Flags
    merged: Ints


@dataclass(frozen=True, eq=False)
class Stages(Record):
    """Of a plan by size. The zones before merging are the plan's `first_labels`."""

    polygons: Ragged  # The blocks of each chosen polygon.
    # By block.
    too_small: Flags  # Whether its zone before merging had too little land, or too few streets.
    merged: Ints
    solved: Ints  # The plan before any edit.

    @cached_property
    def unreached(self) -> Flags:
        return np.bincount(self.polygons.items, minlength=len(self.merged)) == 0

    def polygon_shapes(self, blocks: Blocks) -> Shapes:
        rows = range(len(self.polygons.sizes))
        shapes = [shapely.coverage_union_all(blocks.shapes[self.polygons.row(row)]) for row in rows]
        return np.array(shapes, object)

    def polygons_on_edges(self, blocks: Blocks) -> Ints:
        """How many polygons have each served street inside them or on their outline."""
        halves = np.flatnonzero(blocks.real & np.repeat(blocks.street_m > 0, 2))
        beside = Ragged.grouped(edge_of(halves), blocks.block[halves], blocks.count)
        covered, edges = beside.take(self.polygons.items), len(blocks.ends)
        pairs = np.unique(self.polygons.owners[covered.owners] * edges + covered.items)
        return np.bincount(pairs % edges, minlength=edges)


class Fate(NamedTuple):
    """What the next stage makes of a zone."""

    becomes: int  # The number of the zone that gets the most of it.
    colour: str = ""  # That of the zone whose number it has, if any.
    unreached: bool = False  # It is land that no polygon reached.
    too_small: bool = False


class Succession(NamedTuple):
    labels: Ints  # The earlier zones, numbered anew.
    # By earlier zone.
    becomes: Ints
    keeps_number: Flags


def succession(blocks: Blocks, earlier: Ints, later: Ints) -> Succession:
    """Give each later zone's label to the earlier zone that makes up the most of it.

    The other earlier zones get the labels that are left, in their present order. If each label
    is still in its place, as after tidying, all stay.
    """
    count, both = earlier.max() + 1, (earlier >= 0) & (later >= 0)
    if count == later.max() + 1 and sums(earlier, blocks.area_m2 * (earlier == later), count).all():
        return Succession(earlier, np.arange(count), np.ones(count, bool))
    pairs, pair = np.unique(np.column_stack([earlier, later])[both], axis=0, return_inverse=True)
    shared_m2 = sums(pair.ravel(), blocks.area_m2[both], len(pairs))
    new_label, becomes, is_taken = np.full(count, -1), np.full(count, -1), np.zeros(count, bool)
    for zone, successor in pairs[np.argsort(-shared_m2, kind="stable")].tolist():
        if becomes[zone] < 0:
            becomes[zone] = successor
        if new_label[zone] < 0 and successor < count and not is_taken[successor]:
            new_label[zone], is_taken[successor] = successor, True
    new_label[new_label < 0] = np.flatnonzero(~is_taken)
    return Succession(np.append(new_label, -1)[earlier], becomes[np.argsort(new_label)], is_taken)
