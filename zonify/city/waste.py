"""The waste on a city's kerbs."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.findings.model import Finding, texts_of
from zonify.numeric.arrays import Floats, Ints
from zonify.readers.files import File
from zonify.support.record import Record
from zonify.text.messages import Message


@dataclass(frozen=True)
class Recipe:
    """What a waste was made from, so that it can be made again for another service area."""

    method: str  # "length", "buildings", "addresses" or "table".
    options: dict[str, Any]  # The keywords of the function that made it, as JSON can hold them.
    file: File | None = None


class Stops(NamedTuple):
    """The places of a waste table of points."""

    ids: tuple[str, ...]
    xy: Floats
    kerb: Ints
    load: Floats
    column: str  # That of the ids, or "" if they are row numbers.


@dataclass(frozen=True, eq=False)
class Waste(Record):
    """The load of each kerb at one collection.

    Attributes:
        total: The whole city's load.
        unit: "kg", or "count" for a number of things.
        source: A sentence on where the loads came from, with any assumption.
        notes: Sentences on what the user should check.
        left_out: The user's rows that were not counted: row number, reason, and cells as text.
    """

    load: Floats
    unit: str
    description: Message
    findings: tuple[Finding, ...] = ()
    left_out: tuple[tuple[int, Message, str], ...] = ()
    recipe: Recipe | None = None
    stops: Stops | None = None
    # If it was scaled to weighings: the waste that they were spread by,
    unweighed: "Waste | None" = None
    # the zones that were weighed, which a project of format 2 may lack,
    weighed_zones: ExistingZones | None = None
    # and the percentage within which they tell the loads of nine zones in ten.
    precision_pct: float | None = None
    # The days of waste that a load stands for, if that is known. It is by kerb where it differs.
    gap_days: float | Floats | None = None
    is_period_given: bool = False  # The user said those days of a weight that names none.
    growth_pct: float = 0.0  # It is in the loads. Weighings have their own.
    homes: Floats | None = None  # The households on each kerb, if it was given by those.

    @property
    def source(self) -> Message:
        said = self.description
        if self.is_period_given:
            said = Message(
                "{source} That is {count} day of waste.",
                "{source} That is {count} days of waste.",
                source=said,
                count=self.gap_days,
            )
        if not self.growth_pct:
            return said
        return Message("{source} With {percent}% of growth.", source=said, percent=self.growth_pct)

    @property
    def given_days(self) -> float | None:
        return self.gap_days if self.is_period_given and isinstance(self.gap_days, float) else None

    @property
    def total(self) -> float:
        return float(self.load.sum())

    @property
    def notes(self) -> tuple[Message, ...]:
        return texts_of(self.findings)

    def has_places_of(self, other: "Waste") -> bool:
        """Whether it has the same stops, or none, whatever their loads."""
        mine, theirs = self.stops, other.stops
        if mine is None or theirs is None:
            return mine is theirs
        return mine.ids == theirs.ids and np.array_equal(mine.xy, theirs.xy)

    def is_same_as(self, other: "Waste") -> bool:
        return self is other or self.key == other.key

    @cached_property
    def key(self) -> str:
        """The same for wastes with the same loads in the same places."""
        digest = hashlib.sha256(self.unit.encode() + self.load.astype(float).tobytes())
        if stops := self.stops:
            digest.update(repr((tuple(map(str, stops.ids)), stops.column)).encode())
            for array in (stops.xy, stops.kerb, stops.load):
                digest.update(array.astype(float).tobytes())
        return digest.hexdigest()
