"""Actions that read a user's file. If it is refused, they still tell what was understood of it,
so that the page can offer the choices that would put it right."""

from dataclasses import replace
from threading import Event
from typing import Any, NamedTuple

import zonify
from zonify.actions.addresses import placed_on
from zonify.actions.city import open_city
from zonify.actions.solving import try_fleet_sizes
from zonify.actions.today import read_hours, read_today, weigh
from zonify.actions.waste import WasteTable, use_table
from zonify.addresses.list_file import table_in
from zonify.city.existing import Log
from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.errors import InputError
from zonify.export.imprint import imprint_of
from zonify.export.report.model import Report
from zonify.project.model import Project
from zonify.readers.files import File
from zonify.readers.layers import open_source, read_table
from zonify.readers.places import Place
from zonify.readers.street_columns import StreetReading
from zonify.settings.addresses import AddressColumns
from zonify.settings.breakdown import Breakdown
from zonify.settings.fleet import Settings
from zonify.settings.hours import TimesheetColumns
from zonify.settings.log import LogColumns
from zonify.settings.reading import WasteColumns, ZonesReading
from zonify.support.progress import Monitor, Progress, ProgressCallback
from zonify.text.messages import Message
from zonify.waste.columns import guess_columns, guess_place, suggested_unit
from zonify.waste.fractions import categories

PREVIEW_ROWS, PREVIEW_LETTERS = 5, 80
SOLVING_SHARE = 0.6  # Of the progress bar; finding the routes takes the rest.


class Attempt(NamedTuple):
    result: Project | Message  # A message is a refusal.
    understood: Any = None


class MapPreview(NamedTuple):
    boundaries: dict[str, bool]  # Whether each is whole.
    reading: StreetReading | None = None


class PlacedAddresses(NamedTuple):
    result: City | Message
    headers: tuple[str, ...]


class TablePreview(NamedTuple):
    columns: WasteColumns
    rows: dict[str, list[str]]
    # For each column: the unit and period that its header suggests, and its values if they are few.
    suggested: dict[str, WasteColumns]
    categories: dict[str, list[str]]


def search_places(name: str, language: str, progress: ProgressCallback, stop: Event) -> list[Place]:
    return zonify.find_places(name, language=language, progress=progress, stop=stop)


def try_city(
    request: CityRequest, earlier: Project | None, progress: ProgressCallback, stop: Event
) -> Attempt:
    from zonify.city.load import read_map

    try:
        extract = read_map(request, Monitor(progress, stop), was_downloaded=True)
    except InputError as error:
        if error.option != "crs":
            raise
        return Attempt(error.message, MapPreview({}))
    whole = {boundary.label: boundary.shape is not None for boundary in extract.boundaries}
    preview = MapPreview(whole, extract.reading)
    try:
        # The page has the request, and its files need not come back.
        return Attempt(
            replace(open_city(request, earlier, extract, progress, stop), origin=None), preview
        )
    except InputError as error:
        return Attempt(error.message, preview)


def try_waste(project: Project, source: WasteTable, assumed: dict[str, float]) -> Attempt:
    city, table = (
        project.city,
        read_table(open_source(source.file), encoding=source.reading.encoding),
    )
    rows = {
        header: [str(cell)[:PREVIEW_LETTERS] for cell in cells[:PREVIEW_ROWS]]
        for header, cells in table.columns.items()
    }
    suggested = {header: suggested_unit(table, header, city) for header in ("", *table.columns)}
    columns = source.columns
    result: Project | Message
    try:
        # Step by step, so that the page can show as much as was understood.
        columns = guess_place(table, source.columns)
        columns = guess_columns(table, source.columns, city)
        result = use_table(project, source, assumed, table)
    except InputError as error:
        result = error.message
    return Attempt(result, TablePreview(columns, rows, suggested, categories(table)))


def try_addresses(
    city: City, origin: CityRequest | None, source: File | str, columns: AddressColumns | None
) -> PlacedAddresses:
    encoding = columns.encoding if columns else None
    headers = tuple(table_in(source, encoding).columns) if isinstance(source, File) else ()
    try:
        return PlacedAddresses(placed_on(city, origin, source, columns), headers)
    except InputError as error:
        return PlacedAddresses(error.message, headers)


def try_today(project: Project, file: File, reading: ZonesReading) -> Attempt:
    try:
        return Attempt(read_today(project, file, reading))
    except InputError as error:
        if error.option is None:  # No choice of column or of coordinate system would help.
            raise
        return Attempt(error.message)


def try_weighings(
    project: Project,
    source: File | Log | tuple[str, ...],
    columns: LogColumns,
    planning: dict[str, Any],
) -> Attempt:
    """`source` is a log's file, a log that was read before, or columns of today's zones."""
    try:
        if isinstance(source, File | Log):
            return Attempt(weigh(project, source, (), columns, planning))
        return Attempt(weigh(project, None, source, columns, planning))
    except InputError as error:
        return Attempt(error.message)


def try_hours(
    project: Project, source: File | tuple[str, ...], columns: TimesheetColumns
) -> Attempt:
    """`source` is a file of timesheets, whose headers are told, or columns of today's zones."""
    if isinstance(source, tuple):
        return Attempt(read_hours(project, None, source, columns), ())
    headers = tuple(read_table(open_source(source), encoding=columns.encoding).columns)
    try:
        return Attempt(read_hours(project, source, (), columns), headers)
    except InputError as error:
        return Attempt(error.message, headers)


def size_the_fleet(
    project: Project, counts: list[str], settings: Settings, progress: ProgressCallback, stop: Event
) -> Project:
    from zonify.export.fleet_sizes import with_fleet_sizes  # The pages start without Numba.

    monitor = Monitor(progress, stop)

    def report(step: Progress) -> None:
        monitor.report(step.stage, step.fraction, step.best, step.bound)

    with monitor.within(0, SOLVING_SHARE):
        project = try_fleet_sizes(project, counts, settings, report, stop)
    with monitor.within(SOLVING_SHARE, 1):
        return with_fleet_sizes(project, report, stop)


def make_breakdown(project: Project, asked: Breakdown, language: str) -> bytes:
    from zonify.export.breakdown import breakdown_bytes  # Its fonts are slow to load.

    plan, imprint = project.printed_plan, imprint_of(project)
    return breakdown_bytes(plan, asked, project.route_settings, ".pdf", language, imprint)


def make_report(project: Project, language: str, progress: ProgressCallback, stop: Event) -> Report:
    from zonify.export.report.writing import report_of  # Its fonts are slow to load.

    return report_of(project, language, None, progress, stop)
