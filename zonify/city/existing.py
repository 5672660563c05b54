"""Zones that a plan did not make: today's, or those that a plan is changed from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import shapely

from zonify.findings.model import Finding
from zonify.numeric.arrays import Floats, Ints, Shapes
from zonify.readers.table import Table
from zonify.schedule.model import Schedule
from zonify.settings.reading import ZonesReading
from zonify.settings.waste import Planning
from zonify.support.record import Record
from zonify.text.messages import Message

HAIR_M = 0.05
Derived = TypeVar("Derived")


class Log(NamedTuple):
    """By row. A weight that is missing is NaN."""

    route: tuple[str, ...]
    day: Ints  # As `date.toordinal` counts them; -1 for a weight that has no date.
    kg: Floats
    source: Message
    findings: tuple[Finding, ...]
    period: str = "collection"  # Or what each row is the total of, such as "month".


class Weighings(NamedTuple):
    log: Log
    planning: Planning


class ZonesTable(NamedTuple):
    """The file that zones were read from. A project file does not keep it."""

    table: Table
    reading: ZonesReading  # With the columns that were guessed filled in.
    zone_of_row: Ints  # -1 for a row that is in none.
    is_name_guessed: bool = False  # A log of weighings may then show a better column.


@dataclass(frozen=True, eq=False)
class ExistingZones(Record):
    """As they were drawn. Their figures, and the plan that fits them to the blocks, are derived."""

    shapes: Shapes  # In metres. One that is still being painted may be empty.
    names: tuple[str, ...]
    schedules: tuple[Schedule, ...]
    source: str = ""  # The name of their file.
    findings: tuple[Finding, ...] = ()
    weighings: Weighings | None = None
    # By kerb, for zones that were a plan. Drawn zones have what lies in their shapes.
    owners: Ints | None = None
    table: ZonesTable | None = None
    trucks: tuple[str, ...] = ()  # By zone, if the file names them. One may be "".
    truck_types: tuple[str, ...] = ()  # Likewise.

    @property
    def is_drawn(self) -> bool:
        return self.owners is None

    @property
    def days(self) -> tuple[str, ...]:
        """As they were written."""
        return tuple(schedule.text for schedule in self.schedules)

    @property
    def keys(self) -> tuple[str, ...]:
        """What a log calls each zone: its name, or else its number."""
        return tuple(name or str(number) for number, name in enumerate(self.names, 1))

    def is_same_as(self, other: "ExistingZones") -> bool:
        """Shapes that were carried to another service area may be a hair off."""
        if self is other or (self.names, self.schedules) != (other.names, other.schedules):
            return self is other
        return bool(
            shapely.equals_exact(*map(shapely.normalize, (self.shapes, other.shapes)), HAIR_M).all()
        )

    def only(self, kept: list[int], source: str) -> "ExistingZones":
        """The shapes, names, days and trucks of the zones at these positions."""
        names = tuple(self.names[zone] for zone in kept)
        schedules = tuple(self.schedules[zone] for zone in kept)
        trucks = tuple(self.trucks[zone] for zone in kept) if self.trucks else ()
        types = tuple(self.truck_types[zone] for zone in kept) if self.truck_types else ()
        shapes = self.shapes[kept]
        return ExistingZones(shapes, names, schedules, source, trucks=trucks, truck_types=types)

    def derived(self, name: str, basis: object, derive: Callable[[], Derived]) -> Derived:
        """Something costly that is worked out from them. It is kept while its basis is."""
        known = vars(self).get(name)
        if known is None or known[0] != basis:
            known = vars(self)[name] = (basis, derive())
        return known[1]
