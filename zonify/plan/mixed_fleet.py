"""A plan's zones with the types of a mixed fleet: which each has, and what is wrong with that."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.findings.fleet import (
    SPARE_TRUCKS,
    STREETS_HANDED_OVER,
    STREETS_OF_ANOTHER_TYPE,
    TOO_FEW_OF_A_TYPE,
    UNKNOWN_TYPES,
)
from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Floats, Ints, maxima, sums
from zonify.numeric.half_edges import edge_of
from zonify.plan.problem import Problem
from zonify.schedule.model import Schedule
from zonify.settings.truck_types import type_key
from zonify.text.messages import Message, first_few
from zonify.week.truck_types import NO_TYPE, trucks_in_use, with_free_types

MOST_STREETS_NAMED = 30


@dataclass(frozen=True, eq=False)
class TypedZones:
    problem: Problem  # It has a fleet.
    planned: Sequence[str]  # By zone: the name of its type, or "" to be given one.
    loads: Floats
    schedules: Sequence[Schedule]
    owners: Ints
    barred_kerbs: Mapping[str, Ints]
    own_trucks: Sequence[int] = ()  # By zone, if today's file named them.

    @property
    def counts(self) -> Ints:
        return np.array([each.count for each in self.problem.fleet], np.int64)

    @cached_property
    def is_barred(self) -> Flags:
        """By kerb and type."""
        is_barred = np.zeros((len(self.owners), len(self.problem.fleet)), bool)
        for kind, truck in enumerate(self.problem.fleet):
            is_barred[self.barred_kerbs.get(truck.name, []), kind] = True
        return is_barred

    @cached_property
    def _asked(self) -> Ints:
        position = {type_key(each.name): kind for kind, each in enumerate(self.problem.fleet)}
        return np.array([position.get(type_key(name), NO_TYPE) for name in self.planned])

    @cached_property
    def types(self) -> Ints:
        """By zone: its position in the fleet."""
        types, zones = self._asked, len(self.loads)
        if (types != NO_TYPE).all():
            return types
        fills = self.loads[:, None] / self.problem.type_limits
        km = self.problem.city.blocks.kerb_m[:, None] * self.is_barred / KERB_M_PER_STREET_KM
        barred_km = np.column_stack([sums(self.owners, each, zones) for each in km.T])
        if self.own_trucks and all(self.own_trucks):  # All the zones of a truck have its type.
            truck = np.unique(self.own_trucks, return_inverse=True)[1]
            trucks = truck.max() + 1
            known = maxima(truck, types + 1.0, trucks).astype(np.int64) - 1
            fills, barred_km = (
                np.column_stack([maxima(truck, each, trucks) for each in table.T])
                for table in (fills, barred_km)
            )
            of_trucks = with_free_types(known, [Schedule()] * trucks, self.counts, fills, barred_km)
            return np.where(types == NO_TYPE, of_trucks[truck], types)
        return with_free_types(types, self.schedules, self.counts, fills, barred_km)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.problem.fleet[kind].name for kind in self.types)

    @property
    def limits(self) -> Floats:
        return self.problem.type_limits[self.types]

    @property
    def stranded(self) -> Flags:
        """By kerb: those that their zone's truck cannot reach, and another type can."""
        own = self.is_barred[np.arange(len(self.owners)), self.types[self.owners]]
        return own & (self.owners >= 0)

    def in_use(self, trucks: Sequence[int]) -> Ints:
        """By type: the trucks of this roster, or else the fewest that will do."""
        if not any(trucks):
            return trucks_in_use(self.schedules, self.types, len(self.counts))
        pairs = {(truck, kind) for truck, kind in zip(trucks, self.types, strict=True) if truck}
        return np.bincount([kind for _, kind in pairs], minlength=len(self.counts))

    def findings(self, sides: Ints, trucks: Sequence[int]) -> Iterator[Finding]:
        """`sides` is the zone that each kerb lies in."""
        fleet, city, in_use = self.problem.fleet, self.problem.city, self.in_use(trucks)
        for kind in np.flatnonzero(in_use > self.counts):
            yield TOO_FEW_OF_A_TYPE(
                name=fleet[kind].name,
                needed=int(in_use[kind]),
                had=fleet[kind].count,
                zones=np.flatnonzero(self.types == kind) + 1,
            )
        is_enough = (in_use <= self.counts).all() and (self.loads <= self.limits).all()
        if is_enough and (in_use < self.counts).any():
            yield SPARE_TRUCKS(trucks=describe_trucks(self.problem, self.counts - in_use))
        pairs = zip(self.planned, self._asked, strict=True)
        if unknown := sorted({f"“{name}”" for name, kind in pairs if name and kind == NO_TYPE}):
            yield UNKNOWN_TYPES(names=first_few(unknown))
        if len(kerbs := np.flatnonzero(self.stranded)):
            zones = np.unique(self.owners[kerbs]) + 1
            yield STREETS_OF_ANOTHER_TYPE(zones=zones, **streets_of_kerbs(city, kerbs))
        cannot = self.is_barred[np.arange(len(sides)), self.types[sides]] & (sides >= 0)
        if len(kerbs := np.flatnonzero(cannot & ~self.stranded & (self.owners >= 0))):
            zones = np.unique(self.owners[kerbs]) + 1
            yield STREETS_HANDED_OVER(zones=zones, **streets_of_kerbs(city, kerbs))


def describe_trucks(problem: Problem, counts: Ints) -> list[Message]:
    return [
        Message("{count} × {name}", count=int(count), name=truck.name)
        for truck, count in zip(problem.fleet, counts, strict=True)
        if count
    ]


def streets_of_kerbs(city: City, kerbs: Ints) -> dict[str, Any]:
    """The values of a finding that names them, and shows them on the map."""
    blocks, edges = city.blocks, edge_of(kerbs)
    street_names = city.streets.name[blocks.street[edges]]
    distinct, first = np.unique(street_names, return_index=True)
    names = [city.names[each] or Message("an unnamed street") for each in distinct]
    middles = (line.interpolate(0.5, normalized=True) for line in blocks.edge_shapes[edges[first]])
    place, *others = (city.projection.latlon(np.array(each.coords[0])) for each in middles)
    return {
        "km": round(float(blocks.kerb_m[kerbs].sum()) / KERB_M_PER_STREET_KM, 2),
        "names": first_few(names, MOST_STREETS_NAMED),
        "place": place,
        "other_places": others[:MOST_STREETS_NAMED],
    }
