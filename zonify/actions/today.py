"""Give today's zones, their weighings and hours, and the districts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from zonify.actions.operation import change_operation
from zonify.city.demo_operation import demo_zones
from zonify.city.existing import ExistingZones, Log, Weighings
from zonify.errors import InputError
from zonify.project.model import Project
from zonify.readers.files import Source
from zonify.readers.table import Table
from zonify.settings.hours import TimesheetColumns
from zonify.settings.log import LogColumns
from zonify.settings.reading import AreasReading, ZonesReading
from zonify.settings.waste import Planning
from zonify.today.districts import load_districts
from zonify.today.hours import hours_of
from zonify.today.reading import read_zones
from zonify.today.weighings import log_of
from zonify.waste.growth import grown
from zonify.waste.weighed import weighed


def todays_zones(project: Project) -> ExistingZones:
    if project.today is None:
        raise InputError("Give today's zones first.")
    return project.today


def read_today(project: Project, source: Source, reading: ZonesReading) -> Project:
    source = demo_zones(project.stream) if source == "demo" else source
    return use_today(project, read_zones(project.city, source, reading))


def use_today(project: Project, zones: ExistingZones) -> Project:
    """The weighings stay at hand. The loads stay as they were weighed, until they are again."""
    return replace(project, today=replace(zones, weighings=project.weighings))


def weigh(
    project: Project,
    source: Source | Table | Log | None = None,
    zone_columns: Sequence[str] = (),
    columns: LogColumns | None = None,
    planning: Mapping[str, Any] | None = None,
) -> Project:
    """By a log, or by columns of the zones' file. What `planning` leaves out stays as it was."""
    city, today = project.city, todays_zones(project)
    if not isinstance(source, Log):
        today, source = log_of(city, today, source, zone_columns, columns or LogColumns())
    weighings = Weighings(source, replace(planning_in_use(project), **planning or {}))
    today = replace(today, weighings=weighings)
    return replace(project, city=weighed(city, today), today=today)


def planning_in_use(project: Project) -> Planning:
    weighings, waste = project.weighings, project.city.waste
    if weighings is None:
        return Planning(growth=waste.growth_pct)
    return (
        weighings.planning
        if waste.unweighed
        else replace(weighings.planning, growth=waste.growth_pct)
    )


def drop_weighings(project: Project) -> Project:
    city, today = project.city, project.today
    return replace(
        project,
        city=replace(
            city, waste=grown(city.waste.unweighed or city.waste, planning_in_use(project).growth)
        ),
        today=today and replace(today, weighings=None),
    )


def read_hours(
    project: Project,
    source: Source | None = None,
    zone_columns: Sequence[str] = (),
    columns: TimesheetColumns | None = None,
) -> Project:
    """From timesheets, or from columns of the zones' file."""
    zones = todays_zones(project)
    hours = hours_of(project.city, zones, source, zone_columns, columns or TimesheetColumns())
    return change_operation(project, measured_hours=hours)


def read_districts(project: Project, source: Source, reading: AreasReading) -> Project:
    city = load_districts(
        project.city,
        source,
        crs=reading.crs,
        name_column=reading.name,
        encoding=reading.encoding,
        only=reading.only,
    )
    return replace(project, city=city)


def remove_districts(project: Project) -> Project:
    return replace(project, city=replace(project.city, districts=None))
