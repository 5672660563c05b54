"""From flags to today's zones, their weighings, and the districts."""

from argparse import Namespace
from dataclasses import fields, replace
from typing import NamedTuple

from zonify.city.model import City
from zonify.cli.inputs import city_from, clash, flag_of, flags_start_with, given
from zonify.errors import InputError
from zonify.fleet.demand import trucks_needed
from zonify.plan.model import Plan
from zonify.project.file import is_project, open_project
from zonify.project.model import Project
from zonify.readers.files import read_file
from zonify.settings import FleetSettings
from zonify.settings.rates import Rates
from zonify.support.progress import ProgressCallback
from zonify.text.messages import Message
from zonify.today.as_plan import area_of_zones, plan_from_zones
from zonify.today.districts import load_districts
from zonify.today.reading import DrawnZones, read_zones
from zonify.today.weighings import log_of, with_weighings
from zonify.waste.log import LogColumns
from zonify.waste.weighed import Weighings, grown

LOG_FLAGS = tuple(f"weighings_{field.name}" for field in fields(LogColumns))
OF_WEIGHINGS = (*LOG_FLAGS, "heavy_day", "collections")
OF_A_FILE = ("today_name", "today_day", "today_crs", "today_area", "weighings", "today_weight")
OF_TODAY = (*OF_A_FILE, *OF_WEIGHINGS, "max_moved", "changes", "trade_off")
OF_REPORT = tuple(field.name for field in fields(Rates))


class Operation(NamedTuple):
    city: City
    today: Plan | None
    notes: list[Message]
    warnings: list[Message]


def check_flags(options: Namespace) -> None:
    for names, needed in (
        (OF_TODAY, ("today",)),
        (OF_WEIGHINGS, ("weighings", "today_weight")),
        (("within_name", "within_crs"), ("within",)),
        (OF_REPORT, ("report",)),
    ):
        if (idle := given(options, *names)) and not given(options, *needed):
            raise InputError(
                "{flag} does nothing without {other}; give that too.",
                flag=flag_of(idle),
                other=flag_of(dict.fromkeys(needed)),
            )
    if given(options, "today_area") and (area := given(options, "boundary", "centre")):
        raise clash({"today_area": None}, area)


def operation_from(
    options: Namespace, project: Project | None, progress: ProgressCallback
) -> Operation:
    city, source = city_from(options, project, progress), getattr(options, "today", None)
    saved = None
    if source not in (None, "demo") and is_project(read_file(source)):
        saved, source = _plan_in(source, city, options), None
    zones = _zones(city, options) if source else None
    if zones and options.today_area:
        city = city_from(options, project, progress, area_of_zones(city, zones))
        zones = _zones(city, options)
    if zones and (options.weighings or options.today_weight):
        city = _weighed(city, zones, options)
    elif options.growth:
        city = grown(city, options.growth)
    if within := getattr(options, "within", None):
        with flags_start_with("within-"):
            city = load_districts(
                city, within, crs=options.within_crs, name_column=options.within_name
            )
    warnings = list(city.districts.notes if city.districts else ())
    if zones is None:
        return Operation(city, saved and replace(saved, city=city), [], warnings)
    notes = [
        Message("Zones are named by the column “{column}”.", column=zones.name_column),
        Message("Their days are in the column “{column}”.", column=zones.day_column),
    ]
    said = [note for note in notes if note.values["column"]]
    return Operation(city, plan_from_zones(city, zones), said, [*zones.warnings, *warnings])


def with_count_of(today: Plan, settings: FleetSettings, options: Namespace) -> FleetSettings:
    """As many trucks as today. With both a limit and a tolerance, as many as the limit needs."""
    has_limit = options.capacity is not None or options.shift_hours is not None
    if options.trucks is not None or (has_limit and options.tolerance is None):
        return settings
    needed = trucks_needed(today.city.waste.total, settings.load_limit)
    return settings.for_zones(max(today.count, needed))


def rates_from(options: Namespace, project: Project | None) -> Rates:
    return replace(project.rates if project else Rates(), **given(options, *OF_REPORT))


def _zones(city: City, options: Namespace) -> DrawnZones:
    with flags_start_with("today-"):
        return read_zones(
            city, options.today, options.today_crs, options.today_name, options.today_day
        )


def _plan_in(source: str, city: City, options: Namespace) -> Plan:
    if flags := given(options, *OF_A_FILE):
        raise InputError(
            "{flag} is for a file of zones, and not for a project.", flag=flag_of(flags)
        )
    plan = open_project(source).plan
    if plan is None or plan.city.key != city.key:
        raise InputError(
            "“{name}” has no plan of this city; give that project as the city too.", name=source
        )
    return plan


def _weighed(city: City, zones: DrawnZones, options: Namespace) -> City:
    columns = LogColumns(
        **given(options, *(field.name for field in fields(LogColumns)), prefix="weighings_")
    )
    with flags_start_with("weighings-"):
        log = log_of(city, zones, options.weighings, options.today_weight or (), columns)
    return with_weighings(
        city, zones, Weighings(log, **given(options, "heavy_day", "growth", "collections"))
    )
