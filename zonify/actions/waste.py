"""Say where the waste is, and how much of it to plan for."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from zonify.actions.today import planning_in_use
from zonify.city.model import City
from zonify.city.waste import Waste
from zonify.findings.model import Finding
from zonify.project.model import Project
from zonify.readers.files import File
from zonify.readers.table import Table
from zonify.settings.reading import TableReading, WasteColumns
from zonify.settings.setting import settings_of
from zonify.waste.estimates import waste_by_buildings, waste_by_length
from zonify.waste.from_addresses import waste_by_addresses
from zonify.waste.from_table import load_waste
from zonify.waste.gaps import with_period
from zonify.waste.growth import grown
from zonify.waste.units import idle_assumptions
from zonify.waste.weighed import weighed

ESTIMATES: dict[str, Callable[..., City]] = {
    "length": waste_by_length,
    "buildings": waste_by_buildings,
    "addresses": waste_by_addresses,
}
# The assumptions that each method takes. A table's unit decides which of them it uses.
ASSUMPTIONS_OF = {
    "length": ("kg_per_km",),
    "buildings": ("floor_m2_per_person", "kg_per_person_day", "days"),
    "addresses": ("persons_per_household", "kg_per_person_day", "days"),
    "table": ("kg_per_person_day", "days", "persons_per_household", "kg_per_litre"),
}


@dataclass(frozen=True)
class WasteTable:
    """A user's file, and how it is to be read."""

    file: File
    columns: WasteColumns = field(default_factory=WasteColumns)
    reading: TableReading = field(default_factory=TableReading)


def use_estimate(project: Project, method: str, assumed: Mapping[str, float]) -> Project:
    """By street "length", by "buildings", or by "addresses"."""
    city = ESTIMATES[method](project.city, **_taken_by(method, assumed))
    return _with_new_waste(project, city.waste)


def use_table(
    project: Project, source: WasteTable, assumed: Mapping[str, float], table: Table | None = None
) -> Project:
    """`table` is the file's, if it was read already."""
    options: dict[str, Any] = vars(source.reading) | _taken_by("table", assumed)
    city = load_waste(project.city, table or source.file, columns=source.columns, **options)
    recipe = city.waste.recipe and replace(city.waste.recipe, file=source.file)
    return _with_new_waste(project, replace(city.waste, recipe=recipe))


def give_period(project: Project, days: float | None) -> Project:
    """Say how many days of waste a load is, where the waste itself does not."""
    return _with_waste(project, with_period(project.city.waste, days))


def table_in_use(project: Project) -> WasteTable | None:
    recipe = project.city.waste.recipe
    if not (recipe and recipe.file):
        return None
    reading = TableReading(**{name: recipe.options[name] for name in settings_of(TableReading)})
    return WasteTable(recipe.file, WasteColumns(**recipe.options["columns"]), reading)


def assumptions_in_use(project: Project) -> dict[str, float]:
    recipe = project.city.waste.recipe
    return _taken_by(recipe.method, recipe.options) if recipe else {}


def change_assumptions(project: Project, assumed: Mapping[str, float]) -> Project:
    """Make the present waste again, if it rests on any of them and can be made again."""
    waste, in_use = project.city.waste, assumptions_in_use(project)
    if not waste.recipe or waste.unweighed or not assumed.keys() & in_use.keys():
        return project
    assumed = {**in_use, **assumed}
    if waste.recipe.method in ESTIMATES:
        return use_estimate(project, waste.recipe.method, assumed)
    table = table_in_use(project)
    return use_table(project, table, assumed) if table else project


def unused_assumptions(project: Project, assumed: Mapping[str, float]) -> list[Finding]:
    """Those that were given, and that the waste does not rest on. Weighings override them all."""
    in_use = {} if project.city.waste.unweighed else assumptions_in_use(project)
    if days := project.city.waste.given_days:  # They act only through a plan's days.
        in_use["days"] = days if project.plan and project.plan.schedules else math.nan
    return idle_assumptions([name for name, value in assumed.items() if in_use.get(name) != value])


def grow_waste(project: Project, percent: float) -> Project:
    zones = project.city.waste.weighed_zones
    if not (zones and zones.weighings):
        return _with_waste(project, grown(project.city.waste, percent))
    planning = replace(zones.weighings.planning, growth=percent)
    again = replace(zones, weighings=zones.weighings._replace(planning=planning))
    is_today = project.today is None or project.today.is_same_as(zones)
    return replace(
        project, city=weighed(project.city, again), today=again if is_today else project.today
    )


def _taken_by(method: str, assumed: Mapping[str, Any]) -> dict[str, Any]:
    return {name: assumed[name] for name in ASSUMPTIONS_OF[method] if name in assumed}


def _with_new_waste(project: Project, waste: Waste) -> Project:
    """The growth stays, and so do the days that were given."""
    waste = with_period(waste, project.city.waste.given_days)
    return _with_waste(project, grown(waste, planning_in_use(project).growth))


def _with_waste(project: Project, waste: Waste) -> Project:
    if waste is project.city.waste:
        return project
    return replace(project, city=replace(project.city, waste=waste))
