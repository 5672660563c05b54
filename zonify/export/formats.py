"""Choose a format by a file's extension."""

import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from zonify.errors import InputError
from zonify.export import changes, gis_files, gpx, tables
from zonify.export.imprint import Imprint, imprint_of
from zonify.export.records import route_layer, street_layer, zone_layer
from zonify.export.streams import ShownStream, other_streams_findings, shown_streams
from zonify.findings.model import Finding
from zonify.plan.model import Plan
from zonify.project.file import project_bytes
from zonify.project.model import Project, Run
from zonify.routes.checks import misfit_findings
from zonify.routes.route import Route
from zonify.settings.calendar import CalendarSettings
from zonify.settings.checks import checked_language
from zonify.settings.routes import RouteSettings
from zonify.settings.sheets import Detail, SheetSettings
from zonify.support.atomic import write_files
from zonify.text.messages import translate

if TYPE_CHECKING:
    from zonify.export.sheets import Sheets

ZONE_FORMATS = (".geojson", ".json", ".gpkg", ".kml", ".zip", ".xlsx", ".csv", ".pdf")
PLAN_FORMATS = (*ZONE_FORMATS, ".html", ".zonify")
STREET_FORMATS = (".geojson", ".json", ".gpkg", ".zip", ".xlsx", ".csv")
ROUTE_FORMATS = (".gpx", ".geojson", ".json", ".zip", ".csv")
CHANGE_FORMATS = (".csv", ".xlsx", ".geojson", ".json")
ADDRESS_FORMATS = (".csv", ".xlsx")
CALENDAR_FORMATS = (".csv", ".xlsx", ".zip", ".pdf")
FilePath = str | os.PathLike[str]


def write_plan(
    plan: Plan | Project,
    path: FilePath,
    *,
    language: str = "en",
    routes: Sequence[Route] = (),
    truck: int | None = None,
    detail: Detail = "book",
    zones: Iterable[int] | None = None,
) -> None:
    """Write a plan in the format that the file's extension names (docs/files.md).

    Args:
        plan: From `solve`. Or a project, which brings its routes, letterhead, dates and streams.
        path: Ending in .geojson, .json, .gpkg, .kml, .zip (a shapefile), .xlsx, .csv, .pdf (the
            drivers' sheets), .html (the residents' page) or .zonify (a project).
        language: "en" or "es", for the outlines, the sheets and the page.
        routes: From `plan_routes`. They add directions to the sheets, kilometres and hours to the
            zones, and are kept in a project. A project has its own, and takes none.
        truck: For the sheets of a plan with days: print only this truck's week.
        detail: For the sheets of zones with routes: the "zone"'s sheet alone, a compact "list" of
            steps too, or the full "book" with a map for each part.
        zones: For the sheets: the numbers of the zones to print. By default, all.

    Warns:
        UserWarning: The routes were found for another plan, the sheets have names that no font
            on this computer can print, or the residents' page has zones with no days, or
            streets that no route reaches.

    Raises:
        InputError: The extension, the language or the truck is not known, or the file cannot be
            written. A file that was there stays as it was.
    """
    sheets = SheetSettings(detail=detail, zones=() if zones is None else tuple(zones))
    is_for_sheets = truck is not None or sheets != SheetSettings()
    suffix = format_of(path, (".pdf",) if is_for_sheets else PLAN_FORMATS)
    if not isinstance(plan, Project):
        data = plan_bytes(plan, suffix, language, routes, truck=truck, sheets=sheets)
        lacks = [
            *misfit_findings(plan, routes),
            *format_findings(plan, suffix, _way_of(plan, routes)),
        ]
    elif routes:
        raise InputError("A project has its own routes; put them in its Run, and give none here.")
    else:
        data = project_file(plan, suffix, language, sheets, truck)
        lacks = [] if suffix == ".zonify" else file_findings(plan, suffix)
    write_files({Path(path): data})
    warn_of(lacks, language)


def warn_of(findings: Iterable[Finding], language: str) -> None:
    """For a public function to call: the warning names its caller's line."""
    for finding in findings:
        warnings.warn(translate(finding.text, language), stacklevel=3)


def write_streets(plan: Plan, path: FilePath) -> None:
    """Write the served streets, each with the zone and the load of its two sides.

    Args:
        plan: From `solve`, or from a project.
        path: Ending in .geojson, .json, .gpkg, .zip (a shapefile), .xlsx or .csv.

    Raises:
        InputError: The extension is not known, or the file cannot be written.
    """
    write_files({Path(path): street_bytes(plan, format_of(path, STREET_FORMATS))})


def write_routes(routes: Sequence[Route], path: FilePath, *, language: str = "en") -> None:
    """Write routes as lines in driving order, one for each zone, or as directions.

    Args:
        routes: From `plan_routes`.
        path: Ending in .gpx, .geojson or .json; .zip for a GPX file for each driver; or .csv for
            the directions.
        language: "en" or "es", for the tracks' names and the directions.

    Raises:
        InputError: The extension or the language is not known, or the file cannot be written.
    """
    write_files({Path(path): route_bytes(routes, format_of(path, ROUTE_FORMATS), language)})


def write_changes(plan: Plan, path: FilePath) -> None:
    """Write each street or stop that goes to another zone, and whether its days change.

    Args:
        plan: From `rebalance`, `trade_off` or `plan_from_zones`.
        path: Ending in .csv, .xlsx, .geojson or .json.

    Raises:
        InputError: The plan was made from nothing, the extension is not known, or the file cannot
            be written.
    """
    write_files({Path(path): change_bytes(plan, format_of(path, CHANGE_FORMATS))})


def change_bytes(
    plan: Plan, suffix: str, language: str = "en", route_settings: RouteSettings | None = None
) -> bytes:
    layer = changes.changes_layer(plan, route_settings or plan.problem.route_settings, language)
    if suffix == ".xlsx":
        return tables.workbook({"changes": layer.rows or [dict.fromkeys(changes.FIELDS)]})
    return (
        tables.csv_file(layer.rows, changes.FIELDS)
        if suffix == ".csv"
        else gis_files.geojson(layer)
    )


def format_findings(
    plan: Plan, suffix: str, route_settings: RouteSettings, other_names: Sequence[str] = ()
) -> list[Finding]:
    """What a file of this format would lack."""
    if suffix == ".html":
        from zonify.export.lookup.checks import findings_of_plan

        return list(findings_of_plan(plan, route_settings))
    if suffix != ".pdf":
        return []
    from zonify.export.printed_names import font_findings

    return font_findings(plan, other_names)


def file_findings(project: Project, suffix: str) -> list[Finding]:
    """What a file of the project would lack."""
    if suffix != ".html":
        names = imprint_of(project, of_all_streams=True).names
        return format_findings(project.printed_plan, suffix, project.route_settings, names)
    from zonify.export.lookup.checks import lookup_findings

    found = lookup_findings(shown_streams(project), project.calendar)
    return [*found, *other_streams_findings(project)]


def _alone(plan: Plan, route_settings: RouteSettings) -> ShownStream:
    """A plan with no project knows today's zones only if it was made from them."""
    is_drawn = plan.baseline is not None and plan.baseline.is_drawn
    return ShownStream("", plan, route_settings, plan.baseline if is_drawn else None)


def _way_of(plan: Plan, routes: Sequence[Route]) -> RouteSettings:
    return routes[0].route_settings if routes else plan.problem.route_settings


def format_of(path: FilePath, known: tuple[str, ...]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in known:
        raise InputError(
            "The format of “{name}” is not known; end its name with one of: {choices}.",
            name=Path(path).name,
            choices=known,
        )
    return suffix


def project_file(
    project: Project,
    suffix: str,
    language: str,
    sheets: SheetSettings | None = None,
    truck: int | None = None,
) -> bytes:
    """The whole project, or else its open plan with the routes that fit it."""
    if suffix == ".zonify":
        return project_bytes(project)
    if suffix == ".html":
        from zonify.export.lookup.page import lookup_page

        imprint = imprint_of(project, of_all_streams=True)
        return lookup_page(
            shown_streams(project), project.calendar, checked_language(language), imprint
        )
    if suffix == ".pdf":
        whole = sheets_of(project, checked_language(language), sheets or SheetSettings())
        return replace(whole, truck=truck).pdf()
    return plan_bytes(
        project.printed_plan,
        suffix,
        language,
        project.current_routes,
        project.route_settings,
    )


def plan_bytes(
    plan: Plan,
    suffix: str,
    language: str = "en",
    routes: Sequence[Route] = (),
    route_settings: RouteSettings | None = None,
    truck: int | None = None,
    sheets: SheetSettings | None = None,
    imprint: Imprint | None = None,
) -> bytes:
    """`route_settings` tell what is collected: by default the routes', or the plan's."""
    checked_language(language)
    route_settings, imprint = route_settings or _way_of(plan, routes), imprint or Imprint()
    if suffix == ".html":
        from zonify.export.lookup.page import lookup_page

        return lookup_page([_alone(plan, route_settings)], CalendarSettings(), language, imprint)
    if suffix == ".zonify":
        return project_bytes(Project(plan.city, (Run((plan,), tuple(routes)),), 0, plan.settings))
    if suffix == ".pdf":
        from zonify.export.sheets import Sheets

        return Sheets(
            plan,
            language,
            routes,
            route_settings,
            sheets or SheetSettings(),
            truck,
            imprint=imprint,
        ).pdf()
    zones = zone_layer(plan, language, routes)
    if suffix in (".csv", ".xlsx"):
        rows = [
            row | {"streets": ", ".join(plan.street_names(i))} for i, row in enumerate(zones.rows)
        ]
        if suffix == ".csv":
            return tables.csv_file(rows)
        return tables.workbook({"zones": rows, "streets": street_layer(plan).rows})
    if suffix == ".gpkg":
        return gis_files.geopackage([zones, street_layer(plan)])
    if suffix == ".kml":
        titles = [translate(zone.title, language) for zone in plan.zones]
        return gis_files.kml(zones, titles, [zone.colour for zone in plan.zones])
    return gis_files.zipped_shapefile(zones) if suffix == ".zip" else gis_files.geojson(zones)


def sheets_of(
    project: Project,
    language: str,
    settings: SheetSettings,
    late_zones: frozenset[int] | None = None,
) -> "Sheets":
    from zonify.export.sheets import Sheets  # Its fonts are slow to load.

    others = tuple(each for each in shown_streams(project) if each.name != project.stream)
    return Sheets(
        project.printed_plan,
        language,
        project.current_routes,
        project.route_settings,
        settings,
        stream=project.stream,
        other_streams=others,
        imprint=imprint_of(project),
        checked_plan=project.checked_plan,
        late_zones=late_zones,
    )


def street_bytes(plan: Plan, suffix: str) -> bytes:
    streets = street_layer(plan)
    if suffix in (".csv", ".xlsx"):
        return (
            tables.csv_file(streets.rows)
            if suffix == ".csv"
            else tables.workbook({"streets": streets.rows})
        )
    if suffix == ".gpkg":
        return gis_files.geopackage([streets])
    return gis_files.zipped_shapefile(streets) if suffix == ".zip" else gis_files.geojson(streets)


def route_bytes(routes: Sequence[Route], suffix: str, language: str = "en") -> bytes:
    checked_language(language)
    if suffix == ".gpx":
        return gpx.gpx_of_routes(routes, language)
    if suffix == ".zip":
        return gpx.zip_of_parts(routes, language)
    if suffix == ".csv":
        return tables.directions_csv(routes, language)
    return gis_files.geojson(route_layer(routes, language))
