"""Store the settings of a method, and the operation.

Many of them have the same measured hours, which are stored once and named by their key.
"""

from collections.abc import Mapping
from dataclasses import asdict, fields
from typing import Any

from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.hours import MeasuredHours
from zonify.settings.operation import Operation
from zonify.settings.routes import RouteSettings
from zonify.settings.truck import TruckType
from zonify.settings.truck_types import checked_fleet

KnownHours = Mapping[str, MeasuredHours]


def hours_entry(hours: MeasuredHours) -> dict[str, Any]:
    return {each.name: getattr(hours, each.name) for each in fields(hours)}


def settings_entry(settings: Settings) -> dict[str, Any]:
    if isinstance(settings, CoverSettings):
        return {"method": "cover", **asdict(settings)}
    parts = {
        "work": route_settings_entry(settings.work),
        "fleet": list(map(asdict, settings.fleet)),
    }
    return {"method": "fleet", **vars(settings), **parts}


def settings_from(entry: dict[str, Any], known: KnownHours) -> Settings:
    values = {name: value for name, value in entry.items() if name != "method"}
    if entry["method"] == "cover":
        return CoverSettings(**values)
    values["fleet"] = _fleet_from(entry)
    return FleetSettings(work=route_settings_from(values.pop("work"), known), **values)


def route_settings_entry(route_settings: RouteSettings) -> dict[str, Any]:
    hours = route_settings.measured_hours
    return vars(route_settings) | {"measured_hours": hours and hours.key}


def route_settings_from(entry: dict[str, Any], known: KnownHours) -> RouteSettings:
    """Before format 3, the usual speed was stored as if it had been given."""
    unsaid: dict[str, Any] = {"one_speed": False}
    key = entry.get("measured_hours")
    hours: dict[str, Any] = {"measured_hours": key and known[key]}
    return RouteSettings(**unsaid | entry | hours)


def operation_entry(operation: Operation) -> dict[str, Any]:
    way = route_settings_entry(operation.way_of_working)
    trucks = {"truck": asdict(operation.truck), "fleet": list(map(asdict, operation.fleet))}
    return vars(operation) | trucks | {"way_of_working": way}


def operation_from(entry: dict[str, Any], known: KnownHours) -> Operation:
    truck, way = TruckType(**entry["truck"]), route_settings_from(entry["way_of_working"], known)
    size: dict[str, Any] = truck.size
    # These check the values.
    FleetSettings(trucks=truck.count or 1, capacity=truck.capacity, trips=entry["trips"] or 1)
    RouteSettings(**size)
    return Operation(
        truck=truck,
        trips=entry["trips"],
        fleet=_fleet_from(entry),
        has_shift_limit=bool(entry["has_shift_limit"]),
        way_of_working=way,
    )


def _fleet_from(entry: dict[str, Any]) -> tuple[TruckType, ...]:
    return checked_fleet(TruckType(**each) for each in entry.get("fleet", ()))
