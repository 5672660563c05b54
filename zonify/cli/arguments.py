"""The commands and their flags."""

import argparse
import re
from importlib.metadata import version
from typing import Any, NoReturn

from zonify.settings import CHOICES, CORRECTIONS, CoverSettings, RouteSettings
from zonify.text.messages import LANGUAGES
from zonify.waste.units import KG_PER_UNIT, PERIODS, UNITS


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
    add = solve.add_argument_group("output").add_argument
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
    add("--changes", metavar="FILE", help="with --today, each street or stop that changes zone")
    add("--directions", metavar="FILE", help="the routes' numbered steps, as CSV")
    _add_report(solve)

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
    _add_methods(sweep)
    _add_routes(sweep)

    score = commands.add_parser("score", help="measure zones that were drawn elsewhere")
    _add_city(score)
    score.add_argument("zones", metavar="ZONES", help="polygons, street lines or stops")
    score.add_argument("--zones-name", metavar="COLUMN", help='of the zones\' names; "" for none')
    score.add_argument("--zones-crs", metavar="EPSG", help="if the zones' file does not state it")
    score.add_argument("-o", "--output", metavar="FILE", help="each zone's figures, as CSV")
    return parser


def _add_city(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("city", nargs="?", metavar="CITY", help='a map file, a project, or "demo"')
    parser.add_argument("--json", action="store_true", help="print one JSON object on stdout")
    parser.add_argument(
        "--language", choices=LANGUAGES, default="en", help="of messages and sheets"
    )
    add = parser.add_argument_group("city").add_argument
    add("--place", metavar="NAME", help="download a place instead of reading CITY")
    add("--match", type=int, metavar="N", help="which of the place's matches to take")
    add("--boundary", metavar="FILE|NAME", help="a polygon file, or a boundary's name in CITY")
    add("--centre", "--center", metavar="LAT,LON", help="with --radius-km, a circular service area")
    add("--radius-km", type=float, metavar="KM", help="round --centre or --place")
    add(
        "--roads",
        metavar="KIND,...",
        help="the kinds of road to serve, such as residential,service",
    )
    add("--crs", metavar="EPSG", help="of a street or boundary file that does not state it")

    add = parser.add_argument_group(
        'street lines (columns are guessed; "" means none)'
    ).add_argument
    for role in ("name", "direction", "class", "level"):
        add(f"--street-{role}", metavar="COLUMN")
    for role, examples in (
        ("direction", "both, forward, backward, closed, north, east, south or west"),
        ("class", "a highway kind such as residential or motorway, private, or none"),
        ("level", "a whole number, with 0 on the ground"),
    ):
        add(f"--street-{role}-value", action="append", metavar="VALUE=MEANING", help=examples)
    add("--credit", metavar="OWNER", help="whom maps credit for the streets")

    add = parser.add_argument_group("waste (by default, by street length)").add_argument
    add("--waste", metavar="FILE", help='a table of points, streets or areas; or "buildings"')
    add("--waste-crs", metavar="EPSG", help="of projected X and Y")
    for role, meaning in (
        ("x", "longitude"),
        ("y", "latitude"),
        ("point", "both coordinates"),
        ("street", "street names"),
        ("way", "OSM way ids"),
        ("id", "the stops' ids"),
    ):
        add(f"--waste-{role}", metavar="COLUMN", help=f"the column of {meaning}")
    add("--waste-weight", metavar="COLUMN", help='the column of amounts; "" counts each row as 1')
    add("--waste-unit", choices=UNITS)
    add("--waste-period", choices=PERIODS, help="what a weight or a volume is for (collection)")
    add(
        "--waste-filter",
        action="append",
        metavar="COLUMN=VALUE",
        help="keep only such rows; repeat it for more values or columns",
    )
    add("--waste-decimal", choices=(".", ","), metavar=".|,", help="the decimal mark, if ambiguous")
    add("--waste-encoding", metavar="NAME", help="such as cp1250, if not UTF-8, UTF-16 or cp1252")
    add("--waste-left-out", metavar="FILE", help="write the rows that were not counted, as CSV")
    add("--kg-per-km", type=float, metavar="KG", help="assumed, by street length (250)")
    add("--kg-per-person-day", type=float, metavar="KG", help="assumed (1)")
    add("--days", type=float, metavar="N", help="between collections, assumed (2)")
    add("--persons-per-household", type=float, metavar="N", help="assumed (2.5)")
    add("--kg-per-litre", type=float, metavar="KG", help="assumed, of a container's volume (0.1)")
    add("--growth", type=float, metavar="PERCENT", help="plan for this much more waste (0)")
    add("--floor-m2-per-person", type=float, metavar="M2", help="assumed, by buildings (40)")


def _add_methods(parser: argparse.ArgumentParser) -> None:
    cover = CoverSettings()
    add = parser.add_argument_group("by zone size (the cover method)").add_argument
    add("--min-km", type=float, metavar="KM", help=f"shortest diagonal ({cover.min_km})")
    add("--max-km", type=float, metavar="KM", help=f"longest diagonal ({cover.max_km})")
    add("--quadrant-km", metavar="KM[xKM]", help=f"width and height ({cover.quadrant_width_km})")
    add(
        "--max-overlap", type=int, metavar="P", help=f"polygons on one street ({cover.max_overlap})"
    )
    add("--alpha", type=float, help=f"cost of a street covered twice ({cover.alpha})")
    add("--clip-order", choices=CHOICES["clip_order"], help="which polygons come first (largest)")
    add("--merge-threshold", type=float, metavar="SHARE", help="of the mean area (0.5)")
    add(
        "--tidy", action=argparse.BooleanOptionalAction, help="redraw poor outlines at the end (on)"
    )

    add = parser.add_argument_group("by fleet (the cut method)").add_argument
    add("--trucks", type=int, metavar="N", help="exactly this many zones, in each round")
    add(
        "--week",
        nargs="+",
        metavar="ROUND",
        help="such as Mon Tue Wed, or Mon+Thu Tue+Fri:night; each truck has a zone in each round",
    )
    add("--capacity", type=float, metavar="KG", help="the fewest zones with none over it")
    add("--trips", type=int, metavar="N", help="to the tip in a shift (1)")
    add("--tolerance", type=float, metavar="PERCENT", help="round the mean load (5)")
    add("--balance", choices=CHOICES["balance"], help="what the zones share equally (load)")
    add("--shift-hours", type=float, metavar="HOURS", help="no zone's route may take longer")

    add("--within", metavar="FILE", help="districts, whose borders no zone crosses")
    add("--within-name", metavar="COLUMN", help="of the districts' names")
    add("--within-crs", metavar="EPSG", help="if their file does not state it")

    add = parser.add_argument_group("both methods").add_argument
    add("--border-streets", choices=CHOICES["border_streets"], help="who serves them (each-kerb)")
    add("--effort", choices=CHOICES["effort"], help="how long to search (normal)")
    add("--seed", type=int, metavar="N", help="another seed gives another plan (0)")
    add(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help=f"a cap on the search ({cover.time_limit:g})",
    )


def _add_today(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("from today's zones, with the least change").add_argument
    add("--today", metavar="FILE", help='polygons, street lines or stops; a project; or "demo"')
    add("--today-name", metavar="COLUMN", help='of the zones\' names; "" for none')
    add("--today-day", metavar="COLUMN", help='of their days; "" for none')
    add("--today-crs", metavar="EPSG", help="if their file does not state it")
    add("--today-area", action="store_true", default=None, help="serve only what they cover")
    add(
        "--max-moved",
        type=float,
        metavar="PERCENT",
        help="of the waste; 0 keeps the zones as they are",
    )
    add("--trade-off", metavar="FILE", help="a CSV of the share moved against the imbalance")

    add = parser.add_argument_group("weighings, for today's zones").add_argument
    add("--weighings", metavar="FILE", help='a log of dates, routes and net weights; or "demo"')
    add(
        "--today-weight",
        action="append",
        metavar="COLUMN",
        help="in place of a log; may be repeated",
    )
    for role in ("date", "route", "weight"):
        add(f"--weighings-{role}", metavar="COLUMN")
    add("--weighings-unit", choices=KG_PER_UNIT, help="of --weighings or --today-weight")
    add("--weighings-dates", choices=("dmy", "mdy"), help="if ambiguous")
    add("--weighings-decimal", choices=(".", ","), metavar=".|,", help="if ambiguous")
    add("--weighings-encoding", metavar="NAME")
    add("--collections", type=float, metavar="N", help="a week (the usual number)")
    add("--heavy-day", type=float, metavar="PERCENTILE", help="plan for such a day, such as 90")


def _add_report(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the report for the council").add_argument
    add("--report", metavar="FILE", help="a PDF of the plan, beside any zones of --today")
    add("--cost-per-km", type=float, metavar="MONEY")
    add("--cost-per-hour", type=float, metavar="MONEY", help="of a truck with its crew")
    add("--cost-per-truck-year", type=float, metavar="MONEY")
    add("--currency", metavar="NAME", help="such as EUR")
    add("--co2-kg-per-km", type=float, metavar="KG")
    add("--collections-a-week", type=float, metavar="N", help="for zones that have no days")


def _add_routes(parser: argparse.ArgumentParser) -> None:
    work = RouteSettings()
    add = parser.add_argument_group("routes").add_argument
    add("--collect", choices=CHOICES["collect"], help="the kerbs of one pass (both-sides)")
    add(
        "--one-side-roads",
        metavar="KIND,...",
        help="with both-sides, roads to collect one side at a time, such as primary,wide",
    )
    add("--visit", choices=CHOICES["visit"], help="stops are the points of --waste (streets)")
    add("--drive-on", choices=CHOICES["drive_on"], help="auto goes by the roundabouts (auto)")
    add("--depot", metavar="LAT,LON")
    add("--tip", action="append", metavar="LAT,LON", help="may be repeated")
    add("--trip-capacity", type=float, metavar="KG", help="for routes, if there is no --capacity")
    add("--height-m", type=float, metavar="M", help="of the truck")
    add("--weight-t", type=float, metavar="TONNES", help="of the truck, laden")
    add("--width-m", type=float, metavar="M", help="of the truck")
    add(
        "--correct",
        action="append",
        metavar="ACTION=LAT,LON",
        help=f"for the street at that place: {', '.join(CORRECTIONS)}; may be repeated",
    )

    add = parser.add_argument_group("hours (the defaults are assumptions)").add_argument
    for name in (
        "collecting_kmh",
        "driving_kmh",
        "minutes_per_tonne",
        "minutes_per_item",
        "tip_minutes",
        "turn_seconds",
        "cross_turn_seconds",
        "u_turn_seconds",
    ):
        add(
            f"--{name.replace('_', '-')}",
            type=float,
            metavar="N",
            help=f"({getattr(work, name):g})",
        )
