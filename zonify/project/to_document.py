"""From a project to the document that its file holds (docs/project-file.md)."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, Generic, TypeVar

from zonify.city.waste import Waste
from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.project.migrations import VERSION
from zonify.project.model import Project, Run
from zonify.project.saved_addresses import addresses_entry, numbering_entry
from zonify.project.saved_routes import routes_entry
from zonify.project.saved_schedules import schedule_entries
from zonify.project.saved_settings import hours_entry, operation_entry, settings_entry
from zonify.project.saved_zones import districts_entry, existing_entry
from zonify.project.sources import origin_entry, recipe_entry
from zonify.project.undo_steps import as_change
from zonify.routes.route import Route
from zonify.settings.fleet import FleetSettings
from zonify.settings.hours import MeasuredHours

Item = TypeVar("Item")
FORMAT = "zonify-project"
STREET_FIELDS = (
    "lines",
    "ends",
    "way",
    "kind",
    "name",
    "oneway",
    "served",
    "closed",
    "doorless",
    "roundabout",
    "wide",
    "limits",
    "for_access",
    "cautions",
    "max_speed_kmh",
    "turning_places",
    "forbidden",
)
BLOCK_FIELDS = ("lines", "ends", "along", "street", "name", "block", "kerb_m", "void")
EDITED_FIELDS = ("labels", "owners")

PLAN_FIELDS = (
    "first_labels",
    "names",
    "recorded",
    "kerb_hours",
    "day_hours",
    "hours_are_estimates",
    "trucks",
    "truck_names",
    "max_moved",
    "followed_days",
    "planned_types",
)
WASTE_FIELDS = (
    "load",
    "unit",
    "description",
    "findings",
    "left_out",
    "precision_pct",
    "gap_days",
    "is_period_given",
    "growth_pct",
    "homes",
)


class _Listed(Generic[Item]):
    """What several things share is stored once, in a list, and named by its position."""

    def __init__(self, items: Iterable[Item | None]) -> None:
        self.items = [item for item in dict.fromkeys(items) if item is not None]

    def position(self, item: Item | None) -> int | None:
        return None if item is None else self.items.index(item)


def document_of(project: Project) -> dict[str, Any]:
    city, streams = project.city, project.streams
    plans = project.every_plan
    if any(plan.city.blocks is not city.blocks and plan.city.key != city.key for plan in plans):
        raise InputError("A project holds plans of one city; save each city's plans apart.")
    cities = (city, *(each.city for each in streams), *(plan.city for plan in plans))
    wastes = _Listed([*(c.waste for c in cities), *(c.waste.unweighed for c in cities)])
    districts = _Listed(each.districts for each in cities)
    own_operations = (each.operation for each in (project, *streams))
    operations = _Listed([*own_operations, *(plan.problem.operation for plan in plans)])
    existing = _Listed(
        [
            *(zones for each in streams for zones in (each.today, each.sketch)),
            *(plan.baseline for plan in plans),
            *(waste.weighed_zones for waste in wastes.items),
        ]
    )
    present = [waste for each in streams for waste in (each.city.waste, each.city.waste.unweighed)]

    def waste_entry(waste: Waste) -> dict[str, Any]:
        return _fields(waste, *WASTE_FIELDS) | {
            "stops": waste.stops and waste.stops._asdict(),
            "unweighed": wastes.position(waste.unweighed),
            "weighed_zones": existing.position(waste.weighed_zones),
            "recipe": waste.recipe and recipe_entry(waste.recipe, with_file=waste in present),
        }

    def plan_entry(plan: Plan, before: Plan | None) -> dict[str, Any]:
        kept = _fields(plan, *EDITED_FIELDS, *PLAN_FIELDS)
        for name in EDITED_FIELDS if before else ():
            kept[name] = as_change(kept[name], getattr(before, name))
        return kept | {
            "waste": wastes.position(plan.city.waste),
            "districts": districts.position(plan.city.districts),
            "operation": operations.position(plan.problem.operation),
            "settings": settings_entry(plan.settings),
            "baseline": existing.position(plan.baseline),
            "schedules": schedule_entries(plan.schedules),
            "locked": sorted(plan.locked),
            "solver": dict(plan.solver),
            "barred_kerbs": dict(plan.barred_kerbs),
            "stages": plan.stages and _fields(plan.stages, "polygons", "too_small", "merged"),
        }

    def stream_entry(stream: Project) -> dict[str, Any]:
        return {
            **_fields(stream, "stream", "same_day_as"),
            "waste": wastes.position(stream.city.waste),
            "operation": operations.position(stream.operation),
            "runs": [
                list(map(plan_entry, run.versions, (None, *run.versions))) for run in stream.runs
            ],
            "run_names": [run.name for run in stream.runs],
            # The point that is the run's own first plan is not stored twice.
            "trade_offs": [
                [
                    None if plan is run.versions[0] else plan_entry(plan, None)
                    for plan in run.trade_off
                ]
                for run in stream.runs
            ],
            "routes": [routes_entry(_of_its_waste(run)) for run in stream.runs],
            "current": stream.current,
            "settings": settings_entry(stream.settings),
            "today": existing.position(stream.today),
            "sketch": existing.position(stream.sketch),
            "sweep": stream.sweep and _fields(stream.sweep, "parameter", "rows", "sizes"),
        }

    return {
        "format": FORMAT,
        "version": VERSION,
        "city": {
            **_fields(city, "name", "area", "names", "buildings", "notes", "findings"),
            **_fields(city, "credit", "latin_names"),
            "districts": districts.position(city.districts),
            "numbering": numbering_entry(city.numbering),
            "addresses": addresses_entry(next(filter(None, (c.addresses for c in cities)), None)),
            "projection": asdict(city.projection),
            "streets": _fields(city.streets, *STREET_FIELDS),
            "blocks": _fields(city.blocks, *BLOCK_FIELDS),
        },
        "wastes": list(map(waste_entry, wastes.items)),
        "districts": list(map(districts_entry, districts.items)),
        "operations": list(map(operation_entry, operations.items)),
        "measured_hours": {each.key: hours_entry(each) for each in _measured_hours(project)},
        "existing_zones": list(map(existing_entry, existing.items)),
        **stream_entry(project),
        "other_streams": [stream_entry(each) for each in streams if each is not project],
        "stream_position": project.stream_position,
        "rates": asdict(project.rates),
        "calendar": asdict(project.calendar),
        "letterhead": vars(project.letterhead),
        "origin": origin_entry(project.origin),
    }


def _measured_hours(project: Project) -> list[MeasuredHours]:
    streams, plans = project.streams, project.every_plan
    operations = [*(each.operation for each in streams), *(p.problem.operation for p in plans)]
    methods = [each.settings for each in streams] + [plan.settings for plan in plans]
    ways = [
        *(each.way_of_working for each in operations),
        *(each.work for each in methods if isinstance(each, FleetSettings)),
        *(route.route_settings for each in streams for run in each.runs for route in run.routes),
    ]
    return _Listed(each.measured_hours for each in ways).items


def _of_its_waste(run: Run) -> tuple[Route, ...]:
    """A route names its stops by their positions in the waste that it was found for."""
    waste = run.plan.city.waste
    return tuple(route for route in run.routes if route.city.waste.has_places_of(waste))


def _fields(record: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}
