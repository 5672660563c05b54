"""The project file: a zip of one JSON document and plain NumPy arrays (docs/project-file.md)."""

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any

from zonify.city.model import Blocks, City, Districts, Recipe, Stops, Streets, Waste
from zonify.errors import InputError
from zonify.numeric.projection import Projection
from zonify.plan.changes import Baseline
from zonify.plan.model import Plan
from zonify.plan.stages import Stages
from zonify.project.archive import DOCUMENT, packed, unpacking
from zonify.project.consistency import check_city, check_plan, check_project, check_route
from zonify.project.migrations import VERSION, check_not_newer, migrated
from zonify.project.model import Project, Run, Sketch, SweepTable
from zonify.project.operation import shaped_entry, weighings_entry, weighings_from, with_shapes
from zonify.project.saved_routes import routes_entry, routes_from
from zonify.project.sources import origin_entry, origin_from, recipe_entry
from zonify.project.undo_steps import applied, as_change
from zonify.readers.files import MEGABYTE, File, Source, read_file, reading
from zonify.routes.route import Route
from zonify.settings import CoverSettings, FleetSettings, RouteSettings, Settings
from zonify.settings.rates import Rates
from zonify.support.atomic import write_files
from zonify.support.limits import limit
from zonify.today.measured import survey_of
from zonify.week.trucks import with_trucks

FORMAT = "zonify-project"
PLANS_SHARE = 0.75  # Of a project's limit; the rest is room for its city and its files.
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
    "max_height_m",
    "max_weight_t",
    "max_width_m",
    "forbidden",
)
BLOCK_FIELDS = ("lines", "ends", "along", "street", "name", "block", "kerb_m", "void")
EDITED_FIELDS = ("labels", "owners")


def save_project(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project file, which every later zonify opens.

    Args:
        project: Such as `Project(city, (Run((plan,)),))`.
        path: By custom, ending in .zonify.

    Raises:
        InputError: The plans are of different cities or too many, or the file cannot be written. A
            file that was there stays as it was.
    """
    write_files({Path(path): project_bytes(project)})


def open_project(source: Source) -> Project:
    """Read a project file of this or any earlier format.

    Args:
        source: A path, bytes or an open binary file.

    Returns:
        The project, with its city, runs and settings.

    Raises:
        InputError: The file is no project, is damaged, or was saved by a newer zonify.
    """
    file = read_file(source)
    if not is_project(file):
        raise InputError("“{name}” is not a zonify project; choose a .zonify file.", name=file.name)
    with reading(file), unpacking(file) as unpacker:
        # A newer format may hold objects that cannot be decoded, so its number is read first.
        check_not_newer(json.loads(unpacker.text)["version"], file.name)
        return _project(migrated(unpacker.document()), unpacker.spend)


def is_project(file: File) -> bool:
    name = DOCUMENT.encode()
    return file.data.startswith(b"PK") and (name in file.data[:100] or name in file.data[-500_000:])


def project_bytes(project: Project) -> bytes:
    """What is written can be opened again under the same limits."""
    check_size(project)
    data = packed(_document(project))
    if len(data) > limit("FILE_MB") * MEGABYTE:
        raise _too_large("FILE_MB")
    return data


def check_size(project: Project) -> None:
    plans = [plan for run in project.runs for plan in run.versions]
    arrays = [a for p in plans for a in (p.labels, p.owners, p.first_labels, p.city.waste.load)]
    arrays += [a for p in plans if p.stages for a in (p.stages.merged, p.stages.polygons.items)]
    if sum({id(array): array.nbytes for array in arrays}.values()) > (
        PLANS_SHARE * limit("PROJECT_MB") * MEGABYTE
    ):
        raise _too_large("PROJECT_MB")


def _too_large(limit_name: str) -> InputError:
    return InputError(
        "The project would pass its limit of {limit} MB; clear the list on the Explore page.",
        limit=limit(limit_name),
    )


def _document(project: Project) -> dict[str, Any]:
    city, today, sweep = project.city, project.today, project.sweep
    plans = [plan for run in project.runs for plan in run.versions]
    if any(plan.city.blocks is not city.blocks and plan.city.key != city.key for plan in plans):
        raise InputError("A project holds plans of one city; save each city's plans apart.")
    wastes = list(dict.fromkeys([city.waste, *(plan.city.waste for plan in plans)]))
    wastes = list(
        dict.fromkeys([*wastes, *(waste.unweighed for waste in wastes if waste.unweighed)])
    )
    baselines = list(dict.fromkeys(plan.baseline for plan in plans if plan.baseline))
    cities = (city, *(plan.city for plan in plans))
    districts = list(dict.fromkeys(each.districts for each in cities if each.districts))

    def plan_entry(plan: Plan, before: Plan | None) -> dict[str, Any]:
        kept = _fields(plan, *EDITED_FIELDS, "first_labels", "names", "notes", "kerb_hours")
        for name in EDITED_FIELDS if before else ():
            kept[name] = as_change(kept[name], getattr(before, name))
        return kept | {
            "waste": wastes.index(plan.city.waste),
            "settings": _settings_entry(plan.settings),
            "days": plan.days,
            "trucks": plan.trucks,
            "baseline": plan.baseline and baselines.index(plan.baseline),
            "districts": plan.city.districts and districts.index(plan.city.districts),
            "locked": sorted(plan.locked),
            "solver": dict(plan.solver),
            "stages": plan.stages and _fields(plan.stages, "polygons", "too_small", "merged"),
        }

    return {
        "format": FORMAT,
        "version": VERSION,
        "city": {
            **_fields(city, "name", "area", "names", "buildings", "notes", "warnings"),
            **_fields(city, "credit", "latin_names"),
            "districts": city.districts and districts.index(city.districts),
            "projection": asdict(city.projection),
            "streets": _fields(city.streets, *STREET_FIELDS),
            "blocks": _fields(city.blocks, *BLOCK_FIELDS),
        },
        "wastes": [
            _fields(
                waste, "load", "unit", "source", "notes", "left_out", "precision_pct", "gap_days"
            )
            | {
                "stops": waste.stops and waste.stops._asdict(),
                "unweighed": waste.unweighed and wastes.index(waste.unweighed),
            }
            for waste in wastes
        ],
        "runs": [
            list(map(plan_entry, run.versions, (None, *run.versions))) for run in project.runs
        ],
        "routes": [routes_entry(_of_its_waste(run)) for run in project.runs],
        "current": project.current,
        "settings": _settings_entry(project.settings),
        "work": asdict(project.work),
        "today": today
        and {
            "name": today.name,
            "shapes": list(today.shapes),
            "names": [zone.name for zone in today.zones],
            "notes": today.warnings,
            "days": today.days,
        },
        "baselines": list(map(shaped_entry, baselines)),
        "districts": list(map(shaped_entry, districts)),
        "weighings": weighings_entry(project.weighings),
        "sketch": project.sketch and vars(project.sketch),
        "rates": asdict(project.rates),
        "sweep": sweep and _fields(sweep, "parameter", "rows"),
        "origin": origin_entry(project.origin),
        "recipe": recipe_entry(city.waste.recipe),
    }


def _wastes(document: dict[str, Any]) -> list[Waste]:
    entries, recipe = document["wastes"], document["recipe"] and Recipe(**document["recipe"])
    wastes = [
        Waste(**entry | {"stops": entry["stops"] and Stops(**entry["stops"]), "unweighed": None})
        for entry in entries
    ]
    # The recipe is that of the present waste, and of the one that it was weighed from.
    for index in {0, entries[0]["unweighed"] or 0}:
        wastes[index] = replace(wastes[index], recipe=recipe)
    return [
        waste
        if entry["unweighed"] is None
        else replace(waste, unweighed=wastes[entry["unweighed"]])
        for waste, entry in zip(wastes, entries, strict=True)
    ]


def _project(document: dict[str, Any], spend: Callable[[int], None]) -> Project:
    wastes, entry = _wastes(document), document["city"]
    baselines = {n: Baseline(**with_shapes(each)) for n, each in enumerate(document["baselines"])}
    districts = {n: Districts(**with_shapes(each)) for n, each in enumerate(document["districts"])}
    parts = {"projection": Projection, "streets": Streets, "blocks": Blocks}
    own_districts = entry.pop("districts")
    bare = City(
        **entry | {name: kind(**entry[name]) for name, kind in parts.items()}, waste=wastes[0]
    )

    @cache
    def city_with(waste: int, within: int | None) -> City:
        city = replace(
            bare, waste=wastes[waste], districts=None if within is None else districts[within]
        )
        check_city(city)
        return city

    city = city_with(0, own_districts)
    for waste in range(len(wastes)):
        city_with(waste, own_districts)

    def run_of(entries: Sequence[dict[str, Any]], routes: dict[str, Any] | None) -> Run:
        plans: list[Plan] = []
        for entry in entries:
            entry |= {
                "settings": _settings(entry["settings"]),
                "locked": frozenset(entry["locked"]),
                "stages": entry.get("stages") and Stages(**entry["stages"]),
                "baseline": None if entry.get("baseline") is None else baselines[entry["baseline"]],
            }
            for name in EDITED_FIELDS if plans else ():
                entry[name] = applied(entry[name], getattr(plans[-1], name), spend)
            own_city = city_with(entry.pop("waste"), entry.pop("districts", None))
            plan = Plan(city=own_city, **entry)
            if plan.days and "trucks" not in entry:
                plan = replace(plan, trucks=with_trucks(plan.days, plan.loads))
            plans.append(check_plan(plan))
        return Run(tuple(plans), tuple(map(check_route, routes_from(routes, plans[-1].city))))

    today, sweep = document["today"], document["sweep"]
    project = Project(
        city=city,
        runs=tuple(run_of(*run) for run in zip(document["runs"], document["routes"], strict=True)),
        current=document["current"],
        settings=_settings(document["settings"]),
        work=RouteSettings(**document["work"]),
        today=today and survey_of(city, **with_shapes(today)),
        sweep=sweep and SweepTable(**sweep),
        origin=origin_from(document["origin"]),
        weighings=weighings_from(document["weighings"]),
        sketch=document["sketch"] and Sketch(**document["sketch"]),
        rates=Rates(**document.get("rates", {})),
    )
    return check_project(project)


def _of_its_waste(run: Run) -> tuple[Route, ...]:
    """A route names its stops by their positions in the waste that it was found for."""
    waste = run.plan.city.waste
    return tuple(route for route in run.routes if route.city.waste.is_same_as(waste))


def _fields(record: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _settings_entry(settings: Settings) -> dict[str, Any]:
    return {
        "method": "cover" if isinstance(settings, CoverSettings) else "fleet",
        **asdict(settings),
    }


def _settings(entry: dict[str, Any]) -> Settings:
    if entry.pop("method") == "cover":
        return CoverSettings(**entry)
    return FleetSettings(work=RouteSettings(**entry.pop("work")), **entry)
