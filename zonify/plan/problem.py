"""All that a plan is made for."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Floats
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.operation import LASTING_FIELDS, Operation
from zonify.settings.routes import RouteSettings
from zonify.settings.truck import TruckType
from zonify.support.record import Record

AnySettings = TypeVar("AnySettings", bound=Settings)


@dataclass(frozen=True, eq=False)
class Problem(Record):
    """The map with its waste and districts, the fleet, and the way of working, as they were given.

    A solver may aim at other limits on its way, but each plan that it returns has this problem.
    Routes, checks and files take every limit from here.
    """

    city: City
    operation: Operation = field(default_factory=Operation)

    @property
    def truck(self) -> TruckType:
        return self.operation.truck

    @property
    def fleet(self) -> tuple[TruckType, ...]:
        """A mixed one. There is none while the waste is in another unit than its capacities."""
        fleet = self.operation.fleet
        return fleet if fleet and fleet[0].unit == self.city.waste.unit else ()

    @property
    def type_limits(self) -> Floats:
        """By type: what it can collect in a shift."""
        return np.array([each.capacity for each in self.fleet], float) * (self.operation.trips or 1)

    @property
    def trip_capacity(self) -> float | None:
        """None also while the waste is in another unit than the capacity."""
        return self.truck.capacity if self.truck.unit == self.city.waste.unit else None

    @property
    def capacity(self) -> float | None:
        """That of one trip, if it limits the zones."""
        return self.trip_capacity if self.operation.trips else None

    @property
    def load_limit(self) -> float:
        """What one truck can collect in a shift."""
        return self.capacity * (self.operation.trips or 1) if self.capacity else math.inf

    @property
    def shift_limit(self) -> float | None:
        operation = self.operation
        return operation.way_of_working.shift_hours if operation.has_shift_limit else None

    @cached_property
    def route_settings(self) -> RouteSettings:
        """The way of working, with the truck. A waste with no stops is collected by its streets."""
        way = self.operation.way_of_working
        truck: dict[str, Any] = {**self.truck.size}
        truck["trip_capacity"] = None if self.capacity else self.trip_capacity
        return replace(way, **truck, visit=way.visit if self.city.waste.stops else "streets")

    @property
    def limits(self) -> dict[str, Any]:
        """As `FleetSettings` takes them."""
        trips = {"trips": self.operation.trips} if self.capacity or self.fleet else {}
        fleet = {"fleet": self.fleet} if self.fleet else {}
        return {"capacity": self.capacity, "shift_hours": self.shift_limit, **trips, **fleet}

    def with_settings(self, settings: Settings) -> "Problem":
        return replace(self, operation=self.operation.with_settings(settings, self.city.waste.unit))

    def with_tighter_capacity(self, other: "Problem") -> "Problem":
        """With the other's capacity and trips, if they allow less in a shift. Or else itself."""
        unit = self.city.waste.unit
        if self.fleet or other.truck.unit != unit or other.load_limit >= self.load_limit:
            return self
        limits = {"capacity": other.capacity, "trips": other.operation.trips}
        return replace(self, operation=self.operation.changed(unit, **limits))

    def completed(self, settings: AnySettings) -> AnySettings:
        """The settings of a method, with this problem's limits and way of working."""
        if not isinstance(settings, FleetSettings):
            return settings
        limits: dict[str, Any] = {"fleet": ()} | self.limits
        return replace(settings, **limits, work=self.route_settings)

    def completed_route_settings(self, settings: RouteSettings | None) -> RouteSettings:
        """What they leave out of the truck is this problem's."""
        own = self.route_settings
        if settings is None:
            return own
        return replace(
            settings, **{n: getattr(settings, n) or getattr(own, n) for n in LASTING_FIELDS}
        )
