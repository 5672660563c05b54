"""The addresses of a city, each on the kerb that it is collected from."""

from dataclasses import dataclass
from enum import IntEnum, IntFlag

import numpy as np

from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.text_column import TextColumn
from zonify.readers.files import File
from zonify.settings.addresses import AddressColumns
from zonify.support.record import Record


class How(IntEnum):
    """How a row was placed, the surest way first; or why it was not. Files store the numbers."""

    COORDINATES = 0
    KNOWN_ADDRESS = 1
    RANGE = 2
    NEIGHBOURS = 3
    CORNER = 4
    NEAREST_NUMBER = 5
    STREET_ONLY = 6
    NO_ADDRESS = 10
    NO_SUCH_STREET = 11
    NO_SUCH_NUMBER = 12
    SEVERAL_STREETS = 13
    OUTSIDE = 14


class Doubt(IntFlag):
    NONE = 0
    NEAR_NAME = 1
    NAMESAKE = 2
    ROUGH_PLACE = 4
    OFF_STREET = 8  # Its own street is not served there, so it has the nearest one's kerb.
    FLAT_FIRST = 16  # In 3/70, the house may be number 70.


@dataclass(frozen=True, eq=False)
class Addresses(Record):
    """By row of the user's list, in its order, or by house of the map.

    Attributes:
        count: The rows, placed or not.
        placed: Those that are on a kerb.
        households: Those of the placed rows.
    """

    rows: Ints  # Their numbers, as the user's own program shows them.
    street: TextColumn  # As the map spells it, or "". Nothing else of a row is ever published.
    number: TextColumn
    unmatched: TextColumn  # The address as it was written, where no street of the map matches.
    xy: Floats  # The door, a few metres from the middle of its street.
    kerb: Ints  # -1 if it was not placed.
    homes: Floats  # Households.
    how: Ints
    doubts: Ints
    notes: TextColumn
    file: File | None = None  # The user's list, as it was given.
    columns: AddressColumns | None = None  # As they were read, with those that were guessed.
    findings: tuple[Finding, ...] = ()

    @property
    def count(self) -> int:
        return len(self.kerb)

    @property
    def is_placed(self) -> Flags:
        return self.kerb >= 0

    @property
    def placed(self) -> int:
        return int(self.is_placed.sum())

    @property
    def households(self) -> float:
        return float(self.homes[self.is_placed].sum())

    @property
    def is_doubtful(self) -> Flags:
        return self.is_placed & (self.doubts != Doubt.NONE)

    @property
    def has_own_door(self) -> Flags:
        """The others are only known to be somewhere on their street."""
        return self.is_placed & (self.how != How.STREET_ONLY)

    def with_doubt(self, doubt: Doubt) -> Flags:
        return self.is_placed & (np.bitwise_and(self.doubts, int(doubt)) > 0)
