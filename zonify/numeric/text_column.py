"""A long column of texts that repeat, such as the streets of a list of addresses."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np

from zonify.numeric.arrays import Array, Ints


class TextColumn(NamedTuple):
    """Each text is kept once, which makes the column quick to save and to send to a worker."""

    distinct: tuple[str, ...]
    position: Ints  # By row, in `distinct`.

    @classmethod
    def of(cls, texts: Iterable[str]) -> Self:
        seen: dict[str, int] = {}
        position = np.array([seen.setdefault(text, len(seen)) for text in texts], np.int64)
        return cls(tuple(seen), position)

    def texts(self) -> list[str]:
        return [self.distinct[each] for each in self.position.tolist()]

    def at(self, row: int) -> str:
        return self.distinct[self.position[row]]

    def take(self, rows: Array) -> "TextColumn":
        used, position = np.unique(self.position[rows], return_inverse=True)
        return TextColumn(tuple(self.distinct[each] for each in used.tolist()), position)
