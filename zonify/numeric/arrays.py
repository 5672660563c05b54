"""Array types and the few helpers that every layer uses."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Array = NDArray[Any]
Shapes = NDArray[np.object_]
LARGEST_SALT = 2**62


class Ragged(NamedTuple):
    """Rows of different lengths: row i is items[starts[i]:starts[i + 1]]."""

    items: Array
    starts: Ints

    @classmethod
    def of(cls, rows: Sequence[Any]) -> Self:
        items = np.concatenate(list(rows)) if len(rows) else np.empty(0, np.int64)
        return cls(items, offsets([len(row) for row in rows]))

    @classmethod
    def grouped(cls, items: Array, row: Array, rows: int) -> Self:
        """Put each item in the row named for it, keeping their order."""
        return cls(items[np.argsort(row, kind="stable")], offsets(np.bincount(row, minlength=rows)))

    @property
    def sizes(self) -> Ints:
        return np.diff(self.starts)

    @property
    def owners(self) -> Ints:
        """The row of each item."""
        return np.repeat(np.arange(len(self.starts) - 1), self.sizes)

    def row(self, index: int) -> Array:
        return self.items[self.starts[index] : self.starts[index + 1]]

    def take(self, rows: Array) -> "Ragged":
        sizes = self.sizes[rows]
        positions = np.repeat(self.starts[rows], sizes) + ranks(sizes)
        return Ragged(self.items[positions], offsets(sizes))


def offsets(sizes: Any) -> Ints:
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.int64)


def ranks(sizes: Array) -> Ints:
    """Count from zero within each run: sizes 2, 3 give 0, 1, 0, 1, 2."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def sums(group: Array, values: Array, groups: int) -> Floats:
    """Add up values by group, leaving out those whose group is negative."""
    counted = group >= 0
    return np.bincount(group[counted], values[counted], groups).astype(np.float64)


def maxima(group: Array, values: Array, groups: int) -> Floats:
    """The largest value of each group, and at least zero."""
    largest = np.zeros(groups)
    np.maximum.at(largest, group[group >= 0], values[group >= 0])
    return largest


def components(count: int, first: Array, second: Array) -> Ints:
    """Number the connected parts of the graph that joins first[i] to second[i]."""
    graph = coo_array((np.ones(len(first), bool), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def renumbered(labels: Array) -> Ints:
    """Close the gaps in a numbering, leaving -1 as it is."""
    result = np.full(len(labels), -1)
    result[labels >= 0] = np.unique(labels[labels >= 0], return_inverse=True)[1]
    return result


def turn_between(heading: Any, following: Any) -> Any:
    """The unsigned angle between two headings, in radians."""
    return np.abs((following - heading + np.pi) % (2 * np.pi) - np.pi)


def heading_of(vectors: Floats) -> Floats:
    return np.arctan2(vectors[..., 1], vectors[..., 0])


def salts(count: int) -> Ints:
    """Fixed random numbers. Adding up those of a set's members gives a key for that set."""
    return np.random.default_rng(0).integers(0, LARGEST_SALT, count)


def unit_vectors(vectors: Floats) -> Floats:
    """Each vector scaled to a length of 1. One of no length stays as it is."""
    length = np.hypot(*vectors.T)
    return vectors / np.where(length > 0, length, 1)[:, None]


def to_the_left(vectors: Floats) -> Floats:
    """Each vector turned a quarter turn anticlockwise."""
    return vectors[:, ::-1] * [-1, 1]
