"""The fleet, its limits and its way of working, each held once.

`FleetSettings` and `RouteSettings` both speak of a capacity and of a shift. They are how these
facts are given and shown; this is where they are kept.
"""

from dataclasses import dataclass, field, replace
from typing import Any

from zonify.settings.corrections import OF_THE_MAP
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.routes import RouteSettings
from zonify.settings.truck import TRUCK_SIZES, TruckType
from zonify.settings.truck_types import checked_fleet

TRUCK_FIELDS = (*TRUCK_SIZES, "trip_capacity")
LASTING_FIELDS = (*TRUCK_FIELDS, "measured_hours")  # Settings that leave them out keep the plan's.


@dataclass(frozen=True, kw_only=True)
class Operation:
    truck: TruckType = field(default_factory=TruckType)
    # The most trips in a shift. With None the truck makes as many as it takes, and so its capacity
    # does not limit a zone.
    trips: int | None = None
    fleet: tuple[TruckType, ...] = ()  # A mixed one. Its types then take the place of the truck.
    has_shift_limit: bool = False  # Or else a route that is over the shift is only flagged.
    # Its `TRUCK_FIELDS` are empty, as the truck has them.
    way_of_working: RouteSettings = field(default_factory=RouteSettings)

    def changed(self, unit: str, **values: Any) -> "Operation":
        """Takes the fields of `RouteSettings`, and `capacity`, `trips` and `has_shift_limit`.

        A `capacity` limits the zones, and so comes before a `trip_capacity`, which only replaces
        the load of a trip. None takes either away.
        `trips` act only with it; `idle_findings` says so of a request that has them alone.
        A `fleet` and a `capacity` take each other's place.
        """
        fleet = checked_fleet(values.pop("fleet", () if values.get("capacity") else self.fleet))
        if fleet != self.fleet:
            fleet = tuple(replace(each, unit=unit) for each in fleet)
        if not fleet:
            without = replace(self, fleet=(), trips=None) if self.fleet else self
            kept = {"trips": self.trips} if self.fleet and values.get("capacity") else {}
            return without._with_truck_and_way(unit, kept | values)
        trips = FleetSettings(trucks=1, trips=values.pop("trips", self.trips or 1)).trips
        values |= {"capacity": None, "trip_capacity": None}
        return replace(self._with_truck_and_way(unit, values), fleet=fleet, trips=trips)

    def _with_truck_and_way(self, unit: str, values: dict[str, Any]) -> "Operation":
        # Making the settings checks the values.
        limits = {name: values.pop(name) for name in ("capacity", "trips") if name in values}
        asked = FleetSettings(trucks=1, **limits)
        has_shift_limit = values.pop("has_shift_limit", self.has_shift_limit)
        if "driving_kmh" in values:
            values.setdefault("one_speed", None)  # So that the settings tell it anew.
        way = replace(self.way_of_working, **values)
        sizes = {name: getattr(way, name) for name in TRUCK_SIZES if name in values}
        truck, trips = replace(self.truck, **sizes), self.trips
        if "capacity" in limits and not asked.capacity and trips:
            truck, trips = replace(truck, capacity=None), None
        if asked.capacity:
            truck, trips = replace(truck, capacity=asked.capacity, unit=unit), trips or 1
        elif way.trip_capacity or ("trip_capacity" in values and not trips):
            truck = replace(truck, capacity=way.trip_capacity, unit=unit)
        blank: dict[str, Any] = dict.fromkeys(TRUCK_FIELDS)
        return Operation(
            truck=truck,
            trips=asked.trips if trips and "trips" in limits else trips,
            has_shift_limit=has_shift_limit,
            way_of_working=replace(way, **blank),
        )

    def on_the_map_of(self, other: "Operation") -> "Operation":
        """With the other's corrections to the map in place of its own."""
        own, others = self.way_of_working.corrections, other.way_of_working.corrections
        kept = [each for each in own if each[0] not in OF_THE_MAP or each in others]
        kept += [each for each in others if each[0] in OF_THE_MAP and each not in own]
        if kept == list(own):
            return self
        return replace(self, way_of_working=replace(self.way_of_working, corrections=kept))

    def with_count(self, count: int | None) -> "Operation":
        return replace(self, truck=replace(self.truck, count=count))

    def with_route_settings(self, settings: RouteSettings, unit: str) -> "Operation":
        """They replace the way of working. What they leave out of the truck still holds."""
        unsaid = {name for name in LASTING_FIELDS if getattr(settings, name) is None}
        # As for the routes, of two capacities the smaller holds.
        if self.fleet:  # A route's own settings have the size of its type.
            unsaid |= {*TRUCK_FIELDS, "keeps_out_of"}
        if self.trips and (settings.trip_capacity or 0) > (self.truck.capacity or 0):
            unsaid.add("trip_capacity")
        return self.changed(unit, **{k: v for k, v in vars(settings).items() if k not in unsaid})

    def with_settings(self, settings: Settings, unit: str) -> "Operation":
        """The limits that the settings give replace these, and the others still hold."""
        if not isinstance(settings, FleetSettings):
            return self.with_count(None)
        operation = self.with_count(settings.trucks)
        if settings.work != RouteSettings():
            operation = operation.with_route_settings(settings.work, unit)
        if settings.fleet:
            stamped = [replace(each, unit=unit) for each in settings.fleet]
            operation = operation.changed(unit, fleet=stamped, trips=settings.trips)
        elif settings.capacity:
            operation = operation.changed(unit, capacity=settings.capacity, trips=settings.trips)
        elif settings.trips > 1:
            operation = operation.changed(unit, trips=settings.trips)
        shift = settings.shift_hours or (self.has_shift_limit and self.way_of_working.shift_hours)
        return (
            operation.changed(unit, shift_hours=shift, has_shift_limit=True) if shift else operation
        )
