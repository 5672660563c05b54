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

KnownHours = Mapping[str, MeasuredHours]


def hours_entry(hours: MeasuredHours) -> dict[str, Any]:
    return {each.name: getattr(hours, each.name) for each in fields(hours)}


def settings_entry(settings: Settings) -> dict[str, Any]:
    if isinstance(settings, CoverSettings):
        return {"method": "cover", **asdict(settings)}
    return {"method": "fleet", **vars(settings), "work": route_settings_entry(settings.work)}


def settings_from(entry: dict[str, Any], known: KnownHours) -> Settings:
    values = {name: value for name, value in entry.items() if name != "method"}
    if entry["method"] == "cover":
        return CoverSettings(**values)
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
    return vars(operation) | {"truck": asdict(operation.truck), "way_of_working": way}


def operation_from(entry: dict[str, Any], known: KnownHours) -> Operation:
    truck, way = TruckType(**entry["truck"]), route_settings_from(entry["way_of_working"], known)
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
