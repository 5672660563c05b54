"""Files that speak of every stream: the addresses' zones, the dates and the residents' page."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from zonify.export.address_list import address_list_bytes
from zonify.export.calendar.files import calendar_bytes
from zonify.export.calendar.zones import calendar_findings
from zonify.export.formats import (
    ADDRESS_FORMATS,
    CALENDAR_FORMATS,
    FilePath,
    file_findings,
    format_of,
    project_file,
    warn_of,
)
from zonify.export.imprint import imprint_of
from zonify.export.streams import ShownStream, other_streams_findings, shown_streams
from zonify.findings.model import NOTE, Finding
from zonify.plan.model import Plan
from zonify.project.model import Project, Run
from zonify.settings.calendar import CalendarSettings
from zonify.settings.checks import checked_language
from zonify.support.atomic import write_files


def write_address_list(source: Plan | Project, path: FilePath, *, language: str = "en") -> None:
    """Write every row of the addresses with its zone, days and truck, old and new.

    Args:
        source: A plan of a city from `load_addresses`, or a project, for all its streams.
        path: Ending in .csv or .xlsx.
        language: "en" or "es", for the days in words and for how each row was placed.

    Raises:
        InputError: There are no addresses, the extension or the language is not known, or the file
            cannot be written.
    """
    suffix = format_of(path, ADDRESS_FORMATS)
    write_files({Path(path): address_file(_as_project(source), suffix, language)})


def write_calendar(
    source: Plan | Project,
    path: FilePath,
    settings: CalendarSettings | None = None,
    *,
    language: str = "en",
) -> None:
    """Write the dates of collection (docs/dates.md).

    Args:
        source: A plan with days, or a project, for all its streams.
        path: Ending in .csv or .xlsx (a table), .zip (an iCalendar file for each zone), .pdf (a
            page for each zone) or .html (the residents' page).
        settings: The holidays and the dates. By default they are the project's.
        language: "en" or "es".

    Warns:
        UserWarning: Some zones or streams have no dates, the dates may mislead, or no font can
            print a name.

    Raises:
        InputError: No zone has days, a cycle has no start, the extension or the language is not
            known, or the file cannot be written.
    """
    project, suffix = _as_project(source), format_of(path, (*CALENDAR_FORMATS, ".html"))
    project = replace(project, calendar=settings) if settings else project
    is_page = suffix == ".html"
    write_files(
        {Path(path): (project_file if is_page else calendar_file)(project, suffix, language)}
    )
    found = [*file_findings(project, suffix), *(() if is_page else calendar_file_findings(project))]
    warn_of((finding for finding in found if finding.level != NOTE), language)


def address_file(project: Project, suffix: str, language: str) -> bytes:
    """With no zones of today, the old ones are those that the plan was changed from."""
    plan = project.printed_plan
    earlier = project.earlier_zones or plan.baseline
    opened = ShownStream(project.stream, plan, project.route_settings, earlier)
    others = [each for each in shown_streams(project) if each.name != project.stream]
    return address_list_bytes(opened, others, suffix, checked_language(language))


def calendar_file(project: Project, suffix: str, language: str) -> bytes:
    streams, imprint = shown_streams(project), imprint_of(project, of_all_streams=True)
    return calendar_bytes(streams, project.calendar, suffix, checked_language(language), imprint)


def calendar_file_findings(project: Project) -> Iterable[Finding]:
    found = calendar_findings(shown_streams(project), project.calendar)
    return [*found, *other_streams_findings(project)]


def _as_project(source: Plan | Project) -> Project:
    return source if isinstance(source, Project) else Project(source.city, (Run((source,)),))
