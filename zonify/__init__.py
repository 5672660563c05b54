"""Divide a city into waste-collection zones with simple outlines.

The names in `__all__` are the public API (docs/library.md). Submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from zonify.old_paths import keep_importable
from zonify.support.cpp_runtime import find_cpp_runtime

if TYPE_CHECKING:
    from zonify.addresses.load import load_addresses
    from zonify.city.load import load_city
    from zonify.city.model import City
    from zonify.errors import DownloadError, InputError, ZonifyError
    from zonify.export.breakdown import write_breakdown
    from zonify.export.for_residents import write_address_list, write_calendar
    from zonify.export.formats import write_changes, write_plan, write_routes, write_streets
    from zonify.export.report.writing import write_report
    from zonify.plan.figures import Zone
    from zonify.plan.model import Plan
    from zonify.project.file import open_project, save_project
    from zonify.project.letterhead import Letterhead
    from zonify.project.model import Project, Run
    from zonify.readers.fleet_file import load_fleet
    from zonify.readers.places import Place
    from zonify.routes.checks import route_warnings
    from zonify.routes.route import Route
    from zonify.routes.router import plan_routes
    from zonify.settings.addresses import AddressColumns
    from zonify.settings.calendar import CalendarSettings
    from zonify.settings.cover import CoverSettings
    from zonify.settings.fleet import FleetSettings
    from zonify.settings.hours import TimesheetColumns
    from zonify.settings.log import LogColumns
    from zonify.settings.rates import Rates
    from zonify.settings.reading import WasteColumns
    from zonify.settings.routes import RouteSettings
    from zonify.settings.streets import StreetColumns
    from zonify.settings.truck import TruckType
    from zonify.solvers.rebalancing import rebalance, trade_off
    from zonify.solvers.wiring import solve
    from zonify.support.progress import Progress
    from zonify.today.as_plan import plan_from_zones
    from zonify.today.districts import load_districts
    from zonify.today.hours import load_hours
    from zonify.today.measured import score_zones
    from zonify.today.weighings import load_weighings, weighed_routes
    from zonify.waste.estimates import waste_by_buildings, waste_by_length
    from zonify.waste.from_addresses import waste_by_addresses
    from zonify.waste.from_table import load_waste

__all__ = [
    "AddressColumns", "CalendarSettings", "City", "CoverSettings", "DownloadError", "FleetSettings",
    "InputError", "Letterhead", "LogColumns", "Place", "Plan", "Progress", "Project", "Rates",
    "Route", "RouteSettings", "Run", "StreetColumns", "TimesheetColumns", "TruckType",
    "WasteColumns", "Zone", "ZonifyError", "find_places", "load_addresses", "load_city",
    "load_districts", "load_fleet", "load_hours", "load_waste", "load_weighings", "open_project",
    "plan_from_zones", "plan_routes", "rebalance", "route_warnings", "save_project", "score_zones",
    "solve", "trade_off", "waste_by_addresses", "waste_by_buildings", "waste_by_length",
    "weighed_routes", "write_address_list", "write_breakdown", "write_calendar", "write_changes",
    "write_plan", "write_report", "write_routes", "write_streets",
]  # fmt: skip

# Imported on first use, so that `zonify --help` loads nothing heavy.
_MODULES = {
    "addresses.load": ("load_addresses",),
    "export.for_residents": ("write_address_list", "write_calendar"),
    "settings.addresses": ("AddressColumns",),
    "settings.calendar": ("CalendarSettings",),
    "waste.from_addresses": ("waste_by_addresses",),
    "city.load": ("load_city",),
    "city.model": ("City",),
    "errors": ("DownloadError", "InputError", "ZonifyError"),
    "export.formats": ("write_changes", "write_plan", "write_routes", "write_streets"),
    "export.report.writing": ("write_report",),
    "settings.truck": ("TruckType",),
    "readers.fleet_file": ("load_fleet",),
    "export.breakdown": ("write_breakdown",),
    "today.hours": ("load_hours",),
    "settings.hours": ("TimesheetColumns",),
    "today.districts": ("load_districts",),
    "plan.figures": ("Zone",),
    "plan.model": ("Plan",),
    "today.measured": ("score_zones",),
    "today.as_plan": ("plan_from_zones",),
    "today.weighings": ("load_weighings", "weighed_routes"),
    "support.progress": ("Progress",),
    "project.file": ("open_project", "save_project"),
    "project.letterhead": ("Letterhead",),
    "project.model": ("Project", "Run"),
    "settings.rates": ("Rates",),
    "readers.places": ("Place", "find_places"),
    "routes.checks": ("route_warnings",),
    "routes.route": ("Route",),
    "routes.router": ("plan_routes",),
    "settings": ("CoverSettings", "FleetSettings", "RouteSettings"),
    "solvers.rebalancing": ("rebalance", "trade_off"),
    "solvers.wiring": ("solve",),
    "settings.log": ("LogColumns",),
    "settings.reading": ("WasteColumns",),
    "settings.streets": ("StreetColumns",),
    "waste.estimates": ("waste_by_buildings", "waste_by_length"),
    "waste.from_table": ("load_waste",),
}

keep_importable()
find_cpp_runtime()


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"zonify.{module}"), name)
    raise AttributeError(f"module 'zonify' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
