"""Divide a city into waste-collection zones with simple outlines.

The names in `__all__` are the public API (docs/library.md). Submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from zonify.city.load import load_city
    from zonify.city.model import City
    from zonify.city.read.download import Place, find_places
    from zonify.city.waste import waste_by_buildings, waste_by_length
    from zonify.city.waste_columns import WasteColumns
    from zonify.city.waste_table import load_waste
    from zonify.errors import DownloadError, InputError, ZonifyError
    from zonify.export.formats import write_plan, write_routes, write_streets
    from zonify.export.project import Project, Run
    from zonify.export.project_file import open_project, save_project
    from zonify.plan.figures import Zone
    from zonify.plan.model import Plan
    from zonify.plan.routes.route import Route
    from zonify.plan.routes.router import plan_routes
    from zonify.plan.solve import solve
    from zonify.plan.survey import score_zones
    from zonify.progress import Progress
    from zonify.settings import CoverSettings, FleetSettings, RouteSettings

__all__ = [
    "City", "CoverSettings", "DownloadError", "FleetSettings", "InputError", "Place", "Plan",
    "Progress", "Project", "Route", "RouteSettings", "Run", "WasteColumns", "Zone", "ZonifyError",
    "find_places", "load_city", "load_waste", "open_project", "plan_routes", "save_project",
    "score_zones", "solve", "waste_by_buildings", "waste_by_length", "write_plan", "write_routes",
    "write_streets",
]  # fmt: skip

# Imported on first use, so that `zonify --help` loads nothing heavy.
_MODULES = {
    "city.load": ("load_city",),
    "city.model": ("City",),
    "city.read.download": ("Place", "find_places"),
    "city.waste": ("waste_by_buildings", "waste_by_length"),
    "city.waste_columns": ("WasteColumns",),
    "city.waste_table": ("load_waste",),
    "errors": ("DownloadError", "InputError", "ZonifyError"),
    "export.formats": ("write_plan", "write_routes", "write_streets"),
    "export.project": ("Project", "Run"),
    "export.project_file": ("open_project", "save_project"),
    "plan.figures": ("Zone",),
    "plan.model": ("Plan",),
    "plan.routes.route": ("Route",),
    "plan.routes.router": ("plan_routes",),
    "plan.solve": ("solve",),
    "plan.survey": ("score_zones",),
    "progress": ("Progress",),
    "settings": ("CoverSettings", "FleetSettings", "RouteSettings"),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"zonify.{module}"), name)
    raise AttributeError(f"module 'zonify' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
