"""The spells of a run: where the truck collects on which side, and where it only drives."""

from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from operator import or_
from typing import NamedTuple

from zonify.routes.directions.runs import SHORT_M
from zonify.routes.trace import Piece

SLIVER_M = 12.0  # No driver could tell where so little starts and ends.


class Spell(NamedTuple):
    side: int
    pieces: list[Piece]

    @property
    def metres(self) -> float:
        return sum(piece.to_m - piece.from_m for piece in self.pieces)


def spells_of(pieces: Sequence[Piece]) -> list[Spell]:
    spells = _joined([Spell(piece.side, [piece]) for piece in pieces])
    for index, spell in enumerate(spells):
        neighbours = spells[max(index - 1, 0) : index] + spells[index + 1 : index + 2]
        side = next((each.side for each in neighbours if _passes_for(spell, each.side)), spell.side)
        spells[index] = spell._replace(side=side)
    return _joined(spells)


def _passes_for(spell: Spell, side: int) -> bool:
    """Whether it may be told as a part of a spell that collects on that side."""
    if not side:
        return False
    doors = reduce(or_, (piece.doors for piece in spell.pieces))
    is_harmless = side & doors == spell.side  # Nobody lives on a bridge, or in a median.
    return spell.metres < SLIVER_M or (is_harmless and (not doors or spell.metres < SHORT_M))


def _joined(spells: list[Spell]) -> list[Spell]:
    return [
        Spell(side, [piece for spell in group for piece in spell.pieces])
        for side, group in groupby(spells, lambda spell: spell.side)
    ]
