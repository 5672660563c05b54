"""Store the settings of a method, and the operation."""

from dataclasses import asdict
from typing import Any

from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.operation import Operation
from zonify.settings.routes import RouteSettings
from zonify.settings.truck import TruckType


def settings_entry(settings: Settings) -> dict[str, Any]:
    method = "cover" if isinstance(settings, CoverSettings) else "fleet"
    return {"method": method, **asdict(settings)}


def settings_from(entry: dict[str, Any]) -> Settings:
    values = {name: value for name, value in entry.items() if name != "method"}
    if entry["method"] == "cover":
        return CoverSettings(**values)
    return FleetSettings(work=route_settings_from(values.pop("work")), **values)


def route_settings_from(entry: dict[str, Any]) -> RouteSettings:
    """Before format 3, the usual speed was stored as if it had been given."""
    unsaid: dict[str, Any] = {"one_speed": False}
    return RouteSettings(**unsaid | entry)


def operation_from(entry: dict[str, Any]) -> Operation:
    truck, way = TruckType(**entry["truck"]), route_settings_from(entry["way_of_working"])
    size: dict[str, Any] = truck.size
    # These check the values.
    FleetSettings(trucks=truck.count or 1, capacity=truck.capacity, trips=entry["trips"] or 1)
    RouteSettings(**size)
    return Operation(
        truck=truck,
        trips=entry["trips"],
        has_shift_limit=bool(entry["has_shift_limit"]),
        way_of_working=way,
    )
