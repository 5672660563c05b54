"""The commands and their flags."""

import argparse
import re
from importlib.metadata import version
from typing import Any, NoReturn

from zonify.cli.flags import add_flags
from zonify.project.letterhead import Letterhead
from zonify.settings.addresses import AddressColumns
from zonify.settings.breakdown import Breakdown
from zonify.settings.calendar import CalendarSettings
from zonify.settings.change import ChangeSettings
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings
from zonify.settings.hours import TimesheetColumns
from zonify.settings.log import LogColumns
from zonify.settings.rates import Rates
from zonify.settings.reading import AreasReading, TableReading, WasteColumns, ZonesReading
from zonify.settings.routes import RouteSettings
from zonify.settings.search import SearchSettings
from zonify.settings.sheets import SheetSettings
from zonify.settings.streets import MapSettings, StreetColumns
from zonify.settings.waste import Assumptions, Growth, Planning
from zonify.settings.ways_of_working import WAYS_OF_WORKING
from zonify.text.messages import LANGUAGES


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Without abbreviations, a new flag can never change what an old script means.
        super().__init__(allow_abbrev=False, **options)
        # "-34.9,-57.9" is a place, not a flag.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"zonify: {message}; see {self.prog} --help.\n")


def build_parser() -> Parser:
    parser = Parser(
        prog="zonify",
        description="Divide a city into waste-collection zones. With no command, open the app.",
    )
    parser.add_argument("--version", action="version", version=f"zonify {version('zonify')}")
    parser.add_argument("--port", type=int, help="the app's port (8501, or the next free one)")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (loopback)")
    parser.add_argument("--folder", help="a folder of cities and projects to offer in the app")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    solve = commands.add_parser("solve", help="make a plan")
    _add_city(solve)
    _add_methods(solve)
    _add_today(solve)
    _add_routes(solve)
    output = solve.add_argument_group("output")
    add = output.add_argument
    add(
        "-o",
        "--output",
        action="append",
        default=[],
        metavar="FILE",
        help=".geojson .gpkg .kml .zip (shapefile) .xlsx .csv .pdf (drivers' sheets) .html "
        "(residents' page) or .zonify; may be repeated",
    )
    add("--before-merge", metavar="FILE", help="the zones before merging, or the first draft")
    add("--after-merge", metavar="FILE", help="the zones by size after merging, before tidying")
    add("--streets", metavar="FILE", help="the streets, with the zone on each side")
    add(
        "--routes",
        action="append",
        default=[],
        metavar="FILE",
        help="routes as .gpx or .geojson, or a .zip with a GPX file for each driver",
    )
    add("--city-name", metavar="NAME", help="for the sheets, the report and the residents' page")
    add("--truck-sheets", metavar="FILE", help="with days, a .zip with each truck's sheets as PDF")
    add_flags(output, SheetSettings)
    add("--changes", metavar="FILE", help="with --today, each street or stop that changes zone")
    add("--directions", metavar="FILE", help="the routes' numbered steps, as CSV")
    add(
        "--drop-detours",
        action="store_true",
        default=None,
        help="stop serving the stretches that take a long detour for little waste",
    )
    add(
        "--address-list",
        metavar="FILE",
        help="every row of --addresses with its zone, days and truck, as .csv or .xlsx",
    )
    add(
        "--keep-plan",
        action="store_true",
        default=None,
        help="solve nothing, and write the files of the project's open plan",
    )
    _add_breakdown(solve)
    _add_report(solve)
    _add_letterhead(solve)
    _add_calendar(solve)

    sweep = commands.add_parser("sweep", help="solve for several values of one setting")
    _add_city(sweep)
    add = sweep.add_argument_group("sweep").add_argument
    add("--vary", required=True, choices=("range", "quadrant", "overlap", "alpha", "trucks"))
    add(
        "--values",
        required=True,
        nargs="+",
        metavar="VALUE",
        help="such as 20 24 28, or 0.7-0.9 0.9-1.1 for a range, or 1 1.7 3x2 for quadrants",
    )
    add("-o", "--output", metavar="FILE", help="a CSV file; by default it goes to stdout")
    add(
        "--fleet-sizes",
        metavar="FILE",
        help="with --vary trucks: a CSV of each plan's longest day, fullest truck and cost, "
        "beside those of the project's zones of today",
    )
    add_flags(sweep.add_argument_group("rates, for --fleet-sizes"), Rates)
    _add_methods(sweep)
    _add_routes(sweep)

    score = commands.add_parser("score", help="measure zones that were drawn elsewhere")
    _add_city(score)
    score.add_argument("zones", metavar="ZONES", help="polygons, street lines or stops")
    add_flags(score, AreasReading, "zones-")
    score.add_argument("-o", "--output", metavar="FILE", help="each zone's figures, as CSV")
    return parser


def _add_city(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("city", nargs="?", metavar="CITY", help='a map file, a project, or "demo"')
    parser.add_argument("--json", action="store_true", help="print one JSON object on stdout")
    parser.add_argument(
        "--language", choices=LANGUAGES, default="en", help="of messages and sheets"
    )
    city = parser.add_argument_group("city")
    add = city.add_argument
    add("--place", metavar="NAME", help="download a place instead of reading CITY")
    add("--match", type=int, metavar="N", help="which of the place's matches to take")
    add("--boundary", metavar="FILE|NAME", help="a polygon file, or a boundary's name in CITY")
    add("--centre", "--center", metavar="LAT,LON", help="with --radius-km, a circular service area")
    add_flags(city, MapSettings)
    lines = parser.add_argument_group('street lines (columns are guessed; "" means none)')
    add_flags(lines, StreetColumns, "street-")

    addresses = parser.add_argument_group('addresses (columns are guessed; "" means none)')
    addresses.add_argument(
        "--addresses", metavar="FILE|map", help='your own list, or "map" for its house numbers'
    )
    add_flags(addresses, AddressColumns, "addresses-")
    parser.add_argument(
        "--stream",
        metavar="NAME",
        help="the kind of waste to work on, such as recycling; a project that lacks it gains it",
    )

    waste = parser.add_argument_group(
        "waste (by default, by street length)",
        'Columns are guessed. --waste-weight "" counts each row as 1.',
    )
    add = waste.add_argument
    add(
        "--waste",
        metavar="FILE",
        help='a table of points, streets or areas; "buildings"; or "addresses"',
    )
    add_flags(waste, WasteColumns, "waste-")
    add_flags(waste, TableReading, "waste-")
    add("--waste-left-out", metavar="FILE", help="write the rows that were not counted, as CSV")
    add_flags(waste, Growth)
    add_flags(parser.add_argument_group("assumptions about the waste"), Assumptions)


def _add_methods(parser: argparse.ArgumentParser) -> None:
    by_size = parser.add_argument_group("by zone size (the cover method)")
    add_flags(by_size, CoverSettings, without=SearchSettings)
    by_size.add_argument("--quadrant-km", metavar="KM[xKM]", help="their width and height at once")

    by_fleet = parser.add_argument_group(
        "by fleet (the cut method)",
        "Exactly --trucks zones, or else the fewest within --capacity and --shift-hours.",
    )
    add_flags(by_fleet, FleetSettings, without=SearchSettings)
    by_fleet.add_argument(
        "--within", metavar="FILE", help="districts, whose borders no zone crosses"
    )
    by_fleet.add_argument(
        "--within-week",
        metavar="COLUMN",
        help="the rounds that each of those districts may have, such as Mon+Thu; Tue+Fri",
    )
    by_fleet.add_argument(
        "--fleet",
        metavar="FILE",
        help="types of truck: rows of name, count and capacity, and any of cost, height_m, "
        'weight_t, width_m, length_m and axle_load_t; or "stored", for those of the project',
    )
    by_fleet.add_argument(
        "--narrow-areas",
        metavar="FILE",
        help="polygons that only the smallest type may enter, or the one in their truck_type",
    )
    by_fleet.add_argument(
        "--same-day-as",
        metavar="NAME",
        help='the stream whose weekday each household keeps; "" lifts that',
    )
    add_flags(by_fleet, AreasReading, "within-")
    add_flags(parser.add_argument_group("both methods"), SearchSettings)


def _add_today(parser: argparse.ArgumentParser) -> None:
    today = parser.add_argument_group(
        "from today's zones, with the least change", 'Columns are guessed; "" means none.'
    )
    add = today.add_argument
    add(
        "--today",
        metavar="FILE",
        help='polygons, street lines or stops; a project, for its plan; "stored", for those that '
        'the CITY project holds; or "demo"',
    )
    add_flags(today, ZonesReading, "today-")
    add("--today-area", action="store_true", default=None, help="serve only what they cover")
    add_flags(today, ChangeSettings)
    add("--trade-off", metavar="FILE", help="a CSV of the share moved against the imbalance")

    weighings = parser.add_argument_group("weighings, for today's zones")
    add = weighings.add_argument
    add("--weighings", metavar="FILE", help='a log of dates, routes and net weights; or "demo"')
    add(
        "--today-weight",
        action="append",
        metavar="COLUMN",
        help="in place of a log; may be repeated",
    )
    add_flags(weighings, LogColumns, "weighings-")
    add_flags(weighings, Planning, without=Growth)

    hours = parser.add_argument_group("measured hours, for today's zones")
    add = hours.add_argument
    add(
        "--timesheets",
        metavar="FILE",
        help='dates, routes, and times or durations; a weighbridge log with times; or "demo"',
    )
    add(
        "--today-hours",
        action="append",
        metavar="COLUMN",
        help="in place of timesheets; may be repeated, with the earliest period first",
    )
    add_flags(hours, TimesheetColumns, "timesheets-")


def _add_breakdown(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("when a truck breaks down")
    group.add_argument(
        "--breakdown", metavar="FILE", help="a PDF or CSV of who takes which of its streets"
    )
    add_flags(group, Breakdown, "breakdown-")


def _add_report(parser: argparse.ArgumentParser) -> None:
    report = parser.add_argument_group("the report for the council")
    report.add_argument("--report", metavar="FILE", help="a PDF of the plan, beside today's zones")
    add_flags(report, Rates)


def _add_letterhead(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "the letterhead, for what is printed and for the residents' page",
        'Its date is --plan-from. An empty value ("") takes away what a project has.',
    )
    add_flags(group, Letterhead)
    group.add_argument("--plan-name", metavar="NAME", help="such as “Plan 2027”")


def _add_calendar(parser: argparse.ArgumentParser) -> None:
    dates = parser.add_argument_group(
        "dates, for the calendar and the residents' page", "A DATE is written as 2026-12-25."
    )
    dates.add_argument(
        "--calendar",
        action="append",
        default=[],
        metavar="FILE",
        help="every stream's dates: .csv .xlsx, .zip (an .ics for each zone) or .pdf (a page for "
        "each zone); may be repeated",
    )
    add_flags(dates, CalendarSettings)


def _add_routes(parser: argparse.ArgumentParser) -> None:
    routes = parser.add_argument_group(
        "the truck and its way of working",
        "A project's own hold, unless a flag names another. The speeds and times are assumptions.",
    )
    routes.add_argument(
        "--way-of-working",
        choices=tuple(WAYS_OF_WORKING),
        help="start from its speeds and times; the flags below change any of them",
    )
    add_flags(routes, RouteSettings)
    routes.add_argument(
        "--forget-limits",
        action="store_true",
        default=None,
        help="leave out the project's capacity, fleet, truck size and shift limit",
    )
    routes.add_argument(
        "--forget-hours",
        action="store_true",
        default=None,
        help="leave out the project's measured hours",
    )
