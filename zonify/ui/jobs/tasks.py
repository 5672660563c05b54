"""The jobs that the pages hand to a worker. Solvers are imported there, never in the server."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Any, NamedTuple

import numpy as np

import zonify
from zonify.city.boundary import area_to_download, named_boundary
from zonify.city.demo import demo_town
from zonify.city.model import City
from zonify.city.rebuild import extract_of, with_ways_of
from zonify.city.request import CityRequest
from zonify.city.streets import checked_kinds
from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.project.model import Project, Sketch
from zonify.project.new_area import carried_to
from zonify.readers.city_file import read_city_file
from zonify.readers.download import download
from zonify.readers.extract import Extract, credited
from zonify.readers.files import File
from zonify.readers.layers import open_source, read_table
from zonify.readers.places import Place, area_of
from zonify.readers.street_columns import StreetReading
from zonify.routes.route import Route
from zonify.settings import FleetSettings, RouteSettings, Settings
from zonify.settings.rates import Rates
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message
from zonify.today.measured import Survey, survey_of
from zonify.today.weighings import keys_of, log_of, with_weighings
from zonify.waste.columns import WasteColumns, guess_columns, guess_place, suggested_unit
from zonify.waste.fractions import categories
from zonify.waste.from_table import load_waste
from zonify.waste.log import Log, LogColumns, read_log
from zonify.waste.weighed import Weighings

PREVIEW_ROWS, PREVIEW_LETTERS = 5, 80
Drafts = Callable[[Plan], None]


class LoadedCity(NamedTuple):
    """A message in place of the project is a fault that another area or CRS can put right."""

    project: Project | Message
    boundaries: dict[str, bool]
    reading: StreetReading | None = None


@dataclass(frozen=True)
class WasteRequest:
    file: File
    columns: WasteColumns = field(default_factory=WasteColumns)
    encoding: str | None = None
    options: dict[str, Any] = field(default_factory=dict)


class LoadedWaste(NamedTuple):
    """A message in place of the city is a fault that other choices can put right."""

    city: City | Message
    columns: WasteColumns
    preview: dict[str, list[str]]
    # For each column: the unit and period that its header suggests, and its values if they are few.
    suggested: dict[str, WasteColumns]
    categories: dict[str, list[str]]


def solve(
    city: City, settings: Settings, progress: ProgressCallback, stop: Event, on_draft: Drafts
) -> Plan:
    return zonify.solve(city, settings, progress=progress, stop=stop, on_draft=on_draft)


def solve_unlocked(plan: Plan, progress: ProgressCallback, stop: Event, on_draft: Drafts) -> Plan:
    from zonify.solvers.wiring import solve_unlocked as solve_again

    return solve_again(plan, progress=progress, stop=stop, on_draft=on_draft)


def reweighed(plan: Plan, city: City) -> Plan:
    from zonify.solvers.reweigh import reweighed as measure_again

    return measure_again(plan, city)


def find_places(name: str, language: str, progress: ProgressCallback, stop: Event) -> list[Place]:
    return zonify.find_places(name, language=language, progress=progress, stop=stop)


def load_city(
    request: CityRequest, earlier: Project | None, progress: ProgressCallback, stop: Event
) -> LoadedCity:
    """`earlier` is a project of the same map, whose inputs are to be kept."""
    from zonify.city.load import build_city

    monitor, kinds = Monitor(progress, stop), checked_kinds(request.roads)
    try:
        extract = credited(_extract(request, kinds, monitor), request.credit)
    except InputError as error:
        if error.option != "crs":
            raise
        return LoadedCity(error.message, {})
    choices = {boundary.label: boundary.shape is not None for boundary in extract.boundaries}
    try:
        name = request.boundary_name
        boundary = named_boundary(name, extract) if name else request.boundary
        city = build_city(extract, boundary, kinds, request.crs, monitor)
    except InputError as error:
        return LoadedCity(error.message, choices, extract.reading)
    if isinstance(request.source, City):
        city = with_ways_of(request.source, city)
    project = carried_to(city, earlier) if earlier else Project(city)
    return LoadedCity(project, choices, extract.reading)


def _extract(request: CityRequest, kinds: tuple[str, ...], monitor: Monitor) -> Extract:
    from zonify.city.load import READING

    source = request.source
    if isinstance(source, City):
        return extract_of(source)
    if not isinstance(source, Place):
        monitor.report(Message("Reading the map"), READING)
        return read_city_file(source, request.crs, request.columns) if source else demo_town()
    monitor.report(Message("Downloading the streets"), READING)
    whole = area_of(source, request.radius_km)
    used = area_to_download(source, request.radius_km, request.boundary, request.crs)
    # The whole place was downloaded first, so a part of it needs no network.
    return download(
        source.name, whole if whole.covers(used) else used, kinds, request.buildings, monitor
    )


def read_waste(city: City, request: WasteRequest) -> LoadedWaste:
    table = read_table(open_source(request.file), encoding=request.encoding)
    preview = {
        header: [str(cell)[:PREVIEW_LETTERS] for cell in cells[:PREVIEW_ROWS]]
        for header, cells in table.columns.items()
    }
    suggested = {header: suggested_unit(table, header, city) for header in ("", *table.columns)}
    columns = request.columns
    result: City | Message
    try:
        # Step by step, so that the page can show as much as was understood.
        columns = guess_place(table, request.columns)
        columns = guess_columns(table, request.columns, city)
        options = {"columns": request.columns, "encoding": request.encoding, **request.options}
        result = _keeping_file(load_waste(city, table, **options), request.file)
    except InputError as error:
        result = error.message
    return LoadedWaste(result, columns, preview, suggested, categories(table))


def _keeping_file(city: City, file: File) -> City:
    recipe = city.waste.recipe
    return replace(city, waste=replace(city.waste, recipe=recipe and replace(recipe, file=file)))


def score_zones(
    city: City, file: File, crs: str | None, name_column: str | None, day_column: str | None
) -> Survey | Message:
    """A message is a fault that a choice of column or of coordinate system can put right."""
    try:
        return zonify.score_zones(
            city, file, crs=crs, name_column=name_column, day_column=day_column
        )
    except InputError as error:
        if error.option is None:
            raise
        return error.message


def plan_routes(
    plan: Plan,
    work: RouteSettings,
    zones: list[int] | None,
    progress: ProgressCallback,
    stop: Event,
) -> tuple[Route, ...]:
    return zonify.plan_routes(plan, work, zones=zones, progress=progress, stop=stop)


def painted_zones(city: City, sketch: Sketch) -> Survey:
    used = np.unique(sketch.labels[sketch.labels >= 0]).tolist()
    shapes = city.blocks.dissolve(sketch.labels, len(sketch.names))[used]
    names, days = (tuple(texts[zone] for zone in used) for texts in (sketch.names, sketch.days))
    return survey_of(city, Message("painted zones"), shapes, names, (), days)


class LoadedWeighings(NamedTuple):
    """A message in place of the result is a fault that other choices can put right."""

    result: tuple[City, Weighings] | Message
    headers: tuple[str, ...]


def read_weighings(
    city: City,
    today: Survey,
    source: File | Log | tuple[str, ...],
    columns: LogColumns,
    options: dict[str, Any],
) -> LoadedWeighings:
    """`source` is a log's file, a log that was read before, or columns of today's zones."""
    headers: tuple[str, ...] = ()
    try:
        if isinstance(source, Log):
            log = source
        elif isinstance(source, File):
            table = read_table(open_source(source), encoding=columns.encoding)
            headers = tuple(table.columns)
            log = read_log(table, columns, keys_of(today), city)
        else:
            log = log_of(city, today.reading or today, None, source, columns)
        weighings = Weighings(log, **options)
        return LoadedWeighings((with_weighings(city, today, weighings), weighings), headers)
    except InputError as error:
        return LoadedWeighings(error.message, headers)


def load_districts(city: City, file: File, crs: str | None) -> City:
    return zonify.load_districts(city, file, crs=crs)


def plan_of_today(city: City, today: Survey) -> Plan:
    return zonify.plan_from_zones(city, today)


def trade_off(
    city: City,
    start: Plan | Survey,
    settings: FleetSettings,
    max_moved: float | None,
    progress: ProgressCallback,
    stop: Event,
) -> tuple[Plan, ...]:
    """A plan is taken with the city's present waste and districts."""
    plan = replace(start, city=city) if isinstance(start, Plan) else plan_of_today(city, start)
    return zonify.trade_off(plan, settings, max_moved=max_moved, progress=progress, stop=stop)


def rebalance(plan: Plan, progress: ProgressCallback, stop: Event) -> Plan:
    return zonify.rebalance(plan, progress=progress, stop=stop)


def report(
    plan: Plan,
    city_name: str,
    today: Survey | None,
    work: RouteSettings,
    rates: Rates,
    language: str,
    routes: tuple[Route, ...],
    progress: ProgressCallback,
    stop: Event,
) -> bytes:
    from zonify.export.report.writing import report_bytes

    # The zones that a plan was made from come first, so that its report agrees with its figures.
    today = None if plan.baseline and plan.baseline.is_drawn else today
    return report_bytes(
        plan.of_city_named(city_name), today, work, rates, routes, language, progress, stop
    )
