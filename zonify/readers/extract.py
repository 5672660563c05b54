"""What a city file holds, whatever its format, in WGS 84."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from shapely import Geometry

from zonify.findings.model import Finding
from zonify.numeric.arrays import Floats, Ints
from zonify.readers.numbering import Numbering
from zonify.readers.road_rules import Rules
from zonify.readers.street_columns import StreetReading
from zonify.text.messages import Message
from zonify.text.names import one_line

OPENSTREETMAP = "© OpenStreetMap contributors"


class Road(NamedTuple):
    """An unbroken run of a way. A one-way road's nodes are in driving order."""

    way: int
    nodes: Ints
    kind: str
    name: str
    oneway: bool
    closed: bool
    doorless: bool
    roundabout: bool
    wide: bool
    rules: Rules


class Barrier(NamedTuple):
    is_river: bool
    name: str
    line: Geometry


class Boundary(NamedTuple):
    """A named area in the file. It has no shape if the file holds only a part of its outline."""

    name: str
    reference: str
    level: str
    shape: Geometry | None

    @property
    def label(self) -> str:
        level = f"level {self.level}, " if self.level else ""
        return f"{self.name} ({level}{self.reference})"


class Restriction(NamedTuple):
    """A turn from the first way to the last, at a node or through the ways between them."""

    ways: tuple[int, ...]
    node: int | None
    only: bool


@dataclass(frozen=True, eq=False)
class Extract:
    name: str
    lonlat: Floats
    roads: list[Road]
    barriers: list[Barrier] = field(default_factory=list)
    boundaries: list[Boundary] = field(default_factory=list)
    restrictions: list[Restriction] = field(default_factory=list)
    # Rows of longitude, latitude and floor area in square metres.
    buildings: Floats = field(default_factory=lambda: np.empty((0, 3)))
    notes: tuple[Message, ...] = ()
    # The service area that comes with a download or the demo town.
    area: Geometry | None = None
    # The nodes that no truck can pass, those with rules of their own, and turning circles.
    blocked_nodes: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    node_rules: dict[int, Rules] = field(default_factory=dict)
    turning_nodes: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    latin_names: dict[str, str] = field(default_factory=dict)
    credit: str = OPENSTREETMAP
    findings: tuple[Finding, ...] = ()
    # Whether a road that is not one-way is known to be two-way.
    has_directions: bool = True
    # For street lines: how their columns were read.
    reading: StreetReading | None = None
    numbering: Numbering = field(default_factory=Numbering)


def credited(extract: Extract, owner: str | None) -> Extract:
    """The extract with its streets credited to the owner, if one is named."""
    if not (owner := one_line(owner or "")):
        return extract
    credit = owner if "©" in owner else f"© {owner}"
    if extract.credit == OPENSTREETMAP and extract.reading is None:
        credit = f"{credit}, {OPENSTREETMAP}"
    return replace(extract, credit=credit)
